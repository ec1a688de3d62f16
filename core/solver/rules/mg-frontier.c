/* What follows from a frontier that is already traced. Every proof and bound comes from its cuts,
 * never from the look of its corners. */
#include "solver/rules/mg-frontier.h"

#include <glib/gi18n-lib.h>

void mg_outcome_set_undecided(const MgOutcome *outcome, GError **error)
{
    g_set_error(error, MG_ERROR, MG_ERROR_LIMIT, "%s%s%s",
                _("No allocation that obeys the rules was found within the time limit, though "
                  "there may be one."),
                outcome->trouble ? " " : "", outcome->trouble ? outcome->trouble->message : "");
}

MgProgram *mg_frontier_new_program(const MgFrontier *frontier)
{
    return mg_program_new(frontier->limits, frontier->most, MG_SEARCHED_OPTIONS);
}

static double get_quotient(const MgFrontier *frontier, gsize k)
{
    return mg_quotient(mg_frontier_corner(frontier, k)->total,
                       mg_frontier_corner(frontier, k + 1)->total);
}

gboolean mg_frontier_has_faded(const MgFrontier *frontier, gsize k)
{
    double f = mg_frontier_corner(frontier, k)->total.f;
    return frontier->fades && mg_has_faded(mg_frontier_corner(frontier, 0)->total.f, f) &&
           mg_frontier_last(frontier).f >= 0;
}

gboolean mg_frontier_is_within(const MgFrontier *frontier, gsize k, MgReach reach)
{
    MgPoint from = mg_frontier_corner(frontier, k)->total;
    if (reach.g == INFINITY ? !mg_frontier_has_faded(frontier, k) : from.g <= mg_allowance(reach.g))
        return TRUE;
    return k == 0 || mg_frontier_corner(frontier, k - 1)->total.f > reach.f ||
           get_quotient(frontier, k - 1) >= reach.quotient;
}

gsize mg_frontier_count_shown(const MgFrontier *frontier)
{
    gsize k = 0;
    while (k + 1 < frontier->corners->len &&
           (!frontier->is_detailed || mg_frontier_is_within(frontier, k, frontier->detail)))
        k++;
    return k + 1;
}

static double find_bound(const MgFrontier *frontier, MgGoal goal, double *noise)
{
    gboolean is_budget = goal.kind == MG_GOAL_BUDGET;
    double bound = -INFINITY;
    *noise = 0;
    for (guint i = 0; i < frontier->cuts->len; i++) {
        MgCut cut = g_array_index(frontier->cuts, MgCut, i);
        MgPoint weight = cut.question.weight;
        MgPoint most = cut.question.most;
        if (!is_budget) {
            weight = (MgPoint){weight.f, weight.g};
            most = (MgPoint){most.f, most.g};
            cut.point = (MgPoint){cut.point.f, cut.point.g};
        }
        if (goal.value > most.g || most.f < INFINITY)
            continue;
        double spare = cut.gap + weight.g * (goal.value - cut.point.g);
        double rounding = MG_ROUNDING * weight.g * fabs(cut.point.g);
        if (cut.gap == -INFINITY || (weight.f == 0 && spare < -rounding))
            return INFINITY;
        if (weight.f > 0 && cut.point.f - spare / weight.f > bound) {
            bound = cut.point.f - spare / weight.f;
            *noise = cut.gap == 0 && goal.value - cut.point.g <= MG_ROUNDING * fabs(cut.point.g)
                         ? rounding / weight.f
                         : 0;
        }
    }
    return bound;
}

double mg_frontier_get_bound(const MgFrontier *frontier, MgGoal goal)
{
    double noise = 0;
    return find_bound(frontier, goal, &noise);
}

