/* The chart's legend. Its entries follow the project's view, so it stands still under a drag. */
#pragma once

#include "plot/mg-axes.h"

/* Lays it out from the top left of `box`, draws it if `is_drawn`, and returns its height. `item`
 * is the one whose steps are highlighted, or -1. */
double mg_legend_draw(cairo_t *cr, const MgStudy *study, const MgTheme *theme, MgBox box,
                      gssize item, gboolean is_drawn);

/* Returns (transfer none) what the optimum is called for the study's kind of goal. */
const char *mg_legend_optimum_name(const MgStudy *study);
