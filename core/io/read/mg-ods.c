#include "base/mg-decimal.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-workbook.h"

#include <string.h>

typedef struct {
    GPtrArray *sheets;
    GHashTable *hidden_styles;
    GString *style; /* the one being defined */

    /* Sheets, rows and cells are known by depth, since a drawing in a cell may hold a table too. */
    int depth;
    int sheet_depth, row_depth, cell_depth, paragraph_depth; /* 0 outside */
    int skipped_depth;

    MgGrid *grid;
    guint64 row, n_row_copies;
    guint64 column, n_cell_copies;
    int n_paragraphs;
    gboolean is_number, is_date, lacks_result;
    double number;
    GString *shown;
    GString *fallback; /* for a cell that shows nothing */
} Document;

static guint64 read_count(MgPackage *package, const char *name)
{
    guint64 count = g_ascii_strtoull(mg_package_attribute(package, name), NULL, 10);
    return CLAMP(count, 1, G_MAXINT32);
}

static void start_sheet(MgPackage *package, Document *document)
{
    document->sheet_depth = document->depth;
    document->row = 1;
    document->grid = mg_grid_new(mg_package_attribute(package, "name"));
    document->grid->is_hidden =
        g_hash_table_contains(document->hidden_styles, mg_package_attribute(package, "style-name"));
    g_ptr_array_add(document->sheets, document->grid);
    mg_package_spend(package, MG_SHEET_BYTES);
}

static void start_cell(MgPackage *package, Document *document)
{
    static const char *const numeric[] = {"float", "percentage", "currency", NULL};
    document->cell_depth = document->depth;
    document->n_cell_copies = read_count(package, "number-columns-repeated");
    document->n_paragraphs = 0;
    g_string_truncate(document->shown, 0);
    gboolean has_type = *mg_package_attribute(package, "value-type") != '\0';
    document->is_number =
        g_strv_contains(numeric, mg_package_attribute(package, "value-type")) &&
        mg_decimal_read(mg_package_attribute(package, "value"), &document->number);

    /* A date is kept whole, as its display may look like a number: "1.5". */
    g_string_assign(document->fallback, mg_package_attribute(package, "date-value"));
    document->is_date = document->fallback->len > 0;
    g_string_append(document->fallback, mg_package_attribute(package, "string-value"));
    g_string_append(document->fallback, mg_package_attribute(package, "time-value"));
    g_string_append(document->fallback, mg_package_attribute(package, "boolean-value"));
    document->lacks_result = !has_type && *mg_package_attribute(package, "formula");
    if (document->lacks_result)
        g_string_assign(document->fallback, mg_package_attribute(package, "formula"));
}

static void end_cell(MgPackage *package, Document *document)
{
    char digits[MG_DECIMAL_SIZE];
    const char *text =
        document->shown->len && !document->is_date ? document->shown->str : document->fallback->str;
    document->grid->lacks_results |= document->lacks_result && document->n_paragraphs == 0;
    if (document->lacks_result && document->n_paragraphs > 0)
        text = document->shown->str;
    /* A name such as 0042 is the number 42 with a format. */
    if (document->is_number &&
        !(mg_number_is_code(text) && g_ascii_strtod(text, NULL) == document->number)) {
        mg_decimal_write(document->number, digits);
        text = digits;
    }
    for (guint64 i = 0; *text && i < MIN(document->n_cell_copies, MG_MAX_GRID_COLUMNS + 1) &&
                        mg_package_spend(package, 1);
         i++)
        mg_package_add_cell(package, document->grid, document->column + i, text,
                            document->is_number);
    document->column += document->n_cell_copies;
    document->cell_depth = 0;
}

static void end_row(MgPackage *package, Document *document)
{
    MgGrid *grid = document->grid;
    guint n_before = grid->rows->len;
    mg_package_end_row(package, grid, (guint32)MIN(document->row, G_MAXINT32));
    if (grid->rows->len > n_before && document->n_row_copies > 1) {
        gsize size = sizeof(MgGridRow);
        for (gsize i = 0; i < mg_grid_row(grid, n_before)->n_cells; i++)
            size += sizeof(guint32) + strlen(mg_grid_text(grid, n_before, i));
        if (mg_package_spend(package, (double)size * document->n_row_copies))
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
    } else if (g_str_equal(name, "s")) {
        guint64 count = read_count(package, "c");
        if (mg_package_spend(package, (double)count))
            while (count-- > 0)
                g_string_append_c(document->shown, ' ');
    } else if (g_str_equal(name, "tab") || g_str_equal(name, "line-break")) {
        g_string_append_c(document->shown, *name == 't' ? '\t' : '\n');
    }
}

static void start_element(MgPackage *package, const char *name, gpointer data)
{
    Document *document = data;
    document->depth++;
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
    } else if (!document->sheet_depth && g_str_equal(name, "table")) {
        start_sheet(package, document);
    } else if (g_str_equal(name, "style")) {
        g_string_assign(document->style, mg_package_attribute(package, "name"));
    } else if (g_str_equal(name, "table-properties") &&
               g_str_equal(mg_package_attribute(package, "display"), "false")) {
        g_hash_table_add(document->hidden_styles, g_strdup(document->style->str));
        g_string_truncate(document->style, 0);
    }
}

static void end_element(MgPackage *package, const char *name, gpointer data)
{
    Document *document = data;
    int depth = document->depth--;
    if (depth == document->skipped_depth) {
        document->skipped_depth = 0;
    } else if (depth == document->paragraph_depth) {
        document->paragraph_depth = 0;
        mg_package_collect(package, NULL);
    } else if (depth == document->cell_depth) {
        end_cell(package, document);
    } else if (depth == document->row_depth) {
        end_row(package, document);
    } else if (depth == document->sheet_depth) {
        document->sheet_depth = 0;
    }
}

void mg_ods_read(MgPackage *package, GPtrArray *sheets)
{
    g_autoptr(GHashTable) hidden_styles =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) style = g_string_new(NULL);
    g_autoptr(GString) shown = g_string_new(NULL);
    g_autoptr(GString) fallback = g_string_new(NULL);
    Document document = {sheets, hidden_styles, style, .shown = shown, .fallback = fallback};
    mg_package_walk(package, "content.xml", start_element, end_element, &document);
}
