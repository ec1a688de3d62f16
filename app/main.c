/* marginal: the window. */
#include "common/mg-dialogs.h"
#include "mg-input-options.h"
#include "window/mg-window.h"

#include <glib-unix.h>
#include <glib/gi18n-lib.h>
#include <locale.h>

enum {
    EXIT_USAGE = 2
};

typedef struct {
    MgInputOptions *options;
    const char *path;
    MgWindow *window;
} Start;

static gboolean apply_options(MgProject *project, gpointer data, GError **error)
{
    const Start *start = data;
    if (!mg_input_options_apply(start->options, project, error))
        return FALSE;
    g_autoptr(GPtrArray) doubts = mg_input_options_doubt_scale(start->options, project);
    if (doubts->len > 0) {
        g_ptr_array_add(doubts, NULL);
        g_autofree char *text = g_strjoinv("\n\n", (char **)doubts->pdata);
        mg_dialog_tell(GTK_WIDGET(start->window), _("Check the Amount"), text);
    }
    return TRUE;
}

/* Asked to end, as at a log-out, the program keeps unsaved work as a draft. */
static gboolean on_signal(gpointer application)
{
    GList *windows = gtk_application_get_windows(application);
    while (windows && !MG_IS_WINDOW(windows->data))
        windows = windows->next;
    if (windows)
        mg_window_abandon(windows->data);
    return G_SOURCE_CONTINUE;
}

static void on_activate(GtkApplication *application, Start *start)
{
    MgOpenOptions options = mg_input_options_get_open(start->options);
    gtk_window_set_default_icon_name(MG_APP_ID);
    MgWindow *window = mg_window_new(application);
    start->window = window;
    if (start->path)
        mg_window_open(window, start->path, &options, apply_options, start);
    gtk_window_present(GTK_WINDOW(window));
    mg_window_offer_recovery(window);
    g_unix_signal_add(SIGTERM, on_signal, application);
    g_unix_signal_add(SIGINT, on_signal, application);
    g_unix_signal_add(SIGHUP, on_signal, application);
}

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, MG_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    g_set_prgname("marginal");
    g_set_application_name("Marginal");
    /* A file past a size limit is then an error of the write, as a full disk is. */
    signal(SIGXFSZ, SIG_IGN);
    /* Without a graphics card, OpenGL is emulated and takes four times as long as Cairo. */
    if (!g_file_test("/dev/dri", G_FILE_TEST_EXISTS))
        g_setenv("GSK_RENDERER", "cairo", FALSE);

    gboolean shows_version = FALSE;
    const GOptionEntry entries[] = {
        {"version", 0, 0, G_OPTION_ARG_NONE, &shows_version, _("Show the version")}, {NULL}};
    g_autoptr(MgInputOptions) options = mg_input_options_new();
    g_autoptr(GOptionContext) context = g_option_context_new(_("[FILE]"));
    g_autoptr(GError) error = NULL;
    g_option_context_set_summary(context,
                                 _("Shares a budget among items, and shows the trade-off."));
    g_option_context_set_main_group(context, mg_input_options_new_group(options));
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_option_context_parse(context, &argc, &argv, &error) || argc > 2) {
        g_printerr("marginal: %s\n", error ? error->message : _("Give one file at most."));
        return EXIT_USAGE;
    }
    if (shows_version) {
        g_print("marginal %s\n", MG_VERSION);
        return EXIT_SUCCESS;
    }

    /* Each window is a process of its own, so one project's trouble never touches another's. */
    g_autoptr(AdwApplication) application =
        adw_application_new(MG_APP_ID, G_APPLICATION_NON_UNIQUE);
    Start start = {options, argc > 1 ? argv[1] : NULL};
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), &start);
    return g_application_run(G_APPLICATION(application), 1, argv);
}
