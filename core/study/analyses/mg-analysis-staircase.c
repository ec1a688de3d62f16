/* Every undominated point in the range. */
#include "study/analyses/mg-analysis.h"
#include "study/rules/mg-ruled-curve.h"

static gboolean is_drawn(const MgProject *project)
{
    return (project->view.layers & MG_LAYER_STAIRCASE) != 0;
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (other->staircase && !(study->parts & MG_PART_STAIRCASE)) {
        mg_replace(&study->staircase, other->staircase);
        study->staircase_high = other->staircase_high;
    }
}

static void settle(MgStudy *study)
{
    mg_study_set_part(study, MG_PART_STAIRCASE,
                      study->staircase && study->staircase_high >= study->g_high);
}

static gboolean compute(MgWork *work)
{
    MgStudy *study = work->study;
    mg_unref(study->staircase);
    study->staircase = mg_curve_new_staircase(study->curve, study->g_high, work->job, work->error);
    study->staircase_high = study->g_high;
    return study->staircase != NULL;
}

static void clear(MgStudy *study)
{
    mg_unref(study->staircase);
}

const MgAnalysis mg_staircase_analysis = {
    .part = MG_PART_STAIRCASE,
    .needs = MG_PART_RANGE,
    .is_slow = TRUE,
    .is_drawn = is_drawn,
    .settle = settle,
    .adopt = adopt,
    .compute = compute,
    .clear = clear,
};
