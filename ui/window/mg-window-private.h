#pragma once

#include "document/mg-autosave.h"
#include "presentation/mg-presentation.h"
#include "window/mg-window.h"
#include "window/mg-workbench.h"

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
    GBytes *pasted;     /* the text that it was read from, or NULL */
} MgArrival;

struct _MgWindow {
    AdwApplicationWindow parent_instance;
    MgWorkspace *workspace;
    MgDocument *document; /* the workspace's */
    MgAutosave *autosave;
    GSettings *settings; /* NULL if the schema is not to be found */

    GtkWidget *header, *project_buttons, *undo, *redo;
    GtkMenuButton *open_button, *scenarios_button, *export_button, *main_button;
    AdwWindowTitle *title;
    AdwToastOverlay *toasts;
    GtkStack *stack;
    MgWorkbench *workbench;       /* NULL until there is a project */
    MgPresentation *presentation; /* NULL until it is first shown */

    MgArrival arrival;
    GBytes *pasted; /* the text that the items were last read from, or NULL */
    MgWindowStep after_saving;
    GtkFileChooserNative *chooser;
    MgAmendFunc amend;
    gpointer amend_data;
    gboolean keeps_draft;
};

/* mg-window.c */
void mg_window_show_project(MgWindow *self);
gboolean mg_window_is_presenting(const MgWindow *self);
void mg_window_set_presenting(MgWindow *self, gboolean is_presenting);

/* mg-window-menus.c. `id` is a menu's in mg-menus.ui, and is never freed. */
void mg_window_attach_menu(GtkMenuButton *button, const char *id);

/* mg-window-actions.c */
void mg_window_add_actions(MgWindow *self);
void mg_window_update_actions(MgWindow *self);

/* mg-window-open.c */
void mg_window_add_open_actions(MgWindow *self);
gboolean mg_window_take_paste(MgWindow *self, const char *text);
gboolean mg_window_take_drop(MgWindow *self, const GValue *file);
void mg_arrival_clear(MgArrival *arrival);

/* mg-window-save.c */
void mg_window_add_save_actions(MgWindow *self);

/* Runs `step` once unsaved work is saved or given up; never if the user cancels. */
void mg_window_secure_work(MgWindow *self, MgWindowStep step);

/* Shows a chooser that the window keeps until it is answered. `chosen` gets it if accepted. */
void mg_window_run_chooser(MgWindow *self, GtkFileChooserNative *chooser,
                           void (*chosen)(MgWindow *self, const char *path));
