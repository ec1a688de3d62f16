/* Columns that hold the low and high ends of another's range: "Cost (low)", "NPV P90". */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "ends:LABEL". Such a column takes no role of its own. */
void mg_range_ends_find(MgLayout *layout);
