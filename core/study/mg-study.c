/* What a study takes over from others, and what follows from it at once. */
#include "base/mg-decimal.h"
#include "base/mg-format.h"
#include "solver/mg-tolerance.h"
#include "study/mg-study-private.h"

#include <float.h>
#include <glib/gi18n-lib.h>

static void clear_study(gpointer data)
{
    MgStudy *study = data;
    gpointer shared[] = {study->project,   study->problem,  study->curve,   study->today,
                         study->efficient, study->optimum,  study->verdict, study->cloud,
                         study->staircase, study->precedent};
    for (gsize i = 0; i < G_N_ELEMENTS(shared); i++)
        mg_unref(shared[i]);
    g_clear_error(&study->today_error);
    g_clear_error(&study->refusal);
    g_clear_pointer(&study->pins, g_ptr_array_unref);
    g_clear_pointer(&study->overlays, g_ptr_array_unref);
}

gboolean mg_project_same_inputs(const MgProject *a, const MgProject *b)
{
    return a == b || (mg_project_same_base(a, b) &&
                      mg_scenario_equal(mg_project_get_scenario(a, a->active_scenario),
                                        mg_project_get_scenario(b, b->active_scenario)));
}

guint mg_project_chart_parts(const MgProject *project)
{
    guint layers = project->view.layers;
    return MG_PART_CURVE | MG_PART_ANSWER | MG_PART_RANGE | MG_PART_PINS | MG_PART_OVERLAYS |
           (layers & (MG_LAYER_CLOUD | MG_LAYER_HULL) ? MG_PART_CLOUD : 0) |
           (layers & MG_LAYER_STAIRCASE ? MG_PART_STAIRCASE : 0) |
           ((layers & MG_LAYER_OPTIMUM) || project->exact ? MG_PART_OPTIMUM : 0);
}

const MgAnswer *mg_study_get_vouching(const MgStudy *study)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    const MgAnswer *optimum = study->optimum;
    return chosen && !chosen->proof && optimum && optimum->proof &&
                   mg_answer_is_as_good(chosen, optimum)
               ? optimum
               : chosen;
}

gboolean mg_study_is_off_curve(const MgStudy *study)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    return chosen != study->efficient &&
           memcmp(chosen->plan->x, study->efficient->plan->x,
                  study->problem->n_items * sizeof *chosen->plan->x) != 0;
}

double mg_study_to_measure(const MgStudy *study, double f)
{
    return study->measure->from_f(f, study->measure_scale);
}

double mg_study_from_measure(const MgStudy *study, double measure)
{
    return study->measure->to_f(measure, study->measure_scale);
}

const MgAnswer *mg_study_get_chosen(const MgStudy *study)
{
    return study->project->exact && study->optimum ? study->optimum : study->efficient;
}

MgReach mg_study_goal_reach(const MgStudy *study)
{
    return mg_reach_add_goal(MG_REACH_START, mg_problem_flip_goal(study->problem, study->aim));
}

MgReach mg_study_range_reach(const MgStudy *study)
{
    return mg_reach_add_goal(MG_REACH_START, (MgGoal){MG_GOAL_BUDGET, study->g_high});
}

/* The double for 99.999% is wrong in its last digit, and that is the twelfth digit of the f that it
 * stands for. So a target is eased by its own rounding, unless it asks for no loss at all. */
static double find_aim(const MgStudy *study, double measure)
{
    double f = mg_study_from_measure(study, measure);
    double eased = fmax(mg_study_from_measure(study, measure * (1 - DBL_EPSILON)),
                        mg_study_from_measure(study, measure * (1 + DBL_EPSILON)));
    return f > 0 ? eased : f;
}

