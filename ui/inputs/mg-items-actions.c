/* The commands on items. */
#include "document/mg-edit-rules.h"
#include "document/mg-edit.h"
#include "inputs/mg-forcing.h"
#include "inputs/mg-items-private.h"
#include "io/read/mg-layout.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>
#include <math.h>

MgProject *mg_items_pane_begin(MgItemsPane *self)
{
    mg_workspace_commit_edits(mg_pane_get_workspace(self));
    return mg_workspace_begin_edit(mg_pane_get_workspace(self));
}

/* Returns (transfer full) a flag for each row of the project. */
static gboolean *flag_selected(MgItemsPane *self, const MgProject *project)
{
    gboolean *flags = g_new0(gboolean, mg_table_count_rows(project->items) + 1);
    MgSheetRange range = mg_sheet_get_selection(self->sheet);
    for (gsize i = 0; i < range.n_rows; i++) {
        gssize row = mg_item_list_get_row(mg_items_pane_get_list(self), range.row + i);
        if (row >= 0)
            flags[row] = TRUE;
    }
    return flags;
}

static void commit_new_item(MgItemsPane *self, const MgProject *project, gsize row,
                            const char *label)
{
    MgItemId id = mg_table_get_id(project->items, row);
    mg_document_commit(mg_pane_get_document(self), project, label);
    mg_workspace_select(mg_pane_get_workspace(self), id);
    mg_sheet_set_cursor(self->sheet, (gsize)mg_item_list_find(mg_items_pane_get_list(self), id), 0);
    mg_sheet_start_edit(self->sheet);
}

static void add_item(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgItemsPane *self = MG_ITEMS_PANE(widget);
    g_autoptr(MgProject) project = mg_items_pane_begin(self);
    gsize position = 0;
    gboolean is_above =
        g_str_equal(action, "items.insert") && mg_sheet_get_cursor(self->sheet, &position, NULL);
    gsize row = is_above ? (gsize)mg_item_list_get_row(mg_items_pane_get_list(self), position)
                         : mg_table_count_rows(project->items);
    mg_edit_insert_item(project, row);
    commit_new_item(self, project, row, _("Add Item"));
}

static void duplicate_items(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgItemsPane *self = MG_ITEMS_PANE(widget);
    g_autoptr(MgProject) project = mg_items_pane_begin(self);
    g_autofree gboolean *flags = flag_selected(self, project);
    commit_new_item(self, project, mg_edit_duplicate_items(project, flags), _("Duplicate Items"));
}

static void delete_items(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgItemsPane *self = MG_ITEMS_PANE(widget);
    g_autoptr(MgProject) project = mg_items_pane_begin(self);
    g_autofree gboolean *flags = flag_selected(self, project);
    gsize first = mg_sheet_get_selection(self->sheet).row;
    mg_table_remove_rows(project->items, flags);
    mg_document_commit(mg_pane_get_document(self), project, _("Delete Items"));
    gsize left = mg_item_list_count(mg_items_pane_get_list(self));
    gssize row = mg_item_list_get_row(mg_items_pane_get_list(self), MIN(first, left - 1));
    mg_sheet_set_cursor(self->sheet, left ? MIN(first, left - 1) : 0, -1);
    mg_workspace_select(mg_pane_get_workspace(self),
                        row < 0 ? 0 : mg_table_get_id(project->items, (gsize)row));
}

/* Returns today's level, or -1 if the item has none that is whole. */
static gint64 get_todays_x(const MgTable *items, gsize row)
{
    double x = mg_table_get(items, row, mg_table_find_column(items, MG_KEY_CURRENT)).number;
    return x >= 0 && x < 1e15 && x == floor(x) ? (gint64)x : -1;
}

static void hold_items(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgItemsPane *self = MG_ITEMS_PANE(widget);
    g_autoptr(MgProject) project = mg_items_pane_begin(self);
    g_autofree gboolean *flags = flag_selected(self, project);
    gboolean keeps = g_str_equal(action, "items.keep");
    gboolean locks = keeps || g_str_equal(action, "items.lock");
    MgForce force = g_str_equal(action, "items.force-in")    ? MG_FORCE_IN
                    : g_str_equal(action, "items.force-out") ? MG_FORCE_OUT
                                                             : MG_FORCE_FREE;
    for (gsize row = 0; row < mg_table_count_rows(project->items); row++) {
        gint64 chosen = !locks || !flags[row] ? -1
                        : keeps               ? get_todays_x(self->shown, row)
                                : mg_workspace_get_chosen_x(mg_pane_get_workspace(self), row);
        if (!flags[row] || (locks && chosen < 0))
            continue;
        if (locks || mg_forcing_is_locked(self->shown, row))
            mg_edit_lock_item(project, row, chosen);
        mg_project_force_item(project, row, force);
    }
    if (locks)
        mg_document_commit(mg_pane_get_document(self), project, _("Lock Items"));
    else
        mg_forcing_commit(mg_pane_get_workspace(self), project, force);
}

