/* The pinned allocations, valued on the present inputs. */
#include "study/analyses/mg-analysis.h"

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (other->pins && !study->pins && mg_project_same_pins(study->project, other->project)) {
        study->pins = g_ptr_array_ref(other->pins);
        study->parts |= MG_PART_PINS;
    }
}

static gboolean compute(MgWork *work)
{
    MgStudy *study = work->study;
    const GPtrArray *pins = study->project->pins;
    study->pins = g_ptr_array_new_with_free_func(mg_unref);
    for (guint i = 0; i < pins->len; i++)
        g_ptr_array_add(study->pins, mg_plan_new_from_pin(study->problem, study->curve->levels,
                                                          pins->pdata[i], NULL));
    return TRUE;
}

static void clear(MgStudy *study)
{
    g_clear_pointer(&study->pins, g_ptr_array_unref);
}

const MgAnalysis mg_pins_analysis = {
    .part = MG_PART_PINS,
    .is_drawn = mg_analysis_always,
    .adopt = adopt,
    .compute = compute,
    .clear = clear,
};
