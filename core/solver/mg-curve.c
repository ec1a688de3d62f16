/* Builds the curve: deepens open items until the known steps are right as far as the reach, then
 * ranks and sums them. */
#include "base/mg-memory.h"
#include "solver/mg-step-histogram-private.h"
#include "solver/mg-step-limit-private.h"

#include <glib/gi18n-lib.h>

enum {
    LOOK_AHEAD = 16,
    /* Checking the limit pays before long items with this many levels in all are made longer. It
     * takes dozens of levels of each, one at a time, so shorter items must be many more. */
    LONG_ITEM = 32,
    MANY_LEVELS = 500000,
    LEVELS_PER_SKETCH = 256,
};

/* Open items whose last known step ranks before this place need more levels. */
typedef struct {
    double quotient;
    gsize item;
} Cutoff;

static void clear_curve(gpointer data)
{
    MgCurve *curve = data;
    mg_unref(curve->levels);
    g_free(curve->start);
    g_free(curve->steps);
    g_free(curve->points);
}

/* Adds and takes away whole values, not their rounded difference, so the tail keeps its digits. */
static void sum_steps(MgCurve *curve, MgSum g, MgSum f)
{
    const MgItemLevels *items = curve->levels->items;
    const MgStep *end = curve->steps + curve->n_steps;
    MgPoint *total = curve->points = mg_alloc_large((curve->n_steps + 1) * sizeof(MgPoint));
    *total++ = (MgPoint){mg_sum_get(g), mg_sum_get(f)};
    for (const MgStep *step = curve->steps; step < end; step++) {
        if (end - step > 8L * LOOK_AHEAD) {
            __builtin_prefetch(&step[8L * LOOK_AHEAD]);
            __builtin_prefetch(&items[step[2L * LOOK_AHEAD].item]);
            __builtin_prefetch(&items[step[LOOK_AHEAD].item].points[step[LOOK_AHEAD].from]);
            __builtin_prefetch(&items[step[LOOK_AHEAD].item].points[step[LOOK_AHEAD].to]);
        }
        const MgPoint *points = items[step->item].points;
        mg_sum_add(&g, -points[step->from].g);
        mg_sum_add(&g, points[step->to].g);
        mg_sum_add(&f, -points[step->from].f);
        mg_sum_add(&f, points[step->to].f);
        *total++ = (MgPoint){mg_sum_get(g), mg_sum_get(f)};
    }
}

/* The curve ends where an unknown step might belong. `cutoff` moves up to the step that would get
 * to the reach if there were none. */
static MgCurve *build(MgStepHistogram *histogram, MgReach reach, Cutoff *cutoff)
{
    MgCurve *curve = mg_shared_new(MgCurve, clear_curve);
    curve->levels = mg_ref(histogram->levels);
    curve->start = g_steal_pointer(&histogram->start);
    curve->has_equal_steps = histogram->has_equal_steps;
    curve->steps = mg_step_histogram_rank(histogram, cutoff->quotient, &curve->n_steps);
    curve->is_complete = curve->n_steps == histogram->n_steps && histogram->open_quotient == 0;
    sum_steps(curve, histogram->start_g, histogram->start_f);

    gsize needed = mg_curve_find_reach(curve, reach);
    if (needed < curve->n_steps)
        *cutoff = (Cutoff){curve->steps[needed].quotient, curve->steps[needed].item};
    gsize sure = mg_curve_count_above(curve, histogram->open_quotient * (1 + 2 * MG_TIE));
    for (gsize k = sure; k < curve->n_steps; k++)
        if (curve->steps[k].is_last_known)
            curve->n_steps = k + 1;
    return curve;
}

static gboolean ranks_before(const MgItemLevels *item, gsize index, Cutoff cutoff)
{
    const MgPoint *last = &item->points[item->count - 1];
    double quotient = mg_quotient(last[-1], last[0]);
    return mg_is_tied(quotient, cutoff.quotient) ? index <= cutoff.item
                                                 : quotient > cutoff.quotient;
}

