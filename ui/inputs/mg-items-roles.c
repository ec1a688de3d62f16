/* The parts of the menus that show a state: roles, units of time, ranges and the approximation. */
#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "inputs/mg-items-private.h"
#include "inputs/mg-range-menu.h"
#include "inputs/mg-time-units.h"
#include "models/mg-engine.h"
#include "project/mg-project-columns.h"
#include "project/mg-time-unit.h"
#include "study/risk/mg-range-ends.h"

#include <glib/gi18n-lib.h>

gboolean mg_items_pane_takes_role(MgItemsPane *self, const char *key)
{
    const MgModel *model = mg_model_find(self->project->settings.model);
    gboolean has_rate = FALSE;
    for (int i = 0; model && i < model->n_inputs; i++) {
        if (g_str_equal(model->inputs[i].key, key))
            return TRUE;
        has_rate |= g_str_equal(model->inputs[i].key, MG_KEY_ARRIVAL_RATE);
    }
    return mg_role_is(key, MG_ROLE_ANY_MODEL) || (has_rate && g_str_equal(key, MG_KEY_INTERVAL));
}

static void set_role(GSimpleAction *action, GVariant *chosen, gpointer self)
{
    const char *key = g_variant_get_string(chosen, NULL);
    int column = mg_items_pane_find_column(self);
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    if (mg_role_find(key)) {
        mg_edit_set_role(project, column, key);
    } else {
        mg_project_drop_role(project, column);
        mg_read_options_map(&project->source_options, mg_table_get_header(project->items, column),
                            NULL);
    }
    mg_document_commit(mg_pane_get_document(self), project, _("Use Column"));
}

static void set_unit(GSimpleAction *action, GVariant *seconds, gpointer self)
{
    mg_time_units_choose(self, mg_items_pane_find_column(self), g_variant_get_double(seconds));
}

static void toggle_metric(GSimpleAction *action, GVariant *unused, gpointer self)
{
    g_autoptr(MgProject) project = mg_items_pane_begin(self);
    project->settings.uses_metric = !project->settings.uses_metric;
    mg_document_commit(mg_pane_get_document(self), project, _("Change Approximation"));
}

static void set_state(GActionMap *map, const char *action, GVariant *state)
{
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(map, action)), state);
}

static void fill_roles(MgItemsPane *self)
{
    g_menu_remove_all(self->roles_menu);
    g_menu_remove_all(self->missing_menu);
    for (const MgRole *role = mg_role_list(); role->key; role++) {
        if (g_str_equal(role->key, MG_KEY_ITEM) || !mg_items_pane_takes_role(self, role->key))
            continue;
        mg_menu_add_text(self->roles_menu, _(role->header), "column.role",
                         g_variant_new_string(role->key));
        if (mg_table_find_column(self->project->items, role->key) < 0)
            mg_menu_add_text(self->missing_menu, _(role->header), "items.add-column",
                             g_variant_new_string(role->key));
    }
}

static void fill_units(MgItemsPane *self, int column)
{
    const MgTable *items = self->project->items;
    double present = mg_column_get_time_unit(items, column);
    gboolean is_listed = isnan(present);
    g_autoptr(GMenu) units = g_menu_new();
    for (const double *unit = mg_time_units_list(items, column); *unit || !is_listed;
         unit += *unit != 0) {
        double seconds = *unit ? *unit : present;
        g_autofree char *label = mg_time_units_label(items, column, seconds);
        mg_menu_add_text(units, label, "column.unit", g_variant_new_double(seconds));
        is_listed |= seconds == present;
    }
    mg_menu_add_text(units, _("Another Unit…"), "column.unit", g_variant_new_double(0));
    g_menu_append_submenu(self->unit_menu, _("Unit of _Time"), G_MENU_MODEL(units));
    set_state(self->column_actions, "unit", g_variant_new_double(isnan(present) ? -1 : present));
}

void mg_items_pane_fill_menus(gpointer data)
{
    MgItemsPane *self = data;
    int column = mg_items_pane_find_column(self);
    const MgRole *role =
        column < 0 ? NULL : mg_role_find(mg_table_get_key(self->project->items, column));
    fill_roles(self);
    set_state(self->table_actions, "metric",
              g_variant_new_boolean(self->project->settings.uses_metric));
    mg_action_enable(self->table_actions, "metric",
                     mg_settings_have(&self->project->settings, MG_TRAIT_SITES));
    set_state(self->column_actions, "role", g_variant_new_string(role ? role->key : "none"));
    mg_action_enable(self->column_actions, "role", column > 0);
    g_menu_remove_all(self->unit_menu);
    if (role && (role->unit == MG_UNIT_DURATION || role->unit == MG_UNIT_RATE))
        fill_units(self, column);
    gboolean may_vary = column > 0 && mg_items_pane_holds_numbers(self, column) &&
                        mg_key_can_vary(mg_table_get_key(self->shown, column));
    mg_range_menu_fill(MG_PANE(self), self->range_menu,
                       may_vary ? mg_table_get_key(self->shown, column) : NULL,
                       may_vary ? mg_table_get_header(self->shown, column) : NULL);
}

void mg_items_pane_add_role_actions(MgItemsPane *self)
{
    static const GActionEntry entries[] = {{"role", set_role, "s", "''"},
                                           {"unit", set_unit, "d", "-1.0"}};
    static const GActionEntry metric = {"metric", toggle_metric, NULL, "false"};
    self->table_actions = mg_widget_add_actions(GTK_WIDGET(self), "table", &metric, 1, self);
    self->column_actions =
        mg_widget_add_actions(GTK_WIDGET(self), "column", entries, G_N_ELEMENTS(entries), self);
}
