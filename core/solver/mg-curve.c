/* Builds the curve: deepens open items until the known steps are right as far as the reach, then
 * ranks and sums them. */
#include "base/mg-memory.h"
#include "solver/mg-curve-private.h"
#include "solver/mg-hull.h"
#include "solver/mg-step-histogram-private.h"
#include "solver/mg-step-limit-private.h"

#include <glib/gi18n-lib.h>

enum {
    LOOK_AHEAD = 16,
    VERY_LONG_ITEM = 4096,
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
    gboolean spares_faded; /* but not those whose f has faded */
} Cutoff;

static void clear_curve(gpointer data)
{
    MgCurve *curve = data;
    mg_unref(curve->levels);
    g_free(curve->start);
    g_free(curve->steps);
    g_free(curve->points);
}

MgCurve *mg_curve_new_empty(const MgLevels *levels)
{
    MgCurve *curve = mg_shared_new(MgCurve, clear_curve);
    curve->levels = mg_ref(levels);
    return curve;
}

/* Sums the losses at point `k` afresh. `level` is at point `*at`, and follows. */
static MgSum sum_losses(const MgCurve *curve, guint32 *level, gsize *at, gsize k)
{
    for (; *at < k; ++*at)
        level[curve->steps[*at].item] = curve->steps[*at].to;
    MgSum f = {0};
    for (gsize j = 0; j < curve->levels->n_items; j++)
        mg_sum_add(&f, curve->levels->items[j].points[level[j]].f);
    return f;
}

/* Even a compensated sum keeps no digits of a total that has fallen to 1e-30 of what it was. */
static void mend_tail(MgCurve *curve)
{
    const MgItemLevels *items = curve->levels->items;
    double size = curve->points[0].f;
    if (curve->levels->below.f > 0 || !(curve->points[curve->n_steps].f < MG_FADED * size))
        return;
    g_autofree guint32 *level = mg_curve_allocate(curve, 0);
    gsize at = 0;
    MgSum f = {0};
    for (gsize k = 1; k <= curve->n_steps; k++) {
        const MgStep *step = &curve->steps[k - 1];
        if (at > 0) {
            mg_sum_add(&f, -items[step->item].points[step->from].f);
            mg_sum_add(&f, items[step->item].points[step->to].f);
            curve->points[k].f = mg_sum_get(f);
        }
        if (curve->points[k].f < MG_FADED * size) {
            f = sum_losses(curve, level, &at, k);
            curve->points[k].f = size = mg_sum_get(f);
        }
    }
}

/* Adds and takes away whole values, not their rounded difference, so the tail keeps its digits. */
void mg_curve_sum(MgCurve *curve, MgSum g, MgSum f)
{
    const MgItemLevels *items = curve->levels->items;
    const MgStep *end = curve->steps + curve->n_steps;
    g_free(curve->points);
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
    mend_tail(curve);
}

/* The curve ends where an unknown step might belong. `cutoff` moves up to the step that would get
 * to the reach if there were none. */
static MgCurve *build(MgStepHistogram *histogram, MgReach reach, Cutoff *cutoff)
{
    MgCurve *curve = mg_curve_new_empty(histogram->levels);
    curve->start = g_steal_pointer(&histogram->start);
    curve->has_equal_steps = mg_levels_have_equal_steps(curve->levels);
    curve->steps = mg_step_histogram_rank(histogram, cutoff->quotient, &curve->n_steps);
    curve->is_complete = curve->n_steps == histogram->n_steps && histogram->open_quotient == 0;
    mg_curve_sum(curve, histogram->start_g, histogram->start_f);

    gsize needed = mg_curve_find_reach(curve, reach);
    if (needed < curve->n_steps)
        *cutoff = (Cutoff){curve->steps[needed].quotient, curve->steps[needed].item};
    gsize sure = mg_curve_count_above(curve, histogram->open_quotient * (1 + 2 * MG_TIE));
    for (gsize k = sure; k < curve->n_steps; k++)
        if (curve->steps[k].is_last_known)
            curve->n_steps = k + 1;
    return curve;
}

/* The first level at which the item's f has faded, or its count if there is none. */
static guint32 find_fading(const MgItemLevels *item)
{
    const MgPoint *points = item->points;
    guint32 level = item->count;
    if (!(item->flags & (MG_ITEM_CONVEX | MG_ITEM_CURVED_COST)) ||
        ((item->flags & MG_ITEM_OPEN) && mg_item_far(item).f < 0))
        return level;
    while (level > 1 && mg_has_faded(points[0].f, points[level - 1].f))
        level--;
    return level;
}

static gboolean ranks_before(const MgItemLevels *item, gsize index, Cutoff cutoff)
{
    if (cutoff.spares_faded && find_fading(item) < item->count)
        return FALSE;
    const MgPoint *last = &item->points[item->count - 1];
    double quotient = mg_quotient(last[-1], last[0]);
    return mg_is_tied(quotient, cutoff.quotient) ? index <= cutoff.item
                                                 : quotient > cutoff.quotient;
}

