/* The commands on the items' columns. */
#include "common/mg-dialogs.h"
#include "document/mg-edit.h"
#include "inputs/mg-formula-form.h"
#include "inputs/mg-history-form.h"
#include "inputs/mg-items-private.h"
#include "inputs/mg-limits-form.h"
#include "inputs/mg-sites-form.h"
#include "inputs/mg-staffing-form.h"
#include "models/mg-engine.h"
#include "project/mg-project-columns.h"
#include "project/mg-roles.h"

#include <glib/gi18n-lib.h>

static void append_column(MgItemsPane *self, const char *header, const char *key)
{
    g_autoptr(MgProject) project = mg_items_pane_begin(self);
    int column = key ? mg_table_find_column(project->items, key) : -1;
    if (column < 0)
        column = key ? mg_table_add_column(project->items, header, key)
                     : mg_edit_add_column(project, header);
    mg_document_commit(mg_pane_get_document(self), project, _("Add Column"));
    gsize position = 0;
    mg_sheet_get_cursor(self->sheet, &position, NULL);
    mg_sheet_set_cursor(self->sheet, position, column);
    gtk_widget_grab_focus(GTK_WIDGET(self->sheet));
}

static void on_column_named(const char *header, gpointer self)
{
    append_column(self, header, NULL);
}

static void add_column(GtkWidget *widget, const char *action, GVariant *which)
{
    MgItemsPane *self = MG_ITEMS_PANE(widget);
    const MgRole *role = mg_role_find(g_variant_get_string(which, NULL));
    if (role)
        append_column(self, _(role->header), role->key);
    else
        mg_dialog_ask_text(GTK_WIDGET(self), _("Add Column"),
                           _("A formula can use the column by its name."), _("_Add"), NULL,
                           on_column_named, self);
}

int mg_items_pane_find_column(MgItemsPane *self)
{
    int column = 0;
    mg_sheet_get_cursor(self->sheet, NULL, &column);
    return column < mg_table_count_columns(self->project->items) ? column : -1;
}

static void on_column_renamed(const char *header, gpointer data)
{
    MgItemsPane *self = data;
    g_autoptr(MgProject) project = mg_items_pane_begin(self);
    if (self->asked_column < mg_table_count_columns(project->items))
        mg_edit_rename_column(project, self->asked_column, header);
    mg_document_commit(mg_pane_get_document(self), project, _("Rename Column"));
}

static void rename_column(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgItemsPane *self = MG_ITEMS_PANE(widget);
    self->asked_column = mg_items_pane_find_column(self);
    mg_dialog_ask_text(GTK_WIDGET(self), _("Rename Column"), NULL, _("_Rename"),
                       mg_table_get_header(self->shown, self->asked_column), on_column_renamed,
                       self);
}

static void fill_column(GtkWidget *widget, const char *action, GVariant *unused)
{
    gboolean is_new = g_str_equal(action, "items.add-computed");
    mg_formula_form_ask(MG_PANE(widget),
                        is_new ? -1 : mg_items_pane_find_column(MG_ITEMS_PANE(widget)));
}

static void ask_limits(GtkWidget *widget, const char *action, GVariant *unused)
{
    mg_limits_form_ask(MG_PANE(widget));
}

static void ask_staffing(GtkWidget *widget, const char *action, GVariant *unused)
{
    mg_staffing_form_ask(MG_PANE(widget));
}

static void ask_sites(GtkWidget *widget, const char *action, GVariant *unused)
{
    mg_sites_form_ask(MG_PANE(widget));
}

static void ask_history(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgSheetRange range = mg_sheet_get_selection(MG_ITEMS_PANE(widget)->sheet);
    mg_history_form_ask(MG_PANE(widget), range.column, range.n_columns);
}

static void add_rule(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgItemsPane *self = MG_ITEMS_PANE(widget);
    g_autofree char *subject = g_strconcat(
        "column:", mg_table_get_key(self->shown, mg_items_pane_find_column(self)), NULL);
    gtk_widget_activate_action(widget, "win.add-rule", "s", subject);
}

static void remove_column(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgItemsPane *self = MG_ITEMS_PANE(widget);
    g_autoptr(MgProject) project = mg_items_pane_begin(self);
    if (mg_items_pane_find_column(self) == mg_table_find_column(project->items, MG_KEY_UNIT_COST) &&
        !mg_settings_have(&project->settings, MG_TRAIT_TYPED))
        mg_set_text(&project->g_unit, NULL);
    mg_project_remove_column(project, mg_items_pane_find_column(self));
    mg_document_commit(mg_pane_get_document(self), project, _("Remove Column"));
}

static void sort(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgItemsPane *self = MG_ITEMS_PANE(widget);
    int column = 0;
    mg_sheet_get_cursor(self->sheet, NULL, &column);
    mg_items_pane_sort(column, self);
}

void mg_items_pane_enable_column_actions(MgItemsPane *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    int column = mg_items_pane_find_column(self);
    gtk_widget_action_set_enabled(widget, "items.rename-column", column >= 0);
    gtk_widget_action_set_enabled(widget, "items.fill-column", column > 0);
    gtk_widget_action_set_enabled(widget, "items.add-column-rule",
                                  column > 0 && mg_items_pane_holds_numbers(self, column));
    gtk_widget_action_set_enabled(widget, "items.history",
                                  mg_items_pane_takes_role(self, MG_KEY_DEMAND_RATE));
    gtk_widget_action_set_enabled(widget, "items.sites",
                                  mg_table_can_add_sites(mg_pane_get_project(self)->items));
    gtk_widget_action_set_enabled(widget, "items.staffing",
                                  mg_items_pane_takes_role(self, MG_KEY_SHRINKAGE));
    gtk_widget_action_set_enabled(widget, "items.remove-column", column > 0);
}

void mg_items_pane_install_column_actions(GtkWidgetClass *class)
{
    gtk_widget_class_install_action(class, "items.add-column", "s", add_column);
    gtk_widget_class_install_action(class, "items.fill-column", NULL, fill_column);
    gtk_widget_class_install_action(class, "items.add-computed", NULL, fill_column);
    gtk_widget_class_install_action(class, "items.limits", NULL, ask_limits);
    gtk_widget_class_install_action(class, "items.staffing", NULL, ask_staffing);
    gtk_widget_class_install_action(class, "items.sites", NULL, ask_sites);
    gtk_widget_class_install_action(class, "items.history", NULL, ask_history);
    gtk_widget_class_install_action(class, "items.add-column-rule", NULL, add_rule);
    gtk_widget_class_install_action(class, "items.rename-column", NULL, rename_column);
    gtk_widget_class_install_action(class, "items.remove-column", NULL, remove_column);
    gtk_widget_class_install_action(class, "items.sort", NULL, sort);
}
