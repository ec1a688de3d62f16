#include "results/mg-quotients-page.h"

#include "common/mg-widgets.h"
#include "results/mg-rows-view.h"
#include "study/rules/mg-rulebook.h"
#include "text/mg-terms.h"

#include <glib/gi18n-lib.h>

struct _MgQuotientsPage {
    MgPage parent_instance;
    MgRowsView *view;
    GtkWidget *caption;
    MgStudy *counted; /* that the next is of */
    gsize most_steps;
};

G_DEFINE_FINAL_TYPE(MgQuotientsPage, mg_quotients_page, MG_TYPE_PAGE)

static void decorate(const MgRows *rows, gsize item, const MgRowsColumn *column, MgSheetCell *cell,
                     gpointer self)
{
    MgItemStep step;
    if (!mg_rows_find_quotient(rows, item, column->field, &step))
        return;
    cell->style = step.is_taken  ? MG_SHEET_STRUCK | MG_SHEET_DIM
                  : step.is_next ? MG_SHEET_CHOSEN | MG_SHEET_STRONG
                                 : 0;
    g_string_printf(cell->tooltip,
                    step.is_taken ? _("Taken: from level %s to %s") : _("From level %s to %s"),
                    mg_format((double)step.from).text, mg_format((double)step.to).text);
}

static void refresh(MgPane *pane)
{
    MgQuotientsPage *self = MG_QUOTIENTS_PAGE(pane);
    const MgStudy *study = mg_page_get_answered_study(self);
    if (study && !(self->counted && mg_result_has_same_curves(study, self->counted))) {
        mg_replace(&self->counted, study);
        self->most_steps = 0;
        for (gsize item = 0; item < study->problem->n_items; item++)
            self->most_steps =
                MAX(self->most_steps, MAX(mg_result_count_levels(study, item), 1) - 1);
    }
    g_autofree char *ratio = study ? mg_terms_ratio_name(study) : NULL;
    g_autofree char *text = ratio
                                ? g_strdup_printf(_("%s (%s) at each step. Those taken are struck "
                                                    "out; the best that is left comes next."),
                                                  ratio, mg_rows_quotient_symbol(study))
                                : NULL;
    g_autofree char *ruled =
        text && mg_problem_has_rules(study->problem)
            ? g_strconcat(
                  text, " ",
                  _("Items that a rule ties together share the figure of their joint step."), NULL)
            : NULL;
    gtk_inscription_set_min_lines(GTK_INSCRIPTION(self->caption), ruled ? 2 : 1);
    mg_label_set(self->caption, ruled ? ruled : text);
    mg_rows_view_show(self->view, study ? mg_rows_new_quotients(study, self->most_steps) : NULL);
}

static void mg_quotients_page_finalize(GObject *object)
{
    MgQuotientsPage *self = MG_QUOTIENTS_PAGE(object);
    mg_unref(self->counted);
    G_OBJECT_CLASS(mg_quotients_page_parent_class)->finalize(object);
}

static void mg_quotients_page_class_init(MgQuotientsPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_quotients_page_finalize;
    MG_PANE_CLASS(class)->refresh = refresh;

    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/results/mg-quotients-page.ui");
    gtk_widget_class_bind_template_child(widget_class, MgQuotientsPage, view);
    gtk_widget_class_bind_template_child(widget_class, MgQuotientsPage, caption);
}

static void mg_quotients_page_init(MgQuotientsPage *self)
{
    g_type_ensure(MG_TYPE_ROWS_VIEW);
    mg_widget_init_template(self);
    mg_rows_view_set_decorator(self->view, decorate, self);
}
