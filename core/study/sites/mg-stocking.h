/* Where a plan for a depot and its bases puts each part's stock. Shared and read-only. */
#pragma once

#include "study/mg-plan.h"
#include "study/sites/mg-sites.h"

#include <stdbool.h>

typedef struct {
    MgPlan *plan;
    gint64 *stock;      /* for each of the sites' bases */
    double *backorders; /* the same */
    bool *is_placed;    /* for each part */
} MgStocking;

/* Returns (transfer full) the stocking of a plan whose problem has sites. Parts that `near`
 * (optional) has alike are not placed again. */
MgStocking *mg_stocking_new(const MgPlan *plan, const MgStocking *near);

/* For a view of a few parts. Returns (transfer full) a stocking that must not be shared, and in
 * which a part can be read only after mg_stocking_place(). */
MgStocking *mg_stocking_new_unplaced(const MgPlan *plan);
void mg_stocking_place(MgStocking *stocking, gsize part);

gint64 mg_stocking_get_depot(const MgStocking *stocking, gsize part);

/* What one site holds of one part. */
typedef struct {
    gint64 units, today;
    double backorders;
    double cost; /* without what is already paid for */
} MgHolding;

/* `base` is a place among the sites' bases, or -1 for the depot. */
MgHolding mg_stocking_get(const MgStocking *stocking, gsize part, gssize base);

typedef struct {
    gsize n_parts; /* of which it holds any */
    double units, today, arriving, leaving;
    double backorders, cost;
} MgSiteTotal;

/* Returns (transfer full) the totals of the depot, of each of the sites' names, and of all. */
MgSiteTotal *mg_stocking_sum_sites(const MgStocking *stocking);

/* Returns (transfer full) the change from today at each of the part's bases, and last at the depot.
 */
gint64 *mg_stocking_list_change(const MgStocking *stocking, gsize part);

/* How many of the part's units leave one site for another, between today and the plan. */
gint64 mg_stocking_count_moved(const MgStocking *stocking, gsize part);

/* Returns (transfer full) the change at those sites when the part's best placed stock goes from one
 * total to another. */
gint64 *mg_sites_list_change(const MgSites *sites, gsize part, gint64 from, gint64 to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgStocking, mg_unref)