/* A few more than the further levels that `money` would buy of this item alone. */
static double count_affordable(const MgItemLevels *item, double money)
{
    const MgPoint *last = &item->points[item->count - 1];
    double left = money - (last->g - item->points[0].g);
    return left < 0 || (item->flags & MG_ITEM_CURVED_COST) ? INFINITY
                                                           : left / (last->g - last[-1].g) + 3;
}

/* Returns (transfer full) deeper levels, or the same if no item ranks before the cutoff. */
static MgLevels *deepen(const MgLevels *levels, Cutoff cutoff, double money, MgJob *job,
                        GError **error)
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
        if (wanted[j])
            wanted[j] += (guint32)ceil(
                fmin(wanted[j] * growth * 0.99, count_affordable(&levels->items[j], money)));
    return mg_levels_deepen(levels, wanted, cutoff.quotient * (1 - 2 * MG_TIE), job, error);
}

MgLevels *mg_levels_deepen_toward(const MgLevels *levels, double quotient, MgJob *job,
                                  GError **error)
{
    return deepen(levels, (Cutoff){quotient, G_MAXSIZE}, INFINITY, job, error);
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

static MgCurve *follow(const MgLevels *levels, MgReach reach, MgJob *job, GError **error)
{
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
        /* Another round of deepening costs long items more than a ranking that may be in vain. */
        is_near |= deep->n_points / VERY_LONG_ITEM > deep->n_items;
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
        gboolean is_budget = reach.f == INFINITY && reach.quotient == INFINITY;
        deep = deepen(shallow, cutoff,
                      is_budget ? reach.g - mg_sum_get(histogram.start_g) : INFINITY, job, error);
        is_near = reached;
        is_stuck = deep == shallow;
    }
    return NULL;
}

/* Returns (transfer full) levels in which every item has ended or faded. */
static MgLevels *deepen_until_faded(const MgLevels *levels, MgJob *job, GError **error)
{
    MgLevels *deep = mg_ref(levels);
    gboolean has_checked_limit = FALSE;
    for (;;) {
        g_autoptr(MgLevels) shallow = deep;
        double floor = 0;
        if (!has_checked_limit && needs_limit_check(shallow)) {
            if (!mg_step_limit_check(shallow, MG_REACH_END, &floor, job, error))
                return NULL;
            has_checked_limit = TRUE;
        }
        deep = deepen(shallow, (Cutoff){0, G_MAXSIZE, TRUE}, INFINITY, job, error);
        if (!deep || deep == shallow)
            return deep;
    }
}

/* The quotient of the last step that an item takes before it ends or fades; 0 if none fades. */
static double find_last_quotient(const MgLevels *levels)
{
    const MgItemLevels *end = levels->items + levels->n_items;
    const MgItemLevels *item = levels->items;
    while (item < end && find_fading(item) == item->count)
        item++;
    if (item == end)
        return 0;
    g_auto(MgHull) hull = {0};
    double last = INFINITY;
    for (item = levels->items; item < end; item++) {
        MgItemLevels shown = {item->points, MIN(find_fading(item) + 1, item->count), item->flags};
        mg_hull_build(&hull, &shown);
        last = MIN(last, hull.corners[hull.n_corners - 1].quotient);
    }
    return last;
}

/* Items that have faded go on in their turn while others have not, so every point is efficient. */
static MgCurve *follow_whole(const MgLevels *levels, MgReach reach, MgJob *job, GError **error)
{
    g_autoptr(MgLevels) deep = deepen_until_faded(levels, job, error);
    if (!deep)
        return NULL;
    double last = find_last_quotient(deep) * (1 - 2 * MG_TIE);
    MgReach cut = {-INFINITY, reach.f, MIN(reach.quotient, last)};
    MgCurve *curve = follow(deep, cut, job, error);
    if (!curve || last == 0)
        return curve;
    gsize n_steps = mg_curve_count_above(curve, last);
    if (reach.f < INFINITY || reach.quotient < INFINITY)
        n_steps = MAX(n_steps, mg_curve_find_reach(curve, cut) + 1);
    curve->is_cut = !curve->is_complete || n_steps < curve->n_steps;
    curve->is_complete = TRUE;
    curve->n_steps = MIN(curve->n_steps, n_steps);
    return curve;
}

MgCurve *mg_curve_new(const MgLevels *levels, MgReach reach, MgJob *job, GError **error)
{
    if (is_out_of_reach(levels, reach) && !mg_levels_refuse(levels, levels->endless_item, error))
        return NULL;
    return (reach.g == INFINITY ? follow_whole : follow)(levels, reach, job, error);
}
