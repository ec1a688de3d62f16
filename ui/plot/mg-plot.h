/* The trade-off chart, for the screen and for files alike. */
#pragma once

#include "models/mg-study.h"
#include "plot/mg-look.h"

/* Draws the chart of a study that has mg_project_chart_parts(), with its background, axes and
 * legend, in a rectangle from the origin. */
void mg_plot_draw(cairo_t *cr, const MgStudy *study, const MgLook *look, double width,
                  double height);
