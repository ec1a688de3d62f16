#include "base/mg-format.h"
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "document/mg-goals.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_LISTED = 200,
    MOST_CHARACTERS = 400,
};

typedef enum {
    SHOW_FAULT,
    MEET_GOAL,
    NARROW,
    UNDO,
} Remedy;

typedef struct {
    MgWorkspace *workspace;
    GtkWidget *root, *icon, *text, *button, *all;
    Remedy remedy;
} Notice;

static void show(Notice *notice, gboolean is_error, const char *text, Remedy remedy,
                 const char *label)
{
    g_autofree char *start = mg_text_clip(text, MOST_CHARACTERS);
    mg_label_set(notice->text, start);
    gtk_image_set_from_icon_name(GTK_IMAGE(notice->icon), is_error ? "dialog-warning-symbolic"
                                                                   : "dialog-information-symbolic");
    mg_widget_set_class(notice->icon, "error", is_error);
    notice->remedy = remedy;
    /* This one leaves the chart in use, so it keeps to the edge. */
    gtk_widget_set_valign(notice->root, remedy == NARROW ? GTK_ALIGN_START : GTK_ALIGN_CENTER);
    gtk_widget_set_visible(notice->button, label != NULL);
    if (label)
        gtk_button_set_label(GTK_BUTTON(notice->button), label);
    gtk_widget_show(notice->root);
}

static void show_faults(Notice *notice, const MgProblem *problem)
{
    const MgFault *first = &g_array_index(problem->faults.kept, MgFault, 0);
    gsize count = problem->faults.count;
    gboolean is_omission = mg_fault_is_omission(first, problem->items);
    gboolean lacks_levels =
        is_omission && first->column < 0 && g_str_equal(problem->model->name, "table");
    g_autofree char *name =
        lacks_levels ? mg_words_mention(problem->items, (gsize)first->item) : NULL;
    g_autofree char *text = lacks_levels
                                ? g_strdup_printf(_("Next, give “%s” its levels: the result and "
                                                    "the cost of having 0, 1, 2, … of it."),
                                                  name)
                                : mg_fault_describe(first, problem->items);
    g_autofree char *all = g_strdup_printf(_("All %s"), mg_format((double)count).text);
    show(notice, !is_omission, text, SHOW_FAULT,
         lacks_levels       ? _("Type Levels")
         : first->item >= 0 ? _("Show")
                            : NULL);
    gtk_menu_button_set_label(GTK_MENU_BUTTON(notice->all), all);
}

static const MgPoint *find_staircase_end(const MgStudy *study)
{
    const MgStaircase *staircase = study->staircase;
    if (!(study->project->view.layers & MG_LAYER_STAIRCASE) || !staircase ||
        staircase->is_complete || !staircase->n_points)
        return NULL;
    const MgPoint *last = &staircase->points[staircase->n_points - 1];
    return last->g < study->g_high && last->g > study->curve->points[0].g ? last : NULL;
}

static void refresh(gpointer data)
{
    Notice *notice = data;
    MgDocument *document = notice->workspace->document;
    const MgProblem *problem = mg_document_get_problem(document);
    const MgStudy *study = mg_document_get_study(document);
    const GError *error = mg_document_get_error(document);
    if (!problem && mg_document_is_busy(document) && study)
        return;
    gtk_widget_set_visible(notice->all, problem && problem->faults.count > 1);
    if (mg_table_count_rows(mg_document_get_project(document)->items) == 0) {
        show(notice, FALSE,
             _("Choose a model and type the items on the left, or paste a table with its headers "
               "there."),
             0, NULL);
    } else if (problem && problem->faults.count) {
        show_faults(notice, problem);
    } else if (error) {
        show(notice, TRUE, error->message, UNDO,
             mg_document_get_undo_label(document) ? _("Undo") : NULL);
    } else if (study && study->refusal) {
        gboolean is_budget = study->aim.kind == MG_GOAL_BUDGET;
        show(notice, TRUE, study->refusal->message, MEET_GOAL,
             is_budget                   ? _("Use the Cheapest")
             : study->curve->is_complete ? _("Use the Best")
                                         : NULL);
    } else if (study && find_staircase_end(study)) {
        g_autofree char *text =
            g_strdup_printf(_("There are too many undominated points to list beyond a cost of %s."),
                            mg_format_cost(find_staircase_end(study)->g).text);
        show(notice, FALSE, text, NARROW, _("Narrow the Budget"));
    } else {
        gtk_widget_hide(notice->root);
    }
}

