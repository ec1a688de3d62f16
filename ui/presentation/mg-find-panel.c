#include "presentation/mg-find-panel.h"

#include "common/mg-item-picker.h"
#include "common/mg-widgets.h"
#include "document/mg-goals.h"
#include "project/mg-force.h"
#include "study/rules/mg-rulebook.h"
#include "text/mg-reason.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

struct _MgFindPanel {
    MgPane parent_instance;
    MgItemPicker *picker;
    GtkWidget *name, *reason, *price, *consequence, *button;
    MgDocument *trial; /* solves what the button would lead to */
    MgItemId item;
    MgForce wanted; /* by the button */
    gboolean is_forced_in;
    MgGoal needed; /* the budget that the button sets, if the present one is too small */
    struct {
        MgItemId item;
        MgGoal from, to;
    } raise; /* the last such rise, which releasing the item takes back */
    guint pause;
    char *caption;
    gint64 shown_since; /* of `item` */
    GArray *asked;      /* of MgItemId */
    GPtrArray *answers; /* one for each of those, and then NULL */
};

G_DEFINE_FINAL_TYPE(MgFindPanel, mg_find_panel, MG_TYPE_PANE)

enum {
    TRIAL_DELAY_MS = 150, /* a trial waits for typing or dragging to pause */
    READING_TIME_S = 3    /* an item that is left sooner was only passed on the way to another */
};

static gssize find_row(MgFindPanel *self, const MgTable *items)
{
    return self->item ? mg_table_find_id(items, self->item, self->item - 1) : -1;
}

static gssize find_item(MgFindPanel *self, const MgProblem *problem)
{
    return self->item ? mg_problem_find_owner(problem, self->item, self->item - 1) : -1;
}

static gboolean takes_raise_back(MgFindPanel *self)
{
    return self->wanted == MG_FORCE_FREE && self->item == self->raise.item &&
           mg_goal_equal(mg_pane_get_project(self)->goal, self->raise.to);
}

/* Returns (transfer full) the project as the button would leave it, or NULL. */
static MgProject *begin_forcing(MgFindPanel *self)
{
    gssize row = find_row(self, mg_pane_get_project(self)->items);
    if (row < 0)
        return NULL;
    MgProject *project = mg_document_begin(mg_pane_get_document(self));
    mg_document_hold_goal(mg_pane_get_document(self), project);
    mg_project_force_item(project, (gsize)row, self->wanted);
    if (takes_raise_back(self))
        project->goal = self->raise.from;
    return project;
}

/* Returns (transfer full) what the panel says, with the plan that it is about. */
static char *write_answer(MgFindPanel *self, const MgStudy *study)
{
    const MgScenario *scenario =
        mg_project_get_scenario(study->project, study->project->active_scenario);
    const char *name = gtk_label_get_text(GTK_LABEL(self->name));
    const char *reason = gtk_label_get_text(GTK_LABEL(self->reason));
    const char *price = gtk_label_get_text(GTK_LABEL(self->price));
    const char *consequence = gtk_label_get_text(GTK_LABEL(self->consequence));
    g_autofree char *cost =
        mg_words_cost(study->project, mg_study_get_chosen(study)->plan->total.g);
    GString *text = g_string_new(NULL);
    if (scenario)
        g_string_printf(text, _("%s, when the plan stood at %s in the scenario “%s”: %s"), name,
                        cost, scenario->name, reason);
    else
        g_string_printf(text, _("%s, when the plan stood at %s on the base inputs: %s"), name, cost,
                        reason);
    if (*price)
        g_string_append_printf(text, " %s.", price);
    if (*consequence)
        g_string_append_printf(text, " %s", consequence);
    return g_string_free(text, FALSE);
}

/* Each item keeps its last answer, except that forcing it leaves the reason why that was needed. */
static void keep_answer(MgFindPanel *self)
{
    const MgStudy *study = mg_pane_get_study(self);
    if (!study || !study->efficient || find_item(self, study->problem) < 0 ||
        !mg_document_is_current(mg_pane_get_document(self)))
        return;
    guint at = 0;
    while (at < self->asked->len && g_array_index(self->asked, MgItemId, at) != self->item)
        at++;
    if (at == self->asked->len)
        g_array_append_val(self->asked, self->item);
    else if (self->wanted == MG_FORCE_FREE || !*gtk_label_get_text(GTK_LABEL(self->price)))
        return;
    else
        g_ptr_array_remove_index(self->answers, at);
    g_ptr_array_insert(self->answers, (int)at, write_answer(self, study));
}

static void force(MgFindPanel *self)
{
    g_autoptr(MgProject) project =
        gtk_widget_get_sensitive(self->button) ? begin_forcing(self) : NULL;
    if (!project)
        return;
    keep_answer(self);
    if (self->needed.kind) {
        self->raise.item = self->item;
        self->raise.from = project->goal;
        self->raise.to = project->goal = self->needed;
    }
    mg_document_commit(mg_pane_get_document(self), project,
                       self->wanted == MG_FORCE_FREE ? _("Release Item") : _("Force Item"));
}

