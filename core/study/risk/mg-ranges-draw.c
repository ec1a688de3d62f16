/* Puts the picked values into a copy of the table, and reads a problem from that. */
#include "models/mg-model-extras.h"
#include "project/mg-computed.h"
#include "project/mg-keys.h"
#include "study/items/mg-problem-private.h"
#include "study/risk/mg-ranges.h"
#include "study/sites/mg-sites.h"

#define LEAST_HEADROOM 1.001

typedef struct {
    const MgRanges *ranges;
    MgPick pick;
} Drawing;

static void move_levels(const MgRanges *ranges, const MgRangeTerm *term, double share,
                        MgTable *table, gsize row)
{
    const MgLevelTable *levels = mg_table_get_levels(table, row);
    if (!levels)
        return;
    int cost_column = mg_table_find_column(table, MG_KEY_UNIT_COST);
    g_autoptr(MgLevelTable) moved = mg_level_table_splice(levels, 0, 0, 0);
    for (gsize i = 0; i < levels->n_rows; i++) {
        const MgCell *cells = levels->rows[i].cells;
        MgTriangle own = mg_ranges_get_level_ends(ranges, term, row, i);
        double value = cells[term->field].number;
        if (term->field == MG_LEVEL_G && isnan(value))
            value = cells[MG_LEVEL_X].number * mg_table_get(table, row, cost_column).number;
        if (!isnan(value))
            mg_level_table_set(moved, i, term->field,
                               mg_cell_number(mg_term_move(term, &own, share, value)));
    }
    mg_table_set_levels(table, row, moved);
}

static void move_cell(const MgRangeTerm *term, double share, MgTable *table, gsize row)
{
    double value = mg_table_get(table, row, term->column).number;
    if (isnan(value))
        return;
    value = mg_term_move(term, term->own ? &term->own[row] : NULL, share, value);
    mg_table_set(table, row, term->column, mg_cell_number(term->is_count ? round(value) : value));
}

static void apply_term(const Drawing *drawing, const MgRangeTerm *term, MgTable *table)
{
    const MgSites *sites = drawing->ranges->problem->sites;
    if (drawing->pick.term && drawing->pick.term != term)
        return;
    for (gsize row = 0; row < mg_table_count_rows(table); row++) {
        gsize item = sites ? sites->part_of[row] : row;
        if (term->only_item >= 0 && item != (gsize)term->only_item)
            continue;
        MgItemId id =
            mg_table_get_id(table, sites && term->is_by_part ? sites->first_row[item] : row);
        double share = mg_term_get_share(term, drawing->pick, id);
        if (term->field >= 0)
            move_levels(drawing->ranges, term, share, table, row);
        else
            move_cell(term, share, table, row);
    }
}

static void apply_stage(MgTable *table, guint stage, gpointer data)
{
    const Drawing *drawing = data;
    const MgSettings *settings = &drawing->ranges->problem->project->settings;
    for (guint i = 0; i < drawing->ranges->terms->len; i++) {
        const MgRangeTerm *term = mg_ranges_get(drawing->ranges, i);
        if (mg_settings_find_stage(settings, term->key) == stage)
            apply_term(drawing, term, table);
    }
}

/* Today's result and its ceiling are drawn apart, but what is brought in is no more than what could
 * be. Refusing such a draw would count a better result as the worst there is. */
static void lift_ceilings(const MgProblem *problem, MgTable *table)
{
    int results = mg_table_find_column(table, MG_KEY_CURRENT_RESULT);
    int ceilings = mg_table_find_column(table, MG_KEY_CEILING);
    if (results < 0 || ceilings < 0 || !mg_model_get_extras(problem->model)->x_is_money)
        return;
    for (gsize row = 0; row < mg_table_count_rows(table); row++) {
        double result = mg_table_get(table, row, results).number;
        if (result > 0 && result >= mg_table_get(table, row, ceilings).number)
            mg_table_set(table, row, ceilings, mg_cell_number(result * LEAST_HEADROOM));
    }
}

MgProblem *mg_ranges_new_problem(const MgRanges *ranges, MgPick pick)
{
    const MgProject *project = ranges->problem->project;
    Drawing drawing = {ranges, pick};
    MgTable *table = NULL;
    if (ranges->feeds_formulas) {
        MgFaults known = {0};
        table = mg_project_compute_stages(project, project->active_scenario, apply_stage, &drawing,
                                          &known, &known);
        mg_faults_clear(&known);
    } else {
        table = mg_table_copy(ranges->rows);
        for (guint i = 0; i < ranges->terms->len; i++)
            apply_term(&drawing, mg_ranges_get(ranges, i), table);
    }
    lift_ceilings(ranges->problem, table);
    return mg_problem_new_drawn(project, project->active_scenario, table);
}
