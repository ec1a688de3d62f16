/* The efficient points, the layers around them, and an answer's standing. */
#include "study/mg-result.h"

#include "solver/mg-tolerance.h"
#include "study/mg-decision.h"
#include "study/rules/mg-ruled-curve.h"

enum {
    FEW_POINTS = 5000,
    FEW_RULED_POINTS = 120,
};

gsize mg_result_count_steps(const MgStudy *study)
{
    return study->curve->n_steps;
}

gboolean mg_result_is_whole(const MgStudy *study)
{
    return study->curve->is_complete;
}

double mg_result_get_reach(const MgStudy *study)
{
    return study->project->view.zoomed ? study->g_high : fmax(study->g_high, study->home_high);
}

MgPoint mg_result_get_point(const MgStudy *study, gsize point)
{
    return mg_line_get_point(mg_result_get_line(study), point);
}

gsize mg_result_count_within(const MgStudy *study, double g)
{
    return mg_curve_count_within(study->curve, g);
}

gsize mg_result_find_cost(const MgStudy *study, double g)
{
    gsize within = mg_result_count_within(study, g);
    return MAX(within, 1) - 1;
}

gsize mg_result_find_result(const MgStudy *study, double f)
{
    return mg_curve_find_loss(study->curve, mg_problem_flip(study->problem, f));
}

double mg_result_interpolate(const MgStudy *study, double g)
{
    return mg_line_interpolate(mg_result_get_line(study), g);
}

MgPoint mg_result_get_distance(const MgStudy *study, MgPoint total)
{
    const MgCurve *curve = study->curve;
    double loss = mg_problem_flip(study->problem, total.f);
    double best = mg_curve_interpolate(curve, total.g);
    if (loss <= best + MG_FIT * fabs(curve->points[0].f))
        return (MgPoint){0, 0};
    gsize match = MIN(mg_curve_find_loss(curve, loss), curve->n_steps);
    double cost = curve->points[match].g;
    if (match > 0)
        cost -= MAX(loss - curve->points[match].f, 0) / curve->steps[match - 1].quotient;
    return (MgPoint){total.g - cost, loss - best};
}

gboolean mg_result_has_point_at(const MgStudy *study, double g)
{
    gsize within = mg_result_count_within(study, g);
    return within > 0 && mg_allowance(study->curve->points[within - 1].g) >= g;
}

double mg_result_gain_to_change(const MgStudy *study, double gain)
{
    return mg_problem_flip(study->problem, -gain);
}

double mg_result_get_gain(const MgStudy *study, double from, double to)
{
    return mg_problem_flip(study->problem, from - to);
}

GArray *mg_result_thin(const MgStudy *study, double g_low, double g_high, int resolution)
{
    return mg_curve_thin(study->curve, g_low, g_high, resolution);
}

MgPlan *mg_result_new_plan(const MgStudy *study, gsize point)
{
    return mg_plan_new_on_curve(study->problem, study->curve, point, NULL, 0);
}

GError *mg_result_explain_no_today(const MgStudy *study)
{
    GError *error = NULL;
    mg_unref(mg_plan_new_today(study->problem, study->curve->levels, &error));
    return error;
}

MgMix *mg_result_new_mix(const MgStudy *study, const MgGroups *groups, double g_low, double g_high)
{
    return mg_mix_new(groups, study->curve, g_low, g_high);
}

gboolean mg_result_has_same_curves(const MgStudy *a, const MgStudy *b)
{
    return a->curve == b->curve && a->overlays == b->overlays;
}

gboolean mg_result_has_same_dots(const MgStudy *a, const MgStudy *b)
{
    return a->cloud == b->cloud && a->staircase == b->staircase;
}

gboolean mg_result_is_small(const MgStudy *study)
{
    const MgLevels *levels = mg_curve_get_searched_levels(study->curve);
    return levels->n_points <= (study->curve->frontier ? FEW_RULED_POINTS : FEW_POINTS) &&
           levels->endless_item < 0;
}

