/* Says which rules cannot be obeyed together. */
#pragma once

#include "study/rules/mg-rulebook.h"

/* Returns (transfer full) an MG_ERROR_INFEASIBLE that goes on from `opening` to list the rules, and
 * the bounds that hold their items against them. It keeps the rules' numbers, which are gsize. */
GError *mg_problem_new_clash(const MgProblem *problem, const char *opening, GArray *rules);
