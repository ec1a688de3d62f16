/* The trade-off as Excel's own chart, which can be restyled and pasted into a slide. */
#include "io/write/mg-book.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_POINTS = 2000, /* more make Excel slow */
    MOST_MARKED = 60,
    MOST_PLANS = 12,
    GOAL_COLOUR = 0xC64600,
    TODAY_COLOUR = 0x9141AC,
};

/* Where a series has its costs, and in which column its results. */
typedef struct {
    const char *sheet;
    lxw_row_t first, last;
    lxw_col_t g, result;
} Range;

static lxw_col_t find_result(const MgRows *rows)
{
    return (lxw_col_t)mg_rows_find(rows, mg_study_shows_measure(rows->study) ? "measure" : "f");
}

static lxw_chart_series *add_series(lxw_chart *chart, const char *name, Range range)
{
    lxw_chart_series *series = chart_add_series(chart, NULL, NULL);
    g_autofree char *clean = mg_book_clean_title(name);
    chart_series_set_name(series, clean);
    chart_series_set_categories(series, range.sheet, range.first, range.g, range.last, range.g);
    chart_series_set_values(series, range.sheet, range.first, range.result, range.last,
                            range.result);
    return series;
}

static void mark_series(lxw_chart_series *series, guint8 shape, guint8 size, lxw_color_t colour)
{
    chart_series_set_marker_type(series, shape);
    chart_series_set_marker_size(series, size);
    chart_series_set_marker_fill(series, &(lxw_chart_fill){.color = colour});
    chart_series_set_marker_line(series, &(lxw_chart_line){.color = colour});
}

static void add_curve(lxw_chart *chart, Range range)
{
    lxw_chart_series *series = add_series(chart, _("Efficient curve"), range);
    chart_series_set_line(series, &(lxw_chart_line){.color = MG_BOOK_ACCENT, .width = 2});
    if (range.last - range.first < MOST_MARKED)
        mark_series(series, LXW_CHART_MARKER_CIRCLE, 5, MG_BOOK_ACCENT);
    else
        chart_series_set_marker_type(series, LXW_CHART_MARKER_NONE);
}

static void add_plans(lxw_chart *chart, const char *sheet, const MgRows *plans)
{
    static const guint8 shapes[] = {LXW_CHART_MARKER_TRIANGLE, LXW_CHART_MARKER_DIAMOND};
    static const lxw_color_t colours[] = {0x3D3846, 0x009E73, 0xE08A00, 0xCC6699, 0x56B4E9};
    for (lxw_row_t row = 0; row < MIN(plans->n_rows, MOST_PLANS); row++) {
        const char *name = mg_rows_get(plans, row, 0).text;
        Range range = {sheet, row + 1, row + 1, (lxw_col_t)mg_rows_find(plans, "g"),
                       find_result(plans)};
        lxw_chart_series *series = add_series(chart, name ? name : "", range);
        chart_series_set_line(series, &(lxw_chart_line){.none = LXW_TRUE});
        if (row == 0)
            mark_series(series, LXW_CHART_MARKER_CIRCLE, 11, GOAL_COLOUR);
        else if (row == 1 && plans->study->today)
            mark_series(series, LXW_CHART_MARKER_SQUARE, 8, TODAY_COLOUR);
        else
            mark_series(series, shapes[row % G_N_ELEMENTS(shapes)], 9,
                        colours[row % G_N_ELEMENTS(colours)]);
    }
}

