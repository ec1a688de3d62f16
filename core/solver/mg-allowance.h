/* The largest total that meets a budget or a target: only the rounding of its terms is forgiven. */
#pragma once

#include "solver/mg-levels.h"
#include "solver/mg-tolerance.h"

/* Terms of both signs cancel, but by no more than the lesser side holds. */
static inline double mg_allow(double limit, double above, double below)
{
    return isfinite(limit) ? limit + MG_ROUNDING * (fabs(limit) + MIN(above, below)) : limit;
}

static inline double mg_levels_allow_cost(const MgLevels *levels, double limit)
{
    return mg_allow(limit, levels->above.g, levels->below.g);
}

static inline double mg_levels_allow_loss(const MgLevels *levels, double limit)
{
    return mg_allow(limit, levels->above.f, levels->below.f);
}
