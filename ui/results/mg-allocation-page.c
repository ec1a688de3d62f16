#include "results/mg-allocation-page.h"

#include "base/mg-decimal.h"
#include "common/mg-widgets.h"
#include "inputs/mg-forcing.h"
#include "results/mg-rows-view.h"
#include "text/mg-shift-words.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

struct _MgAllocationPage {
    MgPage parent_instance;
    MgRowsView *view;
    GtkWidget *foot, *caption, *back, *from_today, *export;
    GMenuModel *menu;
    MgPlan *plan;
    double dearest; /* the most that an item costs, in the plan or today */
};

G_DEFINE_FINAL_TYPE(MgAllocationPage, mg_allocation_page, MG_TYPE_PAGE)

static void take_plan(MgAllocationPage *self, const MgStudy *study, const MgPlan *plan)
{
    if (plan == self->plan)
        return;
    mg_replace(&self->plan, plan);
    self->dearest = 0;
    for (gsize item = 0; plan && item < plan->problem->n_items; item++) {
        self->dearest = MAX(self->dearest, plan->points[item].g);
        self->dearest = MAX(self->dearest, study->today ? study->today->points[item].g : 0);
    }
}

static void draw_cost(const MgAllocationPage *self, const MgPlan *today, gsize item,
                      MgSheetCell *cell)
{
    cell->bar = self->plan->points[item].g / self->dearest;
    if (!today)
        return;
    cell->style = MG_SHEET_COMPARED;
    cell->bar_before = today->points[item].g / self->dearest;
    g_string_printf(cell->tooltip, _("Today %s"), mg_format_cost(today->points[item].g).text);
}

static void decorate(const MgRows *rows, gsize item, const MgRowsColumn *column, MgSheetCell *cell,
                     gpointer data)
{
    const MgAllocationPage *self = data;
    if (column->field == MG_OVERVIEW_LEVEL) {
        cell->style = MG_SHEET_STRONG;
        if (self->plan == mg_study_get_chosen(rows->study)->plan)
            mg_forcing_decorate(mg_pane_get_workspace(data), self->plan->problem->items, item,
                                cell);
    } else if (column->field == MG_OVERVIEW_COST && self->dearest > 0) {
        draw_cost(self, rows->study->today, item, cell);
    } else if (column->field == MG_OVERVIEW_TODAY || column->field == MG_OVERVIEW_NOTE) {
        cell->style = MG_SHEET_DIM;
    }
}

static void show_foot(MgAllocationPage *self, const MgStudy *study)
{
    MgWorkspace *workspace = mg_pane_get_workspace(self);
    gboolean is_inspecting = mg_workspace_get_inspected(workspace) != NULL;
    gboolean has_changes = study && study->today && !is_inspecting;
    gboolean is_from_today = mg_pane_get_project(self)->settings.from_current;
    g_autofree char *text =
        is_inspecting ? g_strdup(mg_workspace_get_inspected_note(workspace))
        : has_changes ? mg_words_money_moved(study, study->today, mg_study_get_chosen(study)->plan)
                      : NULL;
    if (!text && study)
        text = mg_words_next_step(study);
    mg_label_set(self->caption, text);
    gtk_inscription_set_min_lines(GTK_INSCRIPTION(self->caption), study && study->today ? 2 : 1);
    gtk_widget_set_visible(self->back, is_inspecting);
    gtk_widget_set_visible(self->export, has_changes);
    gtk_widget_set_visible(self->from_today,
                           is_from_today || (has_changes && mg_terms_counts_stock(study->problem)));
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->from_today), is_from_today);
    mg_widget_set_class(self->foot, "inspecting", is_inspecting);
}

