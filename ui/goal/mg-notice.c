#include "goal/mg-notice.h"

#include "base/mg-format.h"
#include "common/mg-widgets.h"
#include "document/mg-goals.h"
#include "goal/mg-advice.h"
#include "models/mg-engine.h"
#include "study/mg-result.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

enum {
    MOST_LISTED = 200,
    MOST_CHARACTERS = 400,
    LEAST_STEP = 10,
};

typedef enum {
    SHOW_FAULT,
    MEET_GOAL,
    NARROW,
    SET_STEP,
    UNDO,
} Remedy;

struct _MgNotice {
    MgPane parent_instance;
    GtkWidget *icon, *text, *button, *all, *faults;
    Remedy remedy;
    double step; /* that is offered */
};

G_DEFINE_FINAL_TYPE(MgNotice, mg_notice, MG_TYPE_PANE)

static void show(MgNotice *self, gboolean is_error, const char *text, Remedy remedy,
                 const char *label)
{
    g_autofree char *plain = mg_advice_strip_options(text);
    g_autofree char *start = mg_text_clip(plain, MOST_CHARACTERS);
    mg_label_set(self->text, start);
    gtk_image_set_from_icon_name(GTK_IMAGE(self->icon), is_error ? "dialog-warning-symbolic"
                                                                 : "dialog-information-symbolic");
    mg_widget_set_class(self->icon, "error", is_error);
    self->remedy = remedy;
    /* This one leaves the chart in use, so it keeps to the edge. */
    gtk_widget_set_valign(GTK_WIDGET(self), remedy == NARROW ? GTK_ALIGN_START : GTK_ALIGN_CENTER);
    gtk_widget_set_visible(self->button, label != NULL);
    if (label)
        gtk_button_set_label(GTK_BUTTON(self->button), label);
    gtk_widget_show(GTK_WIDGET(self));
}

static void show_faults(MgNotice *self, const MgProblem *problem)
{
    const MgFault *first = &g_array_index(problem->faults.kept, MgFault, 0);
    gsize count = problem->faults.count;
    gboolean is_omission = mg_fault_is_omission(first, problem->items);
    gboolean lacks_levels =
        is_omission && first->column < 0 && mg_model_has(problem->model, MG_TRAIT_TYPED);
    g_autofree char *name =
        lacks_levels ? mg_words_mention(problem->items, (gsize)first->item) : NULL;
    g_autofree char *text = lacks_levels
                                ? g_strdup_printf(_("Next, give “%s” its levels: the result and "
                                                    "the cost of having 0, 1, 2, … of it."),
                                                  name)
                                : mg_fault_describe(first, problem->items);
    g_autofree char *all = g_strdup_printf(_("All %s"), mg_format((double)count).text);
    show(self, !is_omission, text, SHOW_FAULT,
         lacks_levels       ? _("Type Levels")
         : first->item >= 0 ? _("Show")
                            : NULL);
    gtk_menu_button_set_label(GTK_MENU_BUTTON(self->all), all);
}

/* Returns whether the lack of a step is what stops the solve. */
static gboolean offer_step(MgNotice *self, const MgProblem *problem, const GError *error)
{
    if (!problem || !error || problem->faults.count > 1 || !strstr(error->message, "--step"))
        return FALSE;
    const MgProject *project = mg_pane_get_project(self);
    self->step = fmax(mg_advice_propose_step(project, problem),
                      LEAST_STEP * fmax(1, project->settings.default_step));
    g_autofree char *amount = mg_words_cost(project, self->step);
    g_autofree char *label = g_strdup_printf(_("Use Steps of %s"), amount);
    show(self, FALSE,
         _("Money is shared out in steps. Step and Bounds, in the items’ menu, sets another size."),
         SET_STEP, label);
    return TRUE;
}

/* Returns whether the staircase stops within the chart, and if so sets `end`. */
static gboolean find_staircase_end(const MgStudy *study, MgPoint *end)
{
    MgDots staircase = mg_result_get_staircase(study);
    if (!(study->project->view.layers & MG_LAYER_STAIRCASE) || staircase.is_whole ||
        !staircase.count)
        return FALSE;
    *end = mg_dots_get(&staircase, staircase.count - 1);
    return end->g < study->g_high && end->g > mg_result_get_point(study, 0).g;
}

