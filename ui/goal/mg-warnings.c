#include "goal/mg-warnings.h"

#include "common/mg-widgets.h"
#include "goal/mg-advice-row.h"
#include "io/read/mg-finding.h"
#include "project/mg-entries.h"
#include "project/mg-keys.h"
#include "study/mg-result.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_LINES = 3
};

struct _MgWarnings {
    MgPane parent_instance;
    AdwBin *first;
    GtkMenuButton *more;
    GtkBox *rest;

    /* What the advice is about. */
    MgProblem *problem;
    MgStudy *study;
    MgProject *project;
    char *shown; /* its sentences */
};

G_DEFINE_FINAL_TYPE(MgWarnings, mg_warnings, MG_TYPE_PANE)

static void show(MgWarnings *self, const GPtrArray *list)
{
    g_autoptr(GString) sentences = g_string_new(NULL);
    for (guint i = 0; i < list->len; i++)
        g_string_append(sentences, ((const MgAdvice *)list->pdata[i])->sentence);
    gtk_widget_set_visible(GTK_WIDGET(self), list->len > 0);
    /* A button must not be replaced under the pointer by its like. */
    if (list->len == 0 || g_strcmp0(sentences->str, self->shown) == 0)
        return;
    mg_set_text(&self->shown, sentences->str);
    gtk_menu_button_popdown(self->more);
    for (GtkWidget *row; (row = gtk_widget_get_first_child(GTK_WIDGET(self->rest)));)
        gtk_box_remove(self->rest, row);
    const MgAdvice *first = list->pdata[0];
    adw_bin_set_child(self->first, mg_advice_row_new(first, MOST_LINES));
    for (guint i = 1; i < list->len; i++)
        gtk_box_append(self->rest, mg_advice_row_new(list->pdata[i], -1));
    g_autofree char *count = g_strdup_printf(_("%u More"), list->len - 1);
    gtk_menu_button_set_label(self->more, count);
    gtk_widget_set_visible(GTK_WIDGET(self->more), list->len > 1);
    mg_widget_set_class(GTK_WIDGET(self), "offer", !first->is_doubt);
}

static gboolean is_known(const MgWarnings *self, const MgProject *project, const MgProblem *problem,
                         const MgStudy *study)
{
    return problem == self->problem &&
           (study && self->study ? mg_result_has_same_curves(study, self->study)
                                 : study == self->study) &&
           mg_remarks_equal(project->remarks, self->project->remarks) &&
           !mg_read_options_get_answer(&project->source_options, MG_KEY_UNIT_COST) ==
               !mg_read_options_get_answer(&self->project->source_options, MG_KEY_UNIT_COST);
}

static void refresh(MgPane *pane)
{
    MgWarnings *self = MG_WARNINGS(pane);
    const MgProject *project = mg_pane_get_project(self);
    const MgProblem *problem = mg_document_get_problem(mg_pane_get_document(self));
    const MgStudy *study = mg_workspace_get_fresh_study(mg_pane_get_workspace(self));
    /* While an edit is being solved the strip stays, so that the chart does not jump. */
    gboolean is_pending =
        !study && mg_document_is_busy(mg_pane_get_document(self)) && mg_pane_get_study(self);
    if (!problem || is_pending || is_known(self, project, problem, study))
        return;
    mg_replace(&self->problem, problem);
    mg_replace(&self->study, study);
    mg_replace(&self->project, project);
    g_autoptr(GPtrArray) list = mg_advice_list(project, problem, study);
    show(self, list);
}

static void mg_warnings_finalize(GObject *object)
{
    MgWarnings *self = MG_WARNINGS(object);
    mg_unref(self->problem);
    mg_unref(self->study);
    mg_unref(self->project);
    g_free(self->shown);
    G_OBJECT_CLASS(mg_warnings_parent_class)->finalize(object);
}

static void mg_warnings_class_init(MgWarningsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_warnings_finalize;
    MG_PANE_CLASS(class)->refresh = refresh;
    MG_PANE_CLASS(class)->follows_while_hidden = TRUE;
    mg_advice_install_actions(widget_class);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/goal/mg-warnings.ui");
    gtk_widget_class_bind_template_child(widget_class, MgWarnings, first);
    gtk_widget_class_bind_template_child(widget_class, MgWarnings, more);
    gtk_widget_class_bind_template_child(widget_class, MgWarnings, rest);
}

static void mg_warnings_init(MgWarnings *self)
{
    mg_widget_init_template(self);
}
