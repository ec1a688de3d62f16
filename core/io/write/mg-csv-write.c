#include "io/write/mg-csv-write.h"

#include "base/mg-cell-escape.h"
#include "base/mg-decimal.h"

#include <string.h>

typedef struct {
    const MgRows *rows;
    MgCsvDialect dialect;
} Csv;

static void append_text(GString *line, const char *text, char separator)
{
    /* Any likely separator is quoted, since a spreadsheet may split on another than ours. */
    const char special[] = {'"', ',', ';', '\t', '\r', '\n', separator, '\0'};
    gsize length = strlen(text);
    gboolean is_quoted =
        strpbrk(text, special) || (length > 0 && (text[0] == ' ' || text[length - 1] == ' '));
    if (is_quoted)
        g_string_append_c(line, '"');
    if (mg_cell_escape_is_needed(text))
        g_string_append_c(line, MG_CELL_ESCAPE);
    if (!is_quoted) {
        g_string_append_len(line, text, (gssize)length);
        return;
    }
    for (const char *at = text; *at; at++) {
        if (*at == '"')
            g_string_append_c(line, '"');
        g_string_append_c(line, *at);
    }
    g_string_append_c(line, '"');
}

static void append_number(GString *line, double number, MgCsvDialect dialect)
{
    char text[MG_DECIMAL_SIZE];
    gsize length = mg_decimal_write(number, text);
    char *point = dialect.decimal == '.' ? NULL : strchr(text, '.');
    if (point)
        *point = dialect.decimal;
    if (point && dialect.decimal == dialect.separator)
        g_string_append_printf(line, "\"%s\"", text);
    else
        g_string_append_len(line, text, (gssize)length);
}

static void compose_row(GString *line, gsize row, gconstpointer data)
{
    const Csv *csv = data;
    for (gsize column = 0; column < csv->rows->columns->len; column++) {
        MgCell cell = mg_rows_get(csv->rows, row, column);
        if (column > 0)
            g_string_append_c(line, csv->dialect.separator);
        if (cell.text)
            append_text(line, cell.text, csv->dialect.separator);
        else if (mg_cell_is_number(cell))
            append_number(line, cell.number, csv->dialect);
    }
    g_string_append_c(line, '\n');
}

gboolean mg_csv_write(FILE *stream, const MgRows *rows, MgCsvDialect dialect, MgJob *job,
                      GError **error)
{
    if (!dialect.decimal)
        dialect.decimal = '.';
    if (!dialect.separator)
        dialect.separator = dialect.decimal == ',' ? ';' : ',';
    g_autoptr(GString) header = g_string_new(dialect.has_signature ? "\xEF\xBB\xBF" : "");
    for (gsize column = 0; column < rows->columns->len; column++) {
        if (column > 0)
            g_string_append_c(header, dialect.separator);
        append_text(header, mg_rows_column(rows, column)->key, dialect.separator);
    }
    g_string_append_c(header, '\n');
    mg_lines_flush(stream, header);
    return mg_lines_write(stream, rows->n_rows, compose_row, &(Csv){rows, dialect}, job, error);
}
