#include "solver/mg-levels.h"

#include "base/mg-memory.h"
#include "base/mg-parallel.h"
#include "solver/mg-tolerance.h"

#include <glib/gi18n-lib.h>
#include <stdatomic.h>
#include <string.h>

enum {
    CHUNK_ITEMS = 1024,
    POINTS_PER_CHECK = 1 << 20,
};

/* Leaves room for the differences and sums that the searches form. */
static const double largest_total = 1e300;

/* Over some items, the sums of each one's highest value above 0 and of its lowest below. */
typedef struct {
    MgPoint above, below;
} Extent;

/* The points that one run of items got in one tabulation. It is shared. */
typedef struct {
    MgPoint *points;
    gsize n_added;
    Extent extent;
    gsize endless_item;
    double endless_quotient;
} Block;

typedef struct {
    Block *block;
    GError *error;
} Chunk;

typedef struct {
    MgLevels *levels;
    const guint32 *wanted; /* NULL for the first tabulation */
    double floor;
    const MgLevels *earlier;
    MgJob *job;
    Chunk *chunks;
    atomic_size_t n_points;
} Tabulating;

static void clear_block(gpointer data)
{
    g_free(((Block *)data)->points);
}

static void clear_levels(gpointer data)
{
    MgLevels *levels = data;
    g_free(levels->items);
    g_ptr_array_unref(levels->blocks);
    mg_unref(levels->source);
    mg_unref(levels->first);
}

static MgLevels *new_levels(const MgSource *source, gsize n_items)
{
    MgLevels *levels = mg_shared_new(MgLevels, clear_levels);
    levels->n_items = n_items;
    levels->items = g_new0(MgItemLevels, n_items + 1);
    levels->uneven_item = levels->endless_item = -1;
    levels->source = mg_ref(source);
    levels->blocks = g_ptr_array_new_with_free_func(mg_unref);
    return levels;
}

gboolean mg_levels_refuse(const MgLevels *levels, gssize item, GError **error)
{
    if (item < 0)
        g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                    _("The curve needs more than the limit of 50 million steps. Set a smaller "
                      "budget, or give the items a max.\nOr take larger steps with --step."));
    else
        g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                    _("“%s” goes on gaining past the limit of 50 million steps. Give it a max, or "
                      "set a smaller budget.\nOr take larger steps with --step."),
                    levels->source->name(levels->source, (gsize)item));
    return FALSE;
}

gboolean mg_check_memory(gsize n_steps, gsize size, GError **error)
{
    if (mg_memory_has_room(n_steps * size))
        return TRUE;
    g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                _("There is not enough memory for so many steps. Set a smaller budget, or give the "
                  "items a lower max."));
    return FALSE;
}

static void add_point(MgPoint *sum, MgPoint point)
{
    *sum = (MgPoint){sum->g + point.g, sum->f + point.f};
}

static void add_extent(Extent *sum, const MgPoint *points, gsize count)
{
    MgPoint high = {0, 0};
    MgPoint low = {0, 0};
    for (gsize i = 0; i < count; i++) {
        high = (MgPoint){MAX(high.g, points[i].g), MAX(high.f, points[i].f)};
        low = (MgPoint){MIN(low.g, points[i].g), MIN(low.f, points[i].f)};
    }
    add_point(&sum->above, high);
    add_point(&sum->below, (MgPoint){-low.g, -low.f});
}

/* Deepening sees only the items that grew, so the earlier extent may be the larger. */
static gboolean take_extent(MgLevels *levels, Extent extent, GError **error)
{
    MgPoint above = extent.above;
    MgPoint below = extent.below;
    MgPoint sum = {above.g + below.g, above.f + below.f};
    levels->above = (MgPoint){MAX(levels->above.g, above.g), MAX(levels->above.f, above.f)};
    levels->below = (MgPoint){MAX(levels->below.g, below.g), MAX(levels->below.f, below.f)};
    if (sum.g < largest_total && sum.f < largest_total)
        return TRUE;
    g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                _("The values of %s are so large that their sum would overflow (the limit is "
                  "1e300). Use a larger unit."),
                sum.g < largest_total ? "f" : "g");
    return FALSE;
}

