/* Where each unit is worth its cost plus a constant, the usual bound counts on a fraction of a unit
 * and no search can close the gap. But the number of units is whole: it is either at most that
 * of the fractional optimum rounded down, or at least one more. Each case is bounded on its own. */
#include "solver/exact/mg-shortlist-private.h"

#include <float.h>
#include <math.h>

enum {
    WEIGHT,
    COUNT,
    VALUE,
    N_AXES
};

enum {
    MOST_CUTS = 40
};

typedef struct {
    double on[N_AXES];
} Vector;

typedef struct {
    const MgShortlist *shortlist;
    const MgWatch *watch;
    double *counts; /* for each option, the levels that it adds */
    Vector size;    /* no allocation's totals are larger */
    Vector limits, highest_prices;
    Vector prices;
    int sign; /* of the counts, so that their limit is an upper one */
    double bound;
    double worthwhile; /* a lower bound than this is not worth the time */
    gboolean is_stopped;
} Relaxation;

static double dot(Vector a, Vector b)
{
    return a.on[WEIGHT] * b.on[WEIGHT] + a.on[COUNT] * b.on[COUNT] + a.on[VALUE] * b.on[VALUE];
}

static Vector as_vector(const Relaxation *self, guint32 index)
{
    const MgOption *option = &g_array_index(self->shortlist->options, MgOption, index);
    return (Vector){{option->weight, self->sign * self->counts[index], option->value}};
}

/* Returns the totals when each candidate takes what is cheapest at the prices. Whatever those are,
 * that gives a bound, so the search for the best prices need not be exact. */
static Vector choose(Relaxation *self)
{
    Vector total = {0};
    for (guint i = 0; i < self->shortlist->candidates->len; i++) {
        const MgCandidate *candidate = mg_shortlist_candidate(self->shortlist, i);
        Vector best = {0};
        for (guint32 k = 1; k < candidate->n_options; k++) {
            Vector option = as_vector(self, candidate->first_option + k);
            if (dot(option, self->prices) < dot(best, self->prices))
                best = option;
        }
        for (int axis = 0; axis < N_AXES; axis++)
            total.on[axis] += best.on[axis];
    }
    double noise = 64 * DBL_EPSILON * dot(self->size, self->prices);
    self->bound =
        fmax(self->bound, dot(total, self->prices) - dot(self->limits, self->prices) - noise);
    self->is_stopped |= mg_watch_is_over(self->watch);
    return total;
}

static Vector blend(Vector under, Vector over, int axis, double limit)
{
    double share = (limit - under.on[axis]) / (over.on[axis] - under.on[axis]);
    for (int i = 0; i < N_AXES; i++)
        under.on[i] += share * (over.on[i] - under.on[i]);
    return under;
}

static Vector relax(Relaxation *self, int axis);

static Vector try_price(Relaxation *self, int axis, double price)
{
    self->prices.on[axis] = price;
    for (int inner = 0; inner < axis; inner++)
        self->prices.on[inner] = 0;
    return axis == WEIGHT ? choose(self) : relax(self, axis - 1);
}

/* Returns the totals of the fractional optimum within the limits up to `axis`. Each next price is
 * the one at which the nearest solutions on either side of the limit are equally good. */
static Vector relax(Relaxation *self, int axis)
{
    double limit = self->limits.on[axis];
    Vector others = self->prices;
    for (int inner = 0; inner <= axis; inner++)
        others.on[inner] = 0;
    double low = 0;
    double high = self->highest_prices.on[axis];
    Vector over = try_price(self, axis, low);
    if (over.on[axis] <= limit)
        return over;
    Vector under = try_price(self, axis, high);
    if (under.on[axis] > limit)
        return under;

    for (int cut = 0; cut < MOST_CUTS && !self->is_stopped; cut++) {
        double price = (dot(under, others) - dot(over, others)) / (over.on[axis] - under.on[axis]);
        if (!(price > low && price < high) ||
            (axis == COUNT && blend(under, over, axis, limit).on[VALUE] < self->worthwhile))
            break;
        Vector found = try_price(self, axis, price);
        *(found.on[axis] > limit ? &over : &under) = found;
        *(found.on[axis] > limit ? &low : &high) = price;
    }
    return blend(under, over, axis, limit);
}

static void count_levels(Relaxation *self, const MgFrame *frame)
{
    const MgShortlist *shortlist = self->shortlist;
    for (guint32 i = 0; i < shortlist->options->len; i++) {
        guint32 id = g_array_index(shortlist->options, MgOption, i).id;
        if (id == MG_NO_OPTION)
            continue;
        MgMove move = g_array_index(shortlist->moves, MgMove, id);
        self->counts[i] = (double)move.level - frame->base[move.item];
        for (int axis = 0; axis < N_AXES; axis++)
            self->size.on[axis] += fabs(as_vector(self, i).on[axis]);
    }
}

void mg_shortlist_bound_by_count(const MgShortlist *shortlist, const MgFrame *frame,
                                 MgIncumbent *best, const MgWatch *watch)
{
    g_autofree double *counts = g_new0(double, shortlist->options->len + 1);
    double gap = best->value + shortlist->price * shortlist->slack;
    Relaxation self = {shortlist,
                       watch,
                       counts,
                       .limits = {{shortlist->slack}},
                       .highest_prices = {{1e9 * shortlist->price, 1e5 * gap}},
                       .prices = {{0, 0, 1}},
                       .sign = 1};
    self.worthwhile = best->bound + (best->value - best->bound) / 4;
    count_levels(&self, frame);
    double most = floor(relax(&self, WEIGHT).on[COUNT]);

    double bound = best->value;
    for (; self.sign >= -1 && bound > self.worthwhile; self.sign -= 2) {
        self.limits.on[COUNT] = self.sign > 0 ? most : -(most + 1);
        self.bound = -INFINITY;
        relax(&self, COUNT);
        bound = MIN(bound, self.bound);
    }
    if (bound > self.worthwhile)
        best->bound = bound;
}
