/* The table of quotients that the method cancels from, with a row for each item. */
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "results/mg-result-table.h"
#include "solver/mg-hull.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    ITEM,
    TAKEN,
    FIRST_QUOTIENT,
    MOST_QUOTIENTS = 10,
    SHOWN_TAKEN = 3,
};

/* Longer rows show only the steps around the place where cancelling stops. */
static const char *const relative_titles[] = {N_("3rd last"), N_("2nd last"), N_("Last taken"),
                                              N_("Next"),     N_("2nd next"), N_("3rd next")};

typedef struct {
    MgLevels *levels;
    guint32 most_steps;
    /* Of the item that was last asked about. */
    gssize item;
    MgHull hull;
} Page;

static gsize prepare(MgResultTable *table)
{
    Page *page = table->data;
    const MgLevels *levels = table->study->curve->levels;
    if (levels != page->levels) {
        mg_replace(&page->levels, levels);
        page->item = -1;
        page->most_steps = 0;
        for (gsize j = 0; j < levels->n_items; j++)
            page->most_steps = MAX(page->most_steps, levels->items[j].count - 1);
    }
    mg_result_table_add_column(table, ITEM, MG_FIGURE_TEXT, _("Item"), NULL);
    gboolean is_long = page->most_steps > MOST_QUOTIENTS;
    if (is_long)
        mg_result_table_add_column(table, TAKEN, MG_FIGURE_COUNT, _("Steps taken"), NULL);
    for (int i = 0; i < (int)(is_long ? G_N_ELEMENTS(relative_titles) : page->most_steps); i++) {
        g_autofree char *title =
            is_long ? g_strdup(_(relative_titles[i])) : g_strdup_printf(_("Step %d"), i + 1);
        mg_result_table_add_column(table, FIRST_QUOTIENT + i, MG_FIGURE_QUOTIENT, title, NULL);
    }
    return 0;
}

static gsize count_cancelled(const MgStudy *study, const MgHull *hull, gsize item)
{
    const MgPoint *points = study->curve->levels->items[item].points;
    gsize count = 0;
    for (gsize high = hull->n_corners - 1; count < high;) {
        gsize middle = count + (high - count + 1) / 2;
        if (points[hull->corners[middle].level].g <= study->efficient->plan->points[item].g)
            count = middle;
        else
            high = middle - 1;
    }
    return count;
}

static double fill(const MgResultTable *table, gssize item, int id, MgSheetCell *out)
{
    Page *page = table->data;
    const MgStudy *study = table->study;
    if (id == ITEM)
        return mg_result_take_text(out, mg_words_item(study->problem->items, item));
    if (page->item != item)
        mg_hull_build(&page->hull, &page->levels->items[item]);
    page->item = item;

    gsize cancelled = count_cancelled(study, &page->hull, item);
    if (id == TAKEN)
        return (double)cancelled;
    gssize skipped = page->most_steps > MOST_QUOTIENTS ? (gssize)cancelled - SHOWN_TAKEN : 0;
    gsize step = (gsize)MAX(skipped + id - FIRST_QUOTIENT + 1, 0);
    if (step == 0 || step >= page->hull.n_corners)
        return NAN;
    gsize point = study->efficient->choice.point;
    if (step <= cancelled)
        out->style = MG_SHEET_STRUCK | MG_SHEET_DIM;
    else if (step == cancelled + 1 && point < study->curve->n_steps &&
             study->curve->steps[point].item == item)
        out->style = MG_SHEET_CHOSEN | MG_SHEET_STRONG;
    g_string_printf(
        out->tooltip,
        step <= cancelled ? _("Cancelled: from level %s to %s") : _("From level %s to %s"),
        mg_format(
            (double)mg_problem_get_x(study->problem, item, page->hull.corners[step - 1].level))
            .text,
        mg_format((double)mg_problem_get_x(study->problem, item, page->hull.corners[step].level))
            .text);
    return page->hull.corners[step].quotient;
}

static void free_page(gpointer data)
{
    Page *page = data;
    mg_unref(page->levels);
    mg_hull_clear(&page->hull);
    g_free(page);
}

GtkWidget *mg_quotients_page_new(MgWorkspace *workspace)
{
    static const MgResultTableClass class = {TRUE, prepare, fill};
    MgResultTable *table =
        mg_result_table_new(workspace, _("Quotients"), &class, g_new0(Page, 1), free_page);
    mg_label_set(mg_box_add(table->root, mg_caption_new(1, "pane-note")),
                 _("Each step’s gain per unit of cost, −Δf/Δg. Those taken are struck out; the "
                   "largest that is left comes next."));
    return table->root;
}
