/* Goals as people type them. */
#pragma once

#include "study/mg-study.h"

/* Takes the `number` that `text` was read as to the unit of cost, or of the result for a target.
 * Where that is £k, "£450k" is 450 and "3M" is 3,000. `study` may be NULL. */
double mg_goal_fit_unit(double number, const char *text, const MgStudy *study, MgGoalKind kind);

/* Reads an amount ("410,000", "410k", "1.2M"), a change of `budget` ("-15%", "+20k") or a share
 * ("95%"). An amount is a goal of `kind`. A share is a target for the model's measure if it has
 * one that is a share, and otherwise that part of `budget`.
 *
 * Returns NULL, or (transfer none) what is wrong with the text. */
const char *mg_goal_read(const char *text, const MgStudy *study, MgGoalKind kind, double budget,
                         MgGoal *goal);
