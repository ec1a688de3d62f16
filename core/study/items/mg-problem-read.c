/* Judges every cell that the model needs, and works out each item's allowed levels. */
#include "base/mg-format.h"
#include "project/mg-roles.h"
#include "study/items/mg-item-figures.h"
#include "study/items/mg-problem-reading.h"
#include "study/items/mg-staff-today.h"
#include "study/items/mg-step-size.h"

#include <glib/gi18n-lib.h>

double mg_item_reading_judge(MgItemReading *reading, MgCell cell, int column, MgDomain domain,
                             gboolean is_needed)
{
    MgFault place = {reading->item, reading->level_row, column};
    return mg_cell_judge(cell, domain, is_needed, &place, &reading->problem->faults);
}

double mg_cell_judge(MgCell cell, MgDomain domain, gboolean is_needed, const MgFault *place,
                     MgFaults *faults)
{
    const char *complaint =
        mg_cell_is_number(cell) ? mg_domain_complain(domain, cell.number) : NULL;
    if (cell.text)
        mg_faults_add(faults, place->item, place->level_row, place->column,
                      _("“%s” is not a number"), cell.text);
    else if (complaint)
        mg_faults_add(faults, place->item, place->level_row, place->column, _("%s, but is %s"),
                      complaint, mg_format_digits(cell.number, 15).text);
    else if (is_needed && mg_cell_is_blank(cell))
        mg_faults_add(faults, place->item, place->level_row, place->column,
                      _("is blank, and needs a number"));
    return complaint ? NAN : cell.number;
}

static double read_cell(MgItemReading *reading, int column, MgDomain domain, gboolean is_needed)
{
    return column < 0
               ? NAN
               : mg_item_reading_judge(reading,
                                       mg_table_get(reading->problem->items, reading->item, column),
                                       column, domain, is_needed);
}

static int compare_typed(gconstpointer a, gconstpointer b, gpointer unused)
{
    gint64 x = ((const MgTypedLevel *)a)->x;
    gint64 y = ((const MgTypedLevel *)b)->x;
    return (x > y) - (x < y);
}

static void read_typed_row(MgItemReading *reading, const MgLevelRow *row, gboolean *needs_unit_cost)
{
    MgProblem *problem = reading->problem;
    const MgCell *cells = row->cells;
    /* A row that has only its level is still being typed. */
    if (!row->source_row && !cells[MG_LEVEL_X].text && mg_cell_is_blank(cells[MG_LEVEL_F]) &&
        mg_cell_is_blank(cells[MG_LEVEL_G]))
        return;
    gboolean by_unit = problem->cost_column >= 0 && mg_cell_is_blank(cells[MG_LEVEL_G]);
    double x = mg_item_reading_judge(reading, cells[MG_LEVEL_X], MG_LEVEL_X, MG_DOMAIN_LEVEL, TRUE);
    double f = mg_item_reading_judge(reading, cells[MG_LEVEL_F], MG_LEVEL_F, MG_DOMAIN_ANY, TRUE);
    double g =
        mg_item_reading_judge(reading, cells[MG_LEVEL_G], MG_LEVEL_G, MG_DOMAIN_ANY, !by_unit);
    if (by_unit && x != 0) {
        g = x * mg_table_get(problem->items, reading->item, problem->cost_column).number;
        *needs_unit_cost = TRUE;
    } else if (by_unit) {
        g = 0;
    }
    problem->has_options |= cells[MG_LEVEL_OPTION].text != NULL;
    if (!isnan(x)) {
        MgTypedLevel level = {
            (gint64)x, {g, mg_problem_flip(problem, f)}, (guint32)reading->level_row};
        g_array_append_val(problem->typed, level);
    }
}

