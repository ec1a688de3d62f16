#include "text/mg-rule-words.h"

#include "base/mg-format.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    BROKEN_NAMED = 3,
};

static const double rounding = 1e-12;

gboolean mg_rules_vouch_for_point(const MgStudy *study, gsize point)
{
    if (mg_result_is_exact_hull(study))
        return TRUE;
    double f = mg_result_get_point(study, point).f;
    return mg_result_get_gain(study, f, mg_result_get_point_bound(study, point)) <=
           rounding * fabs(f);
}

char *mg_rules_state_bound(const MgStudy *study, gsize point)
{
    if (mg_rules_vouch_for_point(study, point))
        return NULL;
    double bound = mg_result_get_point_bound(study, point);
    if (!isfinite(bound))
        return g_strdup(_("It obeys the rules; no bound on the best is known."));
    double f = mg_result_get_point(study, point).f;
    g_autofree char *best = mg_terms_result(study, bound);
    g_autofree char *own = mg_terms_result(study, f);
    if (g_str_equal(best, own))
        return g_strdup(_("Nothing that obeys the rules can beat it in the digits shown."));
    return g_strdup_printf(_("Nothing that obeys the rules can beat %s at this cost."), best);
}

char *mg_rules_state_broken(const MgStudy *study, const MgPlan *plan)
{
    g_autoptr(GArray) broken = mg_plan_list_broken_rules(plan, mg_result_get_rules_budget(study));
    if (broken->len == 0)
        return NULL;
    GString *text = g_string_new(NULL);
    g_string_printf(text, ngettext("breaks %u rule: ", "breaks %u rules: ", broken->len),
                    broken->len);
    for (guint i = 0; i < MIN(broken->len, BROKEN_NAMED); i++) {
        g_autofree char *rule =
            mg_problem_describe_rule(study->problem, g_array_index(broken, gsize, i));
        g_string_append_printf(text, "%s%s", i ? "; " : "", rule);
    }
    if (broken->len > BROKEN_NAMED)
        g_string_append_printf(text, _("; and %u more"), broken->len - BROKEN_NAMED);
    return g_string_free(text, FALSE);
}

char *mg_rules_state_lag(const MgStudy *study, gboolean *is_broken)
{
    const MgAnswer *chosen = mg_result_lags_budget(study) ? mg_study_get_chosen(study) : NULL;
    g_autofree char *broken = chosen ? mg_rules_state_broken(study, chosen->plan) : NULL;
    if (is_broken)
        *is_broken = broken != NULL;
    if (broken)
        return g_strdup_printf(_("Until the budget rests, this plan %s."), broken);
    return chosen
               ? g_strdup(_("A rough plan: limits in per cent are redone when the budget rests."))
               : NULL;
}

char *mg_rules_state_price(const MgStudy *study, gsize rule)
{
    MgRuleResult result = mg_result_get_rule(study, rule);
    if (!(result.price > 0))
        return NULL;
    MgPoint total = result.without->plan->total;
    g_autofree char *cost = mg_words_cost(study->project, total.g);
    g_autofree char *name = mg_terms_mention_result(study);
    g_autofree char *value = mg_terms_result(study, total.f);
    if (study->aim.kind == MG_GOAL_BUDGET)
        return g_strdup_printf(_("Without that rule, the budget could bring %s to %s."), name,
                               value);
    if (study->aim.kind == MG_GOAL_TARGET)
        return g_strdup_printf(_("Without that rule, the target could be met for %s."), cost);
    return g_strdup_printf(_("Without that rule, %s could bring %s to %s."), cost, name, value);
}

gsize mg_rules_count(const MgProblem *problem)
{
    gsize count = 0;
    for (gsize rule = 0; rule < mg_problem_count_rules(problem); rule++)
        count += mg_problem_get_rule(problem, rule)->is_in_force != FALSE;
    return count;
}

gboolean mg_rules_follow_budget(const MgProblem *problem)
{
    for (gsize rule = 0; rule < mg_problem_count_rules(problem); rule++) {
        const MgRuleEntry *entry = mg_problem_get_rule(problem, rule);
        if (entry->is_in_force && entry->rule.is_share)
            return TRUE;
    }
    return FALSE;
}
