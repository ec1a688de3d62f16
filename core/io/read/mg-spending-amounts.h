/* Brings the amounts in a sheet of channels to one footing. Each rule does nothing under a model
 * that is not for channels. */
#pragma once

#include "io/read/mg-layout.h"

/* Whether the column holds what each unit of money brings in. */
gboolean mg_column_is_return(const MgColumn *column);

/* Reads such a return written as "3.9x" or "3,9×". */
gboolean mg_return_read(const char *text, double *value);

/* Rule "amounts": levels are whole, so 4.2 million is counted as 4,200,000. Returns whether it was
 * so, and then the columns' scales agree. */
gboolean mg_spending_count_in_ones(MgLayout *layout);

/* Whether that rule has multiplied out the column's scale. */
gboolean mg_spending_is_in_ones(const MgLayout *layout, gssize index);

/* Rules "return", "curve-period" and "change:KEY". `is_in_ones` is what the rule above returned. */
void mg_spending_convert(MgLayout *layout, gboolean is_in_ones);

/* Returns (transfer none) the role of the column whose unit the channels' results have. */
const char *mg_spending_find_result_key(const MgLayout *layout);

/* Reads a change that holds both ways: "±20%", "+/- 20%". */
gboolean mg_change_read(const char *text, double *value);

/* Whether the column limits the move that way, but shares its bound with a column such as
 * "Committed spend". Rule "moves" then takes it channel by channel, in place of rule "change". */
gboolean mg_spending_defers_change(const MgLayout *layout, gsize index, gboolean is_down);

/* What stands for the whole in a column of percentages: 1 or 100. */
double mg_spending_find_whole(const MgLayout *layout, gsize index);
