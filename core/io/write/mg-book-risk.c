#include "io/write/mg-book-risk.h"

#include "text/mg-band-figures.h"
#include "text/mg-risk-words.h"
#include "text/mg-rows-risk.h"
#include "text/mg-swings.h"

#include <glib/gi18n-lib.h>

enum {
    N_PARAGRAPHS = 6,
    NAME_WIDTH = 44,
    FIGURE_WIDTH = 26,
    LINE_HEIGHT = 15,
    CHART_ROWS = 7, /* for its title, key and axis, beside a row for each bar */
    PIXELS_PER_ROW = 20,
    CHART_PIXELS = 288, /* the height at a scale of 1 */
    PALE_ACCENT = 0xB9CFEA,
    EDGE_COLOUR = 0x7FA6D8,
};

static const char band_sheet[] = "Band";

typedef struct {
    MgSwings swings;
    char *title;
    GPtrArray *names;
    MgRows *rows;
} Tornado;

struct MgBookRisk {
    char *paragraphs[N_PARAGRAPHS]; /* the headline first; others may be NULL */
    MgRows *firmness;               /* NULL if no draw is solved */
    MgRows *band;                   /* NULL if the study has none */
    Tornado tornadoes[MG_N_SWING_KINDS];
};

/* Field 0 is the name, and the next two are the ends. */
static MgCell get_swing(const MgRows *rows, gsize row, int field)
{
    const Tornado *tornado = rows->source;
    if (field == 0)
        return mg_cell_text(tornado->names->pdata[row]);
    double change = tornado->swings.swings[row].ends[field - 1];
    return isfinite(change) ? mg_cell_number(change) : mg_cell_text(_("no result"));
}

/* Excel has no endless bar, so the name says what the chart cannot. */
static char *name_swing(const MgStudy *study, const MgSwing *swing)
{
    g_autofree char *name = mg_risk_name_driver(study, swing->driver);
    if (isfinite(swing->ends[0]) && isfinite(swing->ends[1]))
        return g_steal_pointer(&name);
    return g_strdup_printf(isfinite(swing->ends[0]) ? _("%s (no result at its high end)")
                                                    : _("%s (no result at its low end)"),
                           name);
}

static void init_tornado(Tornado *tornado, const MgStudy *study, MgSwingKind kind)
{
    tornado->swings = mg_swings_find(study, kind);
    tornado->title = mg_swings_title(&tornado->swings);
    tornado->names = g_ptr_array_new_with_free_func(g_free);
    for (gsize i = 0; i < tornado->swings.count; i++)
        g_ptr_array_add(tornado->names, name_swing(study, &tornado->swings.swings[i]));
    MgRows *rows = tornado->rows = mg_rows_new(study, tornado->swings.count, tornado, get_swing);
    g_autofree char *which =
        g_strdup_printf(_("Change by the %zu widest of %s inputs"), rows->n_rows,
                        mg_format((double)tornado->swings.n_moving).text);
    mg_rows_add(rows, 0, MG_STYLE_TEXT, "input",
                rows->n_rows < tornado->swings.n_moving ? which : _("Change by each input"));
    for (int end = 0; end < 2; end++)
        mg_rows_add_signed(rows, 1 + end,
                           tornado->swings.is_share ? MG_STYLE_SHARE : MG_STYLE_FIGURE,
                           end ? "high" : "low", mg_swings_name_end(end));
}

static char *explain_band(const MgStudy *study)
{
    if (!mg_result_get_band(study))
        return NULL;
    return g_strdup(_("The sheet “Band” holds each efficient plan fixed over the draws. 8 cases of "
                      "10 lie between P10 and P90. A blank means that too many draws have no "
                      "result."));
}

MgBookRisk *mg_book_risk_new(const MgStudy *study)
{
    if (!mg_result_get_risk(study))
        return NULL;
    MgBookRisk *risk = g_new(MgBookRisk, 1);
    *risk = (MgBookRisk){{mg_risk_headline(study), mg_risk_basis(study),
                          mg_risk_sure_plan(study, MG_DEFAULT_CONFIDENCE), mg_risk_firmness(study),
                          mg_risk_regret(study), explain_band(study)},
                         mg_result_get_risk(study)->items ? mg_rows_new_firmness(study) : NULL,
                         mg_result_get_band(study) ? mg_rows_new_band(study) : NULL};
    if (risk->firmness)
        mg_rows_column(risk->firmness, (gsize)mg_rows_find(risk->firmness, "same"))->decimals = 0;
    for (int kind = 0; kind < MG_N_SWING_KINDS; kind++)
        init_tornado(&risk->tornadoes[kind], study, kind);
    return risk;
}

void mg_book_risk_free(MgBookRisk *risk)
{
    for (int kind = 0; kind < MG_N_SWING_KINDS; kind++) {
        g_free(risk->tornadoes[kind].title);
        g_ptr_array_unref(risk->tornadoes[kind].names);
        mg_rows_free(risk->tornadoes[kind].rows);
    }
    g_clear_pointer(&risk->band, mg_rows_free);
    g_clear_pointer(&risk->firmness, mg_rows_free);
    for (int i = 0; i < N_PARAGRAPHS; i++)
        g_free(risk->paragraphs[i]);
    g_free(risk);
}

