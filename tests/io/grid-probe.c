/* Prints a workbook's sheets as JSON, before any table is looked for. */
#include "io/project/mg-file.h"
#include "io/project/mg-json-text.h"
#include "io/read/mg-workbook.h"

static void append_range(GString *json, MgCellRange range)
{
    g_autofree char *text = mg_cell_range_to_text(range);
    mg_json_text_append(json, text);
}

static void append_cell(GString *json, const MgGrid *grid, gsize row, gsize column)
{
    static const char *const kinds[] = {"plain", "date", "duration", "clock", "fault"};
    MgGridNote note = mg_grid_get_note(grid, row, column);
    g_string_append_printf(json,
                           "\"%s%u\":{\"kind\":\"%s\",\"stored\":%d,\"money\":%d,\"seconds\":",
                           mg_column_letters(column).text, mg_grid_row(grid, row)->number,
                           kinds[note.kind], mg_grid_is_stored(grid, row, column), note.is_money);
    mg_json_text_append_number(json, note.seconds);
    mg_json_text_append(g_string_append(json, ",\"unit\":"), note.unit);
    mg_json_text_append(g_string_append(json, ",\"text\":"), mg_grid_text(grid, row, column));
    g_string_append(json, "},");
}

static void close_list(GString *json, const char *end)
{
    g_string_append(g_string_truncate(json, json->len - (json->str[json->len - 1] == ',')), end);
}

static void append_sheet(GString *json, const MgGrid *grid)
{
    mg_json_text_append(json, grid->name);
    g_string_append_printf(json, ":{\"hidden\":%d,\"zeros\":%d,\"merges\":[", grid->is_hidden,
                           grid->results_are_zero);
    for (guint i = 0; i < grid->merges->len; i++) {
        append_range(json, g_array_index(grid->merges, MgCellRange, i));
        g_string_append_c(json, ',');
    }
    close_list(json, "],\"tables\":[");
    for (guint i = 0; i < grid->tables->len; i++) {
        MgGridTable table = g_array_index(grid->tables, MgGridTable, i);
        append_range(g_string_append_c(json, '['), table.range);
        g_string_append_printf(json, ",%u,%u],", table.n_header_rows, table.n_totals_rows);
    }
    close_list(json, "],\"cells\":{");
    for (gsize row = 0; row < grid->rows->len; row++)
        for (gsize column = 0; column < mg_grid_row(grid, row)->n_cells; column++)
            if (*mg_grid_text(grid, row, column))
                append_cell(json, grid, row, column);
    close_list(json, "}},");
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = mg_file_read(argv[1], NULL, &error);
    static const MgOpenOptions options;
    MgReading reading = {&options};
    g_autoptr(GPtrArray) sheets = bytes ? mg_workbook_read_sheets(bytes, &reading, &error) : NULL;
    if (!sheets) {
        fputs(error->message, stderr);
        return 1;
    }
    g_autoptr(GString) json = g_string_new("{");
    for (guint i = 0; i < sheets->len; i++)
        append_sheet(json, sheets->pdata[i]);
    close_list(json, "}");
    puts(json->str);
    return 0;
}
