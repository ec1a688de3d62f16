#include "results/mg-steps-page.h"

#include "common/mg-widgets.h"
#include "document/mg-goals.h"
#include "results/mg-rows-view.h"
#include "text/mg-headcount.h"
#include "text/mg-reason.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_LISTED = 20
};

struct _MgStepsPage {
    MgPage parent_instance;
    MgRowsView *view;
    GtkWidget *caption;
    gssize followed_point;
    guint generation;
};

G_DEFINE_FINAL_TYPE(MgStepsPage, mg_steps_page, MG_TYPE_PAGE)

static void list_changes(const MgStudy *study, const GArray *changes, GString *text)
{
    for (guint i = 0; i < MIN(changes->len, MOST_LISTED); i++) {
        const MgItemChange *change = &g_array_index(changes, MgItemChange, i);
        g_autofree char *name = mg_words_mention(study->problem->items, change->item);
        g_autofree char *from = mg_words_level(study->problem, change->item, change->from);
        g_autofree char *to = mg_words_level(study->problem, change->item, change->to);
        g_string_append_printf(text, "%s%s: %s → %s", i ? "\n" : "", name, from, to);
    }
    if (changes->len > MOST_LISTED)
        g_string_append_printf(g_string_append_c(text, '\n'), _("And %u more"),
                               changes->len - MOST_LISTED);
}

static void decorate(const MgRows *rows, gsize point, const MgRowsColumn *column, MgSheetCell *cell,
                     gpointer self)
{
    const MgStudy *study = rows->study;
    gsize chosen = study->efficient->choice.point;
    MgItemId selected = mg_workspace_get_selected(mg_pane_get_workspace(self));
    cell->style = point == chosen ? MG_SHEET_CHOSEN : point > chosen ? MG_SHEET_DIM : 0;
    if (column->style != MG_STYLE_TEXT || point == 0)
        return;
    g_autoptr(GArray) changes = mg_result_list_changes(study, point - 1);
    if (changes->len > 1)
        list_changes(study, changes, cell->tooltip);
    gssize item = selected ? mg_problem_find_owner(study->problem, selected, selected - 1) : -1;
    for (guint i = 0; i < changes->len; i++)
        if ((gssize)g_array_index(changes, MgItemChange, i).item == item)
            cell->style |= MG_SHEET_STRONG;
}

static char *explain(const MgStudy *study, gsize point)
{
    if (point == 0)
        return g_strdup(
            mg_headcount_or_money(study->project,
                                  _("Each item starts with its fewest agents. Every step then "
                                    "takes the largest gain per agent that is left."),
                                  _("Each item starts at its cheapest level. Every step then takes "
                                    "the largest gain for each unit of cost that is left.")));
    return mg_reason_explain_step(study, point - 1);
}

static void show_caption(MgStepsPage *self)
{
    gssize point = mg_rows_view_get_cursor(self->view, NULL);
    g_autofree char *text =
        point < 0 ? NULL : explain(mg_rows_view_get_rows(self->view)->study, (gsize)point);
    mg_label_set(self->caption, text);
}

static void refresh(MgPane *pane)
{
    MgStepsPage *self = MG_STEPS_PAGE(pane);
    const MgStudy *study = mg_page_get_answered_study(self);
    guint generation = mg_workspace_get_generation(mg_pane_get_workspace(self));
    gssize point = study ? (gssize)study->efficient->choice.point : -1;
    mg_rows_view_show(self->view, study ? mg_rows_new_ranking(study) : NULL);
    if (point >= 0 && (point != self->followed_point || generation != self->generation)) {
        mg_sheet_set_cursor(mg_rows_view_get_sheet(self->view), (gsize)point, -1);
        mg_sheet_scroll_to_row(mg_rows_view_get_sheet(self->view), (gsize)point);
    }
    self->followed_point = point;
    self->generation = generation;
    show_caption(self);
}

static void select_step(MgStepsPage *self, guint64 point)
{
    const MgStudy *study = mg_rows_view_get_rows(self->view)->study;
    show_caption(self);
    if (point > 0)
        mg_workspace_select(mg_pane_get_workspace(self),
                            mg_table_get_id(study->problem->items,
                                            mg_result_get_step(study, point - 1).first.item));
}

static void choose_step(MgStepsPage *self, guint64 point)
{
    mg_document_set_goal(mg_pane_get_document(self),
                         mg_goal_for_point(mg_pane_get_study(self), point), FALSE);
}

static void mg_steps_page_class_init(MgStepsPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_PANE_CLASS(class)->refresh = refresh;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/results/mg-steps-page.ui");
    gtk_widget_class_bind_template_child(widget_class, MgStepsPage, view);
    gtk_widget_class_bind_template_child(widget_class, MgStepsPage, caption);
    gtk_widget_class_bind_template_callback(widget_class, select_step);
    gtk_widget_class_bind_template_callback(widget_class, choose_step);
}

static void mg_steps_page_init(MgStepsPage *self)
{
    g_type_ensure(MG_TYPE_ROWS_VIEW);
    mg_widget_init_template(self);
    mg_rows_view_set_decorator(self->view, decorate, self);
}
