#include "common/mg-dialogs.h"
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "document/mg-goals.h"
#include "io/read/mg-number-reader.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    TYPING_PAUSE_MS = 300
};

typedef enum {
    BUDGET,
    TARGET,
    TARGET_IN_MEASURE,
    RATIO,
} Kind;

typedef struct {
    MgWorkspace *workspace;
    GtkWidget *button, *entry;
    GActionMap *actions;
    Kind kind;
    gboolean is_typing, is_showing;
    guint pause;
    MgGoal waiting; /* for the fleet size */
} Field;

static const MgMeasure *find_measure(const Field *field)
{
    const MgProject *project = mg_document_get_project(field->workspace->document);
    const MgModel *model = mg_model_find(project->settings.model);
    return model && !project->settings.maximize ? model->measure : NULL;
}

static void on_fleet_size(const char *text, gpointer data)
{
    Field *field = data;
    g_autoptr(MgProject) project = mg_document_begin(field->workspace->document);
    project->fleet_size = mg_cell_from_typing(text).number;
    if (!(project->fleet_size > 0)) {
        mg_workspace_toast(field->workspace, _("The fleet size must be a number above 0"));
        return;
    }
    project->goal = field->waiting;
    project->view.in_measure = TRUE;
    mg_document_commit(field->workspace->document, project, _("Change Goal"));
    gtk_widget_grab_focus(field->entry);
}

static gboolean lacks_fleet_size(const Field *field)
{
    const MgMeasure *measure = find_measure(field);
    return measure && measure->needs_scale && !measure->scale_key &&
           isnan(mg_document_get_project(field->workspace->document)->fleet_size);
}

static void ask_fleet_size(Field *field, double share)
{
    field->waiting = (MgGoal){MG_GOAL_TARGET, share, TRUE};
    mg_dialog_ask_text(field->entry, _("Fleet Size"),
                       _("Availability depends on how many machines, vehicles or aircraft these "
                         "parts keep running."),
                       _("_Set"), NULL, on_fleet_size, field);
}

static const char *read_share(double number, gboolean is_percent, MgGoal *goal)
{
    *goal = (MgGoal){MG_GOAL_TARGET, !is_percent && number > 1 ? number / 100 : number, TRUE};
    return goal->value > 0 && goal->value <= 1 ? NULL : _("A share lies above 0% and up to 100%");
}

/* Returns NULL, or (transfer none) what is wrong with the text. */
static const char *read_goal(const Field *field, const char *text, MgGoal *goal)
{
    const MgStudy *study = mg_document_get_study(field->workspace->document);
    const MgMeasure *measure = find_measure(field);
    double number = mg_cell_from_typing(text).number;
    gboolean is_percent = strchr(text, '%') != NULL;
    gboolean is_signed = number < 0 || strchr(text, '+');
    if (isnan(number))
        return _("Type a number, or a change such as −10%");
    if (is_percent && is_signed && study) {
        *goal = mg_goal_scale_budget(study, 1 + number);
        return NULL;
    }
    if (measure && measure->is_share && (is_percent || field->kind == TARGET_IN_MEASURE))
        return read_share(number, is_percent, goal);
    if (is_percent && field->kind == BUDGET)
        return _("Type an amount, or a change with its sign, such as −10%");
    *goal = (MgGoal){field->kind == BUDGET  ? MG_GOAL_BUDGET
                     : field->kind == RATIO ? MG_GOAL_RATIO
                                            : MG_GOAL_TARGET,
                     number, field->kind == TARGET_IN_MEASURE};
    return field->kind == RATIO && number < 0 ? _("A ratio cannot be negative") : NULL;
}

static void refresh(gpointer data);

static void finish_typing(Field *field)
{
    if (!field->is_typing)
        return;
    MgDocument *document = field->workspace->document;
    MgGoal goal = {0};
    const char *complaint =
        read_goal(field, gtk_editable_get_text(GTK_EDITABLE(field->entry)), &goal);
    g_clear_handle_id(&field->pause, g_source_remove);
    field->is_typing = FALSE;
    if (complaint)
        mg_workspace_toast(field->workspace, "%s", complaint);
    else if (goal.in_measure && lacks_fleet_size(field))
        ask_fleet_size(field, goal.value);
    else
        mg_document_set_goal(document, goal, TRUE);
    mg_document_end_gesture(document);
    refresh(field);
    if (gtk_widget_get_state_flags(field->entry) & GTK_STATE_FLAG_FOCUS_WITHIN)
        gtk_editable_select_region(GTK_EDITABLE(field->entry), 0, -1);
}