/* Drops what lies beyond the first new step below the floor, and leaves the item open. */
static void trim(MgTabulation *table, const MgItemLevels *known, double floor)
{
    const MgPoint *points = (const MgPoint *)table->points->data;
    for (guint i = known->count; i + 1 < table->points->len; i++) {
        if (points[i].f >= points[i - 1].f || points[i].g <= points[i - 1].g)
            return;
        if (mg_quotient(points[i - 1], points[i]) < floor) {
            g_array_set_size(table->points, i + 1);
            table->flags |= MG_ITEM_OPEN;
            table->far = mg_item_far(known);
            return;
        }
    }
}

static gboolean is_wanted(const Tabulating *work, gsize index)
{
    const MgItemLevels *item = &work->levels->items[index];
    return !work->wanted || ((item->flags & MG_ITEM_OPEN) && work->wanted[index] > item->count);
}

static gboolean count_points(Tabulating *work, gsize added, GError **error)
{
    gsize total = atomic_fetch_add(&work->n_points, added) + added;
    if (total > MG_MAX_STEPS + work->levels->n_items)
        return mg_levels_refuse(work->levels, -1, error);
    /* Growing a block may take twice as much again as it holds. */
    return total / POINTS_PER_CHECK == (total - added) / POINTS_PER_CHECK ||
           mg_check_memory(total + POINTS_PER_CHECK, 3 * sizeof(MgPoint), error);
}

static void compute_block(Tabulating *work, gsize first, gsize end, Block *block, GError **error)
{
    const MgSource *source = work->levels->source;
    g_autoptr(GArray) scratch = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    GArray *points = g_array_sized_new(FALSE, FALSE, sizeof(MgPoint), 4 * (end - first));
    gpointer worker = source->begin ? source->begin(source) : NULL;
    gsize counted = 0;

    for (gsize j = first; j < end && mg_job_check(work->job, error); j++) {
        MgItemLevels *item = &work->levels->items[j];
        if (!is_wanted(work, j))
            continue;
        MgTabulation table = {.points = g_array_set_size(scratch, 0), .job = work->job};
        if (!source->fill(source, worker, j, work->wanted ? work->wanted[j] : 0, &table, error))
            break;
        if (work->floor > 0 && (table.flags & MG_ITEM_CONVEX))
            trim(&table, item, work->floor);
        block->n_added += scratch->len - item->count;
        /* The threads share the count, so they touch it seldom. */
        if (block->n_added - counted > CHUNK_ITEMS) {
            if (!count_points(work, block->n_added - counted, error))
                break;
            counted = block->n_added;
        }
        if (table.far_quotient > block->endless_quotient) {
            block->endless_quotient = table.far_quotient;
            block->endless_item = j;
        }
        add_extent(&block->extent, (const MgPoint *)scratch->data, scratch->len);
        *item = (MgItemLevels){NULL, scratch->len, table.flags | (item->flags & MG_ITEM_UNEVEN)};
        if (table.flags & MG_ITEM_OPEN)
            g_array_append_val(scratch, table.far);
        g_array_append_vals(points, scratch->data, scratch->len);
    }
    if (worker)
        source->end(worker);
    if (!*error)
        count_points(work, block->n_added - counted, error);

    gsize size = points->len * sizeof(MgPoint);
    MgPoint *next = block->points = g_realloc(g_array_free(points, FALSE), size);
    for (gsize j = first; j < end; j++) {
        MgItemLevels *item = &work->levels->items[j];
        if (!item->points && item->count) {
            item->points = next;
            next += item->count + ((item->flags & MG_ITEM_OPEN) != 0);
        }
    }
}

