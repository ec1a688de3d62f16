/* Many allocations of the same items, each kept as a few changes to an earlier one. The set is
 * filled by whoever made it, and is read-only once shared. */
#pragma once

#include "solver/mg-levels.h"

typedef struct MgAllocations {
    gsize n_items;
    GArray *totals; /* of MgPoint, one for each allocation */

    /* Private. */
    GPtrArray *roots;
    GArray *nodes, *tips;
} MgAllocations;

/* Returns (transfer full) an empty set; release it with mg_unref(). */
MgAllocations *mg_allocations_new(gsize n_items);

/* These two return a node, which is an allocation on the way to one that is kept. `level` is
 * shared memory, of which the set takes its own reference. */
guint32 mg_allocations_start(MgAllocations *set, const guint32 *level);
guint32 mg_allocations_change(MgAllocations *set, guint32 node, guint32 item, guint32 level);

void mg_allocations_keep(MgAllocations *set, guint32 node, MgPoint total);

gsize mg_allocations_count_nodes(const MgAllocations *set);

/* Writes each item's level in that allocation. */
void mg_allocations_get(const MgAllocations *set, gsize allocation, guint32 *level);

/* Returns (transfer full) a copy of `level` in shared memory. */
guint32 *mg_allocation_share(const guint32 *level, gsize n_items);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgAllocations, mg_unref)
