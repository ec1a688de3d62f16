/* The answer to one goal, for callers that need no curve: the critical quotient is selected in
 * linear time, and only the steps around it are ranked. */
#pragma once

#include "solver/mg-choice.h"

typedef struct {
    MgLevels *levels; /* those that were given, or deeper */
    guint32 *level;   /* for each item; NULL if no allocation meets the goal */
    MgPoint total;
    MgProof proof;
    double bound; /* as in MgChoice */
} MgSelection;

/* Returns (transfer full) the efficient point that mg_curve_choose() would give, with the same ties
 * and the same allowance for rounding; release it with mg_unref(). */
MgSelection *mg_select_efficient(const MgLevels *levels, MgGoal goal, MgJob *job, GError **error);

/* Likewise for the best allocation that mg_optimum_search() finds in `seconds`. */
MgSelection *mg_select_optimum(const MgLevels *levels, MgGoal goal, double seconds, MgJob *job,
                               GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgSelection, mg_unref)