static void narrow(MgDocument *document, const MgStudy *study, MgPoint end)
{
    g_autoptr(MgProject) project = mg_document_begin(document);
    double first = mg_problem_flip(study->problem, study->curve->points[0].f);
    double last = mg_problem_flip(study->problem, end.f);
    project->goal = (MgGoal){MG_GOAL_BUDGET, end.g};
    project->view.zoomed = TRUE;
    project->view.range =
        (MgRange){study->curve->points[0].g, end.g, MIN(first, last), MAX(first, last)};
    mg_document_commit(document, project, _("Change Goal"));
}

static void on_remedy(Notice *notice)
{
    MgDocument *document = notice->workspace->document;
    const MgStudy *study = mg_document_get_study(document);
    if (notice->remedy == SHOW_FAULT)
        gtk_widget_activate_action(notice->root, "win.show-fault", "i", 0);
    else if (notice->remedy == UNDO)
        mg_document_undo(document);
    else if (notice->remedy == MEET_GOAL)
        mg_document_set_goal(document, mg_goal_after_steps(study, 0), FALSE);
    else if (find_staircase_end(study))
        narrow(document, study, *find_staircase_end(study));
}

static void on_fault_chosen(Notice *notice, GtkListBoxRow *row)
{
    gtk_menu_button_popdown(GTK_MENU_BUTTON(notice->all));
    gtk_widget_activate_action(notice->root, "win.show-fault", "i",
                               gtk_list_box_row_get_index(row));
}

static void list_faults(GtkMenuButton *button, gpointer data)
{
    Notice *notice = data;
    const MgProblem *problem = mg_document_get_problem(notice->workspace->document);
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    if (problem)
        mg_faults_list(&problem->faults, problem->items, MOST_LISTED, lines);
    GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
    gtk_widget_add_css_class(list, "navigation-sidebar");
    for (guint i = 0; i < lines->len; i++) {
        GtkWidget *label = mg_short_label_new(NULL);
        mg_label_set(label, lines->pdata[i]);
        gtk_label_set_max_width_chars(GTK_LABEL(label), 80);
        gtk_list_box_append(GTK_LIST_BOX(list), label);
    }
    g_signal_connect_swapped(list, "row-activated", G_CALLBACK(on_fault_chosen), notice);
    GtkWidget *scrolled = mg_scrolled_new(list);
    g_object_set(scrolled, "propagate-natural-width", TRUE, "propagate-natural-height", TRUE,
                 "max-content-height", 380, "hscrollbar-policy", GTK_POLICY_NEVER, NULL);
    GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", scrolled, NULL);
    gtk_widget_add_css_class(popover, "menu");
    gtk_menu_button_set_popover(button, popover);
}

GtkWidget *mg_notice_new(MgWorkspace *workspace)
{
    GtkWidget *root = g_object_new(GTK_TYPE_BOX, "spacing", 10, "halign", GTK_ALIGN_CENTER,
                                   "valign", GTK_ALIGN_CENTER, "accessible-role",
                                   GTK_ACCESSIBLE_ROLE_ALERT, "visible", FALSE, NULL);
    Notice *notice = mg_widget_own(root, g_new0(Notice, 1), g_free);
    notice->workspace = workspace;
    notice->root = root;
    gtk_widget_add_css_class(root, "notice");
    mg_widget_set_name(root, _("Notice"));
    notice->icon = mg_box_add(root, g_object_new(GTK_TYPE_IMAGE, "accessible-role",
                                                 GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
    notice->text = mg_box_add(root, mg_wrapped_label_new(NULL));
    g_object_set(notice->text, "max-width-chars", 56, "hexpand", TRUE, NULL);
    notice->button = mg_box_add(root, mg_text_button_new(_("Show"), NULL, NULL));
    g_signal_connect_swapped(notice->button, "clicked", G_CALLBACK(on_remedy), notice);
    notice->all =
        mg_box_add(root, mg_menu_button_new(NULL, _("All Faults"), _("List the Faults"), NULL));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(notice->all), list_faults, notice, NULL);
    mg_workspace_watch(workspace, NULL, refresh, notice);
    return root;
}
