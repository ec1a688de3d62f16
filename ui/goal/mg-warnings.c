/* A strip with the first of the warnings. Clicking it shows them all. */
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>

typedef struct {
    MgWorkspace *workspace;
    GtkWidget *button, *first, *all;
    MgStudy *warned; /* the study that the warnings are of */
} Strip;

/* Returns (transfer full) a warning if a column of numbers might be the missing price, or NULL. */
static char *suspect_price(const MgProblem *problem)
{
    const MgTable *items = problem->items;
    if (!problem->model->span || mg_table_find_column(items, "unit_cost") >= 0)
        return NULL;
    for (int column = 1; column < mg_table_count_columns(items); column++)
        if (!mg_column_role(mg_table_get_key(items, column), NULL) &&
            mg_cell_is_number(mg_table_get(items, 0, column)))
            return g_strdup_printf(_("Each unit costs 1. If “%s” is the price, right click it and "
                                     "choose Use Column As."),
                                   mg_table_get_header(items, column));
    return NULL;
}

static void refresh(gpointer data)
{
    Strip *strip = data;
    const MgStudy *study = mg_document_get_study(strip->workspace->document);
    if (study && strip->warned && study->curve == strip->warned->curve &&
        study->overlays == strip->warned->overlays)
        return;
    mg_replace(&strip->warned, study);
    g_autoptr(GPtrArray) lines = study ? mg_study_list_warnings(study) : g_ptr_array_new();
    char *price = study ? suspect_price(study->problem) : NULL;
    if (price)
        g_ptr_array_insert(lines, 0, price);
    gtk_widget_set_visible(strip->button, lines->len > 0);
    g_ptr_array_add(lines, NULL);
    g_autofree char *text = g_strjoinv("\n\n", (char **)lines->pdata);
    mg_label_set(strip->first, lines->pdata[0]);
    mg_label_set(strip->all, text);
}

static void free_strip(gpointer data)
{
    mg_unref(((Strip *)data)->warned);
    g_free(data);
}

GtkWidget *mg_warnings_new(MgWorkspace *workspace)
{
    GtkWidget *button = mg_menu_button_new(NULL, "", _("Show All Warnings"), NULL);
    GtkWidget *content = mg_box_new(GTK_ORIENTATION_HORIZONTAL, 8, NULL);
    mg_box_add(content, gtk_image_new_from_icon_name("dialog-warning-symbolic"));
    Strip *strip = mg_widget_own(button, g_new(Strip, 1), free_strip);
    *strip = (Strip){workspace, button, mg_box_add(content, mg_caption_new(2, NULL)),
                     mg_wrapped_label_new("popover-text")};
    gtk_label_set_max_width_chars(GTK_LABEL(strip->all), 60);
    g_object_set(button, "child", content, "visible", FALSE, "popover",
                 g_object_new(GTK_TYPE_POPOVER, "child", strip->all, NULL), NULL);
    gtk_widget_set_halign(gtk_widget_get_parent(content), GTK_ALIGN_FILL);
    gtk_widget_add_css_class(button, "warnings");
    mg_widget_set_name(button, _("Warnings"));
    mg_workspace_watch(workspace, NULL, refresh, strip);
    return button;
}
