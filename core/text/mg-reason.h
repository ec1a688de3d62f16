/* Reasons that can be said aloud. Each function returns (transfer full) plain sentences. */
#pragma once

#include "study/mg-level-list.h"

/* Why the item has its level in the chosen answer, which the study must have. */
char *mg_reason_explain(const MgStudy *study, gsize item);

/* What a step of the curve costs and buys: "One more Pump costs €12 and removes 0.26 backorders."
 */
char *mg_reason_state_step(const MgStudy *study, gsize step);

/* The same, and why it comes where it does. */
char *mg_reason_explain_step(const MgStudy *study, gsize step);
