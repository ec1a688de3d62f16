/* The layers of the chart that stand still while the goal moves. Each is drawn as it looks where
 * the goal is met, or dimmed. */
#pragma once

#include "plot/mg-axes.h"

/* Leaves the dots in `mask` (transfer full), and uses that again until the caller clears it. */
void mg_layer_cloud(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                    gboolean is_dimmed, cairo_surface_t **mask);
void mg_layer_staircase(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                        gboolean is_dimmed);
void mg_layer_overlays(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                       gboolean is_dimmed);
void mg_layer_curve(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                    gboolean is_dimmed);

/* The curve as it would be without rules, and the bound of one that is not proved. */
void mg_layer_rules(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                    gboolean is_dimmed);

/* Thickens the steps of one item on the curve. */
void mg_layer_item_steps(cairo_t *cr, const MgStudy *study, const MgTheme *theme,
                         const MgAxes *axes, gsize item);