static void read_typed(MgItemReading *reading, const MgLevelTable *table, MgItemSpec *spec)
{
    MgProblem *problem = reading->problem;
    gboolean needs_unit_cost = FALSE;
    spec->first_typed = problem->typed->len;
    for (reading->level_row = 0; (gsize)reading->level_row < table->n_rows; reading->level_row++)
        read_typed_row(reading, &table->rows[reading->level_row], &needs_unit_cost);
    spec->n_typed = problem->typed->len - spec->first_typed;

    MgTypedLevel *levels = (MgTypedLevel *)problem->typed->data + spec->first_typed;
    gboolean is_sorted = TRUE;
    for (guint32 i = 1; i < spec->n_typed; i++)
        is_sorted = is_sorted && levels[i - 1].x < levels[i].x;
    if (!is_sorted)
        g_qsort_with_data(levels, (int)spec->n_typed, sizeof *levels, compare_typed, NULL);
    for (guint32 i = 1; i < spec->n_typed && !is_sorted; i++) {
        reading->level_row = levels[i].row;
        if (levels[i].x == levels[i - 1].x)
            MG_FAULT(reading, MG_LEVEL_X, _("level %s is given twice"),
                     mg_format((double)levels[i].x).text);
    }
    reading->level_row = -1;
    read_cell(reading, problem->cost_column, MG_DOMAIN_ANY, needs_unit_cost);
}

/* Where nothing arrives there is no mean time, and sheets have a blank, a 0 or an error. */
static void read_inputs(MgItemReading *reading)
{
    const MgProblem *problem = reading->problem;
    const MgModel *model = problem->model;
    const MgModelExtras *extras = mg_model_get_extras(model);
    gboolean is_idle = FALSE;
    if (extras->is_idle) {
        double values[MG_MAX_INPUTS];
        mg_problem_get_inputs(problem, (gsize)reading->item, values);
        is_idle = extras->is_idle(values);
    }
    for (int i = 0; i < model->n_inputs; i++)
        if (!is_idle || model->inputs[i].alternative < 0)
            read_cell(reading, problem->inputs[i], model->inputs[i].domain,
                      model->inputs[i].alternative >= 0);
    if (problem->units->interval_column && !is_idle)
        read_cell(reading, problem->units->interval_column, MG_DOMAIN_POSITIVE, TRUE);
}

/* Returns FALSE if the item has no levels. */
static gboolean read_computed(MgItemReading *reading, MgSpan *span)
{
    MgProblem *problem = reading->problem;
    const MgModel *model = problem->model;
    gsize faults = problem->faults.count;
    if (!reading->can_compute)
        return FALSE;
    if (!problem->sites)
        read_inputs(reading);
    gboolean may_pay = (model->maximizes && !mg_model_get_extras(model)->x_is_money) ||
                       !mg_model_has(model, MG_TRAIT_BUILT_IN);
    for (guint i = 0; i < reading->engine_columns->len; i++) {
        int column = g_array_index(reading->engine_columns, int, i);
        read_cell(reading, column,
                  column != problem->cost_column || may_pay ? MG_DOMAIN_ANY
                                                            : MG_DOMAIN_NOT_NEGATIVE,
                  TRUE);
    }
    if (problem->faults.count > faults)
        return FALSE;

    const char *refusal = mg_evaluator_bind(reading->evaluator, (gsize)reading->item);
    int column = -1;
    for (int i = 0; refusal && i < model->n_inputs && column < 0; i++)
        column = problem->inputs[i];
    if (refusal)
        MG_FAULT(reading, column, "%s", refusal);
    else
        *span = reading->evaluator->span;
    return !refusal;
}

static gint64 read_current(MgItemReading *reading, const MgLevelTable *table,
                           const MgItemSpec *spec)
{
    const MgProblem *problem = reading->problem;
    MgCell cell = mg_table_get(problem->items, reading->item, problem->current_column);
    for (guint32 i = 0; table && cell.text && i < spec->n_typed; i++) {
        const MgTypedLevel *level = &mg_problem_typed(problem, spec)[i];
        if (mg_cell_equal(table->rows[level->row].cells[MG_LEVEL_OPTION], cell))
            return level->x;
    }
    cell = mg_staff_today_count(problem, (gsize)reading->item, cell);
    if (cell.number >= MG_LEAST_ROUNDED_LEVEL)
        cell.number = round(cell.number);
    double current =
        mg_item_reading_judge(reading, cell, problem->current_column, MG_DOMAIN_LEVEL, FALSE);
    return isnan(current) ? -1 : (gint64)current;
}

