#include "document/mg-goal-text.h"
#include "fixture.h"
#include "io/read/mg-measures.h"

static void test_readings(void)
{
    static const struct {
        const char *example, *text;
        MgGoalKind kind;
        MgGoal wanted; /* none if it is refused */
    } cases[] = {
        {"portfolio", "410000", MG_GOAL_BUDGET, {MG_GOAL_BUDGET, 410000}},
        {"portfolio", "1.1M", MG_GOAL_BUDGET, {MG_GOAL_BUDGET, 1100}}, /* its costs are in k€ */
        {"portfolio", "900k", MG_GOAL_BUDGET, {MG_GOAL_BUDGET, 900}},
        {"portfolio", "+€2k", MG_GOAL_BUDGET, {MG_GOAL_BUDGET, 3002}},
        {"portfolio", "€4M", MG_GOAL_TARGET, {MG_GOAL_TARGET, 4000}},
        {"fleet-spares", "1.1M", MG_GOAL_BUDGET, {MG_GOAL_BUDGET, 1100000}},
        {"portfolio", "-15%", MG_GOAL_BUDGET, {MG_GOAL_BUDGET, 2550}},
        {"portfolio", "−15 %", MG_GOAL_TARGET, {MG_GOAL_BUDGET, 2550}},
        {"portfolio", "+7%", MG_GOAL_BUDGET, {MG_GOAL_BUDGET, 3210}},
        {"portfolio", "-2k", MG_GOAL_BUDGET, {MG_GOAL_BUDGET, 1000}},
        {"portfolio", "+250", MG_GOAL_BUDGET, {MG_GOAL_BUDGET, 3250}},
        {"portfolio", "90%", MG_GOAL_BUDGET, {MG_GOAL_BUDGET, 2700}},
        {"portfolio", "4k", MG_GOAL_TARGET, {MG_GOAL_TARGET, 4000}},
        {"portfolio", "-4", MG_GOAL_TARGET, {MG_GOAL_TARGET, -4}},
        {"fleet-spares", "95%", MG_GOAL_BUDGET, {MG_GOAL_TARGET, 0.95, TRUE}},
        {"fleet-spares", "105%", MG_GOAL_BUDGET},
        {"portfolio", "-101%", MG_GOAL_BUDGET},
        {"portfolio", "-1", MG_GOAL_RATIO},
        {"portfolio", "", MG_GOAL_BUDGET},
        {"portfolio", "k", MG_GOAL_BUDGET},
        {"portfolio", "lots", MG_GOAL_BUDGET},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(MgDocument) document = open_example(cases[i].example);
        MgGoal goal = {0};
        const char *complaint =
            mg_goal_read(cases[i].text, settle(document), cases[i].kind, 3000, &goal);
        if (complaint ? cases[i].wanted.kind : !mg_goal_equal(goal, cases[i].wanted))
            g_error("“%s” gave %.17g: %s", cases[i].text, goal.value, complaint ? complaint : "");
    }
}

static void test_cents(void)
{
    g_autoptr(MgDocument) document = open_example("portfolio");
    MgGoal goal = {0};
    g_assert_null(mg_goal_read("-15%", settle(document), MG_GOAL_BUDGET, 224176.93, &goal));
    g_assert_cmpfloat(goal.value, ==, 190550.39);
    g_assert_null(mg_goal_read("-15%", settle(document), MG_GOAL_BUDGET, 2.25, &goal));
    g_assert_cmpfloat(goal.value, ==, 1.9125);
}

static void test_cells(void)
{
    static const struct {
        const char *text;
        double wanted;
    } cases[] = {{"450k", 450}, {"€2k", 2}, {"1.2M", 1200}, {"1.2k", 1200}, {"450000", 450000}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(MgProject) project = load_example("portfolio");
        int column = mg_table_add_column(project->items, "Upkeep (k€)", "upkeep");
        mg_edit_set_cell(project, 0, column, "300");
        mg_edit_set_cell(project, 1, column, cases[i].text);
        g_assert_cmpfloat(mg_table_get(project->items, 1, column).number, ==, cases[i].wanted);
    }
}

static void test_unit_outside_header(void)
{
    g_autoptr(MgProject) project = load_example("portfolio");
    int column = mg_table_find_column(project->items, MG_KEY_UNIT_COST);
    mg_table_rename_column(project->items, column, "Capex", MG_KEY_UNIT_COST);
    mg_set_text(&project->g_unit, "$k");
    mg_edit_set_cell(project, 0, column, "$450k");
    g_assert_cmpfloat(mg_table_get(project->items, 0, column).number, ==, 450);
}

static void test_limits(void)
{
    g_autoptr(MgProject) project = load_example("portfolio");
    mg_edit_set_cell(project, 0, mg_table_add_column(project->items, "Upkeep k€", "upkeep"), "900");
    mg_edit_set_cell(project, 0, mg_table_add_column(project->items, "Hours", "hours"), "900");
    g_assert_cmpfloat(mg_typed_fit_total(2e6, "2M", project, "upkeep"), ==, 2000);
    g_assert_cmpfloat(mg_typed_fit_total(1200, "1.2k", project, "upkeep"), ==, 1200);
    g_assert_cmpfloat(mg_typed_fit_total(2e6, "2M", project, "hours"), ==, 2e6);
}

int main(int argc, char **argv)
{
    start_tests(&argc, &argv);
    g_test_add_func("/goal-text/readings", test_readings);
    g_test_add_func("/goal-text/cents", test_cents);
    g_test_add_func("/goal-text/cells", test_cells);
    g_test_add_func("/goal-text/limits", test_limits);
    g_test_add_func("/goal-text/unit-outside-header", test_unit_outside_header);
    return run_tests_in_own_home();
}
