#include "study/mg-answer.h"

#include "solver/mg-tolerance.h"
#include "solver/rules/mg-frontier.h"
#include "study/mg-decision.h"
#include "study/rules/mg-rulebook-private.h"
#include "study/rules/mg-ruled-curve.h"

static void clear_answer(gpointer data)
{
    MgAnswer *answer = data;
    mg_unref(answer->plan);
    g_clear_error(&answer->trouble);
}

MgGoal mg_problem_flip_goal(const MgProblem *problem, MgGoal goal)
{
    if (goal.kind == MG_GOAL_TARGET)
        goal.value = mg_problem_flip(problem, goal.value);
    return goal;
}

/* Takes `plan`. `bound` is the solver's. */
static MgAnswer *new_answer(MgPlan *plan, MgGoal goal, MgChoice choice, MgProof proof, double bound)
{
    MgAnswer *answer = mg_shared_new(MgAnswer, clear_answer);
    if (goal.kind == MG_GOAL_TARGET)
        bound = proof ? plan->total.g : bound;
    else
        bound = proof ? plan->total.f : mg_problem_flip(plan->problem, bound);
    *answer = (MgAnswer){plan, goal, FALSE, proof, bound, choice};
    return answer;
}

static MgAnswer *choose(const MgProblem *problem, const MgCurve *curve, MgGoal goal,
                        const MgAnswer *near)
{
    MgChoice choice;
    if (!mg_curve_choose(curve, mg_problem_flip_goal(problem, goal), &choice))
        return NULL;
    MgPlan *plan = mg_plan_new_on_curve(problem, curve, choice.point, near ? near->plan : NULL,
                                        near ? near->choice.point : 0);
    return new_answer(plan, goal, choice, choice.proof, choice.bound);
}

MgAnswer *mg_answer_new_efficient(const MgProblem *problem, const MgCurve *curve, MgGoal goal)
{
    return choose(problem, curve, goal, NULL);
}

MgAnswer *mg_answer_new_near(const MgAnswer *near, const MgCurve *curve, MgGoal goal)
{
    return choose(near->plan->problem, curve, goal, near);
}

MgAnswer *mg_answer_new_for_optimum(const MgProblem *problem, MgGoal goal, MgChoice choice,
                                    const MgOptimum *optimum)
{
    MgAnswer *answer = new_answer(mg_plan_new(problem, optimum->levels, optimum->level), goal,
                                  choice, optimum->proof, optimum->bound);
    answer->is_exact = TRUE;
    answer->trouble = optimum->trouble ? g_error_copy(optimum->trouble) : NULL;
    return answer;
}

static gboolean obeys_rules(const MgPlan *plan)
{
    g_autoptr(GArray) broken =
        mg_plan_list_broken_rules(plan, mg_project_get_budget(plan->problem->project));
    return broken->len == 0;
}

MgAnswer *mg_answer_new_exact(const MgAnswer *efficient, const MgCurve *curve, const MgPlan *today,
                              double seconds, MgJob *job, GError **error)
{
    const MgProblem *problem = efficient->plan->problem;
    g_autofree MgPoint *rival =
        today && obeys_rules(today) ? mg_decisions_sum_plan(curve->levels, today) : NULL;
    g_autoptr(MgOptimum) optimum =
        mg_optimum_search(curve, mg_problem_flip_goal(problem, efficient->goal), &efficient->choice,
                          rival, seconds, job, error);
    if (!optimum)
        return NULL;
    return mg_answer_new_for_optimum(problem, efficient->goal, efficient->choice, optimum);
}

double mg_answer_get_gap(const MgAnswer *answer)
{
    MgPoint total = answer->plan->total;
    return fabs((answer->goal.kind == MG_GOAL_TARGET ? total.g : total.f) - answer->bound);
}

static void clear_verdict(gpointer data)
{
    MgVerdict *verdict = data;
    mg_unref(verdict->today);
    mg_unref(verdict->same_cost);
    mg_unref(verdict->same_result);
}

/* Today's levels need not be multiples of the step, and so may do better than any that are. */
static gboolean is_beaten_between_steps(const MgAnswer *answer, const MgPlan *today)
{
    const MgProblem *problem = today->problem;
    gboolean is_between = FALSE;
    for (gsize j = 0; j < problem->n_items && !is_between; j++)
        is_between = mg_problem_find_level(problem, j, today->x[j]) < 0;
    MgPoint found = answer->plan->total;
    return is_between && (answer->goal.kind == MG_GOAL_TARGET
                              ? today->total.g < found.g
                              : mg_problem_flip(problem, today->total.f - found.f) < 0);
}

