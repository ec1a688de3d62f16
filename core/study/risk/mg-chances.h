/* How often each efficient plan meets the target. */
#pragma once

#include "study/mg-result-risk.h"
#include "study/risk/mg-draws.h"

/* Returns (transfer full) the efficient plans, as far as a sure one is likely to lie. It extends
 * the study's curve so far. */
MgHolding *mg_chances_hold_curve(MgWork *work, const MgHolding *chosen);

/* Adds to `counts`, for each plan, in how many more of those draws it meets the target than the
 * plan before it does. Safe from many threads. */
void mg_chances_count(const MgStudy *study, const MgHolding *plans, gsize first, gsize end,
                      guint *counts);

/* Returns (transfer full) an MgSurePlan for each plan that is surer than every cheaper one. */
GArray *mg_chances_list_records(const MgStudy *study, const guint *counts, gsize n_plans,
                                gsize n_draws);
