#include "base/mg-decimal.h"
#include "io/read/mg-placeholders.h"
#include "io/read/mg-xlsx.h"

#include <string.h>

enum {
    MAX_OPEN_ARRAYS = 64
};

typedef struct {
    const MgXlsxBook *book;
    MgGrid *grid;
    MgPlaceholders *placeholders;
    gboolean is_second_pass; /* `placeholders` is complete, and is acted on */
    gboolean has_parts;
    guint32 struck_row;                  /* the last one with a cell that is struck through */
    MgCellRange arrays[MAX_OPEN_ARRAYS]; /* only the first cell of each holds its formula */
    guint n_arrays;

    gboolean in_cells, in_row, in_cell;
    guint32 row;
    gsize next_column;
    char type; /* the initial of the cell's type; 't' for any text */
    guint style;
    gboolean has_formula, has_value;
    MgXlsxText text;
    GString *formula;
} Sheet;

static void start_row(MgPackage *package, Sheet *sheet)
{
    guint number = mg_package_whole(package, "r");
    sheet->row = number ? number : sheet->row + 1;
    sheet->next_column = 0;
    sheet->in_row = TRUE;
    for (guint i = sheet->n_arrays; i-- > 0;)
        if (sheet->arrays[i].last_row < sheet->row)
            sheet->arrays[i] = sheet->arrays[--sheet->n_arrays];
}

static void start_cell(MgPackage *package, Sheet *sheet)
{
    gsize column = 0;
    for (const char *at = mg_package_attribute(package, "r");
         g_ascii_isalpha(*at) && column < MG_MAX_GRID_COLUMNS; at++)
        column = column * 26 + (gsize)(g_ascii_toupper(*at) - 'A' + 1);
    if (column > 0 && column <= sheet->next_column)
        mg_package_fail(package);
    sheet->next_column = column > 0 ? column : sheet->next_column + 1;

    const char *type = mg_package_attribute(package, "t");
    sheet->type = !*type ? 'n' : !type[1] && strchr("nsbde", *type) ? *type : 't';
    sheet->style = mg_package_whole(package, "s");
    sheet->in_cell = TRUE;
    sheet->has_formula = sheet->has_value = FALSE;
    for (guint i = 0; i < sheet->n_arrays; i++)
        sheet->has_formula |= sheet->next_column > sheet->arrays[i].first_column &&
                              sheet->next_column - 1 <= sheet->arrays[i].last_column;
    g_string_truncate(sheet->text.value, 0);
    g_string_truncate(sheet->formula, 0);
}

static void start_formula(MgPackage *package, Sheet *sheet)
{
    sheet->has_formula = TRUE;
    if (sheet->n_arrays < MAX_OPEN_ARRAYS &&
        g_str_equal(mg_package_attribute(package, "t"), "array"))
        sheet->n_arrays += strchr(mg_package_attribute(package, "ref"), ':') &&
                           mg_cell_range_parse(mg_package_attribute(package, "ref"),
                                               &sheet->arrays[sheet->n_arrays]);
    mg_package_collect(package, sheet->formula);
}

static gboolean lacks_result(Sheet *sheet, gsize column)
{
    const GString *value = sheet->text.value;
    /* A formula that gives "" has the type of text, and an empty value. */
    if (value->len == 0 && (sheet->type != 't' || !sheet->has_value))
        return TRUE;
    if (sheet->is_second_pass)
        return mg_placeholders_fill_column(sheet->placeholders, column);
    double number = 0;
    gboolean is_zero =
        strchr("nt", sheet->type) && mg_decimal_read(value->str, &number) && number == 0;
    mg_placeholders_count(sheet->placeholders, column,
                          is_zero      ? MG_STORED_ZERO
                          : value->len ? MG_STORED_OTHER
                                       : MG_STORED_EMPTY);
    return FALSE;
}

/* Returns FALSE if the value is no number after all. */
static gboolean add_number(const Sheet *sheet, gsize column)
{
    const GArray *formats = sheet->book->formats;
    MgCellFormat format = sheet->style < formats->len
                              ? g_array_index(formats, MgCellFormat, sheet->style)
                              : (MgCellFormat){0};
    MgSheets *sheets = sheet->book->sheets;
    MgDayZero day_zero = sheets->day_zero;
    double number = 0;
    MgGridKind kind = MG_GRID_PLAIN;
    if (sheet->type == 'd' && mg_cell_format_read_iso(sheet->text.value->str, &number, &kind)) {
        format = format.kind ? format : (MgCellFormat){kind};
        sheets->day_zero = MG_DAY_ZERO_1899;
    } else if (!mg_decimal_read(g_strstrip(sheet->text.value->str), &number)) {
        return FALSE;
    }
    mg_sheets_add_number(sheets, sheet->grid, column, number, &format);
    sheets->day_zero = day_zero;
    return TRUE;
}

