/* What the solver works on: for each item, the cost g and the loss f at each of its levels. The
 * solver counts an item's levels from 0 and always minimises. Levels are shared and read-only. */
#pragma once

#include "base/mg-job.h"

typedef struct {
    double g, f;
} MgPoint;

typedef enum {
    /* Taken as convex with rising g: every level that gains is a step. */
    MG_ITEM_CONVEX = 1 << 0,
    /* More levels can be computed. The last known one gains, and is a corner of the whole hull. */
    MG_ITEM_OPEN = 1 << 1,
    MG_ITEM_UNBOUNDED = 1 << 2, /* it has no max */
    MG_ITEM_UNEVEN = 1 << 3,    /* taken as convex and found not to be, so nothing can be proved */
    MG_ITEM_CURVED_COST = 1 << 4, /* its unknown steps may cost other than its known ones */
} MgItemFlags;

typedef struct {
    const MgPoint *points;
    guint32 count; /* at least 1 */
    guint32 flags; /* MgItemFlags */
} MgItemLevels;

/* One item's levels, as a source hands them over. */
typedef struct {
    GArray *points; /* of MgPoint; arrives empty */
    guint32 flags;
    /* For an open item: its last level, or as far as it can be followed. f may be NaN. */
    MgPoint far;
    double far_quotient; /* above 0 if it still gains at the limit of MG_MAX_STEPS levels */
    const MgJob *job;    /* for a source that may take long over one item */
} MgTabulation;

/* Computes levels on demand. It is the start of a shared value, and is used from many threads. */
typedef struct MgSource MgSource;
struct MgSource {
    gsize n_items;
    /* Optional: make and free what one thread needs. */
    gpointer (*begin)(const MgSource *source);
    GDestroyNotify end;
    /* Gives at least `wanted` levels, or all there are; with 0, as many as usually matter. */
    gboolean (*fill)(const MgSource *source, gpointer worker, gsize item, gsize wanted,
                     MgTabulation *out, GError **error);
    const char *(*name)(const MgSource *source, gsize item);
    /* Optional: one level of an open item whose level 0 is `first`. FALSE if it ends before. */
    gboolean (*probe)(const MgSource *source, gpointer worker, gsize item, gsize level,
                      MgPoint first, MgPoint *point);
    /* Optional: whether the items from `first` up to `end` have the same levels in both. */
    gboolean (*agrees)(const MgSource *source, const MgSource *other, gsize first, gsize end);
    /* Optional: how many items are computed, and kept through an edit, together. */
    gsize chunk_items;
};

typedef struct MgLevels MgLevels;
struct MgLevels {
    gsize n_items;
    MgItemLevels *items;
    gsize n_points;
    gssize uneven_item; /* the first that is flagged so, or -1 */
    /* The item that gains most at the limit of steps, or -1 if every item ends before it. */
    gssize endless_item;
    double endless_quotient;

    /* Private. */
    MgSource *source;
    GPtrArray *blocks;
    MgLevels *first;      /* what these were deepened from, or NULL */
    MgPoint above, below; /* how large the positive and the negative terms of a total can be */
};

/* Each returns (transfer full) levels; release them with mg_unref(). */
MgLevels *mg_levels_new(const MgSource *source, MgJob *job, GError **error);

/* Gives the same as mg_levels_new(), but takes what it can from `earlier` (optional). */
MgLevels *mg_levels_renew(const MgSource *source, const MgLevels *earlier, MgJob *job,
                          GError **error);

/* Copies `points`, where item j has the next counts[j] of them, finite and in any order. */
MgLevels *mg_levels_new_from_arrays(gsize n_items, const guint32 *counts, const MgPoint *points,
                                    GError **error);

/* Gives each open item j at least wanted[j] levels, but stops after its first step whose quotient
 * is below `floor`. */
MgLevels *mg_levels_deepen(const MgLevels *levels, const guint32 *wanted, double floor, MgJob *job,
                           GError **error);

typedef gboolean (*MgShallowFunc)(const MgItemLevels *item, gsize index, gpointer data);

/* Deepens open items for as long as `is_shallow` says so. Fails with MG_ERROR_LIMIT rather than add
 * more than `max_added` levels. */
MgLevels *mg_levels_deepen_while(const MgLevels *levels, MgShallowFunc is_shallow, gpointer data,
                                 gsize max_added, MgJob *job, GError **error);

/* The totals of the allocation that has item j at level[j]. */
MgPoint mg_levels_total(const MgLevels *levels, const guint32 *level);

typedef struct {
    MgPoint start; /* the cheapest allocation */
    MgPoint known; /* the best allocation of the known levels */
    MgPoint far;   /* about where the whole curve ends; f is NaN if that is not known */
} MgOutlook;

/* What can be said of the curve without building it. */
MgOutlook mg_levels_outlook(const MgLevels *levels);

/* Sets MG_ERROR_LIMIT about the number of steps, blaming `item` unless it is -1. Returns FALSE. */
gboolean mg_levels_refuse(const MgLevels *levels, gssize item, GError **error);

/* Fails with MG_ERROR_LIMIT unless there is memory for so many steps of `size` bytes. */
gboolean mg_check_memory(gsize n_steps, gsize size, GError **error);

/* The `far` point of an open item. */
static inline MgPoint mg_item_far(const MgItemLevels *item)
{
    return item->points[item->count];
}

/* −Δf/Δg between two points, the second dearer and better. */
static inline double mg_quotient(MgPoint from, MgPoint to)
{
    double quotient = (from.f - to.f) / (to.g - from.g);
    return CLAMP(quotient, G_MINDOUBLE, G_MAXDOUBLE);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgLevels, mg_unref)
