/* A forecast with times of day down the side and its queues side by side: "Sales calls",
 * "Sales AHT", "Support calls", or only "Sales" and "Support". */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "queues". Returns (transfer full) a grid with a row for each time and queue, whose header
 * is one row at `header_top`; or NULL if the table is not such a one. */
MgGrid *mg_queue_table_unfold(MgLayout *layout);
