#include "document/mg-edit-rules.h"

#include "project/mg-project-columns.h"

static GArray *own_rules(MgProject *project)
{
    return project->active_scenario < 0
               ? project->rules
               : mg_project_own_scenario(project, project->active_scenario)->rules;
}

void mg_edit_add_rule(MgProject *project, const MgRule *rule)
{
    GArray *rules = own_rules(project);
    int same = mg_rule_is_link(rule) ? mg_rules_find(rules, rule) : -1;
    if (same >= 0)
        mg_rules_set(rules, (guint)same, rule);
    else
        mg_rules_add(rules, rule);
}

void mg_edit_add_quota(MgProject *project, const MgQuota *quota)
{
    g_autoptr(GArray) limits = mg_quota_add_column(project->items, quota);
    const char *key = g_array_index(limits, MgRule, 0).key;
    /* "At least one" after "Exactly one" must not leave the maximum standing. */
    g_autoptr(GArray) listed = mg_project_list_rules(project, project->active_scenario, NULL);
    for (guint i = listed->len; i-- > 0;) {
        MgRule old = g_array_index(listed, MgRule, i);
        if (g_strcmp0(old.key, key) != 0 || old.group)
            continue;
        int same = mg_rules_find(limits, &old);
        old.is_off = TRUE;
        mg_edit_set_rule(project, i, same < 0 ? &old : &g_array_index(limits, MgRule, same));
    }
    for (guint i = 0; i < limits->len; i++)
        if (mg_rules_find(listed, &g_array_index(limits, MgRule, i)) < 0)
            mg_edit_add_rule(project, &g_array_index(limits, MgRule, i));
}

/* Returns where the listed rule stands among the active scenario's own, after giving the scenario
 * a copy if it is the base's. */
static guint take_over(MgProject *project, guint index)
{
    g_autofree int *origins = NULL;
    g_autoptr(GArray) listed = mg_project_list_rules(project, project->active_scenario, &origins);
    if (origins[index] >= 0)
        return (guint)origins[index];
    /* Overrides are matched in order, so earlier rules with the same subject need theirs first. */
    GArray *rules = own_rules(project);
    const MgRule *base = (const MgRule *)listed->data;
    for (guint i = 0; i <= index; i++)
        if (origins[i] < 0 && mg_rule_same_subject(&base[i], &base[index]))
            mg_rules_add(rules, &base[i]);
    return rules->len - 1;
}

static gboolean is_last_of_subject(const GArray *rules, guint index)
{
    const MgRule *all = (const MgRule *)rules->data;
    for (guint later = index + 1; later < rules->len; later++)
        if (mg_rule_same_subject(&all[later], &all[index]))
            return FALSE;
    return TRUE;
}

void mg_edit_set_rule(MgProject *project, guint index, const MgRule *rule)
{
    if (project->active_scenario < 0) {
        /* A limit that the user has changed is theirs; one that is only switched is not. */
        MgRule old = g_array_index(project->rules, MgRule, index), changed = *rule;
        old.is_off = rule->is_off;
        changed.is_from_source = old.is_from_source && mg_rule_equal(&old, rule);
        mg_rules_set(project->rules, index, &changed);
        return;
    }
    guint own = take_over(project, index);
    GArray *rules = own_rules(project);
    gboolean overrides = index < project->rules->len;
    if (overrides && !mg_rule_same_subject(&g_array_index(rules, MgRule, own), rule)) {
        g_array_index(rules, MgRule, own).is_off = TRUE;
        mg_rules_add(rules, rule);
    } else if (overrides && is_last_of_subject(rules, own) &&
               mg_rule_equal(&g_array_index(project->rules, MgRule, index), rule)) {
        g_array_remove_index(rules, own);
    } else {
        mg_rules_set(rules, own, rule);
    }
}

void mg_edit_remove_rule(MgProject *project, guint index)
{
    if (project->active_scenario < 0) {
        g_array_remove_index(project->rules, index);
        return;
    }
    guint n_before = own_rules(project)->len;
    guint own = take_over(project, index);
    if (own < n_before)
        g_array_remove_index(own_rules(project), own);
    else
        g_array_index(own_rules(project), MgRule, own).is_off = TRUE;
}

void mg_edit_renew_rules(MgProject *project, const MgProject *newer)
{
    g_autoptr(GArray) old = project->rules;
    project->rules = mg_rules_new();
    for (guint i = 0; i < old->len; i++)
        if (!g_array_index(old, MgRule, i).is_from_source)
            mg_rules_add(project->rules, &g_array_index(old, MgRule, i));
    for (guint i = 0; i < newer->rules->len; i++) {
        MgRule rule = g_array_index(newer->rules, MgRule, i);
        int earlier = mg_rules_find(old, &rule);
        rule.is_off = earlier >= 0 && g_array_index(old, MgRule, earlier).is_off;
        if (rule.is_from_source && mg_rules_find(project->rules, &rule) < 0)
            mg_rules_add(project->rules, &rule);
    }
}
