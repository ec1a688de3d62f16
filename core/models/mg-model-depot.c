/* Spares at a depot and its bases. An item is a part, x its total stock, and f the bases' expected
 * backorders when that stock is placed as well as it can be. */
#include "models/mg-model-depot.h"

#include "models/mg-engine.h"
#include "models/mg-model-words.h"
#include "models/mg-placement.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

static const MgInput inputs[] = {
    [MG_DEPOT_DEMAND_RATE] = {MG_KEY_DEMAND_RATE, N_("Demand rate"),
                              N_("Demands at the base per unit of time"), MG_DOMAIN_NOT_NEGATIVE,
                              0.1, 0},
    [MG_DEPOT_SHIP_TIME] = {MG_KEY_SHIP_TIME, N_("Ship time"),
                            N_("Time to send one from the depot to the base"),
                            MG_DOMAIN_NOT_NEGATIVE, 2, 0},
    [MG_DEPOT_DEPOT_TIME] = {MG_KEY_DEPOT_TIME, N_("Depot time"),
                             N_("Time to repair or replace one at the depot"),
                             MG_DOMAIN_NOT_NEGATIVE, 30, 0},
    [MG_DEPOT_LOCAL_SHARE] = {MG_KEY_LOCAL_SHARE, N_("Local share"),
                              N_("The share of failures that the base repairs itself; blank is 0"),
                              MG_DOMAIN_SHARE, 0, -1},
    [MG_DEPOT_LOCAL_TIME] = {MG_KEY_LOCAL_TIME, N_("Local time"),
                             N_("Time to repair one at the base"), MG_DOMAIN_NOT_NEGATIVE, 5, -1},
};

/* The work grows with the square of the pipeline. */
static const double longest_pipeline = 10000;

static gboolean reads(const MgCalculator *self, int column)
{
    return g_str_equal(mg_table_get_key(self->items, column), MG_KEY_UNIT_COST);
}

static const char *take(MgCalculator *self, MgSpan *span, MgShape *shape)
{
    const MgPart *part = &self->parts[self->item];
    double mean = part->depot_mean;
    double usual = 0;
    for (const MgBase *base = part->bases; base < part->bases + part->n_bases; base++) {
        mean += base->own_mean;
        usual += base->own_mean + 5 * sqrt(base->own_mean) + 1;
    }
    usual += part->depot_mean + 4 * sqrt(part->depot_mean) + 2;
    double lowest = (double)mg_part_get_lowest(part);
    *span = (MgSpan){lowest, INFINITY, NAN, MAX(usual, lowest + usual / 2)};
    *shape = (MgShape){MG_SHAPE_LEVELLING};
    return mean <= longest_pipeline
               ? NULL
               : _("more than the limit of 10,000 are in repair or in transit at a time; check the "
                   "units of time, or count the part in packs");
}

static void fill(MgCalculator *self, gint64 first, gint64 step, gsize count, double *f)
{
    mg_part_tabulate(&self->parts[self->item], first, step, count, f);
}

static const MgEngine engine = {
    .traits = MG_TRAIT_BUILT_IN | MG_TRAIT_SITES, .reads = reads, .take = take, .fill = fill};

static const MgModelWords words = {
    .x_name = N_("Stock"),
    .f_one = N_("backorder"),
    .f_many = N_("backorders"),
    .items = N_("parts"),
    .assumptions = N_("Demand at each base is steady and Poisson. Each unit used is repaired or "
                      "replaced, and unmet demand waits. The depot serves the bases in the order "
                      "they ask, shipping takes a fixed time, repair does not queue, and bases do "
                      "not lend to each other."),
};

const MgModel mg_model_depot = {
    .name = "depot",
    .title = N_("Spares at depot and bases"),
    .help = N_("How many of each part to stock and where, for the fewest demands left waiting."),
    .f_name = N_("Backorders"),
    .vanishes = TRUE,
    .inputs = inputs,
    .n_inputs = G_N_ELEMENTS(inputs),
    .measure = &mg_availability_measure,
    .engine = &engine,
    .words = &words,
};
