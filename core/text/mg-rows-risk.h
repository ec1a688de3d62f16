/* The risk as tables. Each maker returns (transfer full) rows of a study that has one. */
#pragma once

#include "text/mg-rows.h"

/* For programs, a row for each item: name, x, p10, p90 and same. */
MgRows *mg_rows_new_firmness(const MgStudy *study);

/* For people: the same with the levels' labels and a verdict. `is_sorted` puts the closest calls
 * first; otherwise the rows are by item. */
MgRows *mg_rows_new_calls(const MgStudy *study, gboolean is_sorted);

/* For programs, a row for each driver, widest first: column, item and the totals at its ends. */
MgRows *mg_rows_new_drivers(const MgStudy *study);

/* For people: the widest `most`, by name, in the result that is shown. */
MgRows *mg_rows_new_tornado(const MgStudy *study, gsize most);
