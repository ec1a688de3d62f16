/* The goal as a value of f or g, and the efficient point that answers it. */
#include "base/mg-decimal.h"
#include "base/mg-format.h"
#include "models/mg-model-extras.h"
#include "solver/mg-allowance.h"
#include "study/analyses/mg-analysis.h"
#include "study/items/mg-step-size.h"
#include "study/mg-decision.h"
#include "study/mg-result-rules.h"

#include <glib/gi18n-lib.h>

static MgReach find_reach(const MgStudy *study)
{
    return mg_reach_add_goal(MG_REACH_START, mg_problem_flip_goal(study->problem, study->aim));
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

static void refuse_for_each(MgStudy *study, double least)
{
    const MgItemMeasure *measure = mg_model_get_item_measure(study->problem->model);
    double each = study->project->settings.each;
    g_set_error(&study->refusal, MG_ERROR, MG_ERROR_INFEASIBLE,
                _("No allocation fits the budget: with each item held to its target of %s%s, the "
                  "cheapest costs %s. Raise the budget, or ease or drop the target for each item."),
                mg_format_digits(measure->is_share ? 100 * each : each, 12).text,
                measure->is_share ? "%" : "", format_exactly(least).text);
}

/* Says why no allocation meets the aim, given the nearest that any comes. */
static void refuse(MgStudy *study, MgPoint nearest, gboolean is_endless)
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
    gssize uneven = mg_decisions_find_uneven(study->problem, study->curve->levels);
    if (uneven >= 0)
        g_set_error(&study->refusal, MG_ERROR, MG_ERROR_INPUT,
                    _("No allocation was found, but the formula is not convex for “%s”, so there "
                      "may be one. Give the items a max."),
                    mg_table_get_name(study->problem->items, (gsize)uneven));
    else if (study->aim.kind == MG_GOAL_BUDGET && !isnan(study->project->settings.each))
        refuse_for_each(study, nearest.g);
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
    study->parts |= MG_PART_ANSWER;
}

/* `near` (optional) is another answer from the same curve. */
static void choose(MgStudy *study, const MgAnswer *near)
{
    if ((study->parts & MG_PART_ANSWER) || study->aim.kind == MG_GOAL_NONE || !study->curve ||
        !mg_curve_covers(study->curve, find_reach(study)))
        return;
    study->parts |= MG_PART_ANSWER;
    study->efficient = near ? mg_answer_new_near(near, study->curve, study->aim)
                            : mg_answer_new_efficient(study->problem, study->curve, study->aim);
    gsize nearest = study->aim.kind == MG_GOAL_BUDGET ? 0 : study->curve->n_steps;
    if (!study->efficient)
        refuse(study, study->curve->points[nearest], FALSE);
    /* The curve is of what the rules allowed at another budget. */
    if (study->efficient && mg_result_lags_budget(study)) {
        study->efficient->proof = study->efficient->choice.proof = MG_PROOF_NONE;
        study->efficient->bound = study->efficient->choice.bound = NAN;
    }
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (isnan(study->default_budget))
        study->default_budget = other->default_budget;
    settle_aim(study);
    if (mg_study_is_offered(study, other, MG_PART_ANSWER) && mg_study_shares_points(study, other) &&
        mg_goal_equal(study->aim, other->aim)) {
        study->efficient = mg_ref(other->efficient);
        study->refusal = other->refusal ? g_error_copy(other->refusal) : NULL;
        study->parts |= MG_PART_ANSWER;
    }
    if (other->efficient && other->curve == study->curve)
        choose(study, other->efficient);
}

static void settle(MgStudy *study)
{
    settle_aim(study);
    choose(study, NULL);
}

/* Whether the target is seen to be out of reach, without following every item to its end. */
static gboolean lies_beyond(const MgLevels *levels, const MgOutlook *outlook, double target)
{
    MgPoint far = outlook->far;
    return far.g != outlook->known.g &&
           ((far.f == 0 && target <= 0 && far.g == INFINITY) ||
            mg_levels_allow_loss(levels, target) < far.f - MG_ROUNDING * fabs(far.f));
}

gboolean mg_levels_miss_target(const MgLevels *levels, MgGoal goal)
{
    MgOutlook outlook = mg_levels_outlook(levels);
    return goal.kind == MG_GOAL_TARGET && lies_beyond(levels, &outlook, goal.value);
}

static gboolean is_past_the_end(MgWork *work)
{
    return work->study->aim.kind == MG_GOAL_TARGET &&
           lies_beyond(work->levels, mg_work_get_outlook(work), find_reach(work->study).f);
}

static MgReach reach_goal(MgWork *work, MgReach reach)
{
    const MgStudy *study = work->study;
    if (study->aim.kind == MG_GOAL_NONE)
        return mg_work_reach_home(work, reach);
    return is_past_the_end(work)
               ? reach
               : mg_reach_add_goal(reach, mg_problem_flip_goal(study->problem, study->aim));
}

static gboolean compute(MgWork *work)
{
    MgStudy *study = work->study;
    if (study->aim.kind == MG_GOAL_NONE && !mg_work_choose_home(work))
        return FALSE;
    if (!is_past_the_end(work))
        return mg_work_extend_to_goal(work);
    if (!mg_problem_check_step(study->problem, find_reach(study), work->error))
        return FALSE;
    MgPoint far = mg_work_get_outlook(work)->far;
    refuse(study, far, far.g == INFINITY || work->levels->endless_item >= 0);
    if (study->curve->frontier)
        g_prefix_error(&study->refusal, _("Even without the rules: "));
    return TRUE;
}

static void clear(MgStudy *study)
{
    mg_unref(study->efficient);
    g_clear_error(&study->refusal);
}

const MgAnalysis mg_answer_analysis = {
    .part = MG_PART_ANSWER,
    .is_drawn = mg_analysis_always,
    .adopt = adopt,
    .settle = settle,
    .reach = reach_goal,
    .compute = compute,
    .clear = clear,
};
