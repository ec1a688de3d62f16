/* The least that the undecided candidates would waste in filling some room, or in shedding an
 * excess, if they could change by fractions of a level. It is convex and piecewise linear. */
#pragma once

#include "solver/exact/mg-shortlist-private.h"

typedef struct MgEdge MgEdge;
typedef struct MgAmount MgAmount;

/* The edges of the candidates' hulls that add weight, or those that shed it. */
typedef struct {
    GArray *edges;  /* of MgEdge, by candidate */
    guint32 *first; /* each candidate's first edge, and then the end */
    gsize n_leaves;
    double *rates;  /* for each leaf; they rise */
    MgAmount *sums; /* a binary tree over the leaves, with its root at 1 */
} MgSide;

typedef struct {
    MgSide adding, shedding;
} MgFractionalBound;

/* From `low` to `high`, the waste is on the line with that slope through (room, waste). */
typedef struct {
    double low, high;
    double room, waste, slope;
} MgPiece;

/* Starts with every candidate included. */
void mg_fractional_bound_init(MgFractionalBound *fractional, const MgShortlist *shortlist);
void mg_fractional_bound_clear(MgFractionalBound *fractional);

void mg_fractional_bound_include(MgFractionalBound *fractional, guint candidate,
                                 gboolean is_included);

/* An excess is a negative room. */
MgPiece mg_fractional_bound_find_piece(const MgFractionalBound *fractional, double room);
