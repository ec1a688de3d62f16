/* A cell of the grid as a value, in the light of its column's role. */
#pragma once

#include "io/read/mg-layout.h"

/* Rules "percent:KEY" and "dashes". */
void mg_cells_decide(MgLayout *layout);

/* A text in the cell belongs to the grid or to `buffer`. `column` says how it is read. */
MgCell mg_cells_read(const MgLayout *layout, const MgColumn *column, gsize row, gsize index,
                     GString *buffer);

/* Brings a duration or a rate from `unit`, in seconds, to the column's own. */
MgCell mg_cells_convert(const MgColumn *column, double number, double unit);

/* Whether a cell says that the lines are not open, and the reader is to take it so. */
gboolean mg_cells_is_closed(const MgLayout *layout, const char *text);
