#include "io/project/mg-json-text.h"
#include "io/project/mg-members.h"
#include "io/project/mg-project-file.h"
#include "io/project/mg-project-lists.h"
#include "io/project/mg-project-words.h"
#include "io/project/mg-upgrade.h"
#include "models/mg-model.h"
#include "project/mg-keys.h"
#include "project/mg-table-extras.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static void read_ids(MgMembers members, MgTable *items)
{
    gsize n_rows = mg_table_count_rows(items);
    MgValues ids = mg_values_begin(members, "ids");
    MgValues source_rows = mg_values_begin(members, "source_rows");
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (gsize row = 0; row < n_rows; row++) {
        MgItemId id = (MgItemId)mg_values_next_whole(&ids, 1, MG_MAX_SAVED_ID, 0);
        mg_members_require(members, "ids", id && g_hash_table_add(seen, GUINT_TO_POINTER(id)));
        mg_table_set_id(items, row, id);
        mg_table_set_source_row(items, row,
                                (guint32)mg_values_next_whole(&source_rows, 0, G_MAXUINT32, 0));
    }
    mg_values_end(&ids);
    mg_values_end(&source_rows);
}

static void read_column(MgMembers members, MgTable *items, int column)
{
    MgValues values = mg_values_begin(members, "values");
    for (gsize row = 0; (values.at || values.texts) && row < mg_table_count_rows(items); row++) {
        MgCell cell = mg_values_next(&values);
        mg_members_require(members, "values", column > 0 || !mg_cell_is_number(cell));
        if (!mg_cell_is_blank(cell))
            mg_table_set(items, row, column, cell);
    }
    mg_values_end(&values);
}

static void read_columns(MgMembers members, MgTable *items)
{
    g_autoptr(GHashTable) keys = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < mg_members_count(members, "columns") && !*members.fault; i++) {
        MgMembers column = mg_members_object_at(members, "columns", i);
        const char *header = mg_members_text(column, "header");
        const char *key = mg_members_text(column, "key");
        if (!mg_members_require(column, "key",
                                key && g_str_equal(key, MG_KEY_ITEM) == (i == 0) &&
                                    g_hash_table_add(keys, (gpointer)key)))
            return;
        if (i == 0)
            mg_table_rename_column(items, 0, header ? header : key, key);
        else
            mg_table_add_column(items, header ? header : key, key);
        double unit = mg_members_number(column, "unit_seconds");
        mg_members_require(column, "unit_seconds", !(unit <= 0));
        mg_table_set_time_unit(items, (int)i, unit);
        read_column(column, items, (int)i);
    }
}

static void read_levels(MgMembers members, MgTable *items)
{
    MgMembers fields = mg_members_object(members, "levels");
    MgValues counts = mg_values_begin(members, "level_counts");
    MgValues source_rows = mg_values_begin(fields, "source_rows");
    MgValues values[MG_LEVEL_N_FIELDS];
    /* Blank levels take no room in the file, so few are allowed beyond those that it lists. */
    double room = 0;
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++) {
        MgMembers cells = mg_members_object(fields, mg_level_field_key(field));
        mg_table_set_level_header(items, field, mg_members_text(cells, "header"));
        values[field] = mg_values_begin(cells, "values");
        room = fmax(room, fmax(mg_values_count(cells, "values"), mg_members_count(cells, "texts")));
    }
    room = fmin(fmax(room, MG_MAX_ITEMS), MG_MAX_STEPS + MG_MAX_ITEMS);

    for (gsize row = 0; row < mg_table_count_rows(items) && !*members.fault; row++) {
        double count = mg_values_next_whole(&counts, 0, room, -1);
        if (count < 0)
            continue;
        room -= count;
        g_autoptr(MgLevelTable) levels = mg_level_table_new((gsize)count);
        for (gsize i = 0; i < levels->n_rows && !*members.fault; i++) {
            for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
                mg_level_table_set(levels, i, field, mg_values_next(&values[field]));
            levels->rows[i].source_row =
                (guint32)mg_values_next_whole(&source_rows, 0, G_MAXUINT32, 0);
        }
        mg_table_set_levels(items, row, levels);
    }
    mg_values_end(&counts);
    mg_values_end(&source_rows);
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
        mg_values_end(&values[field]);
}

static void read_level_values(MgMembers column, MgTable *items, const char *key)
{
    MgValues values = mg_values_begin(mg_members_object(column, "by_level"), "values");
    for (gsize row = 0; (values.at || values.texts) && row < mg_table_count_rows(items); row++) {
        /* Nothing shares the levels yet. */
        MgLevelTable *levels = (MgLevelTable *)mg_table_get_levels(items, row);
        for (gsize i = 0; levels && i < levels->n_rows && !*column.fault; i++)
            mg_level_table_set_extra(levels, i, key, mg_values_next(&values));
    }
    mg_values_end(&values);
}

static char *copy_name(MgMembers members)
{
    const char *name = mg_members_text(members, "name");
    return g_strdup(name ? name : "");
}

