#include "window/mg-workbench.h"

#include "common/mg-widgets.h"
#include "goal/mg-answer-bar.h"
#include "goal/mg-figures.h"
#include "goal/mg-goal-field.h"
#include "goal/mg-notice.h"
#include "goal/mg-warnings.h"
#include "goal/mg-what-if.h"
#include "inputs/mg-items-pane.h"
#include "inputs/mg-levels-pane.h"
#include "models/mg-engine.h"
#include "results/mg-details.h"
#include "window/mg-window-private.h"

struct _MgWorkbench {
    MgPane parent_instance;
    MgItemsPane *items;
    MgLevelsPane *levels;
    MgGoalField *goal;
    MgDetails *details;
    GtkWidget *chart, *chart_place, *notice;
    GtkMenuButton *view_button;
    GtkPaned *side_pane, *levels_pane, *details_pane;
    int side_width, results_width; /* as the user left them */
    int width;
    int chart_divider; /* where it was before the details took the chart's room; -1 if unset */
    gboolean is_fitting;
};

G_DEFINE_FINAL_TYPE(MgWorkbench, mg_workbench, MG_TYPE_PANE)

enum {
    USUAL_SIDE_WIDTH = 440,
    ROOMY_RESULTS_WIDTH = 820,
};

/* Only a drag changes the position while the page keeps its size. */
static void on_divider_moved(MgWorkbench *self)
{
    if (self->is_fitting || self->width != gtk_widget_get_width(GTK_WIDGET(self)) || !self->width)
        return;
    self->side_width = gtk_paned_get_position(self->side_pane);
    self->results_width = self->width - self->side_width;
}

/* What stops the solve must be seen without the chart too. */
static void place_notice(MgWorkbench *self, gboolean is_on_chart)
{
    GtkBox *column = GTK_BOX(gtk_widget_get_parent(self->chart_place));
    if (is_on_chart == (gtk_widget_get_parent(self->notice) == self->chart_place))
        return;
    g_autoptr(GtkWidget) notice = g_object_ref(self->notice);
    if (is_on_chart) {
        gtk_box_remove(column, notice);
        gtk_overlay_add_overlay(GTK_OVERLAY(self->chart_place), notice);
    } else {
        gtk_overlay_remove_overlay(GTK_OVERLAY(self->chart_place), notice);
        gtk_box_append(column, notice);
    }
}

static void on_details_expanded(MgWorkbench *self)
{
    gboolean is_expanded = FALSE, is_set = FALSE;
    g_object_get(self->details, "expanded", &is_expanded, NULL);
    g_object_get(self->details_pane, "position-set", &is_set, NULL);
    if (is_expanded)
        self->chart_divider = is_set ? gtk_paned_get_position(self->details_pane) : -1;
    gtk_widget_set_visible(self->chart_place, !is_expanded);
    place_notice(self, !is_expanded);
    gtk_paned_set_resize_start_child(self->details_pane, !is_expanded);
    gtk_paned_set_resize_end_child(self->details_pane, is_expanded);
    gtk_paned_set_position(self->details_pane, is_expanded ? -1 : self->chart_divider);
}

static void mg_workbench_class_init(MgWorkbenchClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(MG_TYPE_ANSWER_BAR);
    g_type_ensure(MG_TYPE_WHAT_IF);
    g_type_ensure(MG_TYPE_CHART);
    g_type_ensure(MG_TYPE_DETAILS);
    g_type_ensure(MG_TYPE_FIGURES);
    g_type_ensure(MG_TYPE_GOAL_FIELD);
    g_type_ensure(MG_TYPE_ITEMS_PANE);
    g_type_ensure(MG_TYPE_LEVELS_PANE);
    g_type_ensure(MG_TYPE_NOTICE);
    g_type_ensure(MG_TYPE_WARNINGS);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/window/mg-workbench.ui");
    gtk_widget_class_bind_template_child(widget_class, MgWorkbench, items);
    gtk_widget_class_bind_template_child(widget_class, MgWorkbench, levels);
    gtk_widget_class_bind_template_child(widget_class, MgWorkbench, goal);
    gtk_widget_class_bind_template_child(widget_class, MgWorkbench, chart);
    gtk_widget_class_bind_template_child(widget_class, MgWorkbench, details);
    gtk_widget_class_bind_template_child(widget_class, MgWorkbench, view_button);
    gtk_widget_class_bind_template_child(widget_class, MgWorkbench, side_pane);
    gtk_widget_class_bind_template_child(widget_class, MgWorkbench, levels_pane);
    gtk_widget_class_bind_template_child(widget_class, MgWorkbench, details_pane);
    gtk_widget_class_bind_template_callback(widget_class, on_divider_moved);
    gtk_widget_class_bind_template_callback(widget_class, on_details_expanded);
    gtk_widget_class_bind_template_child(widget_class, MgWorkbench, chart_place);
    gtk_widget_class_bind_template_child(widget_class, MgWorkbench, notice);
}

