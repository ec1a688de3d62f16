#include "study/risk/mg-leeway.h"

#include "project/mg-entries.h"
#include "project/mg-keys.h"
#include "study/items/mg-evaluator-private.h"
#include "study/risk/mg-own-answer.h"
#include "study/risk/mg-ranges.h"

enum {
    HALVINGS = 8,
    MOST_SOLVES = 40,
};

static const double first_move = 0.01;
static const double least_factor = 0.01;
static const double greatest_factor = 10;

typedef struct {
    const MgStudy *study;
    const MgLeeway *leeway;
    double seconds;
    MgJob *job;
    gint64 *x;
} Search;

static gboolean can_move(const MgProblem *problem, gsize item, int column)
{
    MgCell cell = mg_table_get(problem->items, item, column);
    return column >= 0 && (problem->sites || (mg_cell_is_number(cell) && cell.number != 0)) &&
           mg_problem_get_domain(problem, mg_table_get_key(problem->items, column), 0) !=
               MG_DOMAIN_COUNT;
}

/* The model's first input that has a range, or else its first. The price comes last. */
static int choose_column(const MgStudy *study, gsize item)
{
    const MgProblem *problem = study->problem;
    g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(problem);
    int n_inputs = problem->model->n_inputs;
    int first = -1;
    for (int i = 0; i < n_inputs + mg_table_count_columns(problem->items); i++) {
        int column = i < n_inputs ? problem->inputs[i] : i - n_inputs;
        if (!can_move(problem, item, column) || column == problem->cost_column ||
            (i >= n_inputs && !problem->model->engine->reads(&evaluator->calculator, column)))
            continue;
        const char *key = mg_table_get_key(problem->items, column);
        if (mg_project_find_range(study->project, key, FALSE) ||
            mg_project_find_range(study->project, key, TRUE))
            return column;
        first = first < 0 ? column : first;
    }
    return first < 0 && can_move(problem, item, problem->cost_column) ? problem->cost_column
                                                                      : first;
}

static MgLeewaySide try_factor(const Search *search, double factor)
{
    const MgStudy *study = search->study;
    gsize item = search->leeway->item;
    g_autoptr(MgRanges) ranges =
        mg_ranges_new_scaling(study->problem, search->leeway->key, item, factor);
    g_autoptr(MgProblem) problem = mg_ranges_new_problem(ranges, (MgPick){0});
    MgOwnAnswer own = {.x = search->x};
    mg_own_answer_find(&own, study, problem, search->seconds, search->job);
    g_clear_error(&own.fault);
    if (own.kind != MG_OWN_SOLVED)
        return (MgLeewaySide){own.kind == MG_OWN_UNMET ? MG_LEEWAY_UNMET : MG_LEEWAY_UNKNOWN,
                              factor};
    gboolean holds = own.x[item] == mg_study_get_chosen(study)->plan->x[item];
    return (MgLeewaySide){holds ? MG_LEEWAY_HOLDS : MG_LEEWAY_CHANGES, factor, own.x[item]};
}

/* Moves out in growing strides until the level changes, and then halves the last stride. */
static MgLeewaySide search_side(const Search *search, double limit)
{
    MgLeewaySide beyond = {MG_LEEWAY_HOLDS, 1};
    double held = 1;
    for (int stride = 0; beyond.kind == MG_LEEWAY_HOLDS && beyond.factor != limit; stride++) {
        double move = ldexp(first_move, stride);
        held = beyond.factor;
        beyond = try_factor(search, limit < 1 ? MAX(1 - move, limit) : MIN(1 + move, limit));
    }
    for (int i = 0; i < HALVINGS && beyond.kind >= MG_LEEWAY_CHANGES; i++) {
        MgLeewaySide middle = try_factor(search, (held + beyond.factor) / 2);
        if (middle.kind == MG_LEEWAY_HOLDS)
            held = middle.factor;
        else
            beyond = middle;
    }
    beyond.factor = beyond.kind == MG_LEEWAY_HOLDS ? limit : held;
    return beyond;
}

gboolean mg_leeway_find(const MgStudy *study, gsize item, double seconds, MgLeeway *leeway,
                        MgJob *job, GError **error)
{
    const MgProblem *problem = study->problem;
    gboolean is_typed = problem->specs[item].n_typed > 0;
    int column = is_typed ? -1 : choose_column(study, item);
    *leeway = (MgLeeway){item,
                         is_typed     ? MG_KEY_F
                         : column < 0 ? NULL
                                      : mg_table_get_key(problem->items, column),
                         problem->sites ? NAN : mg_table_get(problem->items, item, column).number};
    if (!leeway->key)
        return TRUE;
    MgDomain domain = mg_problem_get_domain(problem, leeway->key, leeway->value);
    gboolean is_share = domain == MG_DOMAIN_PROBABILITY || domain == MG_DOMAIN_SHARE ||
                        domain == MG_DOMAIN_BELOW_ONE;
    double inverse = 1 / leeway->value;
    g_autofree gint64 *x = g_new(gint64, problem->n_items);
    Search search = {study, leeway, seconds / MOST_SOLVES, job, x};
    leeway->down = search_side(
        &search, domain == MG_DOMAIN_ONE_OR_MORE ? fmin(inverse * (1 + 1e-9), 1) : least_factor);
    leeway->up = search_side(
        &search, is_share ? fmax(fmin(inverse * (1 - 1e-9), greatest_factor), 1) : greatest_factor);
    return mg_job_check(job, error);
}
