/* Tables that list amounts for each channel: their levels, and which way is better. */
#pragma once

#include "io/read/mg-layout.h"

/* Whether the table lists channels, in the column that `names` gets, and has no fitted curves. */
gboolean mg_spending_may_list_points(const MgLayout *layout, gsize *names);

/* Whether the rows of each name are the points of a curve beyond doubt: amounts that are spent,
 * which rise or are named as scenarios. */
gboolean mg_spending_has_points(const MgLayout *layout, gssize names);

/* Rules "direction", "between" and "no-curve", once the layout and the rows are known. */
void mg_spending_settle(MgLayout *layout);

/* Rule "today": the scenario that each channel calls "Current" becomes today's plan. */
void mg_spending_mark_today(MgLayout *layout, MgTable *items);
