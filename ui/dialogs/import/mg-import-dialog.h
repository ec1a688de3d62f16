/* Asks how to read a table, beside a preview. It reads nothing itself.
 *
 * Signals: "changed" when the user has changed the options, "accepted" when they press Import. */
#pragma once

#include "io/read/mg-open.h"

#include <adwaita.h>

#define MG_TYPE_IMPORT_DIALOG (mg_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(MgImportDialog, mg_import_dialog, MG, IMPORT_DIALOG, AdwWindow)

/* Returns (transfer none) a window that edits `options`, which must outlive it and own the strings
 * of `options->read`. */
MgImportDialog *mg_import_dialog_new(GtkWindow *parent, const char *source_name,
                                     MgOpenOptions *options);

/* Shows how a reading ended: with a project, which may then be accepted, or with an error. */
void mg_import_dialog_show(MgImportDialog *self, const MgPreview *preview, const MgProject *project,
                           const GPtrArray *notices, const GError *error);
