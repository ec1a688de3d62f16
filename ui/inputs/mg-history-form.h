/* Asks which columns hold the demand of successive periods. */
#pragma once

#include "inputs/mg-form.h"

#define MG_TYPE_HISTORY_FORM (mg_history_form_get_type())
G_DECLARE_FINAL_TYPE(MgHistoryForm, mg_history_form, MG, HISTORY_FORM, MgForm)

/* Starts from the `count` columns from `first` if they are several, or else from a guess. */
void mg_history_form_ask(MgPane *near, int first, int count);
