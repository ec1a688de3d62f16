/* What matters most, which levels are firm, and what it costs to be surer. */
#pragma once

#include "results/mg-page.h"

#define MG_TYPE_RISK_PAGE (mg_risk_page_get_type())
G_DECLARE_FINAL_TYPE(MgRiskPage, mg_risk_page, MG, RISK_PAGE, MgPage)
