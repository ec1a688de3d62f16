/* Goals that stand for points of the curve, and the level list that explains an item's level. */
#include "fixture.h"
#include "text/mg-reason.h"

#include <string.h>

static MgStudy *with_goal(const MgStudy *study, MgGoal goal)
{
    g_autoptr(MgProject) project = mg_project_copy(study->project);
    project->goal = goal;
    project->view.in_measure = goal.in_measure;
    g_autoptr(MgStudy) next = mg_study_new(project, study, NULL);
    MgStudy *answered = mg_study_complete(next, MG_PART_RANGE, 0, NULL, NULL);
    g_assert_nonnull(answered->efficient);
    return answered;
}

static void set_goal(MgStudy **study, MgGoal goal)
{
    g_autoptr(MgStudy) earlier = *study;
    *study = with_goal(earlier, goal);
}

/* No ratio tells apart two steps with the same quotient. */
static gboolean is_reached(const MgStudy *study, gsize k)
{
    const MgStep *steps = study->curve->steps;
    return study->aim.kind != MG_GOAL_RATIO || k == 0 || k == study->curve->n_steps ||
           steps[k].quotient < steps[k - 1].quotient * (1 - 1e-9);
}

static void walk(const MgStudy *start, MgGoalKind kind, gboolean in_measure)
{
    g_autoptr(MgStudy) study = with_goal(start, mg_goal_convert(start, kind, in_measure));
    g_assert_cmpint(study->aim.kind, ==, kind);
    if (is_reached(study, start->efficient->choice.point))
        g_assert_cmpuint(study->efficient->choice.point, ==, start->efficient->choice.point);

    gsize last = mg_curve_count_within(start->curve, start->g_high) - 1;
    set_goal(&study, mg_goal_after_steps(study, -G_MAXINT));
    g_assert_cmpuint(study->efficient->choice.point, ==, 0);
    for (gsize k = 1; k <= last; k++) {
        if (!is_reached(study, k))
            continue;
        set_goal(&study, mg_goal_after_steps(study, 1));
        g_assert_cmpuint(study->efficient->choice.point, ==, k);
    }
    for (gsize k = study->efficient->choice.point; k-- > 0;) {
        if (!is_reached(study, k))
            continue;
        set_goal(&study, mg_goal_after_steps(study, -1));
        g_assert_cmpuint(study->efficient->choice.point, ==, k);
    }
}

static void test_stepping(gconstpointer name)
{
    g_autoptr(MgProject) project = load_example(name);
    project->view.layers = MG_LAYER_CURVE;
    fix_shares(project);
    g_autoptr(MgStudy) study = solve_afresh(project, NULL);
    walk(study, MG_GOAL_BUDGET, FALSE);
    walk(study, MG_GOAL_TARGET, FALSE);
    walk(study, MG_GOAL_TARGET, TRUE);
    walk(study, MG_GOAL_RATIO, FALSE);
}

static void test_step_out_of_a_refusal(void)
{
    g_autoptr(MgDocument) document = open_example("workshop");
    mg_document_set_goal(document, (MgGoal){MG_GOAL_BUDGET, -5}, FALSE);
    g_assert_nonnull(settle(document)->refusal);
    mg_document_set_goal(document, mg_goal_after_steps(settle(document), 1), FALSE);
    g_assert_cmpfloat(settle(document)->efficient->plan->total.g, ==, 0);

    mg_document_set_goal(document, (MgGoal){MG_GOAL_TARGET, 1}, FALSE);
    g_assert_nonnull(settle(document)->refusal);
    mg_document_set_goal(document, mg_goal_after_steps(settle(document), -1), FALSE);
    g_assert_cmpfloat(settle(document)->efficient->plan->total.f, ==, 28 + 32 + 25);
}

static void test_aim_at_any_allocation(void)
{
    g_autoptr(MgDocument) document = open_example("workshop");
    g_autoptr(MgCloud) cloud = mg_ref(settle(document)->cloud);
    g_assert_cmpuint(cloud->n_dots, ==, 6UL * 5 * 5);
    for (gsize i = 0; i < cloud->n_dots; i++) {
        mg_document_aim_at(document, cloud->dots[i]);
        MgPoint total = mg_study_get_chosen(settle(document))->plan->total;
        g_assert_cmpfloat(total.g, <=, cloud->dots[i].g);
        g_assert_cmpfloat(total.f, <=, cloud->dots[i].f);
        mg_document_undo(document);
    }
    g_assert_cmpfloat(mg_goal_scale_budget(settle(document), 0.9).value, ==, 8280);
}

static void test_level_list_jumps_a_level(void)
{
    g_autoptr(MgProject) project = load_example("workshop");
    project->goal.value = 3000;
    g_autoptr(MgStudy) study = solve_afresh(project, NULL);
    g_autoptr(MgLevelList) press = mg_level_list_new(study->problem, 1, 0, 0);
    g_assert_cmpuint(press->n_entries, ==, 5);
    g_assert_false(press->is_open);
    g_assert_cmpint(press->entries[0].next_x, ==, 2);
    g_assert_cmpfloat(press->entries[0].quotient_out, ==, (160 - 62) / 4800.0);
    g_assert_true(isnan(mg_level_list_find(press, 1)->quotient_out));
    g_assert_null(mg_level_list_find(press, 5));
    g_autofree char *why = mg_reason_explain(study, 1);
    g_assert_nonnull(strstr(why, "costs €4,800 and lowers downtime by 98"));
}

static void test_level_list_beside_a_fault(void)
{
    g_autoptr(MgProject) project = new_large_project(2);
    mg_edit_set_cell(project, 1, mg_table_find_column(project->items, "mean"), "many");
    g_autoptr(MgProblem) problem = mg_problem_new(project, -1);
    g_assert_null(mg_level_list_new(problem, 1, 0, 0));
    /* The first part has a mean of 0.1 and a price of 5. */
    g_autoptr(MgLevelList) level_list = mg_level_list_new(problem, 0, 3, 0);
    g_assert_cmpfloat_with_epsilon(mg_level_list_find(level_list, 1)->point.f, exp(-0.1) - 0.9,
                                   1e-15);
    g_assert_cmpfloat_with_epsilon(level_list->entries[0].quotient_out, -expm1(-0.1) / 5, 1e-15);
}

int main(int argc, char **argv)
{
    start_tests(&argc, &argv);
    for (const char *const *example = examples; *example; example++) {
        g_autofree char *name = g_strconcat("/goals/stepping/", *example, NULL);
        g_test_add_data_func(name, *example, test_stepping);
    }
    g_test_add_func("/goals/step-out-of-a-refusal", test_step_out_of_a_refusal);
    g_test_add_func("/goals/aim-at-any-allocation", test_aim_at_any_allocation);
    g_test_add_func("/level-list/jumps-a-level", test_level_list_jumps_a_level);
    g_test_add_func("/level-list/beside-a-fault", test_level_list_beside_a_fault);
    return run_tests_in_own_home();
}
