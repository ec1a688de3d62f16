/* The commands on items and columns. */
#include "common/mg-dialogs.h"
#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "inputs/mg-items-private.h"

#include <glib/gi18n-lib.h>

static MgProject *begin(MgItemsPane *pane)
{
    mg_workspace_commit_edits(pane->workspace);
    return mg_workspace_begin_edit(pane->workspace);
}

/* Returns (transfer full) a flag for each row of the project. */
static gboolean *flag_selected(MgItemsPane *pane, const MgProject *project)
{
    gboolean *flags = g_new0(gboolean, mg_table_count_rows(project->items) + 1);
    MgSheetRange range = mg_sheet_get_selection(pane->sheet);
    for (gsize i = 0; i < range.n_rows; i++) {
        gssize row = mg_item_list_get_row(pane->workspace->list, range.row + i);
        if (row >= 0)
            flags[row] = TRUE;
    }
    return flags;
}

static void commit_new_item(MgItemsPane *pane, const MgProject *project, gsize row,
                            const char *label)
{
    MgItemId id = mg_table_get_id(project->items, row);
    mg_document_commit(pane->workspace->document, project, label);
    mg_workspace_select(pane->workspace, id);
    mg_sheet_set_cursor(pane->sheet, (gsize)mg_item_list_find(pane->workspace->list, id), 0);
    mg_sheet_start_edit(pane->sheet);
}

static void add_item(GSimpleAction *action, GVariant *unused, gpointer data)
{
    MgItemsPane *pane = data;
    g_autoptr(MgProject) project = begin(pane);
    gsize position = 0;
    gboolean is_above = g_str_equal(g_action_get_name(G_ACTION(action)), "insert") &&
                        mg_sheet_get_cursor(pane->sheet, &position, NULL);
    gsize row = is_above ? (gsize)mg_item_list_get_row(pane->workspace->list, position)
                         : mg_table_count_rows(project->items);
    mg_edit_insert_item(project, row);
    commit_new_item(pane, project, row, _("Add Item"));
}

static void duplicate_items(GSimpleAction *action, GVariant *unused, gpointer pane)
{
    g_autoptr(MgProject) project = begin(pane);
    g_autofree gboolean *flags = flag_selected(pane, project);
    commit_new_item(pane, project, mg_edit_duplicate_items(project, flags), _("Duplicate Items"));
}

static void delete_items(GSimpleAction *action, GVariant *unused, gpointer data)
{
    MgItemsPane *pane = data;
    g_autoptr(MgProject) project = begin(pane);
    g_autofree gboolean *flags = flag_selected(pane, project);
    gsize first = mg_sheet_get_selection(pane->sheet).row;
    mg_table_remove_rows(project->items, flags);
    mg_document_commit(pane->workspace->document, project, _("Delete Items"));
    gsize left = mg_item_list_count(pane->workspace->list);
    gssize row = mg_item_list_get_row(pane->workspace->list, MIN(first, left - 1));
    mg_sheet_set_cursor(pane->sheet, left ? MIN(first, left - 1) : 0, -1);
    mg_workspace_select(pane->workspace, row < 0 ? 0 : mg_table_get_id(project->items, (gsize)row));
}

static void lock_items(GSimpleAction *action, GVariant *how, gpointer data)
{
    MgItemsPane *pane = data;
    g_autoptr(MgProject) project = begin(pane);
    g_autofree gboolean *flags = flag_selected(pane, project);
    const char *level = g_variant_get_string(how, NULL);
    for (gsize row = 0; row < mg_table_count_rows(project->items); row++) {
        if (!flags[row])
            continue;
        gint64 chosen = mg_workspace_get_chosen_x(pane->workspace, row);
        if (!g_str_equal(level, "chosen"))
            mg_edit_lock_item(project, row, g_str_equal(level, "zero") ? 0 : -1);
        else if (chosen >= 0)
            mg_edit_lock_item(project, row, chosen);
    }
    mg_document_commit(pane->workspace->document, project,
                       g_str_equal(level, "none") ? _("Unlock Items") : _("Lock Items"));
}

