/* One item's allowed levels with their quotients, for a table of them. Shared and read-only. */
#pragma once

#include "solver/mg-hull.h"
#include "study/mg-study.h"

typedef struct {
    gint64 x;
    MgPoint point; /* f in the user's sign */
    MgLevelRole role;
    /* Of the steps to and from this level along the item's hull; NaN where there is none. */
    double quotient_in, quotient_out;
    gint64 next_x;
} MgRung;

typedef struct {
    MgProblem *problem;
    gsize item;
    gboolean is_open; /* it has more levels than these */
    gsize n_rungs;
    MgRung *rungs; /* by rising x */
} MgLadder;

/* Returns (transfer full) the levels, at least up to `x` if there are so many, or NULL if a fault
 * keeps them from being computed. Faults of other items do not. */
MgLadder *mg_ladder_new(const MgProblem *problem, gsize item, gint64 x);

/* Returns (transfer none) the rung of level `x`, or NULL. */
const MgRung *mg_ladder_find(const MgLadder *ladder, gint64 x);

/* Returns (transfer full) a sentence on why the item has its level in the study's chosen answer.
 * The study has one, and is of the ladder's inputs. */
char *mg_ladder_explain(const MgLadder *ladder, const MgStudy *study);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgLadder, mg_unref)
