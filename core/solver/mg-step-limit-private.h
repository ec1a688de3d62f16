/* Refusing a curve that is too long before the time and the memory are spent on it. */
#pragma once

#include "solver/mg-curve.h"

/* Fails with MG_ERROR_LIMIT if a sketch of the open items shows that `reach` is past the limit of
 * steps. It may let through a reach that is up to a third past it. `floor` may get a
 * quotient below which no step is likely to be needed. */
gboolean mg_step_limit_check(const MgLevels *levels, MgReach reach, double *floor, MgJob *job,
                             GError **error);
