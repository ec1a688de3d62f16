/* Rules in an open document: their list, their edits, and a drag under a limit in per cent. */
#include "document/mg-edit-rules.h"
#include "document/mg-rule-lines.h"
#include "fixture.h"
#include "io/read/mg-open.h"
#include "study/mg-result-rules.h"

#include <string.h>

enum {
    LIMITS = 3, /* of the example, whose first is a share of the budget */
    LINKS = 4,
};

static GArray *list_lines(MgDocument *document)
{
    return mg_rule_lines_new(mg_document_get_project(document), settle(document)->problem);
}

static void switch_rule(MgDocument *document, guint place, gboolean is_on)
{
    g_autoptr(GArray) lines = list_lines(document);
    g_autoptr(MgProject) project = mg_document_begin(document);
    const MgRuleLine *before = &g_array_index(lines, MgRuleLine, place);
    mg_edit_switch_rule(project, before, is_on);
    mg_document_commit(document, project, "Switch");

    g_autoptr(GArray) later = list_lines(document);
    const MgRuleLine *after = &g_array_index(later, MgRuleLine, place);
    g_assert_cmpuint(later->len, ==, LIMITS + LINKS);
    g_assert_true(mg_rule_same_subject(&before->rule, &after->rule));
    g_assert_cmpint(mg_problem_get_rule(settle(document)->problem, after->number)->is_in_force, ==,
                    is_on);
}

static void show_scenario(MgDocument *document, int index)
{
    g_autoptr(MgProject) project = mg_document_begin(document);
    if (project->scenarios->len == 0)
        mg_edit_add_scenario(project, "Other");
    project->active_scenario = index;
    mg_document_commit(document, project, "Scenario");
}

static void test_switching_twice_leaves_nothing(void)
{
    for (int scenario = -1; scenario <= 0; scenario++) {
        g_autoptr(MgDocument) document = open_example("portfolio");
        show_scenario(document, scenario);
        g_autoptr(MgProject) start = mg_document_begin(document);
        for (guint place = 0; place < LIMITS + LINKS; place++)
            switch_rule(document, place, FALSE);
        g_assert_false(mg_problem_has_rules(settle(document)->problem));
        g_assert_cmpint(mg_project_same_base(start, mg_document_get_project(document)), ==,
                        scenario == 0);
        for (guint place = 0; place < LIMITS + LINKS; place++)
            switch_rule(document, place, TRUE);
        g_assert_true(mg_project_equal(start, mg_document_get_project(document)));
    }
}

static void test_a_rule_moves_to_a_scenario_and_back(void)
{
    g_autoptr(MgDocument) document = open_example("portfolio");
    show_scenario(document, 0);
    g_autoptr(MgProject) project = mg_document_begin(document);
    g_autoptr(GArray) lines = mg_rule_lines_new(project, NULL);
    mg_edit_move_rule_to_scenario(project, &g_array_index(lines, MgRuleLine, LIMITS - 1), 0);
    g_assert_cmpuint(project->rules->len, ==, LIMITS - 1);

    g_autoptr(GArray) later = mg_rule_lines_new(project, NULL);
    const MgRuleLine *moved = &g_array_index(later, MgRuleLine, LIMITS - 1);
    g_assert_true(moved->is_in_scenario && !moved->is_in_base);
    mg_edit_move_rule_to_base(project, moved);
    g_assert_true(mg_project_equal(project, mg_document_get_project(document)));
}

static void test_a_new_name_keeps_its_links(void)
{
    g_autoptr(MgDocument) document = open_example("portfolio");
    g_autoptr(MgStudy) before = mg_ref(settle(document));
    for (gsize row = 0; row < before->problem->n_items; row++) {
        g_autofree char *name = g_strdup_printf("Plan %zu, revised", row);
        type_in_cell(document, row, "item", name);
    }
    const MgProblem *problem = settle(document)->problem;
    g_assert_no_error((GError *)mg_document_get_error(document));
    g_assert_cmpuint(mg_problem_count_rules(problem), ==, LIMITS + LINKS);
    for (gsize rule = 0; rule < LIMITS + LINKS; rule++)
        g_assert_true(mg_rule_equal(&mg_problem_get_rule(problem, rule)->rule,
                                    &mg_problem_get_rule(before->problem, rule)->rule));
}

static void end_by_editing(MgDocument *document)
{
    type_in_cell(document, 0, "benefit", "1500");
}