/* A percentage changes what the digits before it mean, so text that may become one waits. */
static gboolean on_pause(gpointer data)
{
    Field *field = data;
    const char *text = gtk_editable_get_text(GTK_EDITABLE(field->entry));
    MgGoal goal = {0};
    field->pause = 0;
    if (g_ascii_isdigit(*text) && !strchr(text, '%') && !read_goal(field, text, &goal) &&
        !(goal.in_measure && lacks_fleet_size(field)))
        mg_document_set_goal(field->workspace->document, goal, TRUE);
    return G_SOURCE_REMOVE;
}

static void on_changed(Field *field)
{
    if (field->is_showing)
        return;
    if (!field->is_typing)
        mg_document_end_gesture(field->workspace->document);
    field->is_typing = TRUE;
    g_clear_handle_id(&field->pause, g_source_remove);
    field->pause = g_timeout_add(TYPING_PAUSE_MS, on_pause, field);
}

static gboolean on_key(Field *field, guint key)
{
    const MgStudy *study = mg_workspace_get_fresh_study(field->workspace);
    if (key != GDK_KEY_Escape && (!study || (key != GDK_KEY_Up && key != GDK_KEY_Down)))
        return FALSE;
    field->is_typing = FALSE;
    g_clear_handle_id(&field->pause, g_source_remove);
    if (key != GDK_KEY_Escape)
        mg_document_set_goal(field->workspace->document,
                             mg_goal_after_steps(study, key == GDK_KEY_Up ? 1 : -1), FALSE);
    refresh(field);
    return TRUE;
}

static void change_kind(GSimpleAction *action, GVariant *chosen, gpointer data)
{
    Field *field = data;
    Kind kind = (Kind)g_variant_get_int32(chosen);
    const MgStudy *study = mg_document_get_study(field->workspace->document);
    if (!study || kind == field->kind)
        return;
    if (kind == TARGET_IN_MEASURE && lacks_fleet_size(field)) {
        ask_fleet_size(field, 0.95);
        return;
    }
    MgGoalKind goal_kind = kind == BUDGET  ? MG_GOAL_BUDGET
                           : kind == RATIO ? MG_GOAL_RATIO
                                           : MG_GOAL_TARGET;
    mg_document_set_goal(field->workspace->document,
                         mg_goal_convert(study, goal_kind, kind == TARGET_IN_MEASURE), FALSE);
    gtk_widget_grab_focus(field->entry);
}

static void add_kind(GMenu *menu, Kind kind, const char *format, const char *name)
{
    g_autoptr(GString) label = g_string_new(format);
    g_string_replace(label, "%s", name, 1);
    mg_menu_add_text(menu, label->str, "goal.kind", g_variant_new_int32(kind));
}

