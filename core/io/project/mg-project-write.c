#include "base/mg-decimal.h"
#include "io/project/mg-json-text.h"
#include "io/project/mg-project-file.h"
#include "io/project/mg-project-words.h"

typedef struct {
    GString *json;
    int depth;
    gboolean first; /* nothing is in the open object or array yet */
} Writer;

/* A column on its way to the file. */
typedef struct {
    GString *values;
    GString *texts;
    gsize n_cells, n_texts, n_blanks;
} Cells;

static void new_line(Writer *writer)
{
    g_string_append_printf(writer->json, "\n%*s", 2 * writer->depth, "");
}

/* `name` is NULL in an array. */
static void begin_value(Writer *writer, const char *name)
{
    if (!writer->first)
        g_string_append_c(writer->json, ',');
    writer->first = FALSE;
    new_line(writer);
    if (name)
        g_string_append_printf(writer->json, "\"%s\": ", name);
}

static void open_group(Writer *writer, const char *name, char bracket)
{
    begin_value(writer, name);
    g_string_append_c(writer->json, bracket);
    writer->depth++;
    writer->first = TRUE;
}

static void close_group(Writer *writer, char bracket)
{
    writer->depth--;
    if (!writer->first)
        new_line(writer);
    g_string_append_c(writer->json, bracket);
    writer->first = FALSE;
}

/* What is not set is left out, here and in the next two. */
static void put_text(Writer *writer, const char *name, const char *text)
{
    if (!text)
        return;
    begin_value(writer, name);
    mg_json_text_append(writer->json, text);
}

static void put_number(Writer *writer, const char *name, double number)
{
    if (!isfinite(number))
        return;
    begin_value(writer, name);
    mg_json_text_append_number(writer->json, number);
}

static void put_flag(Writer *writer, const char *name, gboolean flag)
{
    if (!flag)
        return;
    begin_value(writer, name);
    g_string_append(writer->json, "true");
}

static Cells cells_new(void)
{
    return (Cells){g_string_new(NULL), g_string_new(NULL)};
}

static void cells_add(Cells *cells, MgCell cell)
{
    if (cells->n_cells++)
        g_string_append_c(cells->values, ' ');
    if (cell.text) {
        g_string_append_c(cells->values, MG_TEXT_WORD);
        if (cells->n_texts++)
            g_string_append(cells->texts, ", ");
        mg_json_text_append(cells->texts, cell.text);
    } else if (isfinite(cell.number)) {
        mg_decimal_append(cells->values, cell.number);
    } else {
        g_string_append_c(cells->values, MG_BLANK_WORD);
        cells->n_blanks++;
    }
}

static void put_list(Writer *writer, const char *name, const char *ends, const GString *list)
{
    begin_value(writer, name);
    g_string_append_c(writer->json, ends[0]);
    g_string_append_len(writer->json, list->str, (gssize)list->len);
    g_string_append_c(writer->json, ends[1]);
}

/* Frees the cells. */
static void put_cells(Writer *writer, const char *name, Cells cells)
{
    if (cells.n_texts < cells.n_cells && cells.n_blanks < cells.n_cells)
        put_list(writer, name, "\"\"", cells.values);
    if (cells.n_texts)
        put_list(writer, "texts", "[]", cells.texts);
    g_string_free(cells.values, TRUE);
    g_string_free(cells.texts, TRUE);
}

static MgCell source_row_cell(guint32 source_row)
{
    return source_row ? mg_cell_number(source_row) : mg_cell_blank();
}

/* Field MG_LEVEL_N_FIELDS stands for the source rows. */
static Cells collect_levels(const MgTable *items, int field)
{
    Cells cells = cells_new();
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        const MgLevelTable *levels = mg_table_get_levels(items, row);
        for (gsize i = 0; levels && i < levels->n_rows; i++)
            cells_add(&cells, field < MG_LEVEL_N_FIELDS
                                  ? levels->rows[i].cells[field]
                                  : source_row_cell(levels->rows[i].source_row));
    }
    return cells;
}

