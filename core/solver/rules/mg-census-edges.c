/* The edges of the cloud that the frontier leaves out: its top and far side, and the staircase. */
#include "solver/mg-hull.h"
#include "solver/rules/mg-census.h"

#include <glib/gi18n-lib.h>

enum {
    OUTLINE_DEPTH = 5,
    LARGE_OUTLINE_DEPTH = 3,
    MOST_STAIRS = 200000,
};

typedef struct {
    MgProgram *program;
    MgEffort effort;
    double side; /* the weight of f */
    double g_high;
    GArray *corners;
} Outline;

static gboolean find_extreme(const Outline *outline, MgPoint weight, MgPoint *point)
{
    g_auto(MgOutcome) outcome = mg_ruled_search(
        outline->program, (MgQuestion){weight, {INFINITY, INFINITY}}, NULL, outline->effort);
    *point = outcome.total;
    return outcome.option != NULL;
}

/* Appends the corners after `left`, up to `right`. */
static void divide(Outline *outline, MgPoint left, MgPoint right, int depth)
{
    MgPoint weight = {outline->side * (left.f - right.f) / (right.g - left.g), outline->side};
    MgPoint middle;
    if (depth == 0 || !isfinite(weight.g) || left.g > outline->g_high ||
        mg_effort_is_over(&outline->effort) || !find_extreme(outline, weight, &middle) ||
        middle.g < left.g || middle.g > right.g ||
        weight.g * (left.g - middle.g) + weight.f * (left.f - middle.f) <=
            MG_FIT * (fabs(left.f) + fabs(right.f))) {
        g_array_append_val(outline->corners, right);
        return;
    }
    divide(outline, left, middle, depth - 1);
    divide(outline, middle, right, depth - 1);
}

GArray *mg_census_outline(const MgFrontier *frontier, gboolean is_top, double g_high, MgJob *job)
{
    GArray *corners = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    MgPoint left = is_top ? mg_frontier_corner(frontier, 0)->total : mg_frontier_last(frontier);
    g_array_append_val(corners, left);
    if (!is_top && (!frontier->has_end || left.g >= g_high))
        return corners;
    g_autoptr(MgProgram) program = mg_frontier_new_program(frontier);
    for (gsize b = 0; b < program->n_bundles; b++)
        program->bundles[b].goes_on = FALSE;
    Outline outline = {program, mg_effort_for(MG_EFFORT_QUICK, frontier->seconds / 4, job),
                       is_top ? -1 : 1, g_high, corners};
    MgPoint right;
    if (!find_extreme(&outline, (MgPoint){-1, 0}, &right) || right.g <= left.g)
        return corners;
    divide(&outline, left, right, frontier->is_large ? LARGE_OUTLINE_DEPTH : OUTLINE_DEPTH);
    return corners;
}

static void clear_staircase(gpointer data)
{
    g_free(((MgStaircase *)data)->points);
}

static MgStaircase *new_staircase(GArray *points, gboolean is_complete)
{
    MgStaircase *staircase = mg_shared_new(MgStaircase, clear_staircase);
    staircase->n_points = points->len;
    staircase->points = g_array_steal(points, NULL);
    staircase->is_complete = is_complete;
    return staircase;
}

/* Takes points by rising g. */
static void add_stair(GArray *stairs, const MgLevels *levels, MgPoint point)
{
    MgPoint *last = stairs->len ? &g_array_index(stairs, MgPoint, stairs->len - 1) : NULL;
    if (last && last->f <= mg_levels_allow_loss(levels, point.f))
        return;
    if (last && point.g <= mg_levels_allow_cost(levels, last->g))
        *last = point;
    else
        g_array_append_val(stairs, point);
}

/* Each point is the cheapest allocation that is better than the last. Returns whether it got to
 * the end. */
static gboolean climb(MgProgram *program, double budget, MgEffort effort, GArray *stairs)
{
    MgQuestion question = {{1, 0}, {budget, INFINITY}};
    double first = NAN;
    while (stairs->len < MOST_STAIRS && !mg_effort_is_over(&effort)) {
        g_auto(MgOutcome) outcome = mg_ruled_search(program, question, NULL, effort);
        if (!outcome.is_proved)
            break;
        if (!outcome.option)
            return TRUE;
        add_stair(stairs, program->limits->levels, outcome.total);
        first = isnan(first) ? outcome.total.f : first;
        if (isinf(budget) && mg_program_goes_on(program) && mg_has_faded(first, outcome.total.f))
            return TRUE;
        g_autofree MgUse *totals = g_new(MgUse, program->n_rows);
        mg_program_total(program, outcome.option, totals);
        question.most.f = outcome.total.f - MAX(program->rows[MG_ROW_LOSS].grain / 2,
                                                MAX(MG_FIT * totals[MG_ROW_LOSS].size, DBL_MIN));
    }
    /* Another allocation of the same cost may still beat the last point. */
    g_array_set_size(stairs, MAX(stairs->len, 1) - 1);
    return FALSE;
}

MgStaircase *mg_census_climb(const MgFrontier *frontier, double budget, MgJob *job)
{
    g_autoptr(GArray) stairs = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    g_autoptr(MgProgram) program = mg_frontier_new_program(frontier);
    MgEffort effort = mg_effort_for(MG_EFFORT_FULL, frontier->seconds, job);
    return new_staircase(stairs, climb(program, budget, effort, stairs));
}

static MgStaircase *pick_stairs(const MgAllocations *all, const MgLevels *levels)
{
    g_autoptr(GArray) stairs = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    const MgPoint *totals = (const MgPoint *)all->totals->data;
    g_autofree guint32 *order = g_new(guint32, all->totals->len + 1);
    mg_item_sort_levels(&(MgItemLevels){totals, all->totals->len}, order);
    for (guint i = 0; i < all->totals->len; i++)
        add_stair(stairs, levels, totals[order[i]]);
    return new_staircase(stairs, TRUE);
}

MgStaircase *mg_census_staircase(const MgFrontier *frontier, double budget, MgJob *job,
                                 GError **error)
{
    g_autoptr(MgProgram) program = mg_frontier_new_program(frontier);
    mg_job_report(job, _("Listing undominated points"), -1);
    g_autoptr(MgAllocations) all = mg_census_list(program, budget, job);
    g_autoptr(MgStaircase) staircase =
        all ? pick_stairs(all, frontier->limits->levels) : mg_census_climb(frontier, budget, job);
    return mg_job_check(job, error) ? g_steal_pointer(&staircase) : NULL;
}
