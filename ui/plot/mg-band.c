#include "plot/mg-band.h"

#include "plot/mg-marks.h"
#include "text/mg-band-figures.h"
#include "text/mg-headcount.h"

#include <glib/gi18n-lib.h>

/* An infinite quantile is drawn this far outside the chart. */
static const double far_away = 20000;

static double y_of(const MgAxes *axes, double value)
{
    double y = mg_axes_y_of_value(axes, value);
    return CLAMP(y, -far_away, far_away);
}

static MgColour get_colour(const MgStudy *study, const MgTheme *theme)
{
    return mg_scenario_colour(theme, study->project->active_scenario);
}

/* Continues the path along the 10% edge, or back along the 90% edge. */
static void trace_edge(cairo_t *cr, const MgStudy *study, const MgAxes *axes, gboolean is_upper)
{
    const MgBand *band = mg_result_get_band(study);
    gboolean is_of_costs = mg_band_is_of_costs(study);
    for (gsize i = 0; i < band->n_points; i++) {
        const MgBandPoint *point = &band->points[is_upper ? band->n_points - 1 - i : i];
        MgSpread spread = is_of_costs ? point->g : mg_band_get_result(study, point);
        double value = is_upper ? spread.p90 : spread.p10;
        if (isnan(value))
            continue;
        if (is_of_costs)
            cairo_line_to(cr, mg_axes_x(axes, value), mg_axes_y(axes, point->total.f));
        else
            cairo_line_to(cr, mg_axes_x(axes, point->total.g), y_of(axes, value));
    }
}

static void fill_band(cairo_t *cr, const MgTheme *theme, MgColour colour, double strength)
{
    gboolean is_dark = theme->palette->background.green < 0.5;
    mg_colour_use(cr, colour, (is_dark ? 0.3 : 0.2) * strength);
    cairo_fill(cr);
}

/* The edges keep the band apart from the hull and the cloud where there is no colour. */
static void stroke_edges(cairo_t *cr, const MgTheme *theme, MgColour colour, double strength)
{
    cairo_set_line_width(cr, mg_theme_units(theme, 1));
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_dash(cr, NULL, 0, 0);
    mg_colour_use(cr, colour, 0.65 * strength);
    cairo_stroke(cr);
}

void mg_band_draw(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                  gboolean is_dimmed)
{
    if (!mg_result_get_band(study))
        return;
    double strength = is_dimmed ? 0.55 : 1;
    cairo_new_path(cr);
    trace_edge(cr, study, axes, FALSE);
    trace_edge(cr, study, axes, TRUE);
    fill_band(cr, theme, get_colour(study, theme), strength);
    trace_edge(cr, study, axes, FALSE);
    cairo_new_sub_path(cr);
    trace_edge(cr, study, axes, TRUE);
    stroke_edges(cr, theme, get_colour(study, theme), strength);
}

/* Adds a line with a crossbar at each end, unless it would be too short to see. */
static void add_whisker(cairo_t *cr, const MgTheme *theme, double x, double y, double dx, double dy)
{
    double cap = mg_theme_units(theme, 5);
    if (!(fabs(dx + dy) > cap))
        return;
    cairo_move_to(cr, x, y);
    cairo_rel_line_to(cr, dx, dy);
    for (int end = 0; end < 2; end++) {
        cairo_move_to(cr, x + end * dx - (dy != 0) * cap, y + end * dy - (dx != 0) * cap);
        cairo_rel_line_to(cr, (dy != 0) * 2 * cap, (dx != 0) * 2 * cap);
    }
}

/* A rim of background keeps them apart from the goal's line, which they often lie on. */
static void stroke_whiskers(cairo_t *cr, const MgTheme *theme)
{
    cairo_save(cr);
    cairo_set_dash(cr, NULL, 0, 0);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_width(cr, mg_theme_units(theme, 3.6));
    mg_colour_use(cr, theme->palette->background, 0.8);
    cairo_stroke_preserve(cr);
    cairo_set_line_width(cr, mg_theme_units(theme, 1.7));
    mg_colour_use(cr, theme->palette->text, 1);
    cairo_stroke(cr);
    cairo_restore(cr);
}

MgBox mg_band_draw_spread(cairo_t *cr, const MgStudy *study, const MgTheme *theme,
                          const MgAxes *axes)
{
    const MgRisk *risk = mg_result_get_risk(study);
    if (!risk)
        return (MgBox){0};
    MgPoint planned = risk->answer->plan->total;
    MgSpread result = axes->measure ? risk->measure : risk->f;
    double left = mg_axes_x(axes, risk->g.p10);
    double bottom = y_of(axes, result.p10);
    double top = y_of(axes, result.p90);
    double x = round(mg_axes_x(axes, planned.g));
    cairo_new_path(cr);
    add_whisker(cr, theme, x, bottom, 0, top - bottom);
    add_whisker(cr, theme, left, round(mg_axes_y(axes, planned.f)),
                mg_axes_x(axes, risk->g.p90) - left, 0);
    stroke_whiskers(cr, theme);
    return (MgBox){x - mg_theme_units(theme, 2), top, mg_theme_units(theme, 4), bottom - top};
}

/* It is named before it is drawn, so that the axes stay where they are when it comes. */
const char *mg_band_name(const MgStudy *study)
{
    if (!mg_project_has_ranges(study->project) || mg_result_get_risk_error(study))
        return NULL;
    return mg_band_is_of_costs(study)
               ? mg_headcount_or_money(study->project, _("Staffing in 8 cases of 10"),
                                       _("Cost in 8 cases of 10"))
               : _("8 cases of 10");
}

void mg_band_draw_symbol(cairo_t *cr, const MgStudy *study, const MgTheme *theme, double x,
                         double y)
{
    double across = mg_theme_units(theme, 10);
    double up = mg_theme_units(theme, 5.5);
    cairo_rectangle(cr, x - across, y - up, 2 * across, 2 * up);
    fill_band(cr, theme, get_colour(study, theme), 1);
    for (int side = -1; side <= 1; side += 2) {
        cairo_move_to(cr, x - across, y + side * up);
        cairo_rel_line_to(cr, 2 * across, 0);
    }
    stroke_edges(cr, theme, get_colour(study, theme), 1);
    MgTheme small = *theme;
    small.size *= 0.7;
    if (mg_band_is_of_costs(study))
        add_whisker(cr, &small, x - up, y, 2 * up, 0);
    else
        add_whisker(cr, &small, x, y - up, 0, 2 * up);
    stroke_whiskers(cr, &small);
}