static gsize get_chunk_items(const MgSource *source)
{
    return source->chunk_items ? source->chunk_items : CHUNK_ITEMS;
}

static void tabulate_chunk(gsize index, gpointer data)
{
    Tabulating *work = data;
    const MgSource *source = work->levels->source;
    const MgLevels *earlier = work->earlier;
    Chunk *chunk = &work->chunks[index];
    gsize size = get_chunk_items(source);
    gsize first = index * size;
    gsize end = MIN(first + size, source->n_items);
    mg_job_report(work->job, _("Computing levels"), (double)first / (double)source->n_items);
    if (earlier && end == MIN(first + size, earlier->n_items) &&
        source->agrees(source, earlier->source, first, end)) {
        memcpy(work->levels->items + first, earlier->items + first,
               (end - first) * sizeof(MgItemLevels));
        chunk->block = mg_ref(earlier->blocks->pdata[index]);
        count_points(work, chunk->block->n_added, &chunk->error);
    } else {
        chunk->block = mg_shared_new(Block, clear_block);
        if (count_points(work, 0, &chunk->error))
            compute_block(work, first, end, chunk->block, &chunk->error);
    }
}

/* Takes the work's levels, and gives them back unless it fails. */
static MgLevels *tabulate(Tabulating *work, GError **error)
{
    MgLevels *levels = work->levels;
    gsize n_chunks = mg_count_chunks(levels->n_items, get_chunk_items(levels->source));
    g_autofree Chunk *chunks = work->chunks = g_new0(Chunk, n_chunks + 1);
    work->n_points = levels->n_points;
    mg_parallel_for(n_chunks, tabulate_chunk, work);
    levels->n_points = work->n_points;

    gboolean ok = TRUE;
    Extent extent = {0};
    for (Chunk *chunk = chunks; chunk < chunks + n_chunks; chunk++) {
        g_ptr_array_add(levels->blocks, chunk->block);
        add_point(&extent.above, chunk->block->extent.above);
        add_point(&extent.below, chunk->block->extent.below);
        if (chunk->block->endless_quotient > levels->endless_quotient) {
            levels->endless_quotient = chunk->block->endless_quotient;
            levels->endless_item = (gssize)chunk->block->endless_item;
        }
        if (chunk->error) {
            g_propagate_error(ok ? error : NULL, chunk->error);
            ok = FALSE;
        }
    }
    for (gsize j = 0; j < levels->n_items && levels->uneven_item < 0; j++)
        if (levels->items[j].flags & MG_ITEM_UNEVEN)
            levels->uneven_item = (gssize)j;
    if (ok && take_extent(levels, extent, error))
        return levels;
    mg_unref(levels);
    return NULL;
}

static const MgLevels *first_of(const MgLevels *levels)
{
    return levels->first ? levels->first : levels;
}

/* Only the first tabulation is taken over, so that no result depends on what was asked before. */
MgLevels *mg_levels_renew(const MgSource *source, const MgLevels *earlier, MgJob *job,
                          GError **error)
{
    Tabulating work = {new_levels(source, source->n_items), .job = job};
    if (earlier && earlier->source && source->agrees && source->agrees == earlier->source->agrees &&
        source->chunk_items == earlier->source->chunk_items)
        work.earlier = first_of(earlier);
    return tabulate(&work, error);
}

MgLevels *mg_levels_new(const MgSource *source, MgJob *job, GError **error)
{
    return mg_levels_renew(source, NULL, job, error);
}

