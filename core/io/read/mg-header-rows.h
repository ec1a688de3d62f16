/* Headers of several rows, and rows of units, joined into one header for each column. */
#pragma once

#include "io/read/mg-layout.h"

/* Finds the header, and sets the layout's header_top, header_row, n_known and columns. */
gboolean mg_header_rows_read(MgLayout *layout, GError **error);
