/* What the ranges on the inputs do: the band along the curve, and the risk of the chosen plan. Both
 * are refined a batch of draws at a time. */
#include "project/mg-entries.h"
#include "study/risk/mg-band.h"
#include "study/risk/mg-draws.h"
#include "study/risk/mg-risk.h"

#include <string.h>

extern const MgAnalysis mg_optimum_analysis;

static gboolean draws_alike(const MgStudy *a, const MgStudy *b)
{
    double first = a->project->fleet_size;
    double second = b->project->fleet_size;
    return mg_project_same_ranges(a->project, b->project) &&
           (first == second || (isnan(first) && isnan(second)));
}

static gboolean has_nothing_to_draw(const MgStudy *study)
{
    return study->risk_error || !mg_project_has_ranges(study->project);
}

static gsize rate_band(const MgBand *band, const MgStudy *study)
{
    return !band ? 0 : mg_band_fits(band, study) ? 2 + band->n_draws : 1;
}

/* A band of other costs is still right where it goes, so it stays until there is a better one. */
static void adopt_band(MgStudy *study, const MgStudy *other)
{
    if (!draws_alike(study, other))
        return;
    if (other->risk_error && !study->risk_error)
        study->risk_error = g_error_copy(other->risk_error);
    if (rate_band(other->band, study) > rate_band(study->band, study))
        mg_replace(&study->band, other->band);
}

static void settle_band(MgStudy *study)
{
    mg_study_set_part(study, MG_PART_BAND,
                      study->band
                          ? mg_band_is_whole(study->band) && mg_band_fits(study->band, study)
                          : has_nothing_to_draw(study));
}

static gboolean compute_band(MgWork *work)
{
    MgStudy *study = work->study;
    const MgBand *earlier = study->band && mg_band_fits(study->band, study) ? study->band : NULL;
    g_autoptr(MgRanges) ranges = earlier ? NULL : mg_study_open_ranges(study);
    if (!earlier && !ranges)
        return TRUE;
    MgBand *band = mg_band_refine(work, earlier, ranges);
    mg_unref(study->band);
    study->band = band;
    return band != NULL;
}

static void clear_band(MgStudy *study)
{
    mg_unref(study->band);
    g_clear_error(&study->risk_error);
}

const MgAnalysis mg_band_analysis = {
    .part = MG_PART_BAND,
    .needs = MG_PART_RANGE,
    .is_slow = TRUE,
    .draws = TRUE,
    .is_drawn = mg_project_has_ranges,
    .adopt = adopt_band,
    .settle = settle_band,
    .compute = compute_band,
    .clear = clear_band,
};

static gboolean has_chosen(const MgStudy *study)
{
    return study->efficient && (!study->project->exact || study->optimum);
}

static gboolean wants_risk(const MgStudy *study)
{
    return has_chosen(study) && mg_project_has_ranges(study->project);
}

static void adopt_risk(MgStudy *study, const MgStudy *other)
{
    if (other->risk && draws_alike(study, other) && mg_goal_equal(study->aim, other->aim) &&
        study->project->goal.in_measure == other->project->goal.in_measure &&
        study->project->exact == other->project->exact &&
        (!study->risk || mg_risk_count_work(other->risk) > mg_risk_count_work(study->risk)))
        mg_replace(&study->risk, other->risk);
}

static gboolean is_of_chosen(const MgRisk *risk, const MgStudy *study)
{
    const MgPlan *ours = has_chosen(study) ? mg_study_get_chosen(study)->plan : NULL;
    const MgPlan *theirs = risk->answer->plan;
    return ours && (ours == theirs ||
                    memcmp(ours->x, theirs->x, study->problem->n_items * sizeof *ours->x) == 0);
}

static void settle_risk(MgStudy *study)
{
    if (study->risk && !is_of_chosen(study->risk, study))
        g_clear_pointer(&study->risk, mg_unref);
    mg_study_set_part(study, MG_PART_RISK,
                      study->risk ? mg_risk_is_whole(study->risk)
                                  : study->refusal || has_nothing_to_draw(study));
}

static gboolean compute_risk(MgWork *work)
{
    MgStudy *study = work->study;
    if (!has_chosen(study) && !mg_optimum_analysis.compute(work))
        return FALSE;
    g_autoptr(MgRanges) ranges = study->risk ? NULL : mg_study_open_ranges(study);
    if (!study->risk && !ranges)
        return TRUE;
    MgRisk *risk = mg_risk_refine(work, study->risk, ranges);
    mg_unref(study->risk);
    study->risk = risk;
    return risk != NULL;
}

static void clear_risk(MgStudy *study)
{
    mg_unref(study->risk);
}

const MgAnalysis mg_risk_analysis = {
    .part = MG_PART_RISK,
    .needs = MG_PART_ANSWER,
    .is_slow = TRUE,
    .follows_goal = TRUE,
    .draws = TRUE,
    .is_wanted = wants_risk,
    .adopt = adopt_risk,
    .settle = settle_risk,
    .compute = compute_risk,
    .clear = clear_risk,
};
