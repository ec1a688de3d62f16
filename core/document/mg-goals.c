#include "document/mg-goals.h"

#include "base/mg-decimal.h"
#include "io/read/mg-finding.h"
#include "project/mg-entries.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    STRIDES_IN_VIEW = 40
};

static double tidy(double value)
{
    return mg_decimal_tidy(value, fabs(value));
}

/* The number with the fewest digits that lies from `near` up to, but not at, `far`. */
static double find_round_between(double near, double far)
{
    double direction = far > near ? 1 : -1;
    for (int digits = 1; digits < 14 && near != far; digits++) {
        double unit = pow(10, floor(log10(MAX(fabs(near), fabs(far)))) + 1 - digits);
        double value = tidy(direction * ceil(direction * near / unit) * unit);
        if (direction * (value - near) >= 0 && direction * (far - value) > 0)
            return value;
    }
    return near;
}

/* A round value a little easier to meet than point k, so that the point still answers it. */
static MgGoal target_for_point(const MgStudy *study, gsize k, gboolean in_measure)
{
    double near = mg_result_get_point(study, k).f;
    double slack = k > 0 ? mg_result_get_gain(study, mg_result_get_point(study, k - 1).f, near) / 50
                         : fabs(near) / 1000;
    double far = near - mg_result_gain_to_change(study, slack);
    if (in_measure)
        return (MgGoal){
            MG_GOAL_TARGET,
            find_round_between(mg_study_to_measure(study, near), mg_study_to_measure(study, far)),
            TRUE};
    return (MgGoal){MG_GOAL_TARGET, find_round_between(near, far)};
}

static MgGoal goal_of_kind(const MgStudy *study, MgGoalKind kind, gboolean in_measure, gsize k)
{
    if (kind == MG_GOAL_TARGET)
        return target_for_point(study, k, in_measure && study->measure);
    if (kind != MG_GOAL_RATIO)
        return (MgGoal){MG_GOAL_BUDGET, tidy(mg_result_get_point(study, k).g)};
    double left_out = k < mg_result_count_steps(study) ? mg_result_get_quotient(study, k) : 0;
    double taken = k > 0 ? mg_result_get_quotient(study, k - 1) : 2 * left_out;
    if (left_out == 0 && !mg_result_is_whole(study))
        left_out = taken * (1 - 1e-6);
    double low = mg_terms_turn_ratio(study, left_out + (taken - left_out) / 4);
    double high = mg_terms_turn_ratio(study, taken - (taken - left_out) / 4);
    return (MgGoal){MG_GOAL_RATIO, mg_terms_turn_ratio(study, find_round_between(low, high))};
}

MgGoal mg_goal_for_point(const MgStudy *study, gsize k)
{
    return goal_of_kind(study, study->aim.kind, mg_study_shows_measure(study), k);
}

static gsize find_point(const MgStudy *study)
{
    if (study->efficient)
        return study->efficient->choice.point;
    return study->aim.kind == MG_GOAL_TARGET ? mg_result_count_steps(study) : 0;
}

MgGoal mg_goal_after_steps(const MgStudy *study, gssize count)
{
    gsize n_steps = mg_result_count_steps(study);
    gssize wanted = (gssize)find_point(study) + (study->efficient ? count : 0);
    gsize k = (gsize)CLAMP(wanted, 0, (gssize)n_steps);
    while (study->aim.kind == MG_GOAL_RATIO && count > 0 && k > 0 && k < n_steps &&
           mg_result_are_tied(study, k - 1, k))
        k++;
    return mg_goal_for_point(study, k);
}

gssize mg_goal_stride(const MgStudy *study)
{
    gsize in_view =
        mg_result_count_within(study, study->g_high) - mg_result_count_within(study, study->g_low);
    return (gssize)MAX(in_view / STRIDES_IN_VIEW, 1);
}

MgGoal mg_goal_convert(const MgStudy *study, MgGoalKind kind, gboolean in_measure)
{
    if (kind == MG_GOAL_TARGET && study->aim.kind == MG_GOAL_TARGET)
        return in_measure && study->measure
                   ? (MgGoal){kind, tidy(mg_study_to_measure(study, study->aim.value)), TRUE}
                   : (MgGoal){kind, tidy(study->aim.value)};
    return goal_of_kind(study, kind, in_measure, find_point(study));
}

double mg_goal_trim_budget(double budget)
{
    /* A smaller one may be in thousands or millions, whose decimals count. */
    return budget >= 1e4 && budget < 1e13 ? floor(tidy(100 * budget)) / 100 : budget;
}

MgGoal mg_goal_scale_budget(const MgStudy *study, double factor)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    double budget = study->aim.kind == MG_GOAL_BUDGET ? study->aim.value
                    : chosen                          ? chosen->plan->total.g
                             : mg_result_get_point(study, find_point(study)).g;
    return (MgGoal){MG_GOAL_BUDGET,
                    factor == 1 ? tidy(budget) : mg_goal_trim_budget(tidy(budget * factor))};
}

void mg_document_hold_goal(MgDocument *document, MgProject *project)
{
    const MgStudy *study = mg_document_get_study(document);
    /* A target for each item is a goal by itself. */
    if (!project->goal.kind && study && isnan(project->settings.each))
        project->goal = study->aim;
}

void mg_document_set_goal(MgDocument *document, MgGoal goal, gboolean is_gesture)
{
    if (!isfinite(goal.value))
        return;
    g_autoptr(MgProject) project = mg_document_begin(document);
    project->goal = goal;
    if (goal.kind == MG_GOAL_TARGET)
        project->view.in_measure = goal.in_measure;
    (is_gesture ? mg_document_commit_gesture : mg_document_commit)(document, project,
                                                                   _("Change Goal"));
}

void mg_document_aim_at(MgDocument *document, MgPoint total)
{
    const MgStudy *study = mg_document_get_study(document);
    g_autoptr(MgProject) project = mg_document_begin(document);
    project->goal = (MgGoal){MG_GOAL_BUDGET, tidy(total.g)};
    project->exact |= !study || !mg_result_has_point_at(study, total.g);
    mg_document_commit(document, project, _("Change Goal"));
}

/* Returns (transfer full) what the reader said of the goal, and what the user answered. */
static char *describe_stated_goal(const MgProject *project)
{
    GString *text =
        g_string_new(mg_read_options_get_answer(&project->source_options, MG_FINDING_GOAL));
    for (guint i = 0; i < project->remarks->len; i++) {
        const MgRemark *remark = &g_array_index(project->remarks, MgRemark, i);
        if (g_str_equal(remark->name, MG_FINDING_GOAL))
            g_string_append(text, remark->sentence);
    }
    return g_string_free(text, FALSE);
}

gboolean mg_goal_is_restated(const MgProject *project, const MgProject *newer)
{
    g_autofree char *before = describe_stated_goal(project);
    g_autofree char *now = describe_stated_goal(newer);
    return (newer->goal.kind || !isnan(newer->settings.each)) && !g_str_equal(before, now);
}
