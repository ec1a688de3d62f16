#pragma once

#include "solver/exact/mg-exact.h"
#include "solver/mg-stretch-private.h"

/* mg_optimum_search() needs only the stretch of the curve around its answer. */
MgOptimum *mg_optimum_search_stretch(const MgStretch *stretch, MgGoal goal, const MgChoice *choice,
                                     const MgPoint *rival, double seconds, MgJob *job,
                                     GError **error);