static char *describe_price(MgFindPanel *self, const MgStudy *study, const MgPlan *free,
                            const MgPlan *forced)
{
    gboolean is_in_cost = study->aim.kind == MG_GOAL_TARGET || takes_raise_back(self);
    g_autofree char *name = (is_in_cost ? mg_words_g_name : mg_words_f_name)(study->project, FALSE);
    double change = is_in_cost ? forced->total.g - free->total.g : forced->total.f - free->total.f;
    MgNumberText amount = mg_format_signed(change, is_in_cost ? mg_format_cost(fabs(change))
                                                              : mg_format(fabs(change)));
    return g_strdup_printf(self->is_forced_in ? _("The price of forcing it in: %s %s")
                                              : _("The price of forcing it out: %s %s"),
                           name, amount.text);
}

static void show_consequence(MgFindPanel *self, const char *text)
{
    mg_label_set(self->consequence, text);
    gtk_widget_set_visible(self->consequence, g_strcmp0(text, self->caption) != 0);
}

/* If the budget is too small to force the item in, says what would do and offers it. Under rules
 * the item may bring others with it, so the sum is not known. */
static gboolean show_budget_needed(MgFindPanel *self, const MgStudy *study, const MgStudy *tried)
{
    if (self->wanted != MG_FORCE_IN || !study || !study->efficient || !tried || !tried->curve ||
        !g_error_matches(tried->refusal, MG_ERROR, MG_ERROR_INFEASIBLE) ||
        tried->aim.kind != MG_GOAL_BUDGET || mg_problem_has_rules(tried->problem))
        return FALSE;
    gssize item = find_item(self, study->problem);
    if (item < 0 || item != find_item(self, tried->problem))
        return FALSE;
    const MgPlan *now = mg_study_get_chosen(study)->plan;
    g_autoptr(MgPlan) cheapest = mg_result_new_plan(tried, 0);
    g_autofree char *least = mg_words_cost(study->project, cheapest->total.g);
    double budget = now->total.g + cheapest->points[item].g - now->points[item].g;
    g_autofree char *whole = mg_words_cost(study->project, budget);
    g_autofree char *price =
        g_strdup_printf(_("Adding it to this plan takes a budget of %s"), whole);
    g_autofree char *remark = g_strdup_printf(_("The cheapest plan with it takes %s."), least);
    mg_label_set(self->price, price);
    show_consequence(self, remark);
    self->needed = (MgGoal){MG_GOAL_BUDGET, budget};
    gtk_button_set_label(GTK_BUTTON(self->button), _("Raise the Budget and Force In"));
    return TRUE;
}

static void show_price(MgFindPanel *self)
{
    if (self->pause || !self->item || !gtk_widget_get_sensitive(self->button) ||
        mg_document_is_busy(self->trial))
        return;
    const MgStudy *study = mg_pane_get_study(self);
    const MgStudy *tried = mg_document_get_study(self->trial);
    const GError *error = tried ? tried->refusal : mg_document_get_error(self->trial);
    if (show_budget_needed(self, study, tried))
        return;
    if (error || !tried || !study || !study->efficient) {
        mg_label_set(self->price, error ? _("That would leave no plan") : NULL);
        show_consequence(self, error ? error->message : NULL);
        return;
    }
    const MgPlan *now = mg_study_get_chosen(study)->plan;
    const MgPlan *then = mg_study_get_chosen(tried)->plan;
    const MgPlan *free = self->wanted == MG_FORCE_FREE ? then : now;
    const MgPlan *forced = self->wanted == MG_FORCE_FREE ? now : then;
    g_autofree char *price = describe_price(self, study, free, forced);
    g_autofree char *move = mg_words_move(study, free, forced);
    mg_label_set(self->price, price);
    show_consequence(self, move);
}

static void start_trial(gpointer data)
{
    MgFindPanel *self = data;
    g_autoptr(MgProject) project = begin_forcing(self);
    self->pause = 0;
    if (!project)
        return;
    project->view = (MgView){.in_measure = project->view.in_measure};
    if (mg_project_equal(project, mg_document_get_project(self->trial)) &&
        !mg_document_is_stopped(self->trial))
        show_price(self);
    else
        mg_document_load(self->trial, project, NULL, (MgFileStamp){0}, FALSE);
}

static void offer_forcing(MgFindPanel *self, gint64 x)
{
    const MgProblem *problem = mg_document_get_problem(mg_pane_get_document(self));
    gssize item = problem ? find_item(self, problem) : -1;
    gtk_widget_set_sensitive(self->button, item >= 0);
    if (item < 0)
        return;
    MgForce force = mg_table_get_force(problem->items, (gsize)item);
    self->wanted = force != MG_FORCE_FREE ? MG_FORCE_FREE : x > 0 ? MG_FORCE_OUT : MG_FORCE_IN;
    self->is_forced_in = force == MG_FORCE_IN || self->wanted == MG_FORCE_IN;
    gtk_button_set_label(GTK_BUTTON(self->button), self->wanted == MG_FORCE_FREE ? _("Release")
                                                   : self->is_forced_in          ? _("Force In")
                                                                                 : _("Force Out"));
    self->pause = g_timeout_add_once(TRIAL_DELAY_MS, start_trial, self);
}

