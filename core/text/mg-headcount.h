/* Words for g where agents have no price, so that it counts them. Over the intervals of a day one
 * agent is counted many times, and g is a time worked. Texts are translated and (transfer none). */
#pragma once

#include "project/mg-project.h"

gboolean mg_headcount_is_cost(const MgProject *project);

/* Returns the wording that fits g, of two translated ones. */
static inline G_GNUC_FORMAT(2) G_GNUC_FORMAT(3) const
    char *mg_headcount_or_money(const MgProject *project, const char *of_agents,
                                const char *of_money)
{
    return mg_headcount_is_cost(project) ? of_agents : of_money;
}

/* What follows that amount of g: "agents", "agent half-hours". NULL if g is no headcount. */
const char *mg_headcount_get_unit(const MgProject *project, double amount);

/* What g is called: "Headcount", "Agent half-hours". NULL if it is no headcount. */
const char *mg_headcount_get_name(const MgProject *project);
