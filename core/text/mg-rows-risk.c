#include "text/mg-rows-risk.h"

#include "models/mg-model-extras.h"
#include "project/mg-keys.h"
#include "project/mg-site-rows.h"
#include "solver/mg-tolerance.h"
#include "text/mg-risk-words.h"
#include "text/mg-rows-pages.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    FIELD_NAME,
    FIELD_SITE,
    FIELD_X,
    FIELD_P10,
    FIELD_P90,
    FIELD_SAME,
    FIELD_LEVEL,
    FIELD_SPAN,
    FIELD_CALL,
};

static MgCell get_firmness(const MgRows *rows, gsize item, int field)
{
    const MgRisk *risk = rows->source;
    if (field == FIELD_NAME)
        return mg_cell_text(mg_table_get_name(rows->study->problem->items, item));
    if (field == FIELD_SITE) {
        const MgTable *items = rows->study->problem->items;
        return mg_cell_text(mg_table_get_site(items, item, mg_table_find_lone_sites(items)));
    }
    if (field == FIELD_X)
        return mg_cell_number((double)risk->answer->plan->x[item]);
    if (field == FIELD_LEVEL)
        return mg_rows_name_level(risk->answer->plan, item);
    if (!risk->items)
        return mg_cell_blank();
    MgFirmness firmness = risk->items[item];
    switch (field) {
    case FIELD_P10:
        return mg_cell_number((double)firmness.p10);
    case FIELD_P90:
        return mg_cell_number((double)firmness.p90);
    case FIELD_SPAN:
        return mg_cell_number((double)(firmness.p90 - firmness.p10));
    case FIELD_CALL:
        return mg_cell_text(mg_risk_is_firm(risk, item) ? _("Firm") : _("Close call"));
    default:
        return mg_cell_number(firmness.same);
    }
}

MgRows *mg_rows_new_firmness(const MgStudy *study)
{
    MgRows *rows =
        mg_rows_new(study, study->problem->n_items, mg_result_get_risk(study), get_firmness);
    mg_rows_add(rows, FIELD_NAME, MG_STYLE_TEXT, "name", _("Item"));
    mg_rows_add(rows, FIELD_X, MG_STYLE_COUNT, MG_KEY_X, mg_terms_x_name(study->problem));
    mg_rows_add(rows, FIELD_P10, MG_STYLE_COUNT, "p10", _("10th percentile"));
    mg_rows_add(rows, FIELD_P90, MG_STYLE_COUNT, "p90", _("90th percentile"));
    mg_rows_add(rows, FIELD_SAME, MG_STYLE_SHARE, "same", _("Same"));
    mg_rows_add_site(rows, FIELD_SITE);
    return rows;
}

static char *spell_call(const MgRows *rows, gsize item, int field)
{
    const MgRisk *risk = rows->source;
    const MgProblem *problem = rows->study->problem;
    if (field == FIELD_NAME)
        return mg_words_item(problem->items, item);
    if (field == FIELD_NAME && mg_table_find_lone_sites(problem->items) >= 0)
        return mg_words_item(problem->items, item);
    if (field == FIELD_LEVEL)
        return mg_words_level(problem, item, risk->answer->plan->x[item]);
    if (!risk->items || (field != FIELD_SAME && field != FIELD_SPAN))
        return NULL;
    MgFirmness firmness = risk->items[item];
    if (field == FIELD_SAME)
        return g_strdup(mg_risk_format_chance(firmness.same, risk->n_solved).text);
    g_autofree char *low = mg_words_level(problem, item, firmness.p10);
    g_autofree char *high = mg_words_level(problem, item, firmness.p90);
    if (firmness.p10 == firmness.p90)
        return g_steal_pointer(&low);
    return g_strdup_printf(firmness.p90 == firmness.p10 + 1 ? _("%s or %s") : _("%s to %s"), low,
                           high);
}

static int compare_calls(gconstpointer a, gconstpointer b, gpointer risk)
{
    return mg_compare(mg_risk_rate_firmness(risk, *(const gsize *)a),
                      mg_risk_rate_firmness(risk, *(const gsize *)b));
}

