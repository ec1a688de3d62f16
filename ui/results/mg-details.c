#include "common/mg-panes.h"
#include "common/mg-widgets.h"

#include <glib/gi18n-lib.h>

enum {
    USUAL_HEIGHT = 212,
    TALL_HEIGHT = 284,
};

typedef struct {
    MgWorkspace *workspace;
    GtkStack *stack;
    GtkStackPage *allocation, *groups;
    GtkWidget *spending, *compare;
    gconstpointer inspected; /* only compared */
} Details;

static void refresh(gpointer data)
{
    Details *details = data;
    const MgProject *project = mg_document_get_project(details->workspace->document);
    gtk_stack_page_set_visible(details->groups, mg_table_find_column(project->items, "group") >= 0);
    gboolean is_new =
        details->workspace->inspected && details->workspace->inspected != details->inspected;
    details->inspected = details->workspace->inspected;
    if (is_new)
        gtk_stack_set_visible_child(details->stack, gtk_stack_page_get_child(details->allocation));
}

/* The comparison and the bars need more room than a few rows. */
static void fit_height(GtkWidget *root)
{
    const Details *details = mg_widget_get_owned(root);
    gboolean is_tall = gtk_stack_get_visible_child(details->stack) == details->compare ||
                       gtk_stack_get_visible_child(details->stack) == details->spending;
    gtk_widget_set_size_request(root, -1, is_tall ? TALL_HEIGHT : USUAL_HEIGHT);
}

static GtkStackPage *add_page(Details *details, const char *title, GtkWidget *child)
{
    GtkStackPage *page = gtk_stack_add_titled(details->stack, child, title, title);
    gtk_stack_page_set_use_underline(page, TRUE);
    return page;
}

void mg_details_focus(GtkWidget *root)
{
    const Details *details = mg_widget_get_owned(root);
    if (!gtk_widget_child_focus(gtk_stack_get_visible_child(details->stack), GTK_DIR_TAB_FORWARD))
        gtk_widget_child_focus(root, GTK_DIR_TAB_FORWARD);
}

GtkWidget *mg_details_new(MgWorkspace *workspace)
{
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_VERTICAL, 0, "details");
    Details *details = mg_widget_own(root, g_new(Details, 1), g_free);
    *details = (Details){workspace, g_object_new(GTK_TYPE_STACK, "hhomogeneous", FALSE,
                                                 "vhomogeneous", FALSE, NULL)};
    mg_box_add(root, g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", details->stack, "halign",
                                  GTK_ALIGN_START, NULL));
    mg_box_add(root, GTK_WIDGET(details->stack));
    details->spending = mg_spending_page_new(workspace);
    details->compare = mg_compare_page_new(workspace);
    details->allocation = add_page(details, _("_Allocation"), mg_allocation_page_new(workspace));
    add_page(details, _("_Steps"), mg_steps_page_new(workspace));
    add_page(details, _("_Quotients"), mg_quotients_page_new(workspace));
    add_page(details, _("S_pending"), details->spending);
    details->groups = add_page(details, _("_Groups"), mg_groups_page_new(workspace));
    add_page(details, _("_Compare"), details->compare);
    g_signal_connect_object(details->stack, "notify::visible-child", G_CALLBACK(fit_height), root,
                            G_CONNECT_SWAPPED);
    fit_height(root);
    mg_workspace_watch(workspace, root, refresh, details);
    return root;
}
