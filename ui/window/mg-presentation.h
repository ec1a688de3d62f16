/* The page for a projector: the title, a few large figures, the chart and a caption. */
#pragma once

#include "common/mg-workspace.h"

/* Returns (transfer floating) the page. It leaves by the window's action "win.present". */
GtkWidget *mg_presentation_new(MgWorkspace *workspace);

/* Fits the text to the screen, forgets the last move and takes the focus. */
void mg_presentation_begin(GtkWidget *root);

/* Returns (transfer none) its MgChart. */
GtkWidget *mg_presentation_get_chart(GtkWidget *root);
