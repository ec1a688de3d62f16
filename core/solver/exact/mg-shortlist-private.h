/* The part of a problem that the exact search must look at.
 *
 * A budget and a target are one problem: the least value for a weight within the slack. Both are
 * counted from the efficient point, and `price` is what a unit of weight is worth there, so
 * value + price·weight, the reduced cost, is never negative. An allocation's waste is its reduced
 * cost plus the price of the slack it leaves; the optimum is the one that wastes least. */
#pragma once

#include "solver/mg-front-private.h"
#include "solver/mg-levels.h"

typedef struct {
    const MgLevels *levels;
    const guint32 *base; /* the efficient point */
    gboolean is_target;  /* the weight is f and the value g */
    double price;
    double slack;
    gboolean is_strict;  /* the rounding of weights to whole units gets no more slack */
    double rounding;     /* of a total value */
    MgOption negligible; /* even from every item, this is well within the rounding of a total */
    double tolerance;    /* values this close are equally good, unless they come in whole units */
    gsize critical_item;
    const guint32 *core; /* the only items that may change, or NULL for all */
    gsize n_core;
} MgFrame;

/* The order in which the candidates are decided. */
typedef enum {
    MG_ORDER_OUTWARD,  /* from the critical quotient; best when weights are alike */
    MG_ORDER_HEAVIEST, /* best when they are not: the light items then fill any room left */
    MG_N_ORDERS
} MgOrder;

typedef struct {
    guint32 item;
    guint32 first_option, n_options; /* the first leaves the item as it is */
    double rank;
    double least_cost; /* the least reduced cost of changing it */
    double later_cost; /* the same for the candidates after it */
} MgCandidate;

typedef struct {
    guint32 item, level;
} MgMove;

typedef struct {
    MgOrder order;
    GArray *candidates; /* of MgCandidate, in that order */
    GArray *options;    /* of MgOption; an id is an index into `moves` */
    GArray *moves;      /* of MgMove */
    /* The frame's, in the units below. Whole units make the sums exact. */
    double price, slack;
    double weight_unit, value_unit;
    gboolean has_whole_values;
    double least_gain; /* a smaller improvement is none */
} MgShortlist;

/* What the item's level adds to the efficient point. */
MgOption mg_frame_option(const MgFrame *frame, gsize item, guint32 level);

/* Keeps the levels that could be part of an allocation with a value below `best`. */
void mg_shortlist_init(MgShortlist *shortlist, const MgFrame *frame, double best, MgOrder order);
void mg_shortlist_clear(MgShortlist *shortlist);

static inline const MgCandidate *mg_shortlist_candidate(const MgShortlist *shortlist, guint index)
{
    return &g_array_index(shortlist->candidates, MgCandidate, index);
}

static inline const MgOption *mg_shortlist_options(const MgShortlist *shortlist,
                                                   const MgCandidate *candidate)
{
    return &g_array_index(shortlist->options, MgOption, candidate->first_option);
}

static inline double mg_shortlist_reduced_cost(const MgShortlist *shortlist, MgOption option)
{
    double cost = option.value + shortlist->price * option.weight;
    return cost > 0 ? cost : 0;
}

typedef struct {
    double value;  /* in the shortlist's units, as is the next */
    double bound;  /* nothing has a lower value */
    GArray *moves; /* of MgMove; NULL until the search improves on the value that it was given */
} MgIncumbent;

static inline gboolean mg_shortlist_is_proved(const MgShortlist *shortlist, const MgIncumbent *best)
{
    return best->bound >= best->value - shortlist->least_gain;
}

/* When a search must stop, on the monotonic clock. */
typedef struct {
    gint64 started, deadline;
    MgJob *job;
} MgWatch;

/* Reports progress, and tells whether the time is up or the job cancelled. */
gboolean mg_watch_is_over(const MgWatch *watch);

/* Improves the incumbent and its bound in one pass that keeps at most `width` states. Returns how
 * many states it looked at. */
gsize mg_shortlist_search(const MgShortlist *shortlist, gsize width, MgIncumbent *best,
                          const MgWatch *watch);

/* Raises the bound, using that the levels of an allocation add up to a whole number. */
void mg_shortlist_bound_by_count(const MgShortlist *shortlist, const MgFrame *frame,
                                 MgIncumbent *best, const MgWatch *watch);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgShortlist, mg_shortlist_clear)