static void test_a_drag_keeps_the_curve_until_it_ends(void)
{
    void (*const endings[])(MgDocument *) = {mg_document_end_gesture, mg_document_undo,
                                             end_by_editing};
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autoptr(MgDocument) document = open_example("portfolio");
        g_autoptr(MgProblem) first = mg_ref(settle(document)->problem);
        mg_document_begin_drag(document);
        for (int budget = 1400; budget >= 1000; budget -= 100) {
            mg_document_set_goal(document, (MgGoal){MG_GOAL_BUDGET, budget}, TRUE);
            const MgStudy *study = mg_document_get_study(document);
            g_assert_true(mg_document_is_current(document) && study->problem == first);
            g_assert_cmpint(mg_study_get_vouching(study)->proof, ==, MG_PROOF_NONE);
        }
        g_assert_true(mg_result_lags_budget(settle(document)));
        endings[i](document);
        g_assert_false(mg_result_lags_budget(settle(document)));
        assert_fresh(document);
    }
}

static MgProject *read_plan(const char *above)
{
    g_autofree char *text = g_strconcat(
        above, "\nProject,Department,Cost,NPV\nRoof,Site,10,9\nPortal,IT,11,20\nFans,IT,12,8\n",
        NULL);
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return mg_open_bytes(bytes, &(MgOpenOptions){.takes_goal = TRUE}, NULL, NULL, NULL);
}

static void read_again(MgProject *project, const char *above)
{
    g_autoptr(MgProject) newer = read_plan(above);
    mg_edit_replace_items(project, newer);
}

static void test_a_new_reading_renews_what_the_sheet_states(void)
{
    g_autoptr(MgProject) project = read_plan("Budget,25\nIT cap,12\n");
    g_assert_cmpfloat(project->goal.value, ==, 25);
    project->goal.value = 22;
    read_again(project, "Budget,25\nIT cap,20\n");
    g_assert_cmpfloat(project->goal.value, ==, 22);
    g_assert_cmpuint(project->rules->len, ==, 1);
    MgRule rule = g_array_index(project->rules, MgRule, 0);
    g_assert_cmpfloat(rule.value, ==, 20);
    read_again(project, "Budget,30\n");
    g_assert_cmpfloat(project->goal.value, ==, 30);
    g_assert_cmpuint(project->rules->len, ==, 0);

    read_again(project, "IT cap,20\n");
    rule = g_array_index(project->rules, MgRule, 0);
    rule.value = 15;
    mg_edit_set_rule(project, 0, &rule);
    read_again(project, "IT cap,21\n");
    g_assert_cmpuint(project->rules->len, ==, 1);
    g_assert_cmpfloat(g_array_index(project->rules, MgRule, 0).value, ==, 15);
}

static MgProject *read_text(const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    return mg_open_bytes(bytes, NULL, NULL, NULL, NULL);
}

static void test_a_quota_follows_its_projects_through_a_new_reading(void)
{
    g_autoptr(MgProject) project = read_text("Project,Cost,NPV\nRoof,3,9\nYard,2,6\nGate,2,1\n");
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(gsize));
    g_array_append_vals(rows, (gsize[]){0, 1}, 2);
    mg_edit_add_quota(project, &(MgQuota){1, 1, rows});
    mg_edit_add_quota(project, &(MgQuota){1, -1, rows});
    g_autoptr(MgProject) newer =
        read_text("Project,Cost,NPV\nGate,2,1\nYard,2,6\nFans,1,1\nRoof,3,9\n");
    mg_edit_replace_items(project, newer);

    const MgRule *rules = (const MgRule *)project->rules->data;
    g_assert_cmpuint(project->rules->len, ==, 2);
    g_assert_true(!rules[0].is_off && rules[1].is_off && rules[1].kind == MG_RULE_AT_MOST);
    int column = mg_table_find_column(project->items, rules[0].key);
    for (gsize row = 0; row < 4; row++)
        g_assert_cmpfloat(mg_table_get(project->items, row, column).number, ==, (double)(row % 2));
}

int main(int argc, char **argv)
{
    start_tests(&argc, &argv);
    g_test_add_func("/rules/switching", test_switching_twice_leaves_nothing);
    g_test_add_func("/rules/moving", test_a_rule_moves_to_a_scenario_and_back);
    g_test_add_func("/rules/renaming", test_a_new_name_keeps_its_links);
    g_test_add_func("/rules/dragging", test_a_drag_keeps_the_curve_until_it_ends);
    g_test_add_func("/rules/reading-again", test_a_new_reading_renews_what_the_sheet_states);
    g_test_add_func("/rules/quota", test_a_quota_follows_its_projects_through_a_new_reading);
    return run_tests_in_own_home();
}
