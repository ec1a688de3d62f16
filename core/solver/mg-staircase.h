/* Every point that no allocation beats on both g and f, on the hull or off it. */
#pragma once

#include "solver/mg-levels.h"

typedef struct {
    MgPoint *points; /* by rising g */
    gsize n_points;
    /* If there were too many, these are all of them up to the last one's cost. */
    gboolean is_complete;
} MgStaircase;

/* Returns (transfer full) the points that cost at most `budget`, which may be infinite. Release it
 * with mg_unref(). */
MgStaircase *mg_staircase_new(const MgLevels *levels, double budget, MgJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgStaircase, mg_unref)
