#include "study/items/mg-item-figures.h"

#include "project/mg-keys.h"
#include "solver/mg-tolerance.h"
#include "study/items/mg-problem-private.h"

#include <glib/gi18n-lib.h>

gboolean mg_problem_has_figure(const MgProblem *problem, MgFigure figure)
{
    const MgModelExtras *extras = mg_model_get_extras(problem->model);
    if (figure == MG_FIGURE_MEASURE)
        return extras->item_measure && !problem->maximizes;
    if (figure == MG_FIGURE_SCHEDULED)
        return extras->paid_units && mg_table_find_column(problem->items, MG_KEY_SHRINKAGE) >= 0;
    return extras->load != NULL;
}

const char *mg_problem_name_figure(const MgProblem *problem, MgFigure figure)
{
    static const char *const names[] = {N_("Offered load"), N_("Scheduled"), N_("Occupancy")};
    return figure == MG_FIGURE_MEASURE ? _(mg_model_get_item_measure(problem->model)->name)
                                       : _(names[figure]);
}

const char *mg_figure_get_key(MgFigure figure)
{
    static const char *const keys[] = {"load", "scheduled", "occupancy", "measure"};
    return keys[figure];
}

gboolean mg_problem_figure_is_share(const MgProblem *problem, MgFigure figure)
{
    return figure == MG_FIGURE_OCCUPANCY ||
           (figure == MG_FIGURE_MEASURE && mg_model_get_item_measure(problem->model)->is_share);
}

static double measure_at(const MgProblem *problem, gsize item, const double *values, gint64 x)
{
    const MgItemMeasure *measure = mg_model_get_item_measure(problem->model);
    double value = measure->at(values, x);
    return measure->is_duration && value > 0
               ? value * mg_units_count_in_period(problem->units, problem->items, item)
               : value;
}

double mg_problem_get_figure(const MgProblem *problem, MgFigure figure, gsize item, gint64 x)
{
    if (problem->specs[item].n_typed)
        return NAN;
    const MgModelExtras *extras = mg_model_get_extras(problem->model);
    double values[MG_MAX_INPUTS];
    mg_problem_get_inputs(problem, item, values);
    double value = figure == MG_FIGURE_MEASURE     ? measure_at(problem, item, values, x)
                   : figure == MG_FIGURE_SCHEDULED ? extras->paid_units(values, x)
                   : figure == MG_FIGURE_LOAD      ? extras->load(values)
                   : x > 0                         ? fmin(1, extras->load(values) / (double)x)
                                                   : NAN;
    return isfinite(value) ? value : NAN;
}

double mg_plan_get_fill_rate(const MgPlan *plan)
{
    const MgProblem *problem = plan->problem;
    const MgItemMeasure *measure = mg_model_get_item_measure(problem->model);
    if (!mg_problem_has_figure(problem, MG_FIGURE_MEASURE) || !measure->weight ||
        problem->typed->len > 0)
        return NAN;
    MgSum met = {0};
    MgSum all = {0};
    for (gsize item = 0; item < problem->n_items; item++) {
        double values[MG_MAX_INPUTS];
        mg_problem_get_inputs(problem, item, values);
        double weight = measure->weight(values);
        mg_sum_add(&met, weight * measure->at(values, plan->x[item]));
        mg_sum_add(&all, weight);
    }
    return mg_sum_get(all) > 0 ? mg_sum_get(met) / mg_sum_get(all) : 1;
}

gboolean mg_problem_is_understaffed(const MgProblem *problem, gsize item)
{
    return problem->specs[item].is_understaffed;
}

gsize mg_problem_count_understaffed(const MgProblem *problem, gsize *first)
{
    if (!problem->has_current || !mg_problem_has_figure(problem, MG_FIGURE_LOAD))
        return 0;
    gsize count = 0;
    for (gsize item = problem->n_items; item-- > 0;) {
        if (!problem->specs[item].is_understaffed)
            continue;
        count++;
        if (first)
            *first = item;
    }
    return count;
}

gboolean mg_settings_check_each(const MgSettings *settings, GError **error)
{
    const MgModel *model = mg_model_find(settings->model);
    if (isnan(settings->each) || !model)
        return TRUE;
    const MgItemMeasure *measure = mg_model_get_item_measure(model);
    if (!measure || settings->maximize)
        g_set_error(
            error, MG_ERROR, MG_ERROR_USAGE,
            _("The model “%s” has no measure for each item to reach. Give the items a min."),
            _(model->title));
    else if (measure->is_share && !(settings->each > 0 && settings->each < 1))
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                    _("The target for each item must be above 0%% and below 100%%, such as 80%%."));
    else if (!(settings->each > 0))
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                    _("The target for each item must be above 0."));
    else
        return TRUE;
    return FALSE;
}

static gboolean is_enough(const MgProblem *problem, gsize item, const double *values, double x,
                          double each)
{
    double value = measure_at(problem, item, values, (gint64)x);
    return mg_model_get_item_measure(problem->model)->is_share ? value >= each * (1 - MG_ROUNDING)
                                                               : value <= each * (1 + MG_ROUNDING);
}

double mg_problem_find_enough(const MgProblem *problem, gsize item, MgSpan span, double each)
{
    double values[MG_MAX_INPUTS];
    mg_problem_get_inputs(problem, item, values);
    double highest = isinf(span.highest) ? 2.0 * MG_MAX_STEPS : span.highest;
    double too_low = span.lowest - 1;
    double enough = span.lowest;
    while (!is_enough(problem, item, values, enough, each)) {
        if (enough >= highest)
            return INFINITY;
        too_low = enough;
        enough = fmin(highest, 2 * enough - span.lowest + 1);
    }
    while (enough - too_low > 1) {
        double middle = floor((too_low + enough) / 2);
        *(is_enough(problem, item, values, middle, each) ? &enough : &too_low) = middle;
    }
    return enough;
}

int mg_problem_find_own_targets(const MgProblem *problem)
{
    const MgItemMeasure *measure = mg_model_get_item_measure(problem->model);
    return measure && measure->is_share && mg_model_get_extras(problem->model)->load
               ? mg_table_find_column(problem->items, MG_KEY_OWN_TARGET)
               : -1;
}
