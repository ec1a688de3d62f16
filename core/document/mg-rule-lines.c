#include "document/mg-rule-lines.h"

#include "document/mg-edit-rules.h"
#include "project/mg-project-columns.h"

static void clear_line(gpointer data)
{
    MgRuleLine *line = data;
    g_free(line->rule.key);
    g_free(line->rule.group);
}

static int compare_links(gconstpointer a, gconstpointer b)
{
    const MgRule *first = &((const MgRuleLine *)a)->rule;
    const MgRule *second = &((const MgRuleLine *)b)->rule;
    if (first->item != second->item)
        return first->item < second->item ? -1 : 1;
    if (first->kind != second->kind)
        return first->kind < second->kind ? -1 : 1;
    return (first->other > second->other) - (first->other < second->other);
}

static MgRuleLine make_listed_line(const MgProject *project, const GArray *listed,
                                   const int *origins, guint index)
{
    MgRuleLine line = {g_array_index(listed, MgRule, index), (int)index, -1,
                       .is_in_base = index < project->rules->len,
                       .is_in_scenario = origins[index] >= 0};
    line.rule.key = g_strdup(line.rule.key);
    line.rule.group = g_strdup(line.rule.group);
    return line;
}

GArray *mg_rule_lines_new(const MgProject *project, const MgProblem *problem)
{
    g_autofree int *origins = NULL;
    g_autoptr(GArray) listed = mg_project_list_rules(project, project->active_scenario, &origins);
    g_autofree gboolean *is_in_column = g_new0(gboolean, listed->len + 1);
    gsize n_known = problem ? mg_problem_count_rules(problem) : 0;
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(MgRuleLine));
    g_array_set_clear_func(lines, clear_line);

    for (gsize number = 0; number < n_known; number++) {
        const MgRuleEntry *entry = mg_problem_get_rule(problem, number);
        if (!entry->is_in_column)
            continue;
        int index = mg_rules_find(listed, &entry->rule);
        MgRuleLine line = {{entry->rule.kind, .item = entry->rule.item, .other = entry->rule.other},
                           -1};
        if (index >= 0) {
            line = make_listed_line(project, listed, origins, (guint)index);
            is_in_column[index] = TRUE;
        }
        line.number = (gssize)number;
        line.is_in_column = TRUE;
        g_array_append_val(lines, line);
    }
    g_array_sort(lines, compare_links);

    for (guint index = listed->len; index-- > 0;) {
        if (is_in_column[index])
            continue;
        MgRuleLine line = make_listed_line(project, listed, origins, index);
        if (index < n_known &&
            mg_rule_same_subject(&mg_problem_get_rule(problem, index)->rule, &line.rule))
            line.number = index;
        g_array_prepend_val(lines, line);
    }
    return lines;
}

void mg_edit_switch_rule(MgProject *project, const MgRuleLine *line, gboolean is_on)
{
    MgRule rule = line->rule;
    rule.is_off = !is_on;
    gboolean is_inherited = project->active_scenario >= 0 && line->is_in_base;
    if (line->index < 0 && !is_on)
        mg_edit_add_rule(project, &rule);
    /* An entry that only silenced a cell goes, so that the link ends when the cell is cleared. */
    else if (line->index >= 0 && line->is_in_column && is_on && !is_inherited)
        mg_edit_remove_rule(project, (guint)line->index);
    else if (line->index >= 0)
        mg_edit_set_rule(project, (guint)line->index, &rule);
}

void mg_edit_move_rule_to_base(MgProject *project, const MgRuleLine *line)
{
    g_return_if_fail(line->is_in_scenario);
    mg_edit_remove_rule(project, (guint)line->index);
    if (line->is_in_base)
        mg_rules_set(project->rules, (guint)line->index, &line->rule);
    else
        mg_rules_add(project->rules, &line->rule);
}

void mg_edit_move_rule_to_scenario(MgProject *project, const MgRuleLine *line, int scenario)
{
    g_return_if_fail(line->is_in_base && !line->is_in_scenario);
    GArray *rules = mg_project_own_scenario(project, scenario)->rules;
    int same = mg_rules_find(rules, &line->rule);
    if (same >= 0)
        mg_rules_set(rules, (guint)same, &line->rule);
    else
        mg_rules_add(rules, &line->rule);
    g_array_remove_index(project->rules, (guint)line->index);
}
