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
    GPtrArray *notices;  /* of sentences to show */
    const char *path;    /* NULL for pasted text */
    gboolean is_project; /* a .marginal file, which Save may replace; not a table */
    MgFileStamp stamp;   /* of `path`, for mg_project_save() */
} MgImportResult;

/* Called once, from the main loop; never if `parent` is closed first. */
typedef void (*MgImportFunc)(const MgImportResult *result, gpointer data);

/* `options` may be NULL, and is copied. `always_ask` shows the dialog for any table. */
void mg_import_file(GtkWindow *parent, const char *path, const MgOpenOptions *options,
                    gboolean always_ask, MgImportFunc done, gpointer data);
void mg_import_bytes(GtkWindow *parent, GBytes *bytes, const MgOpenOptions *options,
                     gboolean always_ask, MgImportFunc done, gpointer data);
