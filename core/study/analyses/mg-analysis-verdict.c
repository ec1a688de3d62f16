/* Whether today's plan is efficient, and what would do better. */
#include "study/analyses/mg-analysis.h"
#include "study/items/mg-item-figures.h"

static gboolean is_wanted(const MgStudy *study)
{
    return study->today || (study->today_error && !study->problem->maximizes &&
                            mg_problem_count_understaffed(study->problem, NULL) > 0);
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
    g_autoptr(MgPlan) today = study->today       ? mg_ref(study->today)
                              : is_wanted(study) ? mg_plan_new_understaffed(study->problem)
                                                 : NULL;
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
