#pragma once

#include "study/analyses/mg-analysis.h"
#include "study/mg-result-risk.h"
#include "study/risk/mg-ranges.h"

/* Returns (transfer full) the risk of the study's chosen plan, with more draws than `earlier`. It
 * starts from `ranges` if that is NULL. */
MgRisk *mg_risk_refine(MgWork *work, const MgRisk *earlier, const MgRanges *ranges);

/* Grows with every draw that is valued or solved. */
gsize mg_risk_count_work(const MgRisk *risk);

/* Returns (transfer none) the MgSurePlans by rising cost and chance, or NULL without a target. */
const GArray *mg_risk_get_sure_plans(const MgRisk *risk);
