#pragma once

#include "study/mg-result-risk.h"
#include "study/risk/mg-holding.h"

/* Returns (transfer full) the MgDrivers of `plan`, which is the one in `holding`, widest first.
 * Their texts are borrowed from the holding's ranges. */
GArray *mg_drivers_list(const MgStudy *study, const MgHolding *holding, const MgPlan *plan);
