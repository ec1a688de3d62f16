/* Text for slides and pages: it wraps, and is spaced the same on every surface. */
#pragma once

#include "plot/mg-theme.h"

typedef struct {
    double size;
    gboolean is_bold;
    double width;  /* 0 for one line of any length */
    int max_lines; /* 0 for no limit */
    gboolean is_right;
} MgTextStyle;

/* Returns (transfer full) a context for one thread. */
PangoContext *mg_page_text_new_context(void);

/* Keeps other text on `cr` from being fitted to this screen's pixels, too. */
void mg_page_text_use_options(cairo_t *cr);

/* Returns (transfer full) a layout of plain text. */
PangoLayout *mg_page_text_set(PangoContext *context, const char *text, MgTextStyle type);

/* Draws it with its upper left corner at (x, y). */
void mg_page_text_show(cairo_t *cr, PangoLayout *layout, double x, double y, MgColour colour);

/* Sets and draws the text, and returns its height. */
double mg_page_text_draw(cairo_t *cr, PangoContext *context, const char *text, MgTextStyle type,
                         double x, double y, MgColour colour);

/* Draws a warning sign for a line of that size, with its upper left corner at (x, y). */
void mg_page_text_draw_warning(cairo_t *cr, double size, double x, double y,
                               const MgPalette *palette);

/* The width of the text on one line. */
double mg_page_text_measure(PangoContext *context, const char *text, MgTextStyle type);

/* Fails if Cairo did. */
gboolean mg_page_text_check_status(cairo_status_t status, GError **error);