static void refresh(MgPane *pane)
{
    MgNotice *self = MG_NOTICE(pane);
    MgDocument *document = mg_pane_get_document(self);
    const MgProblem *problem = mg_document_get_problem(document);
    const MgStudy *study = mg_document_get_study(document);
    const GError *error = mg_document_get_error(document);
    MgPoint end;
    if (!problem && mg_document_is_busy(document) && study)
        return;
    gtk_widget_set_visible(self->all, problem && problem->faults.count > 1);
    if (offer_step(self, problem, error))
        return;
    if (mg_table_count_rows(mg_document_get_project(document)->items) == 0) {
        show(self, FALSE,
             _("Choose a model and type the items on the left, or paste a table with its headers "
               "there."),
             0, NULL);
    } else if (problem && problem->faults.count) {
        show_faults(self, problem);
    } else if (error) {
        show(self, TRUE, error->message, UNDO,
             mg_document_get_undo_label(document) ? _("Undo") : NULL);
    } else if (study && study->refusal) {
        gboolean is_budget = study->aim.kind == MG_GOAL_BUDGET;
        g_autofree char *text = mg_words_refusal(study);
        show(self, TRUE, text, MEET_GOAL,
             is_budget                   ? _("Use the Cheapest")
             : mg_result_is_whole(study) ? _("Use the Best")
                                         : NULL);
    } else if (study && find_staircase_end(study, &end)) {
        g_autofree char *text =
            g_strdup_printf(_("There are too many undominated points to list beyond a cost of %s."),
                            mg_format_cost(end.g).text);
        show(self, FALSE, text, NARROW, _("Narrow the Budget"));
    } else {
        gtk_widget_hide(GTK_WIDGET(self));
    }
}

static void narrow(MgDocument *document, const MgStudy *study, MgPoint end)
{
    g_autoptr(MgProject) project = mg_document_begin(document);
    MgPoint start = mg_result_get_point(study, 0);
    project->goal = (MgGoal){MG_GOAL_BUDGET, end.g};
    project->view.zoomed = TRUE;
    project->view.range = (MgRange){start.g, end.g, MIN(start.f, end.f), MAX(start.f, end.f)};
    mg_document_commit(document, project, _("Change Goal"));
}

static void on_remedy(MgNotice *self)
{
    MgDocument *document = mg_pane_get_document(self);
    const MgStudy *study = mg_document_get_study(document);
    MgPoint end;
    if (self->remedy == SHOW_FAULT)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-fault", "i", 0);
    else if (self->remedy == UNDO)
        mg_document_undo(document);
    else if (self->remedy == SET_STEP)
        gtk_widget_activate_action(GTK_WIDGET(self), "advice.step", "d", self->step);
    else if (self->remedy == MEET_GOAL)
        mg_document_set_goal(document, mg_goal_after_steps(study, 0), FALSE);
    else if (find_staircase_end(study, &end))
        narrow(document, study, end);
}

static void on_fault_chosen(MgNotice *self, GtkListBoxRow *row)
{
    gtk_menu_button_popdown(GTK_MENU_BUTTON(self->all));
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-fault", "i",
                               gtk_list_box_row_get_index(row));
}

static void list_faults(GtkMenuButton *button, gpointer data)
{
    MgNotice *self = data;
    const MgProblem *problem = mg_document_get_problem(mg_pane_get_document(self));
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    if (problem)
        mg_faults_list(&problem->faults, problem->items, MOST_LISTED, lines);
    GtkWidget *list = self->faults;
    for (GtkWidget *row; (row = gtk_widget_get_first_child(list));)
        gtk_list_box_remove(GTK_LIST_BOX(list), row);
    for (guint i = 0; i < lines->len; i++) {
        GtkWidget *label = mg_short_label_new(NULL);
        mg_label_set(label, lines->pdata[i]);
        gtk_label_set_max_width_chars(GTK_LABEL(label), 80);
        gtk_list_box_append(GTK_LIST_BOX(list), label);
    }
}

static void mg_notice_class_init(MgNoticeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_PANE_CLASS(class)->refresh = refresh;
    MG_PANE_CLASS(class)->follows_while_hidden = TRUE;
    mg_advice_install_actions(widget_class);
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_ALERT);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/goal/mg-notice.ui");
    gtk_widget_class_bind_template_child(widget_class, MgNotice, icon);
    gtk_widget_class_bind_template_child(widget_class, MgNotice, text);
    gtk_widget_class_bind_template_child(widget_class, MgNotice, button);
    gtk_widget_class_bind_template_child(widget_class, MgNotice, all);
    gtk_widget_class_bind_template_child(widget_class, MgNotice, faults);
    gtk_widget_class_bind_template_callback(widget_class, on_remedy);
    gtk_widget_class_bind_template_callback(widget_class, on_fault_chosen);
}

static void mg_notice_init(MgNotice *self)
{
    mg_widget_init_template(self);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->all), list_faults, self, NULL);
}
