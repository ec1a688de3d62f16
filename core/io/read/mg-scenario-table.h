/* Channels down the side, and their spending scenarios across. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "scenarios". Returns (transfer full) a grid with a row for each channel and scenario, whose
 * header is the one row at the layout's `header_top`; or NULL if the table is of another kind.
 * A history also has a pair of columns for each channel or period, so it is tried first. */
MgGrid *mg_scenario_table_unfold(MgLayout *layout);
