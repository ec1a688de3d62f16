/* The target that every item has to reach by itself, in words. */
#pragma once

#include "study/mg-study.h"

/* Whether there is such a target and no other goal, so that the budget is only what it costs. */
static inline gboolean mg_each_is_the_goal(const MgStudy *study)
{
    return study->project->goal.kind == MG_GOAL_NONE && !isnan(study->project->settings.each);
}

/* Returns (transfer full) "Fill rate at least 95% for every item", or NULL if there is no such
 * target. */
char *mg_each_describe(const MgStudy *study);
