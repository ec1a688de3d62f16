#include "io/read/mg-xlsx.h"

#include "io/read/mg-workbook.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *id, *type, *part;
} Relationship;

typedef struct {
    char *folder;
    GArray *found; /* of Relationship */
} Relationships;

typedef struct {
    MgXlsxBook book;
    GHashTable *parts; /* a relationship's id to its part */
    GPtrArray *sheet_parts;
    GHashTable *codes;  /* a format's id to its MgCellFormat */
    GByteArray *struck; /* a flag for each font */
    gboolean in_cell_styles, in_formats, in_fonts;
    MgXlsxText text;
    MgGrid *grid; /* whose tables are being read */
} Workbook;

static void clear_relationship(gpointer data)
{
    Relationship *relationship = data;
    g_free(relationship->id);
    g_free(relationship->type);
    g_free(relationship->part);
}

static void start_relationship(MgPackage *package, const char *name, gpointer data)
{
    Relationships *relationships = data;
    if (!g_str_equal(name, "Relationship"))
        return;
    g_autofree char *target =
        g_strdelimit(g_strdup(mg_package_attribute(package, "Target")), "\\", '/');
    g_autofree char *absolute = g_canonicalize_filename(target, relationships->folder);
    const char *part = absolute + strspn(absolute, "/");
    g_autofree char *unescaped = strchr(part, '%') && !mg_package_has_part(package, part)
                                     ? g_uri_unescape_string(part, NULL)
                                     : NULL;
    Relationship found = {.part = unescaped ? g_utf8_make_valid(unescaped, -1) : g_strdup(part)};
    found.id = g_strdup(mg_package_attribute(package, "Id"));
    found.type = g_path_get_basename(mg_package_attribute(package, "Type"));
    g_array_append_val(relationships->found, found);
}

/* Returns (transfer full) what the part refers to; for "", what the package does. */
static GArray *list_relationships(MgPackage *package, const char *part)
{
    const char *name = strrchr(part, '/') ? strrchr(part, '/') + 1 : part;
    g_autofree char *folder = g_strdup_printf("/%.*s", (int)(name - part), part);
    g_autofree char *path = g_strconcat(folder + 1, "_rels/", name, ".rels", NULL);
    Relationships relationships = {folder, g_array_new(FALSE, FALSE, sizeof(Relationship))};
    g_array_set_clear_func(relationships.found, clear_relationship);
    if (mg_package_has_part(package, path))
        mg_package_walk(package, path, start_relationship, NULL, &relationships);
    return relationships.found;
}

/* Returns (transfer none) the first part of that type that exists, or NULL. */
static const char *find_part(MgPackage *package, const GArray *relationships, const char *type)
{
    for (guint i = 0; i < relationships->len; i++) {
        const Relationship *each = &g_array_index(relationships, Relationship, i);
        if (g_ascii_strcasecmp(each->type, type) == 0 && mg_package_has_part(package, each->part))
            return each->part;
    }
    return NULL;
}

static void start_in_workbook(MgPackage *package, const char *name, gpointer data)
{
    Workbook *workbook = data;
    MgSheets *sheets = workbook->book.sheets;
    if (g_str_equal(name, "workbookPr") && mg_package_flag(package, "date1904")) {
        sheets->day_zero = MG_DAY_ZERO_1904;
    } else if (g_str_equal(name, "calcPr")) {
        workbook->book.asks_for_calculation = mg_package_flag(package, "fullCalcOnLoad") ||
                                              (mg_package_has_attribute(package, "calcCompleted") &&
                                               !mg_package_flag(package, "calcCompleted"));
    } else if (g_str_equal(name, "sheet")) {
        gboolean is_hidden = strstr(mg_package_attribute(package, "state"), "idden") != NULL;
        g_autoptr(GString) title = g_string_new(mg_package_attribute(package, "name"));
        mg_xlsx_unescape(title);
        mg_sheets_add(sheets, title->str, is_hidden);
        g_ptr_array_add(workbook->sheet_parts,
                        g_hash_table_lookup(workbook->parts, mg_package_attribute(package, "id")));
    }
}

static void start_in_fonts(MgPackage *package, const char *name, GByteArray *struck)
{
    if (g_str_equal(name, "font"))
        g_byte_array_append(struck, &(guint8){FALSE}, 1);
    else if (g_str_equal(name, "strike") && struck->len > 0)
        struck->data[struck->len - 1] =
            !mg_package_has_attribute(package, "val") || mg_package_flag(package, "val");
}

