/* For one depot level the bases are convex and apart, so marginal allocation shares the rest among
 * them exactly. Over depot levels the result has no useful shape, so each is tried. */
#include "models/mg-placement.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Of two placements this close, the one with less at the depot is kept. */
static const double tie = 1e-13;

/* Units are counted beyond those that the part must have. */
typedef struct {
    MgPipelines pipelines;
    gsize n_bases;
    gsize n_units; /* the most that are placed; further ones gain nothing */
    gsize most_at_depot;
    double *best; /* for each number of units */
    gsize *stock; /* for each base, as are the next two */
    double *waiting;
    double *gain;
} Search;

static gsize least_of(const MgPart *part, gint64 today)
{
    return part->keeps_today ? (gsize)today : 0;
}

gint64 mg_part_get_lowest(const MgPart *part)
{
    gsize lowest = least_of(part, part->depot_today);
    for (gsize j = 0; j < part->n_bases; j++)
        lowest += least_of(part, part->bases[j].today);
    return (gint64)lowest;
}

static gsize find_neediest(const Search *search)
{
    gsize neediest = 0;
    double most = search->gain[0];
    for (gsize j = 1; j < search->n_bases; j++) {
        neediest = search->gain[j] > most ? j : neediest;
        most = MAX(search->gain[j], most);
    }
    return neediest;
}

/* Shares the units out as if the depot never ran short. No placement has fewer backorders, which
 * are returned, and in none does a base's next unit gain less than `least_gain`. */
static double relax(Search *search, gsize n_units, double *least_gain)
{
    const MgPart *part = search->pipelines.part;
    const MgPoisson *own = search->pipelines.own;
    for (gsize j = 0; j < search->n_bases; j++) {
        search->stock[j] = least_of(part, part->bases[j].today);
        search->gain[j] = mg_poisson_tail(&own[j], search->stock[j]);
    }
    gsize next = find_neediest(search);
    for (gsize unit = 0; unit < n_units && search->gain[next] > 0; unit++) {
        search->gain[next] = mg_poisson_tail(&own[next], ++search->stock[next]);
        next = find_neediest(search);
    }
    *least_gain = MAX(search->gain[next], DBL_MIN);
    double waiting = 0;
    for (gsize j = 0; j < search->n_bases; j++)
        waiting += mg_poisson_excess(&own[j], search->stock[j]);
    return waiting;
}

/* Leaves out only what cannot be best: stock whose unit gains less than `least_gain`, at a base
 * even with an empty depot, or at the depot even if it spared a base every wait. */
static void begin(Search *search, const MgPart *part, gsize n_units)
{
    gsize n_bases = part->n_bases;
    *search = (Search){.n_bases = n_bases,
                       .stock = g_new(gsize, n_bases),
                       .waiting = g_new(double, n_bases),
                       .gain = g_new(double, n_bases)};
    MgPipelines *pipelines = &search->pipelines;
    mg_pipelines_init(pipelines, part);
    double least_gain = 0;
    double least = relax(search, n_units, &least_gain);

    gsize lowest = least_of(part, part->depot_today);
    gsize useful = mg_poisson_find_tail(&pipelines->depot, least_gain / 2);
    search->most_at_depot = MIN(useful - MIN(useful, lowest), n_units);
    gsize room = search->most_at_depot;
    for (gsize j = 0; j < n_bases; j++) {
        const MgBase *base = &part->bases[j];
        g_auto(MgPoisson) longest;
        mg_poisson_init(&longest, base->own_mean + base->share * part->depot_mean);
        gsize floor = MIN(least_of(part, base->today), longest.count);
        gsize ceiling =
            CLAMP(mg_poisson_find_tail(&longest, least_gain / 2), floor, floor + n_units);
        pipelines->n_levels[j] = ceiling + 1;
        room += ceiling - floor;
    }
    search->n_units = MIN(n_units, room);
    search->best = g_new(double, search->n_units + 1);
    for (gsize unit = 0; unit <= search->n_units; unit++)
        search->best[unit] = INFINITY;
    mg_pipelines_start(pipelines, least);
}

static void end(Search *search)
{
    mg_pipelines_clear(&search->pipelines);
    g_free(search->best);
    g_free(search->stock);
    g_free(search->waiting);
    g_free(search->gain);
}

static void set_stock(Search *search, gsize base, gsize stock)
{
    const double *backorders = search->pipelines.backorders[base];
    search->stock[base] = stock;
    search->waiting[base] = backorders[stock];
    search->gain[base] = stock + 1 < search->pipelines.n_levels[base]
                             ? backorders[stock] - backorders[stock + 1]
                             : -INFINITY;
}

static gsize first_stock(const Search *search, gsize base)
{
    const MgPart *part = search->pipelines.part;
    return MIN(least_of(part, part->bases[base].today), search->pipelines.n_levels[base] - 1);
}

/* Tries so many units at the depot with every number at the bases. Returns whether the last of
 * these, which is left in `stock`, is as good as any so far. */
static gboolean try_depot(Search *search, gsize at_depot)
{
    const MgPart *part = search->pipelines.part;
    mg_pipelines_lower(&search->pipelines, least_of(part, part->depot_today) + at_depot);
    for (gsize j = 0; j < search->n_bases; j++)
        set_stock(search, j, first_stock(search, j));
    for (gsize unit = at_depot;; unit++) {
        /* Summed afresh, since taking off each gain would cancel. */
        double waiting = 0;
        for (gsize j = 0; j < search->n_bases; j++)
            waiting += search->waiting[j];
        search->best[unit] = MIN(search->best[unit], waiting);
        if (unit == search->n_units)
            return waiting <= search->best[unit] * (1 + tie);
        gsize next = find_neediest(search);
        if (isinf(search->gain[next]))
            return FALSE;
        set_stock(search, next, search->stock[next] + 1);
    }
}

void mg_part_tabulate(const MgPart *part, gint64 first, gint64 step, gsize count, double *f)
{
    gsize skipped = (gsize)(first - mg_part_get_lowest(part));
    Search search;
    begin(&search, part, skipped + (count - 1) * (gsize)step);
    for (gsize at_depot = search.most_at_depot + 1; at_depot-- > 0;)
        try_depot(&search, at_depot);
    for (gsize i = 0; i < count; i++)
        f[i] = search.best[MIN(skipped + i * (gsize)step, search.n_units)];
    end(&search);
}

void mg_part_place(const MgPart *part, gint64 total, gint64 *stock, double *backorders)
{
    Search search;
    begin(&search, part, (gsize)(total - mg_part_get_lowest(part)));
    for (gsize at_depot = search.most_at_depot + 1; at_depot-- > 0;) {
        if (!try_depot(&search, at_depot))
            continue;
        memcpy(backorders, search.waiting, part->n_bases * sizeof *backorders);
        for (gsize j = 0; j < part->n_bases; j++)
            stock[j] = (gint64)(least_of(part, part->bases[j].today) + search.stock[j] -
                                first_stock(&search, j));
    }
    end(&search);
}
