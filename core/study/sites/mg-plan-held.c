#include "study/sites/mg-plan-held.h"

#include "base/mg-parallel.h"
#include "models/mg-placement.h"
#include "study/sites/mg-stocking.h"

#include <string.h>

enum {
    CHUNK_PARTS = 256
};

/* Two ways to the same backorders differ by less than this. */
static const double rounding = 1e-12;

void mg_plan_hold_today(MgPlan *plan)
{
    const MgSites *sites = plan->problem->sites;
    plan->held = g_new(gint64, sites->n_bases);
    for (gsize base = 0; base < sites->n_bases; base++)
        plan->held[base] = sites->bases[base].today;
}

static void hold_part(MgPlan *plan, gsize index, const MgPin *pin, GHashTable **places)
{
    const MgSites *sites = plan->problem->sites;
    const MgPart *part = &sites->parts[index];
    gsize first = mg_sites_first_base(sites, index);
    gint64 *stock = plan->held + first;
    gint64 depot = plan->x[index];
    gboolean is_known = FALSE;
    for (gsize j = 0; j < part->n_bases; j++) {
        MgItemId id = mg_table_get_id(sites->rows, sites->base_row[first + j]);
        const gint64 *pinned = mg_pin_find(pin, id, first + j, places);
        stock[j] = pinned ? CLAMP(*pinned, 0, depot) : 0;
        depot -= stock[j];
        is_known |= pinned != NULL;
    }
    if (!is_known) {
        g_autofree double *backorders = g_new(double, part->n_bases);
        mg_part_place(part, MAX(plan->x[index], mg_part_get_lowest(part)), stock, backorders);
    } else if (part->keeps_today) {
        plan->x[index] = MAX(depot, part->depot_today);
        for (gsize j = 0; j < part->n_bases; j++)
            plan->x[index] += stock[j] = MAX(stock[j], part->bases[j].today);
    }
}

void mg_plan_hold_pinned(MgPlan *plan, const MgPin *sites)
{
    g_autoptr(GHashTable) places = NULL;
    plan->held = g_new0(gint64, plan->problem->sites->n_bases);
    for (gsize part = 0; part < plan->problem->n_items; part++)
        if (plan->x[part] >= 0)
            hold_part(plan, part, sites, &places);
}

gboolean mg_plan_holds_alike(const MgPlan *a, const MgPlan *b, gsize part)
{
    const MgSites *ours = a->problem->sites;
    const MgSites *theirs = b->problem->sites;
    if (!theirs || !mg_sites_agree(ours, theirs, part, part + 1) || a->x[part] != b->x[part] ||
        !a->held != !b->held)
        return FALSE;
    return !a->held || memcmp(a->held + mg_sites_first_base(ours, part),
                              b->held + mg_sites_first_base(theirs, part),
                              ours->parts[part].n_bases * sizeof *a->held) == 0;
}

typedef struct {
    MgPlan *plan;
    const MgPlan *near;
} Valuing;

static double value_part(const MgPlan *plan, gsize index)
{
    const MgSites *sites = plan->problem->sites;
    const MgPart *part = &sites->parts[index];
    const gint64 *stock = plan->held + mg_sites_first_base(sites, index);
    g_autofree double *backorders = g_new(double, part->n_bases);
    mg_part_evaluate(part, plan->x[index], stock, backorders);
    double sum = 0;
    for (gsize j = 0; j < part->n_bases; j++)
        sum += backorders[j];
    return sum;
}

static void value_chunk(gsize chunk, gpointer data)
{
    const Valuing *work = data;
    MgPlan *plan = work->plan;
    gsize end = MIN((chunk + 1) * CHUNK_PARTS, plan->problem->n_items);
    for (gsize part = chunk * CHUNK_PARTS; part < end; part++) {
        double f = work->near && mg_plan_holds_alike(plan, work->near, part)
                       ? work->near->points[part].f
                       : value_part(plan, part);
        if (f > plan->points[part].f * (1 + rounding))
            plan->points[part].f = f;
    }
}

void mg_plan_value_held(MgPlan *plan, const MgPlan *near)
{
    mg_parallel_for(mg_count_chunks(plan->problem->n_items, CHUNK_PARTS), value_chunk,
                    &(Valuing){plan, near});
}

MgPin *mg_plan_pin_sites(const MgPlan *plan)
{
    const MgSites *sites = plan->problem->sites;
    g_autoptr(MgStocking) stocking = mg_stocking_new(plan, NULL);
    MgPin *pin = mg_pin_new(NULL, sites->n_bases);
    for (gsize base = 0; base < sites->n_bases; base++) {
        pin->ids[base] = mg_table_get_id(sites->rows, sites->base_row[base]);
        pin->x[base] = stocking->stock[base];
    }
    return pin;
}
