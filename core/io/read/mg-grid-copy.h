/* Writing a grid from the cells of another, for tables that are unfolded. */
#pragma once

#include "io/read/mg-grid.h"

void mg_grid_add_text(MgGrid *grid, gsize column, const char *text);

/* Adds the cell, with its format, to the row that `to` has open. */
void mg_grid_copy_cell(MgGrid *to, gsize at, const MgGrid *from, gsize row, gsize column);

/* Adds a whole row, which keeps its number. */
void mg_grid_copy_row(MgGrid *to, const MgGrid *from, gsize row);
