/* What each rule counts, and how it is said. */
#include "base/mg-format.h"
#include "models/mg-erlang.h"
#include "project/mg-description.h"
#include "project/mg-table-extras.h"
#include "study/items/mg-problem-private.h"
#include "study/rules/mg-rulebook-private.h"

#include <glib/gi18n-lib.h>

gsize mg_problem_count_rules(const MgProblem *problem)
{
    return problem->rulebook ? problem->rulebook->entries->len : 0;
}

const MgRuleEntry *mg_problem_get_rule(const MgProblem *problem, gsize rule)
{
    return &mg_rulebook_get(problem->rulebook, rule)->entry;
}

gboolean mg_problem_has_rules(const MgProblem *problem)
{
    return problem->rulebook && problem->rulebook->n_in_force > 0;
}

double mg_project_get_budget(const MgProject *project)
{
    return project->goal.kind == MG_GOAL_BUDGET ? project->goal.value : NAN;
}

static gboolean have_same_budget(const MgProject *a, const MgProject *b)
{
    double first = mg_project_get_budget(a);
    double second = mg_project_get_budget(b);
    return first == second || (isnan(first) && isnan(second));
}

gboolean mg_project_same_shares(const MgProject *a, const MgProject *b)
{
    if (have_same_budget(a, b))
        return TRUE;
    g_autoptr(GArray) rules = mg_project_list_rules(a, a->active_scenario, NULL);
    for (guint i = 0; i < rules->len; i++)
        if (g_array_index(rules, MgRule, i).is_share && !g_array_index(rules, MgRule, i).is_off)
            return FALSE;
    return TRUE;
}

gboolean mg_problem_suits_budget(const MgProblem *problem, const MgProject *project)
{
    return !problem->rulebook || !problem->rulebook->has_shares ||
           have_same_budget(problem->project, project);
}

double mg_rule_get_amount(const MgRule *rule, double whole)
{
    double amount = rule->value * whole;
    return rule->is_share ? mg_decimal_tidy(amount, fabs(amount)) : rule->value;
}

static double count_column(const MgProblem *problem, int column, gsize item, gint64 x)
{
    const MgTypedLevel *typed = mg_problem_find_typed(problem, item, x);
    const MgLevelTable *levels = typed ? mg_table_get_levels(problem->items, item) : NULL;
    const char *key = mg_table_get_key(problem->items, column);
    double value = levels ? mg_level_table_get_extra(levels, typed->row, key).number : NAN;
    if (isnan(value)) {
        gboolean is_of_level =
            levels && problem->rulebook->has_row_per_level && column != problem->cost_column;
        value = mg_table_get(problem->items, item, column).number * (is_of_level ? 1 : (double)x);
    }
    return isnan(value) ? 0 : value;
}

double mg_problem_count_towards(const MgProblem *problem, gsize rule, gsize item, gint64 x,
                                double g)
{
    const MgBookEntry *limit = mg_rulebook_get(problem->rulebook, rule);
    switch (limit->entry.rule.quantity) {
    case MG_QUANTITY_COST:
        return g;
    case MG_QUANTITY_LEVELS:
        return (double)x;
    case MG_QUANTITY_COUNT:
        return x > 0;
    default:
        return count_column(problem, limit->column, item, x);
    }
}

static MgRuleUse judge_link(const MgPlan *plan, const MgRuleEntry *link)
{
    gboolean has_item = plan->x[link->item] > 0;
    gboolean has_other = plan->x[link->other] > 0;
    gboolean needs = link->rule.kind == MG_RULE_NEEDS;
    return (MgRuleUse){has_item + has_other, NAN, !has_item || has_other == needs,
                       (has_item == has_other) == needs};
}

