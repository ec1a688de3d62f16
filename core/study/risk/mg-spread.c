#include "study/risk/mg-spread.h"

#include "solver/mg-tolerance.h"

#include <stdlib.h>

static int compare(const void *a, const void *b)
{
    return mg_compare(*(const double *)a, *(const double *)b);
}

static double get_quantile(const double *sorted, gsize count, double share)
{
    double place = CLAMP(share, 0, 1) * (double)(count - 1);
    double below = sorted[(gsize)place];
    double above = sorted[(gsize)ceil(place)];
    if (isinf(below) || isinf(above))
        return sorted[(gsize)round(place)];
    return below + (place - floor(place)) * (above - below);
}

/* The share below a quantile is binomial, so a standard error either way brackets it. */
static double find_error(const double *sorted, gsize count, double share)
{
    double slip = sqrt(share * (1 - share) / (double)count);
    double width =
        get_quantile(sorted, count, share + slip) - get_quantile(sorted, count, share - slip);
    return isfinite(width) ? width / 2 : 0;
}

MgSpread mg_spread_measure(double *values, gsize count)
{
    gsize kept = 0;
    for (gsize i = 0; i < count; i++)
        if (!isnan(values[i]))
            values[kept++] = values[i];
    if (kept == 0)
        return (MgSpread){NAN, NAN, NAN, NAN, NAN};
    qsort(values, kept, sizeof *values, compare);

    double median = get_quantile(values, kept, 0.5);
    MgSum excess = {0};
    for (gsize i = 0; i < kept; i++)
        mg_sum_add(&excess, (values[i] - median) / (double)kept);
    double mean = isinf(values[0]) || isinf(values[kept - 1]) ? values[0] + values[kept - 1]
                                                              : median + mg_sum_get(excess);
    return (MgSpread){mean, get_quantile(values, kept, 0.1), median,
                      get_quantile(values, kept, 0.9),
                      fmax(find_error(values, kept, 0.5),
                           fmax(find_error(values, kept, 0.1), find_error(values, kept, 0.9)))};
}