/* Writes the two ends of a budget's or a target's line, from the row `top`. */
static void add_goal(MgBook *book, lxw_chart *chart, lxw_worksheet *sheet, lxw_row_t top,
                     const MgRows *curve)
{
    const MgStudy *study = curve->study;
    MgGoal aim = study->aim;
    if (aim.kind == MG_GOAL_RATIO)
        return;
    const char *name = aim.kind == MG_GOAL_BUDGET ? _("Budget") : _("Target");
    double target =
        mg_study_shows_measure(study) ? mg_study_to_measure(study, aim.value) : aim.value;
    for (lxw_row_t end = 0; end < 2; end++) {
        gsize row = end * (curve->n_rows - 1);
        double g = aim.kind == MG_GOAL_BUDGET ? aim.value : mg_rows_get(curve, row, 0).number;
        double result = aim.kind == MG_GOAL_BUDGET
                            ? mg_rows_get(curve, row, find_result(curve)).number
                            : target;
        mg_book_write_text(sheet, top + end, 0, name, book->text);
        worksheet_write_number(sheet, top + end, 1, g,
                               mg_book_get_format(book, mg_rows_column(curve, 0)));
        if (isfinite(result))
            worksheet_write_number(
                sheet, top + end, 2 + mg_study_shows_measure(study), result,
                mg_book_get_format(book, mg_rows_column(curve, find_result(curve))));
    }
    Range range = {sheet->name, top, top + 1, 1, 2 + mg_study_shows_measure(study)};
    lxw_chart_series *series = add_series(chart, name, range);
    chart_series_set_marker_type(series, LXW_CHART_MARKER_NONE);
    chart_series_set_line(series, &(lxw_chart_line){.color = GOAL_COLOUR,
                                                    .width = 1.25F,
                                                    .dash_type = LXW_CHART_LINE_DASH_DASH});
}

static void name_axis(lxw_chart_axis *axis, const MgRowsColumn *column)
{
    g_autofree char *name = mg_book_clean_title(column->title);
    chart_axis_set_name(axis, name);
    chart_axis_set_num_format(axis, column->style == MG_STYLE_SHARE ? "0.0%" : "General");
    chart_axis_major_gridlines_set_visible(axis, LXW_TRUE);
    chart_axis_major_gridlines_set_line(axis, &(lxw_chart_line){.color = MG_BOOK_GRID_COLOUR});
}

/* Writes fewer points of the curve from the row `top`, and returns where they are. */
static Range write_thinned(MgBook *book, lxw_worksheet *sheet, lxw_row_t top, const MgRows *curve)
{
    const MgStudy *study = curve->study;
    g_autoptr(MgRows) thinned = mg_rows_new_curve(study, mg_result_count_steps(study) + 1);
    mg_rows_select(thinned, mg_result_thin(study, mg_rows_get(curve, 0, 0).number,
                                           mg_rows_get(curve, curve->n_rows - 1, 0).number,
                                           MOST_POINTS / 4));
    mg_book_write_text(sheet, top, 0, _("A selection of the curve’s points, for the chart"), NULL);
    mg_book_write_rows(book, sheet, top + 1, thinned);
    return (Range){sheet->name, top + 2, top + 1 + (lxw_row_t)thinned->n_rows, 0,
                   find_result(thinned)};
}

lxw_chart *mg_book_add_chart(MgBook *book, lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column,
                             const MgRows *curve, const char *curve_name)
{
    lxw_worksheet *data = workbook_add_worksheet(book->workbook, "Chart data");
    if (!data)
        return NULL;
    g_autoptr(MgRows) plans = mg_rows_new_plans(curve->study);
    lxw_chart *chart = workbook_add_chart(book->workbook, LXW_CHART_SCATTER_STRAIGHT_WITH_MARKERS);
    lxw_row_t top = (lxw_row_t)plans->n_rows + 2;
    worksheet_set_column(data, 0, 6, 22, NULL);
    mg_book_write_rows(book, data, 0, plans);
    add_goal(book, chart, data, top, curve);
    add_curve(chart, curve->n_rows > MOST_POINTS
                         ? write_thinned(book, data, top + 3, curve)
                         : (Range){curve_name, 1, (lxw_row_t)curve->n_rows, 0, find_result(curve)});
    add_plans(chart, data->name, plans);

    const MgRowsColumn *result = mg_rows_column(curve, find_result(curve));
    name_axis(chart->x_axis, mg_rows_column(curve, 0));
    name_axis(chart->y_axis, result);
    if (curve->study->g_high < mg_result_get_reach(curve->study))
        chart_axis_set_max(chart->x_axis, curve->study->g_high);
    if (result->style == MG_STYLE_SHARE)
        chart_axis_set_max(chart->y_axis, 1);
    chart_title_off(chart);
    chart_legend_set_position(chart, LXW_CHART_LEGEND_TOP);
    worksheet_insert_chart_opt(sheet, row, column, chart,
                               &(lxw_chart_options){.x_scale = 1.6, .y_scale = 1.6});
    return chart;
}
