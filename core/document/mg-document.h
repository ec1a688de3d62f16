/* An open project: its history, its file, and its results as they come in. Use it on one thread.
 *
 * An edit is a changed copy of the project, committed under a label. Copies share their cells, so
 * the history is a list of whole projects.
 *
 * Properties, each as the function of its name, and notified only when its value changes:
 *   "project", "path", "modified", "undo-label", "redo-label", "study", "current", "busy", and
 *   "stopped", which can also be set
 *
 * Signals, without arguments:
 *   "edited"   the project, its file or its history changed
 *   "solved"   a result, a fault or the work in progress changed; also follows every "edited" */
#pragma once

#include "io/project/mg-file.h"
#include "study/mg-study.h"

/* How a project, a study or a plan is held in a GValue: by reference. */
typedef struct MgSharedValue MgSharedValue;
#define MG_TYPE_SHARED_VALUE (mg_shared_value_get_type())
GType mg_shared_value_get_type(void);

#define MG_TYPE_DOCUMENT (mg_document_get_type())
G_DECLARE_FINAL_TYPE(MgDocument, mg_document, MG, DOCUMENT, GObject)

/* Returns (transfer full) a document with an empty project. */
MgDocument *mg_document_new(void);

/* Starts afresh from `project`, without history. `path` is the file that Save replaces, or NULL.
 * `is_unsaved` says that closing it now would lose something. */
void mg_document_load(MgDocument *self, const MgProject *project, const char *path,
                      MgFileStamp stamp, gboolean is_unsaved);

/* When this changes, the ids that an observer remembers are those of another project's items. */
guint mg_document_count_loads(MgDocument *self);

/* Returns (transfer none) the project as it is now. */
const MgProject *mg_document_get_project(MgDocument *self);

/* Returns (transfer full) a copy of the project, to be changed and committed. */
MgProject *mg_document_begin(MgDocument *self);

/* Makes `project` the current one, as one undo step, unless nothing changed. `label` is translated
 * and never freed. */
void mg_document_commit(MgDocument *self, const MgProject *project, const char *label);

/* As mg_document_commit(), but one step with the commits before it that had the same label, back
 * to the last mg_document_end_gesture(). */
void mg_document_commit_gesture(MgDocument *self, const MgProject *project, const char *label);
void mg_document_end_gesture(MgDocument *self);
gboolean mg_document_is_in_gesture(MgDocument *self);

/* Until the gesture ends, the curve stays although a rule in per cent follows the budget. */
void mg_document_begin_drag(MgDocument *self);

void mg_document_undo(MgDocument *self);
void mg_document_redo(MgDocument *self);

/* Both return (transfer none) the step's label, or NULL if there is none. */
const char *mg_document_get_undo_label(MgDocument *self);
const char *mg_document_get_redo_label(MgDocument *self);

gboolean mg_document_is_modified(MgDocument *self);

/* Returns (transfer none) the file, or NULL. */
const char *mg_document_get_path(MgDocument *self);
MgFileStamp mg_document_get_stamp(MgDocument *self);

/* Fails with MG_ERROR_CHANGED, unless `force`, if someone else changed the document's own file. */
gboolean mg_document_save(MgDocument *self, const char *path, gboolean force, GError **error);

/* Returns (transfer none) the last study that could be drawn, or NULL. While a solve runs or there
 * is an error, it is of an earlier project. */
const MgStudy *mg_document_get_study(MgDocument *self);

/* Whether that study is of the project as it is now. */
gboolean mg_document_is_current(MgDocument *self);

/* Returns (transfer none) the present inputs with their faults, or NULL until they are checked. */
const MgProblem *mg_document_get_problem(MgDocument *self);

/* Returns (transfer none) why there is no current study, or NULL. */
const GError *mg_document_get_error(MgDocument *self);

gboolean mg_document_is_busy(MgDocument *self);

/* Returns (transfer none) what is being done, or NULL. `fraction` is negative when unknown. */
const char *mg_document_get_progress(MgDocument *self, double *fraction);

/* Cancels the work in progress. It starts again with the next edit, or when resumed. */
void mg_document_stop(MgDocument *self);
void mg_document_resume(MgDocument *self);
gboolean mg_document_is_stopped(MgDocument *self);
