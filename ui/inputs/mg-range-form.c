#include "inputs/mg-range-form.h"

#include "base/mg-decimal.h"
#include "base/mg-error.h"
#include "common/mg-widgets.h"
#include "inputs/mg-cells.h"
#include "io/read/mg-number-reader.h"
#include "project/mg-entries.h"

#include <glib/gi18n-lib.h>

struct _MgRangeForm {
    MgForm parent_instance;
    GtkWidget *low, *high;
    GtkCheckButton *together;
    char *key;
    gboolean was_together; /* the kind of the range that the form began with */
};

G_DEFINE_FINAL_TYPE(MgRangeForm, mg_range_form, MG_TYPE_FORM)

/* The label says which way it goes, so a sign is passed over. */
static double read_share(GtkWidget *entry)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
    MgCell cell = mg_cell_from_typing(text);
    return mg_cell_is_blank(cell) ? 0 : fabs(cell.number) / (strchr(text, '%') ? 1 : 100);
}

static gboolean apply(MgForm *form, MgProject *project, GError **error)
{
    MgRangeForm *self = MG_RANGE_FORM(form);
    double lower = read_share(self->low), higher = read_share(self->high);
    if (!(lower <= 1 && isfinite(higher))) {
        g_set_error_literal(error, MG_ERROR, MG_ERROR_USAGE,
                            lower > 1 ? _("A value cannot be lower by more than 100%.")
                                      : _("Type a percentage, such as 20%."));
        return FALSE;
    }
    mg_project_set_range(project, &(MgInputRange){self->key, 1, 1, self->was_together});
    mg_project_set_range(project, &(MgInputRange){self->key, mg_decimal_tidy(1 - lower, 1),
                                                  mg_decimal_tidy(1 + higher, 1 + higher),
                                                  gtk_check_button_get_active(self->together)});
    return TRUE;
}

static void mg_range_form_finalize(GObject *object)
{
    g_free(MG_RANGE_FORM(object)->key);
    G_OBJECT_CLASS(mg_range_form_parent_class)->finalize(object);
}

static void mg_range_form_class_init(MgRangeFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_range_form_finalize;
    MG_FORM_CLASS(class)->apply = apply;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/inputs/mg-range-form.ui");
    gtk_widget_class_bind_template_child(widget_class, MgRangeForm, low);
    gtk_widget_class_bind_template_child(widget_class, MgRangeForm, high);
    gtk_widget_class_bind_template_child(widget_class, MgRangeForm, together);
    gtk_widget_class_bind_template_callback(widget_class, mg_form_check);
}

static void mg_range_form_init(MgRangeForm *self)
{
    mg_widget_init_template(self);
}

void mg_range_form_ask(MgPane *near, const char *key, const char *title)
{
    const MgProject *project = mg_pane_get_project(near);
    const MgInputRange *apart = mg_project_find_range(project, key, FALSE);
    const MgInputRange *old = apart ? apart : mg_project_find_range(project, key, TRUE);
    MgRangeForm *self =
        g_object_new(MG_TYPE_RANGE_FORM, "workspace", mg_pane_get_workspace(near), NULL);
    self->key = g_strdup(key);
    if (old) {
        self->was_together = old->is_together;
        mg_entry_set(self->low, mg_cells_format_share(1 - old->low).text);
        mg_entry_set(self->high, mg_cells_format_share(old->high - 1).text);
        gtk_check_button_set_active(self->together, old->is_together);
    }
    g_autofree char *body = g_strdup_printf(
        _("How far may “%s” be out? Items vary apart if each estimate has its own error, and "
          "together if one cause moves them all."),
        title);
    mg_form_present(MG_FORM(self), GTK_WIDGET(near), _("Set Range"), body);
}
