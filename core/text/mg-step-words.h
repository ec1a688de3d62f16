/* Changes of level in words. Each function returns (transfer full) plain text. */
#pragma once

#include "study/mg-result.h"

/* The subject of a sentence on a change: "One more Pump", or "The last Pump" if it `is_made`. */
char *mg_step_name_change(const MgProblem *problem, MgItemChange change, gboolean is_made);

/* The same for a step of the curve, which under rules may be "Funding Lift in place of Roof". */
char *mg_step_name(const MgStudy *study, gsize step, gboolean is_made);
