/* Reasons that can be said aloud. Each function returns (transfer full) plain sentences. */
#pragma once

#include "project/mg-force.h"
#include "study/mg-level-list.h"

/* Why the item has its level in the chosen answer, which the study must have. */
char *mg_reason_explain(const MgStudy *study, gsize item);

/* What a step of the curve costs and buys: "One more Pump costs €12 and removes 0.26 backorders."
 */
char *mg_reason_state_step(const MgStudy *study, gsize step);

/* The same, and why it comes where it does. */
char *mg_reason_explain_step(const MgStudy *study, gsize step);

/* What forcing or freeing items did to the chosen plan, which both studies must have. NULL if their
 * goals differ. */
char *mg_reason_state_forcing(const MgStudy *before, const MgStudy *after, MgForce force);
