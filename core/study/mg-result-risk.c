#include "study/mg-result-risk.h"

#include "study/risk/mg-risk.h"

gboolean mg_study_check_ranges(const MgStudy *study, GError **error)
{
    g_autoptr(MgRanges) ranges = mg_ranges_new(study->project, study->problem, error);
    return ranges != NULL;
}

const MgBand *mg_result_get_band(const MgStudy *study)
{
    return study->band;
}

const MgRisk *mg_result_get_risk(const MgStudy *study)
{
    return study->risk;
}

const GError *mg_result_get_risk_error(const MgStudy *study)
{
    return study->risk_error;
}

gboolean mg_result_find_sure_plan(const MgStudy *study, double confidence, MgSurePlan *plan)
{
    const GArray *plans = study->risk ? mg_risk_get_sure_plans(study->risk) : NULL;
    if (!plans)
        return FALSE;
    *plan = (MgSurePlan){.total = {NAN, NAN}};
    for (guint i = 0; i < plans->len && plan->chance < confidence; i++)
        *plan = g_array_index(plans, MgSurePlan, i);
    plan->confidence = confidence;
    plan->point = plan->chance < confidence ? -1 : plan->point;
    return TRUE;
}
