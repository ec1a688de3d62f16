/* Units of time in headers. Nothing is converted, so inputs that disagree get a warning. */
#pragma once

#include "study/mg-problem.h"

/* Adds to the problem's warnings if two of its model's columns name different units of time. */
void mg_units_check(MgProblem *problem);
