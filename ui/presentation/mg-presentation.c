#include "chart/mg-chart.h"
#include "common/mg-widgets.h"
#include "goal/mg-figures.h"
#include "goal/mg-warnings.h"
#include "presentation/mg-presentation-private.h"
#include "presentation/mg-sure-panel.h"
#include "presentation/mg-what-if-panel.h"
#include "rules/mg-rule-list.h"
#include "study/rules/mg-rulebook.h"
#include "text/mg-headcount.h"
#include "text/mg-rule-words.h"
#include "text/mg-summary.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE(MgPresentation, mg_presentation, MG_TYPE_PANE)

/* What If's field takes only numbers, so a letter there asks the next question. */
static gboolean is_for_field(GtkWidget *field, guint key)
{
    gboolean is_idle = gtk_widget_get_ancestor(field, MG_TYPE_WHAT_IF_PANEL) &&
                       !*gtk_editable_get_text(GTK_EDITABLE(field));
    return key != GDK_KEY_Escape && !(is_idle && g_unichar_isalpha(gdk_keyval_to_unicode(key)));
}

static gboolean on_key(MgPresentation *self, guint key, guint code, GdkModifierType held)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    if (held & (GDK_CONTROL_MASK | GDK_ALT_MASK) ||
        (focus && gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER)))
        return FALSE;
    if (GTK_IS_EDITABLE(focus) ? is_for_field(focus, key)
                               : key == GDK_KEY_space && focus != self->chart)
        return FALSE;
    return mg_presentation_press(self, gdk_keyval_to_lower(key));
}

gboolean mg_presentation_dismiss(MgPresentation *self)
{
    GtkWidget *open =
        gtk_widget_get_visible(GTK_WIDGET(self->prompt)) ? GTK_WIDGET(self->prompt) : self->side;
    gboolean was_open = gtk_widget_get_visible(open);
    mg_document_end_gesture(mg_pane_get_document(self));
    gtk_widget_grab_focus(self->chart);
    gtk_widget_hide(open);
    return was_open;
}

static void focus_chart(MgPresentation *self)
{
    gtk_widget_grab_focus(self->chart);
}

void mg_presentation_toggle_panel(MgPresentation *self, const char *name)
{
    gboolean is_open = gtk_widget_get_visible(self->side) &&
                       g_str_equal(gtk_stack_get_visible_child_name(self->panels), name);
    /* What If stays open to show its answer, and its key then asks another question. */
    if (g_str_equal(name, "what-if") && gtk_widget_is_focus(self->chart))
        is_open = FALSE;
    gtk_widget_grab_focus(self->chart);
    gtk_widget_hide(GTK_WIDGET(self->prompt));
    gtk_widget_set_visible(self->side, !is_open);
    if (is_open)
        return;
    mg_stack_show_only(self->panels, gtk_stack_get_child_by_name(self->panels, name));
    if (!g_str_equal(name, "changes"))
        gtk_widget_grab_focus(gtk_stack_get_visible_child(self->panels));
}

static gboolean asks_the_same(const MgProject *project, const MgProject *other)
{
    return other && mg_goal_equal(project->goal, other->goal) &&
           mg_project_same_inputs(project, other);
}

/* Whatever makes an edit, be it a panel or Undo, the caption tells what it did. */
static void on_edited(MgPresentation *self, MgDocument *document)
{
    const MgProject *project = mg_document_get_project(document);
    if (!self->shown_project || mg_document_is_in_gesture(document))
        return;
    if (!asks_the_same(project, self->shown_project))
        mg_replace(&self->before, self->shown);
}

static void mg_presentation_bind(MgPane *pane, MgWorkspace *workspace)
{
    g_signal_connect_object(mg_workspace_get_document(workspace), "edited", G_CALLBACK(on_edited),
                            pane, G_CONNECT_SWAPPED);
}

static void press(GtkWidget *widget, const char *action, GVariant *key)
{
    mg_presentation_press(MG_PRESENTATION(widget),
                          gdk_keyval_from_name(g_variant_get_string(key, NULL)));
}

static char *write_caption(MgPresentation *self, const MgStudy *study)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    if (!chosen)
        return mg_words_refusal(study);
    gboolean is_broken = FALSE;
    g_autofree char *lag = mg_rules_state_lag(study, &is_broken);
    if (is_broken)
        return g_steal_pointer(&lag);
    if (self->timer && self->played == 0)
        return g_strdup(mg_headcount_or_money(study->project, _("Start with the least staffing."),
                                              _("Start with the cheapest allocation.")));
    if (self->before && self->before->problem->n_items == study->problem->n_items) {
        g_autofree char *move = mg_words_move(
            study, self->before, mg_workspace_get_plan(mg_pane_get_workspace(self), study));
        return mg_workspace_get_inspected(mg_pane_get_workspace(self))
                   ? g_strdup_printf(_("%s. %s"),
                                     mg_workspace_get_inspected_note(mg_pane_get_workspace(self)),
                                     move)
                   : g_steal_pointer(&move);
    }
    if (!study->today)
        return mg_words_next_step(study);
    g_autofree char *move = mg_words_move(study, study->today, chosen->plan);
    return g_strdup_printf(_("Against today’s plan. %s"), move);
}