static void start_in_styles(MgPackage *package, const char *name, gpointer data)
{
    Workbook *workbook = data;
    workbook->in_cell_styles |= g_str_equal(name, "cellXfs");
    workbook->in_formats |= g_str_equal(name, "numFmts");
    workbook->in_fonts |= g_str_equal(name, "fonts");
    if (workbook->in_fonts) {
        start_in_fonts(package, name, workbook->struck);
    } else if (workbook->in_formats && g_str_equal(name, "numFmt")) {
        MgCellFormat format = mg_cell_format_from_code(mg_package_attribute(package, "formatCode"));
        g_hash_table_insert(workbook->codes,
                            GUINT_TO_POINTER(mg_package_whole(package, "numFmtId")),
                            g_memdup2(&format, sizeof format));
    } else if (workbook->in_cell_styles && g_str_equal(name, "xf") &&
               mg_sheets_spend(workbook->book.sheets, sizeof(MgCellFormat))) {
        guint id = mg_package_whole(package, "numFmtId");
        const MgCellFormat *coded = g_hash_table_lookup(workbook->codes, GUINT_TO_POINTER(id));
        MgCellFormat format = coded ? *coded : mg_cell_format_from_id(id);
        guint font = mg_package_whole(package, "fontId");
        format.is_struck = font < workbook->struck->len && workbook->struck->data[font];
        g_array_append_val(workbook->book.formats, format);
    }
}

static void end_in_styles(MgPackage *package, const char *name, gpointer data)
{
    Workbook *workbook = data;
    workbook->in_cell_styles &= !g_str_equal(name, "cellXfs");
    workbook->in_formats &= !g_str_equal(name, "numFmts");
    workbook->in_fonts &= !g_str_equal(name, "fonts");
}

/* Returns the UTF-16 unit of the escape at `at`, or 0. */
static gunichar read_escape(const char *at)
{
    gboolean is_escape = at[0] == '_' && at[1] == 'x' && g_ascii_isxdigit(at[2]) &&
                         g_ascii_isxdigit(at[3]) && g_ascii_isxdigit(at[4]) &&
                         g_ascii_isxdigit(at[5]) && at[6] == '_';
    return is_escape ? (gunichar)strtoul(at + 2, NULL, 16) : 0;
}

void mg_xlsx_unescape(GString *text)
{
    const gsize length = strlen("_x0000_");
    char *out = strstr(text->str, "_x");
    if (!out)
        return;
    for (const char *at = out; *at;) {
        gunichar c = read_escape(at);
        gunichar low = (c & ~0x3FFU) == 0xD800 ? read_escape(at + length) : 0;
        if ((low & ~0x3FFU) == 0xDC00) {
            c = 0x10000 + ((c & 0x3FF) << 10 | (low & 0x3FF));
            at += length;
        }
        if (c && g_unichar_validate(c)) {
            out += g_unichar_to_utf8(c, out);
            at += length;
        } else {
            *out++ = *at++;
        }
    }
    g_string_truncate(text, (gsize)(out - text->str));
}

void mg_xlsx_text_start(MgPackage *package, const char *name, MgXlsxText *text)
{
    text->in_phonetics |= g_str_equal(name, "rPh");
    if (!text->in_phonetics && g_str_equal(name, "t"))
        mg_package_collect(package, text->value);
}

void mg_xlsx_text_end(MgPackage *package, const char *name, MgXlsxText *text)
{
    text->in_phonetics &= !g_str_equal(name, "rPh");
    mg_package_collect(package, NULL);
}

static void start_in_strings(MgPackage *package, const char *name, gpointer data)
{
    mg_xlsx_text_start(package, name, &((Workbook *)data)->text);
}

static void end_in_strings(MgPackage *package, const char *name, gpointer data)
{
    Workbook *workbook = data;
    GString *value = workbook->text.value;
    mg_xlsx_text_end(package, name, &workbook->text);
    if (!g_str_equal(name, "si"))
        return;
    mg_xlsx_unescape(value);
    g_array_append_val(workbook->book.string_starts, workbook->book.strings->len);
    g_string_append_len(workbook->book.strings, value->str, (gssize)value->len + 1);
    g_string_truncate(value, 0);
}

static void start_in_table(MgPackage *package, const char *name, gpointer data)
{
    Workbook *workbook = data;
    MgGridTable table = {.n_header_rows = 1};
    if (!g_str_equal(name, "table") ||
        !mg_cell_range_parse(mg_package_attribute(package, "ref"), &table.range))
        return;
    if (mg_package_has_attribute(package, "headerRowCount"))
        table.n_header_rows = mg_package_whole(package, "headerRowCount");
    table.n_totals_rows = mg_package_whole(package, "totalsRowCount");
    mg_sheets_add_table(workbook->book.sheets, workbook->grid, table);
}

