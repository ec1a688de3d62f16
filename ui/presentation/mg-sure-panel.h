/* How sure the plan is, and the range of one input at a time. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_SURE_PANEL (mg_sure_panel_get_type())
G_DECLARE_FINAL_TYPE(MgSurePanel, mg_sure_panel, MG, SURE_PANEL, MgPane)