static void end_cell(MgPackage *package, Sheet *sheet)
{
    const MgXlsxBook *book = sheet->book;
    GString *value = sheet->text.value;
    gsize column = sheet->next_column - 1;
    sheet->in_cell = FALSE;
    if (value->len > 0 && sheet->row != sheet->struck_row && sheet->style < book->formats->len &&
        g_array_index(book->formats, MgCellFormat, sheet->style).is_struck) {
        sheet->struck_row = sheet->row;
        mg_sheets_add_comment(sheet->grid, sheet->row, (guint32)column, NULL);
    }
    if (sheet->has_formula && lacks_result(sheet, column)) {
        mg_sheets_add_uncalculated(book->sheets, sheet->grid, column, sheet->formula->str);
    } else if (sheet->type == 'e') {
        mg_sheets_add_error(book->sheets, sheet->grid, column, value->str);
    } else if (value->len == 0) {
        return;
    } else if (sheet->type == 's') {
        guint64 index = g_ascii_strtoull(value->str, NULL, 10);
        if (index < book->string_starts->len)
            mg_sheets_add_text(book->sheets, sheet->grid, column,
                               book->strings->str +
                                   g_array_index(book->string_starts, gsize, index));
        else
            mg_package_fail(package);
    } else if (sheet->type == 'b') {
        mg_sheets_add_text(book->sheets, sheet->grid, column,
                           strchr("0fF", *g_strchug(value->str)) ? "FALSE" : "TRUE");
    } else if (sheet->type == 't' || !add_number(sheet, column)) {
        mg_xlsx_unescape(value);
        mg_sheets_add_text(book->sheets, sheet->grid, column, value->str);
    }
}

static void start_in_cells(MgPackage *package, const char *name, Sheet *sheet)
{
    gboolean is_cell = g_str_equal(name, "c");
    gboolean is_row = !is_cell && g_str_equal(name, "row");
    if ((is_cell && (!sheet->in_row || sheet->in_cell)) || (is_row && sheet->in_row)) {
        mg_package_fail(package);
    } else if (is_cell) {
        start_cell(package, sheet);
    } else if (is_row) {
        start_row(package, sheet);
    } else if (sheet->in_cell && g_str_equal(name, "v")) {
        sheet->has_value = TRUE;
        mg_package_collect(package, sheet->text.value);
    } else if (sheet->in_cell && g_str_equal(name, "f")) {
        start_formula(package, sheet);
    } else if (sheet->in_cell) {
        mg_xlsx_text_start(package, name, &sheet->text);
    }
}

/* Drawings and controls outside the cells have elements named "row" too. */
static void start_element(MgPackage *package, const char *name, gpointer data)
{
    Sheet *sheet = data;
    MgCellRange range;
    if (sheet->in_cells)
        start_in_cells(package, name, sheet);
    else if (g_str_equal(name, "sheetData"))
        sheet->in_cells = TRUE;
    else if (g_str_equal(name, "tablePart") || g_str_equal(name, "legacyDrawing"))
        sheet->has_parts = TRUE;
    else if (g_str_equal(name, "mergeCell") && strchr(mg_package_attribute(package, "ref"), ':') &&
             mg_cell_range_parse(mg_package_attribute(package, "ref"), &range))
        mg_sheets_add_merge(sheet->book->sheets, sheet->grid, range);
}

static void end_element(MgPackage *package, const char *name, gpointer data)
{
    Sheet *sheet = data;
    if (!sheet->in_cells)
        return;
    mg_xlsx_text_end(package, name, &sheet->text);
    if (g_str_equal(name, "c")) {
        end_cell(package, sheet);
    } else if (g_str_equal(name, "row")) {
        sheet->in_row = FALSE;
        mg_sheets_end_row(sheet->book->sheets, sheet->grid, sheet->row);
    } else if (!sheet->in_row && g_str_equal(name, "sheetData")) {
        sheet->in_cells = FALSE;
    }
}

gboolean mg_xlsx_read_sheet(MgPackage *package, const MgXlsxBook *book, guint index,
                            const char *part)
{
    g_auto(MgPlaceholders) placeholders = {0};
    g_autoptr(GString) value = g_string_new(NULL);
    g_autoptr(GString) formula = g_string_new(NULL);
    MgGrid **grid = (MgGrid **)&book->sheets->grids->pdata[index];
    const Sheet unread = {book, *grid, &placeholders, .text = {value}, .formula = formula};
    Sheet sheet = unread;
    mg_package_walk(package, part, start_element, end_element, &sheet);
    (*grid)->results_are_zero = mg_placeholders_fill_sheet(&placeholders);
    if (book->asks_for_calculation && mg_placeholders_fill_any_column(&placeholders)) {
        g_autoptr(MgGrid) misread = *grid;
        sheet = unread;
        sheet.grid = *grid = mg_grid_new(misread->name);
        sheet.grid->is_hidden = misread->is_hidden;
        sheet.is_second_pass = TRUE;
        mg_package_walk(package, part, start_element, end_element, &sheet);
    }
    return sheet.has_parts;
}