static void add_tornado_chart(MgBook *book, lxw_worksheet *sheet, lxw_row_t top,
                              const Tornado *tornado)
{
    lxw_row_t count = (lxw_row_t)tornado->rows->n_rows;
    lxw_chart *chart = workbook_add_chart(book->workbook, LXW_CHART_BAR);
    for (lxw_col_t end = 0; end < 2; end++) {
        lxw_chart_series *series = chart_add_series(chart, NULL, NULL);
        chart_series_set_name(series, mg_swings_name_end(end));
        chart_series_set_categories(series, sheet->name, top + 2, 0, top + 1 + count, 0);
        chart_series_set_values(series, sheet->name, top + 2, 1 + end, top + 1 + count, 1 + end);
        chart_series_set_fill(series,
                              &(lxw_chart_fill){.color = end ? MG_BOOK_ACCENT : PALE_ACCENT});
        chart_series_set_line(series, &(lxw_chart_line){.color = MG_BOOK_ACCENT, .width = 0.75F});
    }
    chart_set_series_overlap(chart, 100);
    chart_set_series_gap(chart, 50);
    /* In a bar chart the library's y axis is that of the names. */
    chart_axis_set_reverse(chart->y_axis);
    chart_axis_set_label_position(chart->y_axis, LXW_CHART_AXIS_LABEL_POSITION_LOW);
    chart_axis_set_interval_unit(chart->y_axis, 1);
    chart_axis_major_gridlines_set_line(chart->x_axis,
                                        &(lxw_chart_line){.color = MG_BOOK_GRID_COLOUR});
    g_autofree char *title = mg_book_clean_title(tornado->title);
    chart_title_set_name(chart, title);
    chart_title_set_name_font(chart, &(lxw_chart_font){.size = 11, .bold = LXW_TRUE});
    chart_legend_set_position(chart, LXW_CHART_LEGEND_BOTTOM);
    double height = (count + CHART_ROWS) * PIXELS_PER_ROW;
    worksheet_insert_chart_opt(
        sheet, top, 4, chart,
        &(lxw_chart_options){.x_scale = 1.4, .y_scale = height / CHART_PIXELS});
}

/* Across the table's columns. Only Excel fits a row to its wrapped text. */
static void write_paragraph(lxw_worksheet *sheet, lxw_row_t row, const char *text,
                            lxw_format *format)
{
    glong n_lines = MIN(g_utf8_strlen(text, -1) / (NAME_WIDTH + 2 * FIGURE_WIDTH - 8) + 1, 25);
    format_set_text_wrap(format);
    format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
    worksheet_set_row(sheet, row, (double)(n_lines * LINE_HEIGHT), NULL);
    worksheet_merge_range(sheet, row, 0, row, 2, "", format);
    mg_book_write_text(sheet, row, 0, text, format);
}

static void write_risk(MgBook *book, lxw_worksheet *sheet, const MgBookRisk *risk)
{
    lxw_format *bold = workbook_add_format(book->workbook);
    format_set_bold(bold);
    worksheet_set_column(sheet, 0, 0, NAME_WIDTH, NULL);
    worksheet_set_column(sheet, 1, 2, FIGURE_WIDTH, NULL);
    worksheet_set_column(sheet, 3, 3, 3, NULL);
    worksheet_gridlines(sheet, LXW_HIDE_ALL_GRIDLINES);
    worksheet_set_landscape(sheet);
    worksheet_fit_to_pages(sheet, 1, 0);
    lxw_format *plain = workbook_add_format(book->workbook);
    lxw_row_t top = 0;
    for (int i = 0; i < N_PARAGRAPHS; i++)
        if (risk->paragraphs[i])
            write_paragraph(sheet, top++, risk->paragraphs[i], i ? plain : bold);
    top++;
    for (int kind = 0; kind < MG_N_SWING_KINDS; kind++) {
        const Tornado *tornado = &risk->tornadoes[kind];
        if (tornado->rows->n_rows == 0)
            continue;
        write_paragraph(sheet, top, tornado->title, bold);
        mg_book_write_rows(book, sheet, top + 1, tornado->rows);
        add_tornado_chart(book, sheet, top, tornado);
        top += (lxw_row_t)tornado->rows->n_rows + CHART_ROWS + 1;
    }
}

static void add_edge(lxw_chart *chart, const MgRows *band, const char *suffix)
{
    gboolean is_of_costs = mg_band_is_of_costs(band->study);
    g_autofree char *key = g_strconcat(is_of_costs ? "g" : "result", suffix, NULL);
    gssize edge = mg_rows_find(band, key);
    if (edge < 0)
        return;
    lxw_col_t across = (lxw_col_t)(is_of_costs ? edge : mg_rows_find(band, "g"));
    lxw_col_t up = (lxw_col_t)(is_of_costs ? mg_rows_find(band, "result") : edge);
    lxw_chart_series *series = chart_add_series(chart, NULL, NULL);
    g_autofree char *name = mg_book_clean_title(mg_rows_column(band, (gsize)edge)->title);
    chart_series_set_name(series, name);
    chart_series_set_categories(series, band_sheet, 1, across, (lxw_row_t)band->n_rows, across);
    chart_series_set_values(series, band_sheet, 1, up, (lxw_row_t)band->n_rows, up);
    chart_series_set_marker_type(series, LXW_CHART_MARKER_NONE);
    chart_series_set_line(series, &(lxw_chart_line){.color = EDGE_COLOUR,
                                                    .width = 1.25F,
                                                    .dash_type = LXW_CHART_LINE_DASH_SQUARE_DOT});
}

gboolean mg_book_add_risk(MgBook *book, const MgBookRisk *risk, lxw_chart *chart)
{
    lxw_worksheet *sheet = workbook_add_worksheet(book->workbook, "Risk");
    if (!sheet || (risk->band && !mg_book_add_sheet(book, band_sheet, risk->band)) ||
        (risk->firmness && !mg_book_add_sheet(book, "Firmness", risk->firmness)))
        return FALSE;
    write_risk(book, sheet, risk);
    if (risk->band && chart) {
        add_edge(chart, risk->band, "_p10");
        add_edge(chart, risk->band, "_p90");
    }
    return TRUE;
}
