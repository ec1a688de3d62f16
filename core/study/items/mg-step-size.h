/* Money counted one unit at a time makes millions of levels that nobody can tell apart. */
#pragma once

#include "solver/mg-curve.h"
#include "study/mg-problem.h"

/* Returns a round step for the items that have none, or 0 if they need none. `budget` may be NaN.
 * The problem may have faults. */
double mg_problem_propose_step(const MgProblem *problem, double budget);

/* Fails with MG_ERROR_LIMIT, naming a step, if levels that are money would be too many as far as
 * the reach. A stated step of 1 is never refused. */
gboolean mg_problem_check_step(const MgProblem *problem, MgReach reach, GError **error);
