/* Asks for the step and the bounds of all items. */
#pragma once

#include "inputs/mg-form.h"

#define MG_TYPE_LIMITS_FORM (mg_limits_form_get_type())
G_DECLARE_FINAL_TYPE(MgLimitsForm, mg_limits_form, MG, LIMITS_FORM, MgForm)

void mg_limits_form_ask(MgPane *near);