static void append_column(MgItemsPane *pane, const char *header, const char *key)
{
    g_autoptr(MgProject) project = begin(pane);
    int column = key ? mg_table_find_column(project->items, key) : -1;
    if (column < 0)
        column = key ? mg_table_add_column(project->items, header, key)
                     : mg_edit_add_column(project, header);
    mg_document_commit(pane->workspace->document, project, _("Add Column"));
    gsize position = 0;
    mg_sheet_get_cursor(pane->sheet, &position, NULL);
    mg_sheet_set_cursor(pane->sheet, position, column);
    gtk_widget_grab_focus(GTK_WIDGET(pane->sheet));
}

static void on_column_named(const char *header, gpointer pane)
{
    append_column(pane, header, NULL);
}

static const struct {
    const char *key, *header, *label;
} usual_columns[] = {
    {"unit_cost", N_("Unit cost"), N_("Unit _Cost")},
    {"min", N_("Min"), N_("Mi_nimum Level")},
    {"max", N_("Max"), N_("Ma_ximum Level")},
    {"current", N_("Current"), N_("_Today’s Level")},
    {"group", N_("Group"), N_("_Group")},
};

static void add_column(GSimpleAction *action, GVariant *which, gpointer data)
{
    MgItemsPane *pane = data;
    gsize index = (gsize)g_variant_get_int32(which);
    if (index < G_N_ELEMENTS(usual_columns))
        append_column(pane, _(usual_columns[index].header), usual_columns[index].key);
    else
        mg_dialog_ask_text(pane->root, _("Add Column"),
                           _("A formula can use the column by its name."), _("_Add"), NULL,
                           on_column_named, pane);
}

/* The project's column under the cursor, or -1. */
static int find_cursor_column(MgItemsPane *pane)
{
    int column = 0;
    mg_sheet_get_cursor(pane->sheet, NULL, &column);
    return column < mg_table_count_columns(pane->project->items) ? column : -1;
}

static void on_column_renamed(const char *header, gpointer data)
{
    MgItemsPane *pane = data;
    g_autoptr(MgProject) project = begin(pane);
    if (pane->asked_column < mg_table_count_columns(project->items))
        mg_edit_rename_column(project, pane->asked_column, header);
    mg_document_commit(pane->workspace->document, project, _("Rename Column"));
}

static void rename_column(GSimpleAction *action, GVariant *unused, gpointer data)
{
    MgItemsPane *pane = data;
    pane->asked_column = find_cursor_column(pane);
    mg_dialog_ask_text(pane->root, _("Rename Column"), NULL, _("_Rename"),
                       mg_table_get_header(pane->shown, pane->asked_column), on_column_renamed,
                       pane);
}

static void set_role(GSimpleAction *action, GVariant *which, gpointer data)
{
    MgItemsPane *pane = data;
    g_autoptr(MgProject) project = mg_document_begin(pane->workspace->document);
    mg_edit_set_role(project, find_cursor_column(pane),
                     usual_columns[g_variant_get_int32(which)].key);
    mg_document_commit(pane->workspace->document, project, _("Use Column"));
}

static void remove_column(GSimpleAction *action, GVariant *unused, gpointer data)
{
    MgItemsPane *pane = data;
    g_autoptr(MgProject) project = begin(pane);
    if (find_cursor_column(pane) == mg_table_find_column(project->items, "unit_cost") &&
        !g_str_equal(project->settings.model, "table"))
        mg_set_text(&project->g_unit, NULL);
    mg_table_remove_column(project->items, find_cursor_column(pane));
    mg_document_commit(pane->workspace->document, project, _("Remove Column"));
}

static void sort(GSimpleAction *action, GVariant *unused, gpointer data)
{
    int column = 0;
    mg_sheet_get_cursor(((MgItemsPane *)data)->sheet, NULL, &column);
    mg_items_pane_sort(column, data);
}

