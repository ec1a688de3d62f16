/* The items as a scenario has them. */
#pragma once

#include "project/mg-faults.h"
#include "project/mg-project.h"

/* Returns (transfer full) a copy of `base` with the changes of `scenario`, which may be NULL. A
 * change that finds nothing to change is added to `warnings`. */
MgTable *mg_scenario_apply(const MgScenario *scenario, const MgTable *base, MgFaults *warnings);

/* Makes one of the scenario's changes in `table`, or warns that it changes nothing. */
void mg_scenario_apply_change(const MgScenario *scenario, const MgChange *change, MgTable *table,
                              MgFaults *warnings);

/* Returns (transfer full) the change in words, such as "Demand rate +20% for all items". */
char *mg_change_describe(const MgChange *change, const MgTable *base);
