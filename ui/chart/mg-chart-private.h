#pragma once

#include "chart/mg-chart.h"
#include "plot/mg-hit.h"

typedef enum {
    MG_DRAG_NONE,
    MG_DRAG_PENDING, /* it may yet be a click */
    MG_DRAG_GOAL,
    MG_DRAG_PAN,
} MgDrag;

struct _MgChart {
    GtkWidget parent_instance;
    MgWorkspace *workspace;
    gboolean is_presenting;
    MgPlot plot;
    MgStudy *drawn; /* what the plot's axes are of */
    GtkWidget *card;
    double pointer_x, pointer_y;

    MgDrag drag;
    gboolean starts_on_goal;
    gboolean is_snapping;
    double start_x, start_y;
    double grip_x, grip_y; /* from the goal's line to where its handle was gripped */
    MgAxes start_axes;
    guint edge_tick;
};

void mg_chart_add_controllers(MgChart *self);

/* Returns (transfer none) the study on screen if gestures can act on it, or NULL. */
const MgStudy *mg_chart_get_live_study(MgChart *self);

/* Marks what is under the pointer and says what it is. */
void mg_chart_show_hit(MgChart *self, MgHit hit);

/* Shows what now lies in `box` of those axes. */
void mg_chart_show_box(MgChart *self, const MgAxes *axes, MgBox box);
void mg_chart_zoom_at(MgChart *self, double factor, double x, double y);
