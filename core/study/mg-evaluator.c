/* Computes an item's levels, as far as they are asked for and as far as they gain. */
#include "base/mg-decimal.h"
#include "base/mg-format.h"
#include "project/mg-formula.h"
#include "solver/mg-tolerance.h"
#include "study/mg-problem-private.h"
#include "study/mg-shape-check.h"

#include <glib/gi18n-lib.h>

enum {
    FEWEST_LEVELS = 4,
    FORMULA_LEVELS = 12,
    FEW_ENOUGH_FOR_ALL = 32,
    MOST_AT_FIRST = 128,
    LEVELS_PER_CHECK = 4096,
};

struct MgEvaluator {
    const MgProblem *problem;
    MgFormula *f, *g;
    GArray *losses;

    /* Of the item in hand. */
    gsize item;
    const MgItemSpec *spec;
    double values[MG_MAX_INPUTS];
    double unit_cost;
    gint64 paid_x; /* today's level, if it is paid for; otherwise 0 */
    double paid;   /* what it cost, where that is not unit_cost·paid_x */
};

MgEvaluator *mg_evaluator_new(const MgProblem *problem)
{
    MgEvaluator *self = g_new0(MgEvaluator, 1);
    self->problem = problem;
    self->losses = g_array_new(FALSE, FALSE, sizeof(double));
    if (mg_problem_f_formula(problem))
        self->f = mg_formula_new(mg_problem_f_formula(problem), problem->items, NULL, NULL);
    if (mg_problem_g_formula(problem))
        self->g = mg_formula_new(mg_problem_g_formula(problem), problem->items, NULL, NULL);
    return self;
}

void mg_evaluator_free(MgEvaluator *evaluator)
{
    mg_formula_free(evaluator->f);
    mg_formula_free(evaluator->g);
    g_array_unref(evaluator->losses);
    g_free(evaluator);
}

/* The difference of two large prices has their rounding in its own last digits. */
static double less_paid(const MgEvaluator *self, double g)
{
    return self->paid == 0 ? g : mg_decimal_tidy(g - self->paid, MAX(fabs(g), fabs(self->paid)));
}

static double cost_at(const MgEvaluator *self, gint64 x)
{
    if (self->g)
        return less_paid(self, mg_formula_evaluate(self->g, (double)x));
    return self->unit_cost * (double)(x - self->paid_x);
}

static void take_item(MgEvaluator *self, gsize item)
{
    const MgProblem *problem = self->problem;
    self->item = item;
    self->spec = &problem->specs[item];
    self->paid = 0;
    gboolean is_paid = problem->project->settings.from_current;
    self->paid_x = is_paid ? mg_problem_get_current(problem, item) : 0;
    if (self->spec->n_typed) {
        if (is_paid)
            self->paid = mg_problem_find_typed(problem, item, self->paid_x)->point.g;
        return;
    }
    mg_problem_get_inputs(problem, item, self->values);
    self->unit_cost = problem->cost_column < 0
                          ? 1
                          : mg_table_get(problem->items, item, problem->cost_column).number;
    if (self->f)
        mg_formula_bind(self->f, problem->items, item);
    if (self->g)
        mg_formula_bind(self->g, problem->items, item);
    if (self->g && is_paid)
        self->paid = cost_at(self, self->paid_x);
}

static void compute(MgEvaluator *self, gint64 first, gsize count, MgPoint *points)
{
    if (self->losses->len < count)
        g_array_set_size(self->losses, (guint)count);
    double *f = (double *)self->losses->data;
    if (!self->f)
        self->problem->model->fill(self->values, first, count, f);
    for (gsize i = 0; i < count; i++) {
        gint64 x = first + (gint64)i;
        double value = self->f ? mg_formula_evaluate(self->f, (double)x) : f[i];
        points[i] = (MgPoint){cost_at(self, x), mg_problem_flip(self->problem, value)};
    }
}

/* Returns (transfer none) the item's first `count` levels, which it puts in `out`. */
static MgPoint *compute_first(MgEvaluator *self, gsize count, MgTabulation *out, GError **error)
{
    if (count > LEVELS_PER_CHECK && !mg_check_memory(count, 5 * sizeof(MgPoint), error))
        return NULL;
    MgPoint *points = (MgPoint *)g_array_set_size(out->points, (guint)count)->data;
    /* A model is quick, but has a fixed cost for each call; a formula may be slow. */
    gsize stride = self->f ? LEVELS_PER_CHECK : count;
    for (gsize done = 0; done < count; done += stride) {
        if (done > 0 && !mg_job_check(out->job, error))
            return NULL;
        compute(self, self->spec->lowest + (gint64)done, MIN(stride, count - done), points + done);
    }
    return points;
}

