#include "common/mg-dialogs.h"
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "document/mg-edit.h"

#include <glib/gi18n-lib.h>

typedef struct {
    MgWorkspace *workspace;
    GtkWidget *button;
    const MgModel *asked;
} Chooser;

static void set_model(Chooser *chooser, gboolean drops_levels)
{
    g_autoptr(MgProject) project = mg_document_begin(chooser->workspace->document);
    /* Typed tables start from the levels that the model gave. */
    if (g_str_equal(chooser->asked->name, "table"))
        mg_edit_tabulate_all(project);
    mg_edit_set_model(project, chooser->asked->name, drops_levels);
    mg_document_commit(chooser->workspace->document, project, _("Change Model"));
}

static void on_levels_answer(const char *response, gpointer chooser)
{
    if (!g_str_equal(response, "cancel"))
        set_model(chooser, g_str_equal(response, "drop"));
}

static gboolean has_typed_levels(const MgTable *items)
{
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        if (mg_table_get_levels(items, row))
            return TRUE;
    return FALSE;
}

static void on_row_activated(Chooser *chooser, GtkListBoxRow *row)
{
    const MgProject *project = mg_document_get_project(chooser->workspace->document);
    chooser->asked = mg_model_list()[gtk_list_box_row_get_index(row)];
    gtk_menu_button_popdown(GTK_MENU_BUTTON(chooser->button));
    if (g_str_equal(chooser->asked->name, project->settings.model))
        return;
    if (g_str_equal(chooser->asked->name, "table") || !has_typed_levels(project->items)) {
        set_model(chooser, FALSE);
        return;
    }
    AdwMessageDialog *dialog = mg_dialog_new(
        chooser->button, _("Keep the Typed Levels?"),
        _("An item with a typed table uses that, and not the model."), on_levels_answer, chooser);
    mg_dialog_add(dialog, "keep", _("_Keep Them"), ADW_RESPONSE_DEFAULT);
    mg_dialog_add(dialog, "drop", _("_Use the Model"), ADW_RESPONSE_SUGGESTED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void fill_popover(GtkMenuButton *button, gpointer data)
{
    Chooser *chooser = data;
    const char *current = mg_document_get_project(chooser->workspace->document)->settings.model;
    GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
    gtk_widget_add_css_class(list, "navigation-sidebar");
    for (const MgModel *const *model = mg_model_list(); *model; model++) {
        GtkWidget *lines = mg_box_new(GTK_ORIENTATION_VERTICAL, 1, "model-row");
        GtkWidget *heading = mg_box_add(lines, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL));
        mg_box_add(heading, mg_label_new(_((*model)->title), "heading"));
        if (g_str_equal((*model)->name, current))
            mg_widget_set_name(
                mg_box_add(heading, gtk_image_new_from_icon_name("object-select-symbolic")),
                _("In use"));
        mg_box_add(lines, mg_label_new(_((*model)->help), "caption dim-label"));
        gtk_list_box_append(GTK_LIST_BOX(list), lines);
        mg_widget_set_name(gtk_widget_get_parent(lines), _((*model)->title));
    }
    g_signal_connect_swapped(list, "row-activated", G_CALLBACK(on_row_activated), chooser);
    GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", list, NULL);
    gtk_widget_add_css_class(popover, "menu");
    gtk_menu_button_set_popover(button, popover);
}

static void refresh(gpointer data)
{
    Chooser *chooser = data;
    const MgModel *model =
        mg_model_find(mg_document_get_project(chooser->workspace->document)->settings.model);
    const char *title = model ? _(model->title) : _("Model");
    if (g_strcmp0(gtk_menu_button_get_label(GTK_MENU_BUTTON(chooser->button)), title) != 0)
        gtk_menu_button_set_label(GTK_MENU_BUTTON(chooser->button), title);
}

GtkWidget *mg_model_chooser_new(MgWorkspace *workspace)
{
    GtkWidget *button = mg_menu_button_new(NULL, _("Model"), _("Choose the Model"), NULL);
    Chooser *chooser = mg_widget_own(button, g_new(Chooser, 1), g_free);
    *chooser = (Chooser){workspace, button};
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), fill_popover, chooser, NULL);
    mg_workspace_watch(workspace, button, refresh, chooser);
    return button;
}
