#include "io/read/mg-cell-format.h"
#include "io/read/mg-workbook.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    GHashTable *targets; /* a relationship's id to its part */
    char *strings_part;
    char *styles_part;
    GPtrArray *sheets;
    GPtrArray *sheet_parts;
    gboolean counts_from_1904;

    GString *strings;      /* the shared ones, each ended by NUL */
    GArray *string_starts; /* of gsize */
    GHashTable *codes;     /* a format's id to its MgCellFormat */
    GArray *formats;       /* of MgCellFormat, by style */
    gboolean in_cell_styles;
    gboolean in_phonetics;

    MgGrid *grid;
    gboolean in_cells, in_row, in_cell;
    guint32 row;
    gsize next_column;
    char type; /* the initial of the cell's type; 't' for any text */
    guint style;
    gboolean has_formula;
    GString *value;
    GString *formula;
} Workbook;

static guint read_whole(MgPackage *package, const char *name)
{
    guint64 number = g_ascii_strtoull(mg_package_attribute(package, name), NULL, 10);
    return (guint)MIN(number, G_MAXINT32);
}

static void start_relationship(MgPackage *package, const char *name, gpointer data)
{
    Workbook *book = data;
    if (!g_str_equal(name, "Relationship"))
        return;
    g_autofree char *absolute =
        g_canonicalize_filename(mg_package_attribute(package, "Target"), "/xl");
    const char *part = absolute + 1;
    const char *type = mg_package_attribute(package, "Type");
    if (g_str_has_suffix(type, "/sharedStrings"))
        mg_set_text(&book->strings_part, part);
    else if (g_str_has_suffix(type, "/styles"))
        mg_set_text(&book->styles_part, part);
    else
        g_hash_table_insert(book->targets, g_strdup(mg_package_attribute(package, "Id")),
                            g_strdup(part));
}

static void start_in_workbook(MgPackage *package, const char *name, gpointer data)
{
    Workbook *book = data;
    if (g_str_equal(name, "workbookPr")) {
        char initial = *mg_package_attribute(package, "date1904");
        book->counts_from_1904 |= initial == '1' || initial == 't';
    } else if (g_str_equal(name, "sheet") && mg_package_spend(package, MG_SHEET_BYTES)) {
        MgGrid *grid = mg_grid_new(mg_package_attribute(package, "name"));
        grid->is_hidden = strstr(mg_package_attribute(package, "state"), "idden") != NULL;
        g_ptr_array_add(book->sheets, grid);
        g_ptr_array_add(book->sheet_parts,
                        g_hash_table_lookup(book->targets, mg_package_attribute(package, "id")));
    }
}

static void start_in_styles(MgPackage *package, const char *name, gpointer data)
{
    Workbook *book = data;
    if (g_str_equal(name, "cellXfs")) {
        book->in_cell_styles = TRUE;
    } else if (g_str_equal(name, "numFmt")) {
        MgCellFormat format = mg_cell_format_from_code(mg_package_attribute(package, "formatCode"));
        g_hash_table_insert(book->codes, GUINT_TO_POINTER(read_whole(package, "numFmtId")),
                            g_memdup2(&format, sizeof format));
    } else if (book->in_cell_styles && g_str_equal(name, "xf")) {
        guint id = read_whole(package, "numFmtId");
        const MgCellFormat *coded = g_hash_table_lookup(book->codes, GUINT_TO_POINTER(id));
        MgCellFormat format = coded ? *coded : mg_cell_format_from_id(id);
        g_array_append_val(book->formats, format);
    }
}

static void end_in_styles(MgPackage *package, const char *name, gpointer data)
{
    Workbook *book = data;
    book->in_cell_styles &= !g_str_equal(name, "cellXfs");
}

/* A character that XML cannot hold is written as _x000D_, and an underscore before such as _x005F_.
 */
static void unescape(GString *text)
{
    char *out = strstr(text->str, "_x");
    if (!out)
        return;
    for (const char *at = out; *at;) {
        gboolean is_escape = at[0] == '_' && at[1] == 'x' &&
                             strspn(at + 2, "0123456789ABCDEFabcdef") == 4 && at[6] == '_';
        gunichar c = is_escape ? (gunichar)strtoul(at + 2, NULL, 16) : 0;
        if (c && g_unichar_validate(c)) {
            out += g_unichar_to_utf8(c, out);
            at += strlen("_x0000_");
        } else {
            *out++ = *at++;
        }
    }
    g_string_truncate(text, (gsize)(out - text->str));
}

/* Text comes in runs, with readings of Japanese among them that are no part of it. */
static void start_in_text(MgPackage *package, const char *name, gpointer data)
{
    Workbook *book = data;
    book->in_phonetics |= g_str_equal(name, "rPh");
    if (!book->in_phonetics && g_str_equal(name, "t"))
        mg_package_collect(package, book->value);
}

static void end_in_text(MgPackage *package, const char *name, Workbook *book)
{
    book->in_phonetics &= !g_str_equal(name, "rPh");
    mg_package_collect(package, NULL);
}

static void end_in_strings(MgPackage *package, const char *name, gpointer data)
{
    Workbook *book = data;
    end_in_text(package, name, book);
    if (!g_str_equal(name, "si"))
        return;
    unescape(book->value);
    g_array_append_val(book->string_starts, book->strings->len);
    g_string_append_len(book->strings, book->value->str, (gssize)book->value->len + 1);
    g_string_truncate(book->value, 0);
}

