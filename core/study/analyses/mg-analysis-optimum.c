/* The best allocation for the goal, from the exact search unless the curve proves it. */
#include "study/analyses/mg-analysis.h"
#include "study/mg-result-rules.h"

static gboolean is_drawn(const MgProject *project)
{
    return (project->view.layers & MG_LAYER_OPTIMUM) || project->exact;
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (mg_study_is_offered(study, other, MG_PART_OPTIMUM) &&
        mg_study_shares_points(study, other) && mg_goal_equal(study->aim, other->aim)) {
        mg_replace(&study->optimum, other->optimum);
        study->parts |= MG_PART_OPTIMUM;
    }
}

static void settle(MgStudy *study)
{
    if (study->efficient && (study->efficient->proof || mg_result_lags_budget(study)))
        mg_replace(&study->optimum, study->efficient);
    if (study->optimum || study->refusal)
        study->parts |= MG_PART_OPTIMUM;
}

static gboolean compute(MgWork *work)
{
    MgStudy *study = work->study;
    double seconds = work->seconds;
    if (mg_problem_has_rules(study->problem))
        seconds = mg_work_get_time_left(work) * (work->parts & MG_PART_RULES ? 0.8 : 1);
    study->optimum = mg_answer_new_exact(study->efficient, study->curve, study->today, seconds,
                                         work->job, work->error);
    return study->optimum != NULL;
}

static void clear(MgStudy *study)
{
    mg_unref(study->optimum);
}

const MgAnalysis mg_optimum_analysis = {
    .part = MG_PART_OPTIMUM,
    .needs = MG_PART_ANSWER,
    .is_slow = TRUE,
    .follows_goal = TRUE,
    .is_drawn = is_drawn,
    .settle = settle,
    .adopt = adopt,
    .compute = compute,
    .clear = clear,
};
