/* Who gains and who loses, by name: since the last move, or against today's plan. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_CHANGES_PANEL (mg_changes_panel_get_type())
G_DECLARE_FINAL_TYPE(MgChangesPanel, mg_changes_panel, MG, CHANGES_PANEL, MgPane)

/* The plan before the last move, or NULL. */
void mg_changes_panel_set_before(MgChangesPanel *self, const MgPlan *before);