MgRows *mg_rows_new_calls(const MgStudy *study, gboolean is_sorted)
{
    const MgRisk *risk = mg_result_get_risk(study);
    MgRows *rows = mg_rows_new(study, study->problem->n_items, risk, get_firmness);
    rows->spell = spell_call;
    rows->is_by_item = !is_sorted;
    mg_rows_add(rows, FIELD_NAME, MG_STYLE_TEXT, "name", _("Item"));
    mg_rows_add(rows, FIELD_LEVEL, MG_STYLE_COUNT, MG_KEY_X, mg_terms_x_name(study->problem));
    mg_rows_add(rows, FIELD_SPAN, MG_STYLE_COUNT, "span", _("In hindsight"));
    mg_rows_last(rows)->help = _("Its best level in 8 draws of 10, had the inputs been known");
    /* In fine steps, the very same amount hardly ever comes up. */
    gboolean is_money = mg_model_get_extras(study->problem->model)->x_is_money;
    if (!is_money) {
        mg_rows_add(rows, FIELD_SAME, MG_STYLE_SHARE, "same", _("Same"));
        mg_rows_last(rows)->help = _("The share of the draws whose best plan has this very level");
    }
    mg_rows_add(rows, FIELD_CALL, MG_STYLE_TEXT, "call", _("Call"));
    mg_rows_last(rows)->help =
        is_money
            ? _("An amount is firm if the best one is within 10% of it in at least 8 draws of 10")
            : _("A level is firm if it is the same in at least 8 draws of 10");
    if (is_sorted && risk->items) {
        GArray *order = g_array_new(FALSE, FALSE, sizeof(gsize));
        for (gsize item = 0; item < rows->n_rows; item++)
            g_array_append_val(order, item);
        g_array_sort_with_data(order, compare_calls, (gpointer)risk);
        mg_rows_select(rows, order);
    }
    return rows;
}

enum {
    FIELD_COLUMN,
    FIELD_ITEM,
    FIELD_F_LOW,
    FIELD_F_HIGH,
    FIELD_G_LOW,
    FIELD_G_HIGH,
    FIELD_MEASURE_LOW,
    FIELD_MEASURE_HIGH,
};

static double get_end(const MgDriver *driver, int field)
{
    const double ends[] = {driver->low.f,  driver->high.f,      driver->low.g,
                           driver->high.g, driver->measure_low, driver->measure_high};
    return ends[field - FIELD_F_LOW];
}

static MgCell get_driver(const MgRows *rows, gsize row, int field)
{
    const MgDriver *driver = &((const MgRisk *)rows->source)->drivers[row];
    if (field == FIELD_COLUMN)
        return mg_cell_text(driver->key);
    if (field == FIELD_ITEM)
        return mg_cell_text(
            driver->item < 0 ? NULL
                             : mg_table_get_name(rows->study->problem->items, (gsize)driver->item));
    return isfinite(get_end(driver, field)) ? mg_cell_number(get_end(driver, field))
                                            : mg_cell_blank();
}

MgRows *mg_rows_new_drivers(const MgStudy *study)
{
    const MgRisk *risk = mg_result_get_risk(study);
    MgRows *rows = mg_rows_new(study, risk->n_drivers, risk, get_driver);
    mg_rows_add(rows, FIELD_COLUMN, MG_STYLE_TEXT, "column", _("Column"));
    mg_rows_add(rows, FIELD_ITEM, MG_STYLE_TEXT, MG_KEY_ITEM, _("Item"));
    mg_rows_add(rows, FIELD_F_LOW, MG_STYLE_FIGURE, "f_low", _("Result at its low"));
    mg_rows_add(rows, FIELD_F_HIGH, MG_STYLE_FIGURE, "f_high", _("Result at its high"));
    mg_rows_add(rows, FIELD_G_LOW, MG_STYLE_COST, "g_low", _("Cost at its low"));
    mg_rows_add(rows, FIELD_G_HIGH, MG_STYLE_COST, "g_high", _("Cost at its high"));
    return rows;
}

static char *spell_driver(const MgRows *rows, gsize row, int field)
{
    const MgDriver *driver = &((const MgRisk *)rows->source)->drivers[row];
    if (field == FIELD_COLUMN)
        return mg_risk_name_driver(rows->study, driver);
    return isinf(get_end(driver, field)) ? g_strdup(_("without limit")) : NULL;
}

/* Takes the name. */
static void add_ends(MgRows *rows, int low_field, MgStyle style, char *name)
{
    g_autofree char *low = g_strdup_printf(_("%s at its low"), name);
    mg_rows_add(rows, low_field, style, "low", low);
    mg_rows_add(rows, low_field + 1, style, "high", _("at its high"));
    g_free(name);
}

MgRows *mg_rows_new_tornado(const MgStudy *study, gsize most)
{
    const MgRisk *risk = mg_result_get_risk(study);
    MgRows *rows = mg_rows_new(study, MIN(risk->n_drivers, most), risk, get_driver);
    gboolean in_measure = mg_study_shows_measure(study);
    rows->spell = spell_driver;
    mg_rows_add(rows, FIELD_COLUMN, MG_STYLE_TEXT, "input", _("What matters most"));
    add_ends(rows, in_measure ? FIELD_MEASURE_LOW : FIELD_F_LOW,
             in_measure && study->measure->is_share ? MG_STYLE_SHARE : MG_STYLE_FIGURE,
             mg_words_result_name(study, TRUE));
    gboolean moves_cost = FALSE;
    for (gsize row = 0; row < rows->n_rows; row++)
        moves_cost |= risk->drivers[row].low.g != risk->drivers[row].high.g;
    if (moves_cost)
        add_ends(rows, FIELD_G_LOW, MG_STYLE_COST, mg_words_g_name(study->project, TRUE));
    return rows;
}
