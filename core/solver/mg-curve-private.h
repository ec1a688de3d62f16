/* What building a whole curve and building a stretch of one have in common. */
#pragma once

#include "solver/mg-curve.h"
#include "solver/mg-tolerance.h"

/* Returns (transfer full) a curve that will own its `start` and `steps` once they are set. */
MgCurve *mg_curve_new_empty(const MgLevels *levels);

/* Sets the points from the steps, given the totals at the start. */
void mg_curve_sum(MgCurve *curve, MgSum g, MgSum f);

/* Returns (transfer full) levels in which the open items that have not got down to `quotient` are
 * up to four times as long, or the same levels if there are none. */
MgLevels *mg_levels_deepen_toward(const MgLevels *levels, double quotient, MgJob *job,
                                  GError **error);
