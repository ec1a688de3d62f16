/* Ranking steps: by falling quotient, and among tied ones the earlier item first. */
#pragma once

#include "solver/mg-curve.h"

#include <string.h>

/* Positive doubles are ordered as their bits are. */
static inline guint64 mg_sort_key(double quotient)
{
    guint64 bits = 0;
    memcpy(&bits, &quotient, sizeof bits);
    return bits;
}

enum {
    MG_BAND_SHIFT = 48, /* the exponent and four more bits: sixteen bands to a factor of two */
    MG_N_BANDS = 1 << 15,
};

static inline int mg_band_of(double quotient)
{
    return (int)(mg_sort_key(quotient) >> MG_BAND_SHIFT);
}

/* The lowest quotient in the band. */
static inline double mg_band_floor(int band)
{
    guint64 bits = MAX(band, 0) * (G_GUINT64_CONSTANT(1) << MG_BAND_SHIFT);
    double floor = 0;
    memcpy(&floor, &bits, sizeof floor);
    return floor;
}

/* A stable radix sort. */
void mg_sort_steps(MgStep *steps, gsize count);

/* The relative error that the step's quotient has from the values that it is made of. */
double mg_step_noise(const MgLevels *levels, const MgStep *step);

/* Puts sorted steps whose quotients differ only by that in the order of their items. */
void mg_sort_ties(const MgLevels *levels, MgStep *steps, gsize count);
