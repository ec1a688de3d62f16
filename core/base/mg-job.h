/* The link between long work and whoever waits for it: progress one way, cancelling the other.
 * Every function is safe on any thread, and takes NULL for work that nobody watches. */
#pragma once

#include "base/mg-error.h"
#include "base/mg-shared.h"

typedef struct MgJob MgJob;

/* Returns (transfer full) a job; release it with mg_unref(). */
MgJob *mg_job_new(void);

/* Also safe in a signal handler. */
void mg_job_cancel(MgJob *job);

/* Returns FALSE, with G_IO_ERROR_CANCELLED, once the job is cancelled. */
gboolean mg_job_check(const MgJob *job, GError **error);

/* `stage` is translated and never freed. `fraction` is 0 to 1, or negative when unknown. */
void mg_job_report(MgJob *job, const char *stage, double fraction);

/* Returns (transfer none) the last stage reported, or NULL. */
const char *mg_job_get_progress(const MgJob *job, double *fraction);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgJob, mg_unref)
