/* Shows how far a job has come. Its one response is "cancel". */
#pragma once

#include "base/mg-job.h"
#include "common/mg-dialog.h"

#define MG_TYPE_PROGRESS_DIALOG (mg_progress_dialog_get_type())
G_DECLARE_FINAL_TYPE(MgProgressDialog, mg_progress_dialog, MG, PROGRESS_DIALOG, MgDialog)

/* Returns (transfer none) the dialog, which is yet to be presented. `text` may be NULL. */
GtkWindow *mg_progress_dialog_new(GtkWindow *parent, const char *heading, const char *text,
                                  MgJob *job);
