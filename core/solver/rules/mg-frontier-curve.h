/* A frontier in the shapes that the rest of the solver has. The optimum and the cloud count in the
 * items' own levels. */
#pragma once

#include "solver/exact/mg-exact.h"
#include "solver/mg-cloud.h"
#include "solver/rules/mg-frontier.h"

/* Returns (transfer full) the curve through the corners that are shown. `levels` have one item,
 * with a level for each of them. */
MgCurve *mg_curve_new_on_frontier(const MgLevels *levels, const MgFrontier *frontier);

/* Returns (transfer full) the best allocation found for the goal, or NULL. `hint` (optional) has a
 * level for each item. */
MgOptimum *mg_program_find_optimum(MgProgram *program, MgGoal goal, const guint32 *hint,
                                   MgEffort effort);

/* As mg_optimum_search() and mg_cloud_new(), which call them for a curve that has a frontier. */
MgOptimum *mg_frontier_search(const MgFrontier *frontier, MgGoal goal, const MgChoice *choice,
                              double seconds, MgJob *job, GError **error);
MgCloud *mg_frontier_new_cloud(const MgCurve *curve, double g_low, double g_high, MgJob *job,
                               GError **error);
