/* A window that imports one file and prints how that ended. SIGUSR1 closes the window, and the
 * program goes on a little longer. Usage: import-demo FILE [ask | THEIRS=OURS...] */
#include "dialogs/import/mg-import.h"
#include "io/project/mg-project-file.h"

#include <adwaita.h>
#include <glib-unix.h>

static gboolean is_finished;

static void print_result(const MgImportResult *result, gpointer data)
{
    if (result->error) {
        g_print("failed: %s\n", result->error->message);
        return;
    }
    g_autoptr(GBytes) bytes = mg_project_to_bytes(result->project);
    g_print("%s: %.*s", result->is_project ? "project" : "table", (int)g_bytes_get_size(bytes),
            (const char *)g_bytes_get_data(bytes, NULL));
}

static void finish(gpointer data)
{
    g_print("windows: %u\n", g_list_model_get_n_items(gtk_window_get_toplevels()));
    is_finished = TRUE;
}

static gboolean close_window(gpointer window)
{
    gtk_window_destroy(window);
    g_timeout_add_once(1000, finish, NULL);
    return G_SOURCE_REMOVE;
}

int main(int argc, char **argv)
{
    adw_init();
    GtkWindow *window = g_object_new(GTK_TYPE_WINDOW, "title", "Demo", "default-width", 1000,
                                     "default-height", 700, NULL);
    g_unix_signal_add(SIGUSR1, close_window, window);
    gtk_window_present(window);
    gboolean always_ask = g_strcmp0(argv[2], "ask") == 0;
    MgOpenOptions options = {.read.map = always_ask ? NULL : argv + 2};
    mg_import_file(window, argv[1], &options, always_ask ? MG_IMPORT_PREVIEW : MG_IMPORT_QUIETLY,
                   print_result, NULL);
    while (!is_finished)
        g_main_context_iteration(NULL, TRUE);
    return 0;
}
