/* The allocation as a reader wants it. */
#pragma once

#include "text/mg-rows.h"

/* Returns (transfer full) the chosen allocation, with descriptions beside the names. Items that get
 * nothing and have nothing today are left out. */
MgRows *mg_rows_new_listing(const MgStudy *study);

/* Whether the item has a row there. */
gboolean mg_listing_has(const MgStudy *study, gsize item);

/* As mg_rows_new_changes(), with descriptions and the change in level. */
MgRows *mg_rows_new_change_list(const MgStudy *study);

/* The same against another plan for the same items, with each part's sites taken together. */
MgRows *mg_rows_new_move_list(const MgStudy *study, const MgPlan *from);
