#include "solver/mg-step-limit-private.h"
#include "solver/mg-tolerance.h"

/* Some of each item's levels, further apart the higher they are. */
typedef struct {
    GArray *counts; /* of guint32 */
    GArray *points; /* of MgPoint */
    gboolean ends_when_faded;
    GArray *below; /* of guint32: for each point, the level of the one before it */
} Sketch;

static void sketch_item(Sketch *sketch, const MgLevels *levels, gsize index, gpointer worker)
{
    const MgItemLevels *item = &levels->items[index];
    gboolean is_convex = (item->flags & MG_ITEM_CONVEX) != 0;
    guint32 count = 0;
    for (guint32 level = 0, below = 0; below <= MG_MAX_STEPS; count++) {
        MgPoint point = item->points[MIN(level, item->count - 1)];
        if (level >= item->count &&
            !((item->flags & MG_ITEM_OPEN) &&
              levels->source->probe(levels->source, worker, index, level, item->points[0], &point)))
            break;
        if (sketch->ends_when_faded && count > 0 && mg_has_faded(item->points[0].f, point.f))
            break;
        g_array_append_val(sketch->points, point);
        g_array_append_val(sketch->below, below);
        below = is_convex ? level : 0;
        level += is_convex ? level / 8 + 1 : 1;
    }
    g_array_append_val(sketch->counts, count);
}

/* Returns about how many steps lead to the reach, rather too few than too many. */
static gsize count_steps(const Sketch *sketch, MgReach reach, double *floor, MgJob *job)
{
    const guint32 *counts = (const guint32 *)sketch->counts->data;
    g_autoptr(MgLevels) levels = mg_levels_new_from_arrays(
        sketch->counts->len, counts, (const MgPoint *)sketch->points->data, NULL);
    g_autoptr(MgCurve) curve = levels ? mg_curve_new(levels, reach, job, NULL) : NULL;
    if (!curve)
        return 0;
    gsize last = MIN(mg_curve_find_reach(curve, reach), curve->n_steps);
    g_autofree guint32 *level = mg_curve_allocate(curve, last);
    *floor = last < curve->n_steps ? curve->steps[last].quotient / 2 : 0;
    gsize steps = 0;
    for (gsize j = 0, first = 0; j < levels->n_items; first += counts[j++])
        steps += g_array_index(sketch->below, guint32, first + level[j]);
    return steps;
}

gboolean mg_step_limit_check(const MgLevels *levels, MgReach reach, double *floor, MgJob *job,
                             GError **error)
{
    const MgSource *source = levels->source;
    if (!source->probe)
        return TRUE;
    g_autoptr(GArray) counts = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    g_autoptr(GArray) below = g_array_new(FALSE, FALSE, sizeof(guint32));
    Sketch sketch = {counts, points, reach.g == INFINITY, below};
    gpointer worker = source->begin ? source->begin(source) : NULL;
    for (gsize j = 0; j < levels->n_items && mg_job_check(job, NULL); j++)
        sketch_item(&sketch, levels, j, worker);
    if (worker)
        source->end(worker);
    gsize steps = mg_job_check(job, NULL) ? count_steps(&sketch, reach, floor, job) : 0;
    if (steps > MG_MAX_STEPS)
        return mg_levels_refuse(levels, levels->endless_item, error);
    return mg_job_check(job, error) && mg_check_memory(steps, 3 * sizeof(MgStep), error);
}
