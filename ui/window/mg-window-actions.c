/* The window's commands other than opening and saving, and when each is available. */
#include "base/mg-format.h"
#include "common/mg-dialogs.h"
#include "common/mg-widgets.h"
#include "dialogs/export/mg-export-ui.h"
#include "document/mg-edit.h"
#include "document/mg-goals.h"
#include "help/mg-help.h"
#include "window/mg-project-dialogs.h"
#include "window/mg-window-private.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *action;
    MgLayers layer;
} layers[] = {
    {"show-cloud", MG_LAYER_CLOUD},         {"show-hull", MG_LAYER_HULL},
    {"show-curve", MG_LAYER_CURVE},         {"show-optimum", MG_LAYER_OPTIMUM},
    {"show-staircase", MG_LAYER_STAIRCASE}, {"show-today", MG_LAYER_TODAY},
    {"show-pins", MG_LAYER_PINS},           {"show-scenarios", MG_LAYER_SCENARIOS},
};

static MgDocument *get_document(gpointer window)
{
    return MG_WINDOW(window)->document;
}

static MgProject *begin(gpointer window)
{
    mg_workspace_commit_edits(MG_WINDOW(window)->workspace);
    return mg_document_begin(get_document(window));
}

static MgChart *get_chart(const MgWindow *self)
{
    return mg_window_is_presenting(self) ? mg_presentation_get_chart(self->presentation)
                                         : mg_workbench_get_chart(self->workbench);
}

static void undo(GSimpleAction *action, GVariant *unused, gpointer window)
{
    mg_workspace_commit_edits(MG_WINDOW(window)->workspace);
    mg_document_undo(get_document(window));
}

static void redo(GSimpleAction *action, GVariant *unused, gpointer window)
{
    mg_document_redo(get_document(window));
}

static void on_exported(const char *message, const char *path, const GError *error, gpointer window)
{
    if (error)
        mg_dialog_tell(window, _("Could Not Export"), error->message);
    else
        mg_workspace_toast(MG_WINDOW(window)->workspace, "%s", message);
}

/* The export finishes the study itself, so it is never of earlier inputs. */
static void export(GSimpleAction *action, GVariant *what, gpointer window)
{
    g_autoptr(MgProject) project = begin(window);
    g_autoptr(MgStudy) study =
        mg_study_new(project, mg_document_get_study(get_document(window)), NULL);
    MgPresentation *presentation = MG_WINDOW(window)->presentation;
    MgEarlierPlans earlier =
        presentation ? mg_presentation_get_earlier(presentation) : (MgEarlierPlans){0};
    mg_export_ui_run(window, study, earlier, g_variant_get_string(what, NULL), on_exported, window);
}

static void present(GSimpleAction *action, GVariant *unused, gpointer window)
{
    mg_workspace_commit_edits(MG_WINDOW(window)->workspace);
    mg_window_set_presenting(window, !mg_window_is_presenting(window));
}

static void on_pin_named(const char *name, gpointer window)
{
    MgWorkspace *workspace = MG_WINDOW(window)->workspace;
    const MgStudy *study = mg_document_get_study(get_document(window));
    g_autoptr(MgProject) project = begin(window);
    if (!study || !study->efficient)
        return;
    guint index = 0;
    while (index < project->pins->len &&
           g_strcmp0(((MgPin *)project->pins->pdata[index])->name, name) != 0)
        index++;
    if (index < project->pins->len)
        g_ptr_array_remove_index(project->pins, index);
    const MgPlan *plan = mg_workspace_get_plan(workspace, study);
    g_ptr_array_insert(project->pins, (int)index, mg_plan_to_pin(plan, name));
    project->view.layers |= MG_LAYER_PINS;
    mg_document_commit(get_document(window), project, _("Pin Allocation"));
}

static void pin(GSimpleAction *action, GVariant *unused, gpointer window)
{
    g_autofree char *name =
        g_strdup_printf(_("Plan %u"), mg_document_get_project(get_document(window))->pins->len + 1);
    mg_dialog_ask_text(
        window, _("Pin Allocation"),
        _("It stays on the chart and in the comparison. Using a pin’s name again moves that pin."),
        _("_Pin"), name, on_pin_named, window);
}

static void toggle_view(GSimpleAction *action, GVariant *unused, gpointer window)
{
    g_autoptr(MgProject) project = begin(window);
    const char *name = g_action_get_name(G_ACTION(action));
    for (gsize i = 0; i < G_N_ELEMENTS(layers); i++)
        if (g_str_equal(name, layers[i].action))
            project->view.layers ^= layers[i].layer;
    if (g_str_equal(name, "logarithmic"))
        project->view.logarithmic = !project->view.logarithmic;
    else if (g_str_equal(name, "in-measure"))
        project->view.in_measure = !project->view.in_measure;
    mg_document_commit(get_document(window), project, _("Change View"));
}

