#include "results/mg-risk-page.h"

#include "common/mg-widgets.h"
#include "document/mg-goals.h"
#include "plot/mg-tornado.h"
#include "project/mg-keys.h"
#include "results/mg-leeway-line.h"
#include "results/mg-rows-view.h"
#include "text/mg-risk-words.h"
#include "text/mg-rows-risk.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_BARS = 12
};

/* As in the template's list. */
static const double confidences[] = {0.5, 0.8, 0.9, 0.95, 0.99};

struct _MgRiskPage {
    MgPage parent_instance;
    GtkWidget *figures, *tornado, *findings, *basis, *sure_row, *sure, *choose;
    GtkDropDown *confidence;
    MgRowsView *view;
    MgStudy *shown; /* the last that had a risk, which stays while the next is drawn */
};

G_DEFINE_FINAL_TYPE(MgRiskPage, mg_risk_page, MG_TYPE_PAGE)

static double get_margin(const MgTheme *theme)
{
    return round(0.6 * theme->size);
}

/* It scrolls where the page is too low for its bars. Narrow is where they take the most room. */
static void size_tornado(MgRiskPage *self)
{
    MgTheme theme = mg_theme_of(self->tornado);
    double height =
        self->shown ? mg_tornado_measure(self->shown, &theme, 25 * theme.size, MOST_BARS) : 0;
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(self->tornado),
                                        (int)ceil(height + get_margin(&theme)));
    gtk_widget_queue_draw(self->tornado);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const MgRiskPage *self = data;
    MgTheme theme = mg_theme_of(GTK_WIDGET(area));
    double margin = get_margin(&theme);
    if (self->shown)
        mg_tornado_draw(cr, self->shown, &theme,
                        (MgBox){margin, margin / 2, width - 2 * margin, height - margin});
}

static void decorate(const MgRows *rows, gsize row, const MgRowsColumn *column, MgSheetCell *cell,
                     gpointer self)
{
    const MgRisk *risk = mg_result_get_risk(rows->study);
    if (risk->items && column == mg_rows_last(rows) && !mg_risk_is_firm(risk, row))
        cell->style = MG_SHEET_STRONG;
}

static double get_confidence(const MgRiskPage *self)
{
    return confidences[MIN(gtk_drop_down_get_selected(self->confidence),
                           G_N_ELEMENTS(confidences) - 1)];
}

static void on_choose(MgRiskPage *self)
{
    MgSurePlan plan;
    if (self->shown && mg_result_find_sure_plan(self->shown, get_confidence(self), &plan) &&
        plan.point >= 0)
        mg_document_aim_at(mg_pane_get_document(self), plan.total);
}

static void show_sure_plan(MgRiskPage *self, gboolean is_current)
{
    const MgStudy *study = self->shown;
    MgSurePlan plan = {.point = -1};
    gboolean has_target = study && mg_result_find_sure_plan(study, get_confidence(self), &plan);
    g_autofree char *text = has_target ? mg_risk_sure_plan(study, get_confidence(self)) : NULL;
    mg_label_set(self->sure, text);
    gtk_widget_set_visible(self->sure_row, has_target);
    gtk_widget_set_sensitive(self->choose,
                             is_current && plan.point >= 0 &&
                                 plan.total.g != mg_study_get_chosen(study)->plan->total.g);
}

static void show_risk(MgRiskPage *self, const MgStudy *study)
{
    mg_replace(&self->shown, study);
    MgRows *rows = study ? mg_rows_new_calls(study, FALSE) : NULL;
    /* The items' own table shows the chosen levels. */
    if (rows)
        g_array_remove_index(rows->columns, (guint)mg_rows_find(rows, MG_KEY_X));
    mg_rows_view_show(self->view, rows);
    g_autofree char *firmness = study ? mg_risk_firmness(study) : NULL;
    g_autofree char *regret = study ? mg_risk_regret(study) : NULL;
    g_autofree char *findings = g_strjoin(" ", firmness, regret, NULL);
    g_autofree char *basis = study ? mg_risk_basis(study) : NULL;
    g_autofree char *bars = study ? mg_tornado_describe(study) : NULL;
    mg_label_set(self->findings, findings);
    mg_label_set(self->basis, basis);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->tornado),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, bars ? bars : "", -1);
    size_tornado(self);
}

static void refresh(MgPane *pane)
{
    MgRiskPage *self = MG_RISK_PAGE(pane);
    const MgStudy *study = mg_page_get_answered_study(self);
    const GError *refusal = study ? mg_result_get_risk_error(study) : NULL;
    gboolean has_risk = study && mg_result_get_risk(study);
    if (has_risk && study != self->shown)
        show_risk(self, study);
    else if (!has_risk && (!study || refusal || !self->shown ||
                           self->shown->problem->n_items != study->problem->n_items))
        show_risk(self, NULL);
    if (refusal)
        mg_label_set(self->basis, refusal->message);
    gboolean is_current = has_risk && mg_document_is_current(mg_pane_get_document(self));
    GtkWidget *const outdating[] = {self->figures, self->findings, self->sure};
    for (gsize i = 0; i < G_N_ELEMENTS(outdating); i++)
        mg_widget_set_class(outdating[i], "outdated", !is_current);
    show_sure_plan(self, is_current);
}

static void on_confidence(MgRiskPage *self)
{
    if (mg_pane_get_workspace(self))
        refresh(MG_PANE(self));
}

static gboolean applies(MgPage *page)
{
    return mg_project_has_ranges(mg_pane_get_project(page));
}

/* What it last showed may be of another project by the time it is back. */
static void mg_risk_page_unmap(GtkWidget *widget)
{
    g_clear_pointer(&MG_RISK_PAGE(widget)->shown, mg_unref);
    GTK_WIDGET_CLASS(mg_risk_page_parent_class)->unmap(widget);
}

static void mg_risk_page_class_init(MgRiskPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->unmap = mg_risk_page_unmap;
    MG_PANE_CLASS(class)->refresh = refresh;
    MG_PAGE_CLASS(class)->applies = applies;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/results/mg-risk-page.ui");
    gtk_widget_class_bind_template_child(widget_class, MgRiskPage, figures);
    gtk_widget_class_bind_template_child(widget_class, MgRiskPage, tornado);
    gtk_widget_class_bind_template_child(widget_class, MgRiskPage, view);
    gtk_widget_class_bind_template_child(widget_class, MgRiskPage, findings);
    gtk_widget_class_bind_template_child(widget_class, MgRiskPage, basis);
    gtk_widget_class_bind_template_child(widget_class, MgRiskPage, sure_row);
    gtk_widget_class_bind_template_child(widget_class, MgRiskPage, sure);
    gtk_widget_class_bind_template_child(widget_class, MgRiskPage, confidence);
    gtk_widget_class_bind_template_child(widget_class, MgRiskPage, choose);
    gtk_widget_class_bind_template_callback(widget_class, on_confidence);
    gtk_widget_class_bind_template_callback(widget_class, on_choose);
}

static void mg_risk_page_init(MgRiskPage *self)
{
    g_type_ensure(MG_TYPE_ROWS_VIEW);
    g_type_ensure(MG_TYPE_LEEWAY_LINE);
    mg_widget_init_template(self);
    mg_rows_view_set_decorator(self->view, decorate, self);
    mg_widget_follow_colours(self->tornado);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->tornado), draw, self, NULL);
}
