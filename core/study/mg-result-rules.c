#include "base/mg-error-numbers.h"
#include "solver/rules/mg-frontier.h"
#include "study/mg-decision.h"
#include "study/rules/mg-rule-prices-private.h"
#include "study/rules/mg-rulebook-private.h"

#include <string.h>

double mg_result_get_rules_budget(const MgStudy *study)
{
    return mg_project_get_budget(study->project);
}

gboolean mg_result_lags_budget(const MgStudy *study)
{
    return study->problem && !mg_problem_suits_budget(study->problem, study->project);
}

/* The less, the better. */
static double find_value(const MgAnswer *answer)
{
    MgPoint total = mg_problem_flip_point(answer->plan->problem, answer->plan->total);
    MgGoal goal = answer->goal;
    return goal.kind == MG_GOAL_TARGET  ? total.g
           : goal.kind == MG_GOAL_RATIO ? goal.value * total.g + total.f
                                        : total.f;
}

double mg_answer_find_gain(const MgAnswer *answer, const MgAnswer *other)
{
    double value = find_value(answer);
    double gain = value - find_value(other);
    return gain > 4 * MG_ROUNDING * fabs(value) ? mg_decimal_tidy(gain, fabs(value)) : 0;
}

MgRuleResult mg_result_get_rule(const MgStudy *study, gsize rule)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    const MgRuleEntry *entry = mg_problem_get_rule(study->problem, rule);
    const MgRulePrices *prices = study->rule_prices;
    double budget = mg_result_get_rules_budget(study);
    MgRuleResult result = {{NAN, NAN, TRUE}, .price = NAN};
    gboolean is_link = mg_rule_is_link(&entry->rule);
    if (chosen)
        result.use = mg_plan_judge_rule(chosen->plan, rule, budget);
    else if (!is_link)
        result.use.limit = mg_rule_get_amount(&entry->rule, budget);
    result.binds = entry->is_in_force && !is_link && result.use.is_at_limit;
    if (!prices || !prices->with || !(result.without = prices->without->pdata[rule]))
        return result;
    double price = mg_answer_find_gain(prices->with, result.without);
    result.is_proved = prices->with->proof && result.without->proof;
    /* Where neither is proved, a better allocation that obeys the rule says nothing against it. */
    if (price == 0 || mg_plan_judge_rule(result.without->plan, rule, budget).is_obeyed)
        return (MgRuleResult){result.use, result.binds, prices->with, 0, result.is_proved};
    return (MgRuleResult){result.use, TRUE, result.without, price, result.is_proved};
}

gboolean mg_result_get_free_line(const MgStudy *study, MgLine *line)
{
    *line = (MgLine){study->project->active_scenario, study->problem, study->free_curve};
    return study->free_curve != NULL;
}

gboolean mg_result_is_exact_hull(const MgStudy *study)
{
    const MgFrontier *frontier = study->curve->frontier;
    return !frontier || (frontier->is_detailed && mg_frontier_is_exact(frontier));
}

double mg_result_get_point_bound(const MgStudy *study, gsize point)
{
    MgPoint total = study->curve->points[point];
    MgChoice choice = {point, .bound = study->curve->levels->uneven_item < 0 ? total.f : NAN};
    if (study->curve->frontier)
        mg_frontier_judge(study->curve->frontier, (MgGoal){MG_GOAL_BUDGET, total.g}, &choice);
    return mg_problem_flip(study->problem, choice.bound);
}

/* The item's level in the efficient point without rules, or -1 if that is not known. */
static gint64 find_free_x(const MgStudy *study, gsize item)
{
    const MgCurve *curve = study->free_curve;
    MgGoal goal = mg_problem_flip_goal(study->problem, study->aim);
    MgChoice choice;
    if (!curve || !mg_curve_covers(curve, mg_reach_add_goal(MG_REACH_START, goal)) ||
        !mg_curve_choose(curve, goal, &choice))
        return -1;
    gsize k = choice.point;
    while (k > 0 && curve->steps[k - 1].item != item)
        k--;
    return mg_problem_get_x(study->problem, item, k ? curve->steps[k - 1].to : curve->start[item]);
}

/* FALSE if the item has no such level. */
static gboolean move_item(const MgStudy *study, MgPlan *plan, gsize item, int way)
{
    gssize level = mg_problem_find_level(study->problem, item, plan->x[item]) + way;
    const MgItemLevels *known = mg_decisions_get_item_levels(study->curve->levels, item);
    if (level < 0 || level >= known->count)
        return FALSE;
    plan->x[item] = mg_problem_get_x(study->problem, item, (guint32)level);
    plan->total.g += known->points[level].g - plan->points[item].g;
    plan->points[item] = known->points[level];
    return TRUE;
}

/* Returns (transfer full) the rules that the chosen plan would break if the item moved by one
 * level, or NULL if it cannot. On the way up, what it depends on comes with it if `brings_needs`.
 */
