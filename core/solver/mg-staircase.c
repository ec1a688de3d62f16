#include "solver/mg-staircase.h"

#include "solver/mg-allowance.h"
#include "solver/mg-front-private.h"
#include "solver/mg-hull.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_POINTS = 200000,
    FEWEST_POINTS = 200,
    /* Work is counted in states, not seconds, so the answer is the same on every machine. */
    FREE_WORK = 300000000,
    WORK_PER_HALVING = 10000000,
};

/* A state's weight is what it costs above the cheapest allocation. */
typedef struct {
    double room;
    gsize most_points;
    gsize work, next_halving;
    gboolean is_complete;
    MgJob *job;
} Narrowing;

static gboolean narrow(MgFront *front, gboolean is_new, gpointer data)
{
    Narrowing *narrowing = data;
    narrowing->work += front->count;
    if (narrowing->work > narrowing->next_halving) {
        narrowing->most_points = MAX(narrowing->most_points / 2, FEWEST_POINTS);
        narrowing->next_halving += WORK_PER_HALVING;
    }
    while (front->count > 0 && front->states[front->count - 1].weight > narrowing->room)
        front->count--;
    if (front->count > narrowing->most_points) {
        front->count = narrowing->most_points;
        narrowing->room = mg_allowance(front->states[front->count - 1].weight);
        narrowing->is_complete = FALSE;
    }
    return mg_job_check(narrowing->job, NULL);
}

static double cheapest(const MgItemLevels *item)
{
    double g = INFINITY;
    for (guint32 level = 0; level < item->count; level++)
        g = MIN(g, item->points[level].g);
    return g;
}

static gboolean ends_within(const MgItemLevels *item, gsize index, gpointer data)
{
    const Narrowing *narrowing = data;
    return item->count <= MOST_POINTS &&
           item->points[item->count - 1].g - cheapest(item) <= narrowing->room;
}

/* The part of f that all the item's levels share, which would only cost the sums their digits. */
static double find_constant(const MgItemLevels *item, double room)
{
    double low = INFINITY;
    double high = -INFINITY;
    double most = cheapest(item) + room;
    for (guint32 level = 0; level < item->count; level++) {
        if (item->points[level].g > most)
            continue;
        low = MIN(low, item->points[level].f);
        high = MAX(high, item->points[level].f);
    }
    return low > high - low ? low : -high > high - low ? high : 0;
}

static void list_options(const MgItemLevels *item, double room, double constant, GArray *options)
{
    double least = cheapest(item);
    g_array_set_size(options, 0);
    for (guint32 level = 0; level < item->count; level++) {
        MgPoint point = item->points[level];
        MgOption option = {point.g - least, point.f - constant, level};
        if (option.weight <= room)
            g_array_append_val(options, option);
    }
}

static void clear_staircase(gpointer data)
{
    g_free(((MgStaircase *)data)->points);
}

static MgStaircase *collect(const MgFront *front, MgPoint base, const MgLevels *levels,
                            gboolean is_complete)
{
    MgStaircase *staircase = mg_shared_new(MgStaircase, clear_staircase);
    MgPoint *points = g_new(MgPoint, front->count + 1);
    gsize count = 0;
    for (gsize i = 0; i < front->count; i++) {
        MgPoint point = {base.g + front->states[i].weight, base.f + front->states[i].value};
        /* The states' sums are not compensated. */
        MgPoint noise = {MG_NOISE * front->states[i].weight,
                         MG_NOISE * fabs(front->states[i].value)};
        if (count > 0 && mg_levels_allow_loss(levels, point.f) + noise.f >= points[count - 1].f)
            continue;
        count +=
            count == 0 || point.g > mg_levels_allow_cost(levels, points[count - 1].g) + noise.g;
        points[count - 1] = point;
    }
    *staircase = (MgStaircase){points, count, is_complete};
    return staircase;
}

/* Grows the front over the known levels, in as much room as they leave. */
static MgStaircase *climb(const MgLevels *levels, double start, Narrowing *narrowing, MgJob *job,
                          GError **error)
{
    g_auto(MgGrowth) growth;
    mg_growth_init(&growth, narrow, narrowing);
    g_autoptr(GArray) options = g_array_new(FALSE, FALSE, sizeof(MgOption));
    MgSum fixed = {0};
    for (gsize j = 0; j < levels->n_items && narrowing->room >= 0; j++) {
        if (!mg_job_check(job, error))
            return NULL;
        mg_job_report(job, _("Listing undominated points"), (double)j / (double)levels->n_items);
        double constant = find_constant(&levels->items[j], narrowing->room);
        mg_sum_add(&fixed, constant);
        list_options(&levels->items[j], narrowing->room, constant, options);
        if (options->len == 1)
            mg_sum_add(&fixed, g_array_index(options, MgOption, 0).value);
        else
            mg_growth_add_item(&growth, (const MgOption *)options->data, options->len);
    }
    narrow(&growth.front, FALSE, narrowing);
    if (!mg_job_check(job, error))
        return NULL;
    return collect(&growth.front, (MgPoint){start, mg_sum_get(fixed)}, levels,
                   narrowing->is_complete);
}

MgStaircase *mg_staircase_new(const MgLevels *levels, double budget, MgJob *job, GError **error)
{
    MgSum start = {0};
    for (gsize j = 0; j < levels->n_items; j++)
        mg_sum_add(&start, cheapest(&levels->items[j]));
    Narrowing narrowing = {(mg_levels_allow_cost(levels, budget) - mg_sum_get(start)) *
                               (1 + MG_ROUNDING),
                           MOST_POINTS,
                           0,
                           FREE_WORK,
                           TRUE,
                           job};

    /* Where the levels within the budget are too many to compute, so are the points. */
    g_autoptr(MgLevels) deep = NULL;
    while (!(deep = mg_levels_deepen_while(levels, ends_within, &narrowing, 20L * MOST_POINTS, job,
                                           NULL))) {
        if (!mg_job_check(job, error))
            return NULL;
        double widest = 0;
        for (const MgItemLevels *item = levels->items; item < levels->items + levels->n_items;
             item++)
            if (item->flags & MG_ITEM_OPEN)
                widest = MAX(widest, item->points[item->count - 1].g - cheapest(item));
        narrowing.room = MIN(narrowing.room, 16 * widest) / 4;
        narrowing.is_complete = FALSE;
    }
    for (const MgItemLevels *item = deep->items; item < deep->items + deep->n_items; item++) {
        double known = item->points[item->count - 1].g - cheapest(item);
        if ((item->flags & MG_ITEM_OPEN) && known < narrowing.room) {
            narrowing.room = known;
            narrowing.is_complete = FALSE;
        }
    }
    return climb(deep, mg_sum_get(start), &narrowing, job, error);
}
