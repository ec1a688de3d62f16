#pragma once

#include "document/mg-autosave.h"
#include "window/mg-window.h"

typedef void (*MgWindowStep)(MgWindow *self);

/* A project that is waiting for the open one to be saved or given up. */
typedef struct {
    MgProject *project;
    char *path; /* that it was read from, or NULL */
    gboolean is_saved_there;
    gboolean is_unsaved;
    MgFileStamp stamp;
    GPtrArray *notices; /* or NULL */
    MgDraft *draft;     /* that it is recovered from, or NULL */
} MgArrival;

struct _MgWindow {
    AdwApplicationWindow parent_instance;
    MgWorkspace *workspace;
    MgAutosave *autosave;
    GSettings *settings; /* NULL if the schema is not to be found */

    GtkWidget *header, *title, *undo, *redo, *project_buttons[2];
    GtkStack *stack;
    GtkWidget *items, *levels, *goal, *chart, *details, *scenarios, *presentation;
    GtkPaned *side_pane, *levels_pane, *details_pane;
    gboolean has_project;

    MgArrival arrival;
    MgWindowStep after_saving;
    GtkFileChooserNative *chooser;
    MgAmendFunc amend;
    gpointer amend_data;
    gboolean keeps_draft;
};

/* mg-window.c */
void mg_window_show_project(MgWindow *self);
void mg_window_set_presenting(MgWindow *self, gboolean is_presenting);

/* mg-window-menus.c. Each returns (transfer floating) its widget. */
GtkWidget *mg_window_build_header(MgWindow *self);
GtkWidget *mg_window_build_chart_tools(MgWindow *self);

/* mg-window-actions.c */
void mg_window_add_actions(MgWindow *self);
void mg_window_update_actions(MgWindow *self);

/* mg-window-open.c */
void mg_window_add_open_actions(MgWindow *self);
gboolean mg_window_take_paste(const char *text, gpointer window);
void mg_arrival_clear(MgArrival *arrival);

/* mg-window-save.c */
void mg_window_add_save_actions(MgWindow *self);

/* Runs `step` once unsaved work is saved or given up; never if the user cancels. */
void mg_window_secure_work(MgWindow *self, MgWindowStep step);

/* Shows a chooser that the window keeps until it is answered. `chosen` gets it if accepted. */
void mg_window_run_chooser(MgWindow *self, GtkFileChooserNative *chooser,
                           void (*chosen)(MgWindow *self, const char *path));
