/* The sheet's colours, sizes and type, taken from the theme and the font. */
#pragma once

#include "sheet/mg-sheet.h"

typedef struct {
    GdkRGBA text, accent, error, warning;
    gboolean high_contrast;
    int em, line_height, row_height, padding;
    PangoContext *context; /* the widget's */
    guint context_serial;
} MgSheetTheme;

/* Adds the sheet's style sheet to `display`, once. */
void mg_sheet_theme_install(GdkDisplay *display);

/* Reads the look of `widget` again and returns whether it has changed. */
gboolean mg_sheet_theme_update(MgSheetTheme *theme, GtkWidget *widget);

/* Returns (transfer full) `text` set on one line, at its natural width. */
PangoLayout *mg_sheet_theme_set_text(const MgSheetTheme *theme, const char *text,
                                     MgSheetStyle style);

/* The width that a cell's icon takes. */
static inline int mg_sheet_theme_icon_room(const MgSheetTheme *theme)
{
    return theme->em + theme->padding;
}

/* Returns `color` made translucent: `alpha` of it, or more in high contrast. */
GdkRGBA mg_sheet_theme_tint(const MgSheetTheme *theme, const GdkRGBA *color, float alpha);

/* Fills a rectangle with that tint. */
void mg_sheet_theme_fill(const MgSheetTheme *theme, GtkSnapshot *snapshot, const GdkRGBA *color,
                         float alpha, GdkRectangle area);
