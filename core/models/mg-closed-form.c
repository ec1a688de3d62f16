/* The engine of the models that give f as a function of their inputs. */
#include "models/mg-model-extras.h"
#include "project/mg-keys.h"

#include <string.h>

enum {
    /* A model has a fixed cost for each call, so it is asked for the levels between short steps. */
    LONGEST_SHORT_STEP = 16
};

static gboolean reads(const MgCalculator *self, int column)
{
    return g_str_equal(mg_table_get_key(self->items, column), MG_KEY_UNIT_COST);
}

static const char *take(MgCalculator *self, MgSpan *span, MgShape *shape)
{
    const MgModelExtras *extras = mg_model_get_extras(self->model);
    *shape = (MgShape){MG_SHAPE_CONVEX};
    if (extras->shape)
        extras->shape(self->values, shape);
    if (extras->is_idle && extras->is_idle(self->values)) {
        *span = (MgSpan){self->settings->is_version_1 ? 1 : 0, INFINITY, NAN, 1};
        return NULL;
    }
    return self->model->span(self->values, span);
}

static void fill(MgCalculator *self, gint64 first, gint64 step, gsize count, double *f)
{
    const MgModelExtras *extras = mg_model_get_extras(self->model);
    if (extras->is_idle && extras->is_idle(self->values)) {
        memset(f, 0, count * sizeof *f);
    } else if (step == 1) {
        self->model->fill(self->values, first, count, f);
    } else if (step <= LONGEST_SHORT_STEP) {
        gsize n_all = (count - 1) * (gsize)step + 1;
        g_autofree double *all = g_new(double, n_all);
        self->model->fill(self->values, first, n_all, all);
        for (gsize i = 0; i < count; i++)
            f[i] = all[i * (gsize)step];
    } else {
        for (gsize i = 0; i < count; i++)
            self->model->fill(self->values, first + (gint64)i * step, 1, &f[i]);
    }
    double factor = extras->factor ? extras->factor(self->values) : 1;
    for (gsize i = 0; factor != 1 && i < count; i++)
        f[i] *= factor;
}

static double cost(MgCalculator *self, gint64 x)
{
    return self->unit_cost * self->model->extras->paid_units(self->values, x);
}

const MgEngine mg_closed_form_engine = {
    .traits = MG_TRAIT_BUILT_IN, .reads = reads, .take = take, .fill = fill, .cost = cost};
