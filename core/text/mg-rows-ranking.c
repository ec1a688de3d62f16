#include "text/mg-headcount.h"
#include "text/mg-rows-pages.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    FIELD_RANK,
    FIELD_STEP,
    FIELD_ADDED_COST,
    FIELD_ADDED_RESULT,
    FIELD_QUOTIENT,
    FIELD_COST,
    FIELD_RESULT,
};

static MgCell get(const MgRows *rows, gsize point, int field)
{
    if (field == FIELD_RANK)
        return mg_cell_number((double)point);
    if (field == FIELD_COST || field == FIELD_RESULT) {
        MgPoint total = mg_result_get_point(rows->study, point);
        return mg_cell_number(field == FIELD_COST ? total.g : total.f);
    }
    if (point == 0 || field == FIELD_STEP)
        return mg_cell_blank();
    MgResultStep step = mg_result_get_step(rows->study, point - 1);
    return mg_cell_number(field == FIELD_QUOTIENT ? mg_terms_turn_ratio(rows->study, step.quotient)
                          : field == FIELD_ADDED_COST ? step.change.g
                                                      : step.change.f);
}

static char *spell(const MgRows *rows, gsize point, int field)
{
    if (field != FIELD_STEP)
        return NULL;
    return point ? mg_words_step(rows->study, point - 1)
                 : g_strdup(mg_headcount_or_money(rows->study->project, _("The least staffing"),
                                                  _("The cheapest allocation")));
}

const char *mg_rows_quotient_symbol(const MgStudy *study)
{
    return mg_terms_ratio_is_price(study) ? "−Δg/Δf" : "−Δf/Δg";
}

MgRows *mg_rows_new_ranking(const MgStudy *study)
{
    MgRows *rows = mg_rows_new(study, mg_result_count_steps(study) + 1, NULL, get);
    g_autofree char *ratio = mg_terms_ratio_name(study);
    rows->spell = spell;
    mg_rows_add(rows, FIELD_RANK, MG_STYLE_COUNT, "rank", _("Step"));
    mg_rows_add(rows, FIELD_STEP, MG_STYLE_TEXT, "change", _("Change"));
    mg_rows_add_signed(rows, FIELD_ADDED_COST, MG_STYLE_COST, "delta_g",
                       mg_headcount_or_money(study->project, _("Takes"), _("Costs")));
    mg_rows_last(rows)->symbol = "Δg";
    mg_rows_add_signed(rows, FIELD_ADDED_RESULT, MG_STYLE_FIGURE, "delta_f", _("Effect"));
    mg_rows_last(rows)->symbol = "Δf";
    mg_rows_add(rows, FIELD_QUOTIENT, MG_STYLE_QUOTIENT, "quotient", ratio);
    mg_rows_last(rows)->symbol = mg_rows_quotient_symbol(study);
    mg_rows_last(rows)->help = _("Steps are ranked by this");
    mg_rows_add_g(rows, FIELD_COST);
    mg_rows_last(rows)->is_total = TRUE;
    mg_rows_add_f(rows, FIELD_RESULT);
    mg_rows_last(rows)->is_total = TRUE;
    return rows;
}
