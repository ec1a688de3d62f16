#include "study/risk/mg-own-answer.h"

#include "solver/mg-selection.h"
#include "study/mg-decision.h"
#include "study/risk/mg-draws.h"
#include "study/rules/mg-rulebook.h"

#include <string.h>

gboolean mg_study_needs_search(const MgStudy *study)
{
    return (study->project->exact && study->aim.kind != MG_GOAL_RATIO) ||
           mg_problem_has_rules(study->problem);
}

static MgOwnKind judge_proof(const MgStudy *study, MgProof proof)
{
    return proof || !study->project->exact ? MG_OWN_SOLVED : MG_OWN_UNPROVED;
}

static void select_answer(MgOwnAnswer *answer, const MgStudy *study, const MgProblem *problem,
                          double seconds, MgJob *job)
{
    MgGoal goal = mg_draw_get_goal(study, problem->measure_scale);
    g_autoptr(MgLevels) levels = mg_levels_renew(
        &problem->source, mg_decisions_get_apart(study->curve->levels), job, &answer->fault);
    if (!levels)
        return;
    g_autoptr(MgSelection) selection =
        mg_study_needs_search(study) ? mg_select_optimum(levels, goal, seconds, job, &answer->fault)
                                     : mg_select_efficient(levels, goal, job, &answer->fault);
    if (!selection)
        return;
    answer->kind = selection->level ? judge_proof(study, selection->proof) : MG_OWN_UNMET;
    answer->total = selection->total;
    for (gsize item = 0; selection->level && item < problem->n_items; item++)
        answer->x[item] = mg_problem_get_x(problem, item, selection->level[item]);
}

/* Rules are the study's business, so such a draw gets a study of its own. */
static void study_answer(MgOwnAnswer *answer, const MgStudy *study, const MgProblem *problem,
                         double seconds, MgJob *job)
{
    g_autoptr(MgProject) project = mg_project_copy(study->project);
    project->goal = mg_problem_flip_goal(problem, mg_draw_get_goal(study, problem->measure_scale));
    g_autoptr(MgStudy) blank = mg_study_new(project, NULL, NULL);
    g_autoptr(MgStudy) checked = mg_study_new_with_problem(blank, problem);
    g_autoptr(MgStudy) solved = mg_study_complete(
        checked, project->exact ? MG_PART_OPTIMUM : MG_PART_ANSWER, seconds, job, &answer->fault);
    const MgAnswer *chosen = solved ? mg_study_get_chosen(solved) : NULL;
    if (solved && !chosen && solved->refusal)
        answer->fault = g_error_copy(solved->refusal);
    if (!chosen)
        return;
    answer->kind = judge_proof(study, chosen->proof);
    answer->total = mg_problem_flip_point(problem, chosen->plan->total);
    memcpy(answer->x, chosen->plan->x, problem->n_items * sizeof *answer->x);
}

/* The bounds were right on the table's values, so the draw has pushed a lowest level past a max. */
static gboolean has_only_clashing_bounds(const MgProblem *problem)
{
    gboolean has_max = !isnan(problem->project->settings.default_max);
    for (guint i = 0; i < problem->faults.kept->len; i++) {
        const MgFault *fault = &g_array_index(problem->faults.kept, MgFault, i);
        if (fault->item < 0 ||
            (fault->column < 0 ? !has_max : fault->column != problem->max_column))
            return FALSE;
    }
    return TRUE;
}

void mg_own_answer_find(MgOwnAnswer *answer, const MgStudy *study, const MgProblem *problem,
                        double seconds, MgJob *job)
{
    *answer = (MgOwnAnswer){MG_OWN_UNSOLVED, answer->x};
    if (problem->faults.count > 0 && has_only_clashing_bounds(problem))
        answer->kind = MG_OWN_UNMET;
    else if (mg_problem_check(problem, &answer->fault))
        (mg_problem_has_rules(problem) ? study_answer : select_answer)(answer, study, problem,
                                                                       seconds, job);
    if (g_error_matches(answer->fault, MG_ERROR, MG_ERROR_INFEASIBLE))
        answer->kind = MG_OWN_UNMET;
    if (answer->kind == MG_OWN_UNMET ||
        g_error_matches(answer->fault, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        g_clear_error(&answer->fault);
    if (answer->fault)
        answer->kind = MG_OWN_FAULTY;
}
