/* The chart as a slide: with the title and the key figures. */
#pragma once

#include "export/mg-export.h"
#include "export/mg-page-text.h"
#include "plot/mg-axes.h"

/* Returns (transfer full) the PNG, SVG or PDF that the options ask for, of a prepared study. */
GBytes *mg_slide_render(const MgStudy *study, const MgExportOptions *options, GError **error);

/* Draws the key figures side by side, the result last and in colour. They shrink to fit. */
void mg_slide_draw_figures(cairo_t *cr, PangoContext *context, const MgStudy *study,
                           const MgPalette *palette, MgBox box);

/* Draws the chart with text of the theme's size, however small. */
void mg_slide_draw_chart(cairo_t *cr, const MgStudy *study, MgTheme theme, MgBox box);
