/* The allocations that obey a program's limits: all of them up to a cost, or a sample. */
#pragma once

#include "solver/mg-staircase.h"
#include "solver/rules/mg-allocations.h"
#include "solver/rules/mg-frontier.h"

/* Returns (transfer full) all that cost at most `g_high`, or NULL if they are too many. */
MgAllocations *mg_census_list(MgProgram *program, double g_high, MgJob *job);

/* Returns (transfer full) a seeded sample of those between two costs. It holds the corners. */
MgAllocations *mg_census_sample(MgProgram *program, const MgFrontier *frontier, double g_low,
                                double g_high, MgJob *job);

/* Returns (transfer full) corners, as MgPoint by rising g, of the hull of the allocations of the
 * known levels: those of its top, or those of its bottom after the frontier's end. */
GArray *mg_census_outline(const MgFrontier *frontier, gboolean is_top, double g_high, MgJob *job);

/* Returns (transfer full) the staircase, by a search for each point. It is cut short where one
 * cannot be proved in the frontier's time. */
MgStaircase *mg_census_climb(const MgFrontier *frontier, double budget, MgJob *job);

/* As mg_staircase_new(): from a listing if there can be one, and otherwise as above. */
MgStaircase *mg_census_staircase(const MgFrontier *frontier, double budget, MgJob *job,
                                 GError **error);
