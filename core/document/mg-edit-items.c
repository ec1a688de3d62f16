#include "document/mg-edit.h"

#include "document/mg-edit-rules.h"
#include "document/mg-goals.h"
#include "io/project/mg-upgrade.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-number-reader.h"
#include "models/mg-engine.h"
#include "models/mg-model-words.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "project/mg-computed.h"
#include "project/mg-link-cells.h"
#include "project/mg-project-columns.h"
#include "project/mg-quota.h"
#include "project/mg-site-rows.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static int ensure_column(MgTable *items, const char *header, const char *key)
{
    int column = mg_table_find_column(items, key);
    return column >= 0 ? column : mg_table_add_column(items, header, key);
}

static void drop_blank_columns(MgProject *project, const MgModel *model)
{
    const MgTable *items = project->items;
    for (int i = 0; model && i < model->n_inputs; i++) {
        int column = mg_table_find_column(items, model->inputs[i].key);
        gboolean is_blank =
            column > 0 && !mg_settings_compute(&project->settings, model->inputs[i].key);
        for (gsize row = 0; is_blank && row < mg_table_count_rows(items); row++)
            is_blank = mg_cell_is_blank(mg_table_get(items, row, column));
        if (is_blank)
            mg_project_remove_column(project, column);
    }
}

void mg_edit_set_model(MgProject *project, const char *model, gboolean drops_levels)
{
    const MgModel *chosen = mg_model_find(model);
    MgTable *items = project->items;
    int columns[MG_MAX_INPUTS];
    drop_blank_columns(project, mg_model_find(project->settings.model));
    mg_set_text(&project->settings.model, model);
    project->settings.maximize &= !mg_model_has(chosen, MG_TRAIT_BUILT_IN);
    project->settings.each = NAN;
    project->view.zoomed = FALSE;
    project->view.in_measure = mg_model_leads_with_measure(chosen);
    if (project->goal.kind != MG_GOAL_BUDGET)
        project->goal = (MgGoal){MG_GOAL_NONE};
    if (!mg_model_has(mg_model_find(model), MG_TRAIT_TYPED) && mg_table_count_rows(items) == 0)
        ensure_column(items, _("Unit cost"), MG_KEY_UNIT_COST);
    if (mg_model_has(chosen, MG_TRAIT_SITES)) {
        mg_project_adopt_sites(project);
        ensure_column(items, _("Site"), MG_KEY_SITE);
    }
    for (const MgInput *missing = NULL; (missing = mg_model_bind(chosen, items, columns));)
        mg_table_add_column(items, _(missing->header), missing->key);
    for (gsize row = 0; drops_levels && row < mg_table_count_rows(items); row++)
        mg_table_set_levels(items, row, NULL);
}

gboolean mg_edit_add_sites(MgProject *project, const MgNewBase *bases, gsize n_bases,
                           GError **error)
{
    if (!mg_project_add_sites(project, bases, n_bases, error))
        return FALSE;
    mg_set_text(&project->settings.model, mg_model_with(MG_TRAIT_SITES)->name);
    project->settings.each = NAN;
    project->view.zoomed = FALSE;
    return TRUE;
}

MgProject *mg_edit_new_project(const char *model)
{
    MgProject *project = mg_project_new();
    mg_edit_set_model(project, model, FALSE);
    return project;
}

static void drop_changes(MgScenario *scenario, MgChangeKind kind, MgItemId item, const char *key)
{
    for (guint i = scenario->changes->len; i-- > 0;) {
        const MgChange *change = &g_array_index(scenario->changes, MgChange, i);
        if (change->kind == kind && change->item == item && g_strcmp0(change->key, key) == 0)
            g_array_remove_index(scenario->changes, i);
    }
}

/* A `value` of NaN only takes the earlier change away. */
static void set_in_scenario(MgProject *project, MgChangeKind kind, gsize row, const char *key,
                            double value)
{
    MgScenario *scenario = mg_edit_scenario(project, project->active_scenario);
    MgChange change = {kind, mg_table_get_id(project->items, row), NULL, (char *)key, value};
    drop_changes(scenario, kind, change.item, key);
    if (!isnan(value))
        mg_scenario_add(scenario, &change);
}

/* Links that name the item by this cell follow it. */
static void set_in_base(MgTable *items, gsize row, int column, MgCell cell)
{
    mg_link_cells_follow(items, row, column, cell);
    mg_table_set(items, row, column, cell);
}

