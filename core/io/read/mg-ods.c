#include "base/mg-decimal.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-ods-styles.h"
#include "io/read/mg-placeholders.h"
#include "io/read/mg-workbook.h"

#include <string.h>

enum {
    DATABASE_RANGE_BYTES = 65536 /* for the time that one takes */
};

typedef enum {
    CELL_TEXT,
    CELL_NUMBER,
    CELL_TIME, /* or a date */
    CELL_ERROR,
    CELL_UNCALCULATED,
} CellType;

/* Columns up to `end` have this format where a cell names no style. */
typedef struct {
    guint64 end;
    const MgCellFormat *format;
} ColumnRun;

typedef struct {
    MgSheets *sheets;
    MgOdsStyles *styles;

    /* Sheets, rows and cells are known by depth, since a drawing in a cell may hold a table too. */
    int depth;
    int sheet_depth, row_depth, cell_depth, paragraph_depth; /* 0 outside */
    int skipped_depth;
    gboolean in_comment; /* which is skipped but for its paragraphs */

    MgGrid *grid;
    guint64 row, n_row_copies;
    guint64 column, n_cell_copies;
    int n_paragraphs;
    GArray *column_runs;
    MgPlaceholders placeholders;
    CellType type;
    MgCellFormat format;
    gboolean has_formula, has_string;
    double number;
    GString *formula;
    GString *shown;
    GString *fallback; /* for a cell that shows nothing */
    GString *comment;
} Document;

static guint64 read_count(MgPackage *package, const char *name)
{
    guint count = mg_package_whole(package, name);
    return count ? count : 1;
}

static void start_sheet(MgPackage *package, Document *document)
{
    document->sheet_depth = document->depth;
    document->row = 1;
    gboolean is_hidden =
        mg_ods_styles_hide(document->styles, mg_package_attribute(package, "style-name"));
    document->grid =
        mg_sheets_add(document->sheets, mg_package_attribute(package, "name"), is_hidden);
    g_array_set_size(document->column_runs, 0);
}

static void end_sheet(Document *document)
{
    document->sheet_depth = 0;
    document->grid->results_are_zero = mg_placeholders_fill_sheet(&document->placeholders);
    mg_placeholders_clear(&document->placeholders);
    document->placeholders = (MgPlaceholders){0};
}

static void start_column(MgPackage *package, Document *document)
{
    GArray *runs = document->column_runs;
    guint64 start = runs->len ? g_array_index(runs, ColumnRun, runs->len - 1).end : 0;
    ColumnRun run = {
        start + read_count(package, "number-columns-repeated"),
        mg_ods_styles_get_format(document->styles,
                                 mg_package_attribute(package, "default-cell-style-name"))};
    if (start < MG_MAX_GRID_COLUMNS)
        g_array_append_val(runs, run);
}

static MgCellFormat find_format(MgPackage *package, const Document *document)
{
    const char *style = mg_package_attribute(package, "style-name");
    if (*style)
        return *mg_ods_styles_get_format(document->styles, style);
    const GArray *runs = document->column_runs;
    guint low = 0;
    for (guint high = runs->len; low < high;) {
        guint middle = (low + high) / 2;
        if (g_array_index(runs, ColumnRun, middle).end <= document->column)
            low = middle + 1;
        else
            high = middle;
    }
    return low < runs->len ? *g_array_index(runs, ColumnRun, low).format : (MgCellFormat){0};
}

