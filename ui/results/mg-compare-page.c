#include "results/mg-compare-page.h"

#include "common/mg-dialogs.h"
#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "document/mg-goals.h"
#include "results/mg-rows-view.h"
#include "study/rules/mg-rulebook.h"
#include "text/mg-headcount.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_LISTED = 20
};

struct _MgComparePage {
    MgPage parent_instance;
    MgRowsView *view;
    GtkWidget *caption, *same_cost, *same_result;
    GMenuModel *menu;
    guint asked_pin;
};

G_DEFINE_FINAL_TYPE(MgComparePage, mg_compare_page, MG_TYPE_PAGE)

static void decorate(const MgRows *rows, gsize row, const MgRowsColumn *column, MgSheetCell *cell,
                     gpointer self)
{
    int plan = mg_rows_find_compared(column);
    if (row < rows->n_totals && !column->is_signed)
        cell->style = MG_SHEET_STRONG;
    if (plan >= 0 && !mg_rows_get_compared(rows->study, plan))
        g_string_assign(cell->tooltip, _("An item no longer has the level that was pinned"));
    const GArray *broken = mg_rows_get_broken_rules(rows, row, column);
    for (guint i = 0; broken && i < MIN(broken->len, MOST_LISTED); i++) {
        g_autofree char *rule =
            mg_problem_describe_rule(rows->study->problem, g_array_index(broken, gsize, i));
        g_string_append_printf(cell->tooltip, "%s%s", i ? "\n" : "", rule);
        cell->style |= MG_SHEET_WARNING;
    }
}

static int find_cursor_plan(MgComparePage *self)
{
    const MgRowsColumn *column = NULL;
    mg_rows_view_get_cursor(self->view, &column);
    return column ? mg_rows_find_compared(column) : MG_COMPARED_NONE;
}

static void enable_actions(MgComparePage *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    int plan = mg_document_is_current(mg_pane_get_document(self)) ? find_cursor_plan(self)
                                                                  : MG_COMPARED_NONE;
    gtk_widget_action_set_enabled(widget, "compare.go",
                                  plan != MG_COMPARED_NONE && plan != MG_COMPARED_CHOSEN &&
                                      plan != MG_COMPARED_BASE &&
                                      mg_rows_get_compared(mg_pane_get_study(self), plan));
    gtk_widget_action_set_enabled(widget, "compare.rename", plan >= 0);
    gtk_widget_action_set_enabled(widget, "compare.remove", plan >= 0);
}

static void refresh(MgPane *pane)
{
    MgComparePage *self = MG_COMPARE_PAGE(pane);
    const MgStudy *study = mg_page_get_answered_study(self);
    const MgVerdict *verdict = study ? study->verdict : NULL;
    gboolean can_improve = verdict && !verdict->certificate.is_efficient;
    mg_rows_view_show(self->view,
                      study ? mg_rows_new_comparison(study, mg_rows_view_get_rows(self->view))
                            : NULL);
    enable_actions(self);
    gtk_button_set_label(
        GTK_BUTTON(self->same_cost),
        mg_headcount_or_money(mg_pane_get_project(self), _("Same Agents"), _("Same Money")));
    gtk_widget_set_visible(self->same_cost, can_improve && verdict->same_cost);
    gtk_widget_set_visible(self->same_result, can_improve && verdict->same_result);
    guint lines = verdict || (study && (study->today || study->today_error)) ? 3 : 1;
    gtk_inscription_set_min_lines(GTK_INSCRIPTION(self->caption),
                                  lines + (can_improve && mg_terms_owns_stock(study)));
    if (verdict) {
        g_autofree char *judgement = mg_words_verdict(study);
        g_autofree char *alternatives = mg_words_alternatives(study);
        g_autofree char *text = g_strconcat(judgement, " ", alternatives, NULL);
        mg_label_set(self->caption, text);
    } else if (study && study->today_error) {
        mg_label_set(self->caption, study->today_error->message);
    } else {
        mg_label_set(
            self->caption,
            !study ? NULL
            : study->today
                ? _("Judging today’s plan…")
                : _("Pin allocations, or add a column for today’s levels, to compare them here."));
    }
}

static void go_to_plan(GtkWidget *widget, const char *action, GVariant *unused)
{
    int plan = find_cursor_plan(MG_COMPARE_PAGE(widget));
    mg_document_aim_at(mg_pane_get_document(widget),
                       mg_rows_get_compared(mg_pane_get_study(widget), plan)->total);
}

static void match_today(GtkWidget *widget, const char *action, GVariant *unused)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(widget));
    MgPoint today = mg_pane_get_study(widget)->verdict->today->total;
    gboolean is_cost = g_str_equal(action, "compare.same-cost");
    project->goal =
        (MgGoal){is_cost ? MG_GOAL_BUDGET : MG_GOAL_TARGET, is_cost ? today.g : today.f};
    project->exact = TRUE;
    mg_document_commit(mg_pane_get_document(widget), project, _("Change Goal"));
}

static void on_pin_renamed(const char *name, gpointer data)
{
    MgComparePage *self = data;
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    if (self->asked_pin < project->pins->len)
        mg_edit_rename_pin(project, self->asked_pin, name);
    mg_document_commit(mg_pane_get_document(self), project, _("Rename Pin"));
}

static void rename_pin(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgComparePage *self = MG_COMPARE_PAGE(widget);
    self->asked_pin = (guint)find_cursor_plan(self);
    const MgPin *pin = mg_pane_get_project(self)->pins->pdata[self->asked_pin];
    mg_dialog_ask_text(widget, _("Rename Pin"), NULL, _("_Rename"), pin->name, on_pin_renamed,
                       self);
}

static void remove_pin(GtkWidget *widget, const char *action, GVariant *unused)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(widget));
    g_ptr_array_remove_index(project->pins, (guint)find_cursor_plan(MG_COMPARE_PAGE(widget)));
    mg_document_commit(mg_pane_get_document(widget), project, _("Remove Pin"));
}

static void mg_compare_page_class_init(MgComparePageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_PANE_CLASS(class)->refresh = refresh;
    gtk_widget_class_install_action(widget_class, "compare.go", NULL, go_to_plan);
    gtk_widget_class_install_action(widget_class, "compare.same-cost", NULL, match_today);
    gtk_widget_class_install_action(widget_class, "compare.same-result", NULL, match_today);
    gtk_widget_class_install_action(widget_class, "compare.rename", NULL, rename_pin);
    gtk_widget_class_install_action(widget_class, "compare.remove", NULL, remove_pin);

    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/results/mg-compare-page.ui");
    gtk_widget_class_bind_template_child(widget_class, MgComparePage, view);
    gtk_widget_class_bind_template_child(widget_class, MgComparePage, caption);
    gtk_widget_class_bind_template_child(widget_class, MgComparePage, same_cost);
    gtk_widget_class_bind_template_child(widget_class, MgComparePage, same_result);
    gtk_widget_class_bind_template_child(widget_class, MgComparePage, menu);
    gtk_widget_class_bind_template_callback(widget_class, enable_actions);
}

static void mg_compare_page_init(MgComparePage *self)
{
    g_type_ensure(MG_TYPE_ROWS_VIEW);
    mg_widget_init_template(self);
    mg_rows_view_set_decorator(self->view, decorate, self);
    mg_sheet_set_extra_menu(mg_rows_view_get_sheet(self->view), self->menu);
}
