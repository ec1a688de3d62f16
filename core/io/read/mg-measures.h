/* Columns that count in another measure than the model does: thousands, money, or one unit. */
#pragma once

#include "io/read/mg-layout.h"

/* Before the model is chosen: a usage in money gives way to one in pieces. */
void mg_measures_prefer_counts(MgLayout *layout);

/* Rules "scale:KEY", "usage-value" and "installed". */
void mg_measures_convert(MgLayout *layout);

/* Returns the power of ten in a header such as "Capex (€k)" or "Population (000s)"; 0 for none. */
int mg_header_find_scale(const char *header);
