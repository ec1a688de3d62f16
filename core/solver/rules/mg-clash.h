/* Which limits cannot be obeyed together. */
#pragma once

#include "solver/rules/mg-ruled-search.h"

/* For limits that no allocation with g and f at most `goal` obeys. Returns (transfer full) the
 * numbers, as gsize, of as few of them as clash; of more if the time runs out; and of none if the
 * goal cannot be met even without them. */
GArray *mg_limits_find_clash(const MgLimits *limits, const double *most, MgPoint goal,
                             MgEffort effort);