static void settle_aim(MgStudy *study)
{
    const MgMeasure *measure = study->problem->model->measure;
    double scale =
        measure && measure->scale_key ? study->problem->measure_scale : study->project->fleet_size;
    study->measure_scale = scale;
    study->measure = measure && !study->problem->maximizes && (!measure->needs_scale || scale > 0)
                         ? measure
                         : NULL;

    MgGoal goal = study->project->goal;
    if (goal.kind == MG_GOAL_TARGET && goal.in_measure)
        goal.value = study->measure ? find_aim(study, goal.value) : NAN;
    goal.in_measure = FALSE;
    if (goal.kind == MG_GOAL_NONE || isnan(goal.value))
        goal = (MgGoal){isnan(study->default_budget) ? MG_GOAL_NONE : MG_GOAL_BUDGET,
                        study->default_budget};
    study->aim = goal;
}

/* With the digits that it takes for the figure to be met when it is typed back. */
static MgNumberText format_exactly(double value)
{
    return mg_format_editable(mg_decimal_tidy(value, fabs(value)));
}

void mg_study_refuse(MgStudy *study, MgPoint nearest, gboolean is_endless)
{
    gboolean is_approached =
        nearest.f == 0 ? is_endless : fabs(nearest.f) < MG_LEAST_LOSS / MG_FADED;
    double best = is_approached ? 0 : mg_problem_flip(study->problem, nearest.f);
    gboolean in_measure = study->project->goal.in_measure && study->measure;
    gboolean is_share = in_measure && study->measure->is_share;
    best = in_measure ? mg_study_to_measure(study, best) : best;
    MgNumberText shown = is_share ? mg_format_plain(100 * best, 13) : format_exactly(best);
    g_strlcat(shown.text, is_share ? "%" : "", sizeof shown.text);
    g_clear_error(&study->refusal);
    const MgLevels *levels = study->curve->levels;
    if (levels->uneven_item >= 0)
        g_set_error(
            &study->refusal, MG_ERROR, MG_ERROR_INPUT,
            _("No allocation was found, but the formula is not convex for “%s”, so there "
              "may be one. Give the items a max."),
            study->problem->source.name(&study->problem->source, (gsize)levels->uneven_item));
    else if (study->aim.kind == MG_GOAL_BUDGET)
        g_set_error(&study->refusal, MG_ERROR, MG_ERROR_INFEASIBLE,
                    _("No allocation fits the budget: the cheapest costs %s."),
                    format_exactly(nearest.g).text);
    else if (is_approached)
        g_set_error(&study->refusal, MG_ERROR, MG_ERROR_INFEASIBLE,
                    _("No allocation meets the target: the best comes ever nearer to %s, but "
                      "never reaches it."),
                    shown.text);
    else
        g_set_error(&study->refusal, MG_ERROR, MG_ERROR_INFEASIBLE,
                    is_endless ? _("No allocation meets the target within the limit of 50 million "
                                   "steps: the best is about %s.")
                               : _("No allocation meets the target: the best reachable is %s."),
                    shown.text);
    study->parts |= MG_PART_ANSWER | MG_PART_OPTIMUM;
}

/* `near` (optional) is another answer from the same curve. */
static void settle_answer(MgStudy *study, const MgAnswer *near)
{
    if ((study->parts & MG_PART_ANSWER) || study->aim.kind == MG_GOAL_NONE ||
        !mg_curve_covers(study->curve, mg_study_goal_reach(study)))
        return;
    study->parts |= MG_PART_ANSWER;
    study->efficient = near ? mg_answer_new_near(near, study->curve, study->aim)
                            : mg_answer_new_efficient(study->problem, study->curve, study->aim);
    if (!study->efficient) {
        gsize nearest = study->aim.kind == MG_GOAL_BUDGET ? 0 : study->curve->n_steps;
        mg_study_refuse(study, study->curve->points[nearest], FALSE);
    } else if (study->efficient->proof) {
        mg_replace(&study->optimum, study->efficient);
        study->parts |= MG_PART_OPTIMUM;
    }
}

