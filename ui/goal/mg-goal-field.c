#include "goal/mg-goal-field.h"

#include "base/mg-decimal.h"
#include "common/mg-dialogs.h"
#include "common/mg-widgets.h"
#include "document/mg-goal-text.h"
#include "document/mg-goals.h"
#include "inputs/mg-cells.h"
#include "inputs/mg-each.h"
#include "io/read/mg-number-reader.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    TYPING_PAUSE_MS = 300,
    USUAL_CHARACTERS = 9,
    MOST_CHARACTERS = 22,
    LONGEST_LABEL = 28,
};

typedef enum {
    BUDGET,
    TARGET,
    TARGET_IN_MEASURE,
    EACH,
    RATIO,
} Kind;

struct _MgGoalField {
    MgPane parent_instance;
    GtkWidget *button, *entry;
    GActionMap *actions;
    Kind kind;
    gboolean is_typing, is_showing;
    gboolean is_amending; /* what is typed began as the grouped digits that were shown */
    guint pause;
    MgGoal waiting; /* for the fleet size */
};

G_DEFINE_FINAL_TYPE(MgGoalField, mg_goal_field, MG_TYPE_PANE)

static const MgMeasure *find_measure(MgGoalField *self)
{
    const MgProject *project = mg_pane_get_project(self);
    const MgModel *model = mg_model_find(project->settings.model);
    return model && !project->settings.maximize ? model->measure : NULL;
}

static void on_fleet_size(const char *text, gpointer data)
{
    MgGoalField *self = data;
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    project->fleet_size = mg_cell_from_typing(text).number;
    if (!(project->fleet_size > 0)) {
        mg_workspace_toast(mg_pane_get_workspace(self),
                           _("The fleet size must be a number above 0"));
        return;
    }
    project->goal = self->waiting;
    project->view.in_measure = TRUE;
    mg_document_commit(mg_pane_get_document(self), project, _("Change Goal"));
    gtk_widget_grab_focus(self->entry);
}

static gboolean lacks_fleet_size(MgGoalField *self)
{
    const MgMeasure *measure = find_measure(self);
    return measure && measure->needs_scale && !measure->scale_key &&
           isnan(mg_pane_get_project(self)->fleet_size);
}

static void ask_fleet_size(MgGoalField *self, double share)
{
    self->waiting = (MgGoal){MG_GOAL_TARGET, share, TRUE};
    mg_dialog_ask_text(self->entry, _("Fleet Size"),
                       _("Availability depends on how many machines, vehicles or aircraft these "
                         "parts keep running."),
                       _("_Set"), NULL, on_fleet_size, self);
}

static const char *read_share(double number, gboolean is_percent, MgGoal *goal)
{
    *goal = (MgGoal){MG_GOAL_TARGET, !is_percent && number > 1 ? number / 100 : number, TRUE};
    return goal->value > 0 && goal->value <= 1 ? NULL : _("A share lies above 0% and up to 100%");
}

/* A digit added to "190,000" leaves the groups out of step. */
static double read_number(const MgGoalField *self, const char *text)
{
    g_autoptr(GString) digits = g_string_new(text);
    MgNumberText million = mg_format(1e6);
    g_autofree char *separator = g_strndup(million.text + 1, strcspn(million.text + 1, "0"));
    if (self->is_amending && *separator && *text != '=')
        g_string_replace(digits, separator, "", 0);
    return mg_cell_from_typing(digits->str).number;
}

/* "+20k" or "-20k". Returns NULL, or (transfer none) what is wrong with it. */
static const char *read_change(MgGoalField *self, double change, MgGoal *goal)
{
    const MgStudy *study = mg_pane_get_study(self);
    *goal = mg_pane_get_project(self)->goal;
    if (study && (!goal->kind || goal->in_measure))
        *goal = study->aim;
    if (!goal->kind || goal->in_measure || (self->kind != BUDGET && self->kind != TARGET))
        return _("Type the value without a sign");
    /* A goal below 0 is shown with its sign, and is typed over in the same way. */
    double old = goal->value < 0 && change < 0 ? 0 : goal->value;
    gboolean was_positive = goal->value > 0;
    goal->value = mg_decimal_tidy(old + change, MAX(fabs(old), fabs(change)));
    return goal->value < 0 && was_positive
               ? _("That cuts more than there is. For a value below 0, start with =")
               : NULL;
}

