#include "presentation/mg-goal-prompt.h"

#include "common/mg-dialogs.h"
#include "common/mg-widgets.h"
#include "document/mg-goal-text.h"
#include "document/mg-goals.h"
#include "io/read/mg-number-reader.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

struct _MgGoalPrompt {
    MgPane parent_instance;
    GtkWidget *entry, *as_budget, *as_target, *hint;
    double budget;
    MgGoal waiting; /* for the fleet size */
};

G_DEFINE_FINAL_TYPE(MgGoalPrompt, mg_goal_prompt, MG_TYPE_PANE)

static guint done_signal;

static const char *read_as(MgGoalPrompt *self, MgGoalKind kind, MgGoal *goal)
{
    return mg_goal_read(gtk_editable_get_text(GTK_EDITABLE(self->entry)), mg_pane_get_study(self),
                        kind, self->budget, goal);
}

static void offer(MgGoalPrompt *self, GtkWidget *button, gboolean is_possible, MgGoal goal)
{
    gtk_widget_set_visible(button, is_possible);
    if (!is_possible)
        return;
    const MgStudy *study = mg_pane_get_study(self);
    g_autofree char *name = goal.in_measure ? g_strdup(_(study->problem->model->measure->name))
                                            : mg_words_f_name(study->project, FALSE);
    g_autofree char *cost = mg_words_cost(study->project, goal.value);
    g_autofree char *text =
        goal.kind == MG_GOAL_BUDGET
            ? g_strdup_printf(_("A budget of %s"), cost)
            : g_strdup_printf(
                  goal.in_measure ? _("A target for %s of %s%%") : _("A target for %s of %s"), name,
                  mg_format_digits(goal.in_measure ? 100 * goal.value : goal.value, 8).text);
    gtk_button_set_label(GTK_BUTTON(button), text);
}

static void show_readings(MgGoalPrompt *self)
{
    MgGoal budget = {0};
    MgGoal target = {0};
    const char *complaint = read_as(self, MG_GOAL_BUDGET, &budget);
    gboolean has_both = !complaint && !read_as(self, MG_GOAL_TARGET, &target) &&
                        target.kind != budget.kind &&
                        !strpbrk(gtk_editable_get_text(GTK_EDITABLE(self->entry)), "+-");
    offer(self, self->as_budget, !complaint, budget);
    offer(self, self->as_target, has_both, target);
    if (!has_both && !complaint)
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->as_budget), TRUE);
    mg_label_set(self->hint, complaint  ? complaint
                             : has_both ? _("Up and Down choose; Enter sets it")
                                        : _("Enter sets it"));
}

static void on_fleet_size(const char *text, gpointer data)
{
    MgGoalPrompt *self = data;
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    project->fleet_size = mg_cell_from_typing(text).number;
    project->goal = self->waiting;
    project->view.in_measure = TRUE;
    if (project->fleet_size > 0)
        mg_document_commit(mg_pane_get_document(self), project, _("Change Goal"));
    else
        mg_workspace_toast(mg_pane_get_workspace(self),
                           _("The fleet size must be a number above 0"));
}

static void enter(MgGoalPrompt *self)
{
    MgGoal goal = {0};
    gboolean is_target = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->as_target));
    if (read_as(self, is_target ? MG_GOAL_TARGET : MG_GOAL_BUDGET, &goal)) {
        gtk_widget_error_bell(self->entry);
        return;
    }
    self->waiting = goal;
    if (goal.in_measure && !mg_pane_get_study(self)->measure)
        mg_dialog_ask_text(
            GTK_WIDGET(self), _("Fleet Size"),
            _("Availability depends on how many machines, vehicles or aircraft these "
              "parts keep running."),
            _("_Set"), NULL, on_fleet_size, self);
    else
        mg_document_set_goal(mg_pane_get_document(self), goal, TRUE);
    g_signal_emit(self, done_signal, 0);
}

static gboolean on_key(MgGoalPrompt *self, guint key)
{
    if (key != GDK_KEY_Up && key != GDK_KEY_Down && key != GDK_KEY_Tab)
        return FALSE;
    gboolean is_target = gtk_widget_get_visible(self->as_target) &&
                         !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->as_target));
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(is_target ? self->as_target : self->as_budget),
                                 TRUE);
    return TRUE;
}

static void mg_goal_prompt_class_init(MgGoalPromptClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    done_signal = g_signal_new("done", MG_TYPE_GOAL_PROMPT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/presentation/mg-goal-prompt.ui");
    gtk_widget_class_bind_template_child(widget_class, MgGoalPrompt, entry);
    gtk_widget_class_bind_template_child(widget_class, MgGoalPrompt, as_budget);
    gtk_widget_class_bind_template_child(widget_class, MgGoalPrompt, as_target);
    gtk_widget_class_bind_template_child(widget_class, MgGoalPrompt, hint);
    gtk_widget_class_bind_template_callback(widget_class, show_readings);
    gtk_widget_class_bind_template_callback(widget_class, enter);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void mg_goal_prompt_init(MgGoalPrompt *self)
{
    mg_widget_init_template(self);
}

void mg_goal_prompt_open(MgGoalPrompt *self, const char *text, double budget)
{
    const MgStudy *study = mg_pane_get_study(self);
    gboolean is_target = study->aim.kind == MG_GOAL_TARGET && !mg_study_shows_measure(study);
    self->budget = budget;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(is_target ? self->as_target : self->as_budget),
                                 TRUE);
    gtk_widget_show(GTK_WIDGET(self));
    mg_entry_set(self->entry, text);
    show_readings(self);
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
    gtk_editable_set_position(GTK_EDITABLE(self->entry), -1);
}
