/* The trade-off chart, for the screen and for files alike. */
#pragma once

#include "plot/mg-axes.h"

/* Draws the chart of a study that has mg_project_chart_parts(), with its background, axes and
 * legend, in a rectangle from the origin. */
void mg_plot_draw(cairo_t *cr, const MgStudy *study, const MgTheme *theme, double width,
                  double height);

/* A chart that is drawn again and again. Start from MG_PLOT_INIT. */
typedef struct {
    gboolean is_frozen; /* keep the range in `axes` */
    gssize item;        /* whose steps are highlighted, or -1 */
    gboolean is_goal_hot;
    MgPoint hovered, inspected; /* with g NaN for none */

    /* Where things were last drawn. */
    MgAxes axes;
    MgBox handle;

    /* Private: the still layers where the goal is met, and where it is not. */
    cairo_surface_t *images[2];
    MgStudy *imaged;
    char *image_key;
    gssize imaged_item;
    cairo_surface_t *cloud_mask;
} MgPlot;

#define MG_PLOT_INIT ((MgPlot){.item = -1, .hovered = {NAN, NAN}, .inspected = {NAN, NAN}})

/* As mg_plot_draw(), keeping images of the still layers with `scale` pixels to a unit. */
void mg_plot_paint(MgPlot *plot, cairo_t *cr, const MgStudy *study, const MgTheme *theme,
                   double width, double height, int scale);
void mg_plot_clear(MgPlot *plot);
