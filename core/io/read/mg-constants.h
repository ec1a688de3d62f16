/* Values for every row that stand outside the table: "Shrinkage | 30%", "Interval: 30 min". */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "constant:KEY". Adds a constant column for each, if no column has that role. */
void mg_constants_find(MgLayout *layout);

/* Whether the texts are a label and a value that a call forecast states once for all its rows. */
gboolean mg_constants_is_setting(const char *label, const char *value);

/* Whether the sheet is a short list of such labels and values, whatever it is called. */
gboolean mg_constants_fill_sheet(const MgGrid *grid);
