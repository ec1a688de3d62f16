#pragma once

#include "study/mg-result-risk.h"

/* Sorts the values, of which those that are NaN do not count. */
MgSpread mg_spread_measure(double *values, gsize count);