static void zoom(GSimpleAction *action, GVariant *direction, gpointer window)
{
    mg_chart_zoom(get_chart(window), pow(1.5, g_variant_get_int32(direction)));
}

static void fit(GSimpleAction *action, GVariant *unused, gpointer window)
{
    mg_chart_fit(get_chart(window));
}

static void choose_scenario(GSimpleAction *action, GVariant *index, gpointer window)
{
    g_autoptr(MgProject) project = begin(window);
    /* Scenarios are compared at one budget, not each at its own default. */
    mg_document_hold_goal(get_document(window), project);
    project->active_scenario = MIN(g_variant_get_int32(index), (int)project->scenarios->len - 1);
    mg_document_commit(get_document(window), project, _("Choose Scenario"));
}

static void edit_scenario(GSimpleAction *action, GVariant *unused, gpointer window)
{
    g_autoptr(MgProject) project = begin(window);
    gboolean is_new = g_str_equal(g_action_get_name(G_ACTION(action)), "new-scenario");
    mg_scenario_dialog_show(window, MG_WINDOW(window)->workspace,
                            is_new ? -1 : project->active_scenario);
}

static void delete_scenario(GSimpleAction *action, GVariant *unused, gpointer window)
{
    g_autoptr(MgProject) project = begin(window);
    mg_edit_remove_scenario(project, project->active_scenario);
    mg_document_commit(get_document(window), project, _("Delete Scenario"));
}

static void show_settings(GSimpleAction *action, GVariant *unused, gpointer window)
{
    mg_workspace_commit_edits(MG_WINDOW(window)->workspace);
    mg_settings_dialog_show(window, MG_WINDOW(window)->workspace);
}

static void show_fault(GSimpleAction *action, GVariant *number, gpointer window)
{
    MgWindow *self = window;
    g_autoptr(MgProblem) problem = mg_ref(mg_document_get_problem(get_document(window)));
    guint index = (guint)g_variant_get_int32(number);
    if (!problem || !problem->faults.kept || index >= problem->faults.kept->len)
        return;
    mg_workbench_show_fault(self->workbench, problem,
                            &g_array_index(problem->faults.kept, MgFault, index));
}

static void go_to(GSimpleAction *action, GVariant *where, gpointer window)
{
    MgWindow *self = window;
    if (mg_window_is_presenting(self)) {
        mg_presentation_focus(self->presentation, g_variant_get_string(where, NULL));
        return;
    }
    mg_workspace_commit_edits(self->workspace);
    mg_workbench_focus(self->workbench, g_variant_get_string(where, NULL));
}

static void show_rules(GSimpleAction *action, GVariant *subject, gpointer window)
{
    MgWindow *self = window;
    mg_workspace_commit_edits(self->workspace);
    if (mg_window_is_presenting(self))
        mg_presentation_focus(self->presentation, "rules");
    else
        mg_workbench_show_rules(self->workbench,
                                subject ? g_variant_get_string(subject, NULL) : NULL);
}

static void toggle_dark(GSimpleAction *action, GVariant *unused, gpointer window)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    adw_style_manager_set_color_scheme(style, adw_style_manager_get_dark(style)
                                                  ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                  : ADW_COLOR_SCHEME_FORCE_DARK);
}

static void show_shortcuts(GSimpleAction *action, GVariant *unused, gpointer window)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/org/marginal/Marginal/window/mg-shortcuts-window.ui");
    GtkWindow *list = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
    gtk_window_set_transient_for(list, window);
    gtk_window_present(list);
}

static void show_help(GSimpleAction *action, GVariant *unused, gpointer window)
{
    mg_help_show(window, NULL);
}

static void show_about(GSimpleAction *action, GVariant *unused, gpointer window)
{
    mg_about_show(window);
}

static void close_window(GSimpleAction *action, GVariant *unused, gpointer window)
{
    gtk_window_close(window);
}

