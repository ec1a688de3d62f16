/* Seeded sequences of edits, undos, saves and reloads, with solves in flight.
 * MARGINAL_SEEDS sets how many are run. */
#include "io/project/mg-project-file.h"
#include "random-edits.h"

#include <glib/gstdio.h>

enum {
    SEEDS = 32,
    ACTIONS = 60,
};

typedef struct {
    MgDocument *document;
    GRand *random;
    GPtrArray *history; /* of GBytes: what each version held when it was new */
    guint now;
    char *path;
} Session;

static GBytes *get_content(const Session *session)
{
    return mg_project_to_bytes(mg_document_get_project(session->document));
}

static void travel(Session *session, int direction)
{
    gboolean can = direction < 0 ? session->now > 0 : session->now + 1 < session->history->len;
    const char *label = direction < 0 ? mg_document_get_undo_label(session->document)
                                      : mg_document_get_redo_label(session->document);
    g_assert_cmpint(label != NULL, ==, can);
    (direction < 0 ? mg_document_undo : mg_document_redo)(session->document);
    session->now += can ? direction : 0;
    g_autoptr(GBytes) content = get_content(session);
    g_assert_true(g_bytes_equal(content, session->history->pdata[session->now]));
}

static void edit(Session *session)
{
    edit_at_random(session->document, session->random);
    g_autoptr(GBytes) content = get_content(session);
    if (g_bytes_equal(content, session->history->pdata[session->now]))
        return;
    g_ptr_array_set_size(session->history, (int)++session->now);
    g_ptr_array_add(session->history, g_steal_pointer(&content));
}

static void undo_everything(Session *session)
{
    while (session->now > 0)
        travel(session, -1);
    g_assert_null(mg_document_get_undo_label(session->document));
}

static void start_from(Session *session, const MgProject *project, const char *path)
{
    mg_document_load(session->document, project, path, mg_file_stamp(session->path), FALSE);
    session->now = 0;
    g_ptr_array_set_size(session->history, 0);
    g_ptr_array_add(session->history, get_content(session));
}

static void save(Session *session, gboolean reloads)
{
    g_autoptr(GError) error = NULL;
    mg_document_save(session->document, session->path, FALSE, &error);
    g_assert_no_error(error);
    g_assert_false(mg_document_is_modified(session->document));
    g_autoptr(GBytes) bytes = mg_file_read(session->path, NULL, NULL);
    g_autoptr(MgProject) reread = mg_project_from_bytes(bytes, &error);
    g_assert_no_error(error);
    g_assert_true(mg_project_equal(reread, mg_document_get_project(session->document)));
    if (!reloads)
        return;
    undo_everything(session);
    start_from(session, reread, session->path);
}

/* Most faults are taken back, or hardly any version would have results to compare. */
static void check(Session *session)
{
    assert_fresh(session->document);
    if (!mg_document_get_error(session->document) || g_rand_int_range(session->random, 0, 6) == 0)
        return;
    while (session->now > 0 && mg_document_get_error(session->document)) {
        travel(session, -1);
        settle(session->document);
    }
    assert_fresh(session->document);
}

static void act(Session *session)
{
    int kind = g_rand_int_range(session->random, 0, 100);
    if (kind < 56) {
        edit(session);
    } else if (kind < 68) {
        travel(session, kind < 63 ? -1 : 1);
    } else if (kind < 72) {
        save(session, kind == 68);
    } else if (kind < 75) {
        mg_document_stop(session->document);
        g_main_context_iteration(NULL, FALSE);
        mg_document_resume(session->document);
    } else if (kind < 88) {
        /* One result arrives, and the others stay in flight. */
        g_main_context_iteration(NULL, mg_document_is_busy(session->document));
    } else {
        check(session);
    }
}

static void test_sequence(gconstpointer data)
{
    guint seed = GPOINTER_TO_UINT(data);
    g_autoptr(MgDocument) document = mg_document_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GPtrArray) history = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    g_autofree char *path = g_build_filename(g_get_user_data_dir(), "plan.marginal", NULL);
    g_assert_no_errno(g_mkdir_with_parents(g_get_user_data_dir(), 0700));
    Session session = {document, random, history, 0, path};
    g_autoptr(MgProject) start = load_example(examples[seed % g_strv_length((char **)examples)]);
    start_from(&session, start, NULL);
    settle(document);

    for (int i = 0; i < ACTIONS; i++)
        act(&session);
    check(&session);
    undo_everything(&session);
    assert_fresh(document);
    /* The document goes while it works on this. */
    edit(&session);
}

int main(int argc, char **argv)
{
    start_tests(&argc, &argv);
    const char *asked = g_getenv("MARGINAL_SEEDS");
    for (guint seed = 0; seed < (asked ? g_ascii_strtoull(asked, NULL, 10) : SEEDS); seed++) {
        g_autofree char *name = g_strdup_printf("/sequences/%u", seed);
        g_test_add_data_func(name, GUINT_TO_POINTER(seed), test_sequence);
    }
    return run_tests_in_own_home();
}