static MgPin *read_pinned(MgMembers members, const char *name, MgTable *items)
{
    MgPin *pin = mg_pin_new(name, mg_values_count(members, "ids"));
    MgValues ids = mg_values_begin(members, "ids");
    MgValues x = mg_values_begin(members, "x");
    for (gsize i = 0; i < pin->n_items; i++) {
        pin->ids[i] = (MgItemId)mg_values_next_whole(&ids, 0, MG_MAX_SAVED_ID, 0);
        pin->x[i] = (gint64)mg_values_next_whole(&x, -0x1p62, 0x1p62, 0);
        mg_table_reserve_id(items, pin->ids[i]);
    }
    mg_values_end(&ids);
    mg_values_end(&x);
    return pin;
}

static MgPin *read_pin(MgMembers members, MgTable *items)
{
    g_autofree char *name = copy_name(members);
    MgPin *pin = read_pinned(members, name, items);
    MgMembers sites = mg_members_object(members, "sites");
    if (mg_values_count(sites, "ids") > 0)
        pin->sites = read_pinned(sites, NULL, items);
    return pin;
}

static MgScenario *read_scenario(MgMembers members, MgTable *items)
{
    g_autofree char *name = copy_name(members);
    MgScenario *scenario = mg_scenario_new(name);
    for (guint i = 0; i < mg_members_count(members, "changes"); i++) {
        MgMembers entry = mg_members_object_at(members, "changes", i);
        MgChange change = {
            .kind = mg_members_word(entry, "kind", mg_change_words),
            .item = (MgItemId)mg_members_whole(entry, "item", MG_MAX_SAVED_ID, 0),
            .group = (char *)mg_members_text(entry, "group"),
            .key = (char *)mg_members_text(entry, "key"),
            .value = mg_members_number(entry, "value"),
        };
        mg_members_require(entry, "key", change.key || change.kind == MG_CHANGE_LOCK);
        mg_members_require(entry, "value", !isnan(change.value));
        mg_table_reserve_id(items, change.item);
        mg_scenario_add(scenario, &change);
    }
    mg_project_read_rules(members, scenario->rules, items);
    return scenario;
}

static void read_view(MgMembers members, MgView *view)
{
    if (!members.object)
        return;
    view->layers = 0;
    for (guint i = 0; i < mg_members_count(members, "layers"); i++)
        for (guint bit = 0; mg_layer_words[bit]; bit++)
            if (g_str_equal(mg_members_text_at(members, "layers", i), mg_layer_words[bit]))
                view->layers |= 1U << bit;
    view->logarithmic = mg_members_flag(members, "logarithmic");
    view->in_measure = mg_members_flag(members, "in_measure");
    MgMembers ends = mg_members_object(members, "range");
    MgRange range = {mg_members_number(ends, "g_low"), mg_members_number(ends, "g_high"),
                     mg_members_number(ends, "f_low"), mg_members_number(ends, "f_high")};
    view->zoomed = !isnan(range.g_low + range.g_high + range.f_low + range.f_high);
    if (view->zoomed)
        view->range = range;
}

static void read_source(MgMembers members, MgProject *project)
{
    const char *escaped = mg_members_text(members, "escaped_path");
    project->source_path =
        escaped ? g_uri_unescape_string(escaped, NULL) : g_strdup(mg_members_text(members, "path"));
    MgReadOptions *options = &project->source_options;
    options->sheet = g_strdup(mg_members_text(members, "sheet"));
    options->encoding = g_strdup(mg_members_text(members, "encoding"));
    options->delimiter = g_strdup(mg_members_text(members, "delimiter"));
    options->decimal =
        "\0.,"[mg_members_word(members, "decimal", (const char *const[]){"", ".", ",", NULL})];
    options->map = mg_members_copy_texts(members, "map");
    options->range = g_strdup(mg_members_text(members, "range"));
    options->header_rows = (int)mg_members_whole(members, "header_rows", G_MAXINT, 0);
    options->answers = mg_members_copy_texts(members, "answers");
    options->units = mg_members_copy_texts(members, "units");
}

static void read_settings(MgMembers members, MgProject *project)
{
    MgSettings *settings = &project->settings;
    const char *model = mg_members_text(members, "model");
    if (mg_members_require(members, "model", mg_model_find(model) != NULL))
        mg_set_text(&settings->model, model);
    settings->f_formula = g_strdup(mg_members_text(members, "f_formula"));
    settings->g_formula = g_strdup(mg_members_text(members, "g_formula"));
    settings->maximize = mg_members_flag(members, "maximize");
    settings->from_current = mg_members_flag(members, "from_current");
    settings->default_min = mg_members_number(members, "default_min");
    settings->default_max = mg_members_number(members, "default_max");
    settings->default_step = mg_members_number(members, "default_step");
    settings->each = mg_members_number(members, "each");
    settings->uses_metric = mg_members_word(members, "pipeline", mg_pipeline_words);
    settings->is_version_1 = mg_members_flag(members, "as_version_1");
    project->fleet_size = mg_members_number(members, "fleet_size");
    project->title = g_strdup(mg_members_text(members, "title"));
    project->f_name = g_strdup(mg_members_text(members, "f_name"));
    project->f_unit = g_strdup(mg_members_text(members, "f_unit"));
    project->g_name = g_strdup(mg_members_text(members, "g_name"));
    project->g_unit = g_strdup(mg_members_text(members, "g_unit"));

    MgMembers goal = mg_members_object(members, "goal");
    double value = mg_members_number(goal, "value");
    project->goal = (MgGoal){mg_members_word(goal, "kind", mg_goal_words), isnan(value) ? 0 : value,
                             mg_members_flag(goal, "in_measure")};
    if (isnan(value))
        project->goal.kind = MG_GOAL_NONE;
    project->exact = mg_members_flag(goal, "exact");
}