static GArray *list_broken_by_move(const MgStudy *study, gsize item, int way, gboolean brings_needs)
{
    const MgProblem *problem = study->problem;
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    g_autofree gint64 *x = g_memdup2(plan->x, problem->n_items * sizeof *x);
    g_autofree MgPoint *points = g_memdup2(plan->points, problem->n_items * sizeof *points);
    MgPlan moved = {plan->problem, x, points, plan->total};
    if (!move_item(study, &moved, item, way))
        return NULL;
    for (gboolean has_grown = brings_needs; has_grown;) {
        has_grown = FALSE;
        for (gsize rule = 0; rule < mg_problem_count_rules(problem); rule++) {
            const MgRuleEntry *link = mg_problem_get_rule(problem, rule);
            if (link->is_in_force && link->rule.kind == MG_RULE_NEEDS && x[link->item] > 0 &&
                x[link->other] == 0)
                has_grown |= move_item(study, &moved, (gsize)link->other, 1);
        }
    }
    return mg_plan_list_broken_rules(&moved, mg_result_get_rules_budget(study));
}

/* Whether the best plan without the rule moves the item that way, and the best with it does not. */
static gboolean holds_back(const MgStudy *study, gsize rule, gsize item, int way)
{
    MgRuleResult result = mg_result_get_rule(study, rule);
    gint64 x = mg_study_get_chosen(study)->plan->x[item];
    return result.without && result.price > 0 && way * (result.without->plan->x[item] - x) > 0 &&
           way * (study->rule_prices->with->plan->x[item] - x) <= 0;
}

/* A cap that the item's next level is above by itself, so that no other change would let it in. */
static gssize find_outgrown_limit(const MgStudy *study, gsize item, const GArray *broken)
{
    const MgProblem *problem = study->problem;
    gssize level =
        mg_problem_find_level(problem, item, mg_study_get_chosen(study)->plan->x[item]) + 1;
    double g = mg_decisions_get_item_levels(study->curve->levels, item)->points[level].g;
    gint64 x = mg_problem_get_x(problem, item, (guint32)level);
    double budget = mg_result_get_rules_budget(study);
    for (guint i = 0; i < broken->len; i++) {
        gsize rule = g_array_index(broken, gsize, i);
        const MgRule *limit = &mg_problem_get_rule(problem, rule)->rule;
        if (limit->kind == MG_RULE_AT_MOST &&
            mg_problem_count_towards(problem, rule, item, x, g) > mg_rule_get_amount(limit, budget))
            return (gssize)rule;
    }
    return -1;
}

static gssize find_holding(const MgStudy *study, const GArray *rules, gsize item, int way)
{
    for (guint i = 0; rules && i < rules->len; i++)
        if (holds_back(study, g_array_index(rules, gsize, i), item, way))
            return (gssize)g_array_index(rules, gsize, i);
    return -1;
}

/* The most direct cause comes first. */
static gssize find_rule(const MgStudy *study, gsize item, int way)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    if (!chosen || !mg_problem_has_rules(study->problem))
        return -1;
    g_autoptr(GArray) broken = list_broken_by_move(study, item, way, FALSE);
    if (!broken)
        return -1;
    g_autoptr(GArray) with_needs = way > 0 ? list_broken_by_move(study, item, way, TRUE) : NULL;
    gssize rule = way > 0 ? find_outgrown_limit(study, item, broken) : -1;
    rule = rule >= 0 ? rule : find_holding(study, with_needs, item, way);
    rule = rule >= 0 ? rule : find_holding(study, broken, item, way);
    if (rule >= 0)
        return rule;
    /* Two rules that bar the same item may each cost nothing alone. */
    const GArray *left = with_needs && with_needs->len > 0 ? with_needs : broken;
    gint64 free_x = find_free_x(study, item);
    if (left->len > 0 && free_x >= 0 && way * (free_x - chosen->plan->x[item]) > 0)
        return (gssize)g_array_index(left, gsize, left->len - 1);
    /* A minimum for others, or what the item depends on, may leave no money for it. */
    for (gsize i = 0; way > 0 && i < mg_problem_count_rules(study->problem); i++) {
        const MgRuleEntry *entry = mg_problem_get_rule(study->problem, i);
        if ((entry->rule.kind == MG_RULE_AT_LEAST ||
             (entry->rule.kind == MG_RULE_NEEDS && entry->item == (gssize)item)) &&
            holds_back(study, i, item, way))
            return (gssize)i;
    }
    return -1;
}

gssize mg_result_find_barring_rule(const MgStudy *study, gsize item)
{
    return find_rule(study, item, 1);
}

gssize mg_result_find_forcing_rule(const MgStudy *study, gsize item)
{
    return find_rule(study, item, -1);
}

gssize mg_result_find_rule_ahead(const MgStudy *study, gsize item)
{
    g_autoptr(GArray) broken = list_broken_by_move(study, item, 1, TRUE);
    return broken && broken->len > 0 ? (gssize)g_array_index(broken, gsize, 0) : -1;
}

GArray *mg_error_list_clashing_rules(const GError *error)
{
    GArray *numbers = mg_error_get_numbers(error);
    return numbers ? g_array_copy(numbers) : g_array_new(FALSE, FALSE, sizeof(gsize));
}
