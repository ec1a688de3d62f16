#include "home.h"
#include "io/project/mg-draft.h"
#include "io/read/mg-open.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static MgProject *open_fixture(void)
{
    g_autoptr(GError) error = NULL;
    const char *path = g_test_get_filename(G_TEST_DIST, "io", "data", "version-1.marginal", NULL);
    MgProject *project = mg_open_file(path, NULL, NULL, NULL, &error);
    g_assert_no_error(error);
    return project;
}

static guint count_abandoned(void)
{
    g_autoptr(GPtrArray) drafts = mg_draft_list_abandoned();
    return drafts->len;
}

static void test_ids_of_deleted_items_are_not_reused(void)
{
    g_autoptr(MgProject) project = open_fixture();
    mg_table_insert_rows(project->items, 0, 1);
    g_assert_cmpuint(mg_table_get_id(project->items, 0), ==, 12);
}

static void test_path_in_another_encoding(void)
{
    g_autoptr(MgProject) project = open_fixture();
    mg_set_text(&project->source_path, "/data/100% gr\xFCn.csv");
    g_autoptr(GBytes) bytes = mg_project_to_bytes(project);
    g_autoptr(MgProject) again = mg_project_from_bytes(bytes, NULL);
    g_assert_true(mg_project_equal(project, again));
}

static void test_changed_by_someone_else(void)
{
    g_autoptr(MgProject) project = open_fixture();
    g_autofree char *path = g_build_filename(g_get_user_state_dir(), "plan.marginal", NULL);
    g_autoptr(GError) error = NULL;
    MgFileStamp stamp = {0};
    g_assert_true(mg_project_save(project, path, &stamp, FALSE, NULL));
    g_assert_true(mg_project_save(project, path, &stamp, FALSE, NULL));
    g_file_set_contents(path, "theirs", -1, NULL);
    g_assert_false(mg_project_save(project, path, &stamp, FALSE, &error));
    g_assert_error(error, MG_ERROR, MG_ERROR_CHANGED);
    g_assert_cmpint(mg_file_stamp(path).size, ==, 6);
    g_assert_true(mg_project_save(project, path, &stamp, TRUE, NULL));
}

static void test_draft_is_offered_once_let_go(void)
{
    g_autoptr(MgProject) project = open_fixture();
    MgDraft *older = mg_draft_new();
    MgDraft *newer = mg_draft_new();
    g_assert_true(mg_draft_write(older, project, NULL, (MgFileStamp){0}, NULL));
    g_assert_true(
        mg_draft_write(newer, project, "/a\nb'\xFC", (MgFileStamp){G_MAXUINT64, 2, 3}, NULL));
    g_assert_cmpuint(count_abandoned(), ==, 0);
    mg_draft_free(older);
    mg_draft_free(newer);

    g_autoptr(GPtrArray) drafts = mg_draft_list_abandoned();
    g_assert_cmpuint(drafts->len, ==, 2);
    g_assert_cmpuint(count_abandoned(), ==, 0);
    g_assert_cmpstr(mg_draft_get_path(drafts->pdata[0]), ==, "/a\nb'\xFC");
    g_assert_cmpstr(mg_draft_get_title(drafts->pdata[0]), ==, project->title);
    g_assert_cmpuint(mg_draft_get_stamp(drafts->pdata[0]).inode, ==, G_MAXUINT64);
    g_assert_null(mg_draft_get_path(drafts->pdata[1]));
    mg_draft_discard(drafts->pdata[0]);
    g_ptr_array_set_size(drafts, 0);
    g_autoptr(GPtrArray) left = mg_draft_list_abandoned();
    g_assert_cmpuint(left->len, ==, 1);
    mg_draft_discard(left->pdata[0]);
}

static void test_draft_outlives_a_kill(void)
{
    g_autoptr(MgProject) project = open_fixture();
    int ends[2];
    g_assert_cmpint(pipe(ends), ==, 0);
    pid_t child = fork();
    g_assert_cmpint(child, >=, 0);
    if (child == 0) {
        MgDraft *draft = mg_draft_new();
        for (;;)
            if (!mg_draft_write(draft, project, NULL, (MgFileStamp){0}, NULL) ||
                write(ends[1], "", 1) != 1)
                _exit(1);
    }
    close(ends[1]);
    g_assert_cmpint(read(ends[0], &(char){0}, 1), ==, 1);
    guint n_while_alive = count_abandoned();
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    close(ends[0]);
    g_assert_cmpuint(n_while_alive, ==, 0);

    g_autoptr(GPtrArray) drafts = mg_draft_list_abandoned();
    g_assert_cmpuint(drafts->len, ==, 1);
    g_autoptr(MgProject) recovered = mg_draft_load(drafts->pdata[0], NULL);
    g_assert_true(mg_project_equal(project, recovered));
    mg_draft_discard(drafts->pdata[0]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/project/ids", test_ids_of_deleted_items_are_not_reused);
    g_test_add_func("/project/path", test_path_in_another_encoding);
    g_test_add_func("/project/changed", test_changed_by_someone_else);
    g_test_add_func("/draft/offered", test_draft_is_offered_once_let_go);
    g_test_add_func("/draft/kill", test_draft_outlives_a_kill);
    return run_tests_in_own_home();
}
