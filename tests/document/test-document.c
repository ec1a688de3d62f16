/* The document's history, its file, and its results while they come in. */
#include "fixture.h"

#include <glib/gstdio.h>
#include <string.h>

static char *new_path(const char *name)
{
    g_assert_no_errno(g_mkdir_with_parents(g_get_user_data_dir(), 0700));
    return g_build_filename(g_get_user_data_dir(), name, NULL);
}

static void drag_to(MgDocument *document, double budget)
{
    mg_document_set_goal(document, (MgGoal){MG_GOAL_BUDGET, budget}, TRUE);
}

static void test_drag_is_one_step(void)
{
    g_autoptr(MgDocument) document = open_example("workshop");
    double start = settle(document)->aim.value;
    for (int budget = 1000; budget <= 5000; budget += 1000) {
        drag_to(document, budget);
        /* The answer is there without a turn of the main loop. */
        g_assert_true(mg_document_is_current(document));
        g_assert_cmpfloat(mg_document_get_study(document)->efficient->plan->total.g, <=, budget);
    }
    mg_document_end_gesture(document);
    drag_to(document, 6000);
    mg_document_undo(document);
    g_assert_cmpfloat(mg_document_get_project(document)->goal.value, ==, 5000);
    mg_document_undo(document);
    g_assert_cmpfloat(mg_document_get_project(document)->goal.value, ==, start);
    g_assert_null(mg_document_get_undo_label(document));
    g_assert_false(mg_document_is_modified(document));
}

static void test_drag_back_leaves_no_step(void)
{
    g_autoptr(MgDocument) document = open_example("workshop");
    double start = mg_document_get_project(document)->goal.value;
    drag_to(document, 100);
    drag_to(document, start);
    g_assert_null(mg_document_get_undo_label(document));
    g_assert_null(mg_document_get_redo_label(document));
    drag_to(document, 200);
    mg_document_undo(document);
    g_assert_cmpfloat(mg_document_get_project(document)->goal.value, ==, start);
}

static void test_fault_leaves_stale_result(void)
{
    g_autoptr(MgDocument) document = open_example("fleet-spares");
    g_autoptr(MgStudy) good = mg_ref(settle(document));
    type_in_cell(document, 2, "unit_cost", "ask Kim");
    g_assert_true(settle(document) == good);
    g_assert_false(mg_document_is_current(document));
    g_assert_nonnull(strstr(mg_document_get_error(document)->message, "Water pump"));
    g_assert_cmpuint(mg_document_get_problem(document)->faults.count, ==, 1);

    drag_to(document, 1000);
    g_assert_nonnull(mg_document_get_error(document));
    g_assert_true(settle(document) == good);

    mg_document_undo(document);
    mg_document_undo(document);
    g_assert_null(mg_document_get_error(document));
    g_assert_true(mg_document_is_current(document));
    g_assert_false(mg_document_is_busy(document));
    g_assert_true(mg_document_get_study(document)->curve == good->curve);
}

static void test_load_drops_results(void)
{
    g_autoptr(MgDocument) document = open_example("workshop");
    g_autoptr(MgProject) other = load_example("survey");
    settle(document);
    mg_document_load(document, other, NULL, (MgFileStamp){0}, TRUE);
    g_assert_null(mg_document_get_study(document));
    g_assert_true(mg_document_is_modified(document));
    assert_fresh(document);
}

static void test_stop_and_resume(void)
{
    g_autoptr(MgProject) project = new_large_project(300);
    g_autoptr(MgDocument) document = open_project(project);
    g_assert_true(mg_document_is_busy(document));
    mg_document_stop(document);
    g_assert_true(mg_document_is_stopped(document));
    g_assert_false(mg_document_is_busy(document));
    g_main_context_iteration(NULL, TRUE);
    g_assert_null(mg_document_get_study(document));
    g_assert_null(mg_document_get_error(document));
    mg_document_resume(document);
    assert_fresh(document);

    mg_document_stop(document);
    g_assert_false(mg_document_is_stopped(document));
    type_in_cell(document, 0, "mean", "9");
    mg_document_stop(document);
    type_in_cell(document, 0, "mean", "8");
    g_assert_false(mg_document_is_stopped(document));
    assert_fresh(document);
}

static void test_close_at_every_stage(void)
{
    g_autoptr(MgProject) project = new_large_project(3000);
    project->view.layers |= MG_LAYER_STAIRCASE;
    for (int turns = 0; turns < 5; turns++) {
        MgDocument *document = open_project(project);
        g_object_add_weak_pointer(G_OBJECT(document), (gpointer *)&document);
        for (int i = 0; i < turns && mg_document_is_busy(document); i++)
            g_main_context_iteration(NULL, TRUE);
        g_object_unref(document);
        g_assert_null(document);
        g_assert_false(g_main_context_pending(NULL));
    }
}