MgRuleUse mg_plan_judge_rule(const MgPlan *plan, gsize rule, double budget)
{
    const MgBookEntry *limit = mg_rulebook_get(plan->problem->rulebook, rule);
    const MgRule *stated = &limit->entry.rule;
    if (!limit->members)
        return (MgRuleUse){NAN, NAN, TRUE, FALSE};
    if (mg_rule_is_link(stated))
        return judge_link(plan, &limit->entry);
    MgUse use = {0};
    for (guint i = 0; i < limit->members->len; i++) {
        guint32 item = g_array_index(limit->members, guint32, i);
        mg_use_add(&use, mg_problem_count_towards(plan->problem, rule, item, plan->x[item],
                                                  plan->points[item].g));
    }
    double amount = mg_rule_get_amount(stated, isnan(budget) ? plan->total.g : budget);
    double value = mg_decimal_tidy(mg_sum_get(use.sum), use.size);
    gboolean is_at_limit = fabs(value - amount) <= 4 * MG_ROUNDING * (use.size + fabs(amount));
    return (MgRuleUse){value, amount,
                       is_at_limit || (value < amount) == (stated->kind == MG_RULE_AT_MOST),
                       is_at_limit};
}

GArray *mg_plan_list_broken_rules(const MgPlan *plan, double budget)
{
    GArray *broken = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize rule = 0; rule < mg_problem_count_rules(plan->problem); rule++)
        if (mg_problem_get_rule(plan->problem, rule)->is_in_force &&
            !mg_plan_judge_rule(plan, rule, budget).is_obeyed)
            g_array_append_val(broken, rule);
    return broken;
}

static char *name_linked(const MgProblem *problem, gssize item)
{
    if (item < 0)
        return g_strdup(_("a removed item"));
    return mg_table_quote_item(problem->items, (gsize)item);
}

static char *describe_total(const MgProblem *problem, const MgBookEntry *limit)
{
    const MgRule *rule = &limit->entry.rule;
    g_autofree char *group = rule->group ? mg_text_isolate(rule->group) : NULL;
    switch (rule->quantity) {
    case MG_QUANTITY_COST:
        if (mg_queues_are_unpriced(problem->project))
            return group ? g_strdup_printf(_("Staffing in %s"), group) : g_strdup(_("Staffing"));
        return group ? g_strdup_printf(_("Spending on %s"), group) : g_strdup(_("Spending"));
    case MG_QUANTITY_LEVELS:
        return group ? g_strdup_printf(_("The number of units in %s"), group)
                     : g_strdup(_("The number of units"));
    case MG_QUANTITY_COUNT:
        return group ? g_strdup_printf(_("The number of items chosen in %s"), group)
                     : g_strdup(_("The number of items chosen"));
    default: {
        g_autofree char *header = mg_text_isolate(
            limit->column < 0 ? rule->key : mg_table_get_header(problem->items, limit->column));
        return group ? g_strdup_printf(_("Total “%s” in %s"), header, group)
                     : g_strdup_printf(_("Total “%s”"), header);
    }
    }
}

static char *describe_amount(const MgProblem *problem, const MgRule *rule)
{
    if (rule->is_share)
        return g_strdup_printf(_("%s%% of the budget"),
                               mg_format_digits(100 * rule->value, 12).text);
    /* More than a currency's sign may be a scale, without which the amount misleads. */
    const char *unit = rule->quantity == MG_QUANTITY_COST ? problem->project->g_unit : NULL;
    MgNumberText number = mg_format_digits(rule->value, 12);
    return unit && strpbrk(unit, G_CSET_a_2_z G_CSET_A_2_Z "0")
               ? g_strdup_printf("%s (%s)", number.text, unit)
               : g_strdup(number.text);
}

char *mg_problem_describe_rule(const MgProblem *problem, gsize rule)
{
    const MgBookEntry *described = mg_rulebook_get(problem->rulebook, rule);
    const MgRule *stated = &described->entry.rule;
    if (mg_rule_is_link(stated)) {
        g_autofree char *item = name_linked(problem, described->entry.item);
        g_autofree char *other = name_linked(problem, described->entry.other);
        return g_strdup_printf(stated->kind == MG_RULE_NEEDS ? _("%s depends on %s")
                                                             : _("%s cannot be combined with %s"),
                               item, other);
    }
    g_autofree char *total = describe_total(problem, described);
    g_autofree char *amount = describe_amount(problem, stated);
    return g_strdup_printf(stated->kind == MG_RULE_AT_MOST ? _("%s is at most %s")
                                                           : _("%s is at least %s"),
                           total, amount);
}
