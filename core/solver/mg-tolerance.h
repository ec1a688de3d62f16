/* Sums that do not drift, and the only tolerances there are. All are relative, so the units of f
 * and g never matter. */
#pragma once

#include <glib.h>
#include <math.h>

/* A total this close to a budget or a target meets it. */
#define MG_FIT 1e-12
/* Quotients this close are tied. A quotient divides two differences, so it is noisier than either.
 */
#define MG_TIE 1e-11
/* The error of a value that a spreadsheet printed with 15 digits. */
#define MG_NOISE 1e-14
/* A model whose f falls towards 0 ends once less than this share of its first f remains. */
#define MG_VANISHED 1e-12

/* The largest total that fits under `limit`. */
static inline double mg_allowance(double limit)
{
    return isfinite(limit) ? limit + MG_FIT * fabs(limit) : limit;
}

static inline gboolean mg_is_tied(double a, double b)
{
    return fabs(a - b) <= MG_TIE * MIN(a, b);
}

/* For sorting. */
static inline int mg_compare(double a, double b)
{
    return (a > b) - (a < b);
}

/* Start from {0}. */
typedef struct {
    double high, low;
} MgSum;

static inline void mg_sum_add(MgSum *sum, double term)
{
    double total = sum->high + term;
    double taken = total - sum->high;
    sum->low += (sum->high - (total - taken)) + (term - taken);
    sum->high = total;
}

static inline double mg_sum_get(MgSum sum)
{
    return sum.high + sum.low;
}
