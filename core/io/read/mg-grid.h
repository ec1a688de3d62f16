/* The cells of a text file or of one sheet, as text. Blank rows are not kept. */
#pragma once

#include "project/mg-cell.h"

enum {
    MG_MAX_GRID_COLUMNS = 100000
};

typedef struct {
    guint32 first;    /* in `cells` */
    guint32 n_cells;  /* up to the last that is not blank */
    guint32 n_fields; /* in a text file: with the blank ones at the end */
    guint32 number;   /* as a spreadsheet numbers it */
} MgGridRow;

typedef struct {
    char *name;     /* of the sheet; NULL for a text file */
    char delimiter; /* of the text file; 0 for a sheet */
    gboolean is_hidden;
    gboolean lacks_results; /* it has formulas that were never calculated */
    gsize n_columns;
    GArray *rows;  /* of MgGridRow */
    GArray *cells; /* of guint32: a place in `text`, and MG_GRID_STORED */
    GString *text;
    guint32 row_start;
} MgGrid;

/* Marks a workbook's own number, whose text is plain decimal whatever the decimal mark. */
#define MG_GRID_STORED 0x80000000U

/* Returns (transfer full) an empty grid. */
MgGrid *mg_grid_new(const char *name);
void mg_grid_free(MgGrid *grid);

/* Puts a cell in the open row, to the right of those that it has. `text` is UTF-8. */
gboolean mg_grid_add(MgGrid *grid, gsize column, const char *text, gsize length, gboolean is_stored,
                     GError **error);
gboolean mg_grid_end_row(MgGrid *grid, guint32 number, gsize n_fields, GError **error);

/* Adds the last row `count` times more, under the next numbers. The caller bounds `count`. */
void mg_grid_repeat_row(MgGrid *grid, gsize count);

/* Returns how many bytes the grid takes. */
gsize mg_grid_measure(const MgGrid *grid);

static inline const MgGridRow *mg_grid_row(const MgGrid *grid, gsize row)
{
    return &g_array_index(grid->rows, MgGridRow, row);
}

static inline guint32 mg_grid_place(const MgGrid *grid, gsize row, gsize column)
{
    const MgGridRow *cells = mg_grid_row(grid, row);
    return column < cells->n_cells ? g_array_index(grid->cells, guint32, cells->first + column) : 0;
}

/* Returns (transfer none) the cell's text; "" for a blank, and for column -1. */
static inline const char *mg_grid_text(const MgGrid *grid, gsize row, gsize column)
{
    return grid->text->str + (mg_grid_place(grid, row, column) & ~MG_GRID_STORED);
}

static inline gboolean mg_grid_is_stored(const MgGrid *grid, gsize row, gsize column)
{
    return (mg_grid_place(grid, row, column) & MG_GRID_STORED) != 0;
}

/* The cell as a number if it is one. With `decimal` 0, both marks must give that number. */
MgCell mg_grid_read(const MgGrid *grid, gsize row, gsize column, char decimal);

/* Whether the cell is a number under either decimal mark. */
gboolean mg_grid_may_be_number(const MgGrid *grid, gsize row, gsize column);

/* Returns how many cells of the row are not blank. */
gsize mg_grid_count_filled(const MgGrid *grid, gsize row);

/* Returns the row's first column that is not blank. */
gsize mg_grid_first_filled(const MgGrid *grid, gsize row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgGrid, mg_grid_free)
