/* The base's chosen plan, valued on the active scenario. */
#include "solver/mg-allowance.h"
#include "study/analyses/mg-analysis.h"
#include "study/mg-agreed.h"
#include "study/mg-result-rules.h"

static void clear_agreed(gpointer data)
{
    MgAgreed *agreed = data;
    mg_unref(agreed->base);
    mg_unref(agreed->plan);
    g_clear_error(&agreed->error);
}

const MgAgreed *mg_result_get_agreed(const MgStudy *study)
{
    const MgAgreed *agreed = study->parts & MG_PART_AGREED ? study->agreed : NULL;
    return agreed && (agreed->plan || agreed->error) ? agreed : NULL;
}

static gboolean is_wanted(const MgStudy *study)
{
    return study->project->active_scenario >= 0;
}

/* One for another goal is kept for its curve. */
static void adopt(MgStudy *study, const MgStudy *other)
{
    if (!other->agreed || (study->parts & MG_PART_AGREED))
        return;
    mg_replace(&study->agreed, other->agreed);
    if (mg_goal_equal(study->aim, other->aim) &&
        mg_goal_equal(study->project->goal, other->project->goal) &&
        study->project->exact == other->project->exact &&
        (!study->measure || !study->measure->needs_scale ||
         study->measure_scale == other->measure_scale) &&
        !study->measure == !other->measure)
        study->parts |= other->parts & MG_PART_AGREED;
}

static void settle(MgStudy *study)
{
    if (!is_wanted(study))
        study->parts |= MG_PART_AGREED;
}

static MgStudy *study_base(const MgWork *work)
{
    const MgStudy *study = work->study;
    g_autoptr(MgProject) project = mg_project_copy(study->project);
    project->active_scenario = -1;
    if (!project->goal.kind && isnan(project->settings.each))
        project->goal = study->aim;
    g_autoptr(MgStudy) blank =
        mg_study_new(project, study->agreed ? study->agreed->base : NULL, NULL);
    return mg_study_complete(blank, project->exact ? MG_PART_OPTIMUM : MG_PART_ANSWER,
                             work->seconds, work->job, NULL);
}

static void judge(MgAgreed *agreed, const MgStudy *study)
{
    const MgLevels *levels = study->curve->levels;
    MgGoal goal = mg_problem_flip_goal(study->problem, study->aim);
    MgPoint total = mg_problem_flip_point(study->problem, agreed->plan->total);
    g_autoptr(GArray) broken =
        mg_plan_list_broken_rules(agreed->plan, mg_result_get_rules_budget(study));
    agreed->is_allowed = broken->len == 0 && mg_plan_find_out_of_bounds(agreed->plan) < 0;
    agreed->meets_goal =
        goal.kind == MG_GOAL_TARGET
            ? total.f <= mg_levels_allow_loss(levels, goal.value)
            : goal.kind == MG_GOAL_RATIO || total.g <= mg_levels_allow_cost(levels, goal.value);
}

static gboolean compute(MgWork *work)
{
    MgStudy *study = work->study;
    MgAgreed *agreed = mg_shared_new(MgAgreed, clear_agreed);
    agreed->base = study_base(work);
    const MgAnswer *chosen = agreed->base ? mg_study_get_chosen(agreed->base) : NULL;
    g_autoptr(MgPin) pin = chosen ? mg_plan_to_pin(chosen->plan, NULL) : NULL;
    if (pin)
        agreed->plan =
            mg_plan_new_from_pin(study->problem, study->curve->levels, pin, &agreed->error);
    if (agreed->plan)
        judge(agreed, study);
    mg_unref(study->agreed);
    study->agreed = agreed;
    return mg_job_check(work->job, work->error);
}

static void clear(MgStudy *study)
{
    mg_unref(study->agreed);
}

const MgAnalysis mg_agreed_analysis = {
    .part = MG_PART_AGREED,
    .needs = MG_PART_ANSWER,
    .is_slow = TRUE,
    .follows_goal = TRUE,
    .is_wanted = is_wanted,
    .adopt = adopt,
    .settle = settle,
    .compute = compute,
    .clear = clear,
};
