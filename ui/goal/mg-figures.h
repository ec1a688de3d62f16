/* The chosen allocation in a few figures. With its property "presenting" it adds the budget and
 * the changes from today. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_FIGURES (mg_figures_get_type())
G_DECLARE_FINAL_TYPE(MgFigures, mg_figures, MG, FIGURES, MgPane)
