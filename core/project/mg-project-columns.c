#include "project/mg-project-columns.h"

#include "base/mg-decimal.h"
#include "base/mg-error.h"
#include "project/mg-columns.h"
#include "project/mg-computed.h"
#include "project/mg-history.h"
#include "project/mg-rule.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

MgScenario *mg_project_own_scenario(MgProject *project, int index)
{
    MgScenario *old = project->scenarios->pdata[index];
    if (mg_shared_is_unique(old))
        return old;
    MgScenario *copy = mg_scenario_new(old->name);
    for (guint i = 0; i < old->changes->len; i++)
        mg_scenario_add(copy, &g_array_index(old->changes, MgChange, i));
    for (guint i = 0; i < old->rules->len; i++)
        mg_rules_add(copy->rules, &g_array_index(old->rules, MgRule, i));
    mg_unref(old);
    return project->scenarios->pdata[index] = copy;
}

static void follow(char **field, const char *old, const char *key)
{
    if (g_strcmp0(*field, old) == 0)
        mg_set_text(field, key);
}

static void follow_in_rules(GArray *rules, const char *old, const char *key)
{
    for (guint i = 0; i < rules->len; i++)
        follow(&g_array_index(rules, MgRule, i).key, old, key);
}

/* A `key` of NULL drops the values. */
static void follow_in_levels(MgTable *items, const char *old, const char *key)
{
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        if (!mg_level_table_has_extra(mg_table_get_levels(items, row), old))
            continue;
        g_autoptr(MgLevelTable) levels =
            mg_level_table_splice(mg_table_get_levels(items, row), 0, 0, 0);
        for (gsize i = 0; i < levels->n_rows; i++) {
            if (key)
                mg_level_table_set_extra(levels, i, key, mg_level_table_get_extra(levels, i, old));
            mg_level_table_set_extra(levels, i, old, mg_cell_blank());
        }
        mg_table_set_levels(items, row, levels);
    }
}

static void follow_key(MgProject *project, const char *old, const char *key)
{
    for (int index = 0; index < (int)project->scenarios->len; index++) {
        MgScenario *scenario = mg_project_own_scenario(project, index);
        for (guint i = 0; i < scenario->changes->len; i++)
            follow(&g_array_index(scenario->changes, MgChange, i).key, old, key);
        follow_in_rules(scenario->rules, old, key);
    }
    follow_in_rules(project->rules, old, key);
    for (guint i = 0; i < project->input_ranges->len; i++)
        follow(&g_array_index(project->input_ranges, MgInputRange, i).key, old, key);
    for (guint i = 0; i < project->settings.computed->len; i++)
        follow(&g_array_index(project->settings.computed, MgComputed, i).key, old, key);
    for (GStrv period = project->settings.history; period && *period; period++)
        follow(period, old, key);
    follow_in_levels(project->items, old, key);
}

static void turn_numbers_to_text(MgTable *items, int column)
{
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        MgCell cell = mg_table_get(items, row, column);
        char text[MG_DECIMAL_SIZE];
        if (mg_cell_is_number(cell) && mg_decimal_write(cell.number, text))
            mg_table_set(items, row, column, mg_cell_text(text));
    }
}

/* A formula that would no longer find the column gets its new header. */
static void follow_in_formula(char **formula, const MgTable *before, const MgTable *after,
                              int column)
{
    g_autofree char *old = *formula;
    *formula = old ? mg_formula_text_follow(old, before, after, column) : NULL;
}

void mg_project_change_column(MgProject *project, int column, const char *header, const char *key)
{
    MgTable *items = project->items;
    g_autoptr(MgTable) before = mg_table_copy(items);
    const char *old = mg_table_get_key(before, column);
    mg_table_rename_column(items, column, header, key);
    key = mg_table_get_key(items, column);
    if (!g_str_equal(key, old))
        follow_key(project, old, key);
    if (mg_column_holds_text(key) && !mg_column_holds_text(old))
        turn_numbers_to_text(items, column);
    follow_in_formula(&project->settings.f_formula, before, items, column);
    follow_in_formula(&project->settings.g_formula, before, items, column);
    for (guint i = 0; i < project->settings.computed->len; i++)
        follow_in_formula(&g_array_index(project->settings.computed, MgComputed, i).formula, before,
                          items, column);
    mg_project_record_additions(project);
}

void mg_project_drop_role(MgProject *project, int column)
{
    const char *header = mg_table_get_header(project->items, column);
    g_autofree char *plain = mg_column_plain_key(project->items, header, column);
    mg_project_change_column(project, column, header, plain);
}

