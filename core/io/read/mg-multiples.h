/* Columns of bounds that are multiples of today's spending, such as 0.7 or an index of 70. */
#pragma once

#include "io/read/mg-remark.h"

/* Keeps such columns from being read as money. Today's spending must have its role. */
void mg_multiples_find(MgLayout *layout);

/* Returns what stands for today's spending in such a column, 1 or 100; or 0 for another column. */
double mg_multiples_find_base(const MgLayout *layout, gsize index);

/* Returns the cell's kind, and for a move sets the remark's limits. */
MgRemarkKind mg_multiples_judge(const MgColumn *column, double base, MgCell cell,
                                MgRowRemark *remark);
