#include "solver/mg-choice.h"

#include "solver/mg-allowance.h"
#include "solver/rules/mg-frontier.h"

static gboolean is_on(const MgLevels *levels, MgPoint total, MgGoal goal)
{
    return goal.kind == MG_GOAL_BUDGET ? goal.value <= mg_levels_allow_cost(levels, total.g)
                                       : goal.value <= mg_levels_allow_loss(levels, total.f);
}

/* Whether the goal may want steps beyond the last of a curve that was cut. */
static gboolean is_past_cut(const MgCurve *curve, MgGoal goal, gsize k)
{
    return curve->is_cut && k == curve->n_steps && goal.kind != MG_GOAL_TARGET;
}

static MgProof prove(const MgCurve *curve, MgGoal goal, gsize k)
{
    gboolean is_budget = goal.kind == MG_GOAL_BUDGET;
    if (curve->levels->uneven_item >= 0 || is_past_cut(curve, goal, k))
        return MG_PROOF_NONE;
    if (goal.kind == MG_GOAL_RATIO)
        return MG_PROOF_RATIO;
    if (is_budget && k == curve->n_steps)
        return MG_PROOF_CURVE_END;
    if (!is_budget && k == 0)
        return MG_PROOF_CHEAPEST;
    if (is_on(curve->levels, curve->points[k], goal))
        return MG_PROOF_ON_GOAL;
    return curve->has_equal_steps ? MG_PROOF_EQUAL_STEPS : MG_PROOF_NONE;
}

static double find_bound(const MgCurve *curve, MgGoal goal, const MgChoice *choice)
{
    const MgPoint *point = &curve->points[choice->point];
    if (curve->levels->uneven_item >= 0 || is_past_cut(curve, goal, choice->point))
        return NAN;
    if (goal.kind != MG_GOAL_TARGET)
        return choice->proof || goal.kind == MG_GOAL_RATIO
                   ? point->f
                   : mg_curve_interpolate(curve, goal.value);
    if (choice->proof || choice->point == 0)
        return point->g;
    return point->g - MAX(goal.value - point->f, 0) / curve->steps[choice->point - 1].quotient;
}

static gssize find_tied_step(const MgCurve *curve, gsize k)
{
    const MgStep *steps = curve->steps;
    if (k == 0 || k == curve->n_steps || !mg_is_tied(steps[k - 1].quotient, steps[k].quotient))
        return -1;
    /* Tied steps stand in the order of their items, so the first rival can be bisected for. */
    gsize low = k;
    for (gsize high = curve->n_steps; low < high;) {
        gsize middle = low + (high - low) / 2;
        if (steps[middle].item == steps[k - 1].item &&
            mg_is_tied(steps[middle].quotient, steps[k - 1].quotient))
            low = middle + 1;
        else
            high = middle;
    }
    return low < curve->n_steps && mg_is_tied(steps[low].quotient, steps[k - 1].quotient)
               ? (gssize)low
               : -1;
}

gboolean mg_curve_choose(const MgCurve *curve, MgGoal goal, MgChoice *choice)
{
    g_return_val_if_fail(goal.kind != MG_GOAL_NONE, FALSE);
    g_return_val_if_fail(curve->is_complete ||
                             mg_curve_covers(curve, mg_reach_add_goal(MG_REACH_START, goal)),
                         FALSE);

    gsize k = goal.kind == MG_GOAL_BUDGET   ? mg_curve_count_within(curve, goal.value) - 1
              : goal.kind == MG_GOAL_TARGET ? mg_curve_find_loss(curve, goal.value)
                                            : mg_curve_count_above(curve, goal.value);
    if (k > curve->n_steps)
        return FALSE;
    if (curve->frontier) {
        *choice = (MgChoice){k};
        mg_frontier_judge(curve->frontier, goal, choice);
        return TRUE;
    }
    *choice = (MgChoice){k, prove(curve, goal, k), 0, find_tied_step(curve, k)};
    choice->bound = find_bound(curve, goal, choice);
    return TRUE;
}