/* Returns (transfer full) deeper levels, or the same if no item ranks before the cutoff. */
static MgLevels *deepen(const MgLevels *levels, Cutoff cutoff, MgJob *job, GError **error)
{
    g_autofree guint32 *wanted = g_new0(guint32, levels->n_items + 1);
    double growing = 0;
    for (gsize j = 0; j < levels->n_items; j++) {
        const MgItemLevels *item = &levels->items[j];
        if ((item->flags & MG_ITEM_OPEN) && ranks_before(item, j, cutoff))
            growing += wanted[j] = item->count;
    }
    if (growing == 0)
        return mg_ref(levels);

    double room = MG_MAX_STEPS - (double)(levels->n_points - levels->n_items);
    double growth = MIN(3, room / growing);
    if (growth < 0.01 && !mg_levels_refuse(levels, levels->endless_item, error))
        return NULL;
    for (gsize j = 0; j < levels->n_items; j++)
        wanted[j] += (guint32)ceil(wanted[j] * growth * 0.99);
    return mg_levels_deepen(levels, wanted, cutoff.quotient * (1 - 2 * MG_TIE), job, error);
}

/* Whether an endless item would use up the limit of steps before the curve got to the reach. */
static gboolean is_out_of_reach(const MgLevels *levels, MgReach reach)
{
    if (levels->endless_item < 0)
        return FALSE;
    MgPoint far = mg_levels_outlook(levels).far;
    return reach.quotient < levels->endless_quotient || reach.f < far.f || reach.g >= far.g;
}

static gboolean needs_limit_check(const MgLevels *levels)
{
    gsize count = 0;
    gsize n_long = 0;
    for (const MgItemLevels *item = levels->items; item < levels->items + levels->n_items; item++) {
        if ((item->flags & MG_ITEM_OPEN) && item->count > LONG_ITEM) {
            count += item->count;
            n_long++;
        }
    }
    return count > MAX(MANY_LEVELS, levels->n_points / 4) &&
           count > MIN(n_long * LEVELS_PER_SKETCH, MG_MAX_STEPS / 10);
}

MgCurve *mg_curve_new(const MgLevels *levels, MgReach reach, MgJob *job, GError **error)
{
    if (is_out_of_reach(levels, reach) && !mg_levels_refuse(levels, levels->endless_item, error))
        return NULL;
    g_autoptr(MgLevels) deep = mg_ref(levels);
    gboolean is_near = FALSE;
    gboolean is_stuck = FALSE;
    gboolean has_checked_limit = FALSE;
    double likely_floor = 0;
    while (deep && mg_job_check(job, error)) {
        mg_job_report(job, _("Ranking steps"), -1);
        g_auto(MgStepHistogram) histogram = {0};
        mg_step_histogram_init(&histogram, deep);
        Cutoff cutoff = {0, G_MAXSIZE};
        gboolean reached =
            !is_stuck && mg_step_histogram_find_floor(&histogram, reach, &cutoff.quotient);
        gboolean is_deep =
            histogram.open_quotient == 0 || histogram.open_quotient < cutoff.quotient;
        if (is_deep || (reached && is_near)) {
            /* Sorting may take two more copies of the steps. */
            if (!mg_check_memory(histogram.n_steps, 3 * sizeof(MgStep), error))
                return NULL;
            g_autoptr(MgCurve) curve = build(&histogram, reach, &cutoff);
            if (mg_curve_covers(curve, reach))
                return g_steal_pointer(&curve);
        }
        if (!has_checked_limit && needs_limit_check(deep)) {
            if (!mg_step_limit_check(deep, reach, &likely_floor, job, error))
                return NULL;
            has_checked_limit = TRUE;
        }
        likely_floor = is_stuck ? 0 : likely_floor;
        if (cutoff.quotient < likely_floor)
            cutoff = (Cutoff){likely_floor, G_MAXSIZE};
        g_autoptr(MgLevels) shallow = deep;
        deep = deepen(shallow, cutoff, job, error);
        is_near = reached;
        is_stuck = deep == shallow;
    }
    return NULL;
}
