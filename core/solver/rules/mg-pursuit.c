#include "solver/rules/mg-pursuit-private.h"

#include <string.h>

enum {
    MOST_PROVED_BUNDLES = 3000
};

static const double near_enough = 0.5e-6;

/* Of two allocations of one value, the better has less of what the question does not weigh. */
static gboolean is_better(const MgPursuit *pursuit, double value, MgPoint total)
{
    if (!pursuit->best || fabs(value - pursuit->value) > 2 * DBL_EPSILON * pursuit->size)
        return !pursuit->best || value < pursuit->value;
    return pursuit->question.weight.f == 0 ? total.f < pursuit->total.f
                                           : total.g < pursuit->total.g;
}

gboolean mg_pursuit_offer(MgPursuit *pursuit, const guint32 *option)
{
    const MgProgram *program = pursuit->program;
    const MgUse *totals = pursuit->totals;
    MgPoint weight = pursuit->question.weight;
    mg_program_total(program, option, pursuit->totals);
    for (gsize r = 0; r < program->n_rows; r++)
        if (!mg_use_fits(totals[r], pursuit->most[r]))
            return FALSE;
    MgPoint total = {mg_use_get(totals[MG_ROW_COST]), mg_use_get(totals[MG_ROW_LOSS])};
    double value = weight.g * total.g + weight.f * total.f;
    if (!is_better(pursuit, value, total))
        return TRUE;
    if (!pursuit->best)
        pursuit->best = g_new0(guint32, program->n_bundles + 1);
    memmove(pursuit->best, option, program->n_bundles * sizeof *option);
    pursuit->total = total;
    pursuit->value = value;
    pursuit->size =
        fabs(weight.g) * totals[MG_ROW_COST].size + fabs(weight.f) * totals[MG_ROW_LOSS].size;
    return TRUE;
}

double mg_pursuit_get_least_gain(const MgPursuit *pursuit)
{
    const MgRow *rows = pursuit->program->rows;
    MgPoint weight = pursuit->question.weight;
    double noise = MG_ROUNDING * pursuit->size + MIN(MG_FIT * pursuit->size, 2 * pursuit->blur);
    double grain = weight.f == 0   ? fabs(weight.g) * rows[MG_ROW_COST].grain
                   : weight.g == 0 ? fabs(weight.f) * rows[MG_ROW_LOSS].grain
                                   : 0;
    return MAX(MAX(noise, 0.999 * grain - 4 * noise), pursuit->question.tolerance);
}

double mg_pursuit_get_gap(const MgPursuit *pursuit)
{
    if (!pursuit->best)
        return INFINITY;
    if (pursuit->question.weight.g == 0 && pursuit->question.weight.f == 0)
        return -INFINITY;
    return pursuit->value - mg_pursuit_get_least_gain(pursuit) - pursuit->floor;
}

gboolean mg_pursuit_is_near_enough(const MgPursuit *pursuit, double cleared)
{
    return pursuit->best && pursuit->program->n_bundles > MOST_PROVED_BUNDLES &&
           mg_pursuit_get_gap(pursuit) - cleared <= near_enough * fabs(pursuit->value);
}

void mg_pursuit_find_slack(MgPursuit *pursuit, const guint32 *option, double *slack)
{
    mg_program_total(pursuit->program, option, pursuit->totals);
    for (gsize r = 0; r < pursuit->program->n_rows; r++)
        slack[r] = pursuit->room[r] - pursuit->totals[r].sum.high - pursuit->totals[r].sum.low;
}

/* The terms of a total near its limit are no larger than the limit and what cancels among them. */
static void find_room(MgPursuit *pursuit, double *leeway)
{
    const MgProgram *program = pursuit->program;
    g_autofree double *above = g_new0(double, 2 * program->n_rows);
    double *below = above + program->n_rows;
    for (const MgBundle *bundle = program->bundles; bundle < program->bundles + program->n_bundles;
         bundle++) {
        for (guint32 k = 0; k < bundle->n_rows; k++) {
            double least = 0;
            double most = 0;
            if (isinf(pursuit->most[bundle->rows[k]]))
                continue;
            for (guint32 option = 0; option < bundle->n_options; option++) {
                least = MIN(least, mg_bundle_uses(bundle, option)[k]);
                most = MAX(most, mg_bundle_uses(bundle, option)[k]);
            }
            above[bundle->rows[k]] += most;
            below[bundle->rows[k]] -= least;
        }
    }
    for (gsize r = 0; r < program->n_rows; r++) {
        double most = pursuit->most[r];
        double grain = program->rows[r].grain;
        leeway[r] = isinf(most) ? 0 : 4 * MG_ROUNDING * (fabs(most) + 2 * MIN(above[r], below[r]));
        if (isfinite(most) && grain > 100 * leeway[r]) {
            most = grain * floor((most + 2 * leeway[r]) / grain);
            leeway[r] = MAX(leeway[r], 4 * MG_ROUNDING * fabs(most));
        }
        pursuit->room[r] = most + leeway[r];
    }
}

static void set_worth(MgPursuit *pursuit, const double *price, MgPoint weight)
{
    memcpy(pursuit->worth, price, pursuit->program->n_rows * sizeof *price);
    pursuit->worth[MG_ROW_COST] += weight.g;
    pursuit->worth[MG_ROW_LOSS] += weight.f;
}

