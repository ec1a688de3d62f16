/* Keeps a study up to date with a changing project, on background threads. */
#pragma once

#include "study/mg-study.h"

typedef struct MgSolving MgSolving;

/* Returns (transfer full) the solver. `changed` is called from the thread's main context. */
MgSolving *mg_solving_new(void (*changed)(gpointer data), gpointer data);

/* Cancels all work and waits for it to end. */
void mg_solving_free(MgSolving *self);

/* Does not call `changed`. With `is_fresh`, earlier results are not shown in the meantime. */
void mg_solving_set_project(MgSolving *self, const MgProject *project, gboolean is_fresh);

/* See mg_document_begin_drag(). Returns whether the end of a drag has outdated the study; it does
 * not call `changed`. */
gboolean mg_solving_set_dragged(MgSolving *self, gboolean is_dragged);

/* These are as MgDocument's, and return (transfer none). */
const MgStudy *mg_solving_get_shown(const MgSolving *self);
const MgProblem *mg_solving_get_problem(const MgSolving *self);
const GError *mg_solving_get_error(const MgSolving *self);
const char *mg_solving_get_progress(const MgSolving *self, double *fraction);
gboolean mg_solving_is_busy(const MgSolving *self);
gboolean mg_solving_is_stopped(const MgSolving *self);
void mg_solving_set_stopped(MgSolving *self, gboolean is_stopped);
