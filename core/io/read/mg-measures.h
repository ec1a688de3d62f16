/* Columns that count in another measure than the model does: thousands, money, or one unit. */
#pragma once

#include "io/read/mg-layout.h"

/* Before the model is chosen: a usage in money gives way to one in pieces. */
void mg_measures_prefer_counts(MgLayout *layout);

/* Rules "scale:KEY", "usage-value" and "installed". */
void mg_measures_convert(MgLayout *layout);

/* Returns the power of ten in a header such as "Capex (€k)" or "Population (000s)"; 0 for none. */
int mg_header_find_scale(const char *header);

/* Return (transfer none) the text that tells the scale of a project's costs or results, or of a
 * column: the unit, or a header such as "Outlay $M". NULL if they are counted in ones. */
const char *mg_scale_of_costs(const MgProject *project);
const char *mg_scale_of_results(const MgProject *project);
const char *mg_scale_of_column(const MgProject *project, const char *key);

/* Takes the `number` that was typed as `text` to `unit`, which may be a header or NULL. In £k,
 * "£450k" is 450 and "3M" is 3,000, but a bare "1.2k" is 1,200 if that is no more than `most`. */
double mg_typed_fit_unit(double number, const char *text, const char *unit, double most);

/* The same for a column, whose values say how large a number is likely. */
double mg_typed_fit_column(double number, const char *text, const MgProject *project, int column);

/* The same for a limit on the total of the column with that key. */
double mg_typed_fit_total(double number, const char *text, const MgProject *project,
                          const char *key);