/* Returns NULL, or (transfer none) what is wrong with the text. */
static const char *read_goal(MgGoalField *self, const char *text, MgGoal *goal)
{
    const MgStudy *study = mg_pane_get_study(self);
    const MgMeasure *measure = find_measure(self);
    double number = read_number(self, text);
    if (self->kind == BUDGET || self->kind == TARGET)
        number = mg_goal_fit_unit(number, text, study,
                                  self->kind == BUDGET ? MG_GOAL_BUDGET : MG_GOAL_TARGET);
    gboolean is_percent = strchr(text, '%') != NULL;
    gboolean is_signed = number < 0 || memchr(text, '+', strcspn(text, G_CSET_DIGITS));
    if (isnan(number))
        return _("Type a number, or a change such as −10%");
    if (is_percent && is_signed && study) {
        *goal = mg_goal_scale_budget(study, 1 + number);
        return NULL;
    }
    if (is_signed && !is_percent && !strchr(text, '=') && (self->kind != RATIO || number > 0))
        return read_change(self, number, goal);
    if (measure && measure->is_share && (is_percent || self->kind == TARGET_IN_MEASURE))
        return read_share(number, is_percent, goal);
    if (is_percent && self->kind == BUDGET)
        return _("Type an amount, or a change with its sign, such as −10%");
    if (self->kind == RATIO) {
        *goal = (MgGoal){MG_GOAL_RATIO, study ? mg_terms_turn_ratio(study, number) : number};
        return number < 0           ? _("A ratio cannot be negative")
               : isinf(goal->value) ? _("Type an amount above 0")
                                    : NULL;
    }
    *goal = (MgGoal){self->kind == BUDGET ? MG_GOAL_BUDGET : MG_GOAL_TARGET, number,
                     self->kind == TARGET_IN_MEASURE};
    return NULL;
}

static void refresh(MgPane *pane);

static const char *take_goal(MgGoalField *self, const char *text)
{
    MgGoal goal = {0};
    const char *complaint = self->kind == EACH
                                ? mg_each_read(mg_pane_get_project(self), text, &goal.value)
                                : read_goal(self, text, &goal);
    if (complaint)
        return complaint;
    if (self->kind == EACH)
        mg_each_set(MG_PANE(self), goal.value, TRUE);
    else if (goal.in_measure && lacks_fleet_size(self))
        ask_fleet_size(self, goal.value);
    else
        mg_document_set_goal(mg_pane_get_document(self), goal, TRUE);
    return NULL;
}

static void finish_typing(MgGoalField *self)
{
    if (!self->is_typing)
        return;
    g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry)));
    g_clear_handle_id(&self->pause, g_source_remove);
    self->is_typing = FALSE;
    const char *complaint = take_goal(self, text);
    if (complaint)
        mg_workspace_toast(mg_pane_get_workspace(self), "%s", complaint);
    mg_document_end_gesture(mg_pane_get_document(self));
    refresh(MG_PANE(self));
    if (gtk_widget_get_state_flags(self->entry) & GTK_STATE_FLAG_FOCUS_WITHIN)
        gtk_editable_select_region(GTK_EDITABLE(self->entry), 0, -1);
}

/* A percentage changes what the digits before it mean, so text that may become one waits. */
static gboolean on_pause(gpointer data)
{
    MgGoalField *self = data;
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->entry));
    MgGoal goal = {0};
    self->pause = 0;
    if (self->kind != EACH && g_ascii_isdigit(*text) && !strchr(text, '%') &&
        !read_goal(self, text, &goal) && !(goal.in_measure && lacks_fleet_size(self)))
        mg_document_set_goal(mg_pane_get_document(self), goal, TRUE);
    return G_SOURCE_REMOVE;
}

static void fit_width(MgGoalField *self)
{
    GtkEditable *entry = GTK_EDITABLE(self->entry);
    int width = (int)CLAMP(g_utf8_strlen(gtk_editable_get_text(entry), -1) + 1, USUAL_CHARACTERS,
                           MOST_CHARACTERS);
    gtk_editable_set_width_chars(entry, width);
    gtk_editable_set_max_width_chars(entry, width);
}

