/* The layers of the chart that move with the goal: the hull, the goal's line and the marks. */
#pragma once

#include "plot/mg-plot.h"

/* Also sets the plot's `handle`. */
void mg_goal_layers_draw(MgPlot *plot, cairo_t *cr, const MgStudy *study, const MgTheme *theme);
