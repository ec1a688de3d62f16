/* Makes and completes a study by going through the analyses. */
#include "study/analyses/mg-analysis.h"
#include "study/mg-decision.h"
#include "study/mg-result-rules.h"
#include "study/rules/mg-rulebook-private.h"
#include "study/rules/mg-ruled-curve.h"

#include <string.h>

static void clear_study(gpointer data)
{
    MgStudy *study = data;
    for (const MgAnalysis *const *analysis = mg_analysis_list(); *analysis; analysis++)
        if ((*analysis)->clear)
            (*analysis)->clear(study);
    mg_unref(study->project);
    mg_unref(study->problem);
}

static gboolean differ_only_in_goal(const MgProject *a, const MgProject *b)
{
    return a == b || (mg_project_same_base(a, b) &&
                      mg_scenario_equal(mg_project_get_scenario(a, a->active_scenario),
                                        mg_project_get_scenario(b, b->active_scenario)));
}

gboolean mg_project_same_inputs(const MgProject *a, const MgProject *b)
{
    return differ_only_in_goal(a, b) && mg_project_same_shares(a, b);
}

const MgAnswer *mg_study_get_vouching(const MgStudy *study)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    const MgAnswer *optimum = study->optimum;
    return chosen && !chosen->proof && optimum && optimum->proof &&
                   mg_answer_is_as_good(chosen, optimum)
               ? optimum
               : chosen;
}

gboolean mg_study_is_off_curve(const MgStudy *study)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    return chosen != study->efficient &&
           memcmp(chosen->plan->x, study->efficient->plan->x,
                  study->problem->n_items * sizeof *chosen->plan->x) != 0;
}

double mg_study_to_measure(const MgStudy *study, double f)
{
    return study->measure->from_f(f, study->measure_scale);
}

double mg_study_from_measure(const MgStudy *study, double measure)
{
    return study->measure->to_f(measure, study->measure_scale);
}

const MgAnswer *mg_study_get_chosen(const MgStudy *study)
{
    return study->project->exact && study->optimum ? study->optimum : study->efficient;
}

void mg_study_settle(MgStudy *study)
{
    for (const MgAnalysis *const *analysis = mg_analysis_list(); *analysis; analysis++)
        if ((*analysis)->settle)
            (*analysis)->settle(study);
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (other && !study->curve && !study->precedent)
        study->precedent =
            mg_ref(other->curve ? mg_decisions_get_apart(other->curve->levels) : other->precedent);
    if (other && !study->curve && !study->earlier_today)
        study->earlier_today = mg_ref(other->curve ? other->today : other->earlier_today);
    if (!other || !other->problem || !differ_only_in_goal(study->project, other->project))
        return;
    if (!study->is_dragged && !mg_problem_suits_budget(other->problem, study->project))
        return;
    /* Two studies in a drag may each have a curve for a budget of their own. */
    if (study->problem && !mg_problem_suits_budget(other->problem, study->problem->project))
        return;
    if (!study->problem)
        study->problem = mg_ref(other->problem);
    for (const MgAnalysis *const *analysis = mg_analysis_list(); *analysis; analysis++)
        if ((*analysis)->adopt)
            (*analysis)->adopt(study, other);
    mg_study_settle(study);
}

static MgStudy *new_study(const MgProject *project, const MgStudy *earlier, const MgStudy *other,
                          gboolean is_dragged)
{
    MgStudy *study = mg_shared_new(MgStudy, clear_study);
    study->project = mg_ref(project);
    study->is_dragged = is_dragged;
    study->home_high = study->first_high = study->default_budget = study->g_low = study->g_high =
        NAN;
    adopt(study, earlier);
    adopt(study, other);
    return study;
}

MgStudy *mg_study_new(const MgProject *project, const MgStudy *earlier, const MgStudy *other)
{
    return new_study(project, earlier, other, FALSE);
}

MgStudy *mg_study_new_dragged(const MgProject *project, const MgStudy *earlier,
                              const MgStudy *other)
{
    return new_study(project, earlier, other, TRUE);
}

MgStudy *mg_study_new_with_problem(const MgStudy *study, const MgProblem *problem)
{
    MgStudy *copy = new_study(study->project, study, NULL, study->is_dragged);
    mg_replace(&copy->problem, problem);
    mg_study_settle(copy);
    return copy;
}

MgStudy *mg_study_complete(const MgStudy *study, guint parts, double seconds, MgJob *job,
                           GError **error)
{
    g_autoptr(MgProblem) problem =
        study->problem ? mg_ref(study->problem)
                       : mg_problem_new(study->project, study->project->active_scenario);
    if (!mg_problem_check(problem, error))
        return NULL;
    g_autoptr(MgStudy) grown = mg_study_new_with_problem(study, problem);
    MgWork work = {grown,
                   mg_analysis_add_needs(parts),
                   seconds,
                   job,
                   error,
                   grown->curve ? mg_ref(mg_curve_get_searched_levels(grown->curve)) : NULL,
                   .began = g_get_monotonic_time()};
    gboolean is_done = TRUE;
    for (const MgAnalysis *const *analysis = mg_analysis_list(); *analysis && is_done; analysis++) {
        if (!(work.parts & ~grown->parts & (*analysis)->part))
            continue;
        is_done = (*analysis)->compute(&work);
        if (is_done) {
            grown->parts |= (*analysis)->part;
            mg_study_settle(grown);
        }
    }
    mg_unref(work.levels);
    return is_done ? g_steal_pointer(&grown) : NULL;
}
