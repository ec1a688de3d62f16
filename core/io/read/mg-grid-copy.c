#include "io/read/mg-grid-copy.h"

#include <string.h>

void mg_grid_add_text(MgGrid *grid, gsize column, const char *text)
{
    mg_grid_add(grid, column, text, strlen(text), FALSE, NULL);
}

void mg_grid_copy_cell(MgGrid *to, gsize at, const MgGrid *from, gsize row, gsize column)
{
    if (mg_grid_place(from, row, column))
        mg_grid_add_noted(to, at, mg_grid_text(from, row, column),
                          mg_grid_is_stored(from, row, column), mg_grid_get_note(from, row, column),
                          NULL);
}

void mg_grid_copy_row(MgGrid *to, const MgGrid *from, gsize row)
{
    for (gsize i = 0; i < mg_grid_row(from, row)->n_cells; i++)
        mg_grid_copy_cell(to, i, from, row, i);
    mg_grid_end_row(to, mg_grid_row(from, row)->number, mg_grid_row(from, row)->n_cells, NULL);
}