/* Whether the corner is proved the least for these weights, with no goal to meet. */
static gboolean is_least(const MgFrontier *frontier, gsize k, MgPoint weight)
{
    MgPoint total = mg_frontier_corner(frontier, k)->total;
    for (guint i = 0; i < frontier->cuts->len; i++) {
        const MgCut *cut = &g_array_index(frontier->cuts, MgCut, i);
        double excess = weight.g * (total.g - cut->point.g) + weight.f * (total.f - cut->point.f);
        if (cut->gap == 0 && cut->question.weight.g == weight.g &&
            cut->question.weight.f == weight.f && isinf(cut->question.most.g) &&
            isinf(cut->question.most.f) &&
            excess <= MG_ROUNDING * (weight.g * fabs(total.g) + weight.f * fabs(total.f)))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_proved_edge(const MgFrontier *frontier, gsize k)
{
    return k + 1 < frontier->corners->len &&
           mg_frontier_corner(frontier, k)->edge == MG_EDGE_PROVED;
}

gboolean mg_frontier_is_exact(const MgFrontier *frontier)
{
    gsize count = mg_frontier_count_shown(frontier);
    for (gsize k = 0; frontier->is_detailed && k + 1 < count; k++)
        if (!is_proved_edge(frontier, k))
            return FALSE;
    if (!frontier->is_detailed)
        return !frontier->is_large;
    gboolean shows_end = frontier->has_end && count == frontier->corners->len &&
                         !mg_frontier_has_faded(frontier, count - 1);
    return is_least(frontier, 0, (MgPoint){1, 0}) &&
           (!shows_end || is_least(frontier, count - 1, (MgPoint){0, 1}));
}

static gboolean is_best_at_ratio(const MgFrontier *frontier, gsize k, double ratio)
{
    gboolean has_before =
        k == 0 ? is_least(frontier, 0, (MgPoint){1, 0}) : is_proved_edge(frontier, k - 1);
    gboolean has_after = is_proved_edge(frontier, k) || is_least(frontier, k, (MgPoint){0, 1});
    return (has_before && has_after) || is_least(frontier, k, (MgPoint){ratio, 1});
}

void mg_frontier_judge(const MgFrontier *frontier, MgGoal goal, MgChoice *choice)
{
    MgPoint total = mg_frontier_corner(frontier, choice->point)->total;
    choice->tied_step = -1;
    if (goal.kind == MG_GOAL_RATIO) {
        gboolean is_best = is_best_at_ratio(frontier, choice->point, goal.value);
        choice->proof = is_best ? MG_PROOF_RATIO : MG_PROOF_NONE;
        choice->bound = is_best ? total.f : NAN;
        return;
    }
    gboolean is_budget = goal.kind == MG_GOAL_BUDGET;
    double value = is_budget ? total.f : total.g;
    double used = is_budget ? total.g : total.f;
    double noise = 0;
    double bound = find_bound(frontier, goal, &noise);
    gboolean is_on_goal = goal.value - used <= MG_ROUNDING * fabs(used);
    if (is_least(frontier, choice->point, is_budget ? (MgPoint){0, 1} : (MgPoint){1, 0}))
        choice->proof = is_budget ? MG_PROOF_CURVE_END : MG_PROOF_CHEAPEST;
    else if (is_on_goal && (is_proved_edge(frontier, choice->point) ||
                            (choice->point > 0 && is_proved_edge(frontier, choice->point - 1))))
        choice->proof = MG_PROOF_ON_GOAL;
    else
        choice->proof = bound >= value && isfinite(bound) ? MG_PROOF_SEARCH : MG_PROOF_NONE;
    choice->bound = choice->proof ? value : isfinite(bound) ? MIN(bound - noise, value) : NAN;
}

/* Whether the first corner's being over a budget, or the last one's missing a target, is enough to
 * refuse it. */
static gboolean is_settled(const MgFrontier *frontier, MgReach reach)
{
    MgGoal budget = {MG_GOAL_BUDGET, reach.g};
    MgGoal target = {MG_GOAL_TARGET, reach.f};
    if (isfinite(reach.g) &&
        !mg_frontier_meets(frontier, mg_frontier_corner(frontier, 0)->total, budget) &&
        mg_frontier_get_bound(frontier, budget) < INFINITY)
        return FALSE;
    return mg_frontier_meets(frontier, mg_frontier_last(frontier), target) ||
           (frontier->has_end && mg_frontier_get_bound(frontier, target) == INFINITY);
}

static gboolean is_start(MgReach reach)
{
    return reach.g == -INFINITY && reach.f == INFINITY && reach.quotient == INFINITY;
}

gboolean mg_frontier_covers(const MgFrontier *frontier, MgReach reach)
{
    if (is_start(reach))
        return TRUE;
    if (!frontier->is_detailed) {
        MgReach focus = mg_reach_add_goal(MG_REACH_START, frontier->focus);
        return reach.g == focus.g && reach.f == focus.f && reach.quotient == focus.quotient;
    }
    if (!is_settled(frontier, reach))
        return FALSE;
    gsize last = mg_frontier_count_shown(frontier) - 1;
    if (last + 1 == frontier->corners->len && frontier->has_end)
        return TRUE;
    if (last + 1 < frontier->corners->len)
        return !mg_frontier_is_within(frontier, last, reach);
    return last > 0 && mg_frontier_last(frontier).g > mg_allowance(reach.g) &&
           mg_frontier_corner(frontier, last - 1)->total.f <= reach.f &&
           get_quotient(frontier, last - 1) < reach.quotient;
}
