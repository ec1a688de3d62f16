#include "study/sites/mg-stocking.h"

#include "base/mg-parallel.h"
#include "models/mg-placement.h"
#include "study/sites/mg-plan-held.h"

#include <string.h>

enum {
    CHUNK_PARTS = 64
};

typedef struct {
    MgStocking *stocking;
    const MgStocking *near;
} Placing;

static void clear_stocking(gpointer data)
{
    MgStocking *stocking = data;
    mg_unref(stocking->plan);
    g_free(stocking->stock);
    g_free(stocking->backorders);
    g_free(stocking->is_placed);
}

static gint64 leave_at_depot(const MgPart *part, gint64 total, const gint64 *stock)
{
    for (gsize j = 0; j < part->n_bases; j++)
        total -= stock[j];
    return total;
}

static void place(const Placing *work, gsize index)
{
    const MgPlan *plan = work->stocking->plan;
    const MgSites *sites = plan->problem->sites;
    const MgPart *part = &sites->parts[index];
    gsize first = mg_sites_first_base(sites, index);
    gint64 *stock = work->stocking->stock + first;
    double *backorders = work->stocking->backorders + first;
    if (work->near && mg_plan_holds_alike(plan, work->near->plan, index)) {
        gsize theirs = mg_sites_first_base(work->near->plan->problem->sites, index);
        memcpy(stock, work->near->stock + theirs, part->n_bases * sizeof *stock);
        memcpy(backorders, work->near->backorders + theirs, part->n_bases * sizeof *backorders);
    } else if (plan->held) {
        memcpy(stock, plan->held + first, part->n_bases * sizeof *stock);
        mg_part_evaluate(part, plan->x[index], stock, backorders);
    } else {
        mg_part_place(part, plan->x[index], stock, backorders);
    }
    work->stocking->is_placed[index] = true;
}

static void place_chunk(gsize chunk, gpointer data)
{
    const Placing *work = data;
    gsize end = MIN((chunk + 1) * CHUNK_PARTS, work->stocking->plan->problem->n_items);
    for (gsize part = chunk * CHUNK_PARTS; part < end; part++)
        place(work, part);
}

MgStocking *mg_stocking_new_unplaced(const MgPlan *plan)
{
    const MgSites *sites = plan->problem->sites;
    MgStocking *stocking = mg_shared_new(MgStocking, clear_stocking);
    *stocking = (MgStocking){mg_ref(plan), g_new0(gint64, sites->n_bases),
                             g_new0(double, sites->n_bases), g_new0(bool, sites->n_parts)};
    return stocking;
}

void mg_stocking_place(MgStocking *stocking, gsize part)
{
    if (!stocking->is_placed[part])
        place(&(Placing){stocking, NULL}, part);
}

MgStocking *mg_stocking_new(const MgPlan *plan, const MgStocking *near)
{
    MgStocking *stocking = mg_stocking_new_unplaced(plan);
    mg_parallel_for(mg_count_chunks(plan->problem->sites->n_parts, CHUNK_PARTS), place_chunk,
                    &(Placing){stocking, near});
    return stocking;
}

gint64 mg_stocking_get_depot(const MgStocking *stocking, gsize part)
{
    const MgSites *sites = stocking->plan->problem->sites;
    return leave_at_depot(&sites->parts[part], stocking->plan->x[part],
                          stocking->stock + mg_sites_first_base(sites, part));
}

MgHolding mg_stocking_get(const MgStocking *stocking, gsize part, gssize base)
{
    const MgProblem *problem = stocking->plan->problem;
    const MgPart *own = &problem->sites->parts[part];
    MgHolding holding = base < 0
                            ? (MgHolding){mg_stocking_get_depot(stocking, part), own->depot_today}
                            : (MgHolding){stocking->stock[base], problem->sites->bases[base].today,
                                          stocking->backorders[base]};
    double price = problem->cost_column < 0
                       ? 1
                       : mg_table_get(problem->items, part, problem->cost_column).number;
    holding.cost = price * (double)(holding.units - (own->keeps_today ? holding.today : 0));
    return holding;
}

static void add_holding(MgSiteTotal *total, MgHolding holding)
{
    total->n_parts += holding.units > 0;
    total->units += (double)holding.units;
    total->today += (double)holding.today;
    total->arriving += (double)MAX(holding.units - holding.today, 0);
    total->leaving += (double)MAX(holding.today - holding.units, 0);
    total->backorders += holding.backorders;
    total->cost += holding.cost;
}

MgSiteTotal *mg_stocking_sum_sites(const MgStocking *stocking)
{
    const MgSites *sites = stocking->plan->problem->sites;
    MgSiteTotal *totals = g_new0(MgSiteTotal, sites->names->len + 2);
    MgSiteTotal *all = &totals[sites->names->len + 1];
    for (gsize part = 0; part < sites->n_parts; part++) {
        gsize first = mg_sites_first_base(sites, part);
        for (gsize j = 0; j <= sites->parts[part].n_bases; j++) {
            MgHolding holding = mg_stocking_get(stocking, part, j ? (gssize)(first + j - 1) : -1);
            add_holding(&totals[j ? sites->base_site[first + j - 1] + 1 : 0], holding);
            add_holding(all, holding);
        }
    }
    all->backorders = stocking->plan->total.f;
    all->cost = stocking->plan->total.g;
    return totals;
}

gint64 *mg_stocking_list_change(const MgStocking *stocking, gsize part)
{
    const MgSites *sites = stocking->plan->problem->sites;
    const MgPart *own = &sites->parts[part];
    const gint64 *stock = stocking->stock + mg_sites_first_base(sites, part);
    gint64 *change = g_new(gint64, own->n_bases + 1);
    for (gsize j = 0; j < own->n_bases; j++)
        change[j] = stock[j] - own->bases[j].today;
    change[own->n_bases] = mg_stocking_get_depot(stocking, part) - own->depot_today;
    return change;
}

gint64 mg_stocking_count_moved(const MgStocking *stocking, gsize part)
{
    g_autofree gint64 *change = mg_stocking_list_change(stocking, part);
    gint64 arriving = 0;
    gint64 leaving = 0;
    for (gsize site = 0; site <= stocking->plan->problem->sites->parts[part].n_bases; site++) {
        arriving += MAX(change[site], 0);
        leaving += MAX(-change[site], 0);
    }
    return MIN(arriving, leaving);
}

gint64 *mg_sites_list_change(const MgSites *sites, gsize part, gint64 from, gint64 to)
{
    const MgPart *own = &sites->parts[part];
    g_autofree gint64 *before = g_new0(gint64, own->n_bases);
    g_autofree double *backorders = g_new(double, own->n_bases);
    gint64 *change = g_new0(gint64, own->n_bases + 1);
    mg_part_place(own, from, before, backorders);
    mg_part_place(own, to, change, backorders);
    for (gsize j = 0; j < own->n_bases; j++)
        change[j] -= before[j];
    change[own->n_bases] = leave_at_depot(own, to - from, change);
    return change;
}
