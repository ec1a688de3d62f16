/* A strip with the first piece of advice, and a button for the rest; hidden if there is none. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_WARNINGS (mg_warnings_get_type())
G_DECLARE_FINAL_TYPE(MgWarnings, mg_warnings, MG, WARNINGS, MgPane)