static void put_levels(Writer *writer, const MgTable *items)
{
    Cells counts = cells_new();
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        const MgLevelTable *levels = mg_table_get_levels(items, row);
        cells_add(&counts, levels ? mg_cell_number(levels->n_rows) : mg_cell_blank());
    }
    gboolean any = counts.n_blanks < counts.n_cells;
    put_cells(writer, "level_counts", counts);
    if (!any)
        return;
    open_group(writer, "levels", '{');
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++) {
        open_group(writer, mg_level_field_key(field), '{');
        put_cells(writer, "values", collect_levels(items, field));
        close_group(writer, '}');
    }
    put_cells(writer, "source_rows", collect_levels(items, MG_LEVEL_N_FIELDS));
    close_group(writer, '}');
}

static void put_items(Writer *writer, const MgTable *items)
{
    gsize n_rows = mg_table_count_rows(items);
    Cells ids = cells_new();
    Cells source_rows = cells_new();
    for (gsize row = 0; row < n_rows; row++) {
        cells_add(&ids, mg_cell_number(mg_table_get_id(items, row)));
        cells_add(&source_rows, source_row_cell(mg_table_get_source_row(items, row)));
    }
    open_group(writer, "items", '{');
    put_cells(writer, "ids", ids);
    put_cells(writer, "source_rows", source_rows);
    open_group(writer, "columns", '[');
    for (int column = 0; column < mg_table_count_columns(items); column++) {
        open_group(writer, NULL, '{');
        put_text(writer, "header", mg_table_get_header(items, column));
        put_text(writer, "key", mg_table_get_key(items, column));
        Cells cells = cells_new();
        for (gsize row = 0; row < n_rows; row++)
            cells_add(&cells, mg_table_get(items, row, column));
        put_cells(writer, "values", cells);
        close_group(writer, '}');
    }
    close_group(writer, ']');
    put_levels(writer, items);
    close_group(writer, '}');
}

static void put_pin(Writer *writer, const MgPin *pin)
{
    Cells ids = cells_new();
    Cells x = cells_new();
    for (gsize i = 0; i < pin->n_items; i++) {
        cells_add(&ids, mg_cell_number(pin->ids[i]));
        cells_add(&x, mg_cell_number((double)pin->x[i]));
    }
    open_group(writer, NULL, '{');
    put_text(writer, "name", pin->name);
    put_cells(writer, "ids", ids);
    put_cells(writer, "x", x);
    close_group(writer, '}');
}

static void put_scenario(Writer *writer, const MgScenario *scenario)
{
    open_group(writer, NULL, '{');
    put_text(writer, "name", scenario->name);
    open_group(writer, "changes", '[');
    for (guint i = 0; i < scenario->changes->len; i++) {
        const MgChange *change = &g_array_index(scenario->changes, MgChange, i);
        open_group(writer, NULL, '{');
        put_text(writer, "kind", mg_change_words[change->kind]);
        put_number(writer, "item", change->item ? (double)change->item : NAN);
        put_text(writer, "group", change->group);
        put_text(writer, "key", change->key);
        put_number(writer, "value", change->value);
        close_group(writer, '}');
    }
    close_group(writer, ']');
    close_group(writer, '}');
}

static void put_view(Writer *writer, const MgView *view)
{
    open_group(writer, "view", '{');
    open_group(writer, "layers", '[');
    for (guint bit = 0; mg_layer_words[bit]; bit++)
        put_text(writer, NULL, view->layers >> bit & 1 ? mg_layer_words[bit] : NULL);
    close_group(writer, ']');
    put_flag(writer, "logarithmic", view->logarithmic);
    put_flag(writer, "in_measure", view->in_measure);
    if (view->zoomed) {
        open_group(writer, "range", '{');
        put_number(writer, "g_low", view->range.g_low);
        put_number(writer, "g_high", view->range.g_high);
        put_number(writer, "f_low", view->range.f_low);
        put_number(writer, "f_high", view->range.f_high);
        close_group(writer, '}');
    }
    close_group(writer, '}');
}