static gboolean check_format(MgMembers members, GError **error)
{
    double version = mg_members_number(members, "version");
    if (g_strcmp0(mg_members_text(members, "format"), "marginal") != 0 || !(version >= 1)) {
        g_set_error_literal(error, MG_ERROR, MG_ERROR_INPUT,
                            _("The file is JSON, but not a Marginal project. Open a .marginal "
                              "file, a workbook or a CSV file."));
        return FALSE;
    }
    if (version > MG_PROJECT_FORMAT_VERSION) {
        g_set_error(error, MG_ERROR, MG_ERROR_INPUT,
                    _("The project was saved by a newer Marginal, in format version %g. Marginal "
                      "%s reads up to version %d; update it to open this file."),
                    version, MG_VERSION, MG_PROJECT_FORMAT_VERSION);
        return FALSE;
    }
    return TRUE;
}

static MgProject *read_project(JsonObject *root, GError **error)
{
    const char *fault = NULL;
    MgMembers members = {root, &fault};
    if (!check_format(members, error))
        return NULL;
    MgMembers items = mg_members_object(members, "items");
    gsize n_items = mg_values_count(items, "ids");
    if (!mg_file_check_item_count(n_items, error))
        return NULL;

    g_autoptr(MgProject) project = mg_project_new();
    read_settings(members, project);
    read_view(mg_members_object(members, "view"), &project->view);
    read_source(mg_members_object(members, "source"), project);
    mg_members_require(members, "items", items.object != NULL);
    mg_table_insert_rows(project->items, 0, n_items);
    read_ids(items, project->items);
    read_columns(items, project->items);
    read_levels(items, project->items);
    for (guint i = 1; i < mg_members_count(items, "columns") && !fault; i++)
        read_level_values(mg_members_object_at(items, "columns", i), project->items,
                          mg_table_get_key(project->items, (int)i));
    mg_project_read_lists(members, project);
    for (guint i = 0; i < mg_members_count(members, "pins"); i++)
        g_ptr_array_add(project->pins,
                        read_pin(mg_members_object_at(members, "pins", i), project->items));
    for (guint i = 0; i < mg_members_count(members, "scenarios"); i++)
        g_ptr_array_add(
            project->scenarios,
            read_scenario(mg_members_object_at(members, "scenarios", i), project->items));
    project->active_scenario =
        (int)mg_members_whole(members, "active_scenario", project->scenarios->len - 1.0, -1);
    if (!fault && mg_members_number(members, "version") < 2)
        mg_project_keep_version_1(project);
    if (!fault)
        return g_steal_pointer(&project);
    g_set_error(error, MG_ERROR, MG_ERROR_INPUT,
                _("The project is damaged: its member “%s” is missing or wrong."), fault);
    return NULL;
}

/* An editor may have put a byte-order mark first. */
static const char *skip_mark(GBytes *bytes, gsize *size)
{
    const char *data = g_bytes_get_data(bytes, size);
    if (*size < 3 || memcmp(data, "\xEF\xBB\xBF", 3) != 0)
        return *size ? data : "";
    *size -= 3;
    return data + 3;
}

MgProject *mg_project_from_bytes(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const char *json = skip_mark(bytes, &size);
    if (!mg_file_check_size(size, error) || !mg_json_text_check(json, size, error))
        return NULL;
    g_autoptr(GString) wide = mg_json_text_widen_integers(json, size);
    if (wide) {
        json = wide->str;
        size = wide->len;
    }
    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GError) cause = NULL;
    JsonNode *root = json_parser_load_from_data(parser, json, (gssize)size, &cause)
                         ? json_parser_get_root(parser)
                         : NULL;
    if (root && JSON_NODE_HOLDS_OBJECT(root))
        return read_project(json_node_get_object(root), error);
    g_autofree char *reason = g_utf8_make_valid(cause ? cause->message : "", -1);
    g_set_error(error, MG_ERROR, MG_ERROR_INPUT,
                _("The project is damaged: it is not valid JSON (%s)."), reason);
    return NULL;
}

gboolean mg_bytes_hold_project(GBytes *bytes)
{
    gsize size = 0;
    const char *data = skip_mark(bytes, &size);
    gboolean opened = FALSE;
    for (gsize i = 0; i < size; i++) {
        if (g_ascii_isspace(data[i]))
            continue;
        if (opened || data[i] != '{')
            return opened && (data[i] == '"' || data[i] == '}');
        opened = TRUE;
    }
    return opened;
}
