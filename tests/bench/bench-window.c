/* Marginal's window, which also prints when things happen, for window.py. Times are the monotonic
 * clock's, in microseconds.
 *
 *   edit TIME                       the inputs changed
 *   frame TIME WORK IS_CURRENT GOAL a frame is on screen; WORK is all that the main thread did
 *                                   since the last one, from input to pixels */
#include "window/mg-window.h"

static gint64 awake_since, work;
static MgProject *last_project;

static int poll_and_count(GPollFD *fds, guint n_fds, int timeout)
{
    work += g_get_monotonic_time() - awake_since;
    int ready = g_poll(fds, n_fds, timeout);
    awake_since = g_get_monotonic_time();
    return ready;
}

static void on_painted(MgDocument *document)
{
    gint64 now = g_get_monotonic_time();
    g_print("frame %" G_GINT64_FORMAT " %" G_GINT64_FORMAT " %d %.0f\n", now,
            work + now - awake_since, mg_document_is_current(document),
            mg_document_get_project(document)->goal.value);
    work = 0;
    awake_since = now;
}

static void on_edited(MgDocument *document)
{
    const MgProject *project = mg_document_get_project(document);
    /* The edit began when the key woke the program. */
    if (last_project && !mg_project_same_inputs(project, last_project))
        g_print("edit %" G_GINT64_FORMAT "\n", awake_since);
    mg_replace(&last_project, project);
}

static void on_activate(GtkApplication *application, const char *path)
{
    MgWindow *window = mg_window_new(application);
    MgDocument *document = mg_workspace_get_document(mg_window_get_workspace(window));
    mg_window_open(window, path, NULL, NULL, NULL);
    gtk_window_present(GTK_WINDOW(window));
    g_signal_connect(document, "edited", G_CALLBACK(on_edited), NULL);
    g_signal_connect_swapped(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "after-paint",
                             G_CALLBACK(on_painted), document);
}

int main(int argc, char **argv)
{
    g_autoptr(AdwApplication) application =
        adw_application_new(MG_APP_ID, G_APPLICATION_NON_UNIQUE);
    awake_since = g_get_monotonic_time();
    g_main_context_set_poll_func(NULL, poll_and_count);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), argv[argc - 1]);
    return g_application_run(G_APPLICATION(application), 1, argv);
}
