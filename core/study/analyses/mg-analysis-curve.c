/* The items' levels, today's plan, and the curve as far as the other analyses need it. */
#include "study/analyses/mg-analysis.h"
#include "study/mg-plan-held.h"
#include "study/mg-step-size.h"

gboolean mg_work_extend(MgWork *work, MgReach reach)
{
    MgStudy *study = work->study;
    const MgLevels *levels = study->curve ? study->curve->levels : work->levels;
    if (study->curve && mg_curve_covers(study->curve, reach))
        return TRUE;
    if (isfinite(reach.g) && !mg_problem_check_step(study->problem, reach.g, work->error))
        return FALSE;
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
    if (!work->has_outlook)
        work->outlook = mg_levels_outlook(work->levels);
    work->has_outlook = TRUE;
    return &work->outlook;
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (!other->curve)
        return;
    if (!study->curve) {
        study->today = mg_ref(other->today);
        study->today_error = other->today_error ? g_error_copy(other->today_error) : NULL;
    }
    if (!study->curve || other->curve->n_steps > study->curve->n_steps ||
        (other->curve->is_complete && other->curve->n_steps == study->curve->n_steps))
        mg_replace(&study->curve, other->curve);
}

static void settle(MgStudy *study)
{
    if (study->curve) {
        mg_replace(&study->precedent, NULL);
        mg_replace(&study->earlier_today, NULL);
    }
    mg_study_set_part(study, MG_PART_CURVE, study->curve != NULL);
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
