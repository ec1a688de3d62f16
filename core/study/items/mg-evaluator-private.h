/* One item's g and loss at its levels: typed, or through the model's engine. */
#pragma once

#include "study/items/mg-problem-private.h"

struct MgEvaluator {
    const MgProblem *problem;
    MgCalculator calculator;
    GArray *results; /* of double */

    /* Of the item in hand. */
    const MgItemSpec *spec;
    MgSpan span;
    MgShape shape;
    gint64 paid_x;      /* today's level, if it is paid for; otherwise 0 */
    double paid;        /* what it cost, where that is not unit_cost·paid_x */
    gboolean has_spare; /* more is paid for than that level needs, and cannot be had back */
};

/* Returns (transfer full) an evaluator, whose engine is of no use if `error` is set. */
MgEvaluator *mg_evaluator_open(const MgProblem *problem, GError **error);

/* Gives the engine a computed item. Returns NULL, or (transfer none) why it has no levels. */
const char *mg_evaluator_bind(MgEvaluator *self, gsize item);

/* Turns to an item whose spec has been read. */
void mg_evaluator_take(MgEvaluator *self, gsize item);

/* The point of a typed level, less what is already paid for. */
MgPoint mg_evaluator_get_typed(const MgEvaluator *self, const MgTypedLevel *level);

/* The computed item's g at x, less what is already paid for. */
double mg_evaluator_get_cost(MgEvaluator *self, gint64 x);

/* The point of one of the computed item's levels, counted from 0. `self` is the evaluator. */
MgPoint mg_evaluator_get_level(gpointer self, gsize level);

/* Returns (transfer none) the computed item's first `count` levels, which it puts in `out`. */
MgPoint *mg_evaluator_list(MgEvaluator *self, gsize count, MgTabulation *out, GError **error);

/* Sets an error about the item in hand. Returns FALSE. */
gboolean mg_evaluator_fail(const MgEvaluator *self, MgError code, GError **error,
                           const char *format, ...) G_GNUC_PRINTF(4, 5);

static inline gboolean mg_point_is_finite(MgPoint point)
{
    return isfinite(point.f) && isfinite(point.g);
}
