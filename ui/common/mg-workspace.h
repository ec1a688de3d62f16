/* What the views of one window share: the document, the order of its items and the selection.
 *
 * Properties, each as the function of its name: "document", "list", "generation", "inspected",
 * "inspected-note", and "selected", which can also be set.
 *
 * Signals:
 *   "changed"        anything may have changed: a property, the sorting, an edit or a result
 *   "message"        with a text for the user
 *   "commit-edits"   what is half typed is to be committed, since a command follows
 *   "cancel-edits"   what is half typed is to be dropped, since another project follows */
#pragma once

#include "document/mg-item-list.h"
#include "sheet/mg-sheet.h"
#include "study/sites/mg-stocking.h"

#include <adwaita.h>

#define MG_TYPE_WORKSPACE (mg_workspace_get_type())
G_DECLARE_FINAL_TYPE(MgWorkspace, mg_workspace, MG, WORKSPACE, GObject)

/* Returns (transfer full) a workspace with an empty document. */
MgWorkspace *mg_workspace_new(void);

/* Both return (transfer none) what the workspace keeps for its whole life. */
MgDocument *mg_workspace_get_document(MgWorkspace *self);
MgItemList *mg_workspace_get_list(MgWorkspace *self);

/* Both return (transfer none) what the document's function of that name does. */
const MgProject *mg_workspace_get_project(MgWorkspace *self);
const MgStudy *mg_workspace_get_study(MgWorkspace *self);

/* Counts the projects that have been loaded. */
guint mg_workspace_get_generation(MgWorkspace *self);

/* As mg_document_load(), and forgets the selection and the sorting. */
void mg_workspace_load(MgWorkspace *self, const MgProject *project, const char *path,
                       MgFileStamp stamp, gboolean is_unsaved);

/* As mg_document_begin(). The budget that was suggested for a table that came whole becomes the
 * project's own, so that editing the table does not move it. */
MgProject *mg_workspace_begin_edit(MgWorkspace *self);

typedef void (*MgRefreshFunc)(gpointer data);

/* Calls `func` with the widget on "changed" while the widget is on screen, and when it comes there.
 * It ends when either of the two goes. MgPane does this for its subclasses. */
void mg_workspace_follow(MgWorkspace *self, GtkWidget *widget, MgRefreshFunc func);

/* Emits "changed". */
void mg_workspace_notify(MgWorkspace *self);

/* 0 until the user selects an item. */
MgItemId mg_workspace_get_selected(MgWorkspace *self);
void mg_workspace_select(MgWorkspace *self, MgItemId item);

/* The project's row of the selected item, or of the first in the list; -1 if there is none. */
gssize mg_workspace_get_row(MgWorkspace *self);

/* Shows another allocation until the goal or the inputs change. Takes NULL. */
void mg_workspace_inspect(MgWorkspace *self, const MgPlan *plan, const char *note);

/* Both return (transfer none) what is inspected, or NULL. */
const MgPlan *mg_workspace_get_inspected(MgWorkspace *self);
const char *mg_workspace_get_inspected_note(MgWorkspace *self);

/* Moves the budget to one of the study's pins, or to today's plan, and inspects it by name. */
void mg_workspace_visit(MgWorkspace *self, const MgStudy *study, const MgPlan *plan);

/* Returns (transfer none) the inspected allocation, or else the study's chosen one. */
const MgPlan *mg_workspace_get_plan(const MgWorkspace *self, const MgStudy *study);

/* Returns (transfer none) the study if it is of the present inputs, so that its items are the
 * project's; or NULL. */
const MgStudy *mg_workspace_get_fresh_study(MgWorkspace *self);

/* The item's level in the chosen allocation of the last study, or -1. */
gint64 mg_workspace_get_chosen_x(MgWorkspace *self, gsize row);

/* The same, except that a row for one site of a part has only that site's stock. */
gint64 mg_workspace_get_row_x(MgWorkspace *self, gsize row);

/* Returns (transfer none) where the chosen plan puts its stock, or NULL if it has no sites. */
const MgStocking *mg_workspace_get_stocking(MgWorkspace *self);

/* Turns a table's column to the next of ascending, descending and unsorted. */
void mg_workspace_cycle_sort(MgWorkspace *self, gconstpointer table, int column, MgSortKeyFunc key,
                             gpointer data);
MgSheetSort mg_workspace_get_sort(const MgWorkspace *self, gconstpointer table, int column);

/* What is half typed in these sheets is committed before any command of the window. */
void mg_workspace_add_editor(MgWorkspace *self, MgSheet *sheet);
void mg_workspace_commit_edits(MgWorkspace *self);

/* Emits "message". */
void mg_workspace_toast(MgWorkspace *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
