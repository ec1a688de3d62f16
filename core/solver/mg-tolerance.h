/* Sums that do not drift, and the only tolerances there are. All are relative, so the units of f
 * and g never matter. */
#pragma once

#include <float.h>
#include <glib.h>
#include <math.h>

/* What a few operations on doubles lose. It is all that a budget or a target forgives. */
#define MG_ROUNDING (4 * DBL_EPSILON)
/* The error of a value that a spreadsheet printed with 15 digits. */
#define MG_NOISE 1e-14
/* Quotients further apart than this are never tied. A quotient divides two differences, so it is
 * noisier than either. */
#define MG_TIE 1e-11
/* Totals this close are drawn as one. No answer or proof rests on it. */
#define MG_FIT 1e-12
/* The whole curve is listed until this share of each item's first f remains. Goals go further. */
#define MG_FADED 1e-12
/* An f that falls towards 0 is followed down to here, short of where doubles lose their digits. */
#define MG_LEAST_LOSS 1e-290

/* The largest total that is drawn as within `limit`. */
static inline double mg_allowance(double limit)
{
    return isfinite(limit) ? limit + MG_FIT * fabs(limit) : limit;
}

/* How much of a `difference` between values of that `size` may be noise. The error of printing is
 * forgiven only where it is slight beside the difference, so a large constant hides nothing. */
static inline double mg_noise(double difference, double size)
{
    double printing = MG_NOISE * size;
    double slight = MG_TIE * fabs(difference);
    return MG_ROUNDING * size + MIN(printing, slight);
}

static inline gboolean mg_has_faded(double first, double f)
{
    return f >= 0 && f < MG_FADED * first;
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
