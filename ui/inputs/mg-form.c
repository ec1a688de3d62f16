#include "inputs/mg-form.h"

#include "common/mg-dialogs.h"
#include "common/mg-widgets.h"
#include "project/mg-computed.h"
#include "project/mg-project-columns.h"
#include "project/mg-roles.h"

#include <glib/gi18n-lib.h>

typedef struct {
    AdwMessageDialog *dialog; /* that holds the form */
    GtkWidget *complaint;
    const char *heading;
} MgFormPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(MgForm, mg_form, MG_TYPE_PANE)

void mg_form_check(MgForm *self)
{
    const MgFormPrivate *private = mg_form_get_instance_private(self);
    if (!private->dialog)
        return;
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    g_autoptr(GError) error = NULL;
    gboolean is_right = MG_FORM_GET_CLASS(self)->apply(self, project, &error);
    mg_label_set(private->complaint, error ? error->message : NULL);
    adw_message_dialog_set_response_enabled(private->dialog, "apply", is_right);
}

static void on_response(const char *response, gpointer self)
{
    MgFormPrivate *private = mg_form_get_instance_private(self);
    private->dialog = NULL;
    g_autoptr(MgProject) project = mg_workspace_begin_edit(mg_pane_get_workspace(self));
    if (g_str_equal(response, "apply") && MG_FORM_GET_CLASS(self)->apply(self, project, NULL))
        mg_document_commit(mg_pane_get_document(self), project, private->heading);
}

void mg_form_present(MgForm *self, GtkWidget *near, const char *heading, const char *body)
{
    MgFormPrivate *private = mg_form_get_instance_private(self);
    private->heading = heading;
    private->complaint =
        g_object_new(GTK_TYPE_INSCRIPTION, "min-lines", 2, "nat-lines", 2, "text-overflow",
                     GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "yalign", 0.0, "css-classes",
                     (const char *[]){"caption", "error", NULL}, NULL);
    gtk_box_append(GTK_BOX(self), private->complaint);
    private->dialog = mg_dialog_new(near, heading, body, on_response, self);
    mg_dialog_add(private->dialog, "apply", _("_Apply"), ADW_RESPONSE_SUGGESTED);
    mg_dialog_set_content(MG_DIALOG(private->dialog), GTK_WIDGET(self));
    mg_form_check(self);
    gtk_window_present(GTK_WINDOW(private->dialog));
    gtk_window_set_focus(GTK_WINDOW(private->dialog), NULL);
    gtk_widget_child_focus(GTK_WIDGET(self), GTK_DIR_TAB_FORWARD);
}

const char *mg_form_get_filling(const MgProject *project, const char *key)
{
    const MgComputed *computed = mg_settings_find_formula(&project->settings, key);
    return computed ? computed->formula : "";
}

static gboolean is_empty(const MgTable *items, int column)
{
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        if (!mg_cell_is_blank(mg_table_get(items, row, column)))
            return FALSE;
    return TRUE;
}

gboolean mg_form_fill_column(MgProject *project, const char *key, const char *formula,
                             GError **error)
{
    int column = mg_table_find_column(project->items, key);
    formula += strspn(formula, " =");
    if (g_str_equal(formula, mg_form_get_filling(project, key)))
        return TRUE;
    if (!*formula) {
        mg_project_drop_formula(project, column);
        if (is_empty(project->items, column))
            mg_project_remove_column(project, column);
        return TRUE;
    }
    if (column < 0)
        column = mg_table_add_column(project->items, _(mg_role_find(key)->header), key);
    return mg_project_set_formula(project, column, formula, error);
}

static void mg_form_class_init(MgFormClass *class)
{
}

static void mg_form_init(MgForm *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    gtk_box_set_spacing(GTK_BOX(self), 8);
}
