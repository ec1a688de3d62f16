/* The allocation as a reader wants it. */
#pragma once

#include "text/mg-rows.h"

/* Returns (transfer full) the chosen allocation, with descriptions beside the names. Items that get
 * nothing and have nothing today are left out, unless they are a few that were each turned down. */
MgRows *mg_rows_new_listing(const MgStudy *study);
