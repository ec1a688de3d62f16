/* The chosen allocation beside today's plan and the pins. */
#include "project/mg-keys.h"
#include "text/mg-headcount.h"
#include "text/mg-rows.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const char *name;
    const MgPlan *plan;
} Named;

enum {
    FIELD_NAME = -1,
    FIELD_G = -2,
    FIELD_F = -3,
    FIELD_MEASURE = -4,
    FIELD_DELTA_G = -5,
    FIELD_DIFFERENT = -6,
};

static GArray *list_plans(const MgStudy *study)
{
    GArray *plans = g_array_new(FALSE, FALSE, sizeof(Named));
    g_array_append_vals(plans, &(Named){_("This plan"), mg_study_get_chosen(study)->plan}, 1);
    if (study->today)
        g_array_append_vals(plans, &(Named){_("Today"), study->today}, 1);
    for (guint i = 0; study->pins && i < study->pins->len; i++) {
        const MgPin *pin = study->project->pins->pdata[i];
        if (study->pins->pdata[i])
            g_array_append_vals(plans, &(Named){pin->name ? pin->name : "", study->pins->pdata[i]},
                                1);
    }
    return plans;
}

static Named plan_at(const MgRows *rows, gsize index)
{
    return g_array_index(rows->places, Named, index);
}

static MgCell get_totals(const MgRows *rows, gsize row, int field)
{
    const MgPlan *chosen = plan_at(rows, 0).plan;
    const MgPlan *plan = plan_at(rows, row).plan;
    gsize count = 0;
    switch (field) {
    case FIELD_NAME:
        return mg_cell_text(plan_at(rows, row).name);
    case FIELD_G:
        return mg_cell_number(plan->total.g);
    case FIELD_F:
        return mg_cell_number(plan->total.f);
    case FIELD_MEASURE:
        return mg_cell_number(mg_study_to_measure(rows->study, plan->total.f));
    case FIELD_DELTA_G:
        return row ? mg_cell_number(plan->total.g - chosen->total.g) : mg_cell_blank();
    default:
        for (gsize item = 0; item < plan->problem->n_items; item++)
            count += plan->x[item] != chosen->x[item];
        return row ? mg_cell_number((double)count) : mg_cell_blank();
    }
}

MgRows *mg_rows_new_plans(const MgStudy *study)
{
    GArray *plans = list_plans(study);
    MgRows *rows = mg_rows_new(study, plans->len, NULL, get_totals);
    rows->places = plans;
    mg_rows_add(rows, FIELD_NAME, MG_STYLE_TEXT, "plan", _("Plan"));
    mg_rows_add_g(rows, FIELD_G);
    mg_rows_add_f(rows, FIELD_F);
    mg_rows_add_measure(rows, FIELD_MEASURE);
    mg_rows_add_signed(rows, FIELD_DELTA_G, MG_STYLE_COST, "delta_g",
                       mg_headcount_or_money(study->project, _("Extra staffing"), _("Extra cost")));
    mg_rows_add(rows, FIELD_DIFFERENT, MG_STYLE_COUNT, "different", _("Items that differ"));
    return rows;
}

/* Fields from 0 up are the plans. */
static MgCell get_level(const MgRows *rows, gsize item, int field)
{
    if (field == FIELD_NAME)
        return mg_table_get(rows->study->problem->items, item, 0);
    return mg_rows_name_level(plan_at(rows, (gsize)field).plan, item);
}

static char *spell_level(const MgRows *rows, gsize item, int field)
{
    if (field == FIELD_NAME)
        return mg_words_item(rows->study->problem->items, item);
    const MgPlan *plan = plan_at(rows, (gsize)field).plan;
    return g_strdup(mg_terms_get_label(plan->problem, item, plan->x[item]));
}

MgRows *mg_rows_new_differences(const MgStudy *study)
{
    MgRows *rows = mg_rows_new(study, study->problem->n_items, NULL, get_level);
    rows->places = list_plans(study);
    rows->spell = spell_level;
    mg_rows_add(rows, FIELD_NAME, MG_STYLE_TEXT, MG_KEY_ITEM, _("Item"));
    for (guint i = 0; i < rows->places->len; i++)
        mg_rows_add(rows, (int)i, MG_STYLE_COUNT, plan_at(rows, i).name, plan_at(rows, i).name);

    GArray *different = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize item = 0; item < rows->n_rows; item++) {
        gboolean differs = FALSE;
        for (guint i = 1; i < rows->places->len && !differs; i++)
            differs = plan_at(rows, i).plan->x[item] != plan_at(rows, 0).plan->x[item];
        if (differs)
            g_array_append_val(different, item);
    }
    mg_rows_select(rows, different);
    return rows;
}