MgLine mg_result_get_line(const MgStudy *study)
{
    return (MgLine){study->project->active_scenario, study->problem, study->curve};
}

gboolean mg_result_has_overlays(const MgStudy *study)
{
    return study->overlays != NULL;
}

GArray *mg_result_list_overlays(const MgStudy *study)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(MgLine));
    for (guint i = 0; study->overlays && i < study->overlays->len; i++) {
        const MgOverlay *overlay = study->overlays->pdata[i];
        MgLine line = {overlay->scenario, overlay->problem, overlay->curve};
        if (overlay->curve)
            g_array_append_val(lines, line);
    }
    return lines;
}

gsize mg_line_count_within(MgLine line, double g)
{
    return mg_curve_count_within(line.curve, g);
}

MgPoint mg_line_get_point(MgLine line, gsize point)
{
    return mg_problem_flip_point(line.problem, line.curve->points[point]);
}

double mg_line_interpolate(MgLine line, double g)
{
    return mg_problem_flip(line.problem, mg_curve_interpolate(line.curve, g));
}

GArray *mg_line_thin(MgLine line, double g_low, double g_high, int resolution)
{
    return mg_curve_thin(line.curve, g_low, g_high, resolution);
}

MgDots mg_result_get_cloud(const MgStudy *study)
{
    const MgCloud *cloud = study->cloud;
    return cloud ? (MgDots){cloud->n_dots, !cloud->is_sample, study->problem, cloud->dots}
                 : (MgDots){0};
}

MgDots mg_result_get_staircase(const MgStudy *study)
{
    return study->staircase ? mg_result_read_staircase(study, study->staircase) : (MgDots){0};
}

MgPlan *mg_result_new_dot_plan(const MgStudy *study, gsize dot)
{
    g_autofree guint32 *level = mg_cloud_allocate(study->cloud, dot);
    return mg_plan_new(study->problem, study->cloud->levels, level);
}

GArray *mg_result_list_outline(const MgStudy *study, double budget, double g_low, int resolution)
{
    if (!study->cloud)
        return g_array_new(FALSE, FALSE, sizeof(MgPoint));
    GArray *outline =
        mg_cloud_outline(study->cloud, budget, MIN(g_low, study->cloud->g_high), resolution);
    MgPoint *corners = (MgPoint *)outline->data;
    for (guint i = 0; i < outline->len; i++)
        corners[i] = mg_problem_flip_point(study->problem, corners[i]);
    return outline;
}

MgStaircase *mg_result_new_staircase(const MgStudy *study, double budget, MgJob *job,
                                     GError **error)
{
    return mg_curve_new_staircase(study->curve, budget, job, error);
}

MgDots mg_result_read_staircase(const MgStudy *study, const MgStaircase *staircase)
{
    return (MgDots){staircase->n_points, staircase->is_complete, study->problem, staircase->points};
}

MgStanding mg_result_get_standing(const MgStudy *study, const MgAnswer *answer)
{
    const MgAnswer *optimum = study->optimum;
    gssize uneven_item = mg_decisions_find_uneven(study->problem, study->curve->levels);
    gboolean was_searched = !answer->proof && optimum && mg_goal_equal(optimum->goal, answer->goal);
    gboolean is_beaten = was_searched && !mg_answer_is_as_good(answer, optimum);
    const MgAnswer *vouching = was_searched && !is_beaten && optimum->proof ? optimum : answer;
    if (vouching->proof)
        return (MgStanding){MG_STANDING_PROVED, vouching->proof, vouching->bound, 0, NULL, -1};
    gboolean is_bounded = uneven_item < 0 && isfinite(answer->bound);
    return (MgStanding){is_bounded ? MG_STANDING_BOUNDED : MG_STANDING_UNKNOWN,
                        MG_PROOF_NONE,
                        is_bounded ? answer->bound : NAN,
                        is_bounded ? mg_answer_get_gap(answer) : NAN,
                        is_beaten ? optimum : NULL,
                        uneven_item};
}