/* Returns the sum of the base's priced options. */
static MgUse choose_base(MgPursuit *pursuit)
{
    MgUse sum = {0};
    for (gsize b = 0; b < pursuit->program->n_bundles; b++) {
        const MgBundle *bundle = &pursuit->program->bundles[b];
        double least = INFINITY;
        for (guint32 option = 0; option < bundle->n_options; option++) {
            double priced = mg_bundle_price(bundle, option, pursuit->worth);
            if (priced < least) {
                least = priced;
                pursuit->base[b] = option;
            }
        }
        mg_use_add(&sum, least);
    }
    return sum;
}

/* The prices may be any at all: the floor is worked out afresh from them. */
static void set_floor(MgPursuit *pursuit, const double *price, MgPoint weight, const double *leeway)
{
    set_worth(pursuit, price, weight);
    MgUse floor = choose_base(pursuit);
    mg_program_total(pursuit->program, pursuit->base, pursuit->totals);
    pursuit->blur = 0;
    for (gsize r = 0; r < pursuit->program->n_rows; r++) {
        /* Slack is counted from the base, and so carries the rounding of its terms. */
        double rounding = 8 * DBL_EPSILON * pursuit->totals[r].size;
        pursuit->room[r] += rounding;
        pursuit->blur += fabs(pursuit->worth[r]) * rounding;
        if (price[r] > 0) {
            mg_use_add(&floor, -price[r] * pursuit->room[r]);
            pursuit->blur += price[r] * (leeway[r] + rounding);
        }
    }
    pursuit->floor = mg_sum_get(floor.sum) - 2 * DBL_EPSILON * floor.size;
}

gboolean mg_pursuit_price(MgPursuit *pursuit)
{
    gsize n_rows = pursuit->program->n_rows;
    g_autofree double *leeway = g_new0(double, 2 * n_rows);
    double *ray = leeway + n_rows;
    find_room(pursuit, leeway);
    for (gsize r = 0; r < n_rows; r++)
        if (isinf(pursuit->room[r]))
            pursuit->price[r] = 0;
    set_worth(pursuit, pursuit->price, pursuit->question.weight);
    choose_base(pursuit);
    if (!mg_pursuit_climb(pursuit, ray)) {
        /* On the way to no optimum they may have grown to any size. */
        memset(pursuit->price, 0, n_rows * sizeof *ray);
        set_floor(pursuit, ray, (MgPoint){0, 0}, leeway);
        if (pursuit->floor > 0)
            return FALSE;
    }
    set_floor(pursuit, pursuit->price, pursuit->question.weight, leeway);
    if (!isfinite(pursuit->floor)) {
        memset(pursuit->price, 0, n_rows * sizeof *ray);
        set_floor(pursuit, pursuit->price, pursuit->question.weight, leeway);
    }
    return TRUE;
}

static gboolean is_beaten(const MgPursuit *pursuit, const MgBundle *bundle, const double *uses,
                          const double *base)
{
    for (guint32 k = 0; k < bundle->n_rows; k++)
        if (uses[k] < base[k] && isfinite(pursuit->room[bundle->rows[k]]))
            return FALSE;
    MgPoint weight = pursuit->question.weight;
    return weight.g * (uses[MG_ROW_COST] - base[MG_ROW_COST]) +
               weight.f * (uses[MG_ROW_LOSS] - base[MG_ROW_LOSS]) >=
           0;
}

static int compare_shifts(gconstpointer a, gconstpointer b)
{
    return mg_compare(((const MgShift *)a)->cost, ((const MgShift *)b)->cost);
}

static int compare_changes(gconstpointer a, gconstpointer b)
{
    MgChange first = ((const MgShift *)a)->change;
    MgChange second = ((const MgShift *)b)->change;
    return first.bundle != second.bundle ? mg_compare(first.bundle, second.bundle)
                                         : mg_compare(first.option, second.option);
}

void mg_shifts_sort_by_bundle(GArray *shifts)
{
    g_array_sort(shifts, compare_changes);
}

static void keep_cheapest(GArray *shifts, gsize most, double *below)
{
    g_array_sort(shifts, compare_shifts);
    if (shifts->len > most) {
        *below = g_array_index(shifts, MgShift, most).cost;
        g_array_set_size(shifts, (guint)most);
    }
}

GArray *mg_pursuit_list_shifts(const MgPursuit *pursuit, gsize most, double *below)
{
    GArray *shifts = g_array_new(FALSE, FALSE, sizeof(MgShift));
    for (guint32 b = 0; b < pursuit->program->n_bundles; b++) {
        const MgBundle *bundle = &pursuit->program->bundles[b];
        const double *base = mg_bundle_uses(bundle, pursuit->base[b]);
        double least = mg_bundle_price(bundle, pursuit->base[b], pursuit->worth);
        for (guint32 option = 0; option < bundle->n_options; option++) {
            MgShift shift = {mg_bundle_price(bundle, option, pursuit->worth) - least, {b, option}};
            if (shift.cost < *below &&
                !is_beaten(pursuit, bundle, mg_bundle_uses(bundle, option), base))
                g_array_append_val(shifts, shift);
            if (shifts->len > 2 * most)
                keep_cheapest(shifts, most, below);
        }
    }
    keep_cheapest(shifts, most, below);
    return shifts;
}
