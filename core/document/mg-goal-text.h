/* Goals as people type them. */
#pragma once

#include "study/mg-study.h"

/* Reads an amount ("410,000", "410k", "1.2M"), a change of `budget` ("-15%", "+20k") or a share
 * ("95%"). An amount is a goal of `kind`. A share is a target for the model's measure if it has
 * one that is a share, and otherwise that part of `budget`.
 *
 * Returns NULL, or (transfer none) what is wrong with the text. */
const char *mg_goal_read(const char *text, const MgStudy *study, MgGoalKind kind, double budget,
                         MgGoal *goal);
