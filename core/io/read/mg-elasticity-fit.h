/* A channel's constant elasticity, by least squares on the logarithms of its history. */
#pragma once

#include <glib.h>

enum {
    MG_FIT_FEWEST_PERIODS = 6
};

/* One period of one channel. NaN stands for a figure that is not known. */
typedef struct {
    double spend, result;
} MgOutcome;

typedef enum {
    MG_FIT_GOOD,
    MG_FIT_TOO_FEW,
    MG_FIT_OFTEN_NOTHING, /* leaving out so many periods without a result would flatter it */
    MG_FIT_EVEN_SPENDING,
    MG_FIT_POOR,
    MG_FIT_FALLING,
    MG_FIT_NOT_DIMINISHING,
} MgFitVerdict;

typedef struct {
    MgFitVerdict verdict;
    gsize count;        /* of the periods fitted: those with spending and a result above 0 */
    double least, most; /* spent in those periods */
    double elasticity, standard_error, r_squared; /* NaN if there was no line to fit */
} MgElasticityFit;

MgElasticityFit mg_elasticity_fit(const MgOutcome *outcomes, gsize count);
