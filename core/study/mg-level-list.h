/* One item's allowed levels with their quotients, for a table of them. Shared and read-only. */
#pragma once

#include "solver/mg-hull.h"
#include "study/mg-result.h"

typedef struct {
    gint64 x;
    MgPoint point; /* f in the user's sign */
    MgLevelRole role;
    /* Of the steps to and from this level along the item's hull; NaN where there is none. */
    double quotient_in, quotient_out;
    gint64 next_x;
} MgLevelEntry;

typedef struct {
    MgProblem *problem;
    gsize item;
    gboolean is_open; /* it has more levels than these */
    gsize n_entries;
    MgLevelEntry *entries; /* by rising x */
} MgLevelList;

/* Returns (transfer full) the levels, to `ahead` past level `x` if there are so many, or NULL if a
 * fault keeps them from being computed. Faults of other items do not. */
MgLevelList *mg_level_list_new(const MgProblem *problem, gsize item, gint64 x, int ahead);

/* Returns (transfer none) the entry of level `x`, or NULL. */
const MgLevelEntry *mg_level_list_find(const MgLevelList *level_list, gint64 x);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgLevelList, mg_unref)
