#include "project/mg-project.h"

#include "project/mg-columns.h"
#include "project/mg-entries.h"
#include "project/mg-rule.h"

#include <string.h>

/* Where a project keeps its strings, so that copying, comparing and freeing cannot disagree. */
static const gsize text_fields[] = {
    offsetof(MgProject, settings.model),
    offsetof(MgProject, settings.f_formula),
    offsetof(MgProject, settings.g_formula),
    offsetof(MgProject, title),
    offsetof(MgProject, f_name),
    offsetof(MgProject, f_unit),
    offsetof(MgProject, g_name),
    offsetof(MgProject, g_unit),
    offsetof(MgProject, source_path),
};

static char **text_field(const MgProject *project, gsize index)
{
    return G_STRUCT_MEMBER_P(project, text_fields[index]);
}

static gboolean same_text(const char *a, const char *b)
{
    return g_strcmp0(a, b) == 0;
}

static gboolean same_number(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

void mg_set_text(char **field, const char *text)
{
    g_autofree char *old = *field;
    *field = text && *text ? g_strdup(text) : NULL;
}

void mg_read_options_clear(MgReadOptions *options)
{
    g_free(options->sheet);
    g_free(options->encoding);
    g_free(options->delimiter);
    g_strfreev(options->map);
    g_free(options->range);
    g_strfreev(options->answers);
    g_free(options->history);
    g_strfreev(options->sets);
    g_strfreev(options->units);
    *options = (MgReadOptions){0};
}

void mg_read_options_copy(MgReadOptions *to, const MgReadOptions *from)
{
    MgReadOptions copy = {g_strdup(from->sheet), g_strdup(from->encoding),
                          g_strdup(from->delimiter), from->decimal, g_strdupv(from->map)};
    copy.range = g_strdup(from->range);
    copy.header_rows = from->header_rows;
    copy.answers = g_strdupv(from->answers);
    copy.history = g_strdup(from->history);
    copy.sets = g_strdupv(from->sets);
    copy.units = g_strdupv(from->units);
    mg_read_options_clear(to);
    *to = copy;
}

gboolean mg_map_entry_is_about(const char *entry, const char *label)
{
    const char *equals = strrchr(entry, '=');
    g_autofree char *theirs = g_strndup(entry, equals ? (gsize)(equals - entry) : 0);
    g_autofree char *name = mg_column_normalise(label);
    return g_str_equal(theirs, label) || g_ascii_strcasecmp(theirs, name) == 0 ||
           g_ascii_strcasecmp(theirs, label) == 0;
}

void mg_read_options_map(MgReadOptions *options, const char *label, const char *role)
{
    g_autoptr(GStrvBuilder) entries = g_strv_builder_new();
    g_autofree char *chosen = g_strconcat(label, "=", role, NULL);
    for (GStrv entry = options->map; entry && *entry; entry++) {
        const char *equals = strrchr(*entry, '=');
        if (!mg_map_entry_is_about(*entry, label) &&
            !(role && equals && g_str_equal(equals + 1, role)))
            g_strv_builder_add(entries, *entry);
    }
    g_strv_builder_add(entries, chosen);
    g_strfreev(options->map);
    options->map = g_strv_builder_end(entries);
}

static gboolean same_texts(GStrv a, GStrv b)
{
    static const char *const none[] = {NULL};
    return g_strv_equal(a ? (const char *const *)a : none, b ? (const char *const *)b : none);
}

/* `history` and `sets` only repeat the settings. */
static gboolean same_read_options(const MgReadOptions *a, const MgReadOptions *b)
{
    return same_text(a->sheet, b->sheet) && same_text(a->encoding, b->encoding) &&
           same_text(a->delimiter, b->delimiter) && a->decimal == b->decimal &&
           same_texts(a->map, b->map) && same_text(a->range, b->range) &&
           a->header_rows == b->header_rows && same_texts(a->answers, b->answers) &&
           same_texts(a->units, b->units);
}

static void clear_pin(gpointer data)
{
    MgPin *pin = data;
    g_free(pin->name);
    g_free(pin->ids);
    g_free(pin->x);
    mg_unref(pin->sites);
}

MgPin *mg_pin_new(const char *name, gsize n_items)
{
    MgPin *pin = mg_shared_new(MgPin, clear_pin);
    *pin = (MgPin){g_strdup(name), n_items, g_new0(MgItemId, n_items), g_new0(gint64, n_items)};
    return pin;
}

static gboolean pin_equal(const MgPin *a, const MgPin *b)
{
    if (a == b)
        return TRUE;
    if (!a || !b || !same_text(a->name, b->name) || a->n_items != b->n_items)
        return FALSE;
    for (gsize i = 0; i < a->n_items; i++)
        if (a->ids[i] != b->ids[i] || a->x[i] != b->x[i])
            return FALSE;
    return pin_equal(a->sites, b->sites);
}

static void clear_change(gpointer data)
{
    MgChange *change = data;
    g_free(change->group);
    g_free(change->key);
}

static void clear_scenario(gpointer data)
{
    MgScenario *scenario = data;
    g_free(scenario->name);
    g_array_unref(scenario->changes);
    g_array_unref(scenario->rules);
}

MgScenario *mg_scenario_new(const char *name)
{
    MgScenario *scenario = mg_shared_new(MgScenario, clear_scenario);
    scenario->name = g_strdup(name);
    scenario->changes = g_array_new(FALSE, FALSE, sizeof(MgChange));
    g_array_set_clear_func(scenario->changes, clear_change);
    scenario->rules = mg_rules_new();
    return scenario;
}

void mg_scenario_add(MgScenario *scenario, const MgChange *change)
{
    MgChange copy = *change;
    copy.group = g_strdup(change->group);
    copy.key = g_strdup(change->key);
    g_array_append_val(scenario->changes, copy);
}

gboolean mg_scenario_equal(const MgScenario *a, const MgScenario *b)
{
    if (a == b)
        return TRUE;
    if (!a || !b || !same_text(a->name, b->name) || a->changes->len != b->changes->len)
        return FALSE;
    for (guint i = 0; i < a->changes->len; i++) {
        const MgChange *first = &g_array_index(a->changes, MgChange, i);
        const MgChange *second = &g_array_index(b->changes, MgChange, i);
        if (first->kind != second->kind || first->item != second->item ||
            first->value != second->value || !same_text(first->group, second->group) ||
            !same_text(first->key, second->key))
            return FALSE;
    }
    return mg_rules_equal(a->rules, b->rules);
}

static void clear_project(gpointer data)
{
    MgProject *project = data;
    for (gsize i = 0; i < G_N_ELEMENTS(text_fields); i++)
        g_free(*text_field(project, i));
    mg_table_free(project->items);
    g_ptr_array_unref(project->pins);
    g_ptr_array_unref(project->scenarios);
    mg_read_options_clear(&project->source_options);
    g_strfreev(project->settings.history);
    g_array_unref(project->settings.computed);
    g_array_unref(project->rules);
    g_array_unref(project->input_ranges);
    g_array_unref(project->remarks);
}

MgProject *mg_project_new(void)
{
    MgProject *project = mg_shared_new(MgProject, clear_project);
    project->items = mg_table_new();
    project->settings = (MgSettings){.model = g_strdup("table"),
                                     .default_min = NAN,
                                     .default_max = NAN,
                                     .default_step = NAN,
                                     .each = NAN,
                                     .computed = mg_computed_list_copy(NULL)};
    project->fleet_size = NAN;
    project->view.layers = MG_LAYER_CLOUD | MG_LAYER_HULL | MG_LAYER_CURVE | MG_LAYER_TODAY |
                           MG_LAYER_PINS | MG_LAYER_SCENARIOS | MG_LAYER_OPTIMUM;
    project->pins = g_ptr_array_new_with_free_func(mg_unref);
    project->scenarios = g_ptr_array_new_with_free_func(mg_unref);
    project->active_scenario = -1;
    project->rules = mg_rules_new();
    project->input_ranges = mg_input_ranges_copy(NULL);
    project->draws = MG_DEFAULT_DRAWS;
    project->seed = MG_DEFAULT_SEED;
    project->remarks = mg_remarks_copy(NULL);
    return project;
}

static gpointer share(gconstpointer memory, gpointer unused)
{
    return mg_ref(memory);
}

MgProject *mg_project_copy(const MgProject *project)
{
    MgProject *copy = mg_shared_new(MgProject, clear_project);
    *copy = *project;
    for (gsize i = 0; i < G_N_ELEMENTS(text_fields); i++)
        *text_field(copy, i) = g_strdup(*text_field(project, i));
    copy->items = mg_table_copy(project->items);
    copy->pins = g_ptr_array_copy(project->pins, share, NULL);
    copy->scenarios = g_ptr_array_copy(project->scenarios, share, NULL);
    copy->source_options = (MgReadOptions){0};
    mg_read_options_copy(&copy->source_options, &project->source_options);
    copy->settings.history = g_strdupv(project->settings.history);
    copy->settings.computed = mg_computed_list_copy(project->settings.computed);
    copy->rules = mg_rules_copy(project->rules);
    copy->input_ranges = mg_input_ranges_copy(project->input_ranges);
    copy->remarks = mg_remarks_copy(project->remarks);
    return copy;
}

const MgScenario *mg_project_get_scenario(const MgProject *project, int index)
{
    return index >= 0 && (guint)index < project->scenarios->len ? project->scenarios->pdata[index]
                                                                : NULL;
}

gboolean mg_settings_equal(const MgSettings *first, const MgSettings *second)
{
    return same_text(first->model, second->model) &&
           same_text(first->f_formula, second->f_formula) &&
           same_text(first->g_formula, second->g_formula) && first->maximize == second->maximize &&
           first->from_current == second->from_current &&
           same_number(first->default_min, second->default_min) &&
           same_number(first->default_max, second->default_max) &&
           same_number(first->default_step, second->default_step) &&
           same_number(first->each, second->each) && first->uses_metric == second->uses_metric &&
           first->is_version_1 == second->is_version_1 &&
           same_texts(first->history, second->history) &&
           mg_computed_list_equal(first->computed, second->computed);
}

gboolean mg_project_same_base(const MgProject *a, const MgProject *b)
{
    return mg_settings_equal(&a->settings, &b->settings) && mg_rules_equal(a->rules, b->rules) &&
           mg_table_equal(a->items, b->items);
}

gboolean mg_project_same_pins(const MgProject *a, const MgProject *b)
{
    gboolean same = a->pins->len == b->pins->len;
    for (guint i = 0; same && i < a->pins->len; i++)
        same = pin_equal(a->pins->pdata[i], b->pins->pdata[i]);
    return same;
}

gboolean mg_project_same_scenarios(const MgProject *a, const MgProject *b)
{
    gboolean same = a->scenarios->len == b->scenarios->len;
    for (guint i = 0; same && i < a->scenarios->len; i++)
        same = mg_scenario_equal(a->scenarios->pdata[i], b->scenarios->pdata[i]);
    return same && a->active_scenario == b->active_scenario;
}

static gboolean same_view(const MgView *a, const MgView *b)
{
    return a->layers == b->layers && a->logarithmic == b->logarithmic &&
           a->in_measure == b->in_measure && a->zoomed == b->zoomed &&
           (!a->zoomed || (a->range.g_low == b->range.g_low && a->range.g_high == b->range.g_high &&
                           a->range.f_low == b->range.f_low && a->range.f_high == b->range.f_high));
}

gboolean mg_project_equal(const MgProject *a, const MgProject *b)
{
    for (gsize i = 0; i < G_N_ELEMENTS(text_fields); i++)
        if (!same_text(*text_field(a, i), *text_field(b, i)))
            return FALSE;
    return mg_goal_equal(a->goal, b->goal) && a->exact == b->exact &&
           same_number(a->fleet_size, b->fleet_size) && same_view(&a->view, &b->view) &&
           same_read_options(&a->source_options, &b->source_options) &&
           mg_project_same_base(a, b) && mg_project_same_pins(a, b) &&
           mg_project_same_scenarios(a, b) && mg_project_same_ranges(a, b) &&
           mg_remarks_equal(a->remarks, b->remarks);
}
