/* The units of time that the window offers for a column. */
#pragma once

#include "common/mg-pane.h"

/* Returns (transfer full) "Days" for a duration, or "Per Day" for a rate. */
char *mg_time_units_label(const MgTable *items, int column, double seconds);

/* Returns (transfer none) the usual units in seconds, and then 0. */
const double *mg_time_units_list(const MgTable *items, int column);

/* The same for the few that are likeliest for the column's role. */
const double *mg_time_units_list_likely(const MgTable *items, int column);

/* Sets the unit of the project's column, as an undo step; for 0 it asks for any other. */
void mg_time_units_choose(MgPane *near, int column, double seconds);
