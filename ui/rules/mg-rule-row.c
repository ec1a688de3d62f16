#include "rules/mg-rule-row.h"

#include "common/mg-widgets.h"
#include "document/mg-edit-rules.h"
#include "document/mg-goals.h"
#include "project/mg-keys.h"
#include "rules/mg-rule-sentence.h"
#include "text/mg-rule-words.h"

#include <glib/gi18n-lib.h>

struct _MgRuleRow {
    MgPane parent_instance;
    GtkWidget *check, *body, *text, *origin, *status, *use, *price, *menu;
    MgRuleSentence *sentence;
    const MgRuleLine *line;
    gboolean is_presenting;
};

G_DEFINE_FINAL_TYPE(MgRuleRow, mg_rule_row, MG_TYPE_PANE)

static guint drafted_signal;

static gboolean is_draft(const MgRuleLine *line)
{
    return line->index < 0 && !line->is_in_column;
}

/* A rule is judged at one budget, so the suggested one becomes the project's own. */
static MgProject *begin(MgRuleRow *self)
{
    MgProject *project = mg_document_begin(mg_pane_get_document(self));
    mg_document_hold_goal(mg_pane_get_document(self), project);
    return project;
}

static void on_toggled(MgRuleRow *self)
{
    gboolean is_on = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->check));
    if (!self->line || is_on == !self->line->rule.is_off)
        return;
    g_autoptr(MgProject) project = begin(self);
    mg_edit_switch_rule(project, self->line, is_on);
    mg_document_commit(mg_pane_get_document(self), project,
                       is_on ? _("Switch Rule On") : _("Switch Rule Off"));
}

static void on_reworded(MgRuleRow *self)
{
    const MgRule *rule = mg_rule_sentence_get_rule(self->sentence);
    if (!self->line || is_draft(self->line)) {
        g_signal_emit(self, drafted_signal, 0, rule);
    } else if (!mg_rule_equal(rule, &self->line->rule)) {
        g_autoptr(MgProject) project = begin(self);
        mg_edit_set_rule(project, (guint)self->line->index, rule);
        mg_document_commit(mg_pane_get_document(self), project, _("Change Rule"));
    }
}

static void remove_rule(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgRuleRow *self = MG_RULE_ROW(widget);
    if (is_draft(self->line)) {
        g_signal_emit(self, drafted_signal, 0, NULL);
        return;
    }
    g_autoptr(MgProject) project = begin(self);
    mg_edit_remove_rule(project, (guint)self->line->index);
    mg_document_commit(mg_pane_get_document(self), project, _("Remove Rule"));
}

static void move_rule(GtkWidget *widget, const char *action, GVariant *target)
{
    MgRuleRow *self = MG_RULE_ROW(widget);
    g_autoptr(MgProject) project = begin(self);
    int scenario = g_variant_get_int32(target);
    if (scenario < 0)
        mg_edit_move_rule_to_base(project, self->line);
    else
        mg_edit_move_rule_to_scenario(project, self->line, scenario);
    project->active_scenario = scenario < 0 ? project->active_scenario : scenario;
    mg_document_commit(mg_pane_get_document(self), project, _("Move Rule"));
}

static void show_item(GtkWidget *widget, const char *action, GVariant *unused)
{
    mg_workspace_select(mg_pane_get_workspace(widget), MG_RULE_ROW(widget)->line->rule.item);
    gtk_widget_activate_action(widget, "win.go", "s", "items");
}

static gboolean on_key(MgRuleRow *self, guint key)
{
    if ((key == GDK_KEY_Up || key == GDK_KEY_Down) && gtk_widget_is_focus(self->check)) {
        GtkWidget *next = (key == GDK_KEY_Up ? gtk_widget_get_prev_sibling
                                             : gtk_widget_get_next_sibling)(GTK_WIDGET(self));
        if (next && gtk_widget_get_visible(next))
            gtk_widget_grab_focus(next);
        return TRUE;
    }
    if (key != GDK_KEY_Escape || !self->line || !is_draft(self->line))
        return FALSE;
    g_signal_emit(self, drafted_signal, 0, NULL);
    return TRUE;
}