static void allow_typed(MgItemReading *reading, MgItemSpec *spec)
{
    const MgTypedLevel *levels = mg_problem_typed(reading->problem, spec);
    guint32 end = spec->n_typed;
    while (spec->first_allowed < end && levels[spec->first_allowed].x < spec->lowest)
        spec->first_allowed++;
    while (end > spec->first_allowed && levels[end - 1].x > spec->highest)
        end--;
    if (end == spec->first_allowed) {
        MG_FAULT(reading, reading->problem->min_column,
                 _("it has no level between its min and max"));
        return;
    }
    spec->lowest = levels[spec->first_allowed].x;
    spec->highest = levels[end - 1].x;
}

static void allow_computed(MgItemReading *reading, MgItemSpec *spec)
{
    const MgProblem *problem = reading->problem;
    spec->is_listed =
        spec->highest != MG_NO_BOUND &&
        (reading->evaluator->shape.kind == MG_SHAPE_TAKEN_AS_CONVEX ||
         mg_table_get(problem->items, reading->item, problem->cost_column).number < 0);
    if (!spec->is_listed || reading->n_listed_steps > MG_MAX_STEPS)
        return;
    reading->n_listed_steps += (spec->highest - spec->lowest) / spec->step;
    if (reading->n_listed_steps > MG_MAX_STEPS)
        MG_FAULT(
            reading, problem->max_column,
            _("the levels up to max take the items past the limit of 50 million steps; lower "
              "the max, leave it out if the formula is convex, or take larger steps with --step"));
}

static gboolean is_input(const MgProblem *problem, int column)
{
    for (int i = 0; i < problem->model->n_inputs; i++)
        if (problem->inputs[i] == column)
            return column >= 0;
    return FALSE;
}

static void read_item(MgItemReading *reading)
{
    MgProblem *problem = reading->problem;
    MgItemSpec *spec = &problem->specs[reading->item];
    const MgLevelTable *table = mg_table_get_levels(problem->items, reading->item);
    gsize faults = problem->faults.count;
    MgSpan span = {0, INFINITY, NAN, 0};
    gboolean is_computed = FALSE;
    spec->step = 1;
    if (table)
        read_typed(reading, table, spec);
    if (spec->n_typed) {
        span.lowest = (double)mg_problem_typed(problem, spec)[0].x;
        span.highest = (double)mg_problem_typed(problem, spec)[spec->n_typed - 1].x;
    } else if (!table) {
        is_computed = read_computed(reading, &span);
    } else if (problem->faults.count == faults) {
        MG_FAULT(reading, -1, _("it has no levels yet"));
    }
    /* Today's level may be one of the model's inputs, and a fault is told once. */
    gboolean is_told = problem->faults.count > faults && is_input(problem, problem->current_column);
    spec->current =
        problem->current_column < 0 || is_told ? -1 : read_current(reading, table, spec);
    spec->is_understaffed = is_computed && mg_model_get_extras(problem->model)->load &&
                            spec->current >= 0 && (double)spec->current < span.lowest;
    problem->has_current |= spec->current >= 0;
    gboolean has_bounds = !is_told && mg_item_reading_bound(reading, span, is_computed, spec);
    /* A formula may have no value below its min. */
    if (spec->current < 0)
        spec->current = is_computed && !mg_model_has(problem->model, MG_TRAIT_BUILT_IN)
                            ? spec->lowest
                            : (gint64)span.lowest;
    if (has_bounds && spec->n_typed)
        allow_typed(reading, spec);
    else if (has_bounds && is_computed)
        allow_computed(reading, spec);
}