static void fill_menu(GtkMenuButton *button, gpointer data)
{
    Field *field = data;
    const MgMeasure *measure = find_measure(field);
    g_autofree char *f_name =
        mg_words_f_name(mg_document_get_project(field->workspace->document), FALSE);
    g_autoptr(GMenu) menu = g_menu_new();
    add_kind(menu, BUDGET, _("Budget: the best result within it"), "");
    if (measure)
        add_kind(menu, TARGET_IN_MEASURE, _("Target for %s"), _(measure->name));
    add_kind(menu, TARGET, _("Target for %s"), f_name);
    add_kind(menu, RATIO, _("Ratio α/β: every step that gains more per unit of cost"), "");
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static MgNumberText format_goal(const MgStudy *study, MgGoal goal, Kind kind)
{
    if (kind != TARGET_IN_MEASURE)
        return goal.kind ? mg_format_plain(goal.value, kind == BUDGET ? 13 : 10)
                         : (MgNumberText){""};
    double value = mg_study_to_measure(study, goal.value);
    MgNumberText text = mg_format_plain(study->measure->is_share ? 100 * value : value, 8);
    g_strlcat(text.text, study->measure->is_share ? "%" : "", sizeof text.text);
    return text;
}

static void refresh(gpointer data)
{
    Field *field = data;
    MgDocument *document = field->workspace->document;
    const MgStudy *study = mg_document_get_study(document);
    MgGoal goal = mg_document_get_project(document)->goal;
    /* The study knows the default budget, and a target's value in the other terms. */
    if (study && (mg_document_is_current(document) || !goal.kind || goal.in_measure))
        goal = study->aim;
    else if (goal.in_measure)
        goal = (MgGoal){MG_GOAL_NONE};
    field->kind = goal.kind == MG_GOAL_RATIO               ? RATIO
                  : goal.kind != MG_GOAL_TARGET            ? BUDGET
                  : study && mg_study_shows_measure(study) ? TARGET_IN_MEASURE
                                                           : TARGET;
    const char *name = field->kind == BUDGET  ? _("Budget")
                       : field->kind == RATIO ? _("Ratio")
                                              : _("Target");
    if (!g_str_equal(gtk_menu_button_get_label(GTK_MENU_BUTTON(field->button)), name)) {
        gtk_menu_button_set_label(GTK_MENU_BUTTON(field->button), name);
        mg_widget_set_name(field->entry, name);
    }
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(field->actions, "kind")),
                              g_variant_new_int32(field->kind));
    field->is_showing = TRUE;
    if (!field->is_typing)
        mg_entry_set(field->entry, format_goal(study, goal, field->kind).text);
    field->is_showing = FALSE;
}

static gboolean select_all(GtkWidget *entry, GdkFrameClock *clock, gpointer field)
{
    if (!((Field *)field)->is_typing)
        gtk_editable_select_region(GTK_EDITABLE(entry), 0, -1);
    return G_SOURCE_REMOVE;
}

/* As in a cell, typing replaces the value. A click would undo a selection made at once. */
static void on_enter(Field *field)
{
    if (!field->is_typing && gtk_widget_get_state_flags(field->entry) & GTK_STATE_FLAG_PRELIGHT)
        gtk_widget_add_tick_callback(field->entry, select_all, field, NULL);
}

static void free_field(gpointer data)
{
    g_clear_handle_id(&((Field *)data)->pause, g_source_remove);
    g_free(data);
}

GtkWidget *mg_goal_field_new(MgWorkspace *workspace)
{
    static const GActionEntry entries[] = {{"kind", change_kind, "i", "0"}};
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_HORIZONTAL, 0, "linked goal-field");
    Field *field = mg_widget_own(root, g_new0(Field, 1), free_field);
    field->workspace = workspace;
    field->actions = mg_widget_add_actions(root, "goal", entries, G_N_ELEMENTS(entries), field);
    field->button =
        mg_box_add(root, mg_menu_button_new(NULL, _("Budget"), _("Choose the Kind of Goal"), NULL));
    gtk_widget_remove_css_class(field->button, "flat");
    mg_widget_set_name(field->button, _("Kind of goal"));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(field->button), fill_menu, field, NULL);
    field->entry = mg_box_add(root, mg_entry_new(_("Budget"), 10));
    gtk_editable_set_alignment(GTK_EDITABLE(field->entry), 1);
    gtk_widget_set_tooltip_text(field->entry, _("A number, or a change of budget such as −10%"));
    g_signal_connect_swapped(field->entry, "changed", G_CALLBACK(on_changed), field);
    mg_entry_on_done(field->entry, G_CALLBACK(finish_typing), field);

    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "enter", G_CALLBACK(on_enter), field);
    gtk_widget_add_controller(field->entry, focus);

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), field);
    gtk_widget_add_controller(field->entry, keys);
    mg_workspace_watch(workspace, root, refresh, field);
    return root;
}

void mg_goal_field_focus(GtkWidget *root)
{
    gtk_widget_grab_focus(((Field *)mg_widget_get_owned(root))->entry);
}
