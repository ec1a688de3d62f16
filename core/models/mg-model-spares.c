/* Expected backorders E[(D − x)⁺] for Poisson or negative binomial demand D. */
#include "base/mg-error.h"
#include "models/mg-model-extras.h"
#include "models/mg-model-words.h"
#include "project/mg-keys.h"

#include <float.h>
#include <glib/gi18n-lib.h>

enum {
    MEAN,
    DEMAND_RATE,
    LEAD_TIME,
    VMR,
    CRITICALITY
};

static const MgInput inputs[] = {
    {MG_KEY_MEAN, N_("Mean"), N_("Expected demand during the lead time"), MG_DOMAIN_NOT_NEGATIVE, 1,
     1},
    {MG_KEY_DEMAND_RATE, N_("Demand rate"), N_("Demands per unit of time"), MG_DOMAIN_NOT_NEGATIVE,
     0.1, 2},
    {MG_KEY_LEAD_TIME, N_("Lead time"), N_("Time to repair or resupply"), MG_DOMAIN_NOT_NEGATIVE,
     10, 2},
    {MG_KEY_VMR, N_("VMR"), N_("Variance of demand divided by its mean; blank or 1 is Poisson"),
     MG_DOMAIN_ONE_OR_MORE, 1, -1},
    {MG_KEY_CRITICALITY, N_("Criticality"),
     N_("How much a backorder of this part counts; blank is 1"), MG_DOMAIN_NOT_NEGATIVE, 1, -1},
};

/* The chance of no demand is far from underflow up to this mean. */
enum {
    SMALL_DEMAND = 100
};

/* Probabilities this far below those that matter cannot change a double. */
static const double negligible = 1e-30;

/* P(k + 1) / P(k) = (base + slope·k) / (k + 1), for both distributions. */
typedef struct {
    double mean, base, slope;
} Demand;

static double ratio_of(const double *values)
{
    return isnan(values[VMR]) ? 1 : values[VMR];
}

static Demand demand_of(const double *values)
{
    double mean = isnan(values[MEAN]) ? values[DEMAND_RATE] * values[LEAD_TIME] : values[MEAN];
    double vmr = ratio_of(values);
    return (Demand){mean, mean / vmr, (vmr - 1) / vmr};
}

static double rise(const Demand *demand, gint64 k)
{
    return (demand->base + demand->slope * (double)k) / (double)(k + 1);
}

static const char *span(const double *values, MgSpan *out)
{
    double mean = demand_of(values).mean;
    double vmr = ratio_of(values);
    *out = (MgSpan){0, INFINITY, NAN, mean + 3 * sqrt(mean * vmr) + 3};
    return out->usual + 70 * vmr < MG_MAX_STEPS
               ? NULL
               : _("demand this large needs more than the limit of 50 million steps; count it in "
                   "larger units");
}

/* The upper tail, as far as it has been followed. */
typedef struct {
    gint64 last;
    double weight; /* of `last`, unscaled */
    double sum;
    gint64 sure; /* what lies beyond `last` is nothing beside the weights up to here */
    gboolean has_ended;
} Tail;

/* Follows the tail until it is negligible beside the weight of `level`. */
static void follow_tail(const Demand *demand, Tail *tail, gint64 level)
{
    double reference = level == tail->last ? tail->weight : 0;
    Tail at = *tail;
    at.sure = at.last;
    for (;;) {
        double next = at.weight * rise(demand, at.last);
        at.has_ended = next < DBL_MIN;
        if (at.has_ended || next < reference * negligible)
            break;
        at.weight = next;
        at.sum += next;
        if (++at.last == level)
            reference = next;
        if (next >= reference * (negligible / DBL_EPSILON))
            at.sure = at.last;
    }
    /* A tail this steep falls by more than `negligible` in one step. */
    if (at.last == tail->last && !at.has_ended)
        at = (Tail){at.last + 1, at.weight * rise(demand, at.last), at.sum, at.last + 1};
    *tail = at;
}

/* Walks out from the mean with unscaled probabilities, so nothing overflows, then sums each tail
 * from its far end, so nothing cancels. */
