/* The items' levels, today's plan, and the curve as far as the other analyses need it. */
#include "solver/rules/mg-frontier.h"
#include "study/analyses/mg-analysis.h"
#include "study/items/mg-item-figures.h"
#include "study/items/mg-step-size.h"
#include "study/rules/mg-ruled-curve.h"
#include "study/sites/mg-plan-held.h"

double mg_work_get_time_left(const MgWork *work)
{
    return MAX(work->seconds - (double)(g_get_monotonic_time() - work->began) / G_USEC_PER_SEC, 0);
}

static double find_tracing_time(const MgWork *work)
{
    return mg_work_get_time_left(work) / (work->parts & (MG_PART_OPTIMUM | MG_PART_RULES) ? 2 : 1);
}

/* The answers stand on the old curve's points, which a further tracing may have renumbered. */
static void replace_curve(MgStudy *study, const MgCurve *curve)
{
    if (curve->frontier && curve != study->curve && study->efficient) {
        g_clear_pointer(&study->efficient, mg_unref);
        g_clear_pointer(&study->optimum, mg_unref);
        study->parts &= ~(guint)(MG_PART_ANSWER | MG_PART_OPTIMUM);
    }
    mg_replace(&study->curve, curve);
}

/* Takes the curve, which is NULL after an error. */
static gboolean take_traced(MgWork *work, MgCurve *taken)
{
    g_autoptr(MgCurve) curve = taken;
    if (!curve)
        return FALSE;
    replace_curve(work->study, curve);
    work->has_outlook = FALSE;
    mg_study_settle(work->study);
    return TRUE;
}

static gboolean trace(MgWork *work, MgReach reach)
{
    const MgStudy *study = work->study;
    if (study->efficient)
        reach = mg_reach_add_goal(reach, mg_problem_flip_goal(study->problem, study->aim));
    return take_traced(work, mg_curve_extend(study->curve, reach, find_tracing_time(work),
                                             work->job, work->error));
}

static gboolean wants_only_answer(const MgWork *work)
{
    return work->study->curve && work->study->curve->frontier &&
           !(work->parts & (MG_PART_RANGE | MG_PART_WHOLE_CURVE));
}

gboolean mg_work_extend_to_goal(MgWork *work)
{
    const MgStudy *study = work->study;
    MgGoal goal = mg_problem_flip_goal(study->problem, study->aim);
    if (!wants_only_answer(work))
        return mg_work_extend(work, mg_reach_add_goal(MG_REACH_START, goal));
    return mg_problem_check_step(study->problem, mg_reach_add_goal(MG_REACH_START, goal),
                                 work->error) &&
           take_traced(work, mg_curve_extend_to_goal(study->curve, goal, find_tracing_time(work),
                                                     work->job, work->error));
}

gboolean mg_work_extend(MgWork *work, MgReach reach)
{
    MgStudy *study = work->study;
    const MgLevels *levels = study->curve ? study->curve->levels : work->levels;
    if (study->curve && mg_curve_covers(study->curve, reach))
        return TRUE;
    if (!mg_problem_check_step(study->problem, reach, work->error))
        return FALSE;
    if (study->curve && study->curve->frontier)
        return trace(work, reach);
    if (study->curve)
        reach.g = MAX(reach.g, study->curve->points[MAX(study->curve->n_steps, 1) - 1].g);
    g_autoptr(MgCurve) curve = mg_curve_new(levels, reach, work->job, work->error);
    if (!curve)
        return FALSE;
    /* Past where the whole curve was cut, it is whole all the more. */
    if (study->curve && study->curve->is_complete && !curve->is_complete)
        curve->is_complete = curve->is_cut = TRUE;
    mg_replace(&study->curve, curve);
    mg_study_settle(study);
    return TRUE;
}

const MgOutlook *mg_work_get_outlook(MgWork *work)
{
    const MgCurve *curve = work->study->curve;
    if (!work->has_outlook)
        work->outlook = curve && curve->frontier ? mg_curve_get_outlook(curve)
                                                 : mg_levels_outlook(work->levels);
    work->has_outlook = TRUE;
    return &work->outlook;
}

