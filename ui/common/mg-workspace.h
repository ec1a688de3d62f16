/* What the views of one window share: the document, the order of its items and the selection. */
#pragma once

#include "document/mg-item-list.h"
#include "sheet/mg-sheet.h"

#include <adwaita.h>

typedef struct {
    MgDocument *document;
    MgItemList *list;
    AdwToastOverlay *toasts;

    /* Read these; change them with the functions below. */
    MgItemId selected;    /* 0 until the user selects an item */
    MgPlan *inspected;    /* shown in place of the chosen allocation, or NULL */
    char *inspected_note; /* says what it is */
    guint generation;     /* counts the projects that have been loaded */

    /* Private. */
    GArray *watchers;
    GPtrArray *editors;
    gboolean is_notifying, is_dirty;
    MgGoal inspected_aim;
    gconstpointer sorter;
    int sort_column;
    MgSheetSort sort;
} MgWorkspace;

/* Returns (transfer full) a workspace with an empty document. */
MgWorkspace *mg_workspace_new(AdwToastOverlay *toasts);

/* Stops calling the views. Do it before they go, and free the workspace after. */
void mg_workspace_close(MgWorkspace *self);
void mg_workspace_free(MgWorkspace *self);

/* As mg_document_load(), and forgets the selection and the sorting. */
void mg_workspace_load(MgWorkspace *self, const MgProject *project, const char *path,
                       MgFileStamp stamp, gboolean is_unsaved);

/* As mg_document_begin(). The budget that was suggested for a table that came whole becomes the
 * project's own, so that editing the table does not move it. */
MgProject *mg_workspace_begin_edit(MgWorkspace *self);

typedef void (*MgRefreshFunc)(gpointer data);

/* Calls `func` whenever anything may have changed while the widget is on screen, and when it comes
 * there. With a NULL widget, always. */
void mg_workspace_watch(MgWorkspace *self, GtkWidget *widget, MgRefreshFunc func, gpointer data);
void mg_workspace_notify(MgWorkspace *self);

void mg_workspace_select(MgWorkspace *self, MgItemId item);

/* The project's row of the selected item, or of the first in the list; -1 if there is none. */
gssize mg_workspace_get_row(MgWorkspace *self);

/* Shows another allocation until the goal or the inputs change. Takes NULL. */
void mg_workspace_inspect(MgWorkspace *self, const MgPlan *plan, const char *note);

/* Moves the budget to one of the study's pins, or to today's plan, and inspects it by name. */
void mg_workspace_visit(MgWorkspace *self, const MgStudy *study, const MgPlan *plan);

/* Returns (transfer none) the inspected allocation, or else the study's chosen one. */
const MgPlan *mg_workspace_get_plan(const MgWorkspace *self, const MgStudy *study);

/* Returns (transfer none) the study if it is of the present inputs, so that its items are the
 * project's; or NULL. */
const MgStudy *mg_workspace_get_fresh_study(MgWorkspace *self);

/* The item's level in the chosen allocation of the last study, or -1. */
gint64 mg_workspace_get_chosen_x(MgWorkspace *self, gsize row);

/* Turns a table's column to the next of ascending, descending and unsorted. */
void mg_workspace_cycle_sort(MgWorkspace *self, gconstpointer table, int column, MgSortKeyFunc key,
                             gpointer data);
MgSheetSort mg_workspace_get_sort(const MgWorkspace *self, gconstpointer table, int column);

/* What is half typed in these sheets is committed before any command of the window. */
void mg_workspace_add_editor(MgWorkspace *self, MgSheet *sheet);
void mg_workspace_commit_edits(MgWorkspace *self);

void mg_workspace_toast(MgWorkspace *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
