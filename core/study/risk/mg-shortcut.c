#include "models/mg-model-extras.h"
#include "study/items/mg-evaluator-private.h"
#include "study/risk/mg-shortcut-private.h"

static void clear_shortcut(gpointer data)
{
    MgShortcut *self = data;
    mg_unref(self->ranges);
    g_free(self->items);
    g_free(self->inputs);
}

static gboolean place_term(const MgProblem *problem, const MgRangeTerm *term, int *input)
{
    const MgMeasure *measure = problem->model->measure;
    *input = problem->model->n_inputs - 1;
    while (*input >= 0 && problem->inputs[*input] != term->column)
        --*input;
    return term->column >= 0 && !term->is_count && term->only_item < 0 &&
           (*input >= 0 || term->column == problem->cost_column) &&
           !(measure && g_strcmp0(measure->scale_key, term->key) == 0);
}

static gboolean take_item(MgShortcut *self, MgEvaluator *evaluator, gsize item)
{
    const MgProblem *problem = self->ranges->problem;
    if (problem->specs[item].n_typed || problem->specs[item].is_listed)
        return FALSE;
    mg_evaluator_take(evaluator, item);
    MgShortcutItem *taken = &self->items[item];
    *taken = (MgShortcutItem){{.unit_cost = evaluator->calculator.unit_cost},
                              evaluator->span.lowest,
                              evaluator->span.highest,
                              evaluator->paid_x,
                              mg_table_get_id(problem->items, item)};
    for (int i = 0; i < problem->model->n_inputs; i++)
        taken->inputs.values[i] = evaluator->calculator.values[i];
    /* Ends are in the table's unit, so they can scale a converted value but not be added to it. */
    for (guint i = 0; i < self->ranges->terms->len; i++) {
        const MgTriangle *own = mg_ranges_get(self->ranges, i)->own;
        if (own && own[item].peak == 0 && own[item].low < own[item].high)
            return FALSE;
    }
    return evaluator->shape.kind == MG_SHAPE_CONVEX && !evaluator->shape.has_own_cost;
}

MgShortcut *mg_shortcut_new(const MgRanges *ranges)
{
    const MgProblem *problem = ranges->problem;
    /* A queue's lowest level moves with its load. */
    if (!problem->model->fill || mg_model_get_extras(problem->model)->load ||
        ranges->feeds_formulas || !isnan(problem->project->settings.each))
        return NULL;
    g_autoptr(MgShortcut) self = mg_shared_new(MgShortcut, clear_shortcut);
    *self = (MgShortcut){mg_ref(ranges), g_new(MgShortcutItem, problem->n_items),
                         g_new(int, ranges->terms->len), mg_model_get_extras(problem->model)};
    for (guint i = 0; i < ranges->terms->len; i++)
        if (!place_term(problem, mg_ranges_get(ranges, i), &self->inputs[i]))
            return NULL;
    g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(problem);
    for (gsize item = 0; item < problem->n_items; item++)
        if (!take_item(self, evaluator, item))
            return NULL;
    return g_steal_pointer(&self);
}

gboolean mg_shortcut_draw(const MgShortcut *self, MgPick pick, gsize item, MgDrawnItem *drawn)
{
    const MgModel *model = self->ranges->problem->model;
    const MgShortcutItem *taken = &self->items[item];
    *drawn = taken->inputs;
    for (guint i = 0; i < self->ranges->terms->len; i++) {
        const MgRangeTerm *term = mg_ranges_get(self->ranges, i);
        double *value = self->inputs[i] < 0 ? &drawn->unit_cost : &drawn->values[self->inputs[i]];
        if (!pick.term || pick.term == term)
            *value = mg_term_move(term, term->own ? &term->own[item] : NULL,
                                  mg_term_get_share(term, pick, taken->id), *value);
    }
    MgShape shape = {MG_SHAPE_CONVEX};
    if (self->extras->shape)
        self->extras->shape(drawn->values, &shape);
    MgSpan span;
    return shape.kind == MG_SHAPE_CONVEX && !shape.has_own_cost &&
           !model->span(drawn->values, &span) && span.lowest == taken->lowest &&
           span.highest == taken->highest;
}

void mg_shortcut_fill(const MgShortcut *self, const MgDrawnItem *drawn, gint64 first, gsize count,
                      double *losses)
{
    const MgProblem *problem = self->ranges->problem;
    const MgModelExtras *extras = self->extras;
    if (!extras->fill_quickly || !extras->fill_quickly(drawn->values, first, count, losses))
        problem->model->fill(drawn->values, first, count, losses);
    double factor = mg_problem_flip(problem, extras->factor ? extras->factor(drawn->values) : 1);
    for (gsize i = 0; factor != 1 && i < count; i++)
        losses[i] *= factor;
}

double mg_shortcut_get_cost(const MgShortcut *self, const MgDrawnItem *drawn, gsize item, gint64 x)
{
    return drawn->unit_cost * (double)(x - self->items[item].paid_x);
}
