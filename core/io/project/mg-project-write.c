#include "base/mg-decimal.h"
#include "io/project/mg-json-text.h"
#include "io/project/mg-project-file.h"
#include "io/project/mg-project-lists.h"
#include "io/project/mg-project-words.h"
#include "project/mg-table-extras.h"

/* A column on its way to the file. */
typedef struct {
    GString *values;
    GString *texts;
    gsize n_cells, n_texts, n_blanks;
} Cells;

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

static void put_list(MgMemberWriter *writer, const char *name, const char *ends,
                     const GString *list)
{
    mg_begin_value(writer, name);
    g_string_append_c(writer->json, ends[0]);
    g_string_append_len(writer->json, list->str, (gssize)list->len);
    g_string_append_c(writer->json, ends[1]);
}

/* Frees the cells. */
static void put_cells(MgMemberWriter *writer, const char *name, Cells cells)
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

static void put_levels(MgMemberWriter *writer, const MgTable *items)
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
    mg_open_group(writer, "levels", '{');
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++) {
        mg_open_group(writer, mg_level_field_key(field), '{');
        mg_put_text(writer, "header", mg_table_get_level_header(items, field));
        put_cells(writer, "values", collect_levels(items, field));
        mg_close_group(writer, '}');
    }
    put_cells(writer, "source_rows", collect_levels(items, MG_LEVEL_N_FIELDS));
    mg_close_group(writer, '}');
}

static void put_level_values(MgMemberWriter *writer, const MgTable *items, int column)
{
    if (!mg_table_column_varies_by_level(items, column))
        return;
    Cells cells = cells_new();
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        const MgLevelTable *levels = mg_table_get_levels(items, row);
        for (gsize i = 0; levels && i < levels->n_rows; i++)
            cells_add(&cells, mg_level_table_get_extra(levels, i, mg_table_get_key(items, column)));
    }
    mg_open_group(writer, "by_level", '{');
    put_cells(writer, "values", cells);
    mg_close_group(writer, '}');
}

static void put_items(MgMemberWriter *writer, const MgTable *items)
{
    gsize n_rows = mg_table_count_rows(items);
    Cells ids = cells_new();
    Cells source_rows = cells_new();
    for (gsize row = 0; row < n_rows; row++) {
        cells_add(&ids, mg_cell_number(mg_table_get_id(items, row)));
        cells_add(&source_rows, source_row_cell(mg_table_get_source_row(items, row)));
    }
    mg_open_group(writer, "items", '{');
    put_cells(writer, "ids", ids);
    put_cells(writer, "source_rows", source_rows);
    mg_open_group(writer, "columns", '[');
    for (int column = 0; column < mg_table_count_columns(items); column++) {
        mg_open_group(writer, NULL, '{');
        mg_put_text(writer, "header", mg_table_get_header(items, column));
        mg_put_text(writer, "key", mg_table_get_key(items, column));
        mg_put_number(writer, "unit_seconds", mg_table_get_time_unit(items, column));
        Cells cells = cells_new();
        for (gsize row = 0; row < n_rows; row++)
            cells_add(&cells, mg_table_get(items, row, column));
        put_cells(writer, "values", cells);
        put_level_values(writer, items, column);
        mg_close_group(writer, '}');
    }
    mg_close_group(writer, ']');
    put_levels(writer, items);
    mg_close_group(writer, '}');
}

static void put_pinned(MgMemberWriter *writer, const MgPin *pin)
{
    Cells ids = cells_new();
    Cells x = cells_new();
    for (gsize i = 0; i < pin->n_items; i++) {
        cells_add(&ids, mg_cell_number(pin->ids[i]));
        cells_add(&x, mg_cell_number((double)pin->x[i]));
    }
    put_cells(writer, "ids", ids);
    put_cells(writer, "x", x);
}

static void put_pin(MgMemberWriter *writer, const MgPin *pin)
{
    mg_open_group(writer, NULL, '{');
    mg_put_text(writer, "name", pin->name);
    put_pinned(writer, pin);
    if (pin->sites) {
        mg_open_group(writer, "sites", '{');
        put_pinned(writer, pin->sites);
        mg_close_group(writer, '}');
    }
    mg_close_group(writer, '}');
}

static void put_scenario(MgMemberWriter *writer, const MgScenario *scenario)
{
    mg_open_group(writer, NULL, '{');
    mg_put_text(writer, "name", scenario->name);
    mg_open_group(writer, "changes", '[');
    for (guint i = 0; i < scenario->changes->len; i++) {
        const MgChange *change = &g_array_index(scenario->changes, MgChange, i);
        mg_open_group(writer, NULL, '{');
        mg_put_text(writer, "kind", mg_change_words[change->kind]);
        mg_put_number(writer, "item", change->item ? (double)change->item : NAN);
        mg_put_text(writer, "group", change->group);
        mg_put_text(writer, "key", change->key);
        mg_put_number(writer, "value", change->value);
        mg_close_group(writer, '}');
    }
    mg_close_group(writer, ']');
    mg_project_write_rules(writer, scenario->rules);
    mg_close_group(writer, '}');
}