static gboolean is_finite(MgPoint point)
{
    return isfinite(point.f) && isfinite(point.g);
}

static MgSpan get_span(const MgEvaluator *self)
{
    MgSpan span = {0, INFINITY, NAN, (double)self->spec->lowest + FORMULA_LEVELS};
    if (!self->f)
        self->problem->model->span(self->values, &span);
    return span;
}

gboolean mg_evaluator_get(MgEvaluator *evaluator, gsize item, gint64 x, MgPoint *point)
{
    take_item(evaluator, item);
    if (evaluator->spec->n_typed) {
        const MgTypedLevel *level = mg_problem_find_typed(evaluator->problem, item, x);
        if (level)
            *point = (MgPoint){less_paid(evaluator, level->point.g), level->point.f};
        return level != NULL;
    }
    MgSpan span = get_span(evaluator);
    if ((double)x < span.lowest || (double)x > span.highest)
        return FALSE;
    compute(evaluator, x, 1, point);
    return is_finite(*point);
}

G_GNUC_PRINTF(4, 5)
static gboolean fail(const MgEvaluator *self, MgError code, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *message =
        mg_fault_describe(&(MgFault){(gssize)self->item, -1, -1, reason}, self->problem->items);
    g_set_error_literal(error, MG_ERROR, code, message);
    return FALSE;
}

static gboolean refuse_level(const MgEvaluator *self, const MgPoint *points, gsize count, gsize bad,
                             GError **error)
{
    const char *name = isfinite(points[bad].f) ? "g" : "f";
    double lowest = (double)self->spec->lowest;
    gsize good = bad;
    while (good < count && !is_finite(points[good]))
        good++;
    if (!self->f)
        return fail(self, MG_ERROR_LIMIT, error, _("%s overflows at level %s; use a larger unit"),
                    name, mg_format(lowest + (double)bad).text);
    if (bad > 0)
        return fail(self, MG_ERROR_INPUT, error,
                    _("%s is not finite at level %s; give it a max of %s"), name,
                    mg_format(lowest + (double)bad).text, mg_format(lowest + (double)bad - 1).text);
    if (good < count)
        return fail(self, MG_ERROR_INPUT, error,
                    _("%s is not finite at level %s; give it a min of %s"), name,
                    mg_format(lowest).text, mg_format(lowest + (double)good).text);
    return fail(self, MG_ERROR_INPUT, error,
                _("%s is not finite at any level from %s to %s; check its columns, or give it a "
                  "higher min"),
                name, mg_format(lowest).text, mg_format(lowest + (double)count - 1).text);
}

static void list_typed(const MgEvaluator *self, MgTabulation *out)
{
    const MgTypedLevel *levels = mg_problem_typed(self->problem, self->spec);
    MgPoint *points = (MgPoint *)g_array_set_size(out->points, self->spec->n_typed)->data;
    guint count = 0;
    for (guint32 i = self->spec->first_allowed;
         i < self->spec->n_typed && levels[i].x <= self->spec->highest; i++)
        points[count++] = (MgPoint){less_paid(self, levels[i].point.g), levels[i].point.f};
    g_array_set_size(out->points, count);
}

/* For an item that may have any shape. */
static gboolean list_all(MgEvaluator *self, MgTabulation *out, GError **error)
{
    gsize count = (gsize)(self->spec->highest - self->spec->lowest) + 1;
    const MgPoint *points = compute_first(self, count, out, error);
    for (gsize i = 0; points && i < count; i++)
        if (!is_finite(points[i]))
            return refuse_level(self, points, count, i, error);
    return points != NULL;
}

static MgPoint get_level(gpointer data, gsize level)
{
    MgEvaluator *self = data;
    MgPoint point;
    compute(self, self->spec->lowest + (gint64)level, 1, &point);
    return point;
}

/* Finds where the gains end among `count` levels, of which the last only looks ahead unless it is
 * the item's highest. Returns how many to keep, or 0 with an error. */
static gsize follow(MgEvaluator *self, const MgPoint *points, gsize count, guint32 *flags,
                    GError **error)
{
    gboolean is_all = self->spec->lowest + (gint64)count - 1 == self->spec->highest;
    gsize end = is_all ? count : count - 1;
    double floor = self->f ? mg_shape_find_floor(get_level, self) : 0;
    for (gsize i = 0; i < end; i++) {
        if (!is_finite(points[i]))
            return (gsize)refuse_level(self, points, count, i, error);
        gboolean is_free = points[i].g <= points[0].g;
        if (i > 0 &&
            (points[i].f >= points[i - 1].f || (!is_free && points[i].g <= points[i - 1].g))) {
            /* The levels that follow are kept for the cloud; none of them should be better. */
            gsize kept = i;
            while (kept < end && is_finite(points[kept]))
                kept++;
            if (self->f && mg_shape_resumes(get_level, self, points[i - 1], i))
                *flags |= MG_ITEM_UNEVEN;
            return kept;
        }
        if (self->f && i > 1 && mg_shape_bends(points[i - 2], points[i - 1], points[i], floor))
            *flags |= MG_ITEM_UNEVEN;
        if (points[i].f > 0 && points[i].f < MG_LEAST_LOSS)
            return i + 1;
    }
    *flags |= is_all ? 0 : MG_ITEM_OPEN;
    return end;
}

