#include "document/mg-edit-rules.h"
#include "document/mg-edit.h"

/* `expected` has each rule's value, negative for one that is off. */
static void assert_listed(const MgProject *project, int scenario, const char *expected)
{
    g_autoptr(GArray) rules = mg_project_list_rules(project, scenario, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < rules->len; i++) {
        const MgRule *rule = &g_array_index(rules, MgRule, i);
        g_string_append_printf(text, "%s%g", i ? " " : "",
                               rule->is_off ? -rule->value : rule->value);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_scenario_leaves_the_base(void)
{
    g_autoptr(MgProject) base = mg_project_new();
    mg_edit_add_rule(base, &(MgRule){.group = "IT", .value = 1});
    mg_edit_add_rule(base, &(MgRule){.group = "IT", .value = 2});
    mg_edit_add_rule(base, &(MgRule){.quantity = MG_QUANTITY_COUNT, .value = 3});
    mg_edit_add_scenario(base, "Lean");
    base->active_scenario = 0;

    g_autoptr(MgProject) project = mg_project_copy(base);
    mg_edit_set_rule(project, 1, &(MgRule){.group = "IT", .value = 5});
    assert_listed(project, 0, "1 5 3");
    mg_edit_remove_rule(project, 2);
    assert_listed(project, 0, "1 5 -3");
    mg_edit_set_rule(project, 0, &(MgRule){.group = "Plant", .value = 6});
    assert_listed(project, 0, "-1 5 -3 6");
    mg_edit_remove_rule(project, 3);
    mg_edit_remove_rule(project, 2);
    assert_listed(project, 0, "-1 5 3");
    assert_listed(project, -1, "1 2 3");
    assert_listed(base, 0, "1 2 3");
    g_assert_true(mg_project_same_base(base, project));
    g_assert_false(mg_project_same_scenarios(base, project));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rule-edits/scenario", test_scenario_leaves_the_base);
    return g_test_run();
}
