/* Asks how far a column's values may be out, either way. */
#pragma once

#include "inputs/mg-form.h"

#define MG_TYPE_RANGE_FORM (mg_range_form_get_type())
G_DECLARE_FINAL_TYPE(MgRangeForm, mg_range_form, MG, RANGE_FORM, MgForm)

/* `key` is a column of the items, or "f" or "g" of typed levels; `title` is its header. */
void mg_range_form_ask(MgPane *near, const char *key, const char *title);
