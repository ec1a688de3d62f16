#include "text/mg-agreed-words.h"

#include "study/mg-agreed.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* "94.1% for €500" */
static char *state_totals(const MgStudy *study, const MgPlan *plan)
{
    g_autofree char *result = mg_terms_result(study, plan->total.f);
    g_autofree char *cost = mg_words_cost(study->project, plan->total.g);
    return g_strdup_printf(_("%s for %s"), result, cost);
}

static const char *state_fault(const MgStudy *study, const MgAgreed *agreed)
{
    if (!agreed->meets_goal)
        return study->aim.kind == MG_GOAL_TARGET ? _(", which misses the target")
                                                 : _(", which is over the budget");
    return agreed->is_allowed ? "" : _(", but breaks a bound or a rule");
}

static char *state_new_best(const MgStudy *study, const MgAgreed *agreed)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    if (!chosen)
        return g_strdup(_("No plan meets the goal here."));
    if (agreed->plan && agreed->plan->total.f == chosen->plan->total.f &&
        memcmp(agreed->plan->x, chosen->plan->x, study->problem->n_items * sizeof(gint64)) == 0)
        return g_strdup(_("It is still the choice."));
    g_autofree char *totals = state_totals(study, chosen->plan);
    return g_strdup_printf(_("Chosen anew: %s."), totals);
}

char *mg_words_agreed(const MgStudy *study)
{
    const MgAgreed *agreed = mg_result_get_agreed(study);
    if (!agreed)
        return NULL;
    /* The base's study may be older than a change of names or of the measure that is shown. */
    g_autoptr(MgProject) project = mg_project_copy(study->project);
    project->active_scenario = -1;
    project->goal = agreed->base->project->goal;
    g_autoptr(MgStudy) base = mg_study_new(project, agreed->base, NULL);
    const MgPlan *planned = mg_study_get_chosen(agreed->base)->plan;
    g_autofree char *before = state_totals(base, planned);
    g_autofree char *name = mg_terms_mention_result(study);
    g_autofree char *anew = state_new_best(study, agreed);
    if (!agreed->plan)
        return g_strdup_printf(_("Agreed plan: %s %s in the base, no finite result here. %s"), name,
                               before, anew);
    g_autofree char *after = agreed->plan->total.g == planned->total.g
                                 ? mg_terms_result(study, agreed->plan->total.f)
                                 : state_totals(study, agreed->plan);
    return g_strdup_printf(_("Agreed plan: %s %s in the base, %s here%s. %s"), name, before, after,
                           state_fault(study, agreed), anew);
}
