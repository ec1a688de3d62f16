#include "rules/mg-rule-list.h"

#include "base/mg-format.h"
#include "common/mg-widgets.h"
#include "document/mg-edit-rules.h"
#include "document/mg-goals.h"
#include "rules/mg-rule-row.h"
#include "rules/mg-rule-subjects.h"

#include <glib/gi18n-lib.h>

struct _MgRuleList {
    MgPane parent_instance;
    GtkWidget *title, *scroller, *rows, *more, *empty;
    GArray *lines;      /* of MgRuleLine; the rows borrow them */
    GArray *draft;      /* of one MgRule, or of none */
    MgProject *project; /* that the lines are of */
    MgProblem *problem; /* the last that was checked */
    guint n_wanted;     /* a column may hold thousands of links */
    GtkWidget *draft_row;
    gboolean is_presenting;
};

G_DEFINE_FINAL_TYPE(MgRuleList, mg_rule_list, MG_TYPE_PANE)

enum {
    PROP_PRESENTING = 1,
    LINKS_AT_A_TIME = 40,
};

static void on_drafted(MgRuleList *self, const MgRule *rule);

/* The draft stands where its rule will, so the focus stays in it. Returns the number of lines that
 * are not links of a column. */
static guint insert_draft(MgRuleList *self)
{
    guint n_own = 0;
    while (n_own < self->lines->len && !g_array_index(self->lines, MgRuleLine, n_own).is_in_column)
        n_own++;
    if (self->draft->len == 0)
        return n_own;
    MgRuleLine line = {g_array_index(self->draft, MgRule, 0), -1, -1};
    line.rule.key = g_strdup(line.rule.key);
    line.rule.group = g_strdup(line.rule.group);
    g_array_insert_val(self->lines, n_own, line);
    return n_own + 1;
}

static void show_lines(MgRuleList *self)
{
    g_autoptr(GArray) old = self->lines;
    self->lines = mg_rule_lines_new(self->project, self->problem);
    guint n_own = insert_draft(self);
    guint n_shown = MIN(self->lines->len, n_own + self->n_wanted);
    GtkWidget *row = gtk_widget_get_first_child(self->rows);
    self->draft_row = NULL;
    for (guint i = 0; i < n_shown || row; i++) {
        if (!row) {
            row = mg_box_add(self->rows,
                             mg_rule_row_new(mg_pane_get_workspace(self), self->is_presenting));
            g_signal_connect_swapped(row, "drafted", G_CALLBACK(on_drafted), self);
        }
        mg_rule_row_set_line(MG_RULE_ROW(row),
                             i < n_shown ? &g_array_index(self->lines, MgRuleLine, i) : NULL,
                             self->problem);
        if (self->draft->len > 0 && i + 1 == n_own)
            self->draft_row = row;
        row = gtk_widget_get_next_sibling(row);
    }
    g_autofree char *more = g_strdup_printf(_("Show More of the Other %s Links"),
                                            mg_format(self->lines->len - n_shown).text);
    gtk_button_set_label(GTK_BUTTON(self->more), more);
    gtk_widget_set_visible(self->more, n_shown < self->lines->len);
    gtk_widget_set_visible(self->empty, self->lines->len == 0);
    gtk_widget_set_visible(self->scroller, self->lines->len > 0);
}

static gboolean is_among(const GArray *numbers, gssize number)
{
    for (guint i = 0; i < numbers->len; i++)
        if ((gssize)g_array_index(numbers, gsize, i) == number)
            return TRUE;
    return FALSE;
}

static MgRuleStatus describe_draft(const MgRule *rule)
{
    return (MgRuleStatus){
        g_strdup(mg_rule_is_link(rule) ? _("Choose both items") : _("Type the limit")),
        g_strdup(_("Escape gives it up"))};
}

static MgRuleStatus describe_clash(const GArray *clash, gboolean is_with_goal)
{
    return (MgRuleStatus){g_strdup(is_with_goal     ? _("In the way of the goal")
                                   : clash->len > 1 ? _("Clashes with the other marked rules")
                                                    : _("No allocation obeys it")),
                          g_strdup(clash->len > 1 ? _("Change one, or switch it off")
                                                  : _("Change it, or switch it off"))};
}

static void show_statuses(MgRuleList *self)
{
    const MgStudy *study = mg_workspace_get_fresh_study(mg_pane_get_workspace(self));
    const GError *error = mg_document_get_error(mg_pane_get_document(self));
    g_autoptr(GArray) clash =
        mg_error_list_clashing_rules(error || !study ? error : study->refusal);
    GtkWidget *row = gtk_widget_get_first_child(self->rows);
    for (guint i = 0; row && i < self->lines->len; i++, row = gtk_widget_get_next_sibling(row)) {
        const MgRuleLine *line = &g_array_index(self->lines, MgRuleLine, i);
        gboolean clashes = is_among(clash, line->number);
        g_auto(MgRuleStatus) status = {0};
        if (row == self->draft_row)
            status = describe_draft(&line->rule);
        else if (clashes)
            status = describe_clash(clash, !error);
        else if (error || line->number < 0)
            status.use = g_strdup(line->rule.is_off ? _("Off") : "");
        else if (study)
            status = mg_rule_status_get(study, (gsize)line->number);
        mg_rule_row_set_status(MG_RULE_ROW(row), status.use ? &status : NULL, clashes);
    }
}

