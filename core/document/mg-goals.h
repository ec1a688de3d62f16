/* The goals that gestures stand for. Each keeps the kind of the study's aim, unless it says so. */
#pragma once

#include "document/mg-document.h"

/* The goal whose answer is point `k` of the curve, or the nearest that a ratio can single out. */
MgGoal mg_goal_for_point(const MgStudy *study, gsize k);

/* The goal `count` efficient points to the right, or to the left if negative. */
MgGoal mg_goal_after_steps(const MgStudy *study, gssize count);

/* How many points make a stride that can be seen on the chart. */
gssize mg_goal_stride(const MgStudy *study);

/* A goal of another kind with the same answer. */
MgGoal mg_goal_convert(const MgStudy *study, MgGoalKind kind, gboolean in_measure);

/* A percentage of a large budget without its fractions of a cent, which buy nothing. */
double mg_goal_trim_budget(double budget);

/* A budget that is `factor` times the present one, or times what is spent if there is none. */
MgGoal mg_goal_scale_budget(const MgStudy *study, double factor);

/* Gives a copy of the project that has no goal the one that is shown, so that it stays put. */
void mg_document_hold_goal(MgDocument *document, MgProject *project);

/* Sets the goal, as part of a gesture if `is_gesture`. */
void mg_document_set_goal(MgDocument *document, MgGoal goal, gboolean is_gesture);

/* Sets the goal that leads to a plan with these totals, or to a better one: its cost as the budget,
 * and the exact optimum unless the curve has a point there. */
void mg_document_aim_at(MgDocument *document, MgPoint total);

/* Whether a newer reading of the source found a goal there that the last one did not. */
gboolean mg_goal_is_restated(const MgProject *project, const MgProject *newer);
