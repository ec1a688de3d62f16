/* Where a part's stock does the most good: how much at the depot, and how much at each base. */
#pragma once

#include "models/mg-pipelines.h"

/* The least total stock that the part may have. */
gint64 mg_part_get_lowest(const MgPart *part);

/* Writes the bases' expected backorders for `count` total stocks that lie `step` apart, each placed
 * as well as it can be. `first` is not below the part's lowest. */
void mg_part_tabulate(const MgPart *part, gint64 first, gint64 step, gsize count, double *f);

/* Writes each base's stock and backorders when `total` is placed so. The rest is at the depot. */
void mg_part_place(const MgPart *part, gint64 total, gint64 *stock, double *backorders);