static gboolean find_alternative(const MgVerdict *verdict, const MgCurve *known, MgGoal goal,
                                 double seconds, MgAnswer **found, MgJob *job, GError **error)
{
    const MgPlan *today = verdict->today;
    MgReach reach = mg_reach_add_goal(MG_REACH_START, mg_problem_flip_goal(today->problem, goal));
    g_autoptr(MgCurve) curve = mg_curve_extend(known, reach, seconds / 2, job, error);
    if (!curve)
        return FALSE;
    g_autoptr(MgAnswer) efficient = mg_answer_new_efficient(today->problem, curve, goal);
    gboolean is_allowed = verdict->out_of_bounds < 0 && !verdict->breaks_rules;
    if (efficient && !(*found = mg_answer_new_exact(efficient, curve, today, seconds, job, error)))
        return FALSE;
    if (*found && is_allowed && is_beaten_between_steps(*found, today))
        g_clear_pointer(found, mg_unref);
    /* Otherwise today's plan goes further than the models are followed. */
    if (!*found && is_allowed)
        *found = new_answer(mg_ref(today), goal, (MgChoice){curve->n_steps, .tied_step = -1},
                            MG_PROOF_NONE, NAN);
    return TRUE;
}

/* Turns a decision that the certificate names into the first of its items that would change, and
 * returns that item's x. */
static gint64 name_change(const MgPlan *today, const MgLevels *levels, gssize *index, guint32 level)
{
    if (*index < 0)
        return 0;
    MgDecision decision = mg_decision_get(today->problem, levels, (gsize)*index);
    gsize i = 0;
    while (i + 1 < decision.n_items &&
           mg_decision_get_x(&decision, level, i) == today->x[mg_decision_get_item(&decision, i)])
        i++;
    *index = (gssize)mg_decision_get_item(&decision, i);
    return mg_decision_get_x(&decision, level, i);
}

/* Returns (transfer full) a curve with the corners on either side of today's plan, if it is one of
 * a frontier: the certificate can only weigh the plan against the corners that are known. */
static MgCurve *trace_past(const MgPlan *today, const MgCurve *known, double seconds, MgJob *job,
                           GError **error)
{
    MgReach reach = {today->total.g, mg_problem_flip(today->problem, today->total.f), INFINITY};
    return known->frontier ? mg_curve_extend(known, reach, seconds / 2, job, error) : mg_ref(known);
}

static void weigh_rules(MgVerdict *verdict, const MgFrontier *frontier)
{
    MgCertificate *certificate = &verdict->certificate;
    if (verdict->breaks_rules)
        *certificate = (MgCertificate){.ratio_high = INFINITY, .raise_item = -1, .lower_item = -1};
    if (certificate->is_efficient && frontier && !mg_frontier_is_exact(frontier)) {
        certificate->is_efficient = FALSE;
        certificate->is_undecided = TRUE;
    }
}

MgVerdict *mg_verdict_new(const MgPlan *today, const MgCurve *known, double seconds, MgJob *job,
                          GError **error)
{
    g_autoptr(MgCurve) curve = trace_past(today, known, seconds, job, error);
    if (!curve)
        return NULL;
    g_autoptr(MgVerdict) verdict = mg_shared_new(MgVerdict, clear_verdict);
    g_autofree MgPoint *losses = mg_decisions_sum_plan(curve->levels, today);
    MgCertificate *certificate = &verdict->certificate;
    verdict->today = mg_ref(today);
    verdict->out_of_bounds = mg_plan_find_out_of_bounds(today);
    verdict->breaks_rules = !obeys_rules(today);
    /* Beside a queue without end, any plan is as good and none can be compared. */
    if (isinf(today->total.f)) {
        *certificate = (MgCertificate){.raise_item = -1, .lower_item = -1};
        return find_alternative(verdict, curve, (MgGoal){MG_GOAL_BUDGET, today->total.g}, seconds,
                                &verdict->same_cost, job, error)
                   ? g_steal_pointer(&verdict)
                   : NULL;
    }
    /* The curves come first, as they refuse a plan that is out of reach sooner. */
    if (!find_alternative(verdict, curve, (MgGoal){MG_GOAL_BUDGET, today->total.g}, seconds,
                          &verdict->same_cost, job, error) ||
        !find_alternative(verdict, curve, (MgGoal){MG_GOAL_TARGET, today->total.f}, seconds,
                          &verdict->same_result, job, error) ||
        !mg_certify(curve->levels, losses, certificate, job, error))
        return NULL;
    certificate->is_efficient &= verdict->out_of_bounds < 0;
    weigh_rules(verdict, curve->frontier);
    verdict->raise_x =
        name_change(today, curve->levels, &certificate->raise_item, certificate->raise_level);
    verdict->lower_x =
        name_change(today, curve->levels, &certificate->lower_item, certificate->lower_level);
    return g_steal_pointer(&verdict);
}

gboolean mg_answer_is_as_good(const MgAnswer *a, const MgAnswer *b)
{
    gboolean is_target = a->goal.kind == MG_GOAL_TARGET;
    double first = is_target ? a->plan->total.g : a->plan->total.f;
    double second = is_target ? b->plan->total.g : b->plan->total.f;
    return fabs(first - second) <= MG_ROUNDING * fabs(first);
}
