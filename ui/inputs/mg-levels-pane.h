/* The levels of the selected item: its typed table, or what its model computes. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_LEVELS_PANE (mg_levels_pane_get_type())
G_DECLARE_FINAL_TYPE(MgLevelsPane, mg_levels_pane, MG, LEVELS_PANE, MgPane)

/* Takes the focus, and puts the cursor on the cell of `fault` unless that is NULL. */
void mg_levels_pane_focus(MgLevelsPane *self, const MgFault *fault);
