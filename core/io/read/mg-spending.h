/* Sheets that share money among channels: which columns draw the curves, and which way is better.
 */
#pragma once

#include "io/read/mg-layout.h"

/* Finds today's spending, its bounds and the curve's inputs by the words in their headers, and
 * applies the rule "curve". Fails if only a formula can draw the curves. */
gboolean mg_spending_prepare(MgLayout *layout, GError **error);

/* Returns (transfer none) the columns that would do, if the sheet is one of spending; or NULL. */
const char *mg_spending_advise(const MgLayout *layout);

/* Whether the rows of each name are the points of a curve beyond doubt: amounts that are spent,
 * which rise or are named as scenarios. */
gboolean mg_spending_has_points(const MgLayout *layout, gssize names);

/* Rule "today": the scenario that each channel calls "Current" becomes today's plan. */
void mg_spending_mark_today(MgLayout *layout, MgTable *items);

/* Whether the table lists channels, in the column that `names` gets, and has no fitted curves. */
gboolean mg_spending_may_list_points(const MgLayout *layout, gsize *names);

/* Each judges a normalised header. */
gboolean mg_spending_names_spend(const char *name);
gboolean mg_spending_names_result(const char *name);
gboolean mg_spending_names_marginal(const char *name);

/* Whether a scenario's label, as typed, says that nothing changes. */
gboolean mg_spending_names_today(const char *label);

/* Rules "direction", "between" and "no-curve", once the layout and the rows are known. */
void mg_spending_settle(MgLayout *layout);
