/* The state of one search under limits, and its stages.
 *
 * With a price for each row, every allocation's value is at least
 *
 *     floor + Σ reduced costs of its options + Σ price × room that it leaves in each row,
 *
 * where no term is negative if it obeys. So a better one can spend no more than the gap on them. */
#pragma once

#include "solver/rules/mg-ruled-search.h"

#include <float.h>

typedef struct {
    MgProgram *program;
    MgQuestion question;
    MgEffort effort;

    /* For each row. */
    double *most;
    double *room;  /* the most that can be reached, with what rounding may add */
    double *price; /* the program's */
    double *worth; /* the price, and the question's weight */
    MgUse *totals; /* scratch */

    guint32 *base; /* each bundle's option of no reduced cost */
    double floor;
    double blur; /* how much of the gap is only rounding */

    guint32 *best; /* NULL until an allocation is found */
    MgPoint total;
    double value, size; /* the size is that of the value's terms */
} MgPursuit;

/* Takes the allocation as the best so far if it is better. Returns whether it obeys. */
gboolean mg_pursuit_offer(MgPursuit *pursuit, const guint32 *option);

/* An allocation counts as better if it gains more than this. */
double mg_pursuit_get_least_gain(const MgPursuit *pursuit);

/* What a better allocation has above the floor is less than this; infinite without a best. */
double mg_pursuit_get_gap(const MgPursuit *pursuit);

/* Whether the program is too large for a proof to be likely, and the best is within a millionth of
 * what is `cleared` above the floor. */
gboolean mg_pursuit_is_near_enough(const MgPursuit *pursuit, double cleared);

/* Writes the room that the allocation leaves in each row. */
void mg_pursuit_find_slack(MgPursuit *pursuit, const guint32 *option, double *slack);

/* Rounded down, so that rounding never rules an option out. */
static inline double mg_bundle_price(const MgBundle *bundle, guint32 option, const double *worth)
{
    const double *uses = mg_bundle_uses(bundle, option);
    double sum = 0;
    double size = 0;
    for (guint32 k = 0; k < bundle->n_rows; k++) {
        double term = worth[bundle->rows[k]] * uses[k];
        sum += term;
        size += fabs(term);
    }
    return sum - 4 * DBL_EPSILON * size;
}

static inline double mg_pursuit_value_of(const MgPursuit *pursuit, const double *uses)
{
    return pursuit->question.weight.g * uses[MG_ROW_COST] +
           pursuit->question.weight.f * uses[MG_ROW_LOSS];
}

/* Prices. */

/* Finds the prices that give the highest floor, and sets all that follows from them. Returns FALSE
 * if they show that no allocation of the known levels obeys: `worth` then has no weights in it,
 * and the floor is above 0. */
gboolean mg_pursuit_price(MgPursuit *pursuit);

/* Moves `price` to the optimum of the problem in which options may be mixed, starting from `base`.
 * Returns FALSE, with a direction in `ray`, if the floor seems to rise without end. */
gboolean mg_pursuit_climb(MgPursuit *pursuit, double *ray);

/* Levels that are not known yet. */

typedef struct {
    double least_cost; /* the least reduced cost that one of them may have, if none is negative */
    double leak;       /* what they may take off the floor */
} MgTails;

/* Deepens the items whose further levels may have a reduced cost below `cost`. Returns whether it
 * did; if not, `tails` says what is left open. */
gboolean mg_pursuit_deepen(MgPursuit *pursuit, double cost, MgTails *tails);

/* The core. */

typedef struct {
    guint32 bundle, option;
} MgChange;

typedef struct {
    double cost; /* reduced */
    MgChange change;
} MgShift;

/* Returns (transfer full) the options that cost less than `*below`, as MgShift by rising cost, but
 * for the base's and those that it beats in every way. If they are more than `most`, it lowers
 * `*below` to the cost of the first that is left out. */
GArray *mg_pursuit_list_shifts(const MgPursuit *pursuit, gsize most, double *below);

/* Sorts them by bundle, and by option within each. */
void mg_shifts_sort_by_bundle(GArray *shifts);

/* Offers what greedy moves make of the base. */
void mg_pursuit_repair(MgPursuit *pursuit);

/* Takes from the best allocation whatever costs and does not gain. */
void mg_pursuit_trim(MgPursuit *pursuit);

/* Each of these looks for a better allocation of the known levels, and returns how far above the
 * floor there is none. */

/* Lists the cheap combinations of shifts, for about `work` operations. */
double mg_pursuit_list_core(MgPursuit *pursuit, gint64 work);

/* The same without settling groups first. It reads only the value of the best. */
double mg_pursuit_list_together(MgPursuit *pursuit, gint64 work);

/* Balances the priced rows one at a time, if they are of separate groups. */
double mg_pursuit_split_groups(MgPursuit *pursuit);

/* Branches on the largest steps that the prices take in part. It needs a best. */
double mg_pursuit_halve(MgPursuit *pursuit);

/* Sets `trouble` if CBC cannot be run. */
double mg_pursuit_ask_cbc(MgPursuit *pursuit, GError **trouble);
