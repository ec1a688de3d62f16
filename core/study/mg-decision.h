/* A decision is what the solver calls an item. It owns one of the problem's items or several,
 * tabulates its levels by their shape, and turns a level back into an x for each of them.
 *
 * Levels know their decisions. Those of a problem's own source have each item apart; those from
 * mg_decisions_join() have some together. So steps, dots and optima count in decisions, and only
 * these functions may take such an index for an item. */
#pragma once

#include "study/mg-plan.h"

/* The levels of a decision that owns several items: the combinations that are allowed. They may
 * have any shape. Shared, and read-only once joined. */
typedef struct {
    gsize n_items;
    guint32 *items; /* rising */
    GArray *levels; /* of guint32: for each combination in turn, each item's own level */
} MgCombinations;

/* Returns (transfer full) no combinations yet of those items; release them with mg_unref(). */
MgCombinations *mg_combinations_new(const guint32 *items, gsize n_items);

/* Adds one, with a level for each item. It need not have been tabulated, only be within bounds. */
void mg_combinations_add(MgCombinations *combinations, const guint32 *levels);

/* Returns (transfer full) levels in which each of `joints`, a list of MgCombinations with no item
 * in common, is one decision that stands where its first item did. `apart` are the problem's own.
 */
MgLevels *mg_decisions_join(const MgProblem *problem, const MgLevels *apart,
                            const GPtrArray *joints, MgJob *job, GError **error);

gboolean mg_decisions_are_joined(const MgLevels *levels);

/* Returns (transfer none) the levels that these were joined from, or else these. */
const MgLevels *mg_decisions_get_apart(const MgLevels *levels);

/* The decision that owns the item. */
gsize mg_decisions_find_owner(const MgLevels *levels, gsize item);

/* Returns (transfer none) the item's own levels, as far as they are known. */
const MgItemLevels *mg_decisions_get_item_levels(const MgLevels *levels, gsize item);

/* An item that was taken as convex and is not, or -1. */
gssize mg_decisions_find_uneven(const MgProblem *problem, const MgLevels *levels);

/* Returns (transfer full) each decision's g and loss in the plan; free them with g_free(). */
MgPoint *mg_decisions_sum_plan(const MgLevels *levels, const MgPlan *plan);

/* Borrows from its levels. */
typedef struct {
    gsize n_items;
    const MgCombinations *combinations; /* NULL for an item by itself */

    /* Private. */
    const MgProblem *problem;
    const MgLevels *levels;
    gsize item;
} MgDecision;

MgDecision mg_decision_get(const MgProblem *problem, const MgLevels *levels, gsize index);

/* The decision's item number `i`, and its x and its point (with the loss) at one of the decision's
 * levels. */
gsize mg_decision_get_item(const MgDecision *decision, gsize i);
gint64 mg_decision_get_x(const MgDecision *decision, guint32 level, gsize i);
MgPoint mg_decision_get_point(const MgDecision *decision, guint32 level, gsize i);

/* The number `i` of an item that the decision owns. */
gsize mg_decision_find_item(const MgDecision *decision, gsize item);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgCombinations, mg_unref)
