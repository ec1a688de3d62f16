/* Asks for the shrinkage and the highest occupancy of all queues. */
#pragma once

#include "inputs/mg-form.h"

#define MG_TYPE_STAFFING_FORM (mg_staffing_form_get_type())
G_DECLARE_FINAL_TYPE(MgStaffingForm, mg_staffing_form, MG, STAFFING_FORM, MgForm)

void mg_staffing_form_ask(MgPane *near);
