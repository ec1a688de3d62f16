/* An item's allowed levels: its step, its min and max, and whatever else sets a floor. */
#include "base/mg-decimal.h"
#include "base/mg-format.h"
#include "models/mg-model-extras.h"
#include "project/mg-amount.h"
#include "project/mg-force.h"
#include "project/mg-keys.h"
#include "project/mg-roles.h"
#include "study/items/mg-item-figures.h"
#include "study/items/mg-problem-reading.h"

#include <glib/gi18n-lib.h>

typedef struct {
    MgItemReading *reading;
    MgItemSpec *spec;
    MgSpan span;
    double min, max;            /* NaN for none */
    int min_column, max_column; /* where they come from, or -1 */
    gboolean states_max;
    double origin; /* levels are this and a multiple of the step */
} Bounds;

static MgCell get_cell(const Bounds *bounds, int column)
{
    return mg_table_get(bounds->reading->problem->items, (gsize)bounds->reading->item, column);
}

static double round_up(const Bounds *bounds, double level)
{
    double step = (double)bounds->spec->step;
    return step == 1 ? level : bounds->origin + ceil((level - bounds->origin) / step) * step;
}

static double round_down(const Bounds *bounds, double level)
{
    double step = (double)bounds->spec->step;
    return step == 1 ? level : bounds->origin + floor((level - bounds->origin) / step) * step;
}

static void read_step(Bounds *bounds)
{
    MgItemReading *reading = bounds->reading;
    MgItemSpec *spec = bounds->spec;
    double step = mg_item_reading_judge(reading, get_cell(bounds, reading->step_column),
                                        reading->step_column, MG_DOMAIN_COUNT, FALSE);
    step = isnan(step) ? reading->settings->default_step : step;
    if (!(step > 1))
        return;
    if (!spec->n_typed)
        spec->step = (gint64)step;
    /* What is already there is topped up by whole packs. */
    if (reading->settings->from_current && spec->current >= 0)
        bounds->origin = (double)spec->current;
    for (guint32 i = 0; i < spec->n_typed; i++) {
        if (mg_problem_typed(reading->problem, spec)[i].x % (gint64)step != 0) {
            mg_faults_add(&reading->problem->warnings, reading->item, -1, -1,
                          _("its levels are typed, so the step of %s does not apply"),
                          mg_format(step).text);
            return;
        }
    }
}

/* Returns NaN for no bound, and after a fault. */
static double read_bound(const Bounds *bounds, int column, const char *key)
{
    if (column < 0)
        return NAN;
    MgItemReading *reading = bounds->reading;
    MgCell cell = get_cell(bounds, column);
    double share = mg_percentage_read(cell.text);
    if (mg_bound_text_means_none(cell.text))
        return NAN;
    if (!isnan(share) && bounds->spec->current < 0) {
        MG_FAULT(reading, column, _("“%s” is a share of today’s level, and the item states none"),
                 cell.text);
        return NAN;
    }
    /* "−20%" and "+20%" are changes from today. */
    if (!isnan(share) && (*cell.text == '+' || *cell.text == '-'))
        share = mg_decimal_tidy(1 + share, 1);
    if (!isnan(share))
        cell = mg_cell_number(mg_bound_round_inwards(key, share * (double)bounds->spec->current));
    else if (cell.number >= MG_LEAST_ROUNDED_LEVEL)
        cell.number = mg_bound_round_inwards(key, cell.number);
    return mg_item_reading_judge(reading, cell, column, MG_DOMAIN_LEVEL, FALSE);
}

static void read_stated(Bounds *bounds, gboolean is_computed)
{
    const MgProblem *problem = bounds->reading->problem;
    const MgSettings *settings = bounds->reading->settings;
    double min = read_bound(bounds, problem->min_column, MG_KEY_MIN);
    double max = read_bound(bounds, problem->max_column, MG_KEY_MAX);
    bounds->min_column = isnan(min) ? -1 : problem->min_column;
    bounds->max_column = isnan(max) ? -1 : problem->max_column;
    gboolean is_too_small = is_computed && settings->default_min > bounds->span.highest;
    bounds->min = !isnan(min) ? min : is_too_small ? bounds->span.highest : settings->default_min;
    bounds->max = isnan(max) ? settings->default_max : max;
    bounds->states_max = !isnan(bounds->max);
    if (!bounds->states_max)
        bounds->max = bounds->span.default_max;
}