/* Returns (transfer full) the reason. `x` gets the item's level, and is left alone if it has none.
 */
static char *explain(MgFindPanel *self, const MgStudy *study, gint64 *x)
{
    gssize item = find_item(self, study->problem);
    if (item < 0 || !study->efficient)
        return study->refusal ? mg_words_refusal(study) : NULL;
    *x = mg_study_get_chosen(study)->plan->x[item];
    return mg_reason_explain(study, (gsize)item);
}

static void mg_find_panel_refresh(MgPane *pane)
{
    MgFindPanel *self = MG_FIND_PANEL(pane);
    const MgProject *project = mg_pane_get_project(self);
    const MgStudy *study = mg_pane_get_study(self);
    const GError *error = mg_document_get_error(mg_pane_get_document(self));
    gssize row = find_row(self, project->items);
    gint64 x = 0;
    g_autofree char *reason = row < 0 || !study ? NULL
                              : error           ? g_strdup(error->message)
                                                : explain(self, study, &x);
    g_autofree char *name = row < 0 ? g_strdup(_("No item matches"))
                                    : mg_terms_describe_item(project->items, (gsize)row);
    mg_label_set(self->name, name);
    mg_label_set(self->reason, reason);
    self->needed = (MgGoal){0};
    mg_label_set(self->price, NULL);
    mg_label_set(self->consequence, NULL);
    gtk_widget_set_visible(self->button, row >= 0);
    g_clear_handle_id(&self->pause, g_source_remove);
    if (row >= 0)
        offer_forcing(self, x);
}

static void on_selected(MgFindPanel *self)
{
    gint64 now = g_get_monotonic_time();
    if (self->shown_since && now - self->shown_since > (gint64)READING_TIME_S * G_USEC_PER_SEC)
        keep_answer(self);
    self->shown_since = mg_item_picker_is_sought(self->picker) ? now : 0;
    self->item = mg_item_picker_get_item(self->picker);
    mg_workspace_select(mg_pane_get_workspace(self), self->item);
    mg_find_panel_refresh(MG_PANE(self));
}

static void mg_find_panel_unmap(GtkWidget *widget)
{
    MgFindPanel *self = MG_FIND_PANEL(widget);
    if (mg_item_picker_is_sought(self->picker))
        keep_answer(self);
    self->shown_since = 0;
    GTK_WIDGET_CLASS(mg_find_panel_parent_class)->unmap(widget);
    g_clear_handle_id(&self->pause, g_source_remove);
    mg_document_stop(self->trial);
}

static gboolean mg_find_panel_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(MG_FIND_PANEL(widget)->picker));
}

static void mg_find_panel_finalize(GObject *object)
{
    g_object_unref(MG_FIND_PANEL(object)->trial);
    g_free(MG_FIND_PANEL(object)->caption);
    g_array_unref(MG_FIND_PANEL(object)->asked);
    g_ptr_array_unref(MG_FIND_PANEL(object)->answers);
    G_OBJECT_CLASS(mg_find_panel_parent_class)->finalize(object);
}

static void mg_find_panel_class_init(MgFindPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_find_panel_finalize;
    MG_PANE_CLASS(class)->refresh = mg_find_panel_refresh;
    widget_class->unmap = mg_find_panel_unmap;
    widget_class->grab_focus = mg_find_panel_grab_focus;
    g_type_ensure(MG_TYPE_ITEM_PICKER);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/presentation/mg-find-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, MgFindPanel, picker);
    gtk_widget_class_bind_template_child(widget_class, MgFindPanel, name);
    gtk_widget_class_bind_template_child(widget_class, MgFindPanel, reason);
    gtk_widget_class_bind_template_child(widget_class, MgFindPanel, price);
    gtk_widget_class_bind_template_child(widget_class, MgFindPanel, consequence);
    gtk_widget_class_bind_template_child(widget_class, MgFindPanel, button);
    gtk_widget_class_bind_template_callback(widget_class, force);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
}

static void mg_find_panel_init(MgFindPanel *self)
{
    mg_widget_init_template(self);
    self->trial = mg_document_new();
    self->asked = g_array_new(FALSE, FALSE, sizeof(MgItemId));
    self->answers = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_signal_connect_object(self->trial, "solved", G_CALLBACK(show_price), self, G_CONNECT_SWAPPED);
}

void mg_find_panel_set_caption(MgFindPanel *self, const char *caption)
{
    mg_set_text(&self->caption, caption);
}

char **mg_find_panel_get_answers(MgFindPanel *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) && mg_item_picker_is_sought(self->picker))
        keep_answer(self);
    return self->answers->len > 0 ? (char **)self->answers->pdata : NULL;
}

void mg_find_panel_forget_answers(MgFindPanel *self)
{
    g_array_set_size(self->asked, 0);
    g_ptr_array_set_size(self->answers, 0);
}
