/* The true optimum for a budget or a target. docs/method.md describes the search. */
#pragma once

#include "solver/mg-choice.h"

#define MG_DEFAULT_TIME_LIMIT 10.0

typedef struct {
    MgLevels *levels; /* those of the curve, or deeper */
    guint32 *level;   /* for each item */
    MgPoint total;
    MgProof proof;
    double bound; /* as in MgChoice */

    /* Private. */
    GError *trouble; /* why CBC could not be used, if rules wanted it */
} MgOptimum;

/* Returns (transfer full) the best allocation found in `seconds`; release it with mg_unref(). It is
 * never worse than `choice`, the curve's answer to `goal`, nor than `rival` (optional: a point for
 * each item, within its bounds) if that meets the goal. */
MgOptimum *mg_optimum_search(const MgCurve *curve, MgGoal goal, const MgChoice *choice,
                             const MgPoint *rival, double seconds, MgJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgOptimum, mg_unref)
