/* The risk in sentences, with no digit that the draws cannot support. Each function returns
 * (transfer full) plain text, or NULL if the study has no risk yet. */
#pragma once

#include "study/mg-result-risk.h"

/* "Availability 93–96% in 8 cases of 10; a 71% chance of meeting the target" */
char *mg_risk_headline(const MgStudy *study);

/* That the ranges are the user's own, what they are, and how many draws were made and failed. */
char *mg_risk_basis(const MgStudy *study);

/* "Demand rate of Pump", or "Demand rate, all together" */
char *mg_risk_name_driver(const MgStudy *study, const MgDriver *driver);