static void add_rule(GtkWidget *widget, const char *action, GVariant *unused)
{
    g_autofree char *subject = g_strdup_printf(
        "item:%u", mg_table_get_id(mg_pane_get_project(widget)->items,
                                   (gsize)mg_workspace_get_row(mg_pane_get_workspace(widget))));
    gtk_widget_activate_action(widget, "win.add-rule", "s", subject);
}

static void add_quota(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgItemsPane *self = MG_ITEMS_PANE(widget);
    g_autoptr(MgProject) project = mg_items_pane_begin(self);
    g_autofree gboolean *flags = flag_selected(self, project);
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize row = 0; row < mg_table_count_rows(project->items); row++)
        if (flags[row])
            g_array_append_val(rows, row);
    if (!mg_quota_can_count(project, rows)) {
        mg_workspace_toast(mg_pane_get_workspace(self), "%s",
                           _("A project with a max above 1 cannot be counted."));
        return;
    }
    MgQuota quota = {g_str_equal(action, "items.at-most-one") ? 0 : 1,
                     g_str_equal(action, "items.at-least-one") ? -1 : 1, rows};
    mg_edit_add_quota(project, &quota);
    mg_document_commit(mg_pane_get_document(self), project, _("Add Rule"));
    gtk_widget_activate_action(widget, "win.show-rules", NULL);
}

static const char *const quota_actions[] = {"items.at-least-one", "items.exactly-one",
                                            "items.at-most-one"};

void mg_items_pane_enable_item_actions(MgItemsPane *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    gboolean has_rows = mg_sheet_get_selection(self->sheet).n_rows > 0;
    static const char *const actions[] = {"items.duplicate", "items.delete", "items.force-in",
                                          "items.force-out", "items.lock",   "items.free",
                                          "items.add-rule"};
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
        gtk_widget_action_set_enabled(widget, actions[i], has_rows);
    gboolean has_projects =
        mg_sheet_get_selection(self->sheet).n_rows > 1 &&
        mg_model_takes(mg_model_find(mg_pane_get_project(self)->settings.model), MG_KEY_BENEFIT);
    for (gsize i = 0; i < G_N_ELEMENTS(quota_actions); i++)
        gtk_widget_action_set_enabled(widget, quota_actions[i], has_projects);
    /* A part is locked as a whole, and today's stock is a site's. */
    gsize first = mg_sheet_get_selection(self->sheet).row;
    gssize row = has_rows ? mg_item_list_get_row(mg_items_pane_get_list(self), first) : -1;
    gtk_widget_action_set_enabled(widget, "items.keep",
                                  row >= 0 && self->shown &&
                                      (gsize)row < mg_table_count_rows(self->shown) &&
                                      get_todays_x(self->shown, (gsize)row) >= 0 &&
                                      mg_table_find_column(self->shown, MG_KEY_SITE) < 0);
}

void mg_items_pane_install_item_actions(GtkWidgetClass *class)
{
    gtk_widget_class_install_action(class, "items.add", NULL, add_item);
    gtk_widget_class_install_action(class, "items.insert", NULL, add_item);
    gtk_widget_class_install_action(class, "items.duplicate", NULL, duplicate_items);
    gtk_widget_class_install_action(class, "items.delete", NULL, delete_items);
    gtk_widget_class_install_action(class, "items.force-in", NULL, hold_items);
    gtk_widget_class_install_action(class, "items.force-out", NULL, hold_items);
    gtk_widget_class_install_action(class, "items.lock", NULL, hold_items);
    gtk_widget_class_install_action(class, "items.keep", NULL, hold_items);
    gtk_widget_class_install_action(class, "items.free", NULL, hold_items);
    gtk_widget_class_install_action(class, "items.add-rule", NULL, add_rule);
    for (gsize i = 0; i < G_N_ELEMENTS(quota_actions); i++)
        gtk_widget_class_install_action(class, quota_actions[i], NULL, add_quota);
}
