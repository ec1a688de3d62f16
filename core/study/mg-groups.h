/* Spending by group, or by item where there are no groups. */
#pragma once

#include "solver/mg-curve.h"
#include "study/mg-plan.h"

typedef struct {
    MgProblem *problem;
    gboolean are_items; /* there is no group column, so each item is its own */
    gsize n_groups;     /* in the order of their first items */
    const char **names; /* "" for the items that name no group */
    guint32 *group_of;  /* for each item */
} MgGroups;

typedef struct {
    guint32 group;
    gsize n_items;
    gint64 units; /* the sum of x */
    MgPoint total;
} MgSubtotal;

/* Returns (transfer full) the groups; release them with mg_unref(). */
MgGroups *mg_groups_new(const MgProblem *problem, gboolean by_item);

/* Returns (transfer full) a subtotal for each group of a plan for the same items; g_free() it. */
MgSubtotal *mg_groups_sum(const MgGroups *groups, const MgPlan *plan);

/* Writes the `most` dearest of the subtotals, dearest first, and returns how many there are. */
gsize mg_groups_find_dearest(const MgGroups *groups, const MgSubtotal *subtotals, gsize most,
                             guint32 *dearest);

enum {
    MG_MIX_BANDS = 7, /* the dearest groups; one more band holds the rest */
    MG_MIX_COLUMNS = 240,
};

/* How spending is shared out along the curve. */
typedef struct {
    MgGroups *groups;
    gsize n_bands; /* with the rest, if there is any */
    guint32 group[MG_MIX_BANDS];
    double g_low, g_high;
    double spent[MG_MIX_COLUMNS + 1][MG_MIX_BANDS + 1]; /* at evenly spaced budgets */
} MgMix;

/* Returns (transfer full) the mix; release it with mg_unref(). */
MgMix *mg_mix_new(const MgGroups *groups, const MgCurve *curve, double g_low, double g_high);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgGroups, mg_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgMix, mg_unref)
