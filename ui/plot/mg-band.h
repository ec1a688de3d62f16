/* What the ranges on the inputs add to the chart: the band along the curve, and the spread of the
 * chosen plan. Each draws nothing until the study has its figures. */
#pragma once

#include "plot/mg-axes.h"

/* A still layer. It spans the results, or the costs if only those vary. */
void mg_band_draw(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                  gboolean is_dimmed);

/* Whiskers through the chosen plan, for its result and its cost. Returns where the first is. */
MgBox mg_band_draw_spread(cairo_t *cr, const MgStudy *study, const MgTheme *theme,
                          const MgAxes *axes);

/* Returns (transfer none) the band's name in the legend, or NULL if the chart gets none. */
const char *mg_band_name(const MgStudy *study);

/* The band's symbol, around that place. */
void mg_band_draw_symbol(cairo_t *cr, const MgStudy *study, const MgTheme *theme, double x,
                         double y);
