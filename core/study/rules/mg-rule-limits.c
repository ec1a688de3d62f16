/* A problem's rules as the solver's limits. */
#include "study/items/mg-evaluator-private.h"
#include "study/rules/mg-rulebook-private.h"

#include <stdlib.h>

typedef struct {
    MgLimits limits;
    MgProblem *problem;
    guint32 *everyone;
    gboolean has_budget;
} Limits;

static int compare_rows(const void *a, const void *b)
{
    return mg_compare(*(const guint32 *)a, *(const guint32 *)b);
}

static double use(const MgLimits *limits, gsize rule, gsize item, guint32 level, MgPoint point)
{
    const Limits *own = (const Limits *)limits;
    const MgBookEntry *limit = mg_rulebook_get(own->problem->rulebook, rule);
    const MgRule *stated = &limit->entry.rule;
    gint64 x = mg_problem_get_x(own->problem, item, level);
    if (mg_rule_is_link(stated))
        return stated->kind == MG_RULE_NEEDS && (gssize)item == limit->entry.other ? -(x > 0)
                                                                                   : x > 0;
    double sign = stated->kind == MG_RULE_AT_MOST ? 1 : -1;
    if (!stated->is_share || own->has_budget)
        return sign * mg_problem_count_towards(own->problem, rule, item, x, point.g);
    /* A share of what is spent: the group's cost, less that share of everyone's, against 0. */
    gboolean is_member = bsearch(&(guint32){(guint32)item}, limit->members->data,
                                 limit->members->len, sizeof(guint32), compare_rows) != NULL;
    return sign * point.g * mg_decimal_tidy(is_member - stated->value, 1);
}

static guint32 count_levels(const MgLimits *limits, gsize item)
{
    const MgItemSpec *spec = &((const Limits *)limits)->problem->specs[item];
    if (spec->n_typed)
        return limits->levels->items[item].count;
    return (guint32)MIN((spec->highest - spec->lowest) / spec->step, MG_MAX_STEPS) + 1;
}

static guint32 compute(const MgLimits *limits, gpointer evaluator, gsize item, guint32 first,
                       guint32 count, MgPoint *points)
{
    /* A model works out a run of levels for little more than it takes for the last. */
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    mg_evaluator_take(evaluator, item);
    const MgPoint *listed = mg_evaluator_list(evaluator, first + count, &(MgTabulation){all}, NULL);
    guint32 done = 0;
    for (; listed && done < count && mg_point_is_finite(listed[first + done]); done++)
        points[done] = listed[first + done];
    return done;
}

static void clear_limits(gpointer data)
{
    Limits *own = data;
    mg_unref(own->limits.levels);
    g_free((gpointer)own->limits.limits);
    mg_unref(own->problem);
    g_free(own->everyone);
}

MgLimits *mg_problem_new_limits(const MgProblem *problem, const MgLevels *apart)
{
    gsize count = mg_problem_count_rules(problem);
    MgLimit *list = g_new0(MgLimit, count + 1);
    Limits *own = mg_shared_new(Limits, clear_limits);
    *own = (Limits){{mg_ref(apart), count, list, use, count_levels, compute},
                    mg_ref(problem),
                    g_new(guint32, problem->n_items + 1),
                    !isnan(mg_project_get_budget(problem->project))};
    for (guint32 item = 0; item < problem->n_items; item++)
        own->everyone[item] = item;
    for (gsize rule = 0; rule < count; rule++) {
        const MgBookEntry *limit = mg_rulebook_get(problem->rulebook, rule);
        if (limit->entry.is_in_force)
            list[rule] = limit->entry.rule.is_share && !own->has_budget
                             ? (MgLimit){own->everyone, problem->n_items}
                             : (MgLimit){(guint32 *)limit->members->data, limit->members->len};
    }
    return &own->limits;
}

double *mg_problem_list_most(const MgProblem *problem)
{
    double budget = mg_project_get_budget(problem->project);
    double *most = g_new(double, mg_problem_count_rules(problem) + 1);
    for (gsize rule = 0; rule < mg_problem_count_rules(problem); rule++) {
        const MgRuleEntry *entry = mg_problem_get_rule(problem, rule);
        double amount = mg_rule_get_amount(&entry->rule, isnan(budget) ? 0 : budget);
        most[rule] = !entry->is_in_force                   ? INFINITY
                     : mg_rule_is_link(&entry->rule)       ? entry->rule.kind == MG_RULE_EXCLUDES
                     : entry->rule.kind == MG_RULE_AT_MOST ? amount
                                                           : -amount;
    }
    return most;
}

const MgProblem *mg_limits_get_problem(const MgLimits *limits)
{
    return ((const Limits *)limits)->problem;
}
