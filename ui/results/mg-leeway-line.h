/* Says how far the selected item's main input can move, which it works out on a thread. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_LEEWAY_LINE (mg_leeway_line_get_type())
G_DECLARE_FINAL_TYPE(MgLeewayLine, mg_leeway_line, MG, LEEWAY_LINE, MgPane)
