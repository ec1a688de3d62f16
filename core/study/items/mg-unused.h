/* The columns that play no part in a problem. */
#pragma once

#include "study/mg-problem.h"

/* Returns (transfer full) their headers, in the table's order. The problem may have faults. */
GPtrArray *mg_problem_list_unused(const MgProblem *problem);
