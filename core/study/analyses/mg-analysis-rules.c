/* What the goal would give without each rule; or, if it is refused, which rules are in its way. */
#include "solver/rules/mg-clash.h"
#include "solver/rules/mg-frontier.h"
#include "study/analyses/mg-analysis.h"
#include "study/mg-decision.h"
#include "study/rules/mg-rule-clash.h"
#include "study/rules/mg-rule-prices-private.h"
#include "study/rules/mg-rulebook-private.h"
#include "study/rules/mg-ruled-curve.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const MgStudy *study;
    const MgLimits *limits;
    const double *most;
    MgEffort effort;
    MgRulePrices *prices;
} Pricing;

static void clear_prices(gpointer data)
{
    MgRulePrices *prices = data;
    mg_unref(prices->with);
    g_ptr_array_unref(prices->without);
    g_clear_error(&prices->refusal);
}

/* Returns (transfer full) the best found without those rules in a share of the time, or NULL. */
static MgAnswer *solve_without(const Pricing *pricing, const gsize *rules, gsize count,
                               const MgAnswer *rival)
{
    g_autofree double *most = g_memdup2(pricing->most, pricing->limits->count * sizeof *most);
    for (gsize i = 0; i < count; i++)
        most[rules[i]] = INFINITY;
    MgEffort effort = pricing->effort;
    effort.deadline -= MAX(effort.deadline - g_get_monotonic_time(), 0) * 3 / 4;
    return mg_limits_solve(pricing->limits, most, rival->goal, rival->plan, effort);
}

/* Most rules cost nothing, so many are left out at once. The best allocation without them all is
 * also the best without the only one of them that it breaks. */
static void price(const Pricing *pricing, gsize *rules, gsize count)
{
    MgRulePrices *prices = pricing->prices;
    if (count == 0 || mg_effort_is_over(&pricing->effort))
        return;
    g_autoptr(MgAnswer) without = solve_without(pricing, rules, count, prices->with);
    if (!without)
        return;
    double budget = mg_result_get_rules_budget(pricing->study);
    gboolean is_better = mg_answer_find_gain(prices->with, without) > 0;
    gsize n_broken = 0;
    for (gsize i = 0; is_better && i < count; i++) {
        gsize rule = rules[i];
        if (!mg_plan_judge_rule(without->plan, rule, budget).is_obeyed) {
            rules[i] = rules[n_broken];
            rules[n_broken++] = rule;
        }
    }
    for (gsize i = 0; i < (n_broken == 0 ? count : n_broken == 1); i++)
        prices->without->pdata[rules[i]] = mg_ref(without);
    if (n_broken == 0)
        return;
    for (gsize i = 0; n_broken > 1 && i < n_broken; i++)
        price(pricing, rules + i, 1);
    price(pricing, rules + n_broken, count - n_broken);
}

static void price_all(const Pricing *pricing)
{
    const MgStudy *study = pricing->study;
    const MgAnswer *known = study->optimum ? study->optimum : study->efficient;
    MgAnswer *found = study->optimum ? NULL : solve_without(pricing, NULL, 0, known);
    pricing->prices->with = found ? found : mg_ref(known);
    g_autoptr(GArray) rules = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize rule = 0; rule < pricing->limits->count; rule++)
        if (mg_problem_get_rule(study->problem, rule)->is_in_force)
            g_array_append_val(rules, rule);
    mg_job_report(pricing->effort.job, _("Finding what the rules cost"), -1);
    price(pricing, (gsize *)rules->data, rules->len);
}

static void explain_refusal(const Pricing *pricing)
{
    const MgStudy *study = pricing->study;
    MgGoal goal = mg_problem_flip_goal(study->problem, study->aim);
    if (!g_error_matches(study->refusal, MG_ERROR, MG_ERROR_INFEASIBLE) ||
        mg_levels_miss_target(pricing->limits->levels, goal))
        return;
    MgEffort effort = pricing->effort;
    effort.kind = MG_EFFORT_FULL;
    g_autoptr(GArray) rules = mg_limits_find_clash(pricing->limits, pricing->most,
                                                   mg_question_for_goal(goal).most, effort);
    if (rules->len == 0)
        return;
    g_autofree char *opening =
        g_strdup_printf("%s %s", study->refusal->message,
                        rules->len == 1 ? _("This rule is in the way:")
                                        : _("These rules together are in the way:"));
    pricing->prices->refusal = mg_problem_new_clash(study->problem, opening, rules);
}

static gboolean is_wanted(const MgStudy *study)
{
    return study->problem && mg_problem_has_rules(study->problem);
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (other->rule_prices && !study->rule_prices && mg_goal_equal(study->aim, other->aim) &&
        !mg_result_lags_budget(study))
        study->rule_prices = mg_ref(other->rule_prices);
}

static void settle(MgStudy *study)
{
    const MgRulePrices *prices = study->rule_prices;
    mg_study_set_part(study, MG_PART_RULES,
                      prices || !is_wanted(study) || mg_result_lags_budget(study));
    if (prices && prices->refusal && study->refusal) {
        g_clear_error(&study->refusal);
        study->refusal = g_error_copy(prices->refusal);
    }
}

static gboolean compute(MgWork *work)
{
    MgStudy *study = work->study;
    const MgFrontier *frontier = study->curve->frontier;
    g_autoptr(MgLimits) limits =
        mg_problem_new_limits(study->problem, mg_decisions_get_apart(study->curve->levels));
    g_autofree double *most = mg_problem_list_most(study->problem);
    study->rule_prices = mg_shared_new(MgRulePrices, clear_prices);
    study->rule_prices->without = g_ptr_array_new_with_free_func(mg_unref);
    g_ptr_array_set_size(study->rule_prices->without, (int)limits->count);
    MgEffortKind kind = frontier && frontier->is_large ? MG_EFFORT_QUICK : MG_EFFORT_FULL;
    double seconds = MIN(mg_work_get_time_left(work), work->seconds / 2);
    Pricing pricing = {study, limits, most, mg_effort_for(kind, seconds, work->job),
                       study->rule_prices};
    if (study->efficient)
        price_all(&pricing);
    else
        explain_refusal(&pricing);
    return mg_job_check(work->job, work->error);
}

static void clear(MgStudy *study)
{
    mg_unref(study->rule_prices);
}

const MgAnalysis mg_rules_analysis = {
    .part = MG_PART_RULES,
    .needs = MG_PART_ANSWER,
    .is_slow = TRUE,
    .follows_goal = TRUE,
    .is_wanted = is_wanted,
    .adopt = adopt,
    .settle = settle,
    .compute = compute,
    .clear = clear,
};
