/* How often each item's level in the draws' own answers differs from a plan's, and how. */
#pragma once

#include "study/mg-result-risk.h"

typedef struct MgTally MgTally;

/* Each returns (transfer full) a tally. The plan must outlive it. */
MgTally *mg_tally_new(const MgPlan *plan);
MgTally *mg_tally_copy(const MgTally *tally);

/* Takes NULL. */
void mg_tally_free(MgTally *tally);

/* Counts an answer, from any thread. Returns whether it differs from the plan. */
gboolean mg_tally_add(MgTally *tally, const gint64 *x);

/* Returns (transfer full) each item's firmness, or NULL if no answer was counted. */
MgFirmness *mg_tally_list(const MgTally *tally);
