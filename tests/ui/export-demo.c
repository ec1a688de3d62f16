/* A window with a button for each export: export-demo FILE BUDGET. It prints how each one ends. */
#include "dialogs/export/mg-export-ui.h"
#include "io/read/mg-open.h"

#include <adwaita.h>

static MgStudy *study;

static void on_done(const char *message, const char *path, const GError *error, gpointer data)
{
    printf("%s: %s\n", error ? "failed" : "done", error ? error->message : message);
    fflush(stdout);
}

static void on_clicked(GtkButton *button)
{
    mg_export_ui_run(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(button))), study,
                     (MgEarlierPlans){0}, gtk_button_get_label(button), on_done, NULL);
}

static void on_activate(GtkApplication *application)
{
    static const char *const exports[] = {"allocation", "curve",  "steps", "json",      "workbook",
                                          "chart",      "report", "print", "copy-chart"};
    GtkWidget *window = gtk_application_window_new(application);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(exports); i++) {
        GtkWidget *button = gtk_button_new_with_label(exports[i]);
        g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), NULL);
        gtk_box_append(GTK_BOX(box), button);
    }
    GtkWidget *close = gtk_button_new_with_label("leave");
    g_signal_connect_swapped(close, "clicked", G_CALLBACK(gtk_window_destroy), window);
    gtk_box_append(GTK_BOX(box), close);
    gtk_window_set_child(GTK_WINDOW(window), box);
    gtk_window_set_default_size(GTK_WINDOW(window), 900, 600);
    gtk_window_present(GTK_WINDOW(window));
}

int main(int argc, char **argv)
{
    g_autoptr(MgProject) project = argc == 3 ? mg_open_file(argv[1], NULL, NULL, NULL, NULL) : NULL;
    if (!project)
        return 1;
    project->goal = (MgGoal){MG_GOAL_BUDGET, g_ascii_strtod(argv[2], NULL)};
    study = mg_study_new(project, NULL, NULL);
    g_autoptr(AdwApplication) application = adw_application_new(NULL, G_APPLICATION_NON_UNIQUE);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
    return g_application_run(G_APPLICATION(application), 1, argv);
}
