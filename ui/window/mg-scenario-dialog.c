#include "common/mg-dialog.h"
#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "document/mg-goals.h"
#include "presentation/mg-change-editor.h"
#include "project/mg-scenario.h"
#include "window/mg-project-dialogs.h"

#include <glib/gi18n-lib.h>

#define MG_TYPE_SCENARIO_DIALOG (mg_scenario_dialog_get_type())
G_DECLARE_FINAL_TYPE(MgScenarioDialog, mg_scenario_dialog, MG, SCENARIO_DIALOG, MgDialog)

struct _MgScenarioDialog {
    MgDialog parent_instance;
    GtkWidget *name, *scroller, *list, *add;
    MgChangeEditor *editor;
    MgDocument *document;
    MgProject *project;
    MgScenario *scenario; /* in `project` */
    gboolean is_new;
};

G_DEFINE_FINAL_TYPE(MgScenarioDialog, mg_scenario_dialog, MG_TYPE_DIALOG)

enum {
    MOST_LISTED = 300
};

static void check(MgScenarioDialog *self)
{
    MgChange change;
    gboolean is_right = mg_change_editor_read(self->editor, &change);
    gtk_widget_set_sensitive(self->add, is_right);
    adw_message_dialog_set_response_enabled(ADW_MESSAGE_DIALOG(self), "apply",
                                            is_right || mg_change_editor_is_blank(self->editor));
}

static void apply(MgScenarioDialog *self)
{
    gtk_widget_activate_default(GTK_WIDGET(self));
}

static void on_name_entered(MgScenarioDialog *self)
{
    if (self->is_new)
        gtk_widget_grab_focus(GTK_WIDGET(self->editor));
    else
        apply(self);
}

static void show_changes(MgScenarioDialog *self);

static void remove_change(GtkWidget *button, MgScenarioDialog *self)
{
    g_array_remove_index(self->scenario->changes,
                         GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "index")));
    gtk_widget_grab_focus(GTK_WIDGET(self->editor));
    show_changes(self);
}

static void show_changes(MgScenarioDialog *self)
{
    for (GtkWidget *row = NULL; (row = gtk_widget_get_first_child(self->list));)
        gtk_box_remove(GTK_BOX(self->list), row);
    for (guint i = 0; i < MIN(self->scenario->changes->len, MOST_LISTED); i++) {
        g_autofree char *words = mg_change_describe(
            &g_array_index(self->scenario->changes, MgChange, i), self->project->items);
        GtkWidget *row = mg_box_add(self->list, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL));
        mg_label_set(mg_box_add(row, mg_caption_new(1, NULL)), words);
        GtkWidget *button =
            mg_box_add(row, mg_icon_button_new("edit-delete-symbolic", _("Remove Change"), NULL));
        g_object_set_data(G_OBJECT(button), "index", GUINT_TO_POINTER(i));
        g_signal_connect(button, "clicked", G_CALLBACK(remove_change), self);
    }
    gtk_widget_set_visible(self->scroller, self->scenario->changes->len > 0);
}

static void add_change(MgScenarioDialog *self)
{
    MgChange change;
    if (!mg_change_editor_read(self->editor, &change))
        return;
    mg_scenario_add(self->scenario, &change);
    gtk_widget_grab_focus(GTK_WIDGET(self->editor));
    mg_change_editor_clear(self->editor);
    show_changes(self);
}

static void mg_scenario_dialog_answered(MgDialog *dialog, const char *response)
{
    MgScenarioDialog *self = MG_SCENARIO_DIALOG(dialog);
    MgChange change;
    if (!g_str_equal(response, "apply"))
        return;
    if (mg_change_editor_read(self->editor, &change))
        mg_scenario_add(self->scenario, &change);
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->name))));
    if (!*name && self->scenario->changes->len) {
        g_free(name);
        name = mg_change_describe(&g_array_index(self->scenario->changes, MgChange, 0),
                                  self->project->items);
    }
    if (*name)
        mg_set_text(&self->scenario->name, name);
    mg_document_hold_goal(self->document, self->project);
    self->project->view.layers |= MG_LAYER_SCENARIOS;
    mg_document_commit(self->document, self->project, _("Edit Scenario"));
}

static void mg_scenario_dialog_finalize(GObject *object)
{
    MgScenarioDialog *self = MG_SCENARIO_DIALOG(object);
    g_object_unref(self->document);
    mg_unref(self->project);
    G_OBJECT_CLASS(mg_scenario_dialog_parent_class)->finalize(object);
}

static void mg_scenario_dialog_class_init(MgScenarioDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_scenario_dialog_finalize;
    MG_DIALOG_CLASS(class)->answered = mg_scenario_dialog_answered;
    g_type_ensure(MG_TYPE_CHANGE_EDITOR);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/window/mg-scenario-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, MgScenarioDialog, name);
    gtk_widget_class_bind_template_child(widget_class, MgScenarioDialog, scroller);
    gtk_widget_class_bind_template_child(widget_class, MgScenarioDialog, list);
    gtk_widget_class_bind_template_child(widget_class, MgScenarioDialog, add);
    gtk_widget_class_bind_template_child(widget_class, MgScenarioDialog, editor);
    gtk_widget_class_bind_template_callback(widget_class, check);
    gtk_widget_class_bind_template_callback(widget_class, apply);
    gtk_widget_class_bind_template_callback(widget_class, on_name_entered);
    gtk_widget_class_bind_template_callback(widget_class, add_change);
}

static void mg_scenario_dialog_init(MgScenarioDialog *self)
{
    mg_widget_init_template(self);
}

void mg_scenario_dialog_show(GtkWindow *parent, MgWorkspace *workspace, int scenario)
{
    MgScenarioDialog *self = g_object_new(MG_TYPE_SCENARIO_DIALOG, "transient-for", parent, NULL);
    self->document = g_object_ref(mg_workspace_get_document(workspace));
    self->is_new = scenario < 0;
    MgProject *project = self->project = mg_document_begin(self->document);
    if (self->is_new) {
        g_autofree char *usual_name =
            g_strdup_printf(_("Scenario %u"), project->scenarios->len + 1);
        self->scenario = mg_edit_add_scenario(project, usual_name);
        gtk_window_set_title(GTK_WINDOW(self), _("New Scenario"));
        adw_message_dialog_set_response_label(ADW_MESSAGE_DIALOG(self), "apply", _("C_reate"));
    } else {
        self->scenario = mg_edit_scenario(project, scenario);
        mg_entry_set(self->name, self->scenario->name);
    }
    project->active_scenario = self->is_new ? (int)project->scenarios->len - 1 : scenario;
    mg_change_editor_fill(self->editor, mg_workspace_get_project(workspace),
                          mg_workspace_get_selected(workspace));
    show_changes(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(self->name);
}
