#include "common/mg-precision.h"
#include "common/mg-widgets.h"
#include "inputs/mg-items-private.h"
#include "inputs/mg-model-chooser.h"
#include "inputs/mg-model-fields.h"
#include "project/mg-computed.h"
#include "study/items/mg-unused.h"
#include "text/mg-terms.h"

#include <glib/gi18n-lib.h>

enum {
    SAMPLED_ROWS = 2000
};

G_DEFINE_FINAL_TYPE(MgItemsPane, mg_items_pane, MG_TYPE_PANE)

/* The notice tells of the faults. */
static MgTable *compute_items(const MgProject *project, int scenario)
{
    MgFaults ignored = {0};
    MgTable *items = mg_project_compute_items(project, scenario, &ignored, &ignored);
    mg_faults_clear(&ignored);
    return items;
}

static void take_project(MgItemsPane *self, const MgProject *project)
{
    gboolean is_same = self->project && mg_project_same_inputs(self->project, project);
    mg_replace(&self->project, project);
    if (is_same)
        return;
    g_clear_pointer(&self->shown, mg_table_free);
    g_clear_pointer(&self->base, mg_table_free);
    self->shown = compute_items(project, project->active_scenario);
    self->base = project->active_scenario < 0 ? NULL : compute_items(project, -1);
    g_array_set_size(self->precisions, 0);
    for (int column = 0; column < mg_table_count_columns(self->shown); column++) {
        MgPrecision precision = {0};
        for (gsize row = 0; row < MIN(mg_table_count_rows(self->shown), SAMPLED_ROWS); row++)
            mg_precision_add(&precision, mg_table_get(self->shown, row, column).number);
        g_array_append_val(self->precisions, precision);
    }
}

/* Changes whenever the sheet must read and fit its columns again. */
static char *describe_columns(MgItemsPane *self)
{
    const MgStudy *study = mg_pane_get_study(self);
    GString *key = g_string_new(study ? study->problem->model->name : "");
    g_string_append_printf(key, " %u %zu", mg_workspace_get_generation(mg_pane_get_workspace(self)),
                           mg_table_count_rows(self->shown));
    for (int column = 0; column <= mg_table_count_columns(self->shown); column++) {
        g_string_append_printf(key, " %d",
                               mg_workspace_get_sort(mg_pane_get_workspace(self), self, column));
        if (column == mg_table_count_columns(self->shown))
            break;
        const char *mark = mg_items_pane_mark_column(self, column);
        g_string_append_printf(key, "%s %s", mg_table_get_key(self->shown, column),
                               mark ? mark : "");
        MgPrecision precision = g_array_index(self->precisions, MgPrecision, column);
        g_string_append_printf(
            key, "%s %zu", mg_table_get_header(self->shown, column),
            strlen(mg_precision_format(precision, precision.largest, TRUE).text));
    }
    return g_string_free(key, FALSE);
}

/* The cursor stays with its item through sorting, and goes to one selected elsewhere. */
static void follow_selection(MgItemsPane *self)
{
    MgItemId selected = mg_workspace_get_selected(mg_pane_get_workspace(self));
    gsize position = 0;
    gboolean is_on_item = mg_sheet_get_cursor(self->sheet, &position, NULL);
    gssize row = is_on_item ? mg_items_pane_row_at(self, position) : -1;
    if (!selected ||
        (row >= 0 ? mg_table_get_id(self->shown, (gsize)row) : self->cursor_item) == selected)
        return;
    gssize found = mg_item_list_find(mg_items_pane_get_list(self), selected);
    self->cursor_item = selected;
    if (found >= 0)
        mg_sheet_set_cursor(self->sheet, (gsize)found, -1);
    else if (row >= 0 && mg_table_find_id(self->shown, selected, 0) < 0)
        mg_items_pane_take_cursor(self);
}

/* While an edit is being checked the last list stays, so that the table does not jump. */
static void show_unused(MgItemsPane *self)
{
    const MgProblem *problem = mg_document_get_problem(mg_pane_get_document(self));
    if (!problem || problem == self->checked)
        return;
    mg_replace(&self->checked, problem);
    g_autoptr(GPtrArray) headers = mg_problem_list_unused(problem);
    int description = mg_terms_find_description(problem->items);
    guint index = 0;
    /* It is shown beside the names, and nobody expects more of it. */
    if (description > 0 &&
        g_ptr_array_find_with_equal_func(headers, mg_table_get_header(problem->items, description),
                                         g_str_equal, &index))
        g_ptr_array_remove_index(headers, index);
    gtk_widget_set_visible(self->unused, headers->len > 0);
    g_ptr_array_add(headers, NULL);
    g_autofree char *list = g_strjoinv(", ", (char **)headers->pdata);
    g_autofree char *text = g_strdup_printf(_("Not used: %s"), list);
    mg_label_set(self->unused, text);
}

static void refresh(MgPane *pane)
{
    MgItemsPane *self = MG_ITEMS_PANE(pane);
    take_project(self, mg_pane_get_project(self));
    g_autofree char *key = describe_columns(self);
    if (g_strcmp0(key, self->columns_key) != 0)
        mg_sheet_reload(self->sheet);
    else
        mg_sheet_refresh(self->sheet);
    mg_set_text(&self->columns_key, key);
    if (self->generation != mg_workspace_get_generation(mg_pane_get_workspace(self))) {
        self->generation = mg_workspace_get_generation(mg_pane_get_workspace(self));
        gtk_search_bar_set_search_mode(GTK_SEARCH_BAR(self->search_bar), FALSE);
        mg_sheet_set_cursor(self->sheet, 0, 0);
    }
    follow_selection(self);
    show_unused(self);
    mg_items_pane_enable_item_actions(self);
    mg_items_pane_enable_column_actions(self);
}

