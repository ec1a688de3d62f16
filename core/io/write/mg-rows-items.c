/* Rows with an item each. */
#include "io/write/mg-rows.h"
#include "models/mg-columns.h"

#include <glib/gi18n-lib.h>

/* Fields from 0 up are the columns of the items. */
enum {
    FIELD_X = -1,
    FIELD_OPTION = -2,
    FIELD_F = -3,
    FIELD_G = -4,
    FIELD_CHANGE = -5,
    FIELD_SAME_COST = -6,
    FIELD_SAME_RESULT = -7,
};

static MgCell get_level(const MgAnswer *answer, gsize item)
{
    return answer ? mg_cell_number((double)answer->plan->x[item]) : mg_cell_blank();
}

static MgCell get_item(const MgRows *rows, gsize item, int field)
{
    const MgPlan *plan = rows->source;
    switch (field) {
    case FIELD_X:
        return mg_cell_number((double)plan->x[item]);
    case FIELD_OPTION:
        return mg_cell_text(mg_problem_get_option(plan->problem, item, plan->x[item]));
    case FIELD_F:
        return mg_cell_number(plan->points[item].f);
    case FIELD_G:
        return mg_cell_number(plan->points[item].g);
    case FIELD_CHANGE:
        return mg_cell_number(
            (double)(plan->x[item] - mg_problem_get_current(plan->problem, item)));
    case FIELD_SAME_COST:
        return get_level(rows->study->verdict->same_cost, item);
    case FIELD_SAME_RESULT:
        return get_level(rows->study->verdict->same_result, item);
    default:
        return mg_table_get(plan->problem->items, item, field);
    }
}

static void add_names(MgRows *rows)
{
    mg_rows_add(rows, 0, MG_STYLE_TEXT, "item", _("Item"));
}

static void add_inputs(MgRows *rows)
{
    const MgTable *items = rows->study->problem->items;
    for (int column = 0; column < mg_table_count_columns(items); column++) {
        const char *header = mg_table_get_header(items, column);
        gboolean is_text = mg_column_holds_text(mg_table_get_key(items, column));
        mg_rows_add(rows, column, is_text ? MG_STYLE_TEXT : MG_STYLE_AS_TYPED, header, header);
    }
}

static void add_results(MgRows *rows, const char *x_title)
{
    mg_rows_add(rows, FIELD_X, MG_STYLE_COUNT, "x", x_title);
    if (rows->study->problem->has_options)
        mg_rows_add(rows, FIELD_OPTION, MG_STYLE_TEXT, "option", _("Option"));
    mg_rows_add_f(rows, FIELD_F);
    mg_rows_add_g(rows, FIELD_G);
}

MgRows *mg_rows_new_allocation(const MgStudy *study, const MgPlan *plan, gboolean with_inputs)
{
    MgRows *rows = mg_rows_new(study, plan->problem->n_items, plan, get_item);
    if (with_inputs)
        add_inputs(rows);
    else
        add_names(rows);
    add_results(rows, _("Level"));
    if (plan->problem->has_current)
        mg_rows_add(rows, FIELD_CHANGE, MG_STYLE_CHANGE, "change", _("Change"));
    return rows;
}

MgRows *mg_rows_new_verdict(const MgStudy *study)
{
    MgRows *rows = mg_rows_new(study, study->problem->n_items, study->verdict->today, get_item);
    add_names(rows);
    add_results(rows, _("Today"));
    mg_rows_add(rows, FIELD_SAME_COST, MG_STYLE_COUNT, "same_cost", _("Same cost"));
    mg_rows_add(rows, FIELD_SAME_RESULT, MG_STYLE_COUNT, "same_result", _("Same result"));
    return rows;
}
