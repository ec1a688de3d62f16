/* Today's roster on a sheet of its own, beside a call forecast: by interval or as shifts. */
#pragma once

#include "io/read/mg-layout.h"
#include "project/mg-table.h"

/* Rule "roster-sheet". Adds a column to the items if such a sheet accounts for each of them. */
void mg_roster_sheet_join(MgLayout *layout, MgTable *items);