static void mg_rule_list_refresh(MgPane *pane)
{
    MgRuleList *self = MG_RULE_LIST(pane);
    const MgProject *project = mg_pane_get_project(self);
    const MgProblem *problem = mg_document_get_problem(mg_pane_get_document(self));
    gboolean is_same = self->project && (!problem || problem == self->problem) &&
                       project->active_scenario == self->project->active_scenario &&
                       g_strcmp0(project->g_unit, self->project->g_unit) == 0 &&
                       mg_project_same_base(project, self->project) &&
                       mg_project_same_scenarios(project, self->project);
    mg_replace(&self->project, project);
    if (problem)
        mg_replace(&self->problem, problem);
    if (!is_same)
        show_lines(self);
    show_statuses(self);
}

static void renew(MgRuleList *self)
{
    g_clear_pointer(&self->project, mg_unref);
    mg_rule_list_refresh(MG_PANE(self));
}

static void on_drafted(MgRuleList *self, const MgRule *rule)
{
    MgDocument *document = mg_pane_get_document(self);
    if (self->draft->len == 0)
        return;
    if (rule && !mg_rule_is_complete(rule)) {
        mg_rules_set(self->draft, 0, rule);
    } else if (rule) {
        g_autoptr(MgProject) project = mg_document_begin(document);
        mg_document_hold_goal(document, project);
        mg_edit_add_rule(project, rule);
        g_array_set_size(self->draft, 0);
        mg_document_commit(document, project, _("Add Rule"));
    } else {
        g_array_set_size(self->draft, 0);
    }
    renew(self);
}

/* A row has no place to be scrolled to until it has been laid out. */
static gboolean reveal_draft(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
    MgRuleList *self = MG_RULE_LIST(widget);
    graphene_rect_t place;
    if (!self->draft_row || !gtk_widget_compute_bounds(self->draft_row, self->rows, &place))
        return G_SOURCE_REMOVE;
    if (gtk_widget_get_height(self->draft_row) == 0)
        return G_SOURCE_CONTINUE;
    gtk_adjustment_clamp_page(
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->scroller)), place.origin.y,
        place.origin.y + place.size.height);
    if (!(gtk_widget_get_state_flags(self->draft_row) & GTK_STATE_FLAG_FOCUS_WITHIN))
        gtk_widget_grab_focus(self->draft_row);
    return G_SOURCE_REMOVE;
}

void mg_rule_list_begin_rule(MgRuleList *self, const char *subject)
{
    MgRule rule = mg_rule_begin(mg_pane_get_workspace(self), subject);
    mg_rules_add(g_array_set_size(self->draft, 0), &rule);
    renew(self);
    gtk_widget_grab_focus(self->draft_row);
    gtk_widget_add_tick_callback(GTK_WIDGET(self), reveal_draft, NULL, NULL);
}

static void show_more(MgRuleList *self)
{
    self->n_wanted *= 2;
    renew(self);
}

static void forget_project(MgRuleList *self)
{
    g_array_set_size(self->draft, 0);
    g_clear_pointer(&self->problem, mg_unref);
    g_clear_pointer(&self->project, mg_unref);
    self->n_wanted = LINKS_AT_A_TIME;
}

static void mg_rule_list_bind(MgPane *pane, MgWorkspace *workspace)
{
    g_signal_connect_object(workspace, "cancel-edits", G_CALLBACK(forget_project), pane,
                            G_CONNECT_SWAPPED);
}

static gboolean mg_rule_list_grab_focus(GtkWidget *widget)
{
    MgRuleList *self = MG_RULE_LIST(widget);
    return self->lines && self->lines->len > 0 &&
           gtk_widget_grab_focus(gtk_widget_get_first_child(self->rows));
}

static void mg_rule_list_set_property(GObject *object, guint id, const GValue *value,
                                      GParamSpec *spec)
{
    MgRuleList *self = MG_RULE_LIST(object);
    self->is_presenting = g_value_get_boolean(value);
    gtk_widget_set_visible(self->title, self->is_presenting);
}

static void mg_rule_list_finalize(GObject *object)
{
    MgRuleList *self = MG_RULE_LIST(object);
    forget_project(self);
    g_array_unref(self->draft);
    g_clear_pointer(&self->lines, g_array_unref);
    G_OBJECT_CLASS(mg_rule_list_parent_class)->finalize(object);
}

static void mg_rule_list_class_init(MgRuleListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_rule_list_finalize;
    G_OBJECT_CLASS(class)->set_property = mg_rule_list_set_property;
    MG_PANE_CLASS(class)->bind = mg_rule_list_bind;
    MG_PANE_CLASS(class)->refresh = mg_rule_list_refresh;
    widget_class->grab_focus = mg_rule_list_grab_focus;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_PRESENTING,
        g_param_spec_boolean("presenting", NULL, NULL, FALSE,
                             G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/rules/mg-rule-list.ui");
    gtk_widget_class_bind_template_child(widget_class, MgRuleList, title);
    gtk_widget_class_bind_template_child(widget_class, MgRuleList, scroller);
    gtk_widget_class_bind_template_child(widget_class, MgRuleList, rows);
    gtk_widget_class_bind_template_child(widget_class, MgRuleList, more);
    gtk_widget_class_bind_template_child(widget_class, MgRuleList, empty);
    gtk_widget_class_bind_template_callback(widget_class, show_more);
}

static void mg_rule_list_init(MgRuleList *self)
{
    self->draft = mg_rules_new();
    self->n_wanted = LINKS_AT_A_TIME;
    mg_widget_init_template(self);
}
