/* The curves of the scenarios that are not the active one. */
#include "study/analyses/mg-analysis.h"

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (other->overlays && !(study->parts & MG_PART_OVERLAYS) &&
        mg_project_same_scenarios(study->project, other->project) &&
        study->project->active_scenario == other->project->active_scenario) {
        g_clear_pointer(&study->overlays, g_ptr_array_unref);
        study->overlays = g_ptr_array_ref(other->overlays);
    }
}

static gboolean overlays_cover(const MgStudy *study, const GPtrArray *overlays)
{
    for (guint i = 0; i < overlays->len; i++) {
        const MgCurve *curve = ((const MgOverlay *)overlays->pdata[i])->curve;
        if (curve && !mg_curve_covers(curve, mg_study_range_reach(study)))
            return FALSE;
    }
    return TRUE;
}

static void settle(MgStudy *study)
{
    mg_study_set_part(study, MG_PART_OVERLAYS,
                      study->overlays && overlays_cover(study, study->overlays));
}

static void clear_overlay(gpointer data)
{
    MgOverlay *overlay = data;
    mg_unref(overlay->problem);
    mg_unref(overlay->curve);
    g_clear_error(&overlay->error);
}

static MgOverlay *new_overlay(const MgWork *work, int scenario)
{
    MgOverlay *overlay = mg_shared_new(MgOverlay, clear_overlay);
    overlay->scenario = scenario;
    overlay->problem = mg_problem_new(work->study->project, scenario);
    if (!mg_problem_check(overlay->problem, &overlay->error))
        return overlay;
    g_autoptr(MgLevels) levels =
        mg_levels_new(&overlay->problem->source, work->job, &overlay->error);
    MgReach reach = mg_study_range_reach(work->study);
    if (levels && levels->endless_item < 0)
        reach = mg_reach_add_goal(reach, mg_problem_flip_goal(overlay->problem, work->study->aim));
    if (levels)
        overlay->curve = mg_curve_new(levels, reach, work->job, &overlay->error);
    return overlay;
}

static gboolean compute(MgWork *work)
{
    MgStudy *study = work->study;
    g_clear_pointer(&study->overlays, g_ptr_array_unref);
    study->overlays = g_ptr_array_new_with_free_func(mg_unref);
    for (int scenario = -1; scenario < (int)study->project->scenarios->len; scenario++)
        if (scenario != study->project->active_scenario)
            g_ptr_array_add(study->overlays, new_overlay(work, scenario));
    return mg_job_check(work->job, work->error);
}

static void clear(MgStudy *study)
{
    g_clear_pointer(&study->overlays, g_ptr_array_unref);
}

const MgAnalysis mg_overlays_analysis = {
    .part = MG_PART_OVERLAYS,
    .needs = MG_PART_RANGE,
    .is_drawn = mg_analysis_always,
    .settle = settle,
    .adopt = adopt,
    .compute = compute,
    .clear = clear,
};
