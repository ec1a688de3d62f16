/* What a scenario does to the plan that was agreed: the one that the base chooses for the same
 * goal. Shared and read-only. */
#pragma once

#include "study/mg-study.h"

struct MgAgreed {
    MgStudy *base; /* with a chosen answer, whose figures are on the base's own inputs */
    MgPlan *plan;  /* the same levels on the scenario's inputs; NULL if `error` says why not */
    GError *error;
    gboolean meets_goal; /* always for a ratio */
    gboolean is_allowed; /* it keeps the scenario's bounds and rules */
};

/* Returns (transfer none) it once the study has MG_PART_AGREED. NULL without an active scenario,
 * and where the base has no answer. */
const MgAgreed *mg_result_get_agreed(const MgStudy *study);
