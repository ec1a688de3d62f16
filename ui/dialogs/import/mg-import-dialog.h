/* Shows how a table was read, asks what is open, and lets the user overrule the rest. It reads
 * nothing itself.
 *
 * Signals, after the user has changed the options: "answered" by a button under the question,
 * and "changed" in any other way. Also "accepted". */
#pragma once

#include "io/read/mg-open.h"

#include <adwaita.h>

#define MG_TYPE_IMPORT_DIALOG (mg_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(MgImportDialog, mg_import_dialog, MG, IMPORT_DIALOG, AdwWindow)

/* How a reading ended. */
typedef struct {
    MgPreview *preview;
    GPtrArray *notices;
    MgProject *project; /* NULL if there is an error */
    GError *error;
} MgImportReading;

/* Returns (transfer none) a window that edits `options`, which must outlive it and own the strings
 * of `options->read`. `is_review`: the table has been imported already. */
MgImportDialog *mg_import_dialog_new(GtkWindow *parent, const char *source_name,
                                     MgOpenOptions *options, gboolean is_review);

void mg_import_dialog_show(MgImportDialog *self, const MgImportReading *reading);
