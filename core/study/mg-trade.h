/* What one item's next or last step buys, beside what the same money does for the other items. */
#pragma once

#include "study/mg-result.h"

typedef struct {
    gint64 from, to; /* x */
    double cost, gain;
    gssize step; /* its place on the curve, or -1 if that is not worked out so far */

    /* For a step that is left out, what the others would lose to pay for it; for one that is taken,
     * what they would gain from its money. NaN if they cannot pay. */
    double gain_elsewhere;

    /* It is a bound if the chosen plan is off the curve, or the curve is not worked out far enough.
     */
    gboolean is_at_most, is_at_least;
    gboolean is_unsettled; /* the bound does not tell which use of the money is better */
} MgTrade;

/* Each is about a step from the study's efficient point, and returns FALSE if the item has no such
 * step. */
gboolean mg_trade_find_next(const MgStudy *study, gsize item, MgTrade *trade);
gboolean mg_trade_find_last(const MgStudy *study, gsize item, MgTrade *trade);
