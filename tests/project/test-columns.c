/* Computed columns under edits. The parts are invented. */
#include "document/mg-edit.h"
#include "io/project/mg-project-file.h"
#include "io/read/mg-open.h"
#include "project/mg-computed.h"
#include "project/mg-project-columns.h"
#include "project/mg-site-rows.h"

#include <string.h>

static MgProject *read_parts(const char *text, const MgReadOptions *read)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    MgOpenOptions options = {read ? *read : (MgReadOptions){0}};
    MgProject *project = mg_open_bytes(bytes, &options, NULL, NULL, NULL);
    g_assert_nonnull(project);
    return project;
}

static MgProject *new_parts(void)
{
    MgProject *project = read_parts("Part,Mean,List,Today\nSeal,1,10,5\nPump,2,200,\n", NULL);
    g_assert_cmpint(mg_project_add_formula(project, "Price", "list*0.5", NULL), ==, 4);
    g_assert_cmpint(mg_project_add_formula(project, "Max", "1.5*today", NULL), ==, 5);
    return project;
}

static double get(const MgProject *project, gsize row, const char *key)
{
    MgFaults faults = {0};
    g_autoptr(MgTable) table =
        mg_project_compute_items(project, project->active_scenario, &faults, &faults);
    g_assert_cmpuint(faults.count, ==, 0);
    return mg_table_get(table, row, mg_table_find_column(table, key)).number;
}

static void test_edits(void)
{
    g_autoptr(MgProject) project = new_parts();
    g_assert_cmpfloat(get(project, 0, "max"), ==, 7);
    g_assert_true(isnan(get(project, 1, "max")));
    mg_edit_set_cell(project, 1, 2, "300");
    g_assert_cmpfloat(get(project, 1, "unit_cost"), ==, 150);
    mg_edit_set_cell(project, 1, 4, "99");
    g_assert_cmpfloat(get(project, 1, "unit_cost"), ==, 99);
    mg_edit_set_cell(project, 1, 4, "");
    mg_edit_rename_column(project, 2, "Catalogue value (€)");
    mg_edit_rename_column(project, 4, "What we pay");
    g_assert_cmpfloat(get(project, 1, "unit_cost"), ==, 150);
    g_assert_false(mg_project_set_formula(project, 4, "2*x", NULL));
    g_assert_true(mg_project_set_formula(project, 4, "max+1", NULL));
    g_assert_cmpfloat(get(project, 0, "unit_cost"), ==, 8);

    g_autoptr(GBytes) saved = mg_project_to_bytes(project);
    g_autoptr(MgProject) again = mg_project_from_bytes(saved, NULL);
    g_assert_true(mg_project_equal(project, again));
    mg_project_remove_column(again, 4);
    g_assert_cmpuint(again->settings.computed->len, ==, 1);
}

static void test_scenarios(void)
{
    g_autoptr(MgProject) project = new_parts();
    MgScenario *scenario = mg_edit_add_scenario(project, "Dear");
    mg_scenario_add(scenario, &(MgChange){MG_CHANGE_SCALE, 0, NULL, "unit_cost", 3});
    mg_scenario_add(scenario, &(MgChange){MG_CHANGE_SCALE, 0, NULL, "list", 2});
    project->active_scenario = 0;
    mg_edit_lock_item(project, 0, 2);
    mg_edit_set_cell(project, 1, 4, "7");
    g_assert_cmpfloat(get(project, 0, "unit_cost"), ==, 30);
    g_assert_cmpfloat(get(project, 0, "max"), ==, 2);
    g_assert_cmpfloat(get(project, 1, "unit_cost"), ==, 7);
    project->active_scenario = -1;
    g_assert_cmpfloat(get(project, 1, "unit_cost"), ==, 100);
}

static void test_newer_table(void)
{
    static const char text[] = "Part,Mean,List,Today\nSeal,1,40,10\n";
    for (int is_reloaded = FALSE; is_reloaded <= TRUE; is_reloaded++) {
        g_autoptr(MgProject) project = new_parts();
        g_autoptr(MgProject) newer =
            read_parts(text, is_reloaded ? &project->source_options : NULL);
        mg_edit_replace_items(project, newer);
        g_assert_cmpuint(project->settings.computed->len, ==, 2);
        g_assert_cmpfloat(get(project, 0, "unit_cost"), ==, 20);
        g_assert_cmpfloat(get(project, 0, "max"), ==, 15);
    }
}

static void test_facts_follow_edits(void)
{
    g_autoptr(MgProject) project =
        read_parts("Part,Plant,Mean\nSeal,East,1\nPump,East,1\nValve,West,2\n", NULL);
    MgTable *items = project->items;
    int plant = mg_table_find_column(items, "plant");
    g_assert_cmpint(mg_table_find_lone_sites(items), ==, plant);
    g_autoptr(MgTable) copy = mg_table_copy(items);
    mg_table_set(items, 2, plant, mg_cell_text("East"));
    g_assert_cmpint(mg_table_find_lone_sites(items), ==, -1);
    g_assert_cmpint(mg_table_find_lone_sites(copy), ==, plant);
    mg_table_rename_column(copy, plant, "Maker", "maker");
    g_assert_cmpint(mg_table_find_lone_sites(copy), ==, -1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/columns/edits", test_edits);
    g_test_add_func("/columns/scenarios", test_scenarios);
    g_test_add_func("/columns/newer-table", test_newer_table);
    g_test_add_func("/columns/facts-follow-edits", test_facts_follow_edits);
    return g_test_run();
}