MgLevels *mg_levels_new_from_arrays(gsize n_items, const guint32 *counts, const MgPoint *points,
                                    GError **error)
{
    g_autoptr(MgLevels) levels = new_levels(NULL, n_items);
    for (gsize j = 0; j < n_items; j++) {
        g_return_val_if_fail(counts[j] > 0, NULL);
        levels->n_points += counts[j];
    }
    if (levels->n_points > MG_MAX_STEPS + n_items && !mg_levels_refuse(levels, -1, error))
        return NULL;

    Block *block = mg_shared_new(Block, clear_block);
    g_ptr_array_add(levels->blocks, block);
    const MgPoint *next = block->points = g_memdup2(points, levels->n_points * sizeof(MgPoint));
    Extent extent = {0};
    for (gsize j = 0; j < n_items; next += counts[j++]) {
        levels->items[j] = (MgItemLevels){next, counts[j], 0};
        add_extent(&extent, next, counts[j]);
    }
    return take_extent(levels, extent, error) ? g_steal_pointer(&levels) : NULL;
}

MgLevels *mg_levels_deepen(const MgLevels *levels, const guint32 *wanted, double floor, MgJob *job,
                           GError **error)
{
    if (!levels->source)
        return mg_ref(levels);
    MgLevels *deeper = new_levels(levels->source, levels->n_items);
    memcpy(deeper->items, levels->items, levels->n_items * sizeof(MgItemLevels));
    deeper->n_points = levels->n_points;
    deeper->above = levels->above;
    deeper->below = levels->below;
    deeper->endless_item = levels->endless_item;
    deeper->endless_quotient = levels->endless_quotient;
    for (guint i = 0; i < levels->blocks->len; i++)
        g_ptr_array_add(deeper->blocks, mg_ref(levels->blocks->pdata[i]));
    deeper->first = mg_ref(first_of(levels));
    return tabulate(&(Tabulating){deeper, wanted, floor, .job = job}, error);
}

MgLevels *mg_levels_deepen_while(const MgLevels *levels, MgShallowFunc is_shallow, gpointer data,
                                 gsize max_added, MgJob *job, GError **error)
{
    g_autofree guint32 *wanted = g_new(guint32, levels->n_items + 1);
    MgLevels *deep = mg_ref(levels);
    for (gsize added = 0; deep;) {
        gsize before = added;
        for (gsize j = 0; j < deep->n_items; j++) {
            const MgItemLevels *item = &deep->items[j];
            gboolean grows = (item->flags & MG_ITEM_OPEN) && is_shallow(item, j, data);
            wanted[j] = grows ? 2 * item->count : 0;
            added += wanted[j] / 2;
        }
        if (added == before)
            break;
        g_autoptr(MgLevels) shallow = g_steal_pointer(&deep);
        if (added <= max_added || mg_levels_refuse(levels, -1, error))
            deep = mg_levels_deepen(shallow, wanted, 0, job, error);
    }
    return deep;
}

MgPoint mg_levels_total(const MgLevels *levels, const guint32 *level)
{
    MgSum g = {0};
    MgSum f = {0};
    for (gsize j = 0; j < levels->n_items; j++) {
        mg_sum_add(&g, levels->items[j].points[level[j]].g);
        mg_sum_add(&f, levels->items[j].points[level[j]].f);
    }
    return (MgPoint){mg_sum_get(g), mg_sum_get(f)};
}

MgOutlook mg_levels_outlook(const MgLevels *levels)
{
    MgOutlook outlook = {0};
    MgSum far_f = {0};
    for (const MgItemLevels *item = levels->items; item < levels->items + levels->n_items; item++) {
        MgPoint start = item->points[0];
        MgPoint best = start;
        for (const MgPoint *point = item->points; point < item->points + item->count; point++) {
            if (point->g < start.g || (point->g == start.g && point->f < start.f))
                start = *point;
            if (point->f < best.f)
                best = *point;
        }
        MgPoint far = item->flags & MG_ITEM_OPEN ? mg_item_far(item) : best;
        add_point(&outlook.start, start);
        add_point(&outlook.known, best);
        outlook.far.g += far.g;
        mg_sum_add(&far_f, far.f);
    }
    outlook.far.f = mg_sum_get(far_f);
    return outlook;
}
