/* What an allocation is asked to achieve. */
#pragma once

#include <glib.h>

typedef enum {
    MG_GOAL_NONE,
    MG_GOAL_BUDGET, /* the best f with g ≤ value */
    MG_GOAL_TARGET, /* the least g with f at least as good as value */
    MG_GOAL_RATIO,  /* the least value·g + f */
} MgGoalKind;

typedef struct {
    MgGoalKind kind;
    double value;
    /* A target given in the model's measure, such as 0.95 availability. The solver is always
     * handed a loss: see MgStudy.aim. */
    gboolean in_measure;
} MgGoal;

static inline gboolean mg_goal_equal(MgGoal a, MgGoal b)
{
    return a.kind == b.kind && a.value == b.value && a.in_measure == b.in_measure;
}