static CellType read_value(MgPackage *package, Document *document)
{
    static const char *const numeric[] = {"float", "percentage", "currency", NULL};
    const char *type = mg_package_attribute(package, "value-type");
    if (g_str_equal(type, "error") || mg_package_has_attribute(package, "error-value"))
        return CELL_ERROR;
    if (!*type)
        return document->has_formula ? CELL_UNCALCULATED : CELL_TEXT;
    char initial = *type;
    if (g_strv_contains(numeric, type)) {
        if (!mg_decimal_read(mg_package_attribute(package, "value"), &document->number))
            return document->has_formula ? CELL_UNCALCULATED : CELL_TEXT;
        document->format = find_format(package, document);
        document->format.is_money |= initial == 'c';
        if (initial == 'p')
            document->format = mg_cell_format_from_code("0%");
        return document->format.kind ? CELL_TIME : CELL_NUMBER;
    }
    MgGridKind kind = MG_GRID_PLAIN;
    const char *iso = mg_package_attribute(package, initial == 'd' ? "date-value" : "time-value");
    if (!mg_cell_format_read_iso(iso, &document->number, &kind))
        return CELL_TEXT;
    document->format = find_format(package, document);
    if (kind == MG_GRID_DATE || !document->format.kind)
        document->format = (MgCellFormat){kind};
    return CELL_TIME;
}

static void start_cell(MgPackage *package, Document *document)
{
    document->cell_depth = document->depth;
    document->n_cell_copies = read_count(package, "number-columns-repeated");
    document->n_paragraphs = 0;
    g_string_truncate(document->shown, 0);
    const char *formula = mg_package_attribute(package, "formula");
    document->has_formula = *formula != '\0';
    g_string_assign(document->formula, strchr(formula, '=') ? strchr(formula, '=') + 1 : formula);
    document->has_string = mg_package_has_attribute(package, "string-value");
    document->type = read_value(package, document);

    g_string_assign(document->fallback, mg_package_attribute(package, "date-value"));
    g_string_append(document->fallback, mg_package_attribute(package, "string-value"));
    g_string_append(document->fallback, mg_package_attribute(package, "time-value"));
    /* What it shows is in the writer's language. */
    if (mg_package_has_attribute(package, "boolean-value"))
        g_string_assign(document->fallback,
                        mg_package_flag(package, "boolean-value") ? "TRUE" : "FALSE");

    guint64 n_rows = read_count(package, "number-rows-spanned");
    guint64 n_columns = read_count(package, "number-columns-spanned");
    if (n_rows * n_columns > 1 && document->row < G_MAXINT32 &&
        document->column < MG_MAX_GRID_COLUMNS)
        mg_sheets_add_merge(
            document->sheets, document->grid,
            (MgCellRange){(guint32)document->row, (guint32)(document->row + n_rows - 1),
                          (guint32)document->column, (guint32)(document->column + n_columns - 1)});
}

/* #DIV/0! or Err:502, in any language. */
static gboolean shows_error(const char *text)
{
    if (*text == '#')
        return g_unichar_isalpha(g_utf8_get_char(text + 1));
    const char *colon = strchr(text, ':');
    return g_unichar_isalpha(g_utf8_get_char(text)) && colon && colon[1] == '5' &&
           strspn(colon + 1, "0123456789") == 3 && !colon[4];
}

/* Corrects the cell's type by what it shows. Spreadsheet programs always show a result. */
static void judge_result(Document *document)
{
    gboolean has_number = document->type == CELL_NUMBER || document->type == CELL_TIME;
    gboolean is_zero = has_number && document->number == 0;
    gboolean is_empty =
        document->type == CELL_TEXT && !document->fallback->len && !document->shown->len;
    if ((is_zero || (document->has_formula && !has_number)) && shows_error(document->shown->str))
        document->type = CELL_ERROR;
    else if (document->type == CELL_UNCALCULATED && document->n_paragraphs > 0)
        document->type = CELL_TEXT;
    else if (document->has_formula && document->n_paragraphs == 0 &&
             (is_zero || (is_empty && !document->has_string)))
        document->type = CELL_UNCALCULATED;
    else if (document->has_formula && has_number)
        mg_placeholders_count(&document->placeholders, document->column,
                              is_zero ? MG_STORED_ZERO : MG_STORED_OTHER);
}

