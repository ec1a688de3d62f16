/* The variance of an estimated total under stratified sampling without replacement. */
#include "models/mg-model-extras.h"
#include "models/mg-model-words.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

enum {
    SIZE,
    SD
};

static const MgInput inputs[] = {
    {MG_KEY_SIZE, N_("Size"), N_("How many units the stratum has"), MG_DOMAIN_COUNT, 1000},
    {MG_KEY_SD, N_("SD"), N_("Standard deviation within the stratum"), MG_DOMAIN_NOT_NEGATIVE, 10},
};

static const char *span(const double *values, MgSpan *out)
{
    *out = (MgSpan){1, values[SIZE], NAN, 16};
    return NULL;
}

static void fill(const double *values, gint64 first, gsize count, double *f)
{
    for (gsize i = 0; i < count; i++) {
        double x = (double)(first + (gint64)i);
        f[i] = values[SIZE] * (values[SIZE] - x) * values[SD] * values[SD] / x;
    }
}

/* Of the estimated mean. */
static double standard_error(double variance, double population)
{
    return sqrt(fmax(variance, 0)) / population;
}

static double variance_of_total(double error, double population)
{
    return copysign(pow(error * population, 2), error);
}

static const MgMeasure measure = {N_("Standard error"), FALSE, MG_KEY_SIZE, TRUE, standard_error,
                                  variance_of_total};

static double own_error(const double *values, gint64 x)
{
    double variance = NAN;
    fill(values, x, 1, &variance);
    return x > 0 ? standard_error(variance, values[SIZE]) : NAN;
}

static const MgItemMeasure item_measure = {N_("Standard error"), FALSE, FALSE, own_error};

static const MgModelExtras extras = {.item_measure = &item_measure};

static const MgModelWords words = {
    .x_name = N_("Sample"),
    .x_one = N_("observation"),
    .x_many = N_("observations"),
    .items = N_("strata"),
    .assumptions = N_("Each stratum is sampled at random, without replacement."),
};

const MgModel mg_model_sampling = {
    .name = "sampling",
    .title = N_("Sampling"),
    .help = N_("How many to sample from each stratum, for the most precise estimate."),
    .f_name = N_("Variance"),
    .inputs = inputs,
    .n_inputs = G_N_ELEMENTS(inputs),
    .measure = &measure,
    .engine = &mg_closed_form_engine,
    .span = span,
    .fill = fill,
    .words = &words,
    .extras = &extras,
};
