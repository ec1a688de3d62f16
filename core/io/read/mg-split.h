/* Delimited text to a grid. */
#pragma once

#include "io/read/mg-grid.h"
#include "io/read/mg-reading.h"

/* Returns (transfer full) the cells of `bytes`, which mg_decode() gave. `delimiter` receives the
 * one that was used, even on failure. */
MgGrid *mg_split(GBytes *bytes, const MgReading *reading, char *delimiter, GError **error);