static void on_changed(MgGoalField *self)
{
    fit_width(self);
    if (self->is_showing)
        return;
    if (!self->is_typing) {
        mg_document_end_gesture(mg_pane_get_document(self));
        self->is_amending = g_utf8_strlen(gtk_editable_get_text(GTK_EDITABLE(self->entry)), -1) > 1;
    }
    self->is_typing = TRUE;
    g_clear_handle_id(&self->pause, g_source_remove);
    self->pause = g_timeout_add(TYPING_PAUSE_MS, on_pause, self);
}

static gboolean on_key(MgGoalField *self, guint key)
{
    const MgStudy *study = mg_workspace_get_fresh_study(mg_pane_get_workspace(self));
    if (key != GDK_KEY_Escape && (!study || (key != GDK_KEY_Up && key != GDK_KEY_Down)))
        return FALSE;
    self->is_typing = FALSE;
    g_clear_handle_id(&self->pause, g_source_remove);
    if (key != GDK_KEY_Escape)
        mg_document_set_goal(mg_pane_get_document(self),
                             mg_goal_after_steps(study, key == GDK_KEY_Up ? 1 : -1), FALSE);
    refresh(MG_PANE(self));
    return TRUE;
}

/* A target for the whole that is in the same measure, or else a usual one. */
static double suggest_each(const MgGoalField *self, const MgStudy *study)
{
    const MgItemMeasure *measure = mg_each_find_measure(study->project);
    if (!isnan(study->project->settings.each))
        return study->project->settings.each;
    if (self->kind == TARGET_IN_MEASURE && !measure->weight) {
        double target = mg_study_to_measure(study, study->aim.value);
        if (target > 0 && !(measure->is_share && target >= 1))
            return mg_decimal_tidy(target, target);
    }
    return measure->weight ? 0.95 : measure->is_share ? 0.8 : 1;
}

static void change_kind(GSimpleAction *action, GVariant *chosen, gpointer data)
{
    MgGoalField *self = data;
    Kind kind = (Kind)g_variant_get_int32(chosen);
    const MgStudy *study = mg_pane_get_study(self);
    if (!study || kind == self->kind)
        return;
    if (kind == EACH) {
        if (mg_each_find_measure(study->project))
            mg_each_set(MG_PANE(self), suggest_each(self, study), TRUE);
        gtk_widget_grab_focus(self->entry);
        return;
    }
    if (kind == TARGET_IN_MEASURE && lacks_fleet_size(self)) {
        ask_fleet_size(self, 0.95);
        return;
    }
    MgGoalKind goal_kind = kind == BUDGET  ? MG_GOAL_BUDGET
                           : kind == RATIO ? MG_GOAL_RATIO
                                           : MG_GOAL_TARGET;
    mg_document_set_goal(mg_pane_get_document(self),
                         mg_goal_convert(study, goal_kind, kind == TARGET_IN_MEASURE), FALSE);
    gtk_widget_grab_focus(self->entry);
}

static void add_kind(GMenu *menu, Kind kind, const char *format, const char *name)
{
    g_autoptr(GString) label = g_string_new(format);
    g_string_replace(label, "%s", name, 1);
    mg_menu_add_text(menu, label->str, "goal.kind", g_variant_new_int32(kind));
}

