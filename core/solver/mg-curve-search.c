/* Questions to a curve that is already built. */
#include "solver/mg-allowance.h"
#include "solver/mg-sort-private.h"
#include "solver/rules/mg-frontier.h"

MgReach mg_reach_add_goal(MgReach reach, MgGoal goal)
{
    if (goal.kind == MG_GOAL_BUDGET)
        reach.g = MAX(reach.g, goal.value);
    else if (goal.kind == MG_GOAL_TARGET)
        reach.f = MIN(reach.f, goal.value);
    else if (goal.kind == MG_GOAL_RATIO)
        reach.quotient = MIN(reach.quotient, goal.value);
    return reach;
}

static gboolean is_affordable(const MgCurve *curve, gsize k, double g)
{
    return curve->points[k].g <= mg_levels_allow_cost(curve->levels, g);
}

static gboolean falls_short(const MgCurve *curve, gsize k, double f)
{
    return curve->points[k].f > mg_levels_allow_loss(curve->levels, f);
}

static gboolean is_above(const MgCurve *curve, gsize k, double quotient)
{
    const MgStep *step = &curve->steps[k];
    return step->quotient > quotient * (1 + MG_TIE) ||
           (step->quotient > quotient &&
            step->quotient > quotient * (1 + mg_step_noise(curve->levels, step)));
}

/* The first of `count` places at which `holds` does not. */
static gsize bisect(const MgCurve *curve, gsize count,
                    gboolean (*holds)(const MgCurve *, gsize, double), double value)
{
    gsize low = 0;
    while (low < count) {
        gsize middle = low + (count - low) / 2;
        if (holds(curve, middle, value))
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

gsize mg_curve_count_within(const MgCurve *curve, double g)
{
    return bisect(curve, curve->n_steps + 1, is_affordable, g);
}

gsize mg_curve_find_loss(const MgCurve *curve, double f)
{
    return bisect(curve, curve->n_steps + 1, falls_short, f);
}

gsize mg_curve_count_above(const MgCurve *curve, double quotient)
{
    return bisect(curve, curve->n_steps, is_above, quotient);
}

gsize mg_curve_find_reach(const MgCurve *curve, MgReach reach)
{
    gsize by_cost = mg_curve_count_within(curve, reach.g);
    gsize by_loss = mg_curve_find_loss(curve, reach.f);
    gsize by_quotient = mg_curve_count_above(curve, reach.quotient);
    return MAX(MAX(by_cost, 1) - 1, MAX(by_loss, by_quotient));
}

gboolean mg_curve_covers(const MgCurve *curve, MgReach reach)
{
    if (curve->frontier)
        return mg_frontier_covers(curve->frontier, reach);
    gsize last = curve->n_steps;
    if (curve->is_complete && reach.g == INFINITY)
        reach.g = -INFINITY;
    return (curve->is_complete && !curve->is_cut) ||
           (last > 0 && !is_affordable(curve, last, reach.g) &&
            !falls_short(curve, last - 1, reach.f) && !is_above(curve, last - 1, reach.quotient));
}

double mg_curve_interpolate(const MgCurve *curve, double g)
{
    gsize next = mg_curve_count_within(curve, g);
    if (next == 0 || next > curve->n_steps)
        return curve->points[MIN(next, curve->n_steps)].f;
    MgPoint from = curve->points[next - 1];
    MgPoint to = curve->points[next];
    return from.f + (to.f - from.f) * (MAX(g - from.g, 0) / (to.g - from.g));
}

guint32 *mg_curve_allocate(const MgCurve *curve, gsize k)
{
    guint32 *level = g_memdup2(curve->start, (curve->levels->n_items + 1) * sizeof *level);
    for (gsize i = 0; i < k; i++)
        level[curve->steps[i].item] = curve->steps[i].to;
    return level;
}

GArray *mg_curve_thin(const MgCurve *curve, double g_low, double g_high, int resolution)
{
    GArray *chosen = g_array_new(FALSE, FALSE, sizeof(gsize));
    gsize next = 0;
    for (int column = 0; column <= resolution; column++) {
        gsize after = mg_curve_count_within(curve, g_low + (g_high - g_low) * column / resolution);
        gsize first = MAX(after, 1) - 1;
        for (gsize k = MAX(first, next); k <= MIN(after, curve->n_steps); next = ++k)
            g_array_append_val(chosen, k);
    }
    return chosen;
}
