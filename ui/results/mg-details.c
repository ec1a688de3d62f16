#include "results/mg-details.h"

#include "common/mg-widgets.h"
#include "results/mg-allocation-page.h"
#include "results/mg-compare-page.h"
#include "results/mg-groups-page.h"
#include "results/mg-quotients-page.h"
#include "results/mg-risk-page.h"
#include "results/mg-rules-page.h"
#include "results/mg-sites-page.h"
#include "results/mg-spending-page.h"
#include "results/mg-steps-page.h"
#include "text/mg-headcount.h"

#include <glib/gi18n-lib.h>

enum {
    PROP_EXPANDED = 1
};

struct _MgDetails {
    MgPane parent_instance;
    GtkStack *stack;
    GtkToggleButton *expand;
    MgRulesPage *rules;
};

G_DEFINE_FINAL_TYPE(MgDetails, mg_details, MG_TYPE_PANE)

static void name_spending(MgDetails *self)
{
    GtkWidget *child = gtk_stack_get_child_by_name(self->stack, "spending");
    GtkStackPage *page = gtk_stack_get_page(self->stack, child);
    const char *title =
        mg_headcount_or_money(mg_pane_get_project(self), _("Staff S_plit"), _("S_pending"));
    if (!g_str_equal(title, gtk_stack_page_get_title(page)))
        gtk_stack_page_set_title(page, title);
}

static void refresh(MgPane *pane)
{
    MgDetails *self = MG_DETAILS(pane);
    const MgStudy *study = mg_pane_get_study(self);
    /* What is wrong is said over the chart. */
    if (!study || study->refusal || mg_document_get_error(mg_pane_get_document(self)))
        gtk_toggle_button_set_active(self->expand, FALSE);
    name_spending(self);
    for (GtkWidget *page = gtk_widget_get_first_child(GTK_WIDGET(self->stack)); page;
         page = gtk_widget_get_next_sibling(page)) {
        gboolean applies = mg_page_applies(MG_PAGE(page));
        if (applies != gtk_stack_page_get_visible(gtk_stack_get_page(self->stack, page)))
            gtk_stack_page_set_visible(gtk_stack_get_page(self->stack, page), applies);
    }
}

static void show_inspected(MgDetails *self)
{
    if (mg_workspace_get_inspected(mg_pane_get_workspace(self)))
        gtk_stack_set_visible_child_name(self->stack, "allocation");
}

static void bind(MgPane *pane, MgWorkspace *workspace)
{
    g_signal_connect_object(workspace, "notify::inspected", G_CALLBACK(show_inspected), pane,
                            G_CONNECT_SWAPPED);
}

static void on_expand_toggled(MgDetails *self)
{
    gboolean is_expanded = gtk_toggle_button_get_active(self->expand);
    gtk_button_set_icon_name(GTK_BUTTON(self->expand),
                             is_expanded ? "go-bottom-symbolic" : "go-top-symbolic");
    g_object_notify(G_OBJECT(self), "expanded");
}

static void mg_details_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, gtk_toggle_button_get_active(MG_DETAILS(object)->expand));
}

static void mg_details_set_property(GObject *object, guint id, const GValue *value,
                                    GParamSpec *spec)
{
    gtk_toggle_button_set_active(MG_DETAILS(object)->expand, g_value_get_boolean(value));
}

static void mg_details_class_init(MgDetailsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_PANE_CLASS(class)->refresh = refresh;
    MG_PANE_CLASS(class)->bind = bind;
    G_OBJECT_CLASS(class)->get_property = mg_details_get_property;
    G_OBJECT_CLASS(class)->set_property = mg_details_set_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_EXPANDED,
        g_param_spec_boolean("expanded", NULL, NULL, FALSE,
                             G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS));

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/results/mg-details.ui");
    gtk_widget_class_bind_template_child(widget_class, MgDetails, stack);
    gtk_widget_class_bind_template_child(widget_class, MgDetails, expand);
    gtk_widget_class_bind_template_child(widget_class, MgDetails, rules);
    gtk_widget_class_bind_template_callback(widget_class, on_expand_toggled);
}

static void mg_details_init(MgDetails *self)
{
    g_type_ensure(MG_TYPE_ALLOCATION_PAGE);
    g_type_ensure(MG_TYPE_SITES_PAGE);
    g_type_ensure(MG_TYPE_STEPS_PAGE);
    g_type_ensure(MG_TYPE_QUOTIENTS_PAGE);
    g_type_ensure(MG_TYPE_SPENDING_PAGE);
    g_type_ensure(MG_TYPE_GROUPS_PAGE);
    g_type_ensure(MG_TYPE_COMPARE_PAGE);
    g_type_ensure(MG_TYPE_RISK_PAGE);
    g_type_ensure(MG_TYPE_RULES_PAGE);
    mg_widget_init_template(self);
}

void mg_details_focus(MgDetails *self)
{
    if (!gtk_widget_child_focus(gtk_stack_get_visible_child(self->stack), GTK_DIR_TAB_FORWARD))
        gtk_widget_child_focus(GTK_WIDGET(self), GTK_DIR_TAB_FORWARD);
}

void mg_details_show_rules(MgDetails *self, const char *subject)
{
    gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->rules));
    if (subject)
        mg_rules_page_begin_rule(self->rules, subject);
}
