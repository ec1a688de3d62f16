/* A part of the sheet that screen readers can see: a cell, a header, a row of them, or the
 * cursor. Its parent sheet places it. It keeps its text laid out until that changes. */
#pragma once

#include "sheet/mg-sheet-theme.h"

#define MG_TYPE_SHEET_TILE (mg_sheet_tile_get_type())
G_DECLARE_FINAL_TYPE(MgSheetTile, mg_sheet_tile, MG, SHEET_TILE, GtkWidget)

typedef struct {
    const char *text;
    const char *tooltip;
    MgSheetStyle style;
    double bar, bar_before;
    gboolean numeric;
    MgSheetSort sort;
    gsize n_quiet; /* bytes at the end of the text */
    const char *icon;
    gboolean folds; /* the text may take two lines, and stands at the bottom */
    gsize number;   /* of the row, for the margin */
} MgSheetContent;

/* Returns (transfer floating) a blank tile. `theme` must outlive it. */
GtkWidget *mg_sheet_tile_new(const MgSheetTheme *theme, GtkAccessibleRole role,
                             const char *css_name);

/* Copies `content`. Does nothing if the tile already shows it. */
void mg_sheet_tile_show(MgSheetTile *self, const MgSheetContent *content);

/* Tells screen readers the tile's row or column, counted from 1. Returns whether it is new. */
gboolean mg_sheet_tile_set_index(MgSheetTile *self, GtkAccessibleRelation relation, gsize index);
void mg_sheet_tile_set_selected(MgSheetTile *self, gboolean selected);

/* Keeps a row's scrolling tiles from drawing over its first, and over its last unless `pinned_left`
 * is 0. */
void mg_sheet_tile_set_window(MgSheetTile *self, int frozen_width, int pinned_left);

/* Sets the widths of the margin for the row's number, and of the lane for the bar. */
void mg_sheet_tile_set_parts(MgSheetTile *self, int margin, int lane);

/* The width that shows all of the text. */
int mg_sheet_tile_get_text_width(MgSheetTile *self);

/* Whether the tile shows an icon, at `x` from its left edge. */
gboolean mg_sheet_tile_has_icon_at(MgSheetTile *self, double x);

/* Returns (transfer full) the owner's tooltip, after the text if that is cut short; or NULL. */
char *mg_sheet_tile_dup_tooltip(MgSheetTile *self);
