#include "sheet/mg-sheet-tsv.h"

#include "base/mg-cell-escape.h"

#include <string.h>

void mg_sheet_tsv_append(GString *out, const char *text, gboolean is_number)
{
    gboolean quoted = strpbrk(text, "\t\r\n\"") != NULL;
    if (quoted)
        g_string_append_c(out, '"');
    if (!is_number && mg_cell_escape_is_needed(text))
        g_string_append_c(out, MG_CELL_ESCAPE);
    for (; *text; text++) {
        if (*text == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *text);
    }
    if (quoted)
        g_string_append_c(out, '"');
}

/* Returns the end of the quoted field at `text`, or NULL if there is none. */
static const char *read_quoted(const char *text, GString *field)
{
    if (*text != '"')
        return NULL;
    for (text++; *text; text++) {
        if (*text == '"' && *++text != '"')
            return !*text || strchr("\t\r\n", *text) ? text : NULL;
        g_string_append_c(field, *text);
    }
    return NULL;
}

static const char *read_field(const char *text, GString *field)
{
    const char *end = read_quoted(text, g_string_truncate(field, 0));
    if (end)
        return end;
    gsize length = strcspn(text, "\t\r\n");
    g_string_append_len(g_string_truncate(field, 0), text, (gssize)length);
    return text + length;
}

MgSheetTsv *mg_sheet_tsv_parse(const char *text)
{
    MgSheetTsv *tsv = g_new0(MgSheetTsv, 1);
    tsv->texts = g_string_chunk_new(4096);
    tsv->fields = g_ptr_array_new();
    tsv->row_ends = g_array_new(FALSE, FALSE, sizeof(gsize));

    g_autoptr(GString) field = g_string_new(NULL);
    while (*text) {
        gsize start = tsv->fields->len;
        for (;; text++) {
            text = read_field(text, field);
            g_ptr_array_add(tsv->fields,
                            g_string_chunk_insert(tsv->texts, mg_cell_escape_skip(field->str)));
            if (*text != '\t')
                break;
        }
        text += *text == '\r';
        text += *text == '\n';

        gsize end = tsv->fields->len;
        g_array_append_val(tsv->row_ends, end);
        tsv->n_rows++;
        tsv->n_columns = MAX(tsv->n_columns, end - start);
    }
    return tsv;
}

const char *mg_sheet_tsv_get(const MgSheetTsv *tsv, gsize row, gsize column)
{
    gsize index = (row ? g_array_index(tsv->row_ends, gsize, row - 1) : 0) + column;
    return index < g_array_index(tsv->row_ends, gsize, row) ? tsv->fields->pdata[index] : NULL;
}

void mg_sheet_tsv_free(MgSheetTsv *tsv)
{
    g_string_chunk_free(tsv->texts);
    g_ptr_array_unref(tsv->fields);
    g_array_unref(tsv->row_ends);
    g_free(tsv);
}
