#include "text/mg-headcount.h"
#include "text/mg-rows-pages.h"

#include <glib/gi18n-lib.h>

enum {
    FIELD_GROUP,
    FIELD_ITEMS,
    FIELD_UNITS,
    FIELD_COST,
    FIELD_RESULT,
    FIELD_SHARE,
    FIELD_CHANGE,
};

/* For each group, and then for all. */
typedef struct {
    MgSubtotal *chosen, *today;
} Sums;

static void free_sums(gpointer data)
{
    Sums *sums = data;
    g_free(sums->chosen);
    g_free(sums->today);
    g_free(sums);
}

static MgSubtotal *add_up(const MgGroups *groups, const MgPlan *plan)
{
    MgSubtotal *subtotals = mg_groups_sum(groups, plan);
    MgSubtotal *all = &subtotals[groups->n_groups];
    *all = (MgSubtotal){.n_items = plan->problem->n_items, .total = plan->total};
    for (const MgSubtotal *part = subtotals; part < all; part++)
        all->units = MIN(all->units, G_MAXINT64 / 4) + part->units;
    return subtotals;
}

static MgCell get(const MgRows *rows, gsize row, int field)
{
    const MgGroups *groups = rows->source;
    const Sums *sums = rows->state;
    const MgSubtotal *subtotal = &sums->chosen[row];
    double share = subtotal->total.g / sums->chosen[groups->n_groups].total.g;
    switch (field) {
    case FIELD_GROUP:
        return mg_cell_text(row == groups->n_groups ? _("Total")
                            : *groups->names[row]   ? groups->names[row]
                                                    : _("No group"));
    case FIELD_ITEMS:
        return mg_cell_number((double)subtotal->n_items);
    case FIELD_UNITS:
        return mg_cell_number((double)subtotal->units);
    case FIELD_COST:
        return mg_cell_number(subtotal->total.g);
    case FIELD_RESULT:
        return mg_cell_number(subtotal->total.f);
    case FIELD_CHANGE:
        return mg_cell_number(subtotal->total.g - sums->today[row].total.g);
    default:
        return isfinite(share) ? mg_cell_number(share) : mg_cell_blank();
    }
}

MgRows *mg_rows_new_subtotals(const MgStudy *study, const MgGroups *groups)
{
    MgRows *rows = mg_rows_new(study, groups->n_groups + 1, groups, get);
    Sums *sums = rows->state = g_new(Sums, 1);
    rows->free_state = free_sums;
    gboolean is_headcount = mg_headcount_is_cost(study->project);
    sums->chosen = add_up(groups, mg_study_get_chosen(study)->plan);
    sums->today = study->origin ? add_up(groups, study->origin) : NULL;
    mg_rows_add(rows, FIELD_GROUP, MG_STYLE_TEXT, "group", _("Group"));
    mg_rows_add(rows, FIELD_ITEMS, MG_STYLE_COUNT, "items", _("Items"));
    mg_rows_last(rows)->has_icons = TRUE;
    mg_rows_add(rows, FIELD_UNITS, MG_STYLE_COUNT, "units", _("Units"));
    mg_rows_last(rows)->help = _("The sum of the levels");
    mg_rows_add_g(rows, FIELD_COST);
    mg_rows_last(rows)->is_total = TRUE;
    mg_rows_add_f(rows, FIELD_RESULT);
    mg_rows_last(rows)->is_total = TRUE;
    mg_rows_add(rows, FIELD_SHARE, MG_STYLE_SHARE, "share",
                is_headcount ? _("Share of agents") : _("Share of cost"));
    mg_rows_last(rows)->has_bars = TRUE;
    if (sums->today) {
        mg_rows_add_signed(rows, FIELD_CHANGE, MG_STYLE_COST, "delta_g",
                           is_headcount ? _("Change from today") : _("Cost from today"));
        mg_rows_last(rows)->is_total = TRUE;
    }
    return rows;
}