/* A budget for all that is held means nothing as one for purchases, so it follows. */
static void plan_from_today(MgAllocationPage *self)
{
    gboolean is_wanted = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->from_today));
    const MgStudy *study = mg_page_get_answered_study(self);
    if (is_wanted == mg_pane_get_project(self)->settings.from_current)
        return;
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    project->settings.from_current = is_wanted;
    project->view.zoomed = FALSE;
    if (project->goal.kind == MG_GOAL_NONE || project->goal.kind == MG_GOAL_BUDGET) {
        double bought =
            is_wanted && study && study->today
                ? mg_shift_between(study->today, mg_study_get_chosen(study)->plan).raised.money
                : 0;
        project->goal =
            (MgGoal){bought > 0 ? MG_GOAL_BUDGET : MG_GOAL_NONE, mg_decimal_tidy(bought, bought)};
    }
    mg_document_commit(mg_pane_get_document(self), project,
                       is_wanted ? _("Plan New Spending Only") : _("Plan All Spending"));
}

static void refresh(MgPane *pane)
{
    MgAllocationPage *self = MG_ALLOCATION_PAGE(pane);
    MgWorkspace *workspace = mg_pane_get_workspace(self);
    const MgStudy *study = mg_page_get_answered_study(self);
    show_foot(self, study);
    take_plan(self, study, study ? mg_workspace_get_plan(workspace, study) : NULL);
    mg_rows_view_show(self->view, study ? mg_rows_new_overview(study, self->plan) : NULL);
}

static void force(MgAllocationPage *self, guint64 item)
{
    mg_forcing_click(mg_pane_get_workspace(self), self->plan->problem->items, item);
}

/* The id of the cursor's item, or 0. */
static MgItemId find_cursor_item(MgAllocationPage *self)
{
    gssize item = mg_rows_view_get_cursor(self->view, NULL);
    return item < 0 ? 0 : mg_table_get_id(self->plan->problem->items, (gsize)item);
}

static void force_as_told(GtkWidget *widget, const char *action, GVariant *word)
{
    mg_forcing_set(mg_pane_get_workspace(widget), find_cursor_item(MG_ALLOCATION_PAGE(widget)),
                   mg_cell_read_force(mg_cell_text(g_variant_get_string(word, NULL))));
}

static void add_rule(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgItemId item = find_cursor_item(MG_ALLOCATION_PAGE(widget));
    g_autofree char *subject = g_strdup_printf("item:%u", item);
    if (item)
        gtk_widget_activate_action(widget, "win.add-rule", "s", subject);
}

static void stop_inspecting(MgAllocationPage *self)
{
    mg_workspace_inspect(mg_pane_get_workspace(self), NULL, NULL);
}

static void mg_allocation_page_finalize(GObject *object)
{
    MgAllocationPage *self = MG_ALLOCATION_PAGE(object);
    mg_unref(self->plan);
    G_OBJECT_CLASS(mg_allocation_page_parent_class)->finalize(object);
}

static void mg_allocation_page_class_init(MgAllocationPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_allocation_page_finalize;
    MG_PANE_CLASS(class)->refresh = refresh;
    gtk_widget_class_install_action(widget_class, "allocation.force", "s", force_as_told);
    gtk_widget_class_install_action(widget_class, "allocation.add-rule", NULL, add_rule);

    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/results/mg-allocation-page.ui");
    gtk_widget_class_bind_template_child(widget_class, MgAllocationPage, view);
    gtk_widget_class_bind_template_child(widget_class, MgAllocationPage, foot);
    gtk_widget_class_bind_template_child(widget_class, MgAllocationPage, caption);
    gtk_widget_class_bind_template_child(widget_class, MgAllocationPage, back);
    gtk_widget_class_bind_template_child(widget_class, MgAllocationPage, from_today);
    gtk_widget_class_bind_template_child(widget_class, MgAllocationPage, export);
    gtk_widget_class_bind_template_callback(widget_class, plan_from_today);
    gtk_widget_class_bind_template_callback(widget_class, stop_inspecting);
    gtk_widget_class_bind_template_callback(widget_class, force);
    gtk_widget_class_bind_template_child(widget_class, MgAllocationPage, menu);
}

static void mg_allocation_page_init(MgAllocationPage *self)
{
    g_type_ensure(MG_TYPE_ROWS_VIEW);
    mg_widget_init_template(self);
    mg_rows_view_set_decorator(self->view, decorate, self);
    mg_sheet_set_extra_menu(mg_rows_view_get_sheet(self->view), self->menu);
}
