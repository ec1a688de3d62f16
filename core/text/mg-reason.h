/* Reasons that can be said aloud. Each function returns (transfer full) plain sentences. */
#pragma once

#include "study/mg-level-list.h"

/* Why the item has its level in the chosen answer, which the study must have. */
char *mg_reason_explain(const MgStudy *study, gsize item);

/* The subject of a sentence on a change: "One more Pump", or "The last Pump" if it `is_made`. */
char *mg_reason_name_change(const MgProblem *problem, MgItemChange change, gboolean is_made);

/* What a step of the curve costs and buys: "One more Pump costs €12 and removes 0.26 backorders."
 */
char *mg_reason_state_step(const MgStudy *study, gsize step);

/* The same, and why it comes where it does. */
char *mg_reason_explain_step(const MgStudy *study, gsize step);