static gboolean goes_further(const MgCurve *curve, const MgCurve *other)
{
    const MgFrontier *first = curve->frontier;
    const MgFrontier *second = other->frontier;
    if (first && second)
        return first->is_detailed != second->is_detailed ? first->is_detailed
                                                         : first->generation > second->generation;
    return curve->n_steps > other->n_steps ||
           (curve->is_complete && curve->n_steps == other->n_steps);
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (!other->curve)
        return;
    if (!study->curve) {
        study->today = mg_ref(other->today);
        study->origin = mg_ref(other->origin);
        study->today_error = other->today_error ? g_error_copy(other->today_error) : NULL;
    }
    if (!study->curve || goes_further(other->curve, study->curve))
        replace_curve(study, other->curve);
}

static void settle(MgStudy *study)
{
    if (study->curve) {
        mg_replace(&study->precedent, NULL);
        mg_replace(&study->earlier_today, NULL);
    }
    mg_study_set_part(study, MG_PART_CURVE, study->curve != NULL);
}

static gboolean start_under_rules(MgWork *work)
{
    MgStudy *study = work->study;
    study->curve =
        mg_ruled_curve_new(study->problem, work->levels, work->seconds, work->job, work->error);
    if (study->curve)
        mg_replace(&work->levels, mg_curve_get_searched_levels(study->curve));
    return study->curve != NULL;
}

static MgPlan *find_origin(const MgStudy *study)
{
    return study->today_error && !study->problem->maximizes &&
                   mg_problem_count_understaffed(study->problem, NULL) > 0
               ? mg_plan_new_understaffed(study->problem)
               : mg_ref(study->today);
}

/* The first curve goes as far as all that is asked for, so that it is seldom built twice. */
static gboolean compute(MgWork *work)
{
    MgStudy *study = work->study;
    work->levels =
        mg_levels_renew(&study->problem->source, study->precedent, work->job, work->error);
    if (!work->levels)
        return FALSE;
    if (study->problem->has_current)
        study->today = mg_plan_renew_today(study->problem, work->levels, study->earlier_today,
                                           &study->today_error);
    study->origin = find_origin(study);
    if (mg_problem_has_rules(study->problem) && !start_under_rules(work))
        return FALSE;
    if (wants_only_answer(work))
        return TRUE;
    MgReach reach = MG_REACH_START;
    for (const MgAnalysis *const *analysis = mg_analysis_list(); *analysis; analysis++)
        if ((work->parts & (*analysis)->part) && (*analysis)->reach)
            reach = (*analysis)->reach(work, reach);
    return mg_job_check(work->job, work->error) && mg_work_extend(work, reach);
}

static void clear(MgStudy *study)
{
    mg_unref(study->curve);
    mg_unref(study->precedent);
    mg_unref(study->earlier_today);
    mg_unref(study->today);
    mg_unref(study->origin);
    g_clear_error(&study->today_error);
}

const MgAnalysis mg_curve_analysis = {
    .part = MG_PART_CURVE,
    .is_drawn = mg_analysis_always,
    .adopt = adopt,
    .settle = settle,
    .compute = compute,
    .clear = clear,
};

static void settle_whole(MgStudy *study)
{
    mg_study_set_part(study, MG_PART_WHOLE_CURVE, study->curve && study->curve->is_complete);
}

static MgReach reach_end(MgWork *work, MgReach reach)
{
    return (MgReach){INFINITY, reach.f, reach.quotient};
}

static gboolean compute_whole(MgWork *work)
{
    return mg_work_extend(work, MG_REACH_END);
}

const MgAnalysis mg_whole_curve_analysis = {
    .part = MG_PART_WHOLE_CURVE,
    .settle = settle_whole,
    .reach = reach_end,
    .compute = compute_whole,
};
