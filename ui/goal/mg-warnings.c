#include "goal/mg-warnings.h"

#include "common/mg-widgets.h"
#include "project/mg-columns.h"
#include "study/mg-result.h"

#include <glib/gi18n-lib.h>

struct _MgWarnings {
    MgPane parent_instance;
    GtkWidget *button, *first, *all;
    MgStudy *warned; /* the study that the warnings are of */
};

G_DEFINE_FINAL_TYPE(MgWarnings, mg_warnings, MG_TYPE_PANE)

/* Returns (transfer full) a warning if a column of numbers might be the missing price, or NULL. */
static char *suspect_price(const MgProblem *problem)
{
    const MgTable *items = problem->items;
    if (!problem->model->span || mg_table_find_column(items, "unit_cost") >= 0)
        return NULL;
    for (int column = 1; column < mg_table_count_columns(items); column++)
        if (!mg_column_role(mg_table_get_key(items, column), NULL) &&
            mg_cell_is_number(mg_table_get(items, 0, column)))
            return g_strdup_printf(_("Each unit costs 1. If “%s” is the price, right click it and "
                                     "choose Use Column As."),
                                   mg_table_get_header(items, column));
    return NULL;
}

static void refresh(MgPane *pane)
{
    MgWarnings *self = MG_WARNINGS(pane);
    const MgStudy *study = mg_pane_get_study(self);
    if (study && self->warned && mg_result_has_same_curves(study, self->warned))
        return;
    mg_replace(&self->warned, study);
    g_autoptr(GPtrArray) lines = study ? mg_study_list_warnings(study) : g_ptr_array_new();
    char *price = study ? suspect_price(study->problem) : NULL;
    if (price)
        g_ptr_array_insert(lines, 0, price);
    gtk_widget_set_visible(GTK_WIDGET(self), lines->len > 0);
    g_ptr_array_add(lines, NULL);
    g_autofree char *text = g_strjoinv("\n\n", (char **)lines->pdata);
    mg_label_set(self->first, lines->pdata[0]);
    mg_label_set(self->all, text);
}

static void mg_warnings_finalize(GObject *object)
{
    MgWarnings *self = MG_WARNINGS(object);
    mg_unref(self->warned);
    G_OBJECT_CLASS(mg_warnings_parent_class)->finalize(object);
}

static void mg_warnings_class_init(MgWarningsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_warnings_finalize;
    MG_PANE_CLASS(class)->refresh = refresh;
    MG_PANE_CLASS(class)->follows_while_hidden = TRUE;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/goal/mg-warnings.ui");
    gtk_widget_class_bind_template_child(widget_class, MgWarnings, button);
    gtk_widget_class_bind_template_child(widget_class, MgWarnings, first);
    gtk_widget_class_bind_template_child(widget_class, MgWarnings, all);
}

static void mg_warnings_init(MgWarnings *self)
{
    mg_widget_init_template(self);
    mg_widget_set_name(self->button, _("Warnings"));
    gtk_widget_set_halign(gtk_widget_get_parent(gtk_widget_get_parent(self->first)),
                          GTK_ALIGN_FILL);
}