static void on_search(MgItemsPane *self)
{
    mg_workspace_commit_edits(mg_pane_get_workspace(self));
    mg_item_list_search(mg_items_pane_get_list(self),
                        gtk_editable_get_text(GTK_EDITABLE(self->search_entry)));
    mg_workspace_notify(mg_pane_get_workspace(self));
    mg_items_pane_take_cursor(self);
}

static void leave_search(MgItemsPane *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->sheet));
}

static void search(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgItemsPane *self = MG_ITEMS_PANE(widget);
    gtk_search_bar_set_search_mode(GTK_SEARCH_BAR(self->search_bar), TRUE);
    gtk_widget_grab_focus(self->search_entry);
}

/* Returns (transfer full) the menu's sections, and then the commands on the whole table. */
static GMenuModel *add_table_commands(const MgItemsPane *self, GMenuModel *menu)
{
    GMenu *whole = g_menu_new();
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autoptr(GMenuItem) section = g_menu_item_new_from_model(menu, i);
        g_menu_append_item(whole, section);
    }
    g_menu_append_section(whole, NULL, self->table_menu);
    return G_MENU_MODEL(whole);
}

static void make_commands(GtkMenuButton *button, gpointer data)
{
    MgItemsPane *self = data;
    gtk_menu_button_set_menu_model(button, NULL);
    mg_items_pane_fill_menus(self);
    g_autoptr(GMenuModel) menu = add_table_commands(self, self->menu);
    gtk_menu_button_set_menu_model(button, menu);
}

static void bind(MgPane *pane, MgWorkspace *workspace)
{
    MgItemsPane *self = MG_ITEMS_PANE(pane);
    take_project(self, mg_workspace_get_project(workspace));
    mg_items_pane_connect_sheet(self);
    mg_workspace_add_editor(workspace, self->sheet);
}

static void mg_items_pane_finalize(GObject *object)
{
    MgItemsPane *self = MG_ITEMS_PANE(object);
    mg_unref(self->project);
    mg_unref(self->checked);
    g_clear_pointer(&self->shown, mg_table_free);
    g_clear_pointer(&self->base, mg_table_free);
    g_array_unref(self->precisions);
    g_free(self->columns_key);
    G_OBJECT_CLASS(mg_items_pane_parent_class)->finalize(object);
}

static void mg_items_pane_class_init(MgItemsPaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_items_pane_finalize;
    MG_PANE_CLASS(class)->refresh = refresh;
    MG_PANE_CLASS(class)->follows_while_hidden = TRUE;
    MG_PANE_CLASS(class)->bind = bind;
    g_signal_new("paste", MG_TYPE_ITEMS_PANE, G_SIGNAL_RUN_LAST, 0,
                 g_signal_accumulator_true_handled, NULL, NULL, G_TYPE_BOOLEAN, 1, G_TYPE_STRING);
    gtk_widget_class_install_action(widget_class, "items.search", NULL, search);
    mg_items_pane_install_item_actions(widget_class);
    mg_items_pane_install_column_actions(widget_class);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/inputs/mg-items-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, search_bar);
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, search_entry);
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, sheet);
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, menu);
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, column_menu);
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, table_menu);
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, unused);
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, roles_menu);
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, missing_menu);
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, unit_menu);
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, range_menu);
    gtk_widget_class_bind_template_child(widget_class, MgItemsPane, commands);
    gtk_widget_class_bind_template_callback(widget_class, on_search);
    gtk_widget_class_bind_template_callback(widget_class, leave_search);
}

static void mg_items_pane_init(MgItemsPane *self)
{
    g_type_ensure(MG_TYPE_MODEL_CHOOSER);
    g_type_ensure(MG_TYPE_MODEL_FIELDS);
    g_type_ensure(MG_TYPE_SHEET);
    mg_widget_init_template(self);
    self->precisions = g_array_new(FALSE, FALSE, sizeof(MgPrecision));
    mg_widget_set_name(gtk_widget_get_next_sibling(self->search_entry), _("Close Search"));
    mg_items_pane_add_role_actions(self);
    gtk_menu_button_set_create_popup_func(self->commands, make_commands, self, NULL);
    mg_sheet_set_new_row(self->sheet, _("New item"));
    mg_sheet_pin_last_column(self->sheet);
    mg_sheet_set_extra_menu(self->sheet, self->menu);
    g_autoptr(GMenuModel) header_menu = add_table_commands(self, self->column_menu);
    mg_sheet_set_header_menu(self->sheet, header_menu);
}

void mg_items_pane_focus(MgItemsPane *self, const MgFault *fault)
{
    if (fault && fault->item >= 0) {
        MgItemId id = mg_table_get_id(self->shown, (gsize)fault->item);
        int column = fault->level_row < 0 ? MAX(fault->column, 0) : 0;
        if (mg_item_list_find(mg_items_pane_get_list(self), id) < 0) {
            mg_entry_set(self->search_entry, "");
            on_search(self);
        }
        mg_sheet_set_cursor(self->sheet, (gsize)mg_item_list_find(mg_items_pane_get_list(self), id),
                            column);
        mg_items_pane_take_cursor(self);
    }
    gtk_widget_grab_focus(GTK_WIDGET(self->sheet));
}