typedef struct {
    MgGrid *grid;
    MgCellRange cell; /* its row is 0 if it cannot be read */
    MgXlsxText text;
} Comment;

static void start_in_comments(MgPackage *package, const char *name, gpointer data)
{
    Comment *comment = data;
    if (g_str_equal(name, "comment") &&
        !mg_cell_range_parse(mg_package_attribute(package, "ref"), &comment->cell))
        comment->cell.first_row = 0;
    mg_xlsx_text_start(package, name, &comment->text);
}

static void end_in_comments(MgPackage *package, const char *name, gpointer data)
{
    Comment *comment = data;
    GString *value = comment->text.value;
    mg_xlsx_text_end(package, name, &comment->text);
    if (!g_str_equal(name, "comment"))
        return;
    mg_xlsx_unescape(value);
    /* Excel puts a paragraph for its older versions before a threaded comment. */
    static const char mark[] = "\nComment:";
    const char *own = *value->str == '[' ? strstr(value->str, mark) : NULL;
    if (comment->cell.first_row > 0)
        mg_sheets_add_comment(comment->grid, comment->cell.first_row, comment->cell.first_column,
                              own ? own + strlen(mark) : value->str);
    g_string_truncate(value, 0);
}

static void read_comments(MgPackage *package, const char *part, MgGrid *grid)
{
    g_autoptr(GString) value = g_string_new(NULL);
    mg_package_walk(package, part, start_in_comments, end_in_comments,
                    &(Comment){grid, .text = {value}});
    mg_package_collect(package, NULL);
}

static void read_sheet(MgPackage *package, Workbook *workbook, guint index)
{
    const char *part = workbook->sheet_parts->pdata[index];
    if (!part || !mg_xlsx_read_sheet(package, &workbook->book, index, part))
        return;
    workbook->grid = workbook->book.sheets->grids->pdata[index];
    g_autoptr(GArray) relationships = list_relationships(package, part);
    for (guint i = 0; i < relationships->len; i++) {
        const Relationship *each = &g_array_index(relationships, Relationship, i);
        if (g_str_equal(each->type, "table") && mg_package_has_part(package, each->part))
            mg_package_walk(package, each->part, start_in_table, NULL, workbook);
        if (g_str_equal(each->type, "comments") && mg_package_has_part(package, each->part))
            read_comments(package, each->part, workbook->grid);
    }
}

static void read_parts(MgPackage *package, const char *main_part, Workbook *workbook)
{
    g_autoptr(GArray) relationships = list_relationships(package, main_part);
    for (guint i = 0; i < relationships->len; i++) {
        Relationship *each = &g_array_index(relationships, Relationship, i);
        g_hash_table_replace(workbook->parts, each->id, each->part);
    }
    mg_package_walk(package, main_part, start_in_workbook, NULL, workbook);
    if (relationships->len == 0 && workbook->sheet_parts->len > 0)
        mg_package_fail(package);
    const char *styles = find_part(package, relationships, "styles");
    if (styles)
        mg_package_walk(package, styles, start_in_styles, end_in_styles, workbook);
    const char *strings = find_part(package, relationships, "sharedStrings");
    if (strings)
        mg_package_walk(package, strings, start_in_strings, end_in_strings, workbook);
    for (guint i = 0; i < workbook->sheet_parts->len; i++)
        if (mg_sheets_is_wanted(workbook->book.sheets, i))
            read_sheet(package, workbook, i);
}

gboolean mg_xlsx_read(MgPackage *package, MgSheets *sheets)
{
    g_autoptr(GArray) roots = list_relationships(package, "");
    const char *main_part = find_part(package, roots, "officeDocument");
    if (!main_part && !mg_package_has_part(package, main_part = "xl/workbook.xml"))
        return FALSE;
    if (g_str_has_suffix(main_part, ".bin")) {
        mg_sheets_fail(sheets, _("The workbook is in the binary xlsb format. Save it as xlsx."));
        return TRUE;
    }
    g_autoptr(GHashTable) parts = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) codes = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GPtrArray) sheet_parts = g_ptr_array_new();
    g_autoptr(GArray) string_starts = g_array_new(FALSE, FALSE, sizeof(gsize));
    g_autoptr(GArray) formats = g_array_new(FALSE, FALSE, sizeof(MgCellFormat));
    g_autoptr(GString) strings = g_string_new(NULL);
    g_autoptr(GString) value = g_string_new(NULL);
    g_autoptr(GByteArray) struck = g_byte_array_new();
    Workbook workbook = {{sheets, strings, string_starts, formats},
                         parts,
                         sheet_parts,
                         codes,
                         struck,
                         .text = {value}};
    read_parts(package, main_part, &workbook);
    return TRUE;
}
