/* Where the money goes: as bars for one plan, and stacked along the curve. */
#pragma once

#include "plot/mg-axes.h"
#include "study/mg-groups.h"

/* Both draw into `box` and give each of the mix's groups the same colour. */
void mg_spending_draw_bars(cairo_t *cr, const MgMix *mix, const MgPlan *plan, const MgTheme *theme,
                           MgBox box);

/* Draws the budget line at `g`, and returns the axes that it used. */
MgAxes mg_spending_draw_mix(cairo_t *cr, const MgMix *mix, double g, const char *g_title,
                            const MgTheme *theme, MgBox box);
