/* What the buttons of the advice do. */
#include "document/mg-edit.h"
#include "goal/mg-advice.h"
#include "inputs/mg-time-units.h"
#include "io/project/mg-upgrade.h"
#include "io/read/mg-finding.h"
#include "project/mg-entries.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

static void set_unit(GtkWidget *pane, const char *action, GVariant *target)
{
    int column = 0;
    double seconds = 0;
    g_variant_get(target, "(id)", &column, &seconds);
    mg_time_units_choose(MG_PANE(pane), column, seconds);
}

static void set_role(GtkWidget *pane, const char *action, GVariant *target)
{
    int column = 0;
    const char *key = NULL;
    g_variant_get(target, "(i&s)", &column, &key);
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(pane));
    if (column >= mg_table_count_columns(project->items))
        return;
    mg_edit_set_role(project, column, key);
    mg_project_settle_remark(project, key);
    mg_document_commit(mg_pane_get_document(pane), project, _("Use Column"));
}

static void leave_unpriced(GtkWidget *pane, const char *action, GVariant *unused)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(pane));
    mg_read_options_answer(&project->source_options, MG_KEY_UNIT_COST, "none");
    mg_project_settle_remark(project, MG_KEY_UNIT_COST);
    mg_document_commit(mg_pane_get_document(pane), project, _("Answer Question"));
}

static void settle(GtkWidget *pane, const char *action, GVariant *name)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(pane));
    mg_project_settle_remark(project, g_variant_get_string(name, NULL));
    mg_document_commit(mg_pane_get_document(pane), project, _("Answer Question"));
}

/* A settled remark stays in the report, where this one would no longer be true. */
static void drop_unused_rules(GtkWidget *pane, const char *action, GVariant *unused)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(pane));
    for (guint i = project->remarks->len; i-- > 0;)
        if (g_str_equal(g_array_index(project->remarks, MgRemark, i).name, "unused-rules"))
            g_array_remove_index(project->remarks, i);
    mg_document_commit(mg_pane_get_document(pane), project, _("Answer Question"));
}

static void set_step(GtkWidget *pane, const char *action, GVariant *step)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(pane));
    project->settings.default_step = g_variant_get_double(step);
    mg_document_commit(mg_pane_get_document(pane), project, _("Set Step"));
}

static void upgrade(GtkWidget *pane, const char *action, GVariant *unused)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(pane));
    mg_project_upgrade(project);
    mg_document_commit(mg_pane_get_document(pane), project, _("Upgrade Project"));
}

void mg_advice_install_actions(GtkWidgetClass *class)
{
    gtk_widget_class_install_action(class, "advice.unit", "(id)", set_unit);
    gtk_widget_class_install_action(class, "advice.role", "(is)", set_role);
    gtk_widget_class_install_action(class, "advice.unpriced", NULL, leave_unpriced);
    gtk_widget_class_install_action(class, "advice.settle", "s", settle);
    gtk_widget_class_install_action(class, "advice.entered", NULL, drop_unused_rules);
    gtk_widget_class_install_action(class, "advice.step", "d", set_step);
    gtk_widget_class_install_action(class, "advice.upgrade", NULL, upgrade);
}
