/* Handing over from the window: the save dialog, the printer and the clipboard. */
#pragma once

#include "export/mg-export.h"

#include <gtk/gtk.h>

/* Either `message`, a sentence for a toast, or `error` is set. `path` is the file that was written,
 * or NULL. */
typedef void (*MgExportDone)(const char *message, const char *path, const GError *error,
                             gpointer data);

/* Asks what must be asked, and does the work in the background, on its own references to `study`
 * and `earlier`. `what` is "allocation", "changes", "sites", "curve", "steps", "json", "workbook",
 * "chart", "report", "print" or "copy-chart". `done` is called later, and never if the user cancels
 * or `parent` closes. */
void mg_export_ui_run(GtkWindow *parent, const MgStudy *study, MgEarlierPlans earlier,
                      const char *what, MgExportDone done, gpointer data);