static void test_close_from_a_handler(void)
{
    MgDocument *document = open_example("fleet-spares");
    g_object_add_weak_pointer(G_OBJECT(document), (gpointer *)&document);
    g_signal_connect(document, "solved", G_CALLBACK(g_object_unref), NULL);
    while (document)
        g_main_context_iteration(NULL, TRUE);

    document = open_example("fleet-spares");
    g_object_add_weak_pointer(G_OBJECT(document), (gpointer *)&document);
    g_signal_connect(document, "edited", G_CALLBACK(g_object_unref), NULL);
    drag_to(document, 100);
    g_assert_null(document);
}

static void test_file_changed_by_another(void)
{
    g_autoptr(MgDocument) document = open_example("workshop");
    g_autofree char *path = new_path("plan.marginal");
    g_autoptr(GError) error = NULL;
    g_autofree char *content = NULL;
    g_assert_true(mg_document_save(document, path, FALSE, NULL));
    drag_to(document, 100);
    g_assert_true(mg_document_save(document, mg_document_get_path(document), FALSE, NULL));
    g_assert_cmpstr(mg_document_get_path(document), ==, path);

    drag_to(document, 200);
    g_assert_true(g_file_set_contents(path, "theirs", -1, NULL));
    g_assert_false(mg_document_save(document, path, FALSE, &error));
    g_assert_error(error, MG_ERROR, MG_ERROR_CHANGED);
    g_assert_true(mg_document_is_modified(document));
    g_assert_true(g_file_get_contents(path, &content, NULL, NULL));
    g_assert_cmpstr(content, ==, "theirs");

    g_assert_true(mg_document_save(document, path, TRUE, NULL));
    g_assert_false(mg_document_is_modified(document));
    mg_document_undo(document);
    g_assert_true(mg_document_is_modified(document));
}

static void test_failed_save_changes_nothing(void)
{
    g_autoptr(MgDocument) document = open_example("workshop");
    g_autofree char *path = new_path("no-such-folder/plan.marginal");
    drag_to(document, 100);
    g_assert_false(mg_document_save(document, path, FALSE, NULL));
    g_assert_null(mg_document_get_path(document));
    g_assert_true(mg_document_is_modified(document));
}

static void note_property(GString *heard, GParamSpec *spec)
{
    g_string_append_printf(heard, "<%s>", spec->name);
}

static void test_properties(void)
{
    g_autoptr(GString) heard = g_string_new(NULL);
    g_autoptr(MgDocument) document = open_example("workshop");
    settle(document);
    g_signal_connect_swapped(document, "notify", G_CALLBACK(note_property), heard);
    g_object_set(document, "stopped", FALSE, NULL);
    mg_document_commit(document, mg_document_get_project(document), "Nothing");
    g_assert_cmpstr(heard->str, ==, "");

    mg_document_set_goal(document, (MgGoal){MG_GOAL_BUDGET, 3}, FALSE);
    g_assert_nonnull(strstr(heard->str, "<undo-label>"));
    g_assert_nonnull(strstr(heard->str, "<study>"));
    g_assert_null(strstr(heard->str, "<path>"));
    g_string_truncate(heard, 0);
    mg_document_set_goal(document, (MgGoal){MG_GOAL_BUDGET, 4}, FALSE);
    g_assert_nonnull(strstr(heard->str, "<project>"));
    g_assert_null(strstr(heard->str, "<undo-label>"));
    g_assert_null(strstr(heard->str, "<modified>"));

    g_autoptr(MgProject) project = NULL;
    g_object_get(document, "project", &project, NULL);
    g_assert_true(project == mg_document_get_project(document));
}

int main(int argc, char **argv)
{
    start_tests(&argc, &argv);
    g_test_add_func("/document/drag-is-one-step", test_drag_is_one_step);
    g_test_add_func("/document/drag-back-leaves-no-step", test_drag_back_leaves_no_step);
    g_test_add_func("/document/fault-leaves-stale-result", test_fault_leaves_stale_result);
    g_test_add_func("/document/load-drops-results", test_load_drops_results);
    g_test_add_func("/document/stop-and-resume", test_stop_and_resume);
    g_test_add_func("/document/close-at-every-stage", test_close_at_every_stage);
    g_test_add_func("/document/close-from-a-handler", test_close_from_a_handler);
    g_test_add_func("/document/file-changed-by-another", test_file_changed_by_another);
    g_test_add_func("/document/failed-save-changes-nothing", test_failed_save_changes_nothing);
    g_test_add_func("/document/properties", test_properties);
    return run_tests_in_own_home();
}
