/* Marginal's window: the welcome page, the workspace and the presentation. */
#pragma once

#include "common/mg-workspace.h"
#include "io/read/mg-open.h"

#define MG_TYPE_WINDOW (mg_window_get_type())
G_DECLARE_FINAL_TYPE(MgWindow, mg_window, MG, WINDOW, AdwApplicationWindow)

/* Returns (transfer none) a window of the application, at its welcome page. */
MgWindow *mg_window_new(GtkApplication *application);

/* Changes a project that was just read. Returns FALSE with an error to refuse it. */
typedef gboolean (*MgAmendFunc)(MgProject *project, gpointer data, GError **error);

/* Opens a project or a table in the background. `options` and `amend` may be NULL. */
void mg_window_open(MgWindow *self, const char *path, const MgOpenOptions *options,
                    MgAmendFunc amend, gpointer data);

/* Offers the work that a crash left behind, if there is any. */
void mg_window_offer_recovery(MgWindow *self);

/* Closes without asking, and leaves unsaved work as a draft. */
void mg_window_abandon(MgWindow *self);

/* Returns (transfer none) what the window's views share. */
MgWorkspace *mg_window_get_workspace(MgWindow *self);
