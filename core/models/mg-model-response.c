/* What spending brings in, on a curve that levels off: through today's point, or Hill's. */
#include "models/mg-model-extras.h"
#include "models/mg-model-words.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

enum {
    CURRENT_RESULT,
    CURRENT,
    CEILING,
    HALF,
    SHAPE
};

static const MgInput inputs[] = {
    {MG_KEY_CURRENT_RESULT, N_("Current result"), N_("What today’s spending brings in"),
     MG_DOMAIN_NOT_NEGATIVE, 500, 1},
    {MG_KEY_CURRENT, N_("Current spend"), N_("What is spent today"), MG_DOMAIN_NOT_NEGATIVE, 100,
     1},
    {MG_KEY_CEILING, N_("Ceiling"), N_("The most that any spending could bring in"),
     MG_DOMAIN_NOT_NEGATIVE, 1000},
    {MG_KEY_HALF, N_("Half-way spend"), N_("The spending that brings in half of the ceiling"),
     MG_DOMAIN_POSITIVE, 100, 2},
    {MG_KEY_SHAPE, N_("Shape"), N_("Above 1 for a response that starts slowly; blank is 1"),
     MG_DOMAIN_POSITIVE, 1, -2},
};

static gboolean is_hill(const double *values)
{
    return !isnan(values[HALF]);
}

static const char *span(const double *values, MgSpan *out)
{
    *out = (MgSpan){0, INFINITY, NAN, 3 * values[is_hill(values) ? HALF : CURRENT]};
    if (values[CURRENT] == 0)
        return _("with nothing spent today there is no point to draw its curve through; enter an "
                 "estimate of what some spending brings in, or remove the row");
    return values[CURRENT_RESULT] > 0 && values[CURRENT_RESULT] >= values[CEILING]
               ? _("today’s result must be below the ceiling, which no spending quite reaches")
               : NULL;
}

/* Each gives the share of the ceiling. */
static double hill(const double *values, double x)
{
    return x > 0 ? 1 / (1 + pow(values[HALF] / x, isnan(values[SHAPE]) ? 1 : values[SHAPE])) : 0;
}

static double through_today(const double *values, double x)
{
    return x > 0 && values[CURRENT_RESULT] > 0
               ? -expm1(x / values[CURRENT] * log1p(-values[CURRENT_RESULT] / values[CEILING]))
               : 0;
}

static void fill(const double *values, gint64 first, gsize count, double *f)
{
    for (gsize i = 0; i < count; i++) {
        double x = (double)(first + (gint64)i);
        f[i] = values[CEILING] * (is_hill(values) ? hill(values, x) : through_today(values, x));
    }
}

static void shape(const double *values, MgShape *out)
{
    if (values[SHAPE] > 1)
        *out = (MgShape){MG_SHAPE_LEVELLING, values[CEILING]};
}

static const MgModelExtras extras = {.x_is_money = TRUE, .shape = shape};

static const MgModelWords words = {
    .x_name = N_("Spend"),
    .x_is_amount = TRUE,
    .items = N_("channels"),
    .assumptions = N_("Each channel brings in nothing without spending, levels off at its ceiling, "
                      "and neither helps nor harms another."),
};

const MgModel mg_model_response = {
    .name = "response",
    .title = N_("Marketing response"),
    .help = N_("How much to spend on each channel, when more money brings ever less."),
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