static void end_cell(MgPackage *package, Document *document)
{
    judge_result(document);
    const char *fallback = document->fallback->str;
    gboolean is_boolean = g_str_equal(fallback, "TRUE") || g_str_equal(fallback, "FALSE");
    const char *text = document->shown->len && !is_boolean ? document->shown->str : fallback;
    /* A name such as 0042 is the number 42 with a format. */
    if (document->type == CELL_NUMBER && mg_number_is_code(text) && *text == '0' &&
        g_ascii_strtod(text, NULL) == document->number)
        document->format =
            mg_cell_format_from_code(memset(document->shown->str, '0', document->shown->len));

    MgSheets *sheets = document->sheets;
    guint64 n_copies = document->type == CELL_TEXT && !*text
                           ? 0
                           : MIN(document->n_cell_copies, MG_MAX_GRID_COLUMNS + 1);
    for (gsize column = document->column; n_copies-- > 0 && mg_sheets_spend(sheets, 1); column++) {
        if (document->type == CELL_TEXT)
            mg_sheets_add_text(sheets, document->grid, column, text);
        else if (document->type == CELL_ERROR)
            mg_sheets_add_error(sheets, document->grid, column, text);
        else if (document->type == CELL_UNCALCULATED)
            mg_sheets_add_uncalculated(sheets, document->grid, column, document->formula->str);
        else
            mg_sheets_add_number(sheets, document->grid, column, document->number,
                                 &document->format);
    }
    document->column += document->n_cell_copies;
    document->cell_depth = 0;
}

static void end_row(MgPackage *package, Document *document)
{
    MgGrid *grid = document->grid;
    guint n_before = grid->rows->len;
    mg_sheets_end_row(document->sheets, grid, (guint32)MIN(document->row, G_MAXINT32));
    if (grid->rows->len > n_before && document->n_row_copies > 1) {
        gsize size = sizeof(MgGridRow);
        for (gsize i = 0; i < mg_grid_row(grid, n_before)->n_cells; i++)
            size += sizeof(guint32) + strlen(mg_grid_text(grid, n_before, i));
        if (mg_sheets_spend(document->sheets, (double)size * document->n_row_copies))
            mg_grid_repeat_row(grid, document->n_row_copies - 1);
    }
    document->row += document->n_row_copies;
    document->row_depth = 0;
}

static void start_in_cell(MgPackage *package, const char *name, Document *document)
{
    if (!document->paragraph_depth && g_str_equal(name, "p")) {
        document->paragraph_depth = document->depth;
        if (document->n_paragraphs++ > 0)
            g_string_append_c(document->shown, '\n');
        mg_package_collect(package, document->shown);
    } else if (!document->paragraph_depth) {
        /* A comment or a drawing. */
        document->skipped_depth = document->depth;
        document->in_comment = g_str_equal(name, "annotation");
    } else if (g_str_equal(name, "s")) {
        guint64 count = read_count(package, "c");
        if (mg_sheets_spend(document->sheets, (double)count))
            while (count-- > 0)
                g_string_append_c(document->shown, ' ');
    } else if (g_str_equal(name, "tab") || g_str_equal(name, "line-break")) {
        g_string_append_c(document->shown, *name == 't' ? '\t' : '\n');
    }
}

/* A range that has a name, such as Parts.A1:Parts.F20, is what xlsx calls a table. */
static void start_database_range(MgPackage *package, Document *document)
{
    MgGridTable table = {.n_header_rows = *mg_package_attribute(package, "contains-header") != 'f',
                         .n_totals_rows = mg_package_flag(package, "contains-footer")};
    g_autoptr(GMatchInfo) match = NULL;
    g_autoptr(GRegex) address =
        g_regex_new("^\\$?'?(.{1,200}?)'?\\.([$A-Z0-9]+):.*\\.([$A-Z0-9]+)$", 0, 0, NULL);
    if (!table.n_totals_rows ||
        !g_regex_match(address, mg_package_attribute(package, "target-range-address"), 0, &match))
        return;
    g_autofree char *name = g_match_info_fetch(match, 1);
    g_autofree char *cells = g_match_info_expand_references(match, "\\2:\\3", NULL);
    gssize sheet = mg_sheets_find(document->sheets->grids, name);
    if (sheet >= 0 && mg_cell_range_parse(cells, &table.range))
        mg_sheets_add_table(document->sheets, document->sheets->grids->pdata[sheet], table);
}

