/* The tornado: the inputs that move the chosen plan's result most, and those that move its cost. */
#pragma once

#include "plot/mg-axes.h"

/* The height that it takes at that width with up to `most` bars, or 0 if the study has no risk or
 * no input moves the plan. */
double mg_tornado_measure(const MgStudy *study, const MgTheme *theme, double width, gsize most);

/* Draws it with its key and as many bars as fit, without a background. */
void mg_tornado_draw(cairo_t *cr, const MgStudy *study, const MgTheme *theme, MgBox box);

/* Returns (transfer full) its bars in words, for those who cannot see it. */
char *mg_tornado_describe(const MgStudy *study);