static gboolean read_model(MgItemReading *reading)
{
    MgProblem *problem = reading->problem;
    const MgInput *missing = mg_model_bind(problem->model, problem->items, problem->inputs);
    gboolean is_computed = FALSE;
    for (gsize row = 0; row < problem->n_items && !is_computed; row++)
        is_computed = !mg_table_get_levels(problem->items, row);
    if (missing && is_computed)
        MG_FAULT(reading, -1, _("The model “%s” needs a column “%s”."), _(problem->model->title),
                 _(missing->header));
    else if (is_computed)
        *problem->units = mg_units_find(problem->project, problem->items, problem->model,
                                        problem->inputs, &problem->warnings);

    g_autoptr(GError) error = NULL;
    reading->evaluator = mg_evaluator_open(problem, &error);
    if (error)
        MG_FAULT(reading, -1, "%s", error->message);
    for (int column = 0; column < mg_table_count_columns(problem->items) && !error; column++)
        if (problem->model->engine->reads(&reading->evaluator->calculator, column))
            g_array_append_val(reading->engine_columns, column);
    return !missing && !error;
}

static void read_settings(MgItemReading *reading)
{
    const MgProblem *problem = reading->problem;
    const MgSettings *settings = reading->settings;
    if (!mg_model_find(settings->model))
        MG_FAULT(reading, -1, _("There is no model “%s”."), settings->model);
    if (problem->n_items == 0)
        MG_FAULT(reading, -1, _("The table is empty: it has no items."));
    if (problem->n_items > MG_MAX_ITEMS)
        MG_FAULT(reading, -1, _("There are more items than the limit of 2 million."));
    if (settings->from_current && problem->current_column < 0)
        MG_FAULT(reading, -1, _("Planning from today’s levels needs a column “current”."));
    if ((!isnan(settings->default_min) &&
         mg_domain_complain(MG_DOMAIN_LEVEL, settings->default_min)) ||
        (!isnan(settings->default_max) &&
         mg_domain_complain(MG_DOMAIN_LEVEL, settings->default_max)))
        MG_FAULT(reading, -1, _("The default min and max must be whole numbers from 0 to 1e15."));
    if (!isnan(settings->default_step) &&
        mg_domain_complain(MG_DOMAIN_COUNT, settings->default_step))
        MG_FAULT(reading, -1, _("The default step must be a whole number from 1."));
    g_autoptr(GError) error = NULL;
    if (!mg_settings_check_each(settings, &error))
        MG_FAULT(reading, -1, "%s", error->message);
}

void mg_problem_read_items(MgProblem *problem)
{
    g_autoptr(GArray) engine_columns = g_array_new(FALSE, FALSE, sizeof(int));
    MgItemReading reading = {problem, &problem->project->settings, NULL, engine_columns, FALSE, -1,
                             -1};
    problem->cost_column = mg_table_find_column(problem->items, MG_KEY_UNIT_COST);
    problem->min_column = mg_table_find_column(problem->items, MG_KEY_MIN);
    problem->max_column = mg_table_find_column(problem->items, MG_KEY_MAX);
    problem->current_column = mg_staff_today_find_column(problem);
    reading.step_column = mg_table_find_column(problem->items, MG_KEY_STEP);
    reading.mandatory_column = mg_table_find_column(problem->items, MG_KEY_MANDATORY);
    read_settings(&reading);
    if (problem->faults.count)
        return;
    reading.can_compute = read_model(&reading);
    for (reading.item = 0; (gsize)reading.item < problem->n_items; reading.item++)
        read_item(&reading);
    mg_evaluator_free(reading.evaluator);
    if (!problem->faults.count)
        mg_staff_today_explain(problem);
    g_autoptr(GError) error = NULL;
    if (!problem->faults.count && !mg_problem_check_step(problem, MG_REACH_START, &error))
        mg_faults_add(&problem->faults, -1, -1, -1, "%s", error->message);
}
