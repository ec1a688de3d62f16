/* A strip with the first of the doubts about the input; hidden if there is none. Clicking it shows
 * them all. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_WARNINGS (mg_warnings_get_type())
G_DECLARE_FINAL_TYPE(MgWarnings, mg_warnings, MG, WARNINGS, MgPane)
