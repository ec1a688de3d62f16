/* The point cloud M: every allocation up to some cost, or a seeded sample where they are too many.
 * Each dot is a real allocation. A cloud is shared and read-only. */
#pragma once

#include "solver/mg-curve.h"

#define MG_MOST_LISTED 200000

typedef struct MgRecipe MgRecipe;

typedef struct {
    MgPoint *dots;
    gsize n_dots;
    gboolean is_sample;
    double g_high;
    MgLevels *levels; /* what mg_cloud_allocate() counts in */

    /* Private. */
    MgCurve *curve;
    MgRecipe *recipes;
    gsize *anchors;
    guint32 *by_cost, *lower_link, *upper_link;
    GArray *roof, *tail;
    struct MgAllocations *allocations; /* in place of the recipes, for a curve with a frontier */
} MgCloud;

/* Returns (transfer full) the cloud up to `g_high`, which the curve covers; a sample is taken from
 * `g_low` on. Release it with mg_unref(). */
MgCloud *mg_cloud_new(const MgCurve *curve, double g_low, double g_high, MgJob *job,
                      GError **error);

/* Returns (transfer full) each item's level at that dot; free it with g_free(). */
guint32 *mg_cloud_allocate(const MgCloud *cloud, gsize dot);

/* Returns (transfer full) the corners, as MgPoint, of the hull of the allocations within `budget`:
 * along the bottom from the left, then back along the top. The hull of a sampled cloud is that of
 * all allocations, cut at the budget, with detail for `resolution` columns from `g_low` on. */
GArray *mg_cloud_outline(const MgCloud *cloud, double budget, double g_low, int resolution);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgCloud, mg_unref)