/* The home range grows in strides to hold the goal, so that it seldom moves. */
static void settle_range(MgStudy *study)
{
    const MgView *view = &study->project->view;
    double start = study->curve->points[0].g;
    double needed = study->aim.kind == MG_GOAL_BUDGET ? study->aim.value
                    : study->efficient                ? study->efficient->plan->total.g
                                                      : start;
    for (guint i = 0; study->pins && i < study->pins->len; i++)
        if (study->pins->pdata[i])
            needed = MAX(needed, ((const MgPlan *)study->pins->pdata[i])->total.g);
    if (study->today)
        needed = MAX(needed, study->today->total.g);

    double width = study->home_high - start;
    while (width * 0.97 < needed - start && width < 1e300)
        width *= 1.25;
    study->g_low = view->zoomed ? view->range.g_low : start;
    study->g_high = view->zoomed ? view->range.g_high : start + width;
}

static gboolean overlays_cover(const MgStudy *study, const GPtrArray *overlays)
{
    for (guint i = 0; i < overlays->len; i++) {
        const MgCurve *curve = ((const MgOverlay *)overlays->pdata[i])->curve;
        if (curve && !mg_curve_covers(curve, mg_study_range_reach(study)))
            return FALSE;
    }
    return TRUE;
}

static gboolean cloud_fits(const MgStudy *study, const MgCloud *cloud, double cloud_low)
{
    return cloud->is_sample ? cloud->g_high == study->g_high && cloud_low == study->g_low
                            : cloud->g_high >= study->g_high;
}

static void set_part(MgStudy *study, MgParts part, gboolean is_done)
{
    study->parts = is_done ? study->parts | part : study->parts & ~part;
}

void mg_study_settle(MgStudy *study)
{
    if (study->problem)
        settle_aim(study);
    if (!study->curve)
        return;
    mg_replace(&study->precedent, NULL);
    settle_answer(study, NULL);
    set_part(study, MG_PART_WHOLE_CURVE, study->curve->is_complete);
    if (isnan(study->home_high))
        return;
    settle_range(study);
    set_part(study, MG_PART_RANGE, mg_curve_covers(study->curve, mg_study_range_reach(study)));
    set_part(study, MG_PART_OVERLAYS, study->overlays && overlays_cover(study, study->overlays));
    set_part(study, MG_PART_CLOUD,
             study->cloud && cloud_fits(study, study->cloud, study->cloud_low));
    set_part(study, MG_PART_STAIRCASE, study->staircase && study->staircase_high >= study->g_high);
}

static void adopt_list(GPtrArray **own, GPtrArray *other)
{
    g_clear_pointer(own, g_ptr_array_unref);
    *own = g_ptr_array_ref(other);
}

static void adopt_curve(MgStudy *study, const MgStudy *other)
{
    if (!study->problem)
        study->problem = mg_ref(other->problem);
    if (!other->curve)
        return;
    if (!study->curve) {
        study->today = mg_ref(other->today);
        study->today_error = other->today_error ? g_error_copy(other->today_error) : NULL;
        study->parts |= MG_PART_CURVE;
    }
    if (!study->curve || other->curve->n_steps > study->curve->n_steps ||
        (other->curve->is_complete && other->curve->n_steps == study->curve->n_steps))
        mg_replace(&study->curve, other->curve);
    if (isnan(study->home_high)) {
        study->home_high = other->home_high;
        study->default_budget = other->default_budget;
    }
}

static void adopt_answers(MgStudy *study, const MgStudy *other)
{
    guint offered = other->parts & ~study->parts;
    if (offered & MG_PART_VERDICT) {
        study->verdict = mg_ref(other->verdict);
        study->parts |= MG_PART_VERDICT;
    }
    if (!mg_goal_equal(study->aim, other->aim))
        return;
    if (offered & MG_PART_ANSWER) {
        study->efficient = mg_ref(other->efficient);
        study->refusal = other->refusal ? g_error_copy(other->refusal) : NULL;
    }
    if (offered & MG_PART_OPTIMUM)
        mg_replace(&study->optimum, other->optimum);
    study->parts |= offered & (MG_PART_ANSWER | MG_PART_OPTIMUM);
}

