/* The cells of a text file or of one sheet, as text. Blank rows are not kept. */
#pragma once

#include "io/read/mg-cell-range.h"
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

typedef enum {
    MG_GRID_PLAIN,
    MG_GRID_DATE,     /* its text is 2027-01-04, with 08:30 or 08:30:15 unless that is midnight */
    MG_GRID_DURATION, /* its text is h:mm:ss; it may also be a time of day */
    MG_GRID_CLOCK,    /* the same, shown as h:mm: what a spreadsheet makes of a typed 04:15 */
    MG_GRID_FAULT,    /* an error such as #DIV/0!, or a formula without a result */
} MgGridKind;

/* What a workbook knows about a cell besides its text. All zero for a text file's. */
typedef struct {
    MgGridKind kind;
    gboolean is_money; /* its format has a currency */
    double seconds;    /* of a duration or a clock, unrounded */
    /* Shown with a number: "days", "€", "%". Of a duration or a clock, the largest unit that it
     * shows: "h", "min" or "s". Or NULL. */
    const char *unit;
} MgGridNote;

/* A table that the workbook declares. */
typedef struct {
    MgCellRange range; /* with its header and totals */
    guint32 n_header_rows, n_totals_rows;
} MgGridTable;

typedef struct {
    char *place; /* "B7" */
    char *text;  /* its start; "" if that is not known; NULL for a cell that is struck through */
} MgGridComment;

/* Where a row stands in the user's file. */
typedef struct {
    const char *sheet; /* NULL unless the grid joins several */
    guint32 number;
} MgGridOrigin;

/* What a grid keeps of the sheets that it joins. */
typedef struct {
    GArray *origins;       /* of MgGridOrigin: for each number of a row, from 1 */
    GPtrArray *findings;   /* of MgFinding */
    char *g_unit, *f_unit; /* that a line above the tables gives; or NULL */
} MgGridJoin;

typedef struct {
    char *name;     /* of the sheet; NULL for a text file */
    char delimiter; /* of the text file; 0 for a sheet */
    gboolean is_hidden;
    gboolean lacks_results;    /* it has formulas that were never calculated */
    gboolean results_are_zero; /* it has several formulas, and each is said to give 0 */
    GArray *merges;            /* of MgCellRange; the value is in the first cell alone */
    GArray *tables;            /* of MgGridTable */
    GArray *comments;          /* of MgGridComment: the first few; or NULL */
    GPtrArray *companions;     /* of MgGrid: sheets that may add to this one; or NULL */
    GPtrArray *neighbours;     /* the names of the workbook's visible sheets; or NULL */
    MgGridJoin *joined;        /* or NULL */
    GStringChunk *units;
    gsize n_columns;
    GArray *rows;  /* of MgGridRow */
    GArray *cells; /* of guint32: a place in `text`, and MG_GRID_STORED */
    GString *text;
    guint32 row_start;
    gboolean is_view; /* only its rows and cells are its own */
} MgGrid;

/* Marks a workbook's own number, whose text is plain decimal whatever the decimal mark. */
#define MG_GRID_STORED 0x80000000U

/* Returns (transfer full) an empty grid. */
MgGrid *mg_grid_new(const char *name);
void mg_grid_free(MgGrid *grid);

/* Returns (transfer full) a grid whose rows and cells can be rearranged, with `widths[row]` cells
 * in each row: no fewer than it has. It borrows the texts of `grid`. */
MgGrid *mg_grid_new_view(const MgGrid *grid, const guint32 *widths);

/* Returns (transfer full) such a view with the columns as its rows, numbered from 1. */
MgGrid *mg_grid_new_turned(const MgGrid *grid);

/* Returns the first row whose number is `number` or more, or else how many rows there are. */
gsize mg_grid_find_row(const MgGrid *grid, guint64 number);

MgGridOrigin mg_grid_get_origin(const MgGrid *grid, gsize row);

/* Returns (transfer full) the row's number for a message, with its sheet if there are several. */
char *mg_grid_cite_row(const MgGrid *grid, gsize row);

/* Puts a cell in the open row, to the right of those that it has. `text` is UTF-8. */
gboolean mg_grid_add(MgGrid *grid, gsize column, const char *text, gsize length, gboolean is_stored,
                     GError **error);

/* The same, for a cell that has a note. The grid copies the note's unit. */
gboolean mg_grid_add_noted(MgGrid *grid, gsize column, const char *text, gboolean is_stored,
                           MgGridNote note, GError **error);

gboolean mg_grid_end_row(MgGrid *grid, guint32 number, gsize n_fields, GError **error);

/* Adds the last row `count` times more, under the next numbers. The caller bounds `count`. */
void mg_grid_repeat_row(MgGrid *grid, gsize count);

/* Copies both, unless the grid has enough of that kind. */
void mg_grid_add_comment(MgGrid *grid, const char *place, const char *text);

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

/* The note's unit belongs to the grid. */
MgGridNote mg_grid_get_note(const MgGrid *grid, gsize row, gsize column);

/* The cell as a number if it is one. With `decimal` 0, both marks must give that number. */
MgCell mg_grid_read(const MgGrid *grid, gsize row, gsize column, char decimal);

/* Whether the cell is a number under either decimal mark. */
gboolean mg_grid_may_be_number(const MgGrid *grid, gsize row, gsize column);

/* Returns how many cells of the row are not blank. */
gsize mg_grid_count_filled(const MgGrid *grid, gsize row);

/* Returns the row's first column that is not blank. */
gsize mg_grid_first_filled(const MgGrid *grid, gsize row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgGrid, mg_grid_free)
