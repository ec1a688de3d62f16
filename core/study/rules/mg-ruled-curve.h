/* Curves and answers under a problem's rules.
 *
 * Where each rule is among a few items, those become decisions of allowed combinations, and the
 * curve is an ordinary one. Otherwise the whole problem is one decision whose levels are the
 * corners of a frontier, and the curve's `frontier` says what is proved. */
#pragma once

#include "solver/mg-staircase.h"
#include "solver/rules/mg-ruled-search.h"
#include "study/mg-answer.h"
#include "study/rules/mg-rulebook.h"

/* Returns (transfer full) the start of the curve of a problem with rules in force. `apart` are the
 * problem's own levels. Rules that nothing obeys fail
 * with an MG_ERROR_INFEASIBLE that names a smallest clashing set. */
MgCurve *mg_ruled_curve_new(const MgProblem *problem, const MgLevels *apart, double seconds,
                            MgJob *job, GError **error);

/* Returns (transfer full) a curve of the same problem that covers `reach`. It takes any curve. */
MgCurve *mg_curve_extend(const MgCurve *curve, MgReach reach, double seconds, MgJob *job,
                         GError **error);

/* The same for a goal whose target is a loss. A frontier is only traced near that goal. */
MgCurve *mg_curve_extend_to_goal(const MgCurve *curve, MgGoal goal, double seconds, MgJob *job,
                                 GError **error);

/* Returns (transfer none) the levels that the curve's allocations are made of. */
const MgLevels *mg_curve_get_searched_levels(const MgCurve *curve);

/* As mg_levels_outlook() and mg_staircase_new(), for any curve. */
MgOutlook mg_curve_get_outlook(const MgCurve *curve);
MgStaircase *mg_curve_new_staircase(const MgCurve *curve, double budget, MgJob *job,
                                    GError **error);

/* For the analysis of the rules. */

/* Returns (transfer full) what a search found, as an answer. `choice` is the efficient point. */
MgAnswer *mg_answer_new_for_optimum(const MgProblem *problem, MgGoal goal, MgChoice choice,
                                    const MgOptimum *optimum);

/* Returns (transfer full) the best found for the goal under `most`, or NULL. `rival` (optional) is
 * a plan to start from. */
MgAnswer *mg_limits_solve(const MgLimits *limits, const double *most, MgGoal goal,
                          const MgPlan *rival, MgEffort effort);
