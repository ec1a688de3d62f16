#include "results/mg-rules-page.h"

#include "common/mg-widgets.h"
#include "rules/mg-rule-list.h"
#include "text/mg-forced-words.h"

#include <glib/gi18n-lib.h>

struct _MgRulesPage {
    MgPage parent_instance;
    MgRuleList *list;
    GtkWidget *forced, *note;
};

G_DEFINE_FINAL_TYPE(MgRulesPage, mg_rules_page, MG_TYPE_PAGE)

static void refresh(MgPane *pane)
{
    const MgProject *project = mg_pane_get_project(pane);
    const MgScenario *scenario = mg_project_get_scenario(project, project->active_scenario);
    g_autofree char *note =
        scenario ? g_strdup_printf(_("Changes here belong to the scenario “%s”."), scenario->name)
                 : NULL;
    mg_label_set(MG_RULES_PAGE(pane)->note, note);
    const MgStudy *study = mg_pane_get_study(pane);
    g_autofree char *forced =
        study && mg_document_is_current(mg_pane_get_document(pane)) ? mg_words_forced(study) : NULL;
    gtk_label_set_text(GTK_LABEL(MG_RULES_PAGE(pane)->forced), forced ? forced : "");
    gtk_widget_set_visible(MG_RULES_PAGE(pane)->forced, forced != NULL);
}

static void mg_rules_page_class_init(MgRulesPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_PANE_CLASS(class)->refresh = refresh;
    g_type_ensure(MG_TYPE_RULE_LIST);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/results/mg-rules-page.ui");
    gtk_widget_class_bind_template_child(widget_class, MgRulesPage, list);
    gtk_widget_class_bind_template_child(widget_class, MgRulesPage, note);
    gtk_widget_class_bind_template_child(widget_class, MgRulesPage, forced);
}

static void mg_rules_page_init(MgRulesPage *self)
{
    mg_widget_init_template(self);
}

void mg_rules_page_begin_rule(MgRulesPage *self, const char *subject)
{
    mg_rule_list_begin_rule(self->list, subject);
}
