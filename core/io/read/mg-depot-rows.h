/* Which site is the depot, and what a time that differs between its rows and the bases' means. */
#pragma once

#include "io/read/mg-layout.h"

/* Rules "depot", "supply" and "base-times". Gives the roles that make the table one of a depot and
 * its bases, if it is one. */
void mg_depot_rows_find(MgLayout *layout);

/* Whether the table has a depot, though no site is called so. */
gboolean mg_depot_rows_are_named(const MgLayout *layout);

/* Carries out in the built items what those rules concluded. */
void mg_depot_rows_build(const MgLayout *layout, MgTable *items);
