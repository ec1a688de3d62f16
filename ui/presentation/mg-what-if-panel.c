#include "presentation/mg-what-if-panel.h"

#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "document/mg-goals.h"
#include "presentation/mg-change-editor.h"
#include "project/mg-rule.h"
#include "project/mg-scenario.h"
#include "text/mg-agreed-words.h"

#include <glib/gi18n-lib.h>

struct _MgWhatIfPanel {
    MgPane parent_instance;
    MgChangeEditor *editor;
    GtkWidget *button, *agreed, *scenarios;
    MgProject *listed; /* whose scenarios are */
};

G_DEFINE_FINAL_TYPE(MgWhatIfPanel, mg_what_if_panel, MG_TYPE_PANE)

static guint applied_signal;

static void check(MgWhatIfPanel *self)
{
    MgChange change;
    gtk_widget_set_sensitive(self->button, mg_change_editor_read(self->editor, &change));
}

/* Asking the same twice leads to the scenario of the first time. */
static void show_last_scenario(MgProject *project)
{
    int last = (int)project->scenarios->len - 1;
    int first = 0;
    while (!mg_scenario_equal(mg_project_get_scenario(project, first),
                              mg_project_get_scenario(project, last)))
        first++;
    if (first < last)
        mg_edit_remove_scenario(project, last);
    project->active_scenario = first;
    project->view.layers |= MG_LAYER_SCENARIOS;
}

/* The change comes on top of what is shown, in a scenario of its own. */
static void apply(MgWhatIfPanel *self)
{
    MgChange change;
    if (!mg_change_editor_read(self->editor, &change))
        return;
    MgDocument *document = mg_pane_get_document(self);
    g_autoptr(MgProject) project = mg_document_begin(document);
    const MgScenario *shown = mg_project_get_scenario(project, project->active_scenario);
    g_autofree char *words = mg_change_describe(&change, project->items);
    g_autofree char *name =
        shown ? g_strdup_printf(_("%s; %s"), shown->name, words) : g_strdup(words);
    MgScenario *scenario = mg_edit_add_scenario(project, name);
    for (guint i = 0; shown && i < shown->changes->len; i++)
        mg_scenario_add(scenario, &g_array_index(shown->changes, MgChange, i));
    for (guint i = 0; shown && i < shown->rules->len; i++)
        mg_rules_add(scenario->rules, &g_array_index(shown->rules, MgRule, i));
    mg_scenario_add(scenario, &change);
    show_last_scenario(project);
    mg_document_hold_goal(document, project);
    mg_document_commit(document, project, _("Edit Scenario"));
    mg_change_editor_clear(self->editor);
    g_signal_emit(self, applied_signal, 0);
}

static void mg_what_if_panel_refresh(MgPane *pane)
{
    MgWhatIfPanel *self = MG_WHAT_IF_PANEL(pane);
    const MgProject *project = mg_pane_get_project(self);
    const MgStudy *study = mg_pane_get_study(self);
    g_autofree char *agreed =
        study && mg_document_is_current(mg_pane_get_document(self)) ? mg_words_agreed(study) : NULL;
    mg_label_set(self->agreed, agreed);
    gtk_widget_set_visible(self->agreed, agreed != NULL);
    if (self->listed && mg_project_same_scenarios(self->listed, project))
        return;
    mg_replace(&self->listed, project);
    for (GtkWidget *row = NULL; (row = gtk_widget_get_first_child(self->scenarios));)
        gtk_box_remove(GTK_BOX(self->scenarios), row);
    for (int index = -1; project->scenarios->len && index < (int)project->scenarios->len; index++) {
        const MgScenario *scenario = mg_project_get_scenario(project, index);
        const char *name = scenario ? scenario->name : _("Base");
        GtkWidget *label = mg_wrapped_label_new(NULL);
        mg_label_set(label, name);
        GtkWidget *row =
            mg_box_add(self->scenarios, g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", label,
                                                     "has-frame", FALSE, "focus-on-click", FALSE,
                                                     "action-target", g_variant_new_int32(index),
                                                     "action-name", "win.scenario", NULL));
        mg_widget_set_name(row, name);
    }
}

static void mg_what_if_panel_map(GtkWidget *widget)
{
    MgWhatIfPanel *self = MG_WHAT_IF_PANEL(widget);
    mg_change_editor_fill(self->editor, mg_pane_get_project(self),
                          mg_workspace_get_selected(mg_pane_get_workspace(self)));
    GTK_WIDGET_CLASS(mg_what_if_panel_parent_class)->map(widget);
}

static gboolean mg_what_if_panel_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(MG_WHAT_IF_PANEL(widget)->editor));
}

static void mg_what_if_panel_finalize(GObject *object)
{
    mg_unref(MG_WHAT_IF_PANEL(object)->listed);
    G_OBJECT_CLASS(mg_what_if_panel_parent_class)->finalize(object);
}

static void mg_what_if_panel_class_init(MgWhatIfPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_what_if_panel_finalize;
    MG_PANE_CLASS(class)->refresh = mg_what_if_panel_refresh;
    widget_class->map = mg_what_if_panel_map;
    widget_class->grab_focus = mg_what_if_panel_grab_focus;
    applied_signal = g_signal_new("applied", MG_TYPE_WHAT_IF_PANEL, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    g_type_ensure(MG_TYPE_CHANGE_EDITOR);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/presentation/mg-what-if-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, MgWhatIfPanel, editor);
    gtk_widget_class_bind_template_child(widget_class, MgWhatIfPanel, button);
    gtk_widget_class_bind_template_child(widget_class, MgWhatIfPanel, agreed);
    gtk_widget_class_bind_template_child(widget_class, MgWhatIfPanel, scenarios);
    gtk_widget_class_bind_template_callback(widget_class, apply);
    gtk_widget_class_bind_template_callback(widget_class, check);
}

static void mg_what_if_panel_init(MgWhatIfPanel *self)
{
    mg_widget_init_template(self);
    mg_change_editor_stack(self->editor);
}
