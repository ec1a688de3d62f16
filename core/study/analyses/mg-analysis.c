#include "study/analyses/mg-analysis.h"

extern const MgAnalysis mg_curve_analysis;
extern const MgAnalysis mg_whole_curve_analysis;
extern const MgAnalysis mg_answer_analysis;
extern const MgAnalysis mg_pins_analysis;
extern const MgAnalysis mg_range_analysis;
extern const MgAnalysis mg_overlays_analysis;
extern const MgAnalysis mg_cloud_analysis;
extern const MgAnalysis mg_optimum_analysis;
extern const MgAnalysis mg_rules_analysis;
extern const MgAnalysis mg_verdict_analysis;
extern const MgAnalysis mg_staircase_analysis;
extern const MgAnalysis mg_agreed_analysis;
extern const MgAnalysis mg_forced_analysis;
extern const MgAnalysis mg_band_analysis;
extern const MgAnalysis mg_risk_analysis;

/* Each stands after those that it needs. */
static const MgAnalysis *const analyses[] = {
    &mg_curve_analysis, &mg_whole_curve_analysis, &mg_answer_analysis,    &mg_pins_analysis,
    &mg_range_analysis, &mg_overlays_analysis,    &mg_cloud_analysis,     &mg_optimum_analysis,
    &mg_rules_analysis, &mg_agreed_analysis,      &mg_forced_analysis,    &mg_band_analysis,
    &mg_risk_analysis,  &mg_verdict_analysis,     &mg_staircase_analysis, NULL,
};

const MgAnalysis *const *mg_analysis_list(void)
{
    return analyses;
}

gboolean mg_analysis_always(const MgProject *project)
{
    return TRUE;
}

guint mg_analysis_add_needs(guint parts)
{
    for (gsize i = G_N_ELEMENTS(analyses) - 1; i-- > 0;)
        if (parts & analyses[i]->part)
            parts |= analyses[i]->needs;
    return parts | MG_PART_CURVE;
}

guint mg_project_chart_parts(const MgProject *project)
{
    guint parts = 0;
    for (const MgAnalysis *const *analysis = analyses; *analysis; analysis++)
        if ((*analysis)->is_drawn && (*analysis)->is_drawn(project))
            parts |= (*analysis)->part;
    return parts;
}

guint mg_study_list_wanted(const MgStudy *study)
{
    guint parts = mg_project_chart_parts(study->project);
    for (const MgAnalysis *const *analysis = analyses; *analysis; analysis++)
        if ((*analysis)->is_wanted && (*analysis)->is_wanted(study))
            parts |= (*analysis)->part;
    return parts;
}
