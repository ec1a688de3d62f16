/* Where a plan for a depot and its bases puts each part's stock. Shared and read-only. */
#pragma once

#include "study/mg-plan.h"
#include "study/mg-sites.h"

typedef struct {
    MgPlan *plan;
    gint64 *stock;      /* for each of the sites' bases */
    double *backorders; /* the same */
} MgStocking;

/* Returns (transfer full) the stocking of a plan whose problem has sites. Parts that `near`
 * (optional) has alike are not placed again. */
MgStocking *mg_stocking_new(const MgPlan *plan, const MgStocking *near);

gint64 mg_stocking_get_depot(const MgStocking *stocking, gsize part);

/* What it takes to get one part from today's stock to the plan's, in units. */
typedef struct {
    gint64 bought, released;
    gint64 moved; /* from one site to another */
} MgRestock;

MgRestock mg_stocking_compare_with_today(const MgStocking *stocking, gsize part);

/* Returns (transfer full) the change at each of the part's bases, and last at the depot, when its
 * best placed stock goes from one total to another. */
gint64 *mg_sites_list_change(const MgSites *sites, gsize part, gint64 from, gint64 to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgStocking, mg_unref)
