/* Finds an item by its name or its description. It costs nothing while it is off screen.
 *
 * Signals, without arguments: "selected", "activate" for Enter, and "clicked" for a match. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_ITEM_PICKER (mg_item_picker_get_type())
G_DECLARE_FINAL_TYPE(MgItemPicker, mg_item_picker, MG, ITEM_PICKER, MgPane)

/* 0 if nothing matches. */
MgItemId mg_item_picker_get_item(MgItemPicker *self);

/* FALSE while the item is selected only because it comes first. */
gboolean mg_item_picker_is_sought(MgItemPicker *self);
