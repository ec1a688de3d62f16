/* Levels that the user has typed. They stand before any model, so this one computes none. */
#include "models/mg-engine.h"

#include <glib/gi18n-lib.h>

static gboolean reads(const MgCalculator *self, int column)
{
    return FALSE;
}

static const char *take(MgCalculator *self, MgSpan *span, MgShape *shape)
{
    return _("it has no levels yet");
}

static void fill(MgCalculator *self, gint64 first, gint64 step, gsize count, double *f)
{
    for (gsize i = 0; i < count; i++)
        f[i] = NAN;
}

static const MgEngine engine = {
    .traits = MG_TRAIT_TYPED, .reads = reads, .take = take, .fill = fill};

const MgModel mg_model_table = {
    .name = "table",
    .title = N_("Typed tables"),
    .help = N_("Type the result and the cost of each item at each level."),
    .f_name = N_("Loss"),
    .engine = &engine,
};