static void fill_menu(GtkMenuButton *button, gpointer data)
{
    const MgRuleLine *line = MG_RULE_ROW(data)->line;
    const MgProject *project = mg_pane_get_project(data);
    g_autoptr(GMenu) menu = g_menu_new();
    if (line->is_in_column)
        g_menu_append(menu, _("_Show in the Table"), "rule.show-item");
    else if (line->is_in_base && line->is_in_scenario)
        g_menu_append(menu, _("_Use the Base’s Rule"), "rule.remove");
    else if (!line->is_in_base || project->active_scenario < 0)
        g_menu_append(menu, _("_Remove"), "rule.remove");
    if (line->is_in_scenario) {
        g_menu_append(menu, _("Move to the _Base"), "rule.move(-1)");
    } else if (line->is_in_base && project->scenarios->len > 0) {
        GMenu *scenarios = mg_menu_add_section(menu, _("Only in the scenario"));
        for (int i = 0; i < (int)project->scenarios->len; i++)
            mg_menu_add_text(scenarios, mg_project_get_scenario(project, i)->name, "rule.move",
                             g_variant_new_int32(i));
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void show_origin(MgRuleRow *self, const MgRuleLine *line)
{
    const MgTable *items = mg_pane_get_project(self)->items;
    int column = mg_table_find_column(items, line->rule.kind == MG_RULE_NEEDS ? MG_KEY_REQUIRES
                                                                              : MG_KEY_EXCLUDES);
    g_autofree char *source =
        line->is_in_column && column >= 0
            ? g_strdup_printf(_("From the column “%s”"), mg_table_get_header(items, column))
            : NULL;
    gtk_widget_set_tooltip_text(self->check, source);
    gtk_widget_set_visible(self->origin, line->is_in_scenario && !self->is_presenting);
}

void mg_rule_row_set_line(MgRuleRow *self, const MgRuleLine *line, const MgProblem *problem)
{
    self->line = line;
    gtk_widget_set_visible(GTK_WIDGET(self), line != NULL);
    if (!line)
        return;
    gboolean is_editable = !self->is_presenting && !line->is_in_column;
    g_autofree char *sentence =
        line->number >= 0 ? mg_problem_describe_rule(problem, (gsize)line->number) : NULL;
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->check), !line->rule.is_off);
    gtk_widget_set_sensitive(self->check, !is_draft(line));
    mg_widget_set_name(self->check, sentence ? sentence : _("New rule"));
    mg_widget_set_class(GTK_WIDGET(self), "off", line->rule.is_off);
    mg_label_set(self->text, sentence);
    gtk_widget_set_visible(self->text, !is_editable);
    show_origin(self, line);
    /* Most rows are links of a column, and need no menus. */
    if (is_editable && !self->sentence) {
        self->sentence =
            g_object_new(MG_TYPE_RULE_SENTENCE, "workspace", mg_pane_get_workspace(self), NULL);
        g_signal_connect_swapped(self->sentence, "changed", G_CALLBACK(on_reworded), self);
        gtk_box_prepend(GTK_BOX(self->body), GTK_WIDGET(self->sentence));
    }
    if (self->sentence)
        gtk_widget_set_visible(GTK_WIDGET(self->sentence), is_editable);
    if (is_editable)
        mg_rule_sentence_set_rule(self->sentence, &line->rule);
}

void mg_rule_row_set_status(MgRuleRow *self, const MgRuleStatus *status, gboolean clashes)
{
    mg_widget_set_class(self->status, "stale", !status);
    mg_widget_set_class(GTK_WIDGET(self), "clashing", clashes);
    if (!status)
        return;
    mg_label_set(self->use, status->use);
    mg_label_set(self->price, status->price);
    /* A list for the room keeps to what matters; the other keeps its rows still. */
    gtk_widget_set_visible(self->price, !self->is_presenting || !status->is_idle);
    mg_widget_set_class(self->use, "binding", status->binds);
}

static gboolean mg_rule_row_grab_focus(GtkWidget *widget)
{
    MgRuleRow *self = MG_RULE_ROW(widget);
    return gtk_widget_grab_focus(self->line && is_draft(self->line) ? GTK_WIDGET(self->sentence)
                                                                    : self->check);
}

static void on_text_clicked(MgRuleRow *self)
{
    gtk_widget_activate(self->check);
}

static void mg_rule_row_class_init(MgRuleRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->grab_focus = mg_rule_row_grab_focus;
    drafted_signal = g_signal_new("drafted", MG_TYPE_RULE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    gtk_widget_class_install_action(widget_class, "rule.remove", NULL, remove_rule);
    gtk_widget_class_install_action(widget_class, "rule.move", "i", move_rule);
    gtk_widget_class_install_action(widget_class, "rule.show-item", NULL, show_item);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/rules/mg-rule-row.ui");
    gtk_widget_class_bind_template_child(widget_class, MgRuleRow, check);
    gtk_widget_class_bind_template_child(widget_class, MgRuleRow, body);
    gtk_widget_class_bind_template_child(widget_class, MgRuleRow, text);
    gtk_widget_class_bind_template_child(widget_class, MgRuleRow, origin);
    gtk_widget_class_bind_template_child(widget_class, MgRuleRow, status);
    gtk_widget_class_bind_template_child(widget_class, MgRuleRow, use);
    gtk_widget_class_bind_template_child(widget_class, MgRuleRow, price);
    gtk_widget_class_bind_template_child(widget_class, MgRuleRow, menu);
    gtk_widget_class_bind_template_callback(widget_class, on_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_text_clicked);
}

static void mg_rule_row_init(MgRuleRow *self)
{
    mg_widget_init_template(self);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->menu), fill_menu, self, NULL);
}

GtkWidget *mg_rule_row_new(MgWorkspace *workspace, gboolean is_presenting)
{
    MgRuleRow *self = g_object_new(MG_TYPE_RULE_ROW, "workspace", workspace, NULL);
    self->is_presenting = is_presenting;
    if (is_presenting) {
        gtk_orientable_set_orientation(GTK_ORIENTABLE(self->body), GTK_ORIENTATION_VERTICAL);
        gtk_box_set_spacing(GTK_BOX(self->body), 0);
        gtk_widget_set_valign(self->check, GTK_ALIGN_START);
        g_object_set(self->text, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, NULL);
        gtk_label_set_xalign(GTK_LABEL(self->use), 0);
        gtk_label_set_xalign(GTK_LABEL(self->price), 0);
        gtk_widget_hide(self->menu);
    }
    return GTK_WIDGET(self);
}
