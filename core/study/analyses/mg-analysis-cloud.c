/* The allocations in the range, or a sample of them. */
#include "study/analyses/mg-analysis.h"

static gboolean is_drawn(const MgProject *project)
{
    return (project->view.layers & (MG_LAYER_CLOUD | MG_LAYER_HULL)) != 0;
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (other->cloud && !(study->parts & MG_PART_CLOUD)) {
        mg_replace(&study->cloud, other->cloud);
        study->cloud_low = other->cloud_low;
    }
}

static gboolean cloud_fits(const MgStudy *study, const MgCloud *cloud, double cloud_low)
{
    return cloud->is_sample ? cloud->g_high == study->g_high && cloud_low == study->g_low
                            : cloud->g_high >= study->g_high;
}

static void settle(MgStudy *study)
{
    mg_study_set_part(study, MG_PART_CLOUD,
                      study->cloud && cloud_fits(study, study->cloud, study->cloud_low));
}

static gboolean compute(MgWork *work)
{
    MgStudy *study = work->study;
    mg_unref(study->cloud);
    study->cloud = mg_cloud_new(study->curve, study->g_low, study->g_high, work->job, work->error);
    study->cloud_low = study->g_low;
    return study->cloud != NULL;
}

static void clear(MgStudy *study)
{
    mg_unref(study->cloud);
}

const MgAnalysis mg_cloud_analysis = {
    .part = MG_PART_CLOUD,
    .needs = MG_PART_RANGE,
    .is_drawn = is_drawn,
    .settle = settle,
    .adopt = adopt,
    .compute = compute,
    .clear = clear,
};
