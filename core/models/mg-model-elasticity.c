/* What spending brings in, on the curve of constant elasticity through today's point. */
#include "models/mg-model-extras.h"
#include "models/mg-model-words.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

enum {
    CURRENT_RESULT,
    CURRENT,
    ELASTICITY
};

static const MgInput inputs[] = {
    {MG_KEY_CURRENT_RESULT, N_("Current result"), N_("What today’s spending brings in"),
     MG_DOMAIN_NOT_NEGATIVE, 500},
    {MG_KEY_CURRENT, N_("Current spend"), N_("What is spent today"), MG_DOMAIN_NOT_NEGATIVE, 100},
    {MG_KEY_ELASTICITY, N_("Elasticity"),
     N_("The growth of the result as a share of the growth in spending"), MG_DOMAIN_BELOW_ONE, 0.5},
};

static const char *span(const double *values, MgSpan *out)
{
    *out = (MgSpan){0, INFINITY, NAN, 3 * values[CURRENT]};
    return values[CURRENT] == 0
               ? _("with nothing spent today there is no point to draw its curve through; enter an "
                   "estimate of what some spending brings in, or remove the row")
               : NULL;
}

static void fill(const double *values, gint64 first, gsize count, double *f)
{
    for (gsize i = 0; i < count; i++) {
        double x = (double)(first + (gint64)i);
        f[i] = x > 0 ? values[CURRENT_RESULT] * pow(x / values[CURRENT], values[ELASTICITY]) : 0;
    }
}

static const MgModelExtras extras = {.x_is_money = TRUE};

static const MgModelWords words = {
    .x_name = N_("Spend"),
    .x_is_amount = TRUE,
    .items = N_("channels"),
    .assumptions = N_("Each channel keeps today’s elasticity at any spending, and neither helps "
                      "nor harms another."),
};

const MgModel mg_model_elasticity = {
    .name = "elasticity",
    .title = N_("Marketing elasticity"),
    .help = N_("How much to spend on each channel, from its elasticity or marginal ROI."),
    .f_name = N_("Response"),
    .maximizes = TRUE,
    .inputs = inputs,
    .n_inputs = G_N_ELEMENTS(inputs),
    .engine = &mg_closed_form_engine,
    .span = span,
    .fill = fill,
    .words = &words,
    .extras = &extras,
};
