/* Subtotals by group. */
#include "common/mg-panes.h"
#include "results/mg-result-table.h"
#include "study/mg-groups.h"

#include <glib/gi18n-lib.h>

enum {
    GROUP,
    ITEMS,
    UNITS,
    COST,
    RESULT,
    SHARE,
    CHANGE,
};

typedef struct {
    MgGroups *groups;
    MgSubtotal *chosen, *today; /* for each group, and then for all */
} Page;

static MgSubtotal *add_up(const MgGroups *groups, const MgPlan *plan)
{
    MgSubtotal *subtotals = mg_groups_sum(groups, plan);
    MgSubtotal *all = &subtotals[groups->n_groups];
    *all = (MgSubtotal){.n_items = plan->problem->n_items, .total = plan->total};
    for (const MgSubtotal *part = subtotals; part < all; part++)
        all->units = MIN(all->units, G_MAXINT64 / 4) + part->units;
    return subtotals;
}

static gsize prepare(MgResultTable *table)
{
    Page *page = table->data;
    const MgStudy *study = table->study;
    if (!page->groups || page->groups->problem != study->problem) {
        mg_unref(page->groups);
        g_free(page->today);
        page->groups = mg_groups_new(study->problem, FALSE);
        page->today = study->today ? add_up(page->groups, study->today) : NULL;
    }
    g_free(page->chosen);
    page->chosen = add_up(page->groups, mg_study_get_chosen(study)->plan);
    mg_result_table_add_column(table, GROUP, MG_FIGURE_TEXT, _("Group"), NULL);
    mg_result_table_add_column(table, ITEMS, MG_FIGURE_COUNT, _("Items"), NULL);
    mg_result_table_add_column(table, UNITS, MG_FIGURE_COUNT, _("Units"),
                               _("The sum of the levels"));
    mg_result_table_add_totals(table, COST, RESULT, "", 0);
    mg_result_table_add_column(table, SHARE, MG_FIGURE_COUNT, _("Share of cost"), NULL);
    if (page->today)
        mg_result_table_add_column(table, CHANGE, MG_FIGURE_COST | MG_FIGURE_SIGNED,
                                   _("Cost from today"), NULL);
    return page->groups->n_groups + 1;
}

static double fill(const MgResultTable *table, gssize row, int id, MgSheetCell *out)
{
    const Page *page = table->data;
    const MgSubtotal *subtotal = &page->chosen[row];
    gboolean is_all = (gsize)row == page->groups->n_groups;
    double share = subtotal->total.g / page->chosen[page->groups->n_groups].total.g;
    out->style = is_all ? MG_SHEET_STRONG : 0;
    switch (id) {
    case GROUP:
        g_string_assign(out->text, is_all                      ? _("Total")
                                   : *page->groups->names[row] ? page->groups->names[row]
                                                               : _("No group"));
        return NAN;
    case ITEMS:
        return (double)subtotal->n_items;
    case UNITS:
        return (double)subtotal->units;
    case COST:
        return subtotal->total.g;
    case RESULT:
        return subtotal->total.f;
    case CHANGE:
        return subtotal->total.g - page->today[row].total.g;
    default:
        if (!isfinite(share))
            return NAN;
        out->bar = is_all ? 0 : CLAMP(share, 0, 1);
        g_string_printf(out->text, "%s%%", mg_format_fixed(100 * share, 1).text);
        return share;
    }
}

static void free_page(gpointer data)
{
    Page *page = data;
    mg_unref(page->groups);
    g_free(page->chosen);
    g_free(page->today);
    g_free(page);
}

GtkWidget *mg_groups_page_new(MgWorkspace *workspace)
{
    static const MgResultTableClass class = {FALSE, prepare, fill};
    return mg_result_table_new(workspace, _("Groups"), &class, g_new0(Page, 1), free_page)->root;
}
