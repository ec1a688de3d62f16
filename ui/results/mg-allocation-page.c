/* The chosen allocation item by item, or the one that was clicked on the chart. */
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "results/mg-result-table.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    ITEM,
    LEVEL,
    OPTION,
    TODAY,
    CHANGE,
    COST,
    RESULT,
    NOTE,
};

typedef struct {
    GtkWidget *caption, *back;
    MgPlan *plan;
    double dearest;
    gboolean is_on_curve;
} Page;

static gsize prepare(MgResultTable *table)
{
    Page *page = table->data;
    const MgPlan *plan = mg_workspace_get_plan(table->workspace, table->study);
    if (plan != page->plan) {
        mg_replace(&page->plan, plan);
        page->is_on_curve = !table->workspace->inspected && !mg_study_is_off_curve(table->study);
        page->dearest = 0;
        for (gsize j = 0; j < plan->problem->n_items; j++)
            page->dearest = MAX(page->dearest, plan->points[j].g);
    }
    mg_result_table_add_column(table, ITEM, MG_FIGURE_TEXT, _("Item"), NULL);
    mg_result_table_add_column(table, LEVEL, MG_FIGURE_COUNT, _("Level x"), NULL);
    if (table->study->problem->has_options)
        mg_result_table_add_column(table, OPTION, MG_FIGURE_TEXT, _("Option"), NULL);
    if (table->study->problem->has_current) {
        mg_result_table_add_column(table, TODAY, MG_FIGURE_COUNT, _("Today"), NULL);
        mg_result_table_add_column(table, CHANGE, MG_FIGURE_COUNT | MG_FIGURE_SIGNED, _("Change"),
                                   _("From today’s level"));
    }
    mg_result_table_add_totals(table, COST, RESULT, "", 0);
    mg_result_table_add_column(table, NOTE, MG_FIGURE_TEXT, _("Note"), NULL);
    return 0;
}

static char *write_note(const MgStudy *study, const MgPlan *plan, gsize item, gboolean is_on_curve)
{
    MgChoice choice = study->efficient->choice;
    const MgStep *steps = study->curve->steps;
    gint64 efficient_x = study->efficient->plan->x[item];
    MgHold hold = mg_problem_get_hold(study->problem, item, plan->x[item]);
    if (plan->x[item] != efficient_x)
        return g_strdup_printf(_("Efficient point: %s"), mg_format((double)efficient_x).text);
    if (hold)
        return g_strdup(hold == MG_HELD_BY_MIN   ? _("At its min")
                        : hold == MG_HELD_BY_MAX ? _("At its max")
                                                 : _("Locked"));
    if (!is_on_curve)
        return NULL;
    if (choice.tied_step >= 0 && steps[choice.point - 1].item == item)
        return g_strdup(_("Won a tie"));
    if (choice.tied_step >= 0 && steps[choice.tied_step].item == item)
        return g_strdup(_("Lost a tie"));
    gboolean is_next = choice.point < study->curve->n_steps && steps[choice.point].item == item;
    return is_next ? g_strdup(_("Next step")) : NULL;
}

static double fill(const MgResultTable *table, gssize item, int id, MgSheetCell *out)
{
    const Page *page = table->data;
    const MgPlan *plan = page->plan;
    switch (id) {
    case ITEM:
        return mg_result_take_text(out, mg_words_item(plan->problem->items, item));
    case LEVEL:
        out->style = MG_SHEET_STRONG;
        return (double)plan->x[item];
    case OPTION:
        return mg_result_take_text(
            out, g_strdup(mg_problem_get_option(plan->problem, item, plan->x[item])));
    case TODAY:
        out->style = MG_SHEET_DIM;
        return (double)mg_problem_get_current(plan->problem, item);
    case CHANGE:
        return (double)(plan->x[item] - mg_problem_get_current(plan->problem, item));
    case COST:
        out->bar = page->dearest > 0 ? MAX(plan->points[item].g, 0) / page->dearest : 0;
        return plan->points[item].g;
    case RESULT:
        return plan->points[item].f;
    default:
        out->style = MG_SHEET_DIM;
        return mg_result_take_text(out, write_note(table->study, plan, item, page->is_on_curve));
    }
}

static void show_caption(MgResultTable *table)
{
    const Page *page = table->data;
    const MgWorkspace *workspace = table->workspace;
    g_autofree char *next = table->study ? mg_words_next_step(table->study) : NULL;
    mg_label_set(page->caption, workspace->inspected ? workspace->inspected_note : next);
    gtk_widget_set_visible(page->back, workspace->inspected != NULL);
    mg_widget_set_class(gtk_widget_get_parent(page->back), "inspecting",
                        workspace->inspected != NULL);
}

static void stop_inspecting(MgWorkspace *workspace)
{
    mg_workspace_inspect(workspace, NULL, NULL);
}

static void free_page(gpointer data)
{
    mg_unref(((Page *)data)->plan);
    g_free(data);
}

GtkWidget *mg_allocation_page_new(MgWorkspace *workspace)
{
    static const MgResultTableClass class = {TRUE, prepare, fill, show_caption};
    Page *page = g_new0(Page, 1);
    MgResultTable *table = mg_result_table_new(workspace, _("Allocation"), &class, page, free_page);
    GtkWidget *foot =
        mg_box_add(table->root, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, "pane-note"));
    page->caption = mg_box_add(foot, mg_caption_new(1, NULL));
    page->back = mg_box_add(foot, mg_text_button_new(_("Back to Chosen"), NULL, NULL));
    g_signal_connect_swapped(page->back, "clicked", G_CALLBACK(stop_inspecting), workspace);
    return table->root;
}
