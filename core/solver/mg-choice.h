/* The efficient point that answers a goal, and what is known about it. */
#pragma once

#include "solver/mg-curve.h"

/* Why no allocation can be better for the goal. */
typedef enum {
    MG_PROOF_NONE,
    MG_PROOF_ON_GOAL,     /* it spends the budget, or meets the target, exactly (Prop 3.3) */
    MG_PROOF_EQUAL_STEPS, /* convex items whose steps all cost the same (section 5) */
    MG_PROOF_CURVE_END,   /* nothing gains any more */
    MG_PROOF_CHEAPEST,    /* the start already meets the target */
    MG_PROOF_RATIO,       /* Prop 3.1 */
    MG_PROOF_SEARCH,      /* the exact search finished */
} MgProof;

typedef struct {
    gsize point;
    MgProof proof;
    double
        bound; /* a value of f, or of g for a target, that nothing can beat; NaN if none is known */
    /* If a tie decided: the first step left out that is as good as the last one taken, and belongs
     * to another item. Otherwise -1. */
    gssize tied_step;
} MgChoice;

/* Returns FALSE if no allocation meets `goal`, which the curve must cover. */
gboolean mg_curve_choose(const MgCurve *curve, MgGoal goal, MgChoice *choice);
