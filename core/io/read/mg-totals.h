/* Totals and subtotals, above or below their items, known by their labels and their sums. */
#pragma once

#include "io/read/mg-layout.h"

/* Rules "totals" and "total:LABEL". Marks the rows in layout->is_left_out. */
void mg_totals_leave_out(MgLayout *layout);
