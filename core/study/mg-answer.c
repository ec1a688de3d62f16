#include "study/mg-answer.h"

#include "solver/mg-tolerance.h"
#include "study/mg-decision.h"

static void clear_answer(gpointer data)
{
    mg_unref(((MgAnswer *)data)->plan);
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

MgAnswer *mg_answer_new_exact(const MgAnswer *efficient, const MgCurve *curve, const MgPlan *today,
                              double seconds, MgJob *job, GError **error)
{
    const MgProblem *problem = efficient->plan->problem;
    g_autofree MgPoint *rival = today ? mg_decisions_sum_plan(curve->levels, today) : NULL;
    g_autoptr(MgOptimum) optimum =
        mg_optimum_search(curve, mg_problem_flip_goal(problem, efficient->goal), &efficient->choice,
                          rival, seconds, job, error);
    if (!optimum)
        return NULL;
    MgAnswer *answer =
        new_answer(mg_plan_new(problem, optimum->levels, optimum->level), efficient->goal,
                   efficient->choice, optimum->proof, optimum->bound);
    answer->is_exact = TRUE;
    return answer;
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
    g_autoptr(MgCurve) curve = mg_curve_covers(known, reach)
                                   ? mg_ref(known)
                                   : mg_curve_new(known->levels, reach, job, error);
    if (!curve)
        return FALSE;
    g_autoptr(MgAnswer) efficient = mg_answer_new_efficient(today->problem, curve, goal);
    if (efficient && !(*found = mg_answer_new_exact(efficient, curve, today, seconds, job, error)))
        return FALSE;
    if (*found && verdict->out_of_bounds < 0 && is_beaten_between_steps(*found, today))
        g_clear_pointer(found, mg_unref);
    /* Otherwise today's plan goes further than the models are followed. */
    if (!*found && verdict->out_of_bounds < 0)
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

MgVerdict *mg_verdict_new(const MgPlan *today, const MgCurve *curve, double seconds, MgJob *job,
                          GError **error)
{
    g_autoptr(MgVerdict) verdict = mg_shared_new(MgVerdict, clear_verdict);
    g_autofree MgPoint *losses = mg_decisions_sum_plan(curve->levels, today);
    MgCertificate *certificate = &verdict->certificate;
    verdict->today = mg_ref(today);
    verdict->out_of_bounds = mg_plan_find_out_of_bounds(today);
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
