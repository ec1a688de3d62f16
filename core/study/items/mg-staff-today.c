#include "study/items/mg-staff-today.h"

#include "base/mg-format.h"
#include "models/mg-erlang.h"
#include "project/mg-keys.h"
#include "project/mg-table-extras.h"
#include "study/items/mg-item-figures.h"
#include "study/items/mg-problem-private.h"

#include <glib/gi18n-lib.h>

static gboolean has_staff(const MgProblem *problem)
{
    return mg_model_get_extras(problem->model)->paid_units != NULL;
}

int mg_staff_today_find_column(const MgProblem *problem)
{
    return problem->model && has_staff(problem)
               ? mg_table_find_today(problem->items)
               : mg_table_find_column(problem->items, MG_KEY_CURRENT);
}

/* NaN unless today's column is a roster. */
static double get_shrinkage(const MgProblem *problem, gsize item)
{
    const MgTable *items = problem->items;
    if (!g_str_equal(mg_table_get_key(items, problem->current_column), MG_KEY_ROSTERED))
        return NAN;
    return mg_table_get(items, item, mg_table_find_column(items, MG_KEY_SHRINKAGE)).number;
}

MgCell mg_staff_today_count(const MgProblem *problem, gsize item, MgCell cell)
{
    if (!has_staff(problem) || !mg_cell_is_number(cell) || cell.number < 0)
        return cell;
    double shrinkage = get_shrinkage(problem, item);
    return mg_cell_number(shrinkage > 0 ? mg_erlang_count_at_work(cell.number, shrinkage)
                                        : round(cell.number));
}

gboolean mg_staff_today_is_roster(const MgProblem *problem)
{
    return problem->has_current && mg_problem_has_figure(problem, MG_FIGURE_SCHEDULED) &&
           g_str_equal(mg_table_get_key(problem->items, problem->current_column), MG_KEY_ROSTERED);
}

double mg_staff_today_get_roster(const MgProblem *problem, gsize item)
{
    return mg_staff_today_is_roster(problem)
               ? mg_table_get(problem->items, item, problem->current_column).number
               : NAN;
}

double mg_staff_today_get_cost(const MgProblem *problem, gsize item)
{
    if (!problem->has_current || !has_staff(problem) || problem->specs[item].n_typed ||
        !(get_shrinkage(problem, item) > 0))
        return NAN;
    const MgTable *items = problem->items;
    return mg_table_get(items, item, problem->current_column).number *
           (problem->cost_column < 0 ? 1 : mg_table_get(items, item, problem->cost_column).number);
}

/* Most sheets hold the roster, so a header that does not say "at work" leaves it in doubt. */
static void warn_if_roster(MgProblem *problem, const char *header)
{
    const MgTable *items = problem->items;
    int column = mg_table_find_column(items, MG_KEY_SHRINKAGE);
    gboolean shrinks = FALSE;
    for (gsize item = 0; item < problem->n_items && !shrinks; item++)
        shrinks = mg_table_get(items, item, column).number > 0;
    if (shrinks && !g_str_equal(header, MG_KEY_CURRENT) &&
        !g_regex_match_simple("at.work|working|on.(the.)?phone|logged|\\bnet\\b|after.shrink",
                              header, G_REGEX_CASELESS, 0))
        mg_faults_add(&problem->warnings, -1, -1, -1,
                      _("“%s” is taken to be staff at work, so no shrinkage is taken off it. If it "
                        "is the roster, give it the role Rostered.\nAdd --map \"%s=rostered\"."),
                      header, header);
}

void mg_staff_today_explain(MgProblem *problem)
{
    if (!problem->has_current || !has_staff(problem) || problem->is_drawn)
        return;
    const MgTable *items = problem->items;
    const char *header = mg_table_get_header(items, problem->current_column);
    double given = 0, at_work = 0;
    gboolean has_fractions = FALSE, shrinks = FALSE;
    for (gsize item = 0; item < problem->n_items; item++) {
        double staff = mg_table_get(items, item, problem->current_column).number;
        if (isnan(staff))
            continue;
        double shrinkage = get_shrinkage(problem, item);
        has_fractions |= staff != round(staff);
        shrinks |= shrinkage > 0;
        given += staff;
        at_work += (double)problem->specs[item].current;
    }
    if (!shrinks)
        warn_if_roster(problem, header);
    if (shrinks)
        mg_faults_add(&problem->warnings, -1, -1, -1,
                      _("“%s” is the roster: of its %s, shrinkage leaves %s whole agents at work."
                        "\nIf all are at work, add --map \"%s=current\"."),
                      header, mg_format(given).text, mg_format(at_work).text, header);
    else if (has_fractions)
        mg_faults_add(&problem->warnings, -1, -1, -1,
                      _("“%s” is rounded to whole agents: %s in all, in place of %s."), header,
                      mg_format(at_work).text, mg_format(given).text);
    int idle = mg_table_find_column(items, MG_KEY_ROSTERED);
    if (idle >= 0 && idle != problem->current_column)
        mg_faults_add(&problem->warnings, -1, -1, -1,
                      _("Today’s plan is “%s”, so “%s” plays no part."), header,
                      mg_table_get_header(items, idle));
}
