/* f, and perhaps g, as the user's formulas in x and the item's columns. */
#include "models/mg-engine.h"
#include "project/mg-formula.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

enum {
    USUAL_LEVELS = 12
};

typedef struct {
    MgFormula *f, *g;
} Formulas;

static MgFormula *compile(const MgCalculator *self, const char *name, const char *text,
                          GError **error)
{
    g_autoptr(GError) cause = NULL;
    MgFormula *formula = mg_formula_new(text, self->items, NULL, &cause);
    if (!formula)
        g_set_error(error, MG_ERROR, cause->code, _("The formula for %s is wrong: %s."), name,
                    cause->message);
    return formula;
}

static gboolean open_formulas(MgCalculator *self, GError **error)
{
    const MgSettings *settings = self->settings;
    Formulas *formulas = self->state = g_new0(Formulas, 1);
    if (!settings->f_formula) {
        g_set_error(error, MG_ERROR, MG_ERROR_INPUT, _("The formula model needs a formula for f."));
        return FALSE;
    }
    formulas->f = compile(self, MG_KEY_F, settings->f_formula, error);
    if (formulas->f && settings->g_formula)
        formulas->g = compile(self, MG_KEY_G, settings->g_formula, error);
    return formulas->f && (formulas->g || !settings->g_formula);
}

static void close_formulas(gpointer state)
{
    Formulas *formulas = state;
    mg_formula_free(formulas->f);
    mg_formula_free(formulas->g);
    g_free(formulas);
}

static gboolean reads(const MgCalculator *self, int column)
{
    const Formulas *formulas = self->state;
    return mg_formula_uses_column(formulas->f, column) ||
           (formulas->g ? mg_formula_uses_column(formulas->g, column)
                        : g_str_equal(mg_table_get_key(self->items, column), MG_KEY_UNIT_COST));
}

static const char *take(MgCalculator *self, MgSpan *span, MgShape *shape)
{
    const Formulas *formulas = self->state;
    mg_formula_bind(formulas->f, self->items, self->item);
    if (formulas->g)
        mg_formula_bind(formulas->g, self->items, self->item);
    *span = (MgSpan){0, INFINITY, NAN, USUAL_LEVELS};
    *shape = (MgShape){MG_SHAPE_TAKEN_AS_CONVEX, .has_own_cost = formulas->g != NULL};
    return NULL;
}

static void fill(MgCalculator *self, gint64 first, gint64 step, gsize count, double *f)
{
    const Formulas *formulas = self->state;
    for (gsize i = 0; i < count; i++)
        f[i] = mg_formula_evaluate(formulas->f, (double)(first + (gint64)i * step));
}

static double cost(MgCalculator *self, gint64 x)
{
    return mg_formula_evaluate(((const Formulas *)self->state)->g, (double)x);
}

static const MgEngine engine = {
    MG_TRAIT_FORMULAS, open_formulas, close_formulas, reads, take, fill, cost};

const MgModel mg_model_formula = {
    .name = "formula",
    .title = N_("Formula"),
    .help = N_("Write f, and g if you like, in x and the item’s own columns."),
    .f_name = N_("Loss"),
    .engine = &engine,
};
