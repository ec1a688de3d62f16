/* The rules of a problem: the project's, the scenario's and the links of its columns, checked
 * against the items. A rule is known by its number here. */
#pragma once

#include "project/mg-rule.h"
#include "study/mg-plan.h"

typedef struct {
    MgRule rule;
    int in_base;           /* its index among the base's rules, or -1 */
    int in_scenario;       /* its index among the scenario's own, or -1 */
    gboolean is_in_column; /* a cell states the link; an entry in a list may still switch it off */
    gboolean is_in_force;  /* not off, and what it names is there */
    gssize item, other;    /* a link's rows; -1 if one has been removed */
} MgRuleEntry;

/* With those that are off. The columns' links come last. Works on a problem with faults. */
gsize mg_problem_count_rules(const MgProblem *problem);

/* Returns (transfer none) the rule. */
const MgRuleEntry *mg_problem_get_rule(const MgProblem *problem, gsize rule);

/* Whether any rule is in force. */
gboolean mg_problem_has_rules(const MgProblem *problem);

/* Returns (transfer full) the rule as a sentence without a full stop, such as "Spending on IT is at
 * most 30% of the budget". */
char *mg_problem_describe_rule(const MgProblem *problem, gsize rule);

/* For a link, the value is how many of its items are above level 0 and the limit is NaN. */
typedef struct {
    double value, limit; /* a share has become an amount */
    gboolean is_obeyed;
    gboolean is_at_limit; /* for a link: it holds one of its items where it is */
} MgRuleUse;

/* Judges any plan for the problem's items, whether the rule is in force or not. A share is one of
 * `budget`, or of what the plan spends if that is NaN. */
MgRuleUse mg_plan_judge_rule(const MgPlan *plan, gsize rule, double budget);

/* Returns (transfer full) the numbers, as gsize, of the rules in force that the plan breaks. */
GArray *mg_plan_list_broken_rules(const MgPlan *plan, double budget);