static void start_cell(MgPackage *package, Workbook *book)
{
    gsize column = 0;
    for (const char *at = mg_package_attribute(package, "r");
         g_ascii_isalpha(*at) && column < MG_MAX_GRID_COLUMNS; at++)
        column = column * 26 + (gsize)(g_ascii_toupper(*at) - 'A' + 1);
    if (column > 0 && column <= book->next_column)
        mg_package_fail(package);
    book->next_column = column > 0 ? column : book->next_column + 1;

    const char *type = mg_package_attribute(package, "t");
    book->type = !*type ? 'n' : !type[1] && strchr("nsb", *type) ? *type : 't';
    book->style = read_whole(package, "s");
    book->has_formula = FALSE;
    g_string_truncate(book->value, 0);
}

static void end_cell(MgPackage *package, Workbook *book)
{
    const char *text = NULL;
    gboolean is_stored = FALSE;
    if (book->value->len == 0) {
        /* A formula that gives "" has the type of text; any other was never calculated. */
        gboolean lacks_result = book->has_formula && book->type != 't';
        book->grid->lacks_results |= lacks_result;
        text = lacks_result ? book->formula->str : "";
    } else if (book->type == 's') {
        guint64 index = g_ascii_strtoull(book->value->str, NULL, 10);
        if (index >= book->string_starts->len) {
            mg_package_fail(package);
            return;
        }
        text = book->strings->str + g_array_index(book->string_starts, gsize, index);
    } else if (book->type == 'b') {
        text = *book->value->str == '0' ? "FALSE" : "TRUE";
    } else if (book->type == 'n') {
        MgCellFormat format = book->style < book->formats->len
                                  ? g_array_index(book->formats, MgCellFormat, book->style)
                                  : (MgCellFormat){0};
        is_stored = mg_cell_format_apply(format, book->counts_from_1904, book->value);
    } else {
        unescape(book->value);
    }
    mg_package_add_cell(package, book->grid, book->next_column - 1, text ? text : book->value->str,
                        is_stored);
}

static void start_in_sheet(MgPackage *package, const char *name, gpointer data)
{
    Workbook *book = data;
    gboolean is_cell = g_str_equal(name, "c");
    gboolean is_row = !is_cell && g_str_equal(name, "row");
    if ((is_cell && (!book->in_row || book->in_cell)) || (is_row && book->in_row)) {
        mg_package_fail(package);
    } else if (is_cell) {
        book->in_cell = TRUE;
        start_cell(package, book);
    } else if (is_row) {
        guint number = read_whole(package, "r");
        book->row = number ? number : book->row + 1;
        book->next_column = 0;
        book->in_row = TRUE;
    } else if (book->in_cell && g_str_equal(name, "v")) {
        mg_package_collect(package, book->value);
    } else if (book->in_cell && g_str_equal(name, "f")) {
        book->has_formula = TRUE;
        mg_package_collect(package, g_string_assign(book->formula, "="));
    } else if (book->in_cell) {
        start_in_text(package, name, book);
    }
}

static void end_in_sheet(MgPackage *package, const char *name, gpointer data)
{
    Workbook *book = data;
    end_in_text(package, name, book);
    if (g_str_equal(name, "c")) {
        book->in_cell = FALSE;
        end_cell(package, book);
    } else if (g_str_equal(name, "row")) {
        book->in_row = FALSE;
        mg_package_end_row(package, book->grid, book->row);
    }
}

/* Drawings and controls outside the cells have elements named "row" too. */
static void start_in_part(MgPackage *package, const char *name, gpointer data)
{
    Workbook *book = data;
    if (book->in_cells)
        start_in_sheet(package, name, book);
    else
        book->in_cells = g_str_equal(name, "sheetData");
}

static void end_in_part(MgPackage *package, const char *name, gpointer data)
{
    Workbook *book = data;
    if (book->in_cells && !book->in_row && g_str_equal(name, "sheetData"))
        book->in_cells = FALSE;
    else if (book->in_cells)
        end_in_sheet(package, name, book);
}

static void read_parts(MgPackage *package, const char *wanted, Workbook *book)
{
    mg_package_walk(package, "xl/_rels/workbook.xml.rels", start_relationship, NULL, book);
    mg_package_walk(package, "xl/workbook.xml", start_in_workbook, NULL, book);
    if (book->styles_part && mg_package_has_part(package, book->styles_part))
        mg_package_walk(package, book->styles_part, start_in_styles, end_in_styles, book);
    if (book->strings_part && mg_package_has_part(package, book->strings_part))
        mg_package_walk(package, book->strings_part, start_in_text, end_in_strings, book);

    gssize only = wanted ? mg_workbook_find_sheet(book->sheets, wanted) : -1;
    for (guint i = 0; i < book->sheets->len; i++) {
        book->grid = book->sheets->pdata[i];
        book->row = 0;
        if (book->sheet_parts->pdata[i] && (!wanted || only == i))
            mg_package_walk(package, book->sheet_parts->pdata[i], start_in_part, end_in_part, book);
    }
}

void mg_xlsx_read(MgPackage *package, const char *wanted, GPtrArray *sheets)
{
    g_autoptr(GHashTable) targets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GHashTable) codes = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GPtrArray) sheet_parts = g_ptr_array_new();
    g_autoptr(GArray) string_starts = g_array_new(FALSE, FALSE, sizeof(gsize));
    g_autoptr(GArray) formats = g_array_new(FALSE, FALSE, sizeof(MgCellFormat));
    g_autoptr(GString) strings = g_string_new(NULL);
    g_autoptr(GString) value = g_string_new(NULL);
    g_autoptr(GString) formula = g_string_new(NULL);
    Workbook book = {.targets = targets,
                     .sheets = sheets,
                     .sheet_parts = sheet_parts,
                     .strings = strings,
                     .string_starts = string_starts,
                     .codes = codes,
                     .formats = formats,
                     .value = value,
                     .formula = formula};
    read_parts(package, wanted, &book);
    g_free(book.strings_part);
    g_free(book.styles_part);
}
