/* Whether today's plan is efficient, and what would do better. */
#include "study/analyses/mg-analysis.h"

static gboolean is_wanted(const MgStudy *study)
{
    return study->origin != NULL;
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (mg_study_is_offered(study, other, MG_PART_VERDICT)) {
        study->verdict = mg_ref(other->verdict);
        study->parts |= MG_PART_VERDICT;
    }
}

static gboolean compute(MgWork *work)
{
    MgStudy *study = work->study;
    const MgPlan *today = study->origin;
    if (today)
        study->verdict = mg_verdict_new(today, study->curve, work->seconds, work->job, work->error);
    return study->verdict || !today;
}

static void clear(MgStudy *study)
{
    mg_unref(study->verdict);
}

const MgAnalysis mg_verdict_analysis = {
    .part = MG_PART_VERDICT,
    .is_slow = TRUE,
    .is_wanted = is_wanted,
    .adopt = adopt,
    .compute = compute,
    .clear = clear,
};