void mg_project_remove_column(MgProject *project, int column)
{
    g_autofree char *key = g_strdup(mg_table_get_key(project->items, column));
    mg_project_set_time_unit(project, column, NAN);
    mg_project_drop_formula(project, column);
    mg_project_drop_from_history(project, column);
    for (int is_together = FALSE; is_together <= TRUE; is_together++)
        mg_project_set_range(project, &(MgInputRange){key, 1, 1, is_together});
    follow_in_levels(project->items, key, NULL);
    mg_table_remove_column(project->items, column);
}

/* Returns (transfer full) what stands before `equals`. */
static char *copy_name(const char *entry, const char *equals)
{
    return g_strstrip(g_strndup(entry, equals ? (gsize)(equals - entry) : 0));
}

void mg_project_set_time_unit(MgProject *project, int column, double seconds)
{
    MgReadOptions *options = &project->source_options;
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
    for (GStrv entry = options->units; entry && *entry; entry++) {
        g_autofree char *name = copy_name(*entry, strrchr(*entry, '='));
        if (mg_column_find(project->items, name) != column)
            g_strv_builder_add(kept, *entry);
    }
    if (!isnan(seconds)) {
        g_autofree char *unit = mg_time_unit_to_text(seconds);
        g_autofree char *entry =
            g_strconcat(mg_table_get_key(project->items, column), "=", unit, NULL);
        g_strv_builder_add(kept, entry);
    }
    g_strfreev(options->units);
    options->units = g_strv_builder_end(kept);
    mg_table_set_time_unit(project->items, column, seconds);
}

static gboolean apply_unit(MgProject *project, const char *entry, GError **error)
{
    const char *equals = strrchr(entry, '=');
    g_autofree char *name = copy_name(entry, equals);
    int column = mg_column_find(project->items, name);
    double seconds = equals ? mg_time_unit_read(equals + 1) : NAN;
    const MgRole *role = column < 0 ? NULL : mg_role_find(mg_table_get_key(project->items, column));
    if (isnan(seconds))
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                    _("“%s” names no unit of time.\n--unit takes COLUMN=UNIT, with s, min, h, day, "
                      "week, month or year, such as arrival_rate=/30min."),
                    entry);
    else if (column < 0)
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE, _("The table has no column “%s”."), name);
    else if (!role || (role->unit != MG_UNIT_RATE && role->unit != MG_UNIT_DURATION))
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                    _("“%s” is not read as a time or a rate, so it takes no unit of time.\nSay "
                      "what it is with --map THEIRS=OURS."),
                    mg_table_get_header(project->items, column));
    else {
        mg_project_set_time_unit(project, column, seconds);
        return TRUE;
    }
    return FALSE;
}

/* A header may have "=" only in brackets; the formula may have "==". */
static const char *find_assignment(const char *entry)
{
    int depth = 0;
    for (const char *at = entry; *at; at++) {
        depth += (*at == '(' || *at == '[') - (depth > 0 && (*at == ')' || *at == ']'));
        if (*at == '=' && depth == 0)
            return at;
    }
    return strchr(entry, '=');
}

static gboolean apply_set(MgProject *project, const char *entry, GError **error)
{
    const char *equals = find_assignment(entry);
    g_autofree char *header = copy_name(entry, equals);
    if (*header)
        return mg_project_add_formula(project, header, equals + 1, error) >= 0;
    g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                _("“%s” names no column.\n--set takes HEADER=EXPR, such as min=0.8*current."),
                entry);
    return FALSE;
}

gboolean mg_project_apply_additions(MgProject *project, const MgReadOptions *options,
                                    GError **error)
{
    int first = 0;
    int last = 0;
    if (options->history &&
        !(mg_history_find_columns(project->items, options->history, &first, &last, error) &&
          mg_project_set_history(project, first, last, error)))
        return FALSE;
    for (GStrv entry = options->sets; entry && *entry; entry++)
        if (!apply_set(project, *entry, error))
            return FALSE;
    for (GStrv entry = options->units; entry && *entry; entry++)
        if (!apply_unit(project, *entry, error))
            return FALSE;
    return TRUE;
}

gboolean mg_read_options_supply(const MgReadOptions *options, const char *key)
{
    if (options->history && (g_str_equal(key, MG_KEY_DEMAND_RATE) || g_str_equal(key, MG_KEY_VMR)))
        return TRUE;
    for (GStrv entry = options->sets; entry && *entry; entry++) {
        g_autofree char *header = copy_name(*entry, find_assignment(*entry));
        g_autofree char *name = mg_column_normalise(header);
        if (g_strcmp0(mg_column_role(name, NULL), key) == 0)
            return TRUE;
    }
    return FALSE;
}
