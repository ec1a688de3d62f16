/* Lines over the chart on how sure the result is, and on what the scenario does to the agreed plan.
 */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_WHAT_IF (mg_what_if_get_type())
G_DECLARE_FINAL_TYPE(MgWhatIf, mg_what_if, MG, WHAT_IF, MgPane)
