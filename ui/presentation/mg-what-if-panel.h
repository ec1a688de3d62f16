/* Changes an assumption in a scenario, so that the base stays as it is, and switches scenarios. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_WHAT_IF_PANEL (mg_what_if_panel_get_type())
G_DECLARE_FINAL_TYPE(MgWhatIfPanel, mg_what_if_panel, MG, WHAT_IF_PANEL, MgPane)