static void fill_menu(GtkMenuButton *button, gpointer data)
{
    MgGoalField *self = data;
    const MgMeasure *measure = find_measure(self);
    g_autofree char *f_name = mg_words_f_name(mg_pane_get_project(self), FALSE);
    g_autoptr(GMenu) menu = g_menu_new();
    add_kind(menu, BUDGET, _("Budget: the best result within it"), "");
    if (measure)
        add_kind(menu, TARGET_IN_MEASURE, _("Target for %s"), _(measure->name));
    add_kind(menu, TARGET, _("Target for %s"), f_name);
    const MgItemMeasure *each = mg_each_find_measure(mg_pane_get_project(self));
    if (each)
        add_kind(menu, EACH, _("Target for each item: %s"), _(each->name));
    const MgStudy *study = mg_pane_get_study(self);
    g_autofree char *ratio = study ? mg_terms_ratio_name(study) : NULL;
    if (study)
        add_kind(menu, RATIO,
                 mg_terms_ratio_is_price(study) ? _("Ratio: %s at most") : _("Ratio: %s at least"),
                 ratio);
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static MgNumberText format_goal(const MgStudy *study, MgGoal goal, Kind kind)
{
    if (kind == RATIO) {
        double shown = study ? mg_terms_turn_ratio(study, goal.value) : goal.value;
        return isinf(shown) ? (MgNumberText){"∞"} : mg_format_digits(shown, 7);
    }
    if (kind != TARGET_IN_MEASURE)
        return goal.kind ? mg_format_digits(goal.value, kind == BUDGET ? 13 : 10)
                         : (MgNumberText){""};
    double value = mg_study_to_measure(study, goal.value);
    return study->measure->is_share ? mg_cells_format_share(value) : mg_format_plain(value, 8);
}

static void refresh(MgPane *pane)
{
    MgGoalField *self = MG_GOAL_FIELD(pane);
    MgDocument *document = mg_pane_get_document(self);
    const MgStudy *study = mg_document_get_study(document);
    const MgProject *project = mg_document_get_project(document);
    MgGoal goal = project->goal;
    /* The study knows the default budget, and a target's value in the other terms. */
    if (study && (mg_document_is_current(document) || !goal.kind || goal.in_measure))
        goal = study->aim;
    else if (goal.in_measure)
        goal = (MgGoal){MG_GOAL_NONE};
    self->kind = !project->goal.kind && !isnan(project->settings.each) ? EACH
                 : goal.kind == MG_GOAL_RATIO                          ? RATIO
                 : goal.kind != MG_GOAL_TARGET                         ? BUDGET
                 : study && mg_study_shows_measure(study)              ? TARGET_IN_MEASURE
                                                                       : TARGET;
    const char *name = self->kind == BUDGET  ? _("Budget")
                       : self->kind == RATIO ? _("Ratio")
                       : self->kind == EACH  ? _("Each item")
                                             : _("Target");
    g_autofree char *ratio = study && self->kind == RATIO ? mg_terms_ratio_name(study) : NULL;
    g_autofree char *label = mg_text_clip(ratio ? ratio : name, LONGEST_LABEL);
    if (!g_str_equal(gtk_menu_button_get_label(GTK_MENU_BUTTON(self->button)), label)) {
        gtk_menu_button_set_label(GTK_MENU_BUTTON(self->button), label);
        mg_widget_set_name(self->entry, name);
    }
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(self->actions, "kind")),
                              g_variant_new_int32(self->kind));
    self->is_showing = TRUE;
    if (!self->is_typing)
        mg_entry_set(self->entry, self->kind == EACH
                                      ? mg_each_format(project, project->settings.each).text
                                      : format_goal(study, goal, self->kind).text);
    self->is_showing = FALSE;
}

static gboolean select_all(GtkWidget *entry, GdkFrameClock *clock, gpointer self)
{
    if (!((MgGoalField *)self)->is_typing)
        gtk_editable_select_region(GTK_EDITABLE(entry), 0, -1);
    return G_SOURCE_REMOVE;
}

/* As in a cell, typing replaces the value. A click would undo a selection made at once. */
static void on_enter(MgGoalField *self)
{
    if (!self->is_typing && gtk_widget_get_state_flags(self->entry) & GTK_STATE_FLAG_PRELIGHT)
        gtk_widget_add_tick_callback(self->entry, select_all, self, NULL);
}

static void mg_goal_field_finalize(GObject *object)
{
    MgGoalField *self = MG_GOAL_FIELD(object);
    g_clear_handle_id(&self->pause, g_source_remove);
    G_OBJECT_CLASS(mg_goal_field_parent_class)->finalize(object);
}

static void mg_goal_field_class_init(MgGoalFieldClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_goal_field_finalize;
    MG_PANE_CLASS(class)->refresh = refresh;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/goal/mg-goal-field.ui");
    gtk_widget_class_bind_template_child(widget_class, MgGoalField, button);
    gtk_widget_class_bind_template_child(widget_class, MgGoalField, entry);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_enter);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, finish_typing);
}

static void mg_goal_field_init(MgGoalField *self)
{
    static const GActionEntry entries[] = {{"kind", change_kind, "i", "0"}};
    mg_widget_init_template(self);
    self->actions =
        mg_widget_add_actions(GTK_WIDGET(self), "goal", entries, G_N_ELEMENTS(entries), self);
    mg_widget_set_name(self->button, _("Kind of goal"));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->button), fill_menu, self, NULL);
}

void mg_goal_field_focus(MgGoalField *self)
{
    gtk_widget_grab_focus(self->entry);
}
