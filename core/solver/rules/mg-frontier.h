/* The lower hull of the allocations that obey the limits, as far as it has been traced, with all
 * that the searches for it have proved. It is shared and read-only. */
#pragma once

#include "solver/mg-choice.h"
#include "solver/rules/mg-ruled-search.h"

typedef enum {
    MG_EDGE_UNTRIED,
    MG_EDGE_TRIED,  /* a quick search found nothing below it */
    MG_EDGE_HARD,   /* nor did a full one, which did not finish */
    MG_EDGE_PROVED, /* nothing is below it */
} MgEdge;

typedef struct {
    MgPoint total;
    guint32 *level; /* shared; for each item */
    MgEdge edge;    /* to the next corner */
} MgFrontierCorner;

/* No allocation that obeys, and is within the question's `most`, has a weighted sum lower than
 * that of `point` by more than `gap`. The gap is −∞ if there is no such allocation. */
typedef struct {
    MgQuestion question;
    MgPoint point;
    double gap;
} MgCut;

typedef struct MgFrontier {
    MgLimits *limits;
    double *most;
    double seconds;   /* that the cloud's outline or the staircase may take */
    guint generation; /* how many tracings it has been through */

    GArray *corners;       /* of MgFrontierCorner, by rising g; at least one */
    GArray *cuts;          /* of MgCut */
    MgLevels *item_levels; /* as deep as the corners go */
    gboolean has_end;      /* no more corners are looked for after the last */
    gboolean fades;        /* some item goes on without a max, so it is traced only as needed */
    gboolean is_large;     /* too much so for every corner to be traced */
    double last_ratio;     /* at which the last corner was looked for */
    MgReach detail;        /* how far the edges have been traced */
    gboolean is_detailed;  /* FALSE if that was only done near `focus` */
    MgGoal focus;
    GError *trouble; /* as in MgOutcome */
} MgFrontier;

/* Each returns (transfer full) a frontier; release it with mg_unref(). */

/* Finds the cheapest allocation. `program` is of the same limits. Fails with MG_ERROR_INFEASIBLE
 * if it is proved that nothing obeys them, and with MG_ERROR_LIMIT if that cannot be told. */
MgFrontier *mg_frontier_new(MgProgram *program, const double *most, double seconds, MgJob *job,
                            GError **error);

/* Traces every edge as far as `reach`, or as many as can be in `seconds`. */
MgFrontier *mg_frontier_trace(const MgFrontier *earlier, MgReach reach, double seconds, MgJob *job,
                              GError **error);

/* Traces only what answers the goal. */
MgFrontier *mg_frontier_sketch(const MgFrontier *earlier, MgGoal goal, double seconds, MgJob *job,
                               GError **error);

/* Returns (transfer full) a program of the frontier's limits, to search in. */
MgProgram *mg_frontier_new_program(const MgFrontier *frontier);

gboolean mg_frontier_covers(const MgFrontier *frontier, MgReach reach);

/* How many corners, from the first, are worth showing. */
gsize mg_frontier_count_shown(const MgFrontier *frontier);

/* Whether those are the hull's own, with none left out. */
gboolean mg_frontier_is_exact(const MgFrontier *frontier);

/* A value of f for a budget, or of g for a target, that nothing can beat: −∞ if none is known, and
 * +∞ if nothing meets the goal. */
double mg_frontier_get_bound(const MgFrontier *frontier, MgGoal goal);

/* Sets the proof and the bound of a corner that answers the goal. */
void mg_frontier_judge(const MgFrontier *frontier, MgGoal goal, MgChoice *choice);

/* The error for a search that found no allocation, and did not prove that there is none. */
void mg_outcome_set_undecided(const MgOutcome *outcome, GError **error);

static inline MgFrontierCorner *mg_frontier_corner(const MgFrontier *frontier, gsize k)
{
    return &g_array_index(frontier->corners, MgFrontierCorner, k);
}

static inline MgPoint mg_frontier_last(const MgFrontier *frontier)
{
    return mg_frontier_corner(frontier, frontier->corners->len - 1)->total;
}

/* Whether a point is within a budget, or meets a target, but for rounding. */
static inline gboolean mg_frontier_meets(const MgFrontier *frontier, MgPoint point, MgGoal goal)
{
    const MgLevels *levels = frontier->limits->levels;
    return goal.kind == MG_GOAL_BUDGET ? point.g <= mg_levels_allow_cost(levels, goal.value)
                                       : point.f <= mg_levels_allow_loss(levels, goal.value);
}

/* Whether the edge from corner k gains too little to be drawn, as in a curve that is cut. */
gboolean mg_frontier_has_faded(const MgFrontier *frontier, gsize k);

/* Whether the edge from corner k starts within `reach`. */
gboolean mg_frontier_is_within(const MgFrontier *frontier, gsize k, MgReach reach);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgFrontier, mg_unref)
