#include "common/mg-widgets.h"
#include "panes/mg-panes.h"

#include <glib/gi18n-lib.h>

typedef struct {
    MgWorkspace *workspace;
    GtkNotebook *notebook;
    GtkWidget *groups;
    gconstpointer inspected; /* only compared */
} Details;

static void refresh(gpointer data)
{
    Details *details = data;
    const MgProject *project = mg_document_get_project(details->workspace->document);
    gtk_widget_set_visible(details->groups, mg_table_find_column(project->items, "group") >= 0);
    gboolean is_new =
        details->workspace->inspected && details->workspace->inspected != details->inspected;
    details->inspected = details->workspace->inspected;
    if (is_new)
        gtk_notebook_set_current_page(details->notebook, 0);
}

static GtkWidget *add_page(Details *details, const char *title, GtkWidget *page)
{
    gtk_notebook_append_page(details->notebook, page, gtk_label_new_with_mnemonic(title));
    return page;
}

GtkWidget *mg_details_new(MgWorkspace *workspace)
{
    GtkWidget *root =
        g_object_new(GTK_TYPE_NOTEBOOK, "show-border", FALSE, "scrollable", TRUE, NULL);
    Details *details = mg_widget_own(root, g_new(Details, 1), g_free);
    *details = (Details){workspace, GTK_NOTEBOOK(root)};
    gtk_widget_add_css_class(root, "details");
    add_page(details, _("_Allocation"), mg_allocation_page_new(workspace));
    add_page(details, _("_Steps"), mg_steps_page_new(workspace));
    add_page(details, _("_Quotients"), mg_quotients_page_new(workspace));
    add_page(details, _("S_pending"), mg_spending_page_new(workspace));
    details->groups = add_page(details, _("_Groups"), mg_groups_page_new(workspace));
    add_page(details, _("_Compare"), mg_compare_page_new(workspace));
    mg_workspace_watch(workspace, root, refresh, details);
    return root;
}
