#include "models/mg-model-extras.h"
#include "project/mg-computed.h"
#include "study/items/mg-problem-private.h"
#include "study/rules/mg-rulebook-private.h"
#include "study/sites/mg-sites.h"

#include <stdlib.h>

enum {
    MOST_LISTED_FAULTS = 50,
    CHUNK_PARTS = 32,
};

static void clear_problem(gpointer data)
{
    MgProblem *problem = data;
    mg_table_free(problem->items);
    mg_sites_free(problem->sites);
    mg_rulebook_free(problem->rulebook);
    mg_faults_clear(&problem->faults);
    mg_faults_clear(&problem->warnings);
    mg_unref(problem->project);
    g_free(problem->specs);
    g_free(problem->units);
    g_array_unref(problem->typed);
}

static gpointer begin_evaluating(const MgSource *source)
{
    return mg_evaluator_new((const MgProblem *)source);
}

static const char *name_item(const MgSource *source, gsize item)
{
    return mg_table_get_name(((const MgProblem *)source)->items, item);
}

static gboolean agrees(const MgSource *source, const MgSource *other, gsize first, gsize end)
{
    const MgProblem *a = (const MgProblem *)source;
    const MgProblem *b = (const MgProblem *)other;
    return mg_settings_equal(&a->project->settings, &b->project->settings) &&
           mg_units_equal(a->units, b->units) &&
           mg_table_rows_equal(a->items, b->items, first, end) &&
           mg_sites_agree(a->sites, b->sites, first, end);
}

static double get_scale(const MgProblem *problem, gsize item, int column)
{
    const MgItemMeasure *own = mg_model_get_item_measure(problem->model);
    double value = mg_table_get(problem->items, item, column).number;
    /* A wait is in the unit of the service time, so the arrivals must be counted per that. */
    return value != 0 && own && own->is_duration
               ? value / mg_units_count_in_period(problem->units, problem->items, item)
               : value;
}

double mg_problem_get_scale_of(const MgProblem *problem, gsize item)
{
    return get_scale(problem, item,
                     mg_table_find_column(problem->items, problem->model->measure->scale_key));
}

static double sum_scale(const MgProblem *problem)
{
    const MgMeasure *measure = problem->model->measure;
    if (!measure || !measure->scale_key)
        return NAN;
    int column = mg_table_find_column(problem->items, measure->scale_key);
    double sum = 0;
    for (gsize item = 0; item < problem->n_items; item++)
        sum += get_scale(problem, item, column);
    return sum;
}

/* Takes a problem that has only its items, and what was found wrong in computing them. */
static MgProblem *read_problem(MgProblem *problem, const MgProject *project, int scenario)
{
    const MgModel *model = mg_model_find(project->settings.model);
    problem->project = mg_ref(project);
    problem->n_items = mg_table_count_rows(problem->items);
    problem->model = model ? model : mg_model_with(MG_TRAIT_TYPED);
    problem->maximizes = project->settings.maximize || problem->model->maximizes;
    problem->specs = g_new0(MgItemSpec, problem->n_items + 1);
    if (mg_model_has(problem->model, MG_TRAIT_SITES))
        problem->sites = mg_sites_new(problem);
    problem->source = (MgSource){.n_items = problem->n_items,
                                 .begin = begin_evaluating,
                                 .end = (GDestroyNotify)mg_evaluator_free,
                                 .fill = mg_problem_tabulate,
                                 .name = name_item,
                                 .probe = mg_problem_probe,
                                 .agrees = agrees,
                                 .chunk_items = problem->sites ? CHUNK_PARTS : 0};
    /* An array without room has no address to count from. */
    problem->typed = g_array_sized_new(FALSE, FALSE, sizeof(MgTypedLevel), 1);
    problem->units = g_new0(MgUnits, 1);
    mg_problem_read_items(problem);
    problem->measure_scale = sum_scale(problem);
    mg_problem_read_rules(problem, scenario);
    if (problem->sites && problem->faults.count > 0) {
        mg_sites_scatter(problem);
        mg_problem_read_rules(problem, scenario);
    }
    return problem;
}

