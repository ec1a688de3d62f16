#include "results/mg-spending-page.h"

#include "common/mg-widgets.h"
#include "plot/mg-spending.h"
#include "project/mg-keys.h"
#include "text/mg-headcount.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

struct _MgSpendingPage {
    MgPage parent_instance;
    GtkWidget *area, *note, *by_item;
    MgMix *mix;
};

G_DEFINE_FINAL_TYPE(MgSpendingPage, mg_spending_page, MG_TYPE_PAGE)

static void update_mix(MgSpendingPage *self, const MgStudy *study)
{
    gboolean has_groups = mg_table_find_column(study->problem->items, MG_KEY_GROUP) >= 0;
    gboolean by_item = !has_groups || gtk_check_button_get_active(GTK_CHECK_BUTTON(self->by_item));
    double low = MAX(study->g_low, mg_result_get_point(study, 0).g);
    double high = MAX(study->g_high, low + (study->g_high - study->g_low) / 100);
    g_autoptr(MgMix) old = self->mix;
    gboolean has_same_groups =
        old && old->groups->problem == study->problem && old->groups->are_items == by_item;
    if (has_same_groups &&
        (!(study->parts & MG_PART_RANGE) || (old->g_low == low && old->g_high == high))) {
        self->mix = g_steal_pointer(&old);
        return;
    }
    g_autoptr(MgGroups) groups =
        has_same_groups ? mg_ref(old->groups) : mg_groups_new(study->problem, by_item);
    self->mix = mg_result_new_mix(study, groups, low, high);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    MgSpendingPage *self = data;
    const MgStudy *study = mg_pane_get_study(self);
    if (!study || !study->efficient)
        return;
    update_mix(self, study);
    MgTheme theme = mg_theme_of(GTK_WIDGET(area));
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    g_autofree char *g_title = mg_words_g_name(study->project, TRUE);
    double margin = round(0.8 * theme.size);
    double split = round(0.42 * width);
    mg_spending_draw_bars(cr, self->mix, plan, &theme,
                          (MgBox){margin, margin / 2, split - margin, height - margin});
    mg_spending_draw_mix(
        cr, self->mix, study->aim.kind == MG_GOAL_BUDGET ? study->aim.value : plan->total.g,
        g_title, &theme,
        (MgBox){split + margin, margin, width - split - 2 * margin, height - 1.2 * margin});
}

static void refresh(MgPane *pane)
{
    MgSpendingPage *self = MG_SPENDING_PAGE(pane);
    const MgProject *project = mg_pane_get_project(self);
    gtk_widget_set_visible(self->by_item, mg_table_find_column(project->items, MG_KEY_GROUP) >= 0);
    gtk_label_set_text(
        GTK_LABEL(self->note),
        mg_headcount_or_money(
            project, _("Left: where the agents go. Right: how the mix shifts as the budget grows."),
            _("Left: what the chosen allocation spends. Right: how the mix shifts as the budget "
              "grows.")));
    gtk_widget_set_opacity(self->area,
                           mg_document_get_error(mg_pane_get_document(self)) ? 0.35 : 1);
    gtk_widget_queue_draw(self->area);
}

static void mg_spending_page_finalize(GObject *object)
{
    MgSpendingPage *self = MG_SPENDING_PAGE(object);
    mg_unref(self->mix);
    G_OBJECT_CLASS(mg_spending_page_parent_class)->finalize(object);
}

static void mg_spending_page_class_init(MgSpendingPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_spending_page_finalize;
    MG_PANE_CLASS(class)->refresh = refresh;

    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/results/mg-spending-page.ui");
    gtk_widget_class_bind_template_child(widget_class, MgSpendingPage, area);
    gtk_widget_class_bind_template_child(widget_class, MgSpendingPage, note);
    gtk_widget_class_bind_template_child(widget_class, MgSpendingPage, by_item);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
}

static void mg_spending_page_init(MgSpendingPage *self)
{
    mg_widget_init_template(self);
    mg_widget_follow_colours(self->area);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw, self, NULL);
}
