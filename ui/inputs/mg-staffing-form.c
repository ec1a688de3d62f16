#include "inputs/mg-staffing-form.h"

#include "base/mg-error.h"
#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "inputs/mg-cells.h"
#include "project/mg-amount.h"
#include "project/mg-roles.h"
#include "project/mg-table-extras.h"

#include <glib/gi18n-lib.h>

struct _MgStaffingForm {
    MgForm parent_instance;
    GtkWidget *shrinkage, *occupancy, *is_roster;
};

G_DEFINE_FINAL_TYPE(MgStaffingForm, mg_staffing_form, MG_TYPE_FORM)

static gboolean apply_share(MgProject *project, const char *key, GtkWidget *entry, GError **error)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
    const MgRole *role = mg_role_find(key);
    double share = mg_cells_read_share(text);
    if (isnan(share))
        return mg_form_fill_column(project, key, text, error);
    const char *complaint = mg_domain_complain(role->domain, share);
    if (complaint) {
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE, "%s %s.", _(role->header), complaint);
        return FALSE;
    }
    g_autofree char *constant = mg_percentage_to_text(share);
    return mg_form_fill_column(project, key, constant, error);
}

static void apply_roster(MgStaffingForm *self, MgProject *project)
{
    int column = mg_table_find_today(project->items);
    const char *key = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->is_roster))
                          ? MG_KEY_ROSTERED
                          : MG_KEY_CURRENT;
    if (column >= 0 && !g_str_equal(key, mg_table_get_key(project->items, column)))
        mg_edit_set_role(project, column, key);
}

static gboolean apply(MgForm *form, MgProject *project, GError **error)
{
    MgStaffingForm *self = MG_STAFFING_FORM(form);
    apply_roster(self, project);
    return apply_share(project, MG_KEY_SHRINKAGE, self->shrinkage, error) &&
           apply_share(project, MG_KEY_MAX_OCCUPANCY, self->occupancy, error);
}

static void mg_staffing_form_class_init(MgStaffingFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_FORM_CLASS(class)->apply = apply;

    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/inputs/mg-staffing-form.ui");
    gtk_widget_class_bind_template_child(widget_class, MgStaffingForm, shrinkage);
    gtk_widget_class_bind_template_child(widget_class, MgStaffingForm, occupancy);
    gtk_widget_class_bind_template_child(widget_class, MgStaffingForm, is_roster);
    gtk_widget_class_bind_template_callback(widget_class, mg_form_check);
}

static void mg_staffing_form_init(MgStaffingForm *self)
{
    mg_widget_init_template(self);
}

/* An empty field must not suggest that the table's own column is not used. */
static void show_share(GtkWidget *entry, const MgProject *project, const char *key)
{
    const char *filling = mg_form_get_filling(project, key);
    mg_entry_set(entry, filling);
    if (!*filling && mg_table_find_column(project->items, key) >= 0)
        g_object_set(entry, "placeholder-text", _("as in the table"), NULL);
}

void mg_staffing_form_ask(MgPane *near)
{
    const MgProject *project = mg_pane_get_project(near);
    MgStaffingForm *self =
        g_object_new(MG_TYPE_STAFFING_FORM, "workspace", mg_pane_get_workspace(near), NULL);
    show_share(self->shrinkage, project, MG_KEY_SHRINKAGE);
    show_share(self->occupancy, project, MG_KEY_MAX_OCCUPANCY);
    int today = mg_table_find_today(project->items);
    gtk_widget_set_visible(self->is_roster, today >= 0);
    gtk_check_button_set_active(
        GTK_CHECK_BUTTON(self->is_roster),
        today >= 0 && g_str_equal(mg_table_get_key(project->items, today), MG_KEY_ROSTERED));
    mg_form_present(MG_FORM(self), GTK_WIDGET(near), _("Shrinkage and Occupancy"),
                    _("For all items. Shrinkage is the paid time that is lost to breaks, training "
                      "and absence. Occupancy is the share of the rest that is spent serving."));
}
