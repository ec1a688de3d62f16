#include "document/mg-autosave.h"
#include "fixture.h"

#include <glib/gstdio.h>

static char *get_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "marginal", "drafts", NULL);
}

/* Whether a draft on disk has the text in it, even while its writer holds it. */
static gboolean is_drafted(const char *text)
{
    g_autofree char *folder = get_folder();
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *content = NULL;
        if (g_str_has_suffix(name, ".draft") && g_file_get_contents(path, &content, NULL, NULL) &&
            strstr(content, text))
            return TRUE;
    }
    return FALSE;
}

static void wait_for_draft(const char *text)
{
    while (!is_drafted(text)) {
        g_main_context_iteration(NULL, FALSE);
        g_usleep(5000);
    }
}

static void test_follows_changes(void)
{
    g_autoptr(MgDocument) document = open_example("workshop");
    MgAutosave *autosave = mg_autosave_new(document, NULL, NULL);
    type_in_cell(document, 0, "item", "Mill");
    wait_for_draft("Mill");
    type_in_cell(document, 0, "item", "Drill");
    wait_for_draft("Drill");
    mg_document_undo(document);
    mg_document_undo(document);
    g_assert_false(is_drafted("Press"));

    type_in_cell(document, 0, "item", "Saw");
    mg_autosave_free(autosave, FALSE);
    g_assert_false(is_drafted("Press"));
}

static void test_recovery(void)
{
    g_autoptr(MgDocument) document = open_example("workshop");
    MgAutosave *autosave = mg_autosave_new(document, NULL, NULL);
    type_in_cell(document, 0, "item", "Mill");
    mg_autosave_free(autosave, TRUE);

    g_autoptr(GPtrArray) drafts = mg_draft_list_abandoned();
    g_assert_cmpuint(drafts->len, ==, 1);
    g_autoptr(MgProject) project = mg_draft_load(drafts->pdata[0], NULL);
    g_assert_true(mg_project_equal(project, mg_document_get_project(document)));

    g_autoptr(MgDocument) recovered = mg_document_new();
    autosave = mg_autosave_new(recovered, NULL, NULL);
    mg_document_load(recovered, project, NULL, (MgFileStamp){0}, TRUE);
    mg_autosave_adopt(autosave, g_ptr_array_steal_index(drafts, 0));
    g_assert_true(is_drafted("Mill"));
    g_autofree char *path = g_build_filename(g_get_user_state_dir(), "plan.marginal", NULL);
    g_assert_true(mg_document_save(recovered, path, FALSE, NULL));
    g_assert_false(is_drafted("Mill"));
    mg_autosave_free(autosave, TRUE);
    g_assert_false(is_drafted("Mill"));
}

static void count_failure(const GError *error, gpointer count)
{
    ++*(int *)count;
}

static void test_tries_again_after_failing(void)
{
    g_autofree char *obstacle = g_build_filename(g_get_user_state_dir(), "marginal", NULL);
    remove_tree(obstacle);
    g_assert_true(g_file_set_contents(obstacle, "not a folder", -1, NULL));
    int failures = 0;
    g_autoptr(MgDocument) document = open_example("workshop");
    MgAutosave *autosave = mg_autosave_new(document, count_failure, &failures);
    type_in_cell(document, 0, "item", "Mill");
    while (failures == 0)
        g_main_context_iteration(NULL, TRUE);
    g_assert_no_errno(g_remove(obstacle));
    wait_for_draft("Mill");
    g_assert_cmpint(failures, ==, 1);
    mg_autosave_free(autosave, FALSE);
}

int main(int argc, char **argv)
{
    start_tests(&argc, &argv);
    g_test_add_func("/autosave/follows-changes", test_follows_changes);
    g_test_add_func("/autosave/recovery", test_recovery);
    g_test_add_func("/autosave/tries-again-after-failing", test_tries_again_after_failing);
    return run_tests_in_own_home();
}
