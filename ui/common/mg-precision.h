/* How many decimals a column of numbers needs, so that it lines up without false digits. */
#pragma once

#include "base/mg-format.h"

/* Start from {0}. */
typedef struct {
    double largest;
    int decimals;
    gboolean is_rounded; /* some number has more than a few decimals */
} MgPrecision;

/* Takes NaN. */
void mg_precision_add(MgPrecision *precision, double value);

/* With `keeps_small`, a number that the column's decimals would distort is shown in full. */
MgNumberText mg_precision_format(MgPrecision precision, double value, gboolean keeps_small);
