#pragma once

#include "sheet/mg-sheet-tile.h"

struct _MgSheetTile {
    GtkWidget parent_instance;
    const MgSheetTheme *theme;
    char *text, *tooltip;
    MgSheetContent shown;
    gboolean selected;
    gsize index;
    PangoLayout *layout; /* made when first needed */
    int text_width, margin, lane, frozen_width, pinned_left;
};

gboolean mg_sheet_tile_text_fits(MgSheetTile *self);
void mg_sheet_tile_draw(MgSheetTile *self, GtkSnapshot *snapshot);
