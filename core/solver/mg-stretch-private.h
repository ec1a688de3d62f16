/* The stretch of the curve that answers one goal. */
#pragma once

#include "solver/mg-curve.h"

typedef struct {
    /* It starts at some efficient point. The answer is at its first or last point only if it is so
     * on the whole curve. Away from the answer, ties are in any order and a step may be several. */
    MgCurve *curve;
    guint32 *cheapest; /* each item's level at the start of the whole curve */
    double least_g;    /* the cost there */
} MgStretch;

/* Clear the stretch afterwards, even if this fails. */
gboolean mg_stretch_init(MgStretch *stretch, const MgLevels *levels, MgGoal goal, MgJob *job,
                         GError **error);
void mg_stretch_clear(MgStretch *stretch);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgStretch, mg_stretch_clear)
