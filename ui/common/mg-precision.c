#include "common/mg-precision.h"

#include <math.h>

enum {
    MOST_EXACT_DECIMALS = 4,
    DIGITS = 4,
};

static const double powers[MOST_EXACT_DECIMALS + 1] = {1, 10, 100, 1000, 10000};

static gboolean is_exact(double value, int decimals)
{
    double scaled = fabs(value) * powers[decimals];
    return fabs(scaled - rint(scaled)) <= 1e-12 * scaled;
}

void mg_precision_add(MgPrecision *precision, double value)
{
    if (!isfinite(value))
        return;
    precision->largest = MAX(precision->largest, fabs(value));
    while (!precision->is_rounded && !is_exact(value, precision->decimals))
        precision->is_rounded = ++precision->decimals > MOST_EXACT_DECIMALS;
}

MgNumberText mg_precision_format(MgPrecision precision, double value, gboolean keeps_small)
{
    int decimals = precision.decimals;
    if (precision.is_rounded)
        decimals = MAX(DIGITS - 1 - (int)floor(log10(precision.largest)), precision.largest < 1e4);
    else if (isfinite(value) && !is_exact(value, decimals) && keeps_small)
        return mg_format_digits(value, 7);
    gboolean is_distorted =
        value != 0 && fabs(value) < 10 * pow(10, -decimals) && precision.is_rounded;
    if (decimals > 8 || (keeps_small && is_distorted))
        return mg_format_digits(value, 3);
    return mg_format_fixed(value, decimals);
}
