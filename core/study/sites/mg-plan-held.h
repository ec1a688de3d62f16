/* Plans whose stock stands at given sites, and not where it would do the most good: today's, and
 * those that were pinned. */
#pragma once

#include "study/mg-plan.h"

/* Each fills in `held` for a plan that has its x. The second may raise x to what is paid for. */
void mg_plan_hold_today(MgPlan *plan);
void mg_plan_hold_pinned(MgPlan *plan, const MgPin *sites);

/* Replaces each part's f, which is that of its best placed total, by that of its held stock. Parts
 * that `near` (optional) has alike are taken from it. */
void mg_plan_value_held(MgPlan *plan, const MgPlan *near);

/* Whether the two plans hold the same of a part that has the same figures in both. */
gboolean mg_plan_holds_alike(const MgPlan *a, const MgPlan *b, gsize part);

/* Returns (transfer none) the pin's level for the id, or NULL. It looks at `hint` first, and then
 * in
 * `*places`, which it makes if that is NULL. */
const gint64 *mg_pin_find(const MgPin *pin, MgItemId id, gsize hint, GHashTable **places);

/* As mg_plan_new_today(). Parts that `near` (optional) has alike are not valued again. */
MgPlan *mg_plan_renew_today(const MgProblem *problem, const MgLevels *levels, const MgPlan *near,
                            GError **error);

/* Returns (transfer full) a pin of the bases' rows and their stock. */
MgPin *mg_plan_pin_sites(const MgPlan *plan);
