/* A history of spending and results by channel and period, folded into a sheet of elasticities. */
#pragma once

#include "io/read/mg-layout.h"

/* Rules "history", "history-held" and "history-gaps". Returns (transfer full) a grid with a row for
 * each channel, or NULL. A history that gives no curve leaves the question "no-curve" or "decimal",
 * on which mg_spending_check_history() fails. */
MgGrid *mg_spending_history_fold(MgLayout *layout);
