/* Which column is the cost, where no header says so outright. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "unit_cost". Each unit costs 1 without a question only if no column could be money. */
void mg_cost_guess(MgLayout *layout);

/* Rule "currencies": costs in several currencies cannot be added up as they stand. */
void mg_cost_check_currencies(MgLayout *layout);

/* Returns (transfer full) the currency that all of the column's cells show, or NULL. */
char *mg_cost_find_currency(const MgLayout *layout, gsize index);