void mg_window_add_actions(MgWindow *self)
{
    static const GActionEntry entries[] = {
        {"undo", undo},
        {"redo", redo},
        {"export", export, "s"},
        {"export-changes", export, "s"},
        {"export-sites", export, "s"},
        {"present", present},
        {"pin", pin},
        {"logarithmic", toggle_view, NULL, "false"},
        {"in-measure", toggle_view, NULL, "false"},
        {"zoom", zoom, "i"},
        {"fit", fit},
        {"scenario", choose_scenario, "i", "-1"},
        {"new-scenario", edit_scenario},
        {"edit-scenario", edit_scenario},
        {"delete-scenario", delete_scenario},
        {"settings", show_settings},
        {"show-fault", show_fault, "i"},
        {"show-rules", show_rules},
        {"add-rule", show_rules, "s"},
        {"go", go_to, "s"},
        {"dark", toggle_dark, NULL, "false"},
        {"shortcuts", show_shortcuts},
        {"help", show_help},
        {"about", show_about},
        {"close", close_window},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    for (gsize i = 0; i < G_N_ELEMENTS(layers); i++)
        g_action_map_add_action_entries(
            G_ACTION_MAP(self), &(GActionEntry){layers[i].action, toggle_view, NULL, "false"}, 1,
            self);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(mg_window_update_actions), self, G_CONNECT_SWAPPED);
}

static void set_state(MgWindow *self, const char *name, GVariant *state)
{
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name)),
                              state);
}

static void show_history(GtkWidget *button, const char *verb, const char *label)
{
    g_autofree char *tooltip = label ? g_strdup_printf(_("%s: %s"), verb, label) : g_strdup(verb);
    if (g_strcmp0(gtk_widget_get_tooltip_text(button), tooltip) != 0)
        gtk_widget_set_tooltip_text(button, tooltip);
}

static void show_states(MgWindow *self, const MgProject *project)
{
    for (gsize i = 0; i < G_N_ELEMENTS(layers); i++)
        set_state(self, layers[i].action,
                  g_variant_new_boolean((project->view.layers & layers[i].layer) != 0));
    set_state(self, "logarithmic", g_variant_new_boolean(project->view.logarithmic));
    set_state(self, "in-measure", g_variant_new_boolean(project->view.in_measure));
    set_state(self, "scenario", g_variant_new_int32(project->active_scenario));
    set_state(self, "dark",
              g_variant_new_boolean(adw_style_manager_get_dark(adw_style_manager_get_default())));

    const MgScenario *scenario = mg_project_get_scenario(project, project->active_scenario);
    g_autofree char *name = scenario ? mg_text_clip(scenario->name, 24) : NULL;
    if (name && !g_str_equal(name, scenario->name)) {
        g_autofree char *start = name;
        name = g_strconcat(g_strchomp(start), "…", NULL);
    }
    g_autofree char *label =
        name ? g_strdup_printf(_("Scenario: %s"), name) : g_strdup(_("Scenarios"));
    if (!g_str_equal(gtk_menu_button_get_label(self->scenarios_button), label))
        gtk_menu_button_set_label(self->scenarios_button, label);
    mg_widget_set_class(GTK_WIDGET(self->scenarios_button), "accent", scenario != NULL);
}

void mg_window_update_actions(MgWindow *self)
{
    MgDocument *document = self->document;
    const MgProject *project = mg_document_get_project(document);
    const MgStudy *study = mg_document_get_error(document) ? NULL : mg_document_get_study(document);
    const struct {
        const char *name;
        gboolean is_enabled;
    } rules[] = {
        {"undo", mg_document_get_undo_label(document) != NULL},
        {"redo", mg_document_get_redo_label(document) != NULL},
        {"export", study && study->efficient},
        {"export-changes", study && study->efficient && study->origin},
        {"export-sites", study && study->efficient && study->problem->sites},
        {"pin", study && study->efficient},
        {"present", study || mg_window_is_presenting(self)},
        {"zoom", study != NULL},
        {"fit", project->view.zoomed},
        {"new-scenario", mg_table_count_rows(project->items) > 0},
        {"add-rule", mg_table_count_rows(project->items) > 0},
        {"show-rules", self->workbench != NULL},
        {"edit-scenario", project->active_scenario >= 0},
        {"delete-scenario", project->active_scenario >= 0},
        {"settings", self->workbench != NULL},
        {"go", self->workbench != NULL},
        {"save", self->workbench != NULL},
        {"save-as", self->workbench != NULL},
        {"replace-items", self->workbench != NULL},
        {"reload", project->source_path != NULL},
        {"review-reading", project->source_path || self->pasted || project->remarks->len > 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rules); i++)
        mg_action_enable(G_ACTION_MAP(self), rules[i].name, rules[i].is_enabled);
    show_history(self->undo, _("Undo"), mg_document_get_undo_label(document));
    show_history(self->redo, _("Redo"), mg_document_get_redo_label(document));
    show_states(self, project);
}
