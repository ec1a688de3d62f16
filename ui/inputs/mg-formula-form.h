/* Asks for the constant or formula that fills a column. */
#pragma once

#include "inputs/mg-form.h"

#define MG_TYPE_FORMULA_FORM (mg_formula_form_get_type())
G_DECLARE_FINAL_TYPE(MgFormulaForm, mg_formula_form, MG, FORMULA_FORM, MgForm)

/* `column` is one of the project's, or -1 for a new one. */
void mg_formula_form_ask(MgPane *near, int column);
