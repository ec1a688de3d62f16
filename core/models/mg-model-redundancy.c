/* −ln of the reliability of a stage with x independent units in parallel. */
#include "models/mg-model-extras.h"
#include "models/mg-model-words.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

static const MgInput inputs[] = {
    {MG_KEY_RELIABILITY, N_("Reliability"), N_("The chance that one unit works"),
     MG_DOMAIN_PROBABILITY, 0.9},
};

static const char *span(const double *values, MgSpan *out)
{
    *out = (MgSpan){1, INFINITY, NAN, 8};
    return NULL;
}

static void fill(const double *values, gint64 first, gsize count, double *f)
{
    for (gsize i = 0; i < count; i++) {
        double log_failure = (double)(first + (gint64)i) * log1p(-values[0]);
        /* Each form keeps its digits where the other loses them. */
        f[i] = log_failure < -G_LN2 ? -log1p(-exp(log_failure)) : -log(-expm1(log_failure));
    }
}

static double reliability(double f, double unused)
{
    return exp(-f);
}

static double risk(double share, double unused)
{
    return -log(share);
}

static const MgMeasure measure = {N_("System reliability"), TRUE, NULL, FALSE, reliability, risk};

static double own_reliability(const double *values, gint64 x)
{
    return x > 0 ? -expm1((double)x * log1p(-values[0])) : 0;
}

static const MgItemMeasure item_measure = {N_("Stage reliability"), TRUE, FALSE, own_reliability};

static const MgModelExtras extras = {.item_measure = &item_measure};

static const MgModelWords words = {
    .x_name = N_("Units"),
    .x_one = N_("unit"),
    .x_many = N_("units"),
    .items = N_("stages"),
    .assumptions = N_("The system needs every stage, a stage works if one of its units does, and "
                      "units fail independently."),
};

const MgModel mg_model_redundancy = {
    .name = "redundancy",
    .title = N_("Redundancy"),
    .help = N_("How many parallel units in each stage, for the most reliable system."),
    .f_name = N_("Risk"),
    .inputs = inputs,
    .n_inputs = G_N_ELEMENTS(inputs),
    .measure = &measure,
    .engine = &mg_closed_form_engine,
    .span = span,
    .fill = fill,
    .words = &words,
    .extras = &extras,
};
