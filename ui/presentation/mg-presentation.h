/* The page for a projector: the title, a few large figures, the chart and a caption. */
#pragma once

#include "chart/mg-chart.h"
#include "common/mg-pane.h"
#include "export/mg-export.h"

/* It leaves by the window's action "win.present". */
#define MG_TYPE_PRESENTATION (mg_presentation_get_type())
G_DECLARE_FINAL_TYPE(MgPresentation, mg_presentation, MG, PRESENTATION, MgPane)

/* Fits the text to the screen, forgets the last move and takes the focus. */
void mg_presentation_begin(MgPresentation *self);

/* Of the window's places, it has "search" and "goal". */
void mg_presentation_focus(MgPresentation *self, const char *place);

/* Returns (transfer none) the plans that the room saw earlier. After it has been left, they last
 * until the goal or the inputs change. */
MgEarlierPlans mg_presentation_get_earlier(MgPresentation *self);

/* Returns (transfer none) its chart. */
MgChart *mg_presentation_get_chart(MgPresentation *self);
