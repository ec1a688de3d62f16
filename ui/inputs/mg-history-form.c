#include "inputs/mg-history-form.h"

#include "common/mg-widgets.h"
#include "project/mg-history.h"
#include "project/mg-roles.h"

#include <glib/gi18n-lib.h>

struct _MgHistoryForm {
    MgForm parent_instance;
    GtkDropDown *first, *last;
    GtkStringList *headers; /* of the columns after the names */
};

G_DEFINE_FINAL_TYPE(MgHistoryForm, mg_history_form, MG_TYPE_FORM)

static gboolean apply(MgForm *form, MgProject *project, GError **error)
{
    MgHistoryForm *self = MG_HISTORY_FORM(form);
    guint first = gtk_drop_down_get_selected(self->first),
          last = gtk_drop_down_get_selected(self->last);
    return MAX(first, last) < (guint)mg_table_count_columns(project->items) - 1 &&
           mg_project_set_history(project, (int)first + 1, (int)last + 1, error);
}

/* Returns the length of the longest run of idle columns without text at the top. */
static int guess_periods(const MgTable *items, int *first)
{
    int longest = 0;
    for (int column = 1, run = 0; column < mg_table_count_columns(items); column++) {
        gboolean is_text = mg_table_count_rows(items) && mg_table_get(items, 0, column).text;
        run = is_text || mg_role_find(mg_table_get_key(items, column)) ? 0 : run + 1;
        if (run > longest) {
            longest = run;
            *first = column - run + 1;
        }
    }
    return longest;
}

static void mg_history_form_class_init(MgHistoryFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_FORM_CLASS(class)->apply = apply;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/inputs/mg-history-form.ui");
    gtk_widget_class_bind_template_child(widget_class, MgHistoryForm, first);
    gtk_widget_class_bind_template_child(widget_class, MgHistoryForm, last);
    gtk_widget_class_bind_template_child(widget_class, MgHistoryForm, headers);
    gtk_widget_class_bind_template_callback(widget_class, mg_form_check);
}

static void mg_history_form_init(MgHistoryForm *self)
{
    mg_widget_init_template(self);
    mg_widget_set_name(GTK_WIDGET(self->first), _("First period"));
    mg_widget_set_name(GTK_WIDGET(self->last), _("Last period"));
}

void mg_history_form_ask(MgPane *near, int first, int count)
{
    const MgTable *items = mg_pane_get_project(near)->items;
    MgHistoryForm *self =
        g_object_new(MG_TYPE_HISTORY_FORM, "workspace", mg_pane_get_workspace(near), NULL);
    for (int column = 1; column < mg_table_count_columns(items); column++)
        gtk_string_list_append(self->headers, mg_table_get_header(items, column));
    if (count < 2 || first < 1 || first + count > mg_table_count_columns(items))
        count = guess_periods(items, &first);
    if (count > 0) {
        gtk_drop_down_set_selected(self->first, (guint)first - 1);
        gtk_drop_down_set_selected(self->last, (guint)(first + count) - 2);
    }
    mg_form_present(MG_FORM(self), GTK_WIDGET(near), _("Demand from History"),
                    _("Each item’s demand and its spread are worked out from these columns, one "
                      "for each period."));
}
