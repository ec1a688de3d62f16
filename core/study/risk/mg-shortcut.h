/* Draws without a table or a problem of their own. Where a model in closed form has convex items
 * and only its inputs and prices vary, a draw goes straight into the model. */
#pragma once

#include "solver/mg-goal.h"
#include "study/mg-plan.h"
#include "study/risk/mg-ranges.h"

/* Shared and read-only. */
typedef struct MgShortcut MgShortcut;

/* Returns (transfer full) the shortcut, or NULL if these ranges need the long way. */
MgShortcut *mg_shortcut_new(const MgRanges *ranges);

/* One item in one draw. */
typedef struct {
    double values[MG_MAX_INPUTS];
    double unit_cost;
} MgDrawnItem;

/* FALSE if the item's allowed levels have moved, so that the draw needs the long way. */
gboolean mg_shortcut_draw(const MgShortcut *self, MgPick pick, gsize item, MgDrawnItem *drawn);

/* Writes the loss at `count` values of x from `first`. */
void mg_shortcut_fill(const MgShortcut *self, const MgDrawnItem *drawn, gint64 first, gsize count,
                      double *losses);

/* The item's g at x. */
double mg_shortcut_get_cost(const MgShortcut *self, const MgDrawnItem *drawn, gsize item, gint64 x);

/* Gets each item's x and the totals of the draw's efficient point, given that of the table's own
 * values and a quotient near its critical one. The goal and the totals are the solver's. FALSE if
 * the draw needs the long way. */
gboolean mg_shortcut_solve(const MgShortcut *self, MgPick pick, MgGoal goal, const MgPlan *near,
                           double quotient, gint64 *x, MgPoint *total);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgShortcut, mg_unref)
