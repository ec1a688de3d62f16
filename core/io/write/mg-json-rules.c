#include "io/write/mg-json-rules.h"

#include "io/project/mg-json-text.h"
#include "project/mg-keys.h"
#include "project/mg-rule-text.h"
#include "study/mg-result-rules.h"

static void append_number(GString *json, const char *key, double number)
{
    g_string_append_printf(json, ", \"%s\": ", key);
    mg_json_text_append_number(json, number);
}

static void append_flag(GString *json, const char *key, gboolean flag)
{
    g_string_append_printf(json, ", \"%s\": %s", key, flag ? "true" : "false");
}

static char *write_rule(const MgProblem *problem, const MgRuleEntry *entry)
{
    if (!mg_rule_is_link(&entry->rule))
        return mg_rule_to_text(&entry->rule);
    return g_strjoin(" ", mg_table_get_name(problem->items, (gsize)entry->item),
                     entry->rule.kind == MG_RULE_NEEDS ? MG_KEY_REQUIRES : MG_KEY_EXCLUDES,
                     mg_table_get_name(problem->items, (gsize)entry->other), NULL);
}

static void append_rule(GString *json, const MgStudy *study, const MgPlan *plan, gsize rule)
{
    const MgRuleEntry *entry = mg_problem_get_rule(study->problem, rule);
    const MgAnswer *chosen = mg_study_get_chosen(study);
    MgRuleUse use = mg_plan_judge_rule(plan, rule, mg_result_get_rules_budget(study));
    MgRuleResult result = {use, use.is_at_limit && !mg_rule_is_link(&entry->rule)};
    if (chosen && chosen->plan == plan)
        result = mg_result_get_rule(study, rule);
    g_autofree char *text = write_rule(study->problem, entry);
    g_string_append(json, "\n  {\"rule\": ");
    mg_json_text_append(json, text);
    append_number(json, "value", use.value);
    append_number(json, "limit", use.limit);
    append_flag(json, "binding", result.binds);
    append_flag(json, "obeyed", use.is_obeyed);
    if (result.without) {
        append_number(json, "price", result.price);
        append_flag(json, "price_proved", result.is_proved);
    }
    g_string_append_c(json, '}');
}

/* The links of the columns come last, so the limits keep the places in which they were given. */
void mg_json_append_rules(GString *json, const MgStudy *study, const MgPlan *plan)
{
    if (!mg_problem_has_rules(study->problem))
        return;
    const char *before = ", \"rules\": [";
    for (gsize rule = 0; rule < mg_problem_count_rules(study->problem); rule++) {
        if (!mg_problem_get_rule(study->problem, rule)->is_in_force)
            continue;
        g_string_append(json, before);
        append_rule(json, study, plan, rule);
        before = ",";
    }
    g_string_append(json, "\n]");
}

void mg_json_append_changes(GString *json, const MgStudy *study, gsize step)
{
    g_autoptr(GArray) changes = mg_result_list_changes(study, step);
    g_string_append(json, ", \"changes\": [");
    for (guint i = 0; i < changes->len; i++) {
        MgItemChange change = g_array_index(changes, MgItemChange, i);
        const char *option = mg_problem_get_option(study->problem, change.item, change.to);
        g_string_append(json, i ? ", {\"item\": " : "{\"item\": ");
        mg_json_text_append(json, mg_table_get_name(study->problem->items, change.item));
        append_number(json, "x", (double)change.to);
        if (option) {
            g_string_append(json, ", \"option\": ");
            mg_json_text_append(json, option);
        }
        g_string_append_c(json, '}');
    }
    g_string_append_c(json, ']');
}