static void put_source(Writer *writer, const char *path, const MgReadOptions *options)
{
    open_group(writer, "source", '{');
    if (path && !g_utf8_validate(path, -1, NULL)) {
        g_autofree char *escaped = g_uri_escape_string(path, "/", FALSE);
        put_text(writer, "escaped_path", escaped);
    } else {
        put_text(writer, "path", path);
    }
    put_text(writer, "sheet", options->sheet);
    put_text(writer, "encoding", options->encoding);
    put_text(writer, "delimiter", options->delimiter);
    put_text(writer, "decimal", options->decimal ? (char[]){options->decimal, '\0'} : NULL);
    if (options->map && *options->map) {
        open_group(writer, "map", '[');
        for (GStrv entry = options->map; *entry; entry++)
            put_text(writer, NULL, *entry);
        close_group(writer, ']');
    }
    close_group(writer, '}');
}

static void put_settings(Writer *writer, const MgProject *project)
{
    put_text(writer, "title", project->title);
    put_text(writer, "model", project->settings.model);
    put_text(writer, "f_formula", project->settings.f_formula);
    put_text(writer, "g_formula", project->settings.g_formula);
    put_flag(writer, "maximize", project->settings.maximize);
    put_flag(writer, "from_current", project->settings.from_current);
    put_number(writer, "default_min", project->settings.default_min);
    put_number(writer, "default_max", project->settings.default_max);
    put_number(writer, "fleet_size", project->fleet_size);
    put_text(writer, "f_name", project->f_name);
    put_text(writer, "f_unit", project->f_unit);
    put_text(writer, "g_name", project->g_name);
    put_text(writer, "g_unit", project->g_unit);
    open_group(writer, "goal", '{');
    put_text(writer, "kind", mg_goal_words[project->goal.kind]);
    put_number(writer, "value", project->goal.value);
    put_flag(writer, "in_measure", project->goal.in_measure);
    put_flag(writer, "exact", project->exact);
    close_group(writer, '}');
}

GBytes *mg_project_to_bytes(const MgProject *project)
{
    Writer writer = {g_string_new("{"), 1, TRUE};
    put_text(&writer, "format", "marginal");
    put_number(&writer, "version", MG_PROJECT_FORMAT_VERSION);
    put_settings(&writer, project);
    put_view(&writer, &project->view);
    put_source(&writer, project->source_path, &project->source_options);
    put_items(&writer, project->items);
    open_group(&writer, "pins", '[');
    for (guint i = 0; i < project->pins->len; i++)
        put_pin(&writer, project->pins->pdata[i]);
    close_group(&writer, ']');
    open_group(&writer, "scenarios", '[');
    for (guint i = 0; i < project->scenarios->len; i++)
        put_scenario(&writer, project->scenarios->pdata[i]);
    close_group(&writer, ']');
    if (mg_project_get_scenario(project, project->active_scenario))
        put_number(&writer, "active_scenario", project->active_scenario);
    close_group(&writer, '}');
    g_string_append_c(writer.json, '\n');
    return g_string_free_to_bytes(writer.json);
}

gboolean mg_project_save(const MgProject *project, const char *path, MgFileStamp *stamp,
                         gboolean force, GError **error)
{
    g_autoptr(GBytes) bytes = mg_project_to_bytes(project);
    gsize size = 0;
    const char *json = g_bytes_get_data(bytes, &size);
    /* A file that could not be opened again must not replace one that can. */
    if (!mg_file_check_size(size, error) || !mg_json_text_check(json, size, error))
        return FALSE;
    if (stamp && !force && !mg_file_check_stamp(path, *stamp, error))
        return FALSE;
    if (!mg_file_replace(path, json, size, error))
        return FALSE;
    if (stamp)
        *stamp = mg_file_stamp(path);
    return TRUE;
}