static void mg_presentation_refresh(MgPane *pane)
{
    MgPresentation *self = MG_PRESENTATION(pane);
    const MgStudy *study = mg_document_get_study(mg_pane_get_document(self));
    const GError *error = mg_document_get_error(mg_pane_get_document(self));
    if (!study)
        return;
    const MgScenario *scenario =
        mg_project_get_scenario(study->project, study->project->active_scenario);
    g_autofree char *title = mg_words_title(study->project);
    g_autofree char *caption = error ? g_strdup(error->message) : write_caption(self, study);
    g_autofree char *forced = mg_summary_state_forced(study);
    mg_label_set(self->title, title);
    mg_label_set(self->forced, forced);
    gtk_widget_set_visible(self->forced, forced != NULL);
    mg_label_set(self->scenario, scenario ? scenario->name : NULL);
    gtk_widget_set_visible(self->scenario, scenario != NULL);
    mg_label_set(self->caption, caption);
    gtk_widget_set_visible(self->today, study->today != NULL);
    gtk_widget_set_visible(self->rules, mg_problem_count_rules(study->problem) > 0);
    gtk_widget_set_visible(self->walks_pins, study->pins->len > 0);
    mg_replace(&self->shown_project, mg_pane_get_project(self));
    if (study->efficient)
        mg_replace(&self->shown, mg_workspace_get_plan(mg_pane_get_workspace(self), study));
    /* The optimum may come in after the presentation has begun. */
    if (study->efficient && asks_the_same(study->project, self->first_project))
        mg_replace(&self->opening, mg_study_get_chosen(study)->plan);
    mg_changes_panel_set_before(self->changes, self->before);
    mg_find_panel_set_caption(self->find, caption);
}

static void mg_presentation_finalize(GObject *object)
{
    MgPresentation *self = MG_PRESENTATION(object);
    g_object_unref(self->text_size);
    mg_unref(self->before);
    mg_unref(self->shown);
    mg_unref(self->shown_project);
    mg_unref(self->opening);
    mg_unref(self->first_project);
    mg_unref(self->last_project);
    G_OBJECT_CLASS(mg_presentation_parent_class)->finalize(object);
}

static void mg_presentation_class_init(MgPresentationClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_presentation_finalize;
    MG_PANE_CLASS(class)->refresh = mg_presentation_refresh;
    MG_PANE_CLASS(class)->bind = mg_presentation_bind;
    g_type_ensure(MG_TYPE_CHANGES_PANEL);
    g_type_ensure(MG_TYPE_CHART);
    g_type_ensure(MG_TYPE_FIND_PANEL);
    g_type_ensure(MG_TYPE_GOAL_PROMPT);
    g_type_ensure(MG_TYPE_RULE_LIST);
    g_type_ensure(MG_TYPE_SURE_PANEL);
    g_type_ensure(MG_TYPE_WARNINGS);
    g_type_ensure(MG_TYPE_WHAT_IF_PANEL);
    g_type_ensure(MG_TYPE_FIGURES);
    gtk_widget_class_install_action(widget_class, "presentation.press", "s", press);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/presentation/mg-presentation.ui");
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, title);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, forced);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, scenario);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, chart);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, caption);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, play);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, today);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, rules);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, walks_pins);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, side);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, panels);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, changes);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, find);
    gtk_widget_class_bind_template_child(widget_class, MgPresentation, prompt);
    gtk_widget_class_bind_template_callback(widget_class, mg_presentation_dismiss);
    gtk_widget_class_bind_template_callback(widget_class, focus_chart);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, mg_presentation_begin_move);
    gtk_widget_class_bind_template_callback(widget_class, mg_presentation_leave);
}

static void mg_presentation_init(MgPresentation *self)
{
    mg_widget_init_template(self);
    self->text_size = gtk_css_provider_new();
    gtk_style_context_add_provider(gtk_widget_get_style_context(GTK_WIDGET(self)),
                                   GTK_STYLE_PROVIDER(self->text_size),
                                   GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

void mg_presentation_begin(MgPresentation *self)
{
    GtkWidget *root = GTK_WIDGET(self);
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(root));
    GdkMonitor *monitor = gdk_display_get_monitor_at_surface(gtk_widget_get_display(root), surface);
    GdkRectangle screen = {0, 0, 1280, 720};
    if (monitor)
        gdk_monitor_get_geometry(monitor, &screen);
    g_autofree char *css =
        g_strdup_printf("* { font-size: %dpx; }", MIN(screen.height / 36, screen.width / 64));
    gtk_css_provider_load_from_data(self->text_size, css, -1);
    g_clear_pointer(&self->before, mg_unref);
    g_clear_pointer(&self->opening, mg_unref);
    mg_replace(&self->first_project, mg_pane_get_project(self));
    gtk_widget_hide(self->side);
    mg_find_panel_forget_answers(self->find);
    gtk_widget_hide(GTK_WIDGET(self->prompt));
    gtk_widget_set_size_request(self->side, screen.width * 35 / 100, -1);
    mg_workspace_inspect(mg_pane_get_workspace(self), NULL, NULL);
    mg_presentation_refresh(MG_PANE(self));
    gtk_widget_grab_focus(self->chart);
}

void mg_presentation_focus(MgPresentation *self, const char *place)
{
    if (g_str_equal(place, "search"))
        mg_presentation_press(self, GDK_KEY_f);
    else if (g_str_equal(place, "goal"))
        mg_presentation_press(self, GDK_KEY_b);
    else if (g_str_equal(place, "rules"))
        mg_presentation_press(self, GDK_KEY_r);
}

MgEarlierPlans mg_presentation_get_earlier(MgPresentation *self)
{
    gboolean holds = gtk_widget_get_mapped(GTK_WIDGET(self)) ||
                     asks_the_same(mg_pane_get_project(self), self->last_project);
    if (!holds)
        return (MgEarlierPlans){0};
    return (MgEarlierPlans){self->opening, self->before, mg_find_panel_get_answers(self->find)};
}

MgChart *mg_presentation_get_chart(MgPresentation *self)
{
    return MG_CHART(self->chart);
}
