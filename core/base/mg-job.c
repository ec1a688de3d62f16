#include "base/mg-job.h"

#include <glib/gi18n-lib.h>
#include <stdatomic.h>

struct MgJob {
    atomic_bool cancelled;
    _Atomic(const char *) stage;
    atomic_int thousandths;
};

MgJob *mg_job_new(void)
{
    return mg_shared_new(MgJob, NULL);
}

void mg_job_cancel(MgJob *job)
{
    if (job)
        job->cancelled = TRUE;
}

gboolean mg_job_check(const MgJob *job, GError **error)
{
    if (!job || !job->cancelled)
        return TRUE;
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _("Cancelled."));
    return FALSE;
}

void mg_job_report(MgJob *job, const char *stage, double fraction)
{
    if (!job)
        return;
    job->thousandths = (int)(CLAMP(fraction, -1, 1) * 1000);
    job->stage = stage;
}

const char *mg_job_get_progress(const MgJob *job, double *fraction)
{
    *fraction = job ? job->thousandths / 1000.0 : -1;
    return job ? job->stage : NULL;
}
