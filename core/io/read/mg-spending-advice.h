/* Rule "no-curve": what to tell whoever has a sheet of spending that gives no curves. */
#pragma once

#include "io/read/mg-layout.h"

/* Returns (transfer none) the question. Takes over `sentence`. */
MgFinding *mg_spending_conclude_no_curve(MgLayout *layout, char *sentence);

/* Both return (transfer none) a sentence of advice. */
const char *mg_spending_describe_curve_columns(void);
const char *mg_spending_describe_shared_result(void);

/* Whether the column says which period a row is for. */
gboolean mg_spending_holds_periods(const MgLayout *layout, gsize index);

/* Fails on the question that kept a history from being fitted. */
gboolean mg_spending_check_history(MgLayout *layout, GError **error);

/* Fails if the rows are what was spent in each period or market, which would pass for points. */
gboolean mg_spending_check_records(MgLayout *layout, GError **error);

/* Fails if only a formula can draw the curves. */
gboolean mg_spending_check_curve(MgLayout *layout, GError **error);

/* Once the model is known, asks if it leaves a curve's input idle or funds channels whole. */
void mg_spending_ask_about_idle_curve(MgLayout *layout);

/* Returns (transfer none) the columns that would do, if the sheet is one of spending; or NULL. */
const char *mg_spending_advise(const MgLayout *layout);

/* For a sheet with today's spending and results alone. Returns (transfer none) the
 * question which elasticity to assume, or NULL if the sheet has less than that. */
MgFinding *mg_spending_ask_for_elasticity(MgLayout *layout);

/* Adds the column of elasticities if that question has been answered. */
void mg_spending_assume_elasticity(MgLayout *layout);

/* Makes "Cost" today's spending, if a column says what more of it would bring. */
void mg_spending_take_cost(MgLayout *layout);

/* Whether a table that was refused would be read once an elasticity is guessed. */
gboolean mg_spending_lacks_only_curve(const MgLayout *layout);

/* Asks whether "2026 actual" is today's spending, in a list of channels that names no other. */
void mg_spending_take_period(MgLayout *layout);
