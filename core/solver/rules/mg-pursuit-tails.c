/* What the levels past an item's known ones can do. Its loss is taken as convex there, and each use
 * goes on the way of its last step. */
#include "solver/rules/mg-pursuit-private.h"

enum {
    MOST_ADDED_LEVELS = 2000000,
    MOST_ADDED_QUICKLY = 500000,
};

typedef struct {
    double least, most;
} Span;

/* What all bundles can use of a row. The sums leave out the bundles that have no end that way. */
typedef struct {
    MgUse least, most;
    guint32 n_falling, n_rising;
} Extent;

typedef struct {
    const MgPursuit *pursuit;
    Extent *extents;
    double negligible; /* a gain, for one item */
} Outlook;

static double last_use(const MgBundle *bundle, guint32 k)
{
    return mg_bundle_uses(bundle, bundle->n_options - 1)[k];
}

static double last_step(const MgBundle *bundle, guint32 k)
{
    return last_use(bundle, k) - mg_bundle_uses(bundle, bundle->n_options - 2)[k];
}

static gboolean is_curved(const MgProgram *program, const MgBundle *bundle)
{
    return (program->items[bundle->members[0]].flags & MG_ITEM_CURVED_COST) != 0;
}

static gboolean is_convex(const MgBundle *bundle, guint32 k)
{
    for (guint32 option = bundle->n_options / 2 + 1; option < bundle->n_options; option++) {
        double a = mg_bundle_uses(bundle, option - 2)[k];
        double b = mg_bundle_uses(bundle, option - 1)[k];
        double c = mg_bundle_uses(bundle, option)[k];
        if (c - b < b - a - 16 * MG_NOISE * MAX(fabs(a), fabs(c)) - DBL_MIN)
            return FALSE;
    }
    return TRUE;
}

/* What the further levels can use of the bundle's k-th row. */
static Span find_tail_span(const MgProgram *program, const MgBundle *bundle, guint32 k)
{
    double last = last_use(bundle, k);
    double step = last_step(bundle, k);
    if (k == MG_ROW_LOSS)
        return (Span){step > 0 && is_convex(bundle, k) ? last : MIN(last, bundle->least_loss),
                      INFINITY};
    /* A formula's cost that does not rise yet may go either way. */
    if (is_curved(program, bundle) && last_step(bundle, MG_ROW_COST) <= 0)
        return (Span){last_step(bundle, MG_ROW_COST) < 0 || k != MG_ROW_COST ? -INFINITY : last,
                      INFINITY};
    return (Span){step < 0 ? -INFINITY : last, step > 0 ? INFINITY : last};
}

static Span find_span(const MgProgram *program, const MgBundle *bundle, guint32 k)
{
    Span span = bundle->goes_on ? find_tail_span(program, bundle, k) : (Span){INFINITY, -INFINITY};
    for (guint32 option = 0; option < bundle->n_options; option++) {
        span.least = MIN(span.least, mg_bundle_uses(bundle, option)[k]);
        span.most = MAX(span.most, mg_bundle_uses(bundle, option)[k]);
    }
    return span;
}

static void find_extents(Outlook *outlook)
{
    const MgProgram *program = outlook->pursuit->program;
    for (const MgBundle *bundle = program->bundles; bundle < program->bundles + program->n_bundles;
         bundle++) {
        for (guint32 k = 0; k < bundle->n_rows; k++) {
            Extent *extent = &outlook->extents[bundle->rows[k]];
            if (isinf(outlook->pursuit->room[bundle->rows[k]]))
                continue;
            Span span = find_span(program, bundle, k);
            extent->n_falling += isinf(span.least) != 0;
            extent->n_rising += isinf(span.most) != 0;
            mg_use_add(&extent->least, isinf(span.least) ? 0 : span.least);
            mg_use_add(&extent->most, isinf(span.most) ? 0 : span.most);
        }
    }
}

/* What the other bundles can use of the row, widened by rounding. */
static Span find_others(const Outlook *outlook, const MgBundle *bundle, guint32 k)
{
    const Extent *extent = &outlook->extents[bundle->rows[k]];
    Span own = find_span(outlook->pursuit->program, bundle, k);
    Span others = {mg_sum_get(extent->least.sum) - MG_NOISE * extent->least.size,
                   mg_sum_get(extent->most.sum) + MG_NOISE * extent->most.size};
    others.least -= extent->n_falling > (isinf(own.least) != 0) ? INFINITY
                    : isinf(own.least)                          ? 0
                                                                : own.least;
    others.most += extent->n_rising > (isinf(own.most) != 0) ? INFINITY
                   : isinf(own.most)                         ? 0
                                                             : -own.most;
    return others;
}

/* Whether the further levels break a row, or do nothing that the last known one does not. In the
 * second case `leak` gets what little they may gain. */
