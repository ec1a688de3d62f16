/* Private: cells, formats and sheets of rows, on top of libxlsxwriter. */
#pragma once

#include "text/mg-rows.h"

#include <locale.h>
#include <xlsxwriter.h>

/* Under the header of an Excel sheet. */
#define MG_BOOK_MAX_ROWS (LXW_ROW_MAX - 1)

#define MG_BOOK_ACCENT 0x1A5FB4
#define MG_BOOK_GRID_COLOUR 0xE3E5E9

/* A sheet with more rows is long: the library is given its header alone. */
#define MG_BOOK_LONG_ROWS 2000

typedef struct {
    gsize n_cells;     /* that mg_book_write_rows() gave the library */
    GArray *long_rows; /* of MgZipPiece; NULL unless it is long */
} MgBookSheet;

typedef struct {
    lxw_workbook *workbook;
    GHashTable *formats; /* by number format */
    lxw_format *text_header, *number_header, *text;
    GArray *sheets; /* of MgBookSheet */
    gsize n_shared_texts;
    char *scratch; /* the file that the library packs */
    MgJob *job;
    locale_t own_locale, users_locale;
} MgBook;

/* The library would write the locale's decimal mark into the XML, so until the book is cleared this
 * thread formats numbers as C does: compose texts for people beforehand. */
gboolean mg_book_open(MgBook *book, MgJob *job);

/* Returns (transfer full) the MgZipEntry of each part, or NULL if the temporary folder did not hold
 * them. */
GArray *mg_book_close(MgBook *book);

/* For mg_book_close(): the same, from the file that the library packed. */
GArray *mg_book_unpack(MgBook *book, GBytes *packed);

/* Discards a book that was not closed. */
void mg_book_clear(MgBook *book);

/* Returns (transfer full) the text as XML can hold it, on one line and never taken for a formula:
 * for titles, which are not cells. */
char *mg_book_clean_title(const char *text);

/* Sets `cell` to the text as a workbook stores it, before it is escaped for XML. */
void mg_book_spell_text(GString *cell, const char *text);

/* Returns (transfer full) the word that stands for the cell's level, such as "Fund"; or NULL. */
char *mg_book_name_level(const MgRows *rows, gsize row, gsize column);

/* Always a text, never a formula. */
void mg_book_write_text(lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column, const char *text,
                        lxw_format *format);

/* Returns (transfer full) Excel's number format for the column. */
char *mg_book_describe_format(const MgRowsColumn *column);

/* Returns (transfer none) a format for the column's numbers. */
lxw_format *mg_book_get_format(MgBook *book, const MgRowsColumn *column);

/* Writes the header at row `top` and the rows under it. */
void mg_book_write_rows(MgBook *book, lxw_worksheet *sheet, lxw_row_t top, MgRows *rows);

/* Returns (transfer full) the MgZipPieces of the rows, as they stand under a header in the first
 * row. Stops early if the job is cancelled. */
GArray *mg_book_pack_rows(MgBook *book, const MgRows *rows, lxw_format *const *formats);

/* Adds a sheet of the rows with fitting widths, a frozen header and a filter. Write no other cells
 * to it. */
lxw_worksheet *mg_book_add_sheet(MgBook *book, const char *name, MgRows *rows);

/* Adds a chart of the study to `sheet`, with its corner in that cell. `curve` is what the sheet
 * `curve_name` holds, and the marks get a sheet of their own. Returns (transfer none) the chart,
 * or NULL. */
lxw_chart *mg_book_add_chart(MgBook *book, lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column,
                             const MgRows *curve, const char *curve_name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgBook, mg_book_clear)
