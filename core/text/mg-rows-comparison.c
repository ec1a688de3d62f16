#include "text/mg-rows-pages.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    COST_ROW,
    RESULT_ROW,
    MEASURE_ROW,
};

/* Each plan has two fields: an even one for its figures, and the next for the change from them. */
static int to_field(int plan)
{
    return 2 * (plan - MG_COMPARED_NONE);
}

static int to_plan(int field)
{
    return field / 2 + MG_COMPARED_NONE;
}

int mg_rows_find_compared(const MgRowsColumn *column)
{
    return to_plan(column->field);
}

const MgPlan *mg_rows_get_compared(const MgStudy *study, int plan)
{
    return plan >= 0                   ? study->pins->pdata[plan]
           : plan == MG_COMPARED_TODAY ? study->today
                                       : mg_study_get_chosen(study)->plan;
}

static double get_figure(const MgRows *rows, const MgPlan *plan, gsize row)
{
    return row >= rows->n_totals ? (double)plan->x[row - rows->n_totals]
           : row == COST_ROW     ? plan->total.g
           : row == RESULT_ROW   ? plan->total.f
                                 : mg_study_to_measure(rows->study, plan->total.f);
}

static MgCell get(const MgRows *rows, gsize row, int field)
{
    const MgPlan *plan = mg_rows_get_compared(rows->study, to_plan(field));
    if (to_plan(field) == MG_COMPARED_NONE || !plan)
        return plan ? mg_cell_blank() : mg_cell_text("–");
    double figure = get_figure(rows, plan, row);
    return mg_cell_number(field % 2 ? get_figure(rows, rows->source, row) - figure : figure);
}

static char *name_row(const MgRows *rows, gsize row)
{
    const MgStudy *study = rows->study;
    return row >= rows->n_totals ? mg_words_item(study->problem->items, row - rows->n_totals)
           : row == COST_ROW     ? mg_words_g_name(study->project, TRUE)
           : row == RESULT_ROW   ? mg_words_f_name(study->project, TRUE)
                                 : g_strdup(_(study->measure->name));
}

static char *spell(const MgRows *rows, gsize row, int field)
{
    const MgStudy *study = rows->study;
    if (to_plan(field) == MG_COMPARED_NONE)
        return name_row(rows, row);
    double figure = get(rows, row, field).number;
    gboolean is_change = field % 2;
    if (row >= rows->n_totals)
        return is_change || isnan(figure)
                   ? NULL
                   : g_strdup(
                         mg_terms_get_label(study->problem, row - rows->n_totals, (gint64)figure));
    if (isnan(figure) || (is_change && figure == 0))
        return NULL;

    double size = is_change ? fabs(figure) : figure;
    MgNumberText text = row == COST_ROW ? mg_format_cost(size) : mg_format(size);
    if (row == MEASURE_ROW && !is_change)
        text = mg_words_measure(study, get(rows, RESULT_ROW, field).number);
    else if (row == MEASURE_ROW && study->measure->is_share)
        g_snprintf(text.text, sizeof text.text, _("%s pt"), mg_format_digits(100 * size, 3).text);
    return g_strdup(is_change ? mg_format_signed(figure, text).text : text.text);
}

static void add_plan(MgRows *rows, int plan, const char *name)
{
    mg_rows_add(rows, to_field(plan), MG_STYLE_COUNT, name, name);
    if (plan == MG_COMPARED_CHOSEN)
        return;
    mg_rows_add_signed(rows, to_field(plan) + 1, MG_STYLE_COUNT, "change", _("Change"));
    mg_rows_last(rows)->help = _("From the plan on the left to the chosen one");
}

MgRows *mg_rows_new_comparison(const MgStudy *study)
{
    gsize n_totals = study->measure ? MEASURE_ROW + 1 : MEASURE_ROW;
    MgRows *rows = mg_rows_new(study, n_totals + study->problem->n_items,
                               mg_study_get_chosen(study)->plan, get);
    rows->spell = spell;
    rows->is_by_item = TRUE;
    rows->n_totals = n_totals;
    mg_rows_add(rows, to_field(MG_COMPARED_NONE), MG_STYLE_TEXT, "item", _("Item"));
    add_plan(rows, MG_COMPARED_CHOSEN, _("Chosen"));
    if (study->today)
        add_plan(rows, MG_COMPARED_TODAY, _("Today"));
    for (guint i = 0; study->pins && i < study->pins->len; i++)
        add_plan(rows, (int)i, ((const MgPin *)study->project->pins->pdata[i])->name);
    return rows;
}
