/* What the rules do to a plan, in sentences. Each text is (transfer full). */
#pragma once

#include "study/mg-result-rules.h"

/* Whether no allocation is known to be able to beat the point at its cost. Always so without rules,
 * and where their hull is exact. */
gboolean mg_rules_vouch_for_point(const MgStudy *study, gsize point);

/* "Nothing that obeys the rules can beat 95.1% at this cost."; NULL for a point that is vouched
 * for. */
char *mg_rules_state_bound(const MgStudy *study, gsize point);

/* "breaks a rule: …", to follow the plan's name; NULL if it breaks none. */
char *mg_rules_state_broken(const MgStudy *study, const MgPlan *plan);

/* What to say of the chosen plan while a drag has left a limit in per cent behind; otherwise NULL.
 * `is_broken` (optional) gets whether the plan breaks a rule. */
char *mg_rules_state_lag(const MgStudy *study, gboolean *is_broken);

/* "Without that rule, the best plan brings NPV to €7,300."; NULL if that is no better, or not
 * known. */
char *mg_rules_state_price(const MgStudy *study, gsize rule);

/* How many rules are in force. */
gsize mg_rules_count(const MgProblem *problem);

/* Whether a limit follows the budget, so that the curve holds only for the present one. */
gboolean mg_rules_follow_budget(const MgProblem *problem);
