#include "io/write/mg-book.h"

#include "base/mg-cell-escape.h"
#include "text/mg-rows-pages.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

enum {
    LONGEST_TEXT = 32000, /* characters; Excel allows a few more in a cell */
    LONGEST_TITLE = 200,
    ROWS_MEASURED = 2000,
    WIDEST_COLUMN = 50,
};

static lxw_format *new_header(lxw_workbook *workbook, guint8 alignment)
{
    lxw_format *format = workbook_add_format(workbook);
    format_set_bold(format);
    format_set_font_color(format, LXW_COLOR_WHITE);
    format_set_bg_color(format, MG_BOOK_ACCENT);
    format_set_align(format, alignment);
    /* Clear of the filter's button. */
    if (alignment == LXW_ALIGN_RIGHT)
        format_set_indent(format, 2);
    return format;
}

static void clear_sheet(gpointer sheet)
{
    g_clear_pointer(&((MgBookSheet *)sheet)->long_rows, g_array_unref);
}

gboolean mg_book_open(MgBook *book, MgJob *job)
{
    *book = (MgBook){.job = job};
    int descriptor = g_file_open_tmp("marginal-XXXXXX", &book->scratch, NULL);
    if (descriptor < 0)
        return FALSE;
    close(descriptor);
    g_autofree char *folder = g_strdup(g_get_tmp_dir());
    lxw_workbook_options options = {.tmpdir = folder};
    book->workbook = workbook_new_opt(book->scratch, &options);
    book->own_locale = newlocale(LC_NUMERIC_MASK, "C", duplocale(uselocale(NULL)));
    book->users_locale = uselocale(book->own_locale);
    if (!book->workbook || !book->own_locale)
        return FALSE;
    book->formats = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    book->sheets = g_array_new(FALSE, TRUE, sizeof(MgBookSheet));
    g_array_set_clear_func(book->sheets, clear_sheet);
    book->text_header = new_header(book->workbook, LXW_ALIGN_LEFT);
    book->number_header = new_header(book->workbook, LXW_ALIGN_RIGHT);
    /* So that a name stays text when its cell is edited, too. */
    book->text = workbook_add_format(book->workbook);
    format_set_num_format(book->text, "@");
    format_set_align(book->text, LXW_ALIGN_LEFT);
    return TRUE;
}

GArray *mg_book_close(MgBook *book)
{
    mg_job_report(book->job, _("Packing the workbook"), -1);
    book->n_shared_texts = book->workbook->sst->unique_count;
    char *data = NULL;
    gsize size = 0;
    if (workbook_close(g_steal_pointer(&book->workbook)) != LXW_NO_ERROR ||
        !g_file_get_contents(book->scratch, &data, &size, NULL))
        return NULL;
    g_autoptr(GBytes) packed = g_bytes_new_take(data, size);
    return mg_book_unpack(book, packed);
}

void mg_book_clear(MgBook *book)
{
    if (book->own_locale) {
        uselocale(book->users_locale);
        freelocale(g_steal_pointer(&book->own_locale));
    }
    g_clear_pointer(&book->formats, g_hash_table_unref);
    g_clear_pointer(&book->sheets, g_array_unref);
    if (book->scratch)
        unlink(book->scratch);
    g_clear_pointer(&book->scratch, g_free);
    g_clear_pointer(&book->workbook, lxw_workbook_free);
}

static gboolean is_forbidden_in_xml(gunichar c)
{
    return c == 0xFFFE || c == 0xFFFF;
}

char *mg_book_clean_title(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *clean = g_string_new(*text == '=' || !*text ? " " : "");
    const char *at = valid;
    for (int count = 0; *at && count < LONGEST_TITLE; count++, at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        g_string_append_unichar(clean, c < ' ' || is_forbidden_in_xml(c) ? ' ' : c);
    }
    return g_string_free(clean, FALSE);
}

/* Such as _x000D_, which stands for a carriage return. */
static gboolean looks_like_escape(const char *at)
{
    return at[0] == '_' && at[1] == 'x' && strspn(at + 2, "0123456789abcdefABCDEF") == 4 &&
           at[6] == '_';
}

void mg_book_spell_text(GString *cell, const char *text)
{
    g_autofree char *repaired =
        g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    const char *valid = repaired ? repaired : text;
    /* The importer would take the name's own apostrophe for a guard. */
    g_string_assign(cell, mg_cell_escape_skip(text) == text ? "" : "'");
    gsize count = 0;
    for (const char *at = valid; *at && count < LONGEST_TEXT; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        gboolean is_escaped = looks_like_escape(at) || is_forbidden_in_xml(c);
        if (is_escaped)
            g_string_append_printf(cell, "_x%04X_", c);
        else
            g_string_append_len(cell, at, g_utf8_next_char(at) - at);
        count += is_escaped ? strlen("_x0000_") : 1;
    }
}

void mg_book_write_text(lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column, const char *text,
                        lxw_format *format)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    mg_book_spell_text(cell, text);
    worksheet_write_string(sheet, row, column, cell->str, format);
}

char *mg_book_describe_format(const MgRowsColumn *column)
{
    int decimals = column->style == MG_STYLE_COUNT ? 0 : column->decimals;
    if (column->style == MG_STYLE_SHARE)
        return g_strdup(decimals == 0 ? "0%" : decimals == 1 ? "0.0%" : "0.00%");
    if (decimals < 0)
        return g_strdup("General");
    g_autofree char *plain = g_strdup_printf("#,##0%.*s", decimals + (decimals > 0), ".0000000000");
    return column->is_signed ? g_strdup_printf("+%s;-%s;%s", plain, plain, plain)
                             : g_steal_pointer(&plain);
}