static gboolean on_paste(MgWorkbench *self, const char *text)
{
    return mg_window_take_paste(MG_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), text);
}

static void mg_workbench_init(MgWorkbench *self)
{
    self->side_width = USUAL_SIDE_WIDTH;
    self->results_width = ROOMY_RESULTS_WIDTH;
    mg_widget_init_template(self);
    mg_window_attach_menu(self->view_button, "view");
    g_signal_connect_swapped(self->items, "paste", G_CALLBACK(on_paste), self);
}

MgChart *mg_workbench_get_chart(MgWorkbench *self)
{
    return MG_CHART(self->chart);
}

static const char *find_next_place(MgWorkbench *self)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    return !focus                                                    ? "items"
           : gtk_widget_is_ancestor(focus, GTK_WIDGET(self->items))  ? "levels"
           : gtk_widget_is_ancestor(focus, GTK_WIDGET(self->levels)) ? "goal"
           : gtk_widget_is_ancestor(focus, GTK_WIDGET(self->goal))   ? "chart"
           : focus == self->chart                                    ? "details"
                                                                     : "items";
}

void mg_workbench_focus(MgWorkbench *self, const char *place)
{
    if (g_str_equal(place, "next"))
        place = find_next_place(self);
    if (g_str_equal(place, "chart"))
        g_object_set(self->details, "expanded", FALSE, NULL);
    if (g_str_equal(place, "items"))
        mg_items_pane_focus(self->items, NULL);
    else if (g_str_equal(place, "levels"))
        mg_levels_pane_focus(self->levels, NULL);
    else if (g_str_equal(place, "goal"))
        mg_goal_field_focus(self->goal);
    else if (g_str_equal(place, "search"))
        gtk_widget_activate_action(GTK_WIDGET(self->items), "items.search", NULL);
    else if (g_str_equal(place, "chart"))
        gtk_widget_grab_focus(self->chart);
    else
        mg_details_focus(self->details);
}

void mg_workbench_show_rules(MgWorkbench *self, const char *subject)
{
    mg_details_show_rules(self->details, subject);
}

void mg_workbench_show_fault(MgWorkbench *self, const MgProblem *problem, const MgFault *fault)
{
    mg_items_pane_focus(self->items, fault);
    if (fault->level_row >= 0 ||
        (fault->item >= 0 && fault->column < 0 && mg_model_has(problem->model, MG_TRAIT_TYPED)))
        mg_levels_pane_focus(self->levels, fault);
}

void mg_workbench_fit(MgWorkbench *self, int width)
{
    if (width == self->width)
        return;
    int most = MAX(width - MIN(self->results_width, ROOMY_RESULTS_WIDTH), 3 * width / 10);
    self->width = width;
    self->is_fitting = TRUE;
    gtk_paned_set_position(self->side_pane, MIN(self->side_width, most));
    self->is_fitting = FALSE;
}

static int get_saved(GSettings *settings, const char *key, int usual)
{
    int value = g_settings_get_int(settings, key);
    return value >= 0 ? value : usual;
}

void mg_workbench_restore(MgWorkbench *self, GSettings *settings)
{
    self->side_width = get_saved(settings, "side-pane", USUAL_SIDE_WIDTH);
    self->results_width = get_saved(settings, "results-width", ROOMY_RESULTS_WIDTH);
    gtk_paned_set_position(self->levels_pane, get_saved(settings, "levels-pane", -1));
    gtk_paned_set_position(self->details_pane, get_saved(settings, "details-pane", -1));
}

static void save_divider(GtkPaned *paned, GSettings *settings, const char *key)
{
    gboolean is_set = FALSE;
    g_object_get(paned, "position-set", &is_set, NULL);
    if (is_set)
        g_settings_set_int(settings, key, gtk_paned_get_position(paned));
}

void mg_workbench_save(MgWorkbench *self, GSettings *settings)
{
    g_settings_set_int(settings, "side-pane", self->side_width);
    g_settings_set_int(settings, "results-width", self->results_width);
    save_divider(self->levels_pane, settings, "levels-pane");
    if (gtk_widget_get_visible(self->chart_place))
        save_divider(self->details_pane, settings, "details-pane");
}
