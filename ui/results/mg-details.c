#include "results/mg-details.h"

#include "common/mg-widgets.h"
#include "results/mg-allocation-page.h"
#include "results/mg-compare-page.h"
#include "results/mg-groups-page.h"
#include "results/mg-quotients-page.h"
#include "results/mg-spending-page.h"
#include "results/mg-steps-page.h"

struct _MgDetails {
    MgPane parent_instance;
    GtkStack *stack;
};

G_DEFINE_FINAL_TYPE(MgDetails, mg_details, MG_TYPE_PANE)

static void refresh(MgPane *pane)
{
    MgDetails *self = MG_DETAILS(pane);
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

static void mg_details_class_init(MgDetailsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_PANE_CLASS(class)->refresh = refresh;
    MG_PANE_CLASS(class)->bind = bind;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/results/mg-details.ui");
    gtk_widget_class_bind_template_child(widget_class, MgDetails, stack);
}

static void mg_details_init(MgDetails *self)
{
    g_type_ensure(MG_TYPE_ALLOCATION_PAGE);
    g_type_ensure(MG_TYPE_STEPS_PAGE);
    g_type_ensure(MG_TYPE_QUOTIENTS_PAGE);
    g_type_ensure(MG_TYPE_SPENDING_PAGE);
    g_type_ensure(MG_TYPE_GROUPS_PAGE);
    g_type_ensure(MG_TYPE_COMPARE_PAGE);
    mg_widget_init_template(self);
}

void mg_details_focus(MgDetails *self)
{
    if (!gtk_widget_child_focus(gtk_stack_get_visible_child(self->stack), GTK_DIR_TAB_FORWARD))
        gtk_widget_child_focus(GTK_WIDGET(self), GTK_DIR_TAB_FORWARD);
}
