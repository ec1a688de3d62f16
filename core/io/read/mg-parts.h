/* Roles whose parts stand in several columns. Their sum becomes a computed column. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "handle-parts", before the model is chosen: talk, hold and wrap-up make a handle time. */
void mg_parts_add_handle_time(MgLayout *layout);

/* Rule "shrinkage-parts": "Planned shrinkage" is not the whole, beside "Unplanned shrinkage". */
void mg_parts_add_shrinkage(MgLayout *layout);

/* Rule "on-order": a stock level covers the units on their way as well as those on the shelf. */
void mg_parts_add_on_order(MgLayout *layout);
