/* The chart's symbols, which the layers and the legend share. */
#pragma once

#include "plot/mg-axes.h"

typedef enum {
    MG_MARK_DOT,
    MG_MARK_HULL,
    MG_MARK_POINT,
    MG_MARK_POINT_BEYOND, /* an efficient point that does not meet the goal */
    MG_MARK_CHOSEN,       /* a ring, drawn around another mark */
    MG_MARK_OPTIMUM,
    MG_MARK_TODAY,
    MG_MARK_PIN,
    MG_MARK_HIGHLIGHT,
} MgMark;

void mg_mark_draw(cairo_t *cr, const MgTheme *theme, MgMark mark, double x, double y);

/* A line's width at the theme's size; 1 is a hair on an ordinary screen. */
static inline double mg_theme_units(const MgTheme *theme, double units)
{
    return units * theme->size / 14;
}

/* Each sets the colour, width and dash of a kind of line. Scenario -1 is the base. */
void mg_stroke_curve(cairo_t *cr, const MgTheme *theme, int scenario, gboolean is_active,
                     double alpha);
void mg_stroke_free_line(cairo_t *cr, const MgTheme *theme, double alpha); /* without rules */
void mg_stroke_bound(cairo_t *cr, const MgTheme *theme, double alpha);
void mg_stroke_staircase(cairo_t *cr, const MgTheme *theme, double alpha);
void mg_stroke_highlight(cairo_t *cr, const MgTheme *theme); /* also sets the line's cap */

/* Fills and outlines the current path as the hull. */
void mg_fill_hull(cairo_t *cr, const MgTheme *theme);

MgColour mg_scenario_colour(const MgTheme *theme, int scenario);