static void check_stated(const Bounds *bounds)
{
    MgItemReading *reading = bounds->reading;
    if (bounds->min > bounds->max)
        MG_FAULT(reading, bounds->min_column, _("min %s is above max %s"),
                 mg_format(bounds->min).text, mg_format(bounds->max).text);
    else if (bounds->min > bounds->span.highest)
        MG_FAULT(reading, bounds->min_column, _("min %s is above its highest level, %s"),
                 mg_format(bounds->min).text, mg_format(bounds->span.highest).text);
    else if (bounds->max < bounds->span.lowest)
        MG_FAULT(reading, bounds->max_column, _("max %s is below its lowest possible level, %s"),
                 mg_format(bounds->max).text, mg_format(bounds->span.lowest).text);
    else if (!bounds->states_max && bounds->max < (double)bounds->spec->step)
        MG_FAULT(reading, reading->step_column,
                 _("a step of %s is above its max, which is %s unless one is stated"),
                 mg_format((double)bounds->spec->step).text, mg_format(bounds->max).text);
}

static MgForce read_force(const Bounds *bounds)
{
    int column = bounds->reading->mandatory_column;
    if (column < 0)
        return MG_FORCE_FREE;
    MgCell cell = get_cell(bounds, column);
    MgForce force = mg_cell_read_force(cell);
    if (force == MG_FORCE_FREE && mg_cell_read_yes_or_no(cell) < 0)
        MG_FAULT(bounds->reading, column, _("“%s” is neither yes nor no"),
                 cell.text ? cell.text : mg_format(cell.number).text);
    return force;
}

static double find_lowest(const Bounds *bounds)
{
    double step = (double)bounds->spec->step;
    return fmin(ceil(bounds->span.lowest / step) * step, bounds->span.highest);
}

static void force_in(Bounds *bounds)
{
    const MgItemSpec *spec = bounds->spec;
    double second =
        spec->n_typed
            ? (double)mg_problem_typed(bounds->reading->problem, spec)[MIN(1, spec->n_typed - 1)].x
            : find_lowest(bounds) + (double)spec->step;
    if (second > bounds->span.highest)
        return;
    if (second > bounds->max)
        MG_FAULT(bounds->reading, bounds->reading->mandatory_column,
                 _("it is mandatory, which takes level %s, but its max is %s"),
                 mg_format(second).text, mg_format(bounds->max).text);
    bounds->min = fmax(bounds->min, second);
}

/* A floor that the max rules out is a goal that nothing meets, and no fault of the table. */
static void raise_floor(Bounds *bounds, double least, const char *purpose)
{
    MgItemReading *reading = bounds->reading;
    if (isinf(least))
        MG_FAULT(reading, -1, _("no level is enough %s"), purpose);
    else if (least > bounds->max)
        MG_FAULT(reading, bounds->max_column, _("it needs %s %s, but its max is %s"),
                 mg_format(least).text, purpose, mg_format(bounds->max).text);
    reading->problem->n_unmet += isinf(least) || least > bounds->max;
    bounds->min = fmax(bounds->min, least);
}

static void meet_standards(Bounds *bounds)
{
    const MgItemReading *reading = bounds->reading;
    const MgModelExtras *extras = mg_model_get_extras(reading->problem->model);
    if (extras->least_allowed)
        raise_floor(bounds, extras->least_allowed(reading->evaluator->calculator.values),
                    _("to keep within the cap on occupancy"));
    if (!isnan(reading->settings->each) && !isinf(bounds->min))
        raise_floor(bounds,
                    mg_problem_find_enough(reading->problem, (gsize)reading->item, bounds->span,
                                           reading->settings->each),
                    _("to reach the target for each item"));
    int column = extras->load ? mg_problem_find_own_targets(reading->problem) : -1;
    if (column < 0)
        return;
    double own = mg_item_reading_judge(
        bounds->reading, mg_table_get(reading->problem->items, (gsize)reading->item, column),
        column, MG_DOMAIN_BELOW_ONE, FALSE);
    if (own > 0 && !isinf(bounds->min))
        raise_floor(
            bounds,
            mg_problem_find_enough(reading->problem, (gsize)reading->item, bounds->span, own),
            _("to reach its own target"));
}

