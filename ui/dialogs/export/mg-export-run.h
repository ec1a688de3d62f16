/* Private: one export from the window, from its dialog to its toast. Each stage hands the run to
 * the next, and the last one ends it. */
#pragma once

#include "dialogs/export/mg-export-ui.h"
#include "export/mg-export.h"

#include <adwaita.h>

typedef struct MgExportRun MgExportRun;
struct MgExportRun {
    GtkWindow *parent;
    MgStudy *study;          /* prepared, once the work is done */
    MgExportOptions options; /* the run owns its earlier plans */
    char *path;
    char *note;
    GdkTexture *picture;
    MgJob *job; /* cancelled by the user, or by the parent closing */
    GtkNativeDialog *chooser;

    /* Private. */
    MgExportDone done;
    gpointer data;
    gulong closed_handler;
    gboolean (*work)(MgExportRun *run, GError **error);
    void (*then)(MgExportRun *run);
    guint timer;
    GtkWindow *progress;
};

/* Returns (transfer full) a run, which mg_export_run_end() frees. */
MgExportRun *mg_export_run_new(GtkWindow *parent, const MgStudy *study, MgExportDone done,
                               gpointer data);

/* In a thread, prepares the study and calls `work` (optional), showing progress if that takes long.
 * Then calls `then` on the main thread, or ends the run if it failed. */
void mg_export_run_start(MgExportRun *run, gboolean (*work)(MgExportRun *run, GError **error),
                         void (*then)(MgExportRun *run));

/* Tells the caller, unless both are NULL or the run was cancelled. */
void mg_export_run_end(MgExportRun *run, const char *message, const GError *error);

/* Asks for the path and the options, then calls `then`. */
void mg_export_chooser_ask(MgExportRun *run, const char *what, void (*then)(MgExportRun *run));

/* Prints the report of a prepared study, and ends the run. */
void mg_export_print(MgExportRun *run);