static void adopt_layers(MgStudy *study, const MgStudy *other)
{
    if (other->pins && !study->pins && mg_project_same_pins(study->project, other->project)) {
        adopt_list(&study->pins, other->pins);
        study->parts |= MG_PART_PINS;
    }
    if (other->overlays && !(study->parts & MG_PART_OVERLAYS) &&
        mg_project_same_scenarios(study->project, other->project) &&
        study->project->active_scenario == other->project->active_scenario)
        adopt_list(&study->overlays, other->overlays);
    if (other->cloud && !(study->parts & MG_PART_CLOUD)) {
        mg_replace(&study->cloud, other->cloud);
        study->cloud_low = other->cloud_low;
    }
    if (other->staircase && !(study->parts & MG_PART_STAIRCASE)) {
        mg_replace(&study->staircase, other->staircase);
        study->staircase_high = other->staircase_high;
    }
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (other && !study->curve && !study->precedent)
        study->precedent = mg_ref(other->curve ? other->curve->levels : other->precedent);
    if (!other || !other->problem || !mg_project_same_inputs(study->project, other->project))
        return;
    adopt_curve(study, other);
    settle_aim(study);
    adopt_answers(study, other);
    if (other->efficient && other->curve == study->curve)
        settle_answer(study, other->efficient);
    adopt_layers(study, other);
    mg_study_settle(study);
}

MgStudy *mg_study_new(const MgProject *project, const MgStudy *earlier, const MgStudy *other)
{
    MgStudy *study = mg_shared_new(MgStudy, clear_study);
    study->project = mg_ref(project);
    study->home_high = study->default_budget = study->g_low = study->g_high = NAN;
    adopt(study, earlier);
    adopt(study, other);
    return study;
}

MgStudy *mg_study_new_with_problem(const MgStudy *study, const MgProblem *problem)
{
    MgStudy *copy = mg_study_new(study->project, study, NULL);
    mg_replace(&copy->problem, problem);
    mg_study_settle(copy);
    return copy;
}

static void warn_of_free_steps(const MgStudy *study, GPtrArray *lines)
{
    MgFaults free_steps = {0};
    for (gsize j = 0; j < study->problem->n_items; j++) {
        const MgPoint *points = study->curve->levels->items[j].points;
        guint32 start = study->curve->start[j];
        gint64 x = mg_problem_get_x(study->problem, j, start);
        if (start > 0 && points[start].g <= points[start - 1].g &&
            !mg_problem_get_option(study->problem, j, x))
            mg_faults_add(&free_steps, (gssize)j, -1, -1,
                          _("level %s costs no more than the one below, so it is always taken"),
                          mg_format((double)x).text);
    }
    mg_faults_list(&free_steps, study->problem->items, 5, lines);
    mg_faults_clear(&free_steps);
}

GPtrArray *mg_study_list_warnings(const MgStudy *study)
{
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    if (!study->curve)
        return lines;
    const MgTable *items = study->problem->items;
    gssize uneven = study->curve->levels->uneven_item;
    if (uneven >= 0)
        g_ptr_array_add(lines,
                        g_strdup_printf(_("The formula is not convex for “%s”, so the answer "
                                          "may not be efficient. Give the items a max."),
                                        mg_table_get_name(items, (gsize)uneven)));
    mg_faults_list(&study->problem->warnings, items, 5, lines);
    if (study->today_error)
        g_ptr_array_add(
            lines, g_strdup_printf(_("Today’s plan is left out. %s"), study->today_error->message));
    for (guint i = 0; study->overlays && i < study->overlays->len; i++) {
        const MgOverlay *overlay = study->overlays->pdata[i];
        const MgScenario *scenario = mg_project_get_scenario(study->project, overlay->scenario);
        if (overlay->error)
            g_ptr_array_add(lines, g_strdup_printf(_("Scenario “%s” has no curve. %.*s"),
                                                   scenario ? scenario->name : _("Base"),
                                                   (int)strcspn(overlay->error->message, "\n"),
                                                   overlay->error->message));
    }
    warn_of_free_steps(study, lines);
    return lines;
}
