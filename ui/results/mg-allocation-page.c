#include "results/mg-allocation-page.h"

#include "base/mg-decimal.h"
#include "common/mg-widgets.h"
#include "inputs/mg-each.h"
#include "inputs/mg-forcing.h"
#include "results/mg-rows-view.h"
#include "study/items/mg-item-figures.h"
#include "text/mg-headcount.h"
#include "text/mg-shift-words.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_QUEUES_SEARCHED = 5000 /* on every frame of a drag */
};

struct _MgAllocationPage {
    MgPage parent_instance;
    MgRowsView *view;
    GtkWidget *foot, *caption, *back, *each, *from_today, *export;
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
        self->dearest = MAX(self->dearest, study->origin ? study->origin->points[item].g : 0);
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

/* The goal's target, if it is a share that pools those of the items; or NaN. */
static double get_pooled_target(const MgStudy *study)
{
    gboolean is_pooled = study->aim.kind == MG_GOAL_TARGET && mg_study_shows_measure(study) &&
                         study->measure->is_share && isnan(study->project->settings.each) &&
                         mg_problem_has_figure(study->problem, MG_FIGURE_LOAD);
    double target = is_pooled ? mg_study_to_measure(study, study->aim.value) : NAN;
    return target < 1 ? mg_decimal_tidy(target, 1) : NAN;
}

/* Returns (transfer full) a sentence on the item that falls furthest short of it, or NULL. */
static char *describe_shortfall(const MgStudy *study, const MgPlan *plan)
{
    double lowest = get_pooled_target(study);
    gssize worst = -1;
    if (isnan(lowest) || plan->problem->n_items > MOST_QUEUES_SEARCHED)
        return NULL;
    for (gsize item = 0; item < plan->problem->n_items; item++) {
        double own = mg_problem_get_figure(plan->problem, MG_FIGURE_MEASURE, item, plan->x[item]);
        if (own < lowest) {
            lowest = own;
            worst = (gssize)item;
        }
    }
    if (worst < 0)
        return NULL;
    g_autofree char *name = mg_words_mention(plan->problem->items, (gsize)worst);
    return g_strdup_printf(_("The target is met overall, but %s gets %s%%."), name,
                           mg_format_fixed(floor(100 * lowest), 0).text);
}

static void decorate(const MgRows *rows, gsize item, const MgRowsColumn *column, MgSheetCell *cell,
                     gpointer data)
{
    const MgAllocationPage *self = data;
    if (column->field == MG_OVERVIEW_LEVEL) {
        gboolean is_skipped =
            !self->plan->x[item] && mg_terms_is_yes_or_no(self->plan->problem, item);
        cell->style = is_skipped ? MG_SHEET_DIM : MG_SHEET_STRONG;
        if (column->has_bars && self->dearest > 0)
            draw_cost(self, rows->study->origin, item, cell);
        if (self->plan == mg_study_get_chosen(rows->study)->plan)
            mg_forcing_decorate(mg_pane_get_workspace(data), self->plan->problem->items, item,
                                cell);
    } else if (column->field == MG_OVERVIEW_COST && self->dearest > 0) {
        draw_cost(self, rows->study->origin, item, cell);
    } else if (column->field == MG_OVERVIEW_FIGURES + MG_FIGURE_MEASURE &&
               rows->get(rows, item, column->field).number < get_pooled_target(rows->study)) {
        cell->style = MG_SHEET_WARNING;
        g_string_assign(cell->tooltip, _("Below the target, which is met overall"));
    } else if (column->field == MG_OVERVIEW_TODAY || column->field == MG_OVERVIEW_NOTE) {
        cell->style = MG_SHEET_DIM;
    }
}

/* Returns (transfer full) a sentence on what the plan brings in beside today's, or NULL. */
static char *describe_gain(const MgStudy *study)
{
    double today = study->today->total.f;
    double gain = mg_study_get_chosen(study)->plan->total.f - today;
    if (!study->problem->maximizes || !(fabs(gain) > 1e-9 * fabs(today)))
        return NULL;
    g_autofree char *amount = mg_terms_amount(mg_format(fabs(gain)), study->project->f_unit);
    g_autofree char *both =
        today > 0 ? g_strdup_printf(_("%s (%s%%)"), amount,
                                    mg_format_digits(100 * fabs(gain) / today, 2).text)
                  : g_strdup(amount);
    return g_strdup_printf(gain > 0 ? _("This plan brings in %s more than today’s.")
                                    : _("This plan brings in %s less than today’s."),
                           both);
}

/* Returns (transfer full) what there is to say of the chosen plan. */
static char *describe_chosen(const MgStudy *study)
{
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    char *text = study->origin ? mg_words_money_moved(study, study->origin, plan) : NULL;
    if (text || !mg_study_is_off_curve(study))
        return text ? text : mg_words_next_step(study);
    g_autofree char *more = mg_words_gainers(study->efficient->plan, plan, 2);
    g_autofree char *less = mg_words_losers(study->efficient->plan, plan, 2);
    return more && less
               ? g_strdup_printf(_("Beside the efficient point, it adds %s and gives up %s."), more,
                                 less)
           : more ? g_strdup_printf(_("Beside the efficient point, it adds %s."), more)
           : less ? g_strdup_printf(_("Beside the efficient point, it gives up %s."), less)
                  : NULL;
}

static void show_foot(MgAllocationPage *self, const MgStudy *study)
{
    MgWorkspace *workspace = mg_pane_get_workspace(self);
    gboolean is_inspecting = mg_workspace_get_inspected(workspace) != NULL;
    gboolean has_changes = study && study->origin && !is_inspecting;
    const MgProject *shown = mg_pane_get_project(self);
    gboolean is_from_today = shown->settings.from_current;
    gtk_check_button_set_label(
        GTK_CHECK_BUTTON(self->from_today),
        mg_headcount_or_money(shown, _("Added agents only"), _("New spending only")));
    gtk_widget_set_tooltip_text(
        GTK_WIDGET(self->from_today),
        mg_headcount_or_money(shown, _("Keep today’s agents, and plan only those that are added"),
                              _("Keep all that is held today, and plan only what is bought")));
    g_autofree char *shortfall = study && !is_inspecting
                                     ? describe_shortfall(study, mg_study_get_chosen(study)->plan)
                                     : NULL;
    g_autofree char *about = is_inspecting ? g_strdup(mg_workspace_get_inspected_note(workspace))
                             : study       ? describe_chosen(study)
                                           : NULL;
    g_autofree char *gain = has_changes && study->today ? describe_gain(study) : NULL;
    const char *lead = shortfall ? shortfall : gain;
    g_autofree char *text = lead ? g_strjoin(" ", lead, has_changes ? about : NULL, NULL) : NULL;
    mg_label_set(self->caption, text ? text : about);
    gtk_widget_set_visible(self->each, shortfall != NULL);
    gtk_inscription_set_min_lines(GTK_INSCRIPTION(self->caption), study && study->origin ? 2 : 1);
    gtk_widget_set_visible(self->back, is_inspecting);
    gtk_widget_set_visible(self->export, has_changes);
    gtk_widget_set_visible(self->from_today,
                           is_from_today || (has_changes && mg_terms_counts_stock(study->problem)));
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->from_today), is_from_today);
    mg_widget_set_class(self->foot, "inspecting", is_inspecting);
}

static void meet_in_each(MgAllocationPage *self)
{
    mg_each_set(MG_PANE(self), get_pooled_target(mg_pane_get_study(self)), TRUE);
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
            is_wanted && study && study->origin
                ? mg_shift_between(study->origin, mg_study_get_chosen(study)->plan).raised.money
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
    gtk_widget_class_bind_template_child(widget_class, MgAllocationPage, each);
    gtk_widget_class_bind_template_callback(widget_class, meet_in_each);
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