static void start_element(MgPackage *package, const char *name, gpointer data)
{
    Document *document = data;
    document->depth++;
    if (document->in_comment && g_str_equal(name, "p"))
        mg_package_collect(package, g_string_append_c(document->comment, ' '));
    if (document->skipped_depth)
        return;
    if (document->cell_depth) {
        start_in_cell(package, name, document);
    } else if (document->row_depth) {
        if (g_str_equal(name, "table-cell") || g_str_equal(name, "covered-table-cell"))
            start_cell(package, document);
    } else if (document->sheet_depth && g_str_equal(name, "shapes")) {
        document->skipped_depth = document->depth;
    } else if (document->sheet_depth && g_str_equal(name, "table-row")) {
        document->row_depth = document->depth;
        document->n_row_copies = read_count(package, "number-rows-repeated");
        document->column = 0;
    } else if (document->sheet_depth) {
        if (g_str_equal(name, "table-column"))
            start_column(package, document);
    } else if (g_str_equal(name, "table")) {
        start_sheet(package, document);
    } else if (g_str_equal(name, "database-range")) {
        if (mg_sheets_spend(document->sheets, DATABASE_RANGE_BYTES))
            start_database_range(package, document);
    } else {
        mg_ods_styles_start(package, name, document->styles);
    }
}

static void end_comment(Document *document)
{
    mg_sheets_add_comment(document->grid, (guint32)MIN(document->row, G_MAXINT32),
                          (guint32)MIN(document->column, G_MAXINT32), document->comment->str);
    g_string_truncate(document->comment, 0);
    document->in_comment = FALSE;
}

static void end_element(MgPackage *package, const char *name, gpointer data)
{
    Document *document = data;
    int depth = document->depth--;
    if (document->in_comment && g_str_equal(name, "p"))
        mg_package_collect(package, NULL);
    if (depth == document->skipped_depth) {
        document->skipped_depth = 0;
        if (document->in_comment)
            end_comment(document);
    } else if (depth == document->paragraph_depth) {
        document->paragraph_depth = 0;
        mg_package_collect(package, NULL);
    } else if (depth == document->cell_depth) {
        end_cell(package, document);
    } else if (depth == document->row_depth) {
        end_row(package, document);
    } else if (depth == document->sheet_depth) {
        end_sheet(document);
    } else if (!document->sheet_depth) {
        mg_ods_styles_end(package, name, document->styles);
    }
}

static void start_in_manifest(MgPackage *package, const char *name, gpointer data)
{
    if (g_str_equal(name, "encryption-data"))
        mg_workbook_refuse_password(data);
}

void mg_ods_read(MgPackage *package, MgSheets *sheets)
{
    g_autoptr(MgOdsStyles) styles = mg_ods_styles_new();
    g_autoptr(GArray) column_runs = g_array_new(FALSE, FALSE, sizeof(ColumnRun));
    g_autoptr(GString) formula = g_string_new(NULL);
    g_autoptr(GString) shown = g_string_new(NULL);
    g_autoptr(GString) fallback = g_string_new(NULL);
    g_autoptr(GString) comment = g_string_new(NULL);
    Document document = {sheets,
                         styles,
                         .column_runs = column_runs,
                         .formula = formula,
                         .shown = shown,
                         .fallback = fallback,
                         .comment = comment};
    sheets->day_zero = MG_DAY_ZERO_1899;
    if (mg_package_has_part(package, "META-INF/manifest.xml"))
        mg_package_walk(package, "META-INF/manifest.xml", start_in_manifest, NULL, sheets);
    if (mg_package_has_part(package, "styles.xml"))
        mg_package_walk(package, "styles.xml", mg_ods_styles_start, mg_ods_styles_end, styles);
    mg_package_walk(package, "content.xml", start_element, end_element, &document);
    mg_placeholders_clear(&document.placeholders);
}
