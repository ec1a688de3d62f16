/* Tables of a plan for a depot and its bases. Each maker returns (transfer full) rows that keep the
 * stocking. */
#pragma once

#include "study/sites/mg-stocking.h"
#include "text/mg-rows.h"

/* Fields of the grid. Those from 0 up are the bases. */
enum {
    MG_GRID_NAME = -10,
    MG_GRID_TOTAL,
    MG_GRID_BACKORDERS,
    MG_GRID_COST,
    MG_GRID_DESCRIPTION, /* not a column, unless the caller adds it */
    MG_GRID_DEPOT = -1,
};

/* Parts by sites, below a row with each site's units. */
MgRows *mg_rows_new_site_grid(const MgStudy *study, const MgStocking *stocking);

/* The place of a cell of the grid among the sites' bases, or -1 if it is none of theirs. */
gssize mg_rows_find_base(const MgRows *grid, gsize row, int field);

/* How far a site's cell of the grid is from today's stock; 0 if that is not known. */
gint64 mg_rows_get_site_change(const MgRows *grid, gsize row, int field);

/* A row for each site with its totals, and then the total of all. */
MgRows *mg_rows_new_site_totals(const MgStudy *study, const MgStocking *stocking);

/* The user's own rows with each site's x, f, g and change. A part's depot gets a row if it has
 * none.
 */
MgRows *mg_rows_new_site_allocation(const MgStudy *study, const MgStocking *stocking);

/* The parts that are bought, moved or released, the most money first. The study has a today. */
MgRows *mg_rows_new_restocking(const MgStudy *study, const MgStocking *stocking);