void mg_edit_set_cell(MgProject *project, gsize row, int column, const char *text)
{
    const char *key = mg_table_get_key(project->items, column);
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    MgCell cell = mg_column_holds_text(key) || mg_number_is_code(trimmed)
                      ? mg_cell_text(trimmed)
                      : mg_cell_from_typing(trimmed);
    if (cell.text && mg_role_find(key) && !mg_column_holds_text(key))
        cell = mg_cell_from_typing(trimmed);
    if (mg_cell_is_number(cell))
        cell = mg_cell_number(mg_typed_fit_column(cell.number, trimmed, project, column));
    g_autofree char *percentage = NULL;
    gboolean is_bound = mg_key_is_bound(key);
    if (is_bound && mg_cell_is_number(cell) && *trimmed != '=' && g_str_has_suffix(trimmed, "%"))
        cell = mg_cell_text(percentage = mg_percentage_to_text(cell.number));
    /* The base takes what a scenario cannot hold, and the first value of a cell that needs one. */
    MgCell base = mg_table_get(project->items, row, column);
    if (project->active_scenario >= 0 && !cell.text &&
        (mg_cell_is_number(base) ||
         (is_bound && (!base.text || !isnan(mg_percentage_read(base.text)))) ||
         (!base.text && mg_settings_compute(&project->settings, key))))
        set_in_scenario(project, MG_CHANGE_SET, row, key, cell.number);
    else
        set_in_base(project->items, row, column, cell);
}

void mg_edit_insert_item(MgProject *project, gsize row)
{
    mg_table_insert_rows(project->items, row, 1);
    g_autofree char *name = g_strdup_printf(_("Item %u"), mg_table_get_id(project->items, row));
    mg_table_set(project->items, row, 0, mg_cell_text(name));
}

gsize mg_edit_duplicate_items(MgProject *project, const gboolean *chosen)
{
    g_autoptr(MgTable) original = mg_table_copy(project->items);
    gsize count = 0;
    gsize first = 0;
    for (gsize row = 0; row < mg_table_count_rows(original); row++) {
        count += chosen[row] != FALSE;
        first = chosen[row] ? row + 1 : first;
    }
    mg_table_insert_rows(project->items, first, count);
    for (gsize row = 0, copy = first; row < first; row++) {
        if (!chosen[row])
            continue;
        g_autofree char *name = g_strdup_printf(_("%s (copy)"), mg_table_get_name(original, row));
        mg_table_set(project->items, copy, 0, mg_cell_text(name));
        for (int column = 1; column < mg_table_count_columns(original); column++)
            mg_table_set(project->items, copy, column, mg_table_get(original, row, column));
        mg_table_set_levels(project->items, copy++, mg_table_get_levels(original, row));
    }
    return first;
}

void mg_edit_lock_item(MgProject *project, gsize row, gint64 x)
{
    MgTable *items = project->items;
    if (project->active_scenario >= 0) {
        set_in_scenario(project, MG_CHANGE_LOCK, row, NULL, x < 0 ? NAN : (double)x);
        return;
    }
    int min = x < 0 ? mg_table_find_column(items, MG_KEY_MIN)
                    : ensure_column(items, _("Min"), MG_KEY_MIN);
    int max = x < 0 ? mg_table_find_column(items, MG_KEY_MAX)
                    : ensure_column(items, _("Max"), MG_KEY_MAX);
    MgCell level = x < 0 ? mg_cell_blank() : mg_cell_number((double)x);
    if (min >= 0)
        mg_table_set(items, row, min, level);
    if (max >= 0)
        mg_table_set(items, row, max, level);
    mg_table_spread_over_part(items, row, min);
    mg_table_spread_over_part(items, row, max);
}

int mg_edit_add_column(MgProject *project, const char *header)
{
    g_autofree char *key = mg_column_key_for(project->items, header, -1);
    return mg_table_add_column(project->items, header, key);
}

void mg_edit_rename_column(MgProject *project, int column, const char *header)
{
    g_autofree char *old = g_strdup(mg_table_get_key(project->items, column));
    g_autofree char *key = mg_column_key_for(project->items, header, column);
    /* A column keeps its role under a header that names no other. */
    gboolean keeps_key = column == 0 || (mg_role_find(old) && !mg_role_find(key));
    mg_project_change_column(project, column, header, keeps_key ? old : key);
}

void mg_edit_set_role(MgProject *project, int column, const char *key)
{
    g_autofree char *header = g_strdup(mg_table_get_header(project->items, column));
    int rival = mg_table_find_column(project->items, key);
    if (rival >= 0 && rival != column) {
        mg_project_drop_role(project, rival);
        mg_read_options_map(&project->source_options, mg_table_get_header(project->items, rival),
                            NULL);
    }
    mg_project_change_column(project, column, header, key);
    mg_read_options_map(&project->source_options, header, key);
    g_autofree char *unit = mg_column_unit(header);
    if (unit && g_str_equal(key, MG_KEY_UNIT_COST))
        mg_set_text(&project->g_unit, unit);
}

