/* Which rows under the header are data, and which are totals, notes or headings. */
#pragma once

#include "io/read/mg-layout.h"

/* Sets layout->is_left_out from what shows before the columns are understood. */
void mg_data_rows_sift(MgLayout *layout);

/* Leaves out the other rows that are not items. Fails on rows of a text file that have more cells
 * than the header: their values have slipped. */
gboolean mg_data_rows_choose(MgLayout *layout, GError **error);
