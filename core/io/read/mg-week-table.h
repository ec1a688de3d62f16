/* A call forecast with the times of day down its side and a column for each day. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "days". Returns (transfer full) a grid with a row for each time and day, or NULL if the
 * table is not of that kind. Each row keeps the number of the one that it came from. */
MgGrid *mg_week_table_unfold(MgLayout *layout);
