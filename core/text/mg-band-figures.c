#include "text/mg-band-figures.h"

#include "text/mg-risk-words.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

/* A field is one of these, plus COST_FIELDS if it is about the cost. */
enum {
    PLANNED,
    P10,
    P50,
    P90,
    COST_FIELDS
};

MgSpread mg_band_get_result(const MgStudy *study, const MgBandPoint *point)
{
    return mg_study_shows_measure(study) ? point->measure : point->f;
}

static gboolean varies(const MgStudy *study, gboolean is_cost)
{
    const MgBand *band = mg_result_get_band(study);
    for (gsize i = 0; band && i < band->n_points; i++) {
        MgSpread spread = is_cost ? band->points[i].g : mg_band_get_result(study, &band->points[i]);
        if (spread.p10 < spread.p90)
            return TRUE;
    }
    return FALSE;
}

gboolean mg_band_is_of_costs(const MgStudy *study)
{
    return !varies(study, FALSE) && varies(study, TRUE);
}

static MgCell get_figure(const MgRows *rows, gsize row, int field)
{
    const MgStudy *study = rows->study;
    const MgBandPoint *point = &((const MgBand *)rows->source)->points[row];
    if (field == COST_FIELDS + PLANNED)
        return mg_cell_number(point->total.g);
    if (field == PLANNED)
        return mg_cell_number(mg_study_shows_measure(study)
                                  ? mg_study_to_measure(study, point->total.f)
                                  : point->total.f);
    MgSpread spread = field >= COST_FIELDS ? point->g : mg_band_get_result(study, point);
    int which = field % COST_FIELDS;
    double value = which == P10 ? spread.p10 : which == P50 ? spread.p50 : spread.p90;
    return isfinite(value) ? mg_cell_number(mg_spread_round(&spread, value)) : mg_cell_blank();
}

/* As a percentage, how many decimals the last column's rounded shares have, up to two. */
static int count_decimals(const MgRows *rows)
{
    int decimals = 0;
    for (gsize row = 0; row < rows->n_rows; row++) {
        double percent = 100 * mg_rows_get(rows, row, rows->columns->len - 1).number;
        while (decimals < 2 && fabs(remainder(percent * pow(10, decimals), 1)) > 1e-9)
            decimals++;
    }
    return decimals;
}

static void add_figure(MgRows *rows, int field, MgStyle style, const char *key, const char *name)
{
    static const char *const suffixes[] = {"", "_p10", "_p50", "_p90"};
    int which = field % COST_FIELDS;
    g_autofree char *whole_key = g_strconcat(key, suffixes[which], NULL);
    g_autofree char *title = which == PLANNED
                                 ? g_strdup_printf(_("%s as planned"), name)
                                 : g_strdup_printf(_("%s, P%d"), name, 40 * which - 30);
    gboolean is_bare = which != PLANNED && style != MG_STYLE_SHARE;
    mg_rows_add(rows, field, is_bare ? MG_STYLE_AS_TYPED : style, whole_key, title);
    if (which != PLANNED && style == MG_STYLE_SHARE)
        mg_rows_column(rows, rows->columns->len - 1)->decimals = count_decimals(rows);
}

MgRows *mg_rows_new_band(const MgStudy *study)
{
    const MgBand *band = mg_result_get_band(study);
    MgRows *rows = mg_rows_new(study, band->n_points, band, get_figure);
    g_autofree char *cost = mg_words_g_name(study->project, TRUE);
    g_autofree char *result = mg_words_result_name(study, TRUE);
    MgStyle style = mg_study_shows_measure(study) && study->measure->is_share ? MG_STYLE_SHARE
                                                                              : MG_STYLE_FIGURE;
    add_figure(rows, COST_FIELDS + PLANNED, MG_STYLE_COST, "g", cost);
    for (int which = PLANNED; which <= (varies(study, FALSE) ? P90 : PLANNED); which++)
        add_figure(rows, which, style, "result", result);
    for (int which = P10; which <= P90 && varies(study, TRUE); which++)
        add_figure(rows, COST_FIELDS + which, MG_STYLE_COST, "g", cost);
    return rows;
}
