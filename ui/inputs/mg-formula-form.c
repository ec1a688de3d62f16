#include "inputs/mg-formula-form.h"

#include "common/mg-widgets.h"
#include "inputs/mg-column-offer.h"
#include "project/mg-computed.h"

#include <glib/gi18n-lib.h>

struct _MgFormulaForm {
    MgForm parent_instance;
    GtkWidget *header, *formula;
    int column;
};

G_DEFINE_FINAL_TYPE(MgFormulaForm, mg_formula_form, MG_TYPE_FORM)

static gboolean apply(MgForm *form, MgProject *project, GError **error)
{
    MgFormulaForm *self = MG_FORMULA_FORM(form);
    g_autofree char *header =
        g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->header))));
    g_autofree char *typed =
        g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->formula))));
    const char *formula = typed + (*typed == '=');
    if (self->column < 0)
        return *header && *formula && mg_project_add_formula(project, header, formula, error) >= 0;
    if (self->column >= mg_table_count_columns(project->items))
        return FALSE;
    if (*formula)
        return mg_project_set_formula(project, self->column, formula, error);
    mg_project_drop_formula(project, self->column);
    return TRUE;
}

static void mg_formula_form_class_init(MgFormulaFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_FORM_CLASS(class)->apply = apply;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/inputs/mg-formula-form.ui");
    gtk_widget_class_bind_template_child(widget_class, MgFormulaForm, header);
    gtk_widget_class_bind_template_child(widget_class, MgFormulaForm, formula);
    gtk_widget_class_bind_template_callback(widget_class, mg_form_check);
}

static void mg_formula_form_init(MgFormulaForm *self)
{
    g_type_ensure(MG_TYPE_COLUMN_OFFER);
    mg_widget_init_template(self);
}

void mg_formula_form_ask(MgPane *near, int column)
{
    const MgProject *project = mg_pane_get_project(near);
    MgFormulaForm *self =
        g_object_new(MG_TYPE_FORMULA_FORM, "workspace", mg_pane_get_workspace(near), NULL);
    self->column = column;
    if (column < 0) {
        mg_form_present(MG_FORM(self), GTK_WIDGET(near), _("Add a Computed Column"),
                        _("One value for all items, or a formula that follows the other columns."));
        return;
    }
    const MgComputed *old =
        mg_settings_find_formula(&project->settings, mg_table_get_key(project->items, column));
    g_autofree char *body = g_strdup_printf(
        _("One value for all items, or a formula that follows the other columns, in place of what "
          "“%s” holds. A cell that you type over keeps its value."),
        mg_table_get_header(project->items, column));
    gtk_widget_set_visible(self->header, FALSE);
    mg_entry_set(self->formula, old ? old->formula : NULL);
    mg_form_present(MG_FORM(self), GTK_WIDGET(near), _("Fill the Column"), body);
}
