/* Which rows under the header are data, and which are totals, notes or rules. */
#pragma once

#include "io/read/mg-layout.h"

/* Fails on rows of a text file that have more cells than the header: their values have slipped. */
gboolean mg_data_rows_check(const MgLayout *layout, GError **error);

/* Sets layout->is_left_out, with a notice for what the user may miss. */
void mg_data_rows_choose(MgLayout *layout, const MgReading *reading);

/* Whether the text is just a word such as "Total". */
gboolean mg_is_total_word(const char *text);
