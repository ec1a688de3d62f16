/* The engine of the models that give f as a function of their inputs. */
#include "models/mg-engine.h"
#include "project/mg-keys.h"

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
    const MgModelExtras *extras = self->model->extras;
    *shape = (MgShape){MG_SHAPE_CONVEX};
    if (extras && extras->shape)
        extras->shape(self->values, shape);
    return self->model->span(self->values, span);
}

static void fill(MgCalculator *self, gint64 first, gint64 step, gsize count, double *f)
{
    if (step == 1) {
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
}

static double cost(MgCalculator *self, gint64 x)
{
    return self->unit_cost * self->model->extras->paid_units(self->values, x);
}

const MgEngine mg_closed_form_engine = {
    .traits = MG_TRAIT_BUILT_IN, .reads = reads, .take = take, .fill = fill, .cost = cost};
