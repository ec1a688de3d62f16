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

/* Among the rules that moving the item by one level would break, the one without which it does move
 * that way; or else the last, if it does so without any rules. */
static gssize find_rule(const MgStudy *study, gsize item, int way)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    const MgProblem *problem = study->problem;
    if (!chosen || !mg_problem_has_rules(problem))
        return -1;
    const MgPlan *plan = chosen->plan;
    gssize level = mg_problem_find_level(problem, item, plan->x[item]) + way;
    const MgItemLevels *known = mg_decisions_get_item_levels(study->curve->levels, item);
    if (level < 0 || level >= known->count)
        return -1;
    g_autofree gint64 *x = g_memdup2(plan->x, problem->n_items * sizeof *x);
    g_autofree MgPoint *points = g_memdup2(plan->points, problem->n_items * sizeof *points);
    MgPlan moved = {plan->problem, x, points, plan->total};
    x[item] = mg_problem_get_x(problem, item, (guint32)level);
    points[item] = known->points[level];
    moved.total.g += points[item].g - plan->points[item].g;

    g_autoptr(GArray) broken = mg_plan_list_broken_rules(&moved, mg_result_get_rules_budget(study));
    for (guint i = 0; i < broken->len; i++) {
        const MgAnswer *without =
            mg_result_get_rule(study, g_array_index(broken, gsize, i)).without;
        if (without && way * (without->plan->x[item] - plan->x[item]) > 0 &&
            !mg_plan_judge_rule(without->plan, g_array_index(broken, gsize, i),
                                mg_result_get_rules_budget(study))
                 .is_obeyed)
            return (gssize)g_array_index(broken, gsize, i);
    }
    gint64 free_x = find_free_x(study, item);
    if (broken->len == 0 || free_x < 0 || way * (free_x - plan->x[item]) <= 0)
        return -1;
    /* A link names the other item, which says more than a total does. */
    return (gssize)g_array_index(broken, gsize, broken->len - 1);
}

gssize mg_result_find_barring_rule(const MgStudy *study, gsize item)
{
    return find_rule(study, item, 1);
}

gssize mg_result_find_forcing_rule(const MgStudy *study, gsize item)
{
    return find_rule(study, item, -1);
}

GArray *mg_error_list_clashing_rules(const GError *error)
{
    GArray *numbers = mg_error_get_numbers(error);
    return numbers ? g_array_copy(numbers) : g_array_new(FALSE, FALSE, sizeof(gsize));
}
