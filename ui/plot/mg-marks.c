#include "plot/mg-marks.h"

MgColour mg_scenario_colour(const MgTheme *theme, int scenario)
{
    /* These hues are the ones least like the goal's line and the optimum's mark. */
    static const int order[] = {3, 2, 1, 6, 4, 5};
    return scenario < 0 ? theme->palette->curve
                        : theme->palette->series[order[scenario % G_N_ELEMENTS(order)]];
}

static void set_line(cairo_t *cr, const MgTheme *theme, double units)
{
    cairo_set_line_width(cr, mg_theme_units(theme, units));
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_dash(cr, NULL, 0, 0);
}

void mg_stroke_curve(cairo_t *cr, const MgTheme *theme, int scenario, gboolean is_active,
                     double alpha)
{
    static const double dashes[][4] = {
        {12, 4, 12, 4}, {6, 4, 6, 4}, {2, 3, 2, 3}, {9, 3, 2, 3}, {4, 7, 4, 2}};
    double scaled[4];
    for (int i = 0; i < 4; i++)
        scaled[i] = mg_theme_units(theme, dashes[(scenario + 1) % G_N_ELEMENTS(dashes)][i]);
    set_line(cr, theme, is_active ? 2.6 : 1.8);
    cairo_set_dash(cr, scaled, is_active ? 0 : 4, 0);
    mg_colour_use(cr, mg_scenario_colour(theme, scenario), alpha);
}

void mg_stroke_free_line(cairo_t *cr, const MgTheme *theme, double alpha)
{
    set_line(cr, theme, 1.5);
    mg_colour_use(cr, theme->palette->dim_text, 0.6 * alpha);
}

void mg_stroke_bound(cairo_t *cr, const MgTheme *theme, double alpha)
{
    double dashes[] = {mg_theme_units(theme, 1.5), mg_theme_units(theme, 2.5)};
    set_line(cr, theme, 1.3);
    cairo_set_dash(cr, dashes, G_N_ELEMENTS(dashes), 0);
    mg_colour_use(cr, theme->palette->text, 0.8 * alpha);
}

void mg_stroke_staircase(cairo_t *cr, const MgTheme *theme, double alpha)
{
    set_line(cr, theme, 1.3);
    mg_colour_use(cr, theme->palette->optimum, alpha);
}

void mg_stroke_highlight(cairo_t *cr, const MgTheme *theme)
{
    set_line(cr, theme, 11);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    mg_colour_use(cr, theme->palette->highlight, 0.55);
}

void mg_fill_hull(cairo_t *cr, const MgTheme *theme)
{
    mg_colour_use(cr, theme->palette->hull, 0.045);
    cairo_fill_preserve(cr);
    set_line(cr, theme, 1);
    mg_colour_use(cr, theme->palette->hull, 0.3);
    cairo_stroke(cr);
}

static void add_circle(cairo_t *cr, const MgTheme *theme, double x, double y, double units)
{
    cairo_new_sub_path(cr);
    cairo_arc(cr, x, y, mg_theme_units(theme, units), 0, 2 * G_PI);
}

static void add_polygon(cairo_t *cr, double x, double y, double radius, int sides, double turn)
{
    cairo_new_sub_path(cr);
    for (int i = 0; i < sides; i++) {
        double angle = 2 * G_PI * (i + turn) / sides;
        cairo_line_to(cr, x + radius * sin(angle), y - radius * cos(angle));
    }
    cairo_close_path(cr);
}

/* A rim of background keeps a mark apart from what lies under it. */
static void fill_with_rim(cairo_t *cr, const MgTheme *theme, MgColour colour)
{
    set_line(cr, theme, 2);
    mg_colour_use(cr, theme->palette->background, 1);
    cairo_stroke_preserve(cr);
    mg_colour_use(cr, colour, 1);
    cairo_fill(cr);
}

static void draw_ring(cairo_t *cr, const MgTheme *theme, double x, double y)
{
    add_circle(cr, theme, x, y, 9);
    mg_colour_use(cr, theme->palette->goal, 0.18);
    cairo_fill_preserve(cr);
    set_line(cr, theme, 2.2);
    mg_colour_use(cr, theme->palette->goal, 1);
    cairo_stroke(cr);
}

void mg_mark_draw(cairo_t *cr, const MgTheme *theme, MgMark mark, double x, double y)
{
    const MgPalette *palette = theme->palette;
    double unit = mg_theme_units(theme, 1);
    switch (mark) {
    case MG_MARK_DOT:
        add_circle(cr, theme, x, y, 2.4);
        mg_colour_use(cr, palette->cloud, 0.55);
        cairo_fill(cr);
        break;
    case MG_MARK_HULL:
        cairo_rectangle(cr, x - 7 * unit, y - 5 * unit, 14 * unit, 10 * unit);
        mg_fill_hull(cr, theme);
        break;
    case MG_MARK_POINT:
    case MG_MARK_POINT_BEYOND:
        /* Takes the curve's colour from the current source. */
        add_circle(cr, theme, x, y, 3.8);
        cairo_fill(cr);
        cairo_save(cr);
        add_circle(cr, theme, x, y, mark == MG_MARK_POINT ? 0 : 2.3);
        mg_colour_use(cr, palette->background, 1);
        cairo_fill(cr);
        cairo_restore(cr);
        break;
    case MG_MARK_CHOSEN:
        draw_ring(cr, theme, x, y);
        break;
    case MG_MARK_OPTIMUM:
        add_polygon(cr, x, y, 6 * unit, 4, 0);
        fill_with_rim(cr, theme, palette->optimum);
        break;
    case MG_MARK_TODAY:
        add_polygon(cr, x, y, 7 * unit, 4, 0.5);
        fill_with_rim(cr, theme, palette->today);
        break;
    case MG_MARK_PIN:
        add_polygon(cr, x, y - 7 * unit, 7 * unit, 3, 0.5);
        fill_with_rim(cr, theme, palette->pin);
        break;
    default:
        add_circle(cr, theme, x, y, 7);
        set_line(cr, theme, 1.6);
        mg_colour_use(cr, palette->text, 1);
        cairo_stroke(cr);
    }
}
