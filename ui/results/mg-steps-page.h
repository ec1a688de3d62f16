/* The ranked list of steps. Row k is point k of the curve, with the step that leads to it. */
#pragma once

#include "results/mg-page.h"

#define MG_TYPE_STEPS_PAGE (mg_steps_page_get_type())
G_DECLARE_FINAL_TYPE(MgStepsPage, mg_steps_page, MG, STEPS_PAGE, MgPage)
