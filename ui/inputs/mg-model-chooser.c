#include "inputs/mg-model-chooser.h"

#include "common/mg-dialogs.h"
#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "inputs/mg-sites-form.h"
#include "models/mg-engine.h"

#include <glib/gi18n-lib.h>

struct _MgModelChooser {
    MgPane parent_instance;
    GtkWidget *button, *list;
    const MgModel *asked;
};

G_DEFINE_FINAL_TYPE(MgModelChooser, mg_model_chooser, MG_TYPE_PANE)

static void set_model(MgModelChooser *self, gboolean drops_levels)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    /* Typed tables start from the levels that the model gave. */
    if (mg_model_has(self->asked, MG_TRAIT_TYPED))
        mg_edit_tabulate_all(project);
    mg_edit_set_model(project, self->asked->name, drops_levels);
    mg_document_commit(mg_pane_get_document(self), project, _("Change Model"));
}

static void on_levels_answer(const char *response, gpointer self)
{
    if (!g_str_equal(response, "cancel"))
        set_model(self, g_str_equal(response, "drop"));
}

static gboolean has_typed_levels(const MgTable *items)
{
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        if (mg_table_get_levels(items, row))
            return TRUE;
    return FALSE;
}

static void on_row_activated(MgModelChooser *self, GtkListBoxRow *row)
{
    const MgProject *project = mg_pane_get_project(self);
    self->asked = mg_model_list()[gtk_list_box_row_get_index(row)];
    gtk_menu_button_popdown(GTK_MENU_BUTTON(self->button));
    if (g_str_equal(self->asked->name, project->settings.model))
        return;
    if (mg_model_has(self->asked, MG_TRAIT_SITES) && mg_table_count_rows(project->items) > 0 &&
        mg_table_can_add_sites(project->items)) {
        mg_sites_form_ask(MG_PANE(self));
        return;
    }
    if (mg_model_has(self->asked, MG_TRAIT_TYPED) || !has_typed_levels(project->items)) {
        set_model(self, FALSE);
        return;
    }
    AdwMessageDialog *dialog = mg_dialog_new(
        self->button, _("Keep the Typed Levels?"),
        _("An item with a typed table uses that, and not the model."), on_levels_answer, self);
    mg_dialog_add(dialog, "keep", _("_Keep Them"), ADW_RESPONSE_DEFAULT);
    mg_dialog_add(dialog, "drop", _("_Use the Model"), ADW_RESPONSE_SUGGESTED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void fill_popover(GtkMenuButton *button, gpointer data)
{
    MgModelChooser *self = data;
    const char *current = mg_pane_get_project(self)->settings.model;
    GtkWidget *list = self->list;
    for (GtkWidget *row; (row = gtk_widget_get_first_child(list));)
        gtk_list_box_remove(GTK_LIST_BOX(list), row);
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
}

static void refresh(MgPane *pane)
{
    MgModelChooser *self = MG_MODEL_CHOOSER(pane);
    const MgModel *model = mg_model_find(mg_pane_get_project(self)->settings.model);
    const char *title = model ? _(model->title) : _("Model");
    if (g_strcmp0(gtk_menu_button_get_label(GTK_MENU_BUTTON(self->button)), title) != 0)
        gtk_menu_button_set_label(GTK_MENU_BUTTON(self->button), title);
}

static void mg_model_chooser_class_init(MgModelChooserClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_PANE_CLASS(class)->refresh = refresh;

    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/inputs/mg-model-chooser.ui");
    gtk_widget_class_bind_template_child(widget_class, MgModelChooser, button);
    gtk_widget_class_bind_template_child(widget_class, MgModelChooser, list);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void mg_model_chooser_init(MgModelChooser *self)
{
    mg_widget_init_template(self);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->button), fill_popover, self, NULL);
}