MgProblem *mg_problem_new(const MgProject *project, int scenario)
{
    MgProblem *problem = mg_shared_new(MgProblem, clear_problem);
    problem->items =
        mg_project_compute_items(project, scenario, &problem->faults, &problem->warnings);
    return read_problem(problem, project, scenario);
}

MgProblem *mg_problem_new_drawn(const MgProject *project, int scenario, MgTable *rows)
{
    MgProblem *problem = mg_shared_new(MgProblem, clear_problem);
    problem->items = rows;
    problem->is_drawn = TRUE;
    return read_problem(problem, project, scenario);
}

gboolean mg_problem_check(const MgProblem *problem, GError **error)
{
    if (problem->faults.count == 0)
        return TRUE;
    g_autoptr(GPtrArray) lines = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    mg_faults_list(&problem->faults, problem->items, MOST_LISTED_FAULTS, lines);
    g_autofree char *message = g_strjoinv("\n", (char **)lines->pdata);
    g_set_error_literal(
        error, MG_ERROR,
        problem->n_unmet == problem->faults.count ? MG_ERROR_INFEASIBLE : MG_ERROR_INPUT, message);
    return FALSE;
}

static int compare_x(const void *x, const void *level)
{
    gint64 a = *(const gint64 *)x;
    gint64 b = ((const MgTypedLevel *)level)->x;
    return (a > b) - (a < b);
}

const MgTypedLevel *mg_problem_find_typed(const MgProblem *problem, gsize item, gint64 x)
{
    const MgItemSpec *spec = &problem->specs[item];
    return spec->n_typed ? bsearch(&x, mg_problem_typed(problem, spec), spec->n_typed,
                                   sizeof(MgTypedLevel), compare_x)
                         : NULL;
}

gint64 mg_problem_get_x(const MgProblem *problem, gsize item, guint32 level)
{
    const MgItemSpec *spec = &problem->specs[item];
    return spec->n_typed ? mg_problem_typed(problem, spec)[spec->first_allowed + level].x
                         : mg_spec_get_x(spec, level);
}

gssize mg_problem_find_level(const MgProblem *problem, gsize item, gint64 x)
{
    const MgItemSpec *spec = &problem->specs[item];
    if (x < spec->lowest || x > spec->highest)
        return -1;
    if (!spec->n_typed)
        return (x - spec->lowest) % spec->step ? -1 : (x - spec->lowest) / spec->step;
    const MgTypedLevel *level = mg_problem_find_typed(problem, item, x);
    return level ? level - mg_problem_typed(problem, spec) - spec->first_allowed : -1;
}

gboolean mg_problem_allows(const MgProblem *problem, gsize item, gint64 x)
{
    const MgItemSpec *spec = &problem->specs[item];
    return spec->n_typed ? mg_problem_find_level(problem, item, x) >= 0
                         : x >= spec->least && x <= spec->most;
}

const char *mg_problem_get_option(const MgProblem *problem, gsize item, gint64 x)
{
    const MgTypedLevel *level =
        problem->has_options ? mg_problem_find_typed(problem, item, x) : NULL;
    return level ? mg_table_get_levels(problem->items, item)
                       ->rows[level->row]
                       .cells[MG_LEVEL_OPTION]
                       .text
                 : NULL;
}

gint64 mg_problem_get_current(const MgProblem *problem, gsize item)
{
    return problem->specs[item].current;
}

MgHold mg_problem_get_hold(const MgProblem *problem, gsize item, gint64 x)
{
    const MgItemSpec *spec = &problem->specs[item];
    return spec->holds &
           ((x == spec->lowest ? MG_HELD_BY_MIN : 0) | (x == spec->highest ? MG_HELD_BY_MAX : 0));
}

void mg_problem_get_inputs(const MgProblem *problem, gsize item, double values[MG_MAX_INPUTS])
{
    for (int i = 0; i < problem->model->n_inputs; i++)
        values[i] = mg_table_get(problem->items, item, problem->inputs[i]).number;
    for (int i = problem->model->n_inputs; i < MG_MAX_INPUTS; i++)
        values[i] = NAN;
    mg_units_convert(problem->units, problem->items, item, values);
}
