#include "study/items/mg-step-size.h"

#include "base/mg-format.h"
#include "models/mg-model-extras.h"
#include "project/mg-keys.h"
#include "study/items/mg-problem-private.h"

#include <glib/gi18n-lib.h>

enum {
    WORTH_A_STEP = 50000,
    /* A response is followed to several times today's spending. */
    MOST_SPENDING = 500000,
    MOST_LEVELS = 2000000,
    /* With more items than this, the levels are many because the items are. */
    MOST_CHANNELS = 100,
    FIRST_LOOK = MOST_LEVELS / MOST_CHANNELS,
    STEPS_IN_ALL = 1000,
    STEPS_IN_SMALLEST = 5,
    /* People plan in thousands as soon as that leaves enough steps. */
    ROUND_STEP = 1000,
    FEWEST_STEPS = 100,
    MOST_PROPOSED_STEPS = 200000,
};

#define MOST_MONEY G_GINT64_CONSTANT(1000000000000000)

/* Of the items that have no step. */
typedef struct {
    gsize count;
    double total, smallest;
} Sizes;

static gboolean is_built_for_money(const MgProblem *problem)
{
    return mg_model_get_extras(problem->model)->x_is_money;
}

/* A formula's level is money if it is its own cost. */
static gboolean may_count_money(const MgProblem *problem)
{
    const MgSettings *settings = &problem->project->settings;
    return isnan(settings->default_step) &&
           (is_built_for_money(problem) ||
            (mg_model_has(problem->model, MG_TRAIT_FORMULAS) && !settings->g_formula &&
             problem->n_items <= MOST_CHANNELS &&
             mg_table_find_column(problem->items, MG_KEY_UNIT_COST) < 0));
}

static gboolean lacks_step(const MgTable *items, gsize item, int step_column)
{
    return !mg_table_get_levels(items, item) &&
           mg_cell_is_blank(mg_table_get(items, item, step_column));
}

static Sizes measure_sizes(const MgProblem *problem)
{
    const MgTable *items = problem->items;
    int steps = mg_table_find_column(items, MG_KEY_STEP);
    int columns[] = {mg_table_find_column(items, MG_KEY_CURRENT),
                     mg_table_find_column(items, MG_KEY_HALF),
                     mg_table_find_column(items, MG_KEY_MAX)};
    Sizes sizes = {0, 0, INFINITY};
    for (gsize item = 0; item < problem->n_items; item++) {
        if (!lacks_step(items, item, steps))
            continue;
        double size = NAN;
        for (gsize i = 0; i < G_N_ELEMENTS(columns) && !(size > 0); i++)
            size = mg_table_get(items, item, columns[i]).number;
        size = size > 0 ? size : problem->project->settings.default_max;
        sizes.count++;
        sizes.total += size > 0 ? size : 0;
        sizes.smallest = size > 0 ? MIN(size, sizes.smallest) : sizes.smallest;
    }
    return sizes;
}

double mg_problem_propose_step(const MgProblem *problem, double budget)
{
    Sizes sizes = may_count_money(problem) ? measure_sizes(problem) : (Sizes){0};
    double money = fmin(fmax(sizes.total, budget), (double)MOST_MONEY);
    if (sizes.count == 0 || money < WORTH_A_STEP)
        return 0;
    double wanted = fmax(money / STEPS_IN_ALL, fmin(money / FEWEST_STEPS, ROUND_STEP));
    double fitting = floor(log10(MIN(wanted, sizes.smallest / STEPS_IN_SMALLEST)));
    return pow(10, MAX(fitting, MAX(1, ceil(log10(money / MOST_PROPOSED_STEPS)))));
}

/* About how many levels that money would take. Items that soon stop gaining count for none. */
static double count_levels(const MgProblem *problem, double budget)
{
    g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(problem);
    int steps = mg_table_find_column(problem->items, MG_KEY_STEP);
    double listed = 0;
    double open = 0;
    for (gsize item = 0; item < problem->n_items; item++) {
        const MgItemSpec *spec = &problem->specs[item];
        if (!lacks_step(problem->items, item, steps))
            continue;
        if (spec->is_listed) {
            listed += (double)(spec->highest - spec->lowest);
            continue;
        }
        budget -= (double)spec->lowest;
        gint64 span = FIRST_LOOK;
        MgPoint before;
        MgPoint after;
        while (span <= MOST_LEVELS && span < spec->highest - spec->lowest &&
               mg_evaluator_get(evaluator, item, spec->lowest + span, &before) &&
               mg_evaluator_get(evaluator, item, spec->lowest + span + 1, &after) &&
               after.f < before.f)
            span *= 2;
        open += span > FIRST_LOOK ? (double)span : 0;
    }
    return listed + (budget > 0 ? MIN(open, budget) : 0);
}

/* Whether a target or a ratio lies beyond the point where every item has had so many levels. */
static gboolean falls_short(const MgProblem *problem, MgReach reach, gint64 count)
{
    g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(problem);
    double loss = 0;
    double quotient = 0;
    for (gsize item = 0; item < problem->n_items; item++) {
        const MgItemSpec *spec = &problem->specs[item];
        gint64 x = MIN(spec->lowest + count, spec->highest);
        MgPoint here;
        MgPoint before;
        if (spec->n_typed || spec->step > 1 || !mg_evaluator_get(evaluator, item, x, &here))
            return FALSE;
        loss += here.f;
        if (x < spec->highest && mg_evaluator_get(evaluator, item, x - count / 100, &before))
            quotient = fmax(quotient, (before.f - here.f) / (here.g - before.g));
    }
    return quotient > 0 && (loss > reach.f || quotient > reach.quotient);
}

/* Returns NaN unless it is too much to count in single units. */
static double find_too_much(const MgProblem *problem, MgReach reach)
{
    double budget = isfinite(reach.g) ? reach.g : 0;
    if ((is_built_for_money(problem) && measure_sizes(problem).total >= MOST_SPENDING) ||
        count_levels(problem, budget) > MOST_LEVELS)
        return budget;
    if (isinf(reach.f) && isinf(reach.quotient))
        return NAN;
    gint64 count = MOST_LEVELS;
    while (count < MOST_MONEY && falls_short(problem, reach, count))
        count *= 2;
    /* No step helps with what is never reached. */
    return count > MOST_LEVELS && count < MOST_MONEY ? (double)count : NAN;
}

gboolean mg_problem_check_step(const MgProblem *problem, MgReach reach, GError **error)
{
    if (!may_count_money(problem) || !problem->maximizes ||
        problem->project->settings.is_version_1 || measure_sizes(problem).count == 0)
        return TRUE;
    double money = find_too_much(problem, reach);
    if (isnan(money))
        return TRUE;
    double step = MAX(mg_problem_propose_step(problem, money), 10);
    g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                _("Spending one unit at a time takes millions of steps. Spend in steps of %s, for "
                  "example.\nAdd --step %.0f, or --step 1 to count every unit."),
                mg_format(step).text, step);
    return FALSE;
}
