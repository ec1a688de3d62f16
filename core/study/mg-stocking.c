#include "study/mg-stocking.h"

#include "base/mg-parallel.h"
#include "models/mg-placement.h"
#include "study/mg-plan-held.h"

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
}

static void place_chunk(gsize chunk, gpointer data)
{
    const Placing *work = data;
    gsize end = MIN((chunk + 1) * CHUNK_PARTS, work->stocking->plan->problem->n_items);
    for (gsize part = chunk * CHUNK_PARTS; part < end; part++)
        place(work, part);
}

MgStocking *mg_stocking_new(const MgPlan *plan, const MgStocking *near)
{
    const MgSites *sites = plan->problem->sites;
    MgStocking *stocking = mg_shared_new(MgStocking, clear_stocking);
    *stocking =
        (MgStocking){mg_ref(plan), g_new0(gint64, sites->n_bases), g_new0(double, sites->n_bases)};
    mg_parallel_for(mg_count_chunks(sites->n_parts, CHUNK_PARTS), place_chunk,
                    &(Placing){stocking, near});
    return stocking;
}

gint64 mg_stocking_get_depot(const MgStocking *stocking, gsize part)
{
    const MgSites *sites = stocking->plan->problem->sites;
    return leave_at_depot(&sites->parts[part], stocking->plan->x[part],
                          stocking->stock + mg_sites_first_base(sites, part));
}

MgRestock mg_stocking_compare_with_today(const MgStocking *stocking, gsize part)
{
    const MgSites *sites = stocking->plan->problem->sites;
    const MgPart *own = &sites->parts[part];
    const gint64 *stock = stocking->stock + mg_sites_first_base(sites, part);
    gint64 arriving = 0;
    gint64 leaving = 0;
    for (gsize j = 0; j <= own->n_bases; j++) {
        gint64 change = j < own->n_bases ? stock[j] - own->bases[j].today
                                         : mg_stocking_get_depot(stocking, part) - own->depot_today;
        arriving += MAX(change, 0);
        leaving += MAX(-change, 0);
    }
    gint64 moved = MIN(arriving, leaving);
    return (MgRestock){arriving - moved, leaving - moved, moved};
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