static void search(GSimpleAction *action, GVariant *unused, gpointer data)
{
    MgItemsPane *pane = data;
    gtk_search_bar_set_search_mode(GTK_SEARCH_BAR(pane->search_bar), TRUE);
    gtk_widget_grab_focus(pane->search_entry);
}

void mg_items_pane_enable_actions(MgItemsPane *pane)
{
    gboolean has_rows = mg_sheet_get_selection(pane->sheet).n_rows > 0;
    mg_action_enable(pane->actions, "duplicate", has_rows);
    mg_action_enable(pane->actions, "delete", has_rows);
    mg_action_enable(pane->actions, "lock", has_rows);
    mg_action_enable(pane->actions, "rename-column", find_cursor_column(pane) >= 0);
    mg_action_enable(pane->actions, "set-role", find_cursor_column(pane) > 0);
    mg_action_enable(pane->actions, "remove-column", find_cursor_column(pane) > 0);
}

static GMenu *new_column_menu(const char *name, gboolean has_other)
{
    GMenu *menu = g_menu_new();
    for (gsize i = 0; i < G_N_ELEMENTS(usual_columns) + has_other; i++) {
        g_autofree char *action = g_strdup_printf("%s(%zu)", name, i);
        g_menu_append(menu,
                      i < G_N_ELEMENTS(usual_columns) ? _(usual_columns[i].label) : _("_Other…"),
                      action);
    }
    return menu;
}

static GMenu *new_menu(void)
{
    GMenu *menu = g_menu_new();
    GMenu *items = mg_menu_add_section(menu, NULL);
    g_menu_append(items, _("_Insert Item Above"), "items.insert");
    g_menu_append(items, _("D_uplicate Items"), "items.duplicate");
    g_menu_append(items, _("D_elete Items"), "items.delete");
    g_autoptr(GMenu) locks = g_menu_new();
    g_menu_append(locks, _("_Lock at Chosen Level"), "items.lock::chosen");
    g_menu_append(locks, _("Lock _Out"), "items.lock::zero");
    g_menu_append(locks, _("_Unlock"), "items.lock::none");
    g_menu_append_submenu(items, _("Loc_k"), G_MENU_MODEL(locks));

    g_autoptr(GMenu) kinds = new_column_menu("items.add-column", TRUE);
    g_autoptr(GMenu) roles = new_column_menu("items.set-role", FALSE);
    GMenu *columns = mg_menu_add_section(menu, NULL);
    g_menu_append(columns, _("_Sort by Column"), "items.sort");
    g_menu_append_submenu(columns, _("_Add Column"), G_MENU_MODEL(kinds));
    g_menu_append_submenu(columns, _("Use Colum_n As"), G_MENU_MODEL(roles));
    g_menu_append(columns, _("_Rename Column…"), "items.rename-column");
    g_menu_append(columns, _("Re_move Column"), "items.remove-column");
    return menu;
}

void mg_items_pane_add_actions(MgItemsPane *pane)
{
    static const GActionEntry entries[] = {
        {"add", add_item},
        {"insert", add_item},
        {"duplicate", duplicate_items},
        {"delete", delete_items},
        {"lock", lock_items, "s"},
        {"add-column", add_column, "i"},
        {"set-role", set_role, "i"},
        {"rename-column", rename_column},
        {"remove-column", remove_column},
        {"sort", sort},
        {"search", search},
    };
    pane->actions =
        mg_widget_add_actions(pane->root, "items", entries, G_N_ELEMENTS(entries), pane);
    g_autoptr(GMenu) menu = new_menu();
    mg_sheet_set_extra_menu(pane->sheet, G_MENU_MODEL(menu));
    mg_box_add(gtk_widget_get_first_child(pane->root),
               mg_menu_button_new("view-more-symbolic", NULL, _("Item and Column Commands"), menu));
}