static void keep_current(Bounds *bounds)
{
    MgItemReading *reading = bounds->reading;
    const MgItemSpec *spec = bounds->spec;
    double current = (double)spec->current;
    if (current > bounds->max)
        mg_faults_add(&reading->problem->warnings, reading->item, -1, -1,
                      bounds->min == bounds->max
                          ? _("it is locked at %s, but stays at today’s %s, which is already paid "
                              "for")
                          : _("its max is %s, but it stays at today’s %s, which is already paid "
                              "for"),
                      mg_format(bounds->max).text, mg_format(current).text);
    bounds->min = fmax(bounds->min, current);
    bounds->max = isnan(bounds->max) ? NAN : MAX(bounds->max, bounds->min);
    if (current > bounds->span.highest ||
        (spec->n_typed && !mg_problem_find_typed(reading->problem, reading->item, spec->current)))
        MG_FAULT(reading, reading->problem->current_column, _("the item has no level %s"),
                 mg_format(current).text);
}

static void settle(const Bounds *bounds)
{
    MgItemSpec *spec = bounds->spec;
    MgSpan span = bounds->span;
    double low = fmax(bounds->min, span.lowest);
    double high = fmin(bounds->max, span.highest);
    double lowest = round_up(bounds, low);
    double highest = round_down(bounds, high);
    /* A locked item stays where it is put, and one that is smaller than a step is taken whole. */
    if (lowest > highest && (low == high || high == span.highest))
        lowest = highest = high;
    else if (lowest > highest)
        MG_FAULT(bounds->reading, bounds->max_column,
                 _("no multiple of its step, %s, lies between %s and %s"),
                 mg_format((double)spec->step).text, mg_format(low).text, mg_format(high).text);
    spec->least = (gint64)low;
    spec->most = isinf(high) ? MG_NO_BOUND : (gint64)high;
    spec->lowest = (gint64)lowest;
    spec->highest = isinf(highest) ? MG_NO_BOUND : (gint64)highest;
    spec->holds = (bounds->min > span.lowest || bounds->min == bounds->max ? MG_HELD_BY_MIN : 0) |
                  (bounds->states_max && bounds->max < span.highest ? MG_HELD_BY_MAX : 0);
}

/* A channel without a fitted curve has such an elasticity, and only its bounds hold it. */
static void doubt_free_cut(const Bounds *bounds)
{
    MgProblem *problem = bounds->reading->problem;
    if (!mg_model_get_extras(problem->model)->x_is_money ||
        bounds->spec->lowest >= bounds->spec->current ||
        mg_table_find_column(problem->items, MG_KEY_CEILING) >= 0)
        return;
    int column = mg_table_find_column(problem->items, MG_KEY_ELASTICITY);
    if (get_cell(bounds, column).number == 0 &&
        get_cell(bounds, mg_table_find_column(problem->items, MG_KEY_CURRENT_RESULT)).number > 0)
        mg_faults_add(&problem->warnings, bounds->reading->item, -1, -1,
                      _("with an elasticity of 0 it is cut as if nothing were lost; enter an "
                        "estimate, or give it a min of 100%%"));
}

gboolean mg_item_reading_bound(MgItemReading *reading, MgSpan span, gboolean is_computed,
                               MgItemSpec *spec)
{
    const MgFaults *faults = &reading->problem->faults;
    gsize n_faults = faults->count;
    Bounds bounds = {reading, spec, span};
    read_step(&bounds);
    read_stated(&bounds, is_computed);
    MgForce force = read_force(&bounds);
    if (force == MG_FORCE_OUT) {
        bounds.min = bounds.max = find_lowest(&bounds);
        bounds.states_max = TRUE;
    }
    if (faults->count == n_faults)
        check_stated(&bounds);
    if (faults->count == n_faults && force == MG_FORCE_IN)
        force_in(&bounds);
    if (faults->count == n_faults && is_computed && force != MG_FORCE_OUT)
        meet_standards(&bounds);
    if (faults->count == n_faults && reading->settings->from_current && spec->current >= 0)
        keep_current(&bounds);
    if (faults->count == n_faults)
        settle(&bounds);
    if (faults->count == n_faults)
        doubt_free_cut(&bounds);
    return faults->count == n_faults;
}