lxw_format *mg_book_get_format(MgBook *book, const MgRowsColumn *column)
{
    g_autofree char *code = mg_book_describe_format(column);
    lxw_format *format = g_hash_table_lookup(book->formats, code);
    if (!format) {
        format = workbook_add_format(book->workbook);
        format_set_num_format(format, code);
        format_set_align(format, LXW_ALIGN_RIGHT);
        format_set_indent(format, 2);
        g_hash_table_insert(book->formats, g_steal_pointer(&code), format);
    }
    return format;
}

static MgBookSheet *get_sheet(MgBook *book, const lxw_worksheet *sheet)
{
    g_array_set_size(book->sheets, MAX(book->sheets->len, sheet->index + 1U));
    return &g_array_index(book->sheets, MgBookSheet, sheet->index);
}

/* Returns (transfer container) the formats of the cells under it. */
static lxw_format **write_header(MgBook *book, lxw_worksheet *sheet, lxw_row_t top, MgRows *rows)
{
    lxw_col_t n_columns = (lxw_col_t)rows->columns->len;
    lxw_format **formats = g_new0(lxw_format *, n_columns);
    mg_rows_choose_decimals(rows);
    for (lxw_col_t i = 0; i < n_columns; i++) {
        const MgRowsColumn *column = mg_rows_column(rows, i);
        gboolean is_text = column->style == MG_STYLE_TEXT;
        formats[i] = is_text ? book->text : mg_book_get_format(book, column);
        mg_book_write_text(sheet, top, i, column->title,
                           is_text ? book->text_header : book->number_header);
    }
    get_sheet(book, sheet)->n_cells += n_columns;
    return formats;
}

char *mg_book_name_level(const MgRows *rows, gsize row, gsize column)
{
    return mg_rows_column(rows, column)->style == MG_STYLE_COUNT ? mg_rows_spell(rows, row, column)
                                                                 : NULL;
}

void mg_book_write_rows(MgBook *book, lxw_worksheet *sheet, lxw_row_t top, MgRows *rows)
{
    g_autofree lxw_format **formats = write_header(book, sheet, top, rows);
    gsize *n_cells = &get_sheet(book, sheet)->n_cells;
    for (lxw_row_t row = 0; row < rows->n_rows; row++) {
        for (guint i = 0; i < rows->columns->len; i++) {
            g_autofree char *level = mg_book_name_level(rows, row, i);
            MgCell cell = level ? mg_cell_text(level) : mg_rows_get(rows, row, i);
            *n_cells += cell.text || isfinite(cell.number);
            if (cell.text)
                mg_book_write_text(sheet, top + 1 + row, (lxw_col_t)i, cell.text, formats[i]);
            else if (isfinite(cell.number))
                worksheet_write_number(sheet, top + 1 + row, (lxw_col_t)i, cell.number, formats[i]);
        }
    }
}

static void write_long_rows(MgBook *book, lxw_worksheet *sheet, MgRows *rows)
{
    g_autofree lxw_format **formats = write_header(book, sheet, 0, rows);
    get_sheet(book, sheet)->long_rows = mg_book_pack_rows(book, rows, formats);
    sheet->dim_rowmax = (lxw_row_t)rows->n_rows;
}

static double measure_text(const char *text)
{
    double width = 0;
    for (const char *at = text; *at && width < WIDEST_COLUMN; at = g_utf8_next_char(at))
        width += 1 + g_unichar_iswide(g_utf8_get_char(at));
    return width;
}

/* A number that does not fit shows as ###, so the largest is always looked for. */
static double measure_column(const MgRows *rows, gsize index)
{
    const MgRowsColumn *column = mg_rows_column(rows, index);
    double width = measure_text(column->title) + 1;
    double largest = 0;
    for (gsize row = 0; row < rows->n_rows; row++) {
        MgCell cell = mg_rows_get(rows, row, index);
        largest = fmax(largest, fabs(cell.number));
        if (cell.text && row < ROWS_MEASURED)
            width = MAX(width, measure_text(cell.text));
    }
    double digits = column->style == MG_STYLE_QUOTIENT ? 11 : 7;
    digits = MAX(digits, 1.25 * measure_text(mg_rows_format(column, -largest).text));
    return MIN(MAX(width, MIN(digits, 24)), WIDEST_COLUMN) + 4;
}

lxw_worksheet *mg_book_add_sheet(MgBook *book, const char *name, MgRows *rows)
{
    lxw_worksheet *sheet = workbook_add_worksheet(book->workbook, name);
    if (!sheet)
        return NULL;
    if (rows->n_rows > MG_BOOK_LONG_ROWS)
        write_long_rows(book, sheet, rows);
    else
        mg_book_write_rows(book, sheet, 0, rows);
    lxw_col_t n_columns = (lxw_col_t)rows->columns->len;
    for (lxw_col_t i = 0; i < n_columns; i++)
        worksheet_set_column(sheet, i, i, measure_column(rows, i), NULL);
    worksheet_freeze_panes(sheet, 1, mg_rows_column(rows, 0)->style == MG_STYLE_TEXT);
    worksheet_autofilter(sheet, 0, 0, (lxw_row_t)rows->n_rows, n_columns - 1);
    worksheet_repeat_rows(sheet, 0, 0);
    worksheet_fit_to_pages(sheet, 1, 0);
    return sheet;
}
