/* A benefit for each unit funded; one unit unless the item states a max. */
#include "models/mg-engine.h"
#include "models/mg-model-words.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

static const MgInput inputs[] = {
    {MG_KEY_BENEFIT, N_("Benefit"), N_("What the project is worth if it is funded"), MG_DOMAIN_ANY,
     100},
};

static const char *span(const double *values, MgSpan *out)
{
    *out = (MgSpan){0, INFINITY, 1, 8};
    return NULL;
}

static void fill(const double *values, gint64 first, gsize count, double *f)
{
    for (gsize i = 0; i < count; i++)
        f[i] = values[0] * (double)(first + (gint64)i);
}

static const MgModelWords words = {
    .x_name = N_("Decision"),
    .chosen = N_("Fund"),
    .skipped = N_("Skip"),
    .choosing = N_("Funding"),
    .items = N_("projects"),
    .assumptions = N_("A project’s cost and benefit do not depend on which others are funded, and "
                      "none is funded in part."),
};

const MgModel mg_model_projects = {
    .name = "projects",
    .title = N_("Projects"),
    .help = N_("Which projects to fund, for the greatest total benefit."),
    .f_name = N_("Benefit"),
    .maximizes = TRUE,
    .inputs = inputs,
    .n_inputs = G_N_ELEMENTS(inputs),
    .engine = &mg_closed_form_engine,
    .span = span,
    .fill = fill,
    .words = &words,
};
