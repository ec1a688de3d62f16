/* What the rows and columns of a table stand for: items, levels, options or periods. */
#pragma once

#include "io/read/mg-layout.h"

/* Whether the table has a column per item. If so, the layout is settled. */
gboolean mg_shape_try_column_per_item(MgLayout *layout);

/* Rule "periods": whether numbered or dated columns are levels, or demand by period. */
void mg_shape_judge_periods(MgLayout *layout);

/* Rule "rows": whether rows with a cost and a benefit are separate projects, the points of each
 * name's curve, or the alternatives of one choice. */
void mg_shape_judge_rows(MgLayout *layout);

/* With a row per level, "benefit" stands for f and "cost" for g. */
void mg_shape_settle_levels(MgLayout *layout);
