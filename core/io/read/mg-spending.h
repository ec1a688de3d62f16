/* Sheets that share money among channels: which columns draw the curves. */
#pragma once

#include "io/read/mg-layout.h"

/* Finds today's spending, its bounds and the curve's inputs by the words in their headers, and
 * applies the rule "curve". Fails if the sheet is a history that gives no curves, or only a formula
 * can draw the curves.
 */
gboolean mg_spending_prepare(MgLayout *layout, GError **error);