static void put_view(MgMemberWriter *writer, const MgView *view)
{
    mg_open_group(writer, "view", '{');
    mg_open_group(writer, "layers", '[');
    for (guint bit = 0; mg_layer_words[bit]; bit++)
        mg_put_text(writer, NULL, view->layers >> bit & 1 ? mg_layer_words[bit] : NULL);
    mg_close_group(writer, ']');
    mg_put_flag(writer, "logarithmic", view->logarithmic);
    mg_put_flag(writer, "in_measure", view->in_measure);
    if (view->zoomed) {
        mg_open_group(writer, "range", '{');
        mg_put_number(writer, "g_low", view->range.g_low);
        mg_put_number(writer, "g_high", view->range.g_high);
        mg_put_number(writer, "f_low", view->range.f_low);
        mg_put_number(writer, "f_high", view->range.f_high);
        mg_close_group(writer, '}');
    }
    mg_close_group(writer, '}');
}

static void put_source(MgMemberWriter *writer, const char *path, const MgReadOptions *options)
{
    mg_open_group(writer, "source", '{');
    if (path && !g_utf8_validate(path, -1, NULL)) {
        g_autofree char *escaped = g_uri_escape_string(path, "/", FALSE);
        mg_put_text(writer, "escaped_path", escaped);
    } else {
        mg_put_text(writer, "path", path);
    }
    mg_put_text(writer, "sheet", options->sheet);
    mg_put_text(writer, "encoding", options->encoding);
    mg_put_text(writer, "delimiter", options->delimiter);
    mg_put_text(writer, "decimal", options->decimal ? (char[]){options->decimal, '\0'} : NULL);
    mg_put_texts(writer, "map", options->map);
    mg_put_text(writer, "range", options->range);
    mg_put_number(writer, "header_rows",
                  options->header_rows > 0 ? (double)options->header_rows : NAN);
    mg_put_texts(writer, "answers", options->answers);
    mg_put_texts(writer, "units", options->units);
    mg_close_group(writer, '}');
}

static void put_settings(MgMemberWriter *writer, const MgProject *project)
{
    mg_put_text(writer, "title", project->title);
    mg_put_text(writer, "model", project->settings.model);
    mg_put_text(writer, "f_formula", project->settings.f_formula);
    mg_put_text(writer, "g_formula", project->settings.g_formula);
    mg_put_flag(writer, "maximize", project->settings.maximize);
    mg_put_flag(writer, "from_current", project->settings.from_current);
    mg_put_number(writer, "default_min", project->settings.default_min);
    mg_put_number(writer, "default_max", project->settings.default_max);
    mg_put_number(writer, "default_step", project->settings.default_step);
    mg_put_number(writer, "each", project->settings.each);
    mg_put_text(writer, "pipeline", project->settings.uses_metric ? mg_pipeline_words[1] : NULL);
    mg_put_flag(writer, "as_version_1", project->settings.is_version_1);
    mg_put_number(writer, "fleet_size", project->fleet_size);
    mg_put_text(writer, "f_name", project->f_name);
    mg_put_text(writer, "f_unit", project->f_unit);
    mg_put_text(writer, "g_name", project->g_name);
    mg_put_text(writer, "g_unit", project->g_unit);
    mg_open_group(writer, "goal", '{');
    mg_put_text(writer, "kind", mg_goal_words[project->goal.kind]);
    mg_put_number(writer, "value", project->goal.value);
    mg_put_flag(writer, "in_measure", project->goal.in_measure);
    mg_put_flag(writer, "exact", project->exact);
    mg_close_group(writer, '}');
}

GBytes *mg_project_to_bytes(const MgProject *project)
{
    MgMemberWriter writer = {g_string_new("{"), 1, TRUE};
    mg_put_text(&writer, "format", "marginal");
    mg_put_number(&writer, "version", MG_PROJECT_FORMAT_VERSION);
    put_settings(&writer, project);
    put_view(&writer, &project->view);
    put_source(&writer, project->source_path, &project->source_options);
    put_items(&writer, project->items);
    mg_project_write_lists(&writer, project);
    mg_open_group(&writer, "pins", '[');
    for (guint i = 0; i < project->pins->len; i++)
        put_pin(&writer, project->pins->pdata[i]);
    mg_close_group(&writer, ']');
    mg_open_group(&writer, "scenarios", '[');
    for (guint i = 0; i < project->scenarios->len; i++)
        put_scenario(&writer, project->scenarios->pdata[i]);
    mg_close_group(&writer, ']');
    if (mg_project_get_scenario(project, project->active_scenario))
        mg_put_number(&writer, "active_scenario", project->active_scenario);
    mg_close_group(&writer, '}');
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