static void look_far(MgEvaluator *self, MgPoint first, MgPoint last, MgTabulation *out)
{
    gint64 x = MIN(self->spec->highest, self->spec->lowest + MG_MAX_STEPS);
    if (self->problem->model->vanishes && x < self->spec->highest) {
        out->far = (MgPoint){INFINITY, 0};
        return;
    }
    MgPoint far[2];
    compute(self, x - 1, 2, far);
    out->far = is_finite(far[1]) && far[1].f <= last.f ? far[1] : (MgPoint){INFINITY, NAN};
    if (x < self->spec->highest && !isnan(out->far.f) && far[1].f < far[0].f &&
        !mg_has_faded(first.f, far[1].f))
        out->far_quotient = far[1].g > far[0].g ? mg_quotient(far[0], far[1]) : G_MAXDOUBLE;
}

static gboolean list_convex(MgEvaluator *self, gsize wanted, MgTabulation *out, GError **error)
{
    const MgItemSpec *spec = self->spec;
    gsize total = (gsize)MIN(spec->highest - spec->lowest, 2L * MG_MAX_STEPS) + 1;
    if (wanted == 0) {
        double usual = get_span(self).usual - (double)spec->lowest + 1;
        wanted =
            total <= FEW_ENOUGH_FOR_ALL ? total : (gsize)CLAMP(usual, FEWEST_LEVELS, MOST_AT_FIRST);
    }
    for (;; wanted *= 4) {
        gsize count = MIN(wanted + 1, total);
        const MgPoint *points = compute_first(self, count, out, error);
        if (!points)
            return FALSE;
        out->flags = MG_ITEM_CONVEX | (spec->highest == MG_NO_BOUND ? MG_ITEM_UNBOUNDED : 0) |
                     (self->g ? MG_ITEM_CURVED_COST : 0);
        count = follow(self, points, count, &out->flags, error);
        g_array_set_size(out->points, (guint)count);
        if (!(out->flags & MG_ITEM_OPEN))
            return count > 0;
        look_far(self, points[0], points[count - 1], out);
        if (points[count - 1].g > points[0].g)
            return TRUE;
        /* Its start lies beyond its free steps. */
        if (wanted > MG_MAX_STEPS / 4 || (out->far_quotient > 0 && out->far.g <= points[0].g))
            return fail(self, MG_ERROR_LIMIT, error,
                        _("it costs nothing and goes on gaining past the limit of 50 million "
                          "steps; give it a cost or a max"));
    }
}

static gboolean check_shape(MgEvaluator *self, MgTabulation *out, GError **error)
{
    gsize level = 0;
    MgShapeSeen seen = mg_shape_check(get_level, self, self->problem->n_items, &level);
    out->flags |= seen == MG_SEEN_BENT ? MG_ITEM_UNEVEN : 0;
    return seen != MG_SEEN_FALLING_COST ||
           fail(self, MG_ERROR_INPUT, error,
                _("its cost falls at level %s, so ever higher levels may be worth having; give it "
                  "a max"),
                mg_format((double)self->spec->lowest + (double)level).text);
}

gboolean mg_problem_tabulate(const MgSource *source, gpointer evaluator, gsize item, gsize wanted,
                             MgTabulation *out, GError **error)
{
    MgEvaluator *self = evaluator;
    take_item(self, item);
    if (self->spec->n_typed) {
        list_typed(self, out);
        return TRUE;
    }
    if (self->spec->is_listed)
        return list_all(self, out, error);
    return list_convex(self, wanted, out, error) &&
           (!self->f || wanted > 0 || check_shape(self, out, error));
}

gboolean mg_problem_probe(const MgSource *source, gpointer evaluator, gsize item, gsize level,
                          MgPoint first, MgPoint *point)
{
    const MgItemSpec *spec = &((const MgProblem *)source)->specs[item];
    gint64 x = spec->lowest + (gint64)level;
    return x <= spec->highest && mg_evaluator_get(evaluator, item, x, point) &&
           !(first.f > 0 && fabs(point->f) < MG_LEAST_LOSS);
}
