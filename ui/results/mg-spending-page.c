/* Where the money goes now, and how the mix shifts as the budget grows. */
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "plot/mg-spending.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

typedef struct {
    MgWorkspace *workspace;
    GtkWidget *area, *by_item;
    MgMix *mix;
} Page;

static void update_mix(Page *page, const MgStudy *study)
{
    gboolean has_groups = mg_table_find_column(study->problem->items, "group") >= 0;
    gboolean by_item = !has_groups || gtk_check_button_get_active(GTK_CHECK_BUTTON(page->by_item));
    double low = MAX(study->g_low, study->curve->points[0].g);
    double high = MAX(study->g_high, low + (study->g_high - study->g_low) / 100);
    g_autoptr(MgMix) old = page->mix;
    gboolean has_same_groups =
        old && old->groups->problem == study->problem && old->groups->are_items == by_item;
    if (has_same_groups &&
        (!(study->parts & MG_PART_RANGE) || (old->g_low == low && old->g_high == high))) {
        page->mix = g_steal_pointer(&old);
        return;
    }
    g_autoptr(MgGroups) groups =
        has_same_groups ? mg_ref(old->groups) : mg_groups_new(study->problem, by_item);
    page->mix = mg_mix_new(groups, study->curve, low, high);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    Page *page = data;
    const MgStudy *study = mg_document_get_study(page->workspace->document);
    if (!study || !study->efficient)
        return;
    update_mix(page, study);
    MgTheme theme = mg_theme_of(GTK_WIDGET(area));
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    g_autofree char *g_title = mg_words_g_name(study->project, TRUE);
    double margin = round(0.8 * theme.size);
    double split = round(0.42 * width);
    mg_spending_draw_bars(cr, page->mix, plan, &theme,
                          (MgBox){margin, margin / 2, split - margin, height - margin});
    mg_spending_draw_mix(
        cr, page->mix, study->aim.kind == MG_GOAL_BUDGET ? study->aim.value : plan->total.g,
        g_title, &theme,
        (MgBox){split + margin, margin, width - split - 2 * margin, height - 1.2 * margin});
}

static void refresh(gpointer data)
{
    Page *page = data;
    const MgProject *project = mg_document_get_project(page->workspace->document);
    gtk_widget_set_visible(page->by_item, mg_table_find_column(project->items, "group") >= 0);
    gtk_widget_set_opacity(page->area, mg_document_get_error(page->workspace->document) ? 0.35 : 1);
    gtk_widget_queue_draw(page->area);
}

static void free_page(gpointer data)
{
    mg_unref(((Page *)data)->mix);
    g_free(data);
}

GtkWidget *mg_spending_page_new(MgWorkspace *workspace)
{
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_VERTICAL, 0, "view");
    Page *page = mg_widget_own(root, g_new0(Page, 1), free_page);
    page->workspace = workspace;
    page->area = mg_box_add(root, g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role",
                                               GTK_ACCESSIBLE_ROLE_IMG, "vexpand", TRUE, NULL));
    mg_widget_set_name(page->area, _("Spending chart"));
    mg_widget_follow_colours(page->area);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(page->area), draw, page, NULL);
    GtkWidget *foot = mg_box_add(root, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, "pane-note"));
    mg_label_set(mg_box_add(foot, mg_caption_new(1, NULL)),
                 _("Left: what the chosen allocation spends. Right: how the mix shifts as the "
                   "budget grows."));
    page->by_item = mg_box_add(foot, gtk_check_button_new_with_label(_("By item")));
    g_signal_connect_swapped(page->by_item, "toggled", G_CALLBACK(refresh), page);
    mg_workspace_watch(workspace, root, refresh, page);
    return root;
}
