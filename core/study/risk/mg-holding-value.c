/* Values held levels on the picked inputs, by the shortcut or on a problem of their own. */
#include "models/mg-model-extras.h"
#include "project/mg-roles.h"
#include "study/items/mg-evaluator-private.h"
#include "study/risk/mg-holding.h"
#include "study/sites/mg-sites.h"

enum {
    NEAR = 256 /* levels this close together are filled in one call */
};

static gint64 x_at(const MgHolding *self, gsize index)
{
    return g_array_index(self->levels, MgHeldLevel, index).x;
}

/* The end of the run of levels from `from` that rise and are near it. */
static gsize find_run(const MgHolding *self, gsize from, gsize end)
{
    gsize to = from + 1;
    while (to < end && x_at(self, to) > x_at(self, to - 1) &&
           x_at(self, to) - x_at(self, from) < NEAR)
        to++;
    return to;
}

static gboolean value_by_shortcut(const MgHolding *self, MgPick pick, MgOutcome *levels)
{
    double losses[NEAR];
    for (gsize item = 0; item < self->ranges->problem->n_items; item++) {
        MgDrawnItem drawn;
        if (!mg_shortcut_draw(self->shortcut, pick, item, &drawn))
            return FALSE;
        for (gsize i = self->first[item]; i < self->first[item + 1];) {
            gsize to = find_run(self, i, self->first[item + 1]);
            gint64 first = x_at(self, i);
            mg_shortcut_fill(self->shortcut, &drawn, first, (gsize)(x_at(self, to - 1) - first) + 1,
                             losses);
            for (; i < to; i++)
                levels[i] =
                    (MgOutcome){{mg_shortcut_get_cost(self->shortcut, &drawn, item, x_at(self, i)),
                                 losses[x_at(self, i) - first]}};
        }
    }
    return TRUE;
}

/* A computed column may have left its domain, where a model's sums need not end. */
static gboolean has_valid_inputs(const MgProblem *problem, gsize item)
{
    for (int i = 0; problem->faults.count > 0 && i < problem->model->n_inputs; i++) {
        MgCell cell = mg_table_get(problem->items, item, problem->inputs[i]);
        if (cell.text || (mg_cell_is_number(cell) &&
                          mg_domain_complain(problem->model->inputs[i].domain, cell.number)))
            return FALSE;
    }
    return TRUE;
}

static double sum_backorders(const MgHolding *self, const MgPart *part, gsize level)
{
    g_autofree double *backorders = g_new(double, part->n_bases);
    mg_part_evaluate(part, x_at(self, level), self->stock + self->first_stock[level], backorders);
    double sum = 0;
    for (gsize base = 0; base < part->n_bases; base++)
        sum += backorders[base];
    return sum;
}

static MgOutcome value_computed(const MgHolding *self, MgEvaluator *evaluator, gsize level)
{
    const MgProblem *problem = evaluator->problem;
    const MgModelExtras *extras = mg_model_get_extras(problem->model);
    MgCalculator *calculator = &evaluator->calculator;
    gint64 x = x_at(self, level);
    gboolean is_broken = (double)x < evaluator->span.lowest;
    double f = NAN;
    if (problem->sites)
        f = sum_backorders(self, &problem->sites->parts[calculator->item], level);
    else if (!is_broken)
        /* Past its highest level, such as the whole of a stratum, there is no more to gain. */
        problem->model->engine->fill(calculator, (gint64)fmin((double)x, evaluator->span.highest),
                                     1, 1, &f);
    else if (extras->overloaded)
        f = extras->overloaded(calculator->values);
    return (MgOutcome){{mg_evaluator_get_cost(evaluator, x), mg_problem_flip(problem, f)},
                       is_broken,
                       !is_broken && x < evaluator->spec->lowest};
}

/* What cannot be valued is the worst there is, at the cost that it has on the table's values. */
static void mend(const MgHolding *self, gsize item, gsize level, MgOutcome *outcome)
{
    if (mg_point_is_finite(outcome->point))
        return;
    MgPoint usual = {0};
    if (!isfinite(outcome->point.g)) {
        g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(self->ranges->problem);
        mg_evaluator_get(evaluator, item, x_at(self, level), &usual);
    }
    *outcome =
        (MgOutcome){{isfinite(outcome->point.g) ? outcome->point.g : usual.g, INFINITY}, TRUE};
}

static void value_item(const MgHolding *self, MgEvaluator *evaluator, gsize item, MgOutcome *levels)
{
    const MgProblem *problem = evaluator->problem;
    gboolean is_whole = !problem->sites == !self->ranges->problem->sites;
    gboolean is_typed = is_whole && problem->specs[item].n_typed > 0;
    gboolean is_computed = is_whole && !is_typed && has_valid_inputs(problem, item) &&
                           (problem->faults.count == 0 || !mg_evaluator_bind(evaluator, item));
    if (is_computed)
        mg_evaluator_take(evaluator, item);
    for (gsize i = self->first[item]; i < self->first[item + 1]; i++) {
        levels[i] = is_computed ? value_computed(self, evaluator, i) : (MgOutcome){{NAN, NAN}};
        if (is_typed)
            mg_evaluator_get(evaluator, item, x_at(self, i), &levels[i].point);
        mend(self, item, i, &levels[i]);
    }
}

double mg_holding_value(const MgHolding *self, MgPick pick, MgOutcome *levels)
{
    const MgProblem *usual = self->ranges->problem;
    if (self->shortcut && value_by_shortcut(self, pick, levels))
        return usual->measure_scale;
    g_autoptr(MgProblem) problem = mg_ranges_new_problem(self->ranges, pick);
    g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(problem);
    for (gsize item = 0; item < usual->n_items; item++)
        value_item(self, evaluator, item, levels);
    return problem->measure_scale;
}
