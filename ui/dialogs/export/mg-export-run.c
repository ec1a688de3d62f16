#include "dialogs/export/mg-export-run.h"

#include "common/mg-progress-dialog.h"
#include "study/mg-result-risk.h"

#include <glib/gi18n-lib.h>

enum {
    PATIENCE_MS = 500
};

static void close_progress(MgExportRun *run)
{
    g_clear_handle_id(&run->timer, g_source_remove);
    if (!run->progress)
        return;
    g_signal_handlers_disconnect_by_data(run->progress, run->job);
    gtk_window_destroy(run->progress);
    g_clear_object(&run->progress);
}

static void cancel(MgExportRun *run)
{
    mg_job_cancel(run->job);
    close_progress(run);
    if (run->chooser)
        mg_export_run_end(run, NULL, NULL);
}

MgExportRun *mg_export_run_new(GtkWindow *parent, const MgStudy *study, MgExportDone done,
                               gpointer data)
{
    MgExportRun *run = g_new(MgExportRun, 1);
    *run = (MgExportRun){g_object_ref(parent), mg_ref(study), .job = mg_job_new(), .done = done,
                         .data = data};
    run->closed_handler = g_signal_connect_swapped(parent, "unrealize", G_CALLBACK(cancel), run);
    return run;
}

void mg_export_run_end(MgExportRun *run, const char *message, const GError *error)
{
    close_progress(run);
    if (g_signal_handler_is_connected(run->parent, run->closed_handler))
        g_signal_handler_disconnect(run->parent, run->closed_handler);
    if (run->chooser) {
        g_signal_handlers_disconnect_by_data(run->chooser, run);
        gtk_native_dialog_destroy(run->chooser);
        g_object_unref(run->chooser);
    }
    if ((message || error) && mg_job_check(run->job, NULL))
        run->done(message, error ? NULL : run->path, error, run->data);
    g_object_unref(run->parent);
    g_clear_object(&run->picture);
    mg_unref(run->study);
    mg_unref(run->options.earlier.opening);
    mg_unref(run->options.earlier.previous);
    g_strfreev(run->options.earlier.answers);
    mg_unref(run->job);
    g_free(run->path);
    g_free(run->note);
    g_free(run);
}

static void show_progress(gpointer data)
{
    MgExportRun *run = data;
    run->timer = 0;
    run->progress =
        g_object_ref(mg_progress_dialog_new(run->parent, _("Exporting"), NULL, run->job));
    g_signal_connect_swapped(run->progress, "response", G_CALLBACK(mg_job_cancel), run->job);
    gtk_window_present(run->progress);
}

/* These wait for the draws, which takes seconds. */
static gboolean is_slow(const MgExportRun *run)
{
    return (run->options.kind == MG_EXPORT_REPORT || run->options.kind == MG_EXPORT_WORKBOOK) &&
           mg_project_has_ranges(run->study->project) && !(run->study->parts & MG_PART_RISK);
}

static void work_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
    MgExportRun *run = data;
    GError *error = NULL;
    g_autoptr(MgStudy) ready =
        mg_export_prepare(run->study, run->options.kind, MG_DEFAULT_TIME_LIMIT, run->job, &error);
    if (ready)
        mg_replace(&run->study, ready);
    if (ready && (!run->work || run->work(run, &error)))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_worked(GObject *source, GAsyncResult *result, gpointer data)
{
    MgExportRun *run = data;
    g_autoptr(GError) error = NULL;
    close_progress(run);
    if (g_task_propagate_boolean(G_TASK(result), &error) && mg_job_check(run->job, NULL))
        run->then(run);
    else
        mg_export_run_end(run, NULL, error);
    if (source)
        g_application_release(G_APPLICATION(source));
}

void mg_export_run_start(MgExportRun *run, gboolean (*work)(MgExportRun *run, GError **error),
                         void (*then)(MgExportRun *run))
{
    /* The program must outlast the thread, which has a temporary file to remove. */
    GApplication *application = g_application_get_default();
    if (application)
        g_application_hold(application);
    run->work = work;
    run->then = then;
    if (is_slow(run))
        show_progress(run);
    else
        run->timer = g_timeout_add_once(PATIENCE_MS, show_progress, run);
    g_autoptr(GTask) task = g_task_new(application, NULL, on_worked, run);
    g_task_set_task_data(task, run, NULL);
    g_task_run_in_thread(task, work_in_thread);
}