/* A table that is pasted over another lacks the constants that were added to that one. */
static void replace_additions(MgProject *project, const MgProject *newer)
{
    MgSettings *settings = &project->settings;
    g_autoptr(GArray) old = settings->computed;
    g_auto(GStrv) sets = g_steal_pointer(&project->source_options.sets);
    settings->computed = mg_computed_list_copy(newer->settings.computed);
    g_strfreev(settings->history);
    settings->history = g_strdupv(newer->settings.history);
    g_array_unref(project->remarks);
    project->remarks = mg_remarks_copy(newer->remarks);
    mg_read_options_copy(&project->source_options, &newer->source_options);
    for (guint i = 0; i < old->len && g_str_equal(settings->model, newer->settings.model); i++)
        if (mg_table_find_column(newer->items, g_array_index(old, MgComputed, i).key) < 0)
            mg_project_apply_additions(project, &(MgReadOptions){.sets = (char *[]){sets[i], NULL}},
                                       NULL);
}

static char *name_row(const MgTable *items, gsize row, int sites)
{
    return g_strjoin("\n", mg_table_get_name(items, row), mg_table_get_site(items, row, sites),
                     NULL);
}

/* Gives rows that have no id in `found` that of an old row of the same name, unless it is `taken`.
 */
static void match_rows(const MgTable *old, const MgTable *items, gboolean by_site, MgItemId *found,
                       GHashTable *taken)
{
    int old_sites = by_site ? mg_table_find_lone_sites(old) : -1;
    int sites = by_site ? mg_table_find_lone_sites(items) : -1;
    if (by_site && (old_sites < 0 || sites < 0))
        return;
    g_autoptr(GHashTable) ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (gsize row = mg_table_count_rows(old); row-- > 0;) {
        gpointer id = GUINT_TO_POINTER(mg_table_get_id(old, row));
        if (!g_hash_table_contains(taken, id))
            g_hash_table_insert(ids, name_row(old, row, old_sites), id);
    }
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        g_autofree char *name = name_row(items, row, sites);
        gpointer id = found[row] ? NULL : g_hash_table_lookup(ids, name);
        if (id && g_hash_table_add(taken, id))
            found[row] = GPOINTER_TO_UINT(id);
    }
}

void mg_edit_replace_items(MgProject *project, const MgProject *newer)
{
    g_autoptr(MgTable) old = project->items;
    g_autofree MgItemId *found = g_new0(MgItemId, mg_table_count_rows(newer->items) + 1);
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    match_rows(old, newer->items, TRUE, found, taken);
    match_rows(old, newer->items, FALSE, found, taken);
    /* New items take ids that the old table has never given out. */
    g_autoptr(MgTable) counter = mg_table_copy(old);
    mg_table_insert_rows(counter, mg_table_count_rows(old), 1);
    MgItemId next = mg_table_get_id(counter, mg_table_count_rows(old));

    MgTable *items = project->items = mg_table_copy(newer->items);
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        mg_table_set_id(items, row, found[row] ? found[row] : next++);
    mg_table_reserve_id(items, next - 1);
    mg_edit_renew_rules(project, newer);
    mg_quota_keep_columns(project, old);
    gboolean has_new_goal = mg_goal_is_restated(project, newer);
    replace_additions(project, newer);
    project->settings.is_version_1 &=
        newer->source_path && g_strcmp0(newer->source_path, project->source_path) == 0;
    if (project->settings.is_version_1)
        mg_project_withhold_new_roles(project, old);
    if (!g_str_equal(project->settings.model, newer->settings.model)) {
        project->settings.maximize = FALSE;
        project->settings.each = NAN;
    }
    if (has_new_goal) {
        project->goal = newer->goal;
        project->settings.each = newer->settings.each;
        project->settings.from_current = newer->settings.from_current;
        project->view.in_measure |= newer->view.in_measure;
    }
    project->settings.maximize |= newer->settings.maximize;
    mg_set_text(&project->settings.model, newer->settings.model);
    mg_set_text(&project->source_path, newer->source_path);
    if (!project->g_unit)
        mg_set_text(&project->g_unit, newer->g_unit);
    if (!project->f_unit)
        mg_set_text(&project->f_unit, newer->f_unit);
}

MgScenario *mg_edit_scenario(MgProject *project, int index)
{
    return mg_project_own_scenario(project, index);
}

MgScenario *mg_edit_add_scenario(MgProject *project, const char *name)
{
    MgScenario *scenario = mg_scenario_new(name);
    g_ptr_array_add(project->scenarios, scenario);
    return scenario;
}

void mg_edit_remove_scenario(MgProject *project, int index)
{
    g_ptr_array_remove_index(project->scenarios, (guint)index);
    if (project->active_scenario >= index)
        project->active_scenario =
            project->active_scenario == index ? -1 : project->active_scenario - 1;
}

void mg_edit_rename_pin(MgProject *project, guint index, const char *name)
{
    g_autoptr(MgPin) old = project->pins->pdata[index];
    MgPin *pin = project->pins->pdata[index] = mg_pin_new(name, old->n_items);
    pin->sites = mg_ref(old->sites);
    for (gsize i = 0; i < old->n_items; i++) {
        pin->ids[i] = old->ids[i];
        pin->x[i] = old->x[i];
    }
}
