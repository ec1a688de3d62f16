/* Opens a file or pasted text for a window without blocking it. What is understood is delivered at
 * once; otherwise a dialog with a preview asks how to read it. */
#pragma once

#include "io/project/mg-file.h"
#include "io/read/mg-open.h"

#include <gtk/gtk.h>

/* Everything is borrowed for the time of the callback; use mg_ref() to keep the project. */
typedef struct {
    MgProject *project;  /* NULL if there is an error */
    const GError *error; /* not yet shown; G_IO_ERROR_CANCELLED if the user gave up */
    GPtrArray *notices;  /* of sentences that the dialog has not shown */
    const char *path;    /* NULL for pasted text */
    gboolean is_project; /* a .marginal file, which Save may replace; not a table */
    MgFileStamp stamp;   /* of `path`, for mg_project_save() */
    GBytes *bytes;       /* what was read */
} MgImportResult;

/* Called once, from the main loop; never if `parent` is closed first. */
typedef void (*MgImportFunc)(const MgImportResult *result, gpointer data);

typedef enum {
    MG_IMPORT_QUIETLY, /* shows the dialog only for a question or an error */
    MG_IMPORT_PREVIEW, /* shows it for any table */
    MG_IMPORT_REVIEW,  /* the same for one that was imported before, with the options' model */
} MgImportMode;

/* `options` may be NULL, and is copied. */
void mg_import_file(GtkWindow *parent, const char *path, const MgOpenOptions *options,
                    MgImportMode mode, MgImportFunc done, gpointer data);
void mg_import_bytes(GtkWindow *parent, GBytes *bytes, const MgOpenOptions *options,
                     MgImportMode mode, MgImportFunc done, gpointer data);
