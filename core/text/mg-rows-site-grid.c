/* Parts by sites, and each site's totals. */
#include "text/mg-rows-pages.h"
#include "text/mg-rows-sites.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    FIELD_SITE,
    FIELD_PARTS,
    FIELD_UNITS,
    FIELD_TODAY,
    FIELD_ARRIVING,
    FIELD_LEAVING,
    FIELD_BACKORDERS,
    FIELD_COST,
};

typedef struct {
    MgStocking *stocking;
    MgSiteTotal *totals; /* the depot's, each base's, and that of all */
    int description;     /* its column among the parts, or -1 */
} Sums;

static void free_sums(gpointer data)
{
    Sums *sums = data;
    mg_unref(sums->stocking);
    g_free(sums->totals);
    g_free(sums);
}

static MgRows *new_rows(const MgStudy *study, const MgStocking *stocking, gsize n_rows,
                        MgCell (*get)(const MgRows *, gsize, int))
{
    MgRows *rows = mg_rows_new(study, n_rows, stocking, get);
    Sums *sums = rows->state = g_new(Sums, 1);
    *sums = (Sums){mg_ref(stocking), mg_stocking_sum_sites(stocking),
                   mg_terms_find_description(stocking->plan->problem->items)};
    rows->free_state = free_sums;
    return rows;
}

gssize mg_rows_find_base(const MgRows *grid, gsize row, int field)
{
    const MgStocking *stocking = grid->source;
    return row == 0 || field < 0
               ? -1
               : mg_sites_find_base(stocking->plan->problem->sites, row - 1, (guint)field);
}

static MgCell get_grid_total(const MgRows *rows, int field)
{
    const Sums *sums = rows->state;
    const MgPlan *plan = sums->stocking->plan;
    switch (field) {
    case MG_GRID_NAME:
        return mg_cell_text(_("All parts"));
    case MG_GRID_DESCRIPTION:
        return mg_cell_blank();
    case MG_GRID_TOTAL:
        return mg_cell_number(sums->totals[plan->problem->sites->names->len + 1].units);
    case MG_GRID_BACKORDERS:
        return mg_cell_number(plan->total.f);
    case MG_GRID_COST:
        return mg_cell_number(plan->total.g);
    default:
        return mg_cell_number(sums->totals[field + 1].units);
    }
}

static MgCell get_grid(const MgRows *rows, gsize row, int field)
{
    if (row == 0)
        return get_grid_total(rows, field);
    const MgStocking *stocking = rows->source;
    const MgPlan *plan = stocking->plan;
    gsize part = row - 1;
    gssize base = mg_rows_find_base(rows, row, field);
    switch (field) {
    case MG_GRID_NAME:
        return mg_table_get(plan->problem->items, part, 0);
    case MG_GRID_DESCRIPTION:
        return mg_table_get(plan->problem->items, part, ((const Sums *)rows->state)->description);
    case MG_GRID_TOTAL:
        return mg_cell_number((double)plan->x[part]);
    case MG_GRID_BACKORDERS:
        return mg_cell_number(plan->points[part].f);
    case MG_GRID_COST:
        return mg_cell_number(plan->points[part].g);
    case MG_GRID_DEPOT:
        return mg_cell_number((double)mg_stocking_get_depot(stocking, part));
    default:
        return base < 0 ? mg_cell_blank() : mg_cell_number((double)stocking->stock[base]);
    }
}

