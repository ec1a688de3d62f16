/* The trade-off chart as a widget: the goal is dragged, and the view zoomed and panned.
 *
 * Properties: "workspace", which is set once, and "presenting". A chart for presenting scales its
 * text to its size, and has no tables to show a dot in.
 *
 * Signal "gesture-begun", without arguments: the user is about to move the goal. */
#pragma once

#include "common/mg-workspace.h"

#define MG_TYPE_CHART (mg_chart_get_type())
G_DECLARE_FINAL_TYPE(MgChart, mg_chart, MG, CHART, GtkWidget)

/* Zooms at the chosen point: in for a factor above 1. */
void mg_chart_zoom(MgChart *self, double factor);
void mg_chart_fit(MgChart *self);
