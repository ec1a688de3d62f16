#include "fuzz.h"

#include "io/project/mg-project-file.h"
#include "io/read/mg-finding.h"

void fuzz_check_project(const MgProject *project)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) saved = mg_project_to_bytes(project);
    g_autoptr(MgProject) again = mg_project_from_bytes(saved, &error);
    g_assert_no_error(error);
    g_assert_true(mg_project_equal(project, again));
}

static void check_texts(const GPtrArray *texts)
{
    for (guint i = 0; i < texts->len; i++)
        g_assert_true(g_utf8_validate(texts->pdata[i], -1, NULL));
}

static void check_finding(const MgFinding *finding)
{
    g_assert_true(g_utf8_validate(finding->sentence, -1, NULL));
    g_assert_cmpint(finding->chosen, <, (int)finding->choices->len);
    for (guint i = 0; i < finding->choices->len; i++) {
        g_assert_true(g_utf8_validate(mg_finding_get_choice(finding, i)->label, -1, NULL));
        g_assert_true(g_utf8_validate(mg_finding_get_choice(finding, i)->value, -1, NULL));
    }
}

void fuzz_open(GBytes *bytes, const MgOpenOptions *options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(MgPreview) preview = mg_preview_new();
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(MgProject) project =
        mg_open_previewed(bytes, NULL, options, preview, notices, NULL, &error);
    g_assert_true(!project != !error);
    g_assert_true(project || g_utf8_validate(error->message, -1, NULL));
    check_texts(notices);
    for (guint i = 0; i < preview->columns->len; i++)
        check_texts(g_array_index(preview->columns, MgPreviewColumn, i).cells);
    for (guint i = 0; i < preview->rows->len; i++)
        check_texts(g_array_index(preview->rows, MgPreviewRow, i).cells);
    for (guint i = 0; i < preview->findings->len; i++)
        check_finding(preview->findings->pdata[i]);
    if (project)
        fuzz_check_project(project);
}

/* GLib's own fatal messages end in a trap, for which libFuzzer keeps no input. */
static void abort_on_complaint(const char *domain, GLogLevelFlags level, const char *message,
                               gpointer data)
{
    g_log_default_handler(domain, level, message, data);
    if (level & (G_LOG_LEVEL_ERROR | G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING))
        abort();
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    g_log_set_default_handler(abort_on_complaint, NULL);
    return 0;
}