static gboolean is_needless(const Outlook *outlook, const MgBundle *bundle, double *leak)
{
    const MgPursuit *pursuit = outlook->pursuit;
    gboolean helps = FALSE;
    double gain = 0;
    for (guint32 k = 0; k < bundle->n_rows; k++) {
        guint32 row = bundle->rows[k];
        Span tail = find_tail_span(pursuit->program, bundle, k);
        double last = last_use(bundle, k);
        double weight = k == MG_ROW_COST   ? pursuit->question.weight.g
                        : k == MG_ROW_LOSS ? pursuit->question.weight.f
                                           : 0;
        if (weight != 0)
            gain += weight * (last - (weight > 0 ? tail.least : tail.most));
        if (isinf(pursuit->room[row]))
            continue;
        Span others = find_others(outlook, bundle, k);
        if (tail.least + others.least > pursuit->room[row])
            return TRUE;
        helps |= tail.least < last && last + others.most > pursuit->most[row];
    }
    if (helps || gain > outlook->negligible)
        return FALSE;
    *leak += gain;
    return TRUE;
}

/* The least reduced cost of the further levels. */
static double find_least_cost(const MgPursuit *pursuit, gsize b)
{
    const MgBundle *bundle = &pursuit->program->bundles[b];
    const double *worth = pursuit->worth;
    double cost = mg_bundle_price(bundle, bundle->n_options - 1, worth) -
                  mg_bundle_price(bundle, pursuit->base[b], worth);
    double slope = 0;
    double size = 0;
    gboolean may_fall = FALSE;
    for (guint32 k = 0; k < bundle->n_rows; k++) {
        double price = worth[bundle->rows[k]];
        if (k == MG_ROW_LOSS || price == 0)
            continue;
        slope += price * last_step(bundle, k);
        size += fabs(price * last_use(bundle, k));
        may_fall |= price < 0 || isinf(find_tail_span(pursuit->program, bundle, k).least);
    }
    gboolean curves = is_curved(pursuit->program, bundle);
    if (worth[MG_ROW_LOSS] < 0 || (curves && may_fall))
        return -INFINITY;
    double rise = slope + worth[MG_ROW_LOSS] * last_step(bundle, MG_ROW_LOSS);
    if (rise > 0 && is_convex(bundle, MG_ROW_LOSS) && (!curves || is_convex(bundle, MG_ROW_COST)))
        return cost + rise * (1 - MG_TIE);
    if (slope < -MG_NOISE * size)
        return -INFINITY;
    if (worth[MG_ROW_LOSS] == 0)
        return cost;
    return cost -
           worth[MG_ROW_LOSS] * (last_use(bundle, MG_ROW_LOSS) -
                                 find_tail_span(pursuit->program, bundle, MG_ROW_LOSS).least);
}

static double find_negligible(const MgPursuit *pursuit)
{
    double size = 0;
    for (gsize b = 0; !pursuit->best && b < pursuit->program->n_bundles; b++)
        size += fabs(mg_pursuit_value_of(
            pursuit, mg_bundle_uses(&pursuit->program->bundles[b], pursuit->base[b])));
    size = pursuit->best ? pursuit->size : size;
    return MAX(MG_ROUNDING * size, pursuit->question.tolerance) /
           (double)(4 * pursuit->program->n_bundles);
}

gboolean mg_pursuit_deepen(MgPursuit *pursuit, double cost, MgTails *tails)
{
    MgProgram *program = pursuit->program;
    *tails = (MgTails){INFINITY, 0};
    if (!mg_program_goes_on(program))
        return FALSE;
    g_autofree Extent *extents = NULL;
    g_autoptr(GPtrArray) shallow = g_ptr_array_new();
    Outlook outlook = {pursuit, NULL, find_negligible(pursuit)};
    gsize wanted = program->n_added;
    for (gsize b = 0; b < program->n_bundles; b++) {
        MgBundle *bundle = &program->bundles[b];
        double least = bundle->goes_on ? find_least_cost(pursuit, b) : INFINITY;
        gboolean may_matter = least < cost;
        if (may_matter && !extents) {
            extents = outlook.extents = g_new0(Extent, program->n_rows);
            find_extents(&outlook);
        }
        if (may_matter && is_needless(&outlook, bundle, &tails->leak))
            continue;
        tails->least_cost = MIN(tails->least_cost, MAX(least, 0));
        tails->leak -= MIN(least, 0);
        if (may_matter) {
            g_ptr_array_add(shallow, bundle);
            wanted += bundle->n_options;
        }
    }
    gsize most = pursuit->effort.kind == MG_EFFORT_QUICK ? MOST_ADDED_QUICKLY : MOST_ADDED_LEVELS;
    if (shallow->len == 0 || wanted > most + program->limits->levels->n_points ||
        !mg_job_check(pursuit->effort.job, NULL) ||
        (pursuit->best && mg_effort_is_over(&pursuit->effort)))
        return FALSE;
    for (guint i = 0; i < shallow->len; i++) {
        MgBundle *bundle = shallow->pdata[i];
        mg_program_deepen(program, bundle, 2 * bundle->n_options);
    }
    return TRUE;
}
