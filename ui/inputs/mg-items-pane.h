/* The table of items, with the model above it. Its action "items.search" opens the search.
 *
 * Signal "paste" offers pasted text while the project has no items. A handler that takes it returns
 * TRUE. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_ITEMS_PANE (mg_items_pane_get_type())
G_DECLARE_FINAL_TYPE(MgItemsPane, mg_items_pane, MG, ITEMS_PANE, MgPane)

/* Takes the focus, and puts the cursor on the cell of `fault` unless that is NULL. */
void mg_items_pane_focus(MgItemsPane *self, const MgFault *fault);