static void fill(const double *values, gint64 first, gsize count, double *f)
{
    Demand demand = demand_of(values);
    gint64 end = first + (gint64)count;
    gint64 centre = (gint64)demand.mean;

    for (gint64 x = first; x < end; x++)
        f[x - first] = x <= centre ? demand.mean - (double)x : 0;
    /* The lower tail is thinner than a normal one. */
    if ((double)end < demand.mean - 12 * sqrt(demand.mean * ratio_of(values)))
        return;

    gint64 low = centre;
    double low_weight = 1;
    double total = 1;
    while (low > 0 && low_weight > negligible) {
        low_weight /= rise(&demand, --low);
        total += low_weight;
    }

    Tail upper = {centre, 1, .sum = total};
    follow_tail(&demand, &upper, MAX(first, centre) + 1);
    total = upper.sum;

    /* Up to the mean, E[(D − x)⁺] = mean − x + E[(x − D)⁺]. */
    double weight = low_weight / total;
    double tail = 0;
    double excess = 0;
    for (gint64 x = low + 1; x <= centre && x < end; x++) {
        tail += weight;
        excess += tail;
        weight *= rise(&demand, x - 1);
        if (x >= first)
            f[x - first] += excess;
    }

    for (gint64 from = MAX(first, centre + 1); from < end;) {
        gint64 sure = upper.has_ended ? end : MIN(upper.sure, end);
        weight = upper.weight;
        tail = excess = 0;
        for (gint64 x = upper.last - 1; x >= from && sure > from; x--) {
            tail += weight;
            excess += tail;
            weight *= (double)(x + 1) / (demand.base + demand.slope * (double)x);
            if (x < sure)
                f[x - first] = excess / total;
        }
        from = MAX(from, sure);
        if (from < end)
            follow_tail(&demand, &upper, upper.last);
    }
}

/* While P(0) is far from underflow, one walk up from it and one back are enough. */
static gboolean fill_quickly(const double *values, gint64 first, gsize count, double *f)
{
    enum {
        MOST_TERMS = 512
    };
    Demand demand = demand_of(values);
    gint64 end = first + (gint64)count;
    if (demand.mean > 200 || first < 0 || end >= MOST_TERMS)
        return FALSE;
    double chances[MOST_TERMS];
    double chance =
        exp(demand.slope > 0 ? demand.base / demand.slope * log1p(-demand.slope) : -demand.mean);
    gint64 last = 0;
    for (; last < end || (double)last < demand.mean; last++)
        chances[last + 1] = chance *= rise(&demand, last);
    for (double least = chance * 1e-15; chance > least; last++) {
        if (last + 1 == MOST_TERMS)
            return FALSE;
        chances[last + 1] = chance *= rise(&demand, last);
    }
    double tail = 0;
    double excess = 0;
    for (gint64 x = last - 1; x >= first; x--) {
        tail += chances[x + 1];
        excess += tail;
        if (x < end)
            f[x - first] = excess;
    }
    return TRUE;
}

static double availability(double backorders, double fleet_size)
{
    return exp(-backorders / fleet_size);
}

static double backorders(double share, double fleet_size)
{
    return -log(share) * fleet_size;
}

const MgMeasure mg_availability_measure = {N_("Availability"), TRUE,      NULL, TRUE,
                                           availability,       backorders};

static double criticality(const double *values)
{
    return isnan(values[CRITICALITY]) ? 1 : values[CRITICALITY];
}

/* Without the rates, the parts are taken to have the same lead time. */
static double demands(const double *values)
{
    return isnan(values[MEAN]) ? values[DEMAND_RATE] : values[MEAN];
}

/* P(D < x). A part that nobody asks for leaves no demand unmet. */
static double fill_rate(const double *values, gint64 x)
{
    Demand demand = demand_of(values);
    if (demands(values) == 0 || x == 0)
        return demands(values) == 0;
    if (demand.mean > SMALL_DEMAND || x > (gint64)10 * SMALL_DEMAND) {
        double waiting[2] = {0};
        fill(values, x - 1, 2, waiting);
        return CLAMP(1 - (waiting[0] - waiting[1]), 0, 1);
    }
    double chance =
        exp(demand.slope > 0 ? demand.base / demand.slope * log1p(-demand.slope) : -demand.mean);
    double sum = 0;
    for (gint64 k = 0; k < x; k++) {
        sum += chance;
        chance *= rise(&demand, k);
    }
    return MIN(sum, 1);
}

static const MgItemMeasure item_measure = {N_("Fill rate"), TRUE, FALSE, fill_rate, demands};

static const MgModelExtras extras = {
    .item_measure = &item_measure, .factor = criticality, .fill_quickly = fill_quickly};

static const MgModelWords words = {
    .x_name = N_("Stock"),
    .f_one = N_("backorder"),
    .f_many = N_("backorders"),
    .items = N_("parts"),
    .assumptions = N_("There is one stock point, demand is steady, a replacement is ordered for "
                      "each unit used, and unmet demand waits."),
};

const MgModel mg_model_spares = {
    .name = "spares",
    .title = N_("Spare parts"),
    .help = N_("How many of each part to stock, for the fewest demands left waiting."),
    .f_name = N_("Backorders"),
    .vanishes = TRUE,
    .inputs = inputs,
    .n_inputs = G_N_ELEMENTS(inputs),
    .measure = &mg_availability_measure,
    .engine = &mg_closed_form_engine,
    .span = span,
    .fill = fill,
    .words = &words,
    .extras = &extras,
};
