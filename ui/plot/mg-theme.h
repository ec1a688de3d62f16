/* Colours and text for everything that is drawn with Cairo. */
#pragma once

#include <pango/pangocairo.h>

typedef struct {
    double red, green, blue;
} MgColour;

enum {
    MG_N_SERIES = 8
};

/* Hues that colour-blind viewers can tell apart; marks also differ in shape and dash. */
typedef struct {
    MgColour background, text, dim_text, grid;
    MgColour cloud, hull, curve, goal, optimum, today, pin, highlight;
    MgColour series[MG_N_SERIES]; /* the last is a neutral one, for "the rest" */
} MgPalette;

typedef struct {
    const MgPalette *palette;
    const char *family;    /* of fonts; NULL for the usual one */
    double size;           /* of text, in Cairo's units; lines and marks are in proportion */
    gboolean is_vector;    /* keeps the number of marks small, and uses no cached images */
    gboolean names_method; /* the legend has the method's terms, which a room does not know */
} MgTheme;

/* Returns (transfer none) a palette. */
const MgPalette *mg_palette_get(gboolean dark, gboolean high_contrast);

void mg_colour_use(cairo_t *cr, MgColour colour, double alpha);

/* Returns (transfer full) one line of plain text at `scale` times the theme's size, shortened to
 * `max_width` if that is above 0. */
PangoLayout *mg_text_new(cairo_t *cr, const MgTheme *theme, const char *text, double scale,
                         gboolean bold, double max_width);

double mg_text_width(PangoLayout *text);
double mg_text_height(PangoLayout *text);

/* Draws it so that (x, y) is at those shares of its width and height. */
void mg_text_draw(cairo_t *cr, PangoLayout *text, double x, double y, double x_share,
                  double y_share);
