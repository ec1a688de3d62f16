/* Today's staff of a queue, which may be a mean over the interval, or a roster before shrinkage. */
#pragma once

#include "study/mg-problem.h"

/* Returns the column that holds today's levels, or -1. `current` wins over `rostered`. */
int mg_staff_today_find_column(const MgProblem *problem);

/* Returns the whole agents at work, for the item's cell in that column. Any other cell, and that
 * of a model without queues, comes back as it is. */
MgCell mg_staff_today_count(const MgProblem *problem, gsize item, MgCell cell);

/* The item's staff on today's roster, before shrinkage. NaN unless it has a roster. */
double mg_staff_today_get_roster(const MgProblem *problem, gsize item);

/* Whether today's staff are a roster with shrinkage, so that the levels are not its own numbers. */
gboolean mg_staff_today_is_roster(const MgProblem *problem);

/* What the item's roster costs, which may be more than its whole agents at work need. NaN unless it
 * has a roster and shrinkage. */
double mg_staff_today_get_cost(const MgProblem *problem, gsize item);

/* Warns where today's levels are not the column's own numbers. All items must have been read. */
void mg_staff_today_explain(MgProblem *problem);
