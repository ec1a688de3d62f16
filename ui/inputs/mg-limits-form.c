#include "inputs/mg-limits-form.h"

#include "base/mg-error.h"
#include "base/mg-format.h"
#include "common/mg-widgets.h"
#include "io/read/mg-number-reader.h"
#include "project/mg-amount.h"
#include "project/mg-computed.h"
#include "project/mg-roles.h"
#include "project/mg-table-extras.h"

#include <glib/gi18n-lib.h>

struct _MgLimitsForm {
    MgForm parent_instance;
    GtkWidget *step, *min, *max;
};

G_DEFINE_FINAL_TYPE(MgLimitsForm, mg_limits_form, MG_TYPE_FORM)

static gboolean apply_step(MgProject *project, const char *text, GError **error)
{
    MgCell step = mg_cell_from_typing(text);
    const char *complaint =
        mg_cell_is_blank(step) ? NULL
                               : mg_domain_complain(mg_role_find(MG_KEY_STEP)->domain, step.number);
    if (complaint)
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE, _("The step %s."), complaint);
    project->settings.default_step = step.number;
    return !complaint;
}

static double read_level(MgCell cell, double today)
{
    double share = mg_percentage_read(cell.text);
    return cell.text ? today * (share + (*cell.text == '+' || *cell.text == '-')) : cell.number;
}

/* "Within 30% of today" comes on top of a contract's minimum, and does not lift it. */
static gboolean fill_with_share(MgProject *project, const char *key, const char *formula,
                                double share, GError **error)
{
    const MgComputed *old = mg_settings_find_formula(&project->settings, key);
    MgFaults faults = {0};
    g_autoptr(MgTable) computed = mg_project_compute_items(project, -1, &faults, &faults);
    mg_faults_clear(&faults);
    g_autoptr(MgTable) own = mg_table_copy(old && !old->is_from_source ? project->items : computed);
    int own_column = mg_table_find_column(own, key);
    if (!mg_form_fill_column(project, key, formula, error))
        return FALSE;
    int column = mg_table_find_column(project->items, key);
    int todays = mg_table_find_column(computed, MG_KEY_CURRENT);
    for (gsize row = 0; own_column >= 0 && row < mg_table_count_rows(own); row++) {
        double today = mg_table_get(computed, row, todays).number;
        MgCell cell = mg_table_get(own, row, own_column);
        double excess = read_level(cell, today) - share * today;
        if (g_str_equal(key, MG_KEY_MIN) ? excess > 0 : excess < 0)
            mg_table_set(project->items, row, column, cell);
    }
    return TRUE;
}

static gboolean apply_bound(MgProject *project, const char *key, const char *text, GError **error)
{
    MgCell cell = mg_cell_from_typing(text);
    gboolean is_share = strchr(text, '%') != NULL;
    if (!mg_cell_is_number(cell) || g_str_equal(text, mg_form_get_filling(project, key)))
        return mg_form_fill_column(project, key, text, error);
    if (is_share && mg_table_find_today(project->items) < 0) {
        g_set_error_literal(error, MG_ERROR, MG_ERROR_USAGE,
                            _("A percentage needs a column with today’s levels."));
        return FALSE;
    }
    /* With its sign it is a change from today: −20% is 80%. */
    if (is_share && (cell.number < 0 || strchr(text, '+')))
        cell.number = round(1e12 * (1 + cell.number)) / 1e12;
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *formula =
        is_share ? mg_percentage_to_text(cell.number)
                 : g_strdup(g_ascii_formatd(digits, sizeof digits, "%.15g", cell.number));
    return is_share ? fill_with_share(project, key, formula, cell.number, error)
                    : mg_form_fill_column(project, key, formula, error);
}

static gboolean apply(MgForm *form, MgProject *project, GError **error)
{
    MgLimitsForm *self = MG_LIMITS_FORM(form);
    return apply_step(project, gtk_editable_get_text(GTK_EDITABLE(self->step)), error) &&
           apply_bound(project, MG_KEY_MIN, gtk_editable_get_text(GTK_EDITABLE(self->min)),
                       error) &&
           apply_bound(project, MG_KEY_MAX, gtk_editable_get_text(GTK_EDITABLE(self->max)), error);
}

static void mg_limits_form_class_init(MgLimitsFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_FORM_CLASS(class)->apply = apply;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/inputs/mg-limits-form.ui");
    gtk_widget_class_bind_template_child(widget_class, MgLimitsForm, step);
    gtk_widget_class_bind_template_child(widget_class, MgLimitsForm, min);
    gtk_widget_class_bind_template_child(widget_class, MgLimitsForm, max);
    gtk_widget_class_bind_template_callback(widget_class, mg_form_check);
}

static void mg_limits_form_init(MgLimitsForm *self)
{
    mg_widget_init_template(self);
}

void mg_limits_form_ask(MgPane *near)
{
    const MgProject *project = mg_pane_get_project(near);
    MgLimitsForm *self =
        g_object_new(MG_TYPE_LIMITS_FORM, "workspace", mg_pane_get_workspace(near), NULL);
    mg_entry_set(self->step, mg_format_digits(project->settings.default_step, 15).text);
    mg_entry_set(self->min, mg_form_get_filling(project, MG_KEY_MIN));
    mg_entry_set(self->max, mg_form_get_filling(project, MG_KEY_MAX));
    mg_form_present(MG_FORM(self), GTK_WIDGET(near), _("Step and Bounds"),
                    _("For all items. A bound is a level or a percentage of today’s, and fills the "
                      "column Min or Max. A percentage leaves tighter bounds as they are."));
}
