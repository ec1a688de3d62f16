#include "base/mg-decimal.h"
#include "models/mg-model-extras.h"
#include "study/items/mg-evaluator-private.h"
#include "study/items/mg-staff-today.h"
#include "study/sites/mg-sites.h"

enum {
    LEVELS_PER_CHECK = 4096
};

MgEvaluator *mg_evaluator_open(const MgProblem *problem, GError **error)
{
    MgEvaluator *self = g_new0(MgEvaluator, 1);
    self->problem = problem;
    self->calculator = (MgCalculator){problem->model, &problem->project->settings, problem->items,
                                      problem->sites ? problem->sites->parts : NULL};
    self->results = g_array_new(FALSE, FALSE, sizeof(double));
    if (problem->model->engine->open)
        problem->model->engine->open(&self->calculator, error);
    return self;
}

MgEvaluator *mg_evaluator_new(const MgProblem *problem)
{
    return mg_evaluator_open(problem, NULL);
}

void mg_evaluator_free(MgEvaluator *evaluator)
{
    if (evaluator->calculator.state)
        evaluator->calculator.model->engine->close(evaluator->calculator.state);
    g_array_unref(evaluator->results);
    g_free(evaluator);
}

const char *mg_evaluator_bind(MgEvaluator *self, gsize item)
{
    const MgProblem *problem = self->problem;
    MgCalculator *calculator = &self->calculator;
    calculator->item = item;
    mg_problem_get_inputs(problem, item, calculator->values);
    calculator->unit_cost = problem->cost_column < 0
                                ? 1
                                : mg_table_get(problem->items, item, problem->cost_column).number;
    return problem->model->engine->take(calculator, &self->span, &self->shape);
}

void mg_evaluator_take(MgEvaluator *self, gsize item)
{
    const MgProblem *problem = self->problem;
    gboolean is_paid = problem->project->settings.from_current;
    self->calculator.item = item;
    self->spec = &problem->specs[item];
    self->paid_x = is_paid ? self->spec->current : 0;
    self->paid = 0;
    if (!self->spec->n_typed)
        mg_evaluator_bind(self, item);
    if (is_paid && self->spec->n_typed)
        self->paid = mg_problem_find_typed(problem, item, self->paid_x)->point.g;
    else if (is_paid && self->shape.has_own_cost)
        self->paid = problem->model->engine->cost(&self->calculator, self->paid_x);
    double roster = is_paid ? mg_staff_today_get_cost(problem, item) : NAN;
    self->has_spare = roster > self->paid;
    if (self->has_spare)
        self->paid = roster;
}

/* The difference of two large prices has their rounding in its own last digits. */
static double less_paid(const MgEvaluator *self, double g)
{
    if (self->has_spare && g < self->paid)
        return 0;
    return self->paid == 0 ? g : mg_decimal_tidy(g - self->paid, MAX(fabs(g), fabs(self->paid)));
}

MgPoint mg_evaluator_get_typed(const MgEvaluator *self, const MgTypedLevel *level)
{
    return (MgPoint){less_paid(self, level->point.g), level->point.f};
}

static inline double find_cost(MgEvaluator *self, gint64 x)
{
    return self->shape.has_own_cost
               ? less_paid(self, self->problem->model->engine->cost(&self->calculator, x))
               : self->calculator.unit_cost * (double)(x - self->paid_x);
}

double mg_evaluator_get_cost(MgEvaluator *self, gint64 x)
{
    return find_cost(self, x);
}

static void compute(MgEvaluator *self, gint64 first, gsize count, MgPoint *points)
{
    const MgEngine *engine = self->problem->model->engine;
    if (self->results->len < count)
        g_array_set_size(self->results, (guint)count);
    double *f = (double *)self->results->data;
    gint64 step = self->spec->step;
    engine->fill(&self->calculator, first, step, count, f);
    for (gsize i = 0; i < count; i++)
        points[i] = (MgPoint){find_cost(self, first + (gint64)i * step),
                              mg_problem_flip(self->problem, f[i])};
}

MgPoint mg_evaluator_get_level(gpointer self, gsize level)
{
    MgPoint point;
    compute(self, mg_spec_get_x(((const MgEvaluator *)self)->spec, level), 1, &point);
    return point;
}

MgPoint *mg_evaluator_list(MgEvaluator *self, gsize count, MgTabulation *out, GError **error)
{
    if (count > LEVELS_PER_CHECK && !mg_check_memory(count, 5 * sizeof(MgPoint), error))
        return NULL;
    MgPoint *points = (MgPoint *)g_array_set_size(out->points, (guint)count)->data;
    /* A built-in model is quick, but has a fixed cost for each call; a formula may be slow. */
    gsize stride = mg_model_has(self->problem->model, MG_TRAIT_BUILT_IN) ? count : LEVELS_PER_CHECK;
    for (gsize done = 0; done < count; done += stride) {
        if (done > 0 && !mg_job_check(out->job, error))
            return NULL;
        compute(self, mg_spec_get_x(self->spec, done), MIN(stride, count - done), points + done);
    }
    return points;
}

gboolean mg_evaluator_get(MgEvaluator *evaluator, gsize item, gint64 x, MgPoint *point)
{
    mg_evaluator_take(evaluator, item);
    if (evaluator->spec->n_typed) {
        const MgTypedLevel *level = mg_problem_find_typed(evaluator->problem, item, x);
        if (level)
            *point = mg_evaluator_get_typed(evaluator, level);
        return level != NULL;
    }
    if ((double)x < evaluator->span.lowest && x >= 0 &&
        mg_model_get_extras(evaluator->problem->model)->overloaded) {
        const MgCalculator *calculator = &evaluator->calculator;
        double f = calculator->model->extras->overloaded(calculator->values);
        *point = (MgPoint){find_cost(evaluator, x), mg_problem_flip(evaluator->problem, f)};
        return isfinite(f);
    }
    if ((double)x < evaluator->span.lowest || (double)x > evaluator->span.highest)
        return FALSE;
    compute(evaluator, x, 1, point);
    return mg_point_is_finite(*point);
}

gboolean mg_evaluator_fail(const MgEvaluator *self, MgError code, GError **error,
                           const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *message = mg_fault_describe(
        &(MgFault){(gssize)self->calculator.item, -1, -1, reason}, self->problem->items);
    g_set_error_literal(error, MG_ERROR, code, message);
    return FALSE;
}
