/* Dialogs that change the project, as one undo step when they are accepted. */
#pragma once

#include "common/mg-workspace.h"

/* The title, the names and units, the default bounds, and planning from today's levels. */
void mg_settings_dialog_show(GtkWindow *parent, MgWorkspace *workspace);

/* The name and the changes of a scenario, or of a new one for -1. */
void mg_scenario_dialog_show(GtkWindow *parent, MgWorkspace *workspace, int scenario);
