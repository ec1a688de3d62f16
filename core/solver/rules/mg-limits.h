/* Rules as the solver takes them: each says that what some items use adds up to at most a value.
 * A minimum has its signs turned, and a link counts which of its two items are above level 0. */
#pragma once

#include "base/mg-decimal.h"
#include "solver/mg-allowance.h"

typedef struct {
    const guint32 *items; /* none of them twice */
    gsize n_items;
} MgLimit;

/* It is the start of a shared value, and is used from many threads. What each limit allows is kept
 * apart, in an array called `most`, where INFINITY leaves a limit out. */
typedef struct MgLimits MgLimits;
struct MgLimits {
    MgLevels *levels;
    gsize count;
    const MgLimit *limits;
    /* Past an item's known levels, this is linear in the level or in g. */
    double (*use)(const MgLimits *limits, gsize limit, gsize item, guint32 level, MgPoint point);
    /* Optional, as is the next: how many levels the item may take, whether they gain or not. */
    guint32 (*count_levels)(const MgLimits *limits, gsize item);
    /* Computes levels from `first` on with a worker of the levels' source. Returns how many of the
     * `count` have a value. */
    guint32 (*compute)(const MgLimits *limits, gpointer worker, gsize item, guint32 first,
                       guint32 count, MgPoint *points);
};

/* A sum, and the size of its terms. Start from {0}. */
typedef struct {
    MgSum sum;
    double size;
} MgUse;

static inline void mg_use_add(MgUse *use, double term)
{
    mg_sum_add(&use->sum, term);
    use->size += fabs(term);
}

/* Only the rounding of the terms is forgiven. */
static inline gboolean mg_use_fits(MgUse use, double most)
{
    return mg_sum_get(use.sum) <= most + MG_ROUNDING * use.size;
}

/* The sum, without the rounding that terms which cancel leave in it. */
static inline double mg_use_get(MgUse use)
{
    double sum = mg_sum_get(use.sum);
    return use.size > 2 * fabs(sum) ? mg_decimal_tidy(sum, use.size) : sum;
}
