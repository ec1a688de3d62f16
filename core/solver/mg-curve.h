/* The efficient curve: every item's steps, ranked by quotient. Point k is the allocation after k
 * steps. A curve is shared and read-only, and is built only as far as it is asked to reach. */
#pragma once

#include "solver/mg-goal.h"
#include "solver/mg-levels.h"

#include <math.h>

typedef struct {
    double quotient;
    guint32 item;
    guint32 from, to;       /* levels */
    gboolean is_last_known; /* private */
} MgStep;

/* A curve goes at least one step past each of these, or to its end. An infinite g asks for the
 * whole curve, which is cut where every item's f has faded. */
typedef struct {
    double g, f, quotient;
} MgReach;

#define MG_REACH_START ((MgReach){-INFINITY, INFINITY, INFINITY})
#define MG_REACH_END ((MgReach){INFINITY, INFINITY, INFINITY})

typedef struct {
    MgLevels *levels; /* as deep as the curve needed */
    guint32 *start;   /* each item's level at point 0 */
    gsize n_steps;
    MgStep *steps;   /* step k leads from point k to point k + 1 */
    MgPoint *points; /* n_steps + 1 totals */
    gboolean is_complete;
    gboolean has_equal_steps; /* convex items, and every step costs the same */
    gboolean is_cut; /* it is complete as a picture, but slight gains lie beyond its last point */

    /* Private. Under rules that join all items into one, it says what is proved of the points. */
    struct MgFrontier *frontier;
} MgCurve;

/* Returns (transfer full) the curve; release it with mg_unref(). */
MgCurve *mg_curve_new(const MgLevels *levels, MgReach reach, MgJob *job, GError **error);

/* Returns `reach`, extended to answer `goal`. */
MgReach mg_reach_add_goal(MgReach reach, MgGoal goal);

gboolean mg_curve_covers(const MgCurve *curve, MgReach reach);

/* How many points cost at most `g`: the last of them is that number less one. */
gsize mg_curve_count_within(const MgCurve *curve, double g);

/* The first point whose loss is at most `f`, or n_steps + 1. */
gsize mg_curve_find_loss(const MgCurve *curve, double f);

/* How many steps have a quotient above `quotient`, and not tied with it. */
gsize mg_curve_count_above(const MgCurve *curve, double quotient);

/* The step that gets past all of `reach`; n_steps or more if none does. */
gsize mg_curve_find_reach(const MgCurve *curve, MgReach reach);

/* The loss on the line between the points on either side of `g`; level beyond the ends. */
double mg_curve_interpolate(const MgCurve *curve, double g);

/* Returns (transfer full) each item's level at point `k`; free it with g_free(). */
guint32 *mg_curve_allocate(const MgCurve *curve, gsize k);

/* Returns (transfer full) the numbers, as gsize, of enough points to draw the curve between two
 * costs at `resolution` columns, with one point beyond each end. */
GArray *mg_curve_thin(const MgCurve *curve, double g_low, double g_high, int resolution);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgCurve, mg_unref)
