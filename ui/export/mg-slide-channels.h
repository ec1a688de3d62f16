/* A slide's list of channels, with each one's spending and its move from today. Both functions draw
 * nothing and return 0 unless levels are money. */
#pragma once

#include "export/mg-slide.h"

/* Draws one table at the right of the box, and returns the width that it takes. */
double mg_slide_draw_channels_beside(cairo_t *cr, PangoContext *context, const MgStudy *study,
                                     const MgPalette *palette, MgBox box);

/* Draws short tables side by side at the top of the box, and returns the height that they take. */
double mg_slide_draw_channels_across(cairo_t *cr, PangoContext *context, const MgStudy *study,
                                     const MgPalette *palette, MgBox box);
