#include "project/mg-rule.h"

gboolean mg_rule_same_subject(const MgRule *a, const MgRule *b)
{
    if (a->kind != b->kind)
        return FALSE;
    if (mg_rule_is_link(a))
        return (a->item == b->item && a->other == b->other) ||
               (a->kind == MG_RULE_EXCLUDES && a->item == b->other && a->other == b->item);
    return a->quantity == b->quantity && g_strcmp0(a->key, b->key) == 0 &&
           g_strcmp0(a->group, b->group) == 0;
}

gboolean mg_rule_equal(const MgRule *a, const MgRule *b)
{
    return mg_rule_same_subject(a, b) && a->item == b->item && a->value == b->value &&
           !a->is_share == !b->is_share && !a->is_off == !b->is_off;
}

static void clear_rule(gpointer data)
{
    MgRule *rule = data;
    g_free(rule->key);
    g_free(rule->group);
}

static MgRule copy_rule(const MgRule *rule)
{
    MgRule copy = *rule;
    copy.key = g_strdup(rule->key);
    copy.group = g_strdup(rule->group);
    return copy;
}

GArray *mg_rules_new(void)
{
    GArray *rules = g_array_new(FALSE, FALSE, sizeof(MgRule));
    g_array_set_clear_func(rules, clear_rule);
    return rules;
}

GArray *mg_rules_copy(const GArray *rules)
{
    GArray *copy = mg_rules_new();
    for (guint i = 0; i < rules->len; i++)
        mg_rules_add(copy, &g_array_index(rules, MgRule, i));
    return copy;
}

void mg_rules_add(GArray *rules, const MgRule *rule)
{
    MgRule copy = copy_rule(rule);
    g_array_append_val(rules, copy);
}

void mg_rules_set(GArray *rules, guint index, const MgRule *rule)
{
    MgRule copy = copy_rule(rule);
    clear_rule(&g_array_index(rules, MgRule, index));
    g_array_index(rules, MgRule, index) = copy;
}

gboolean mg_rules_equal(const GArray *a, const GArray *b)
{
    gboolean same = a->len == b->len;
    for (guint i = 0; same && i < a->len; i++)
        same = mg_rule_equal(&g_array_index(a, MgRule, i), &g_array_index(b, MgRule, i));
    return same;
}

int mg_rules_find(const GArray *rules, const MgRule *rule)
{
    for (guint i = 0; i < rules->len; i++)
        if (mg_rule_same_subject(&g_array_index(rules, MgRule, i), rule))
            return (int)i;
    return -1;
}

GArray *mg_project_list_rules(const MgProject *project, int scenario, int **origins)
{
    const MgScenario *chosen = mg_project_get_scenario(project, scenario);
    guint n_base = project->rules->len;
    guint n_own = chosen ? chosen->rules->len : 0;
    GArray *rules = mg_rules_copy(project->rules);
    g_autofree int *from = g_new0(int, n_base + n_own + 1);
    for (guint i = 0; i < n_base + n_own; i++)
        from[i] = -1;
    for (guint own = 0; own < n_own; own++) {
        const MgRule *rule = &g_array_index(chosen->rules, MgRule, own);
        guint at = 0;
        while (at < n_base &&
               (from[at] >= 0 || !mg_rule_same_subject(&g_array_index(rules, MgRule, at), rule)))
            at++;
        from[at < n_base ? at : rules->len] = (int)own;
        if (at < n_base)
            mg_rules_set(rules, at, rule);
        else
            mg_rules_add(rules, rule);
    }
    if (origins)
        *origins = g_steal_pointer(&from);
    return rules;
}