gint64 mg_rows_get_site_change(const MgRows *grid, gsize row, int field)
{
    const Sums *sums = grid->state;
    const MgProblem *problem = sums->stocking->plan->problem;
    const MgSites *sites = problem->sites;
    gssize base = mg_rows_find_base(grid, row, field);
    MgCell units = get_grid(grid, row, field);
    if (!problem->has_current || (field < MG_GRID_DEPOT && field != MG_GRID_TOTAL) ||
        !mg_cell_is_number(units))
        return 0;
    double today =
        row == 0 ? sums->totals[field == MG_GRID_TOTAL ? sites->names->len + 1 : (guint)(field + 1)]
                       .today
        : field == MG_GRID_TOTAL ? (double)mg_problem_get_current(problem, row - 1)
        : base < 0               ? (double)sites->parts[row - 1].depot_today
                                 : (double)sites->bases[base].today;
    return (gint64)CLAMP(units.number - today, -0x1p62, 0x1p62);
}

MgRows *mg_rows_new_site_grid(const MgStudy *study, const MgStocking *stocking)
{
    const MgSites *sites = stocking->plan->problem->sites;
    MgRows *rows = new_rows(study, stocking, sites->n_parts + 1, get_grid);
    rows->is_by_item = TRUE;
    rows->n_totals = 1;
    mg_rows_add(rows, MG_GRID_NAME, MG_STYLE_TEXT, "item", _("Part"));
    mg_rows_add(rows, MG_GRID_DEPOT, MG_STYLE_COUNT, "depot", _("Depot"));
    for (guint site = 0; site < sites->names->len; site++)
        mg_rows_add(rows, (int)site, MG_STYLE_COUNT, sites->names->pdata[site],
                    sites->names->pdata[site]);
    mg_rows_add(rows, MG_GRID_TOTAL, MG_STYLE_COUNT, "x", _("Total"));
    mg_rows_add_f(rows, MG_GRID_BACKORDERS);
    mg_rows_add_g(rows, MG_GRID_COST);
    return rows;
}

static MgCell get_site(const MgRows *rows, gsize row, int field)
{
    const Sums *sums = rows->state;
    const MgSiteTotal *total = &sums->totals[row];
    const GPtrArray *names = sums->stocking->plan->problem->sites->names;
    switch (field) {
    case FIELD_SITE:
        return mg_cell_text(row == 0           ? _("Depot")
                            : row > names->len ? _("Total")
                                               : names->pdata[row - 1]);
    case FIELD_PARTS:
        return row > names->len ? mg_cell_blank() : mg_cell_number((double)total->n_parts);
    case FIELD_UNITS:
        return mg_cell_number(total->units);
    case FIELD_TODAY:
        return mg_cell_number(total->today);
    case FIELD_ARRIVING:
        return mg_cell_number(total->arriving);
    case FIELD_LEAVING:
        return mg_cell_number(total->leaving);
    case FIELD_BACKORDERS:
        return row == 0 ? mg_cell_blank() : mg_cell_number(total->backorders);
    default:
        return mg_cell_number(total->cost);
    }
}

MgRows *mg_rows_new_site_totals(const MgStudy *study, const MgStocking *stocking)
{
    const MgProblem *problem = stocking->plan->problem;
    MgRows *rows = new_rows(study, stocking, problem->sites->names->len + 2, get_site);
    mg_rows_add(rows, FIELD_SITE, MG_STYLE_TEXT, "site", _("Site"));
    mg_rows_add(rows, FIELD_PARTS, MG_STYLE_COUNT, "parts", _("Parts held"));
    if (problem->has_current) {
        mg_rows_add(rows, FIELD_TODAY, MG_STYLE_COUNT, "today", _("Today"));
        mg_rows_add(rows, FIELD_ARRIVING, MG_STYLE_COUNT, "arriving", _("Arrive"));
        mg_rows_add(rows, FIELD_LEAVING, MG_STYLE_COUNT, "leaving", _("Leave"));
    }
    mg_rows_add(rows, FIELD_UNITS, MG_STYLE_COUNT, "x", _("Stock"));
    mg_rows_add_f(rows, FIELD_BACKORDERS);
    mg_rows_last(rows)->is_total = TRUE;
    mg_rows_add_g(rows, FIELD_COST);
    mg_rows_last(rows)->is_total = TRUE;
    return rows;
}
