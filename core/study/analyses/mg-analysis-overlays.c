/* The curves of the scenarios that are not the active one, and the curve without the rules. */
#include "study/analyses/mg-analysis.h"
#include "study/mg-decision.h"
#include "study/rules/mg-rulebook-private.h"
#include "study/rules/mg-ruled-curve.h"

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (other->overlays && !(study->parts & MG_PART_OVERLAYS) &&
        mg_project_same_scenarios(study->project, other->project) &&
        study->project->active_scenario == other->project->active_scenario) {
        g_clear_pointer(&study->overlays, g_ptr_array_unref);
        study->overlays = g_ptr_array_ref(other->overlays);
        mg_replace(&study->free_curve, other->free_curve);
    }
}

static gboolean overlays_cover(const MgStudy *study, const GPtrArray *overlays)
{
    for (guint i = 0; i < overlays->len; i++) {
        const MgOverlay *overlay = overlays->pdata[i];
        if ((overlay->curve && !mg_curve_covers(overlay->curve, mg_study_range_reach(study))) ||
            (!study->is_dragged && !mg_problem_suits_budget(overlay->problem, study->project)))
            return FALSE;
    }
    return !study->free_curve || mg_curve_covers(study->free_curve, mg_study_range_reach(study));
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

static MgReach find_reach(const MgStudy *study, const MgProblem *problem, const MgLevels *levels)
{
    MgReach reach = mg_study_range_reach(study);
    return levels->endless_item < 0
               ? mg_reach_add_goal(reach, mg_problem_flip_goal(problem, study->aim))
               : reach;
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
    if (!levels)
        return overlay;
    MgReach reach = find_reach(work->study, overlay->problem, levels);
    if (!mg_problem_has_rules(overlay->problem)) {
        overlay->curve = mg_curve_new(levels, reach, work->job, &overlay->error);
        return overlay;
    }
    double seconds = work->seconds / work->study->project->scenarios->len / 2;
    g_autoptr(MgCurve) start =
        mg_ruled_curve_new(overlay->problem, levels, seconds, work->job, &overlay->error);
    if (start)
        overlay->curve = mg_curve_extend(start, reach, seconds, work->job, &overlay->error);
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
    const MgLevels *apart = mg_decisions_get_apart(study->curve->levels);
    g_clear_pointer(&study->free_curve, mg_unref);
    if (mg_problem_has_rules(study->problem))
        study->free_curve =
            mg_curve_new(apart, find_reach(study, study->problem, apart), work->job, NULL);
    return mg_job_check(work->job, work->error);
}

static void clear(MgStudy *study)
{
    mg_unref(study->free_curve);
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
