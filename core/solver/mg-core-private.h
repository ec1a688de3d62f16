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
    double tolerance; /* values this close are equally good */
    gsize critical_item;
} MgFrame;

/* What the items from some place on can do at best: the least reduced cost for a unit of weight
 * added, for a unit shed, and for any change at all. */
typedef struct {
    double add_rate, shed_rate, least_cost;
} MgProspect;

typedef struct {
    guint32 item;
    guint32 first_option, n_options; /* the first leaves the item as it is */
    double rank;
    MgProspect own, rest; /* `rest` is for the candidates after this one */
} MgCandidate;

typedef struct {
    guint32 item, level;
} MgMove;

typedef struct {
    GArray *candidates; /* of MgCandidate, the most promising first */
    GArray *options;    /* of MgOption; an id is an index into `moves` */
    GArray *moves;      /* of MgMove */
    /* The frame's, in the units below. Whole units make the sums exact. */
    double price, slack;
    double weight_unit, value_unit;
    double least_gain; /* a smaller improvement is none */
} MgCore;

/* What the item's level adds to the efficient point. */
MgOption mg_frame_option(const MgFrame *frame, gsize item, guint32 level);

/* Keeps the levels that could be part of an allocation with a value below `best`. */
void mg_core_init(MgCore *core, const MgFrame *frame, double best);
void mg_core_clear(MgCore *core);

typedef struct {
    double value;  /* in the core's units, as is the next */
    double bound;  /* nothing has a lower value */
    GArray *moves; /* of MgMove; NULL until the search improves on the value that it was given */
} MgIncumbent;

/* Improves the incumbent and its bound until they meet, or until the monotonic clock passes
 * `deadline`, or the job is cancelled. Returns whether they met. */
gboolean mg_core_search(const MgCore *core, MgIncumbent *best, gint64 deadline, MgJob *job);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgCore, mg_core_clear)
