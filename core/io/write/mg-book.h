/* Private: cells, formats and sheets of rows, on top of libxlsxwriter. */
#pragma once

#include "text/mg-rows.h"

#include <locale.h>
#include <xlsxwriter.h>

/* Under the header of an Excel sheet. */
#define MG_BOOK_MAX_ROWS (LXW_ROW_MAX - 1)

#define MG_BOOK_ACCENT 0x1A5FB4

typedef struct {
    lxw_workbook *workbook;
    GHashTable *formats; /* by number format */
    lxw_format *text_header, *number_header, *text;
    GArray *cell_counts; /* of gsize, by sheet: how many cells its rows were given */
    gsize n_shared_texts;
    char *scratch; /* the file that the library packs */
    MgJob *job;
    locale_t own_locale, users_locale;
} MgBook;

/* A large book is written through temporary files, so each sheet must be filled from the top.
 * The library would write the locale's decimal mark into the XML, so until the book is cleared this
 * thread formats numbers as C does: compose texts for people beforehand. */
gboolean mg_book_open(MgBook *book, gboolean is_large, MgJob *job);

/* Packs the workbook and writes it to `stream`. Returns FALSE, with nothing written, if the
 * temporary folder did not hold all of it. */
gboolean mg_book_close(MgBook *book, FILE *stream);

/* Whether every part of the packed workbook is whole, and its sheets have their cells. */
gboolean mg_book_check(const MgBook *book, GBytes *packed);

/* Discards a book that was not closed. */
void mg_book_clear(MgBook *book);

/* Returns (transfer full) the text as XML can hold it, on one line and never taken for a formula:
 * for titles, which are not cells. */
char *mg_book_clean_title(const char *text);

/* Always a text, never a formula. */
void mg_book_write_text(lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column, const char *text,
                        lxw_format *format);

/* Returns (transfer full) Excel's number format for the column. */
char *mg_book_describe_format(const MgRowsColumn *column);

/* Returns (transfer none) a format for the column's numbers. */
lxw_format *mg_book_get_format(MgBook *book, const MgRowsColumn *column);

/* Writes the header at row `top` and the rows under it. Stops early if the job is cancelled. */
void mg_book_write_rows(MgBook *book, lxw_worksheet *sheet, lxw_row_t top, MgRows *rows);

/* Adds a sheet of the rows with fitting widths, a frozen header and a filter. */
lxw_worksheet *mg_book_add_sheet(MgBook *book, const char *name, MgRows *rows);

/* Adds a chart of the study to `sheet`, with its corner in that cell. `curve` is what the sheet
 * `curve_name` holds, and the marks get a sheet of their own. */
void mg_book_add_chart(MgBook *book, lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column,
                       const MgRows *curve, const char *curve_name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgBook, mg_book_clear)
