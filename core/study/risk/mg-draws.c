#include "study/risk/mg-draws.h"

#include "base/mg-parallel.h"
#include "solver/mg-tolerance.h"
#include "study/mg-result-risk.h"

enum {
    FIRST_BATCH = 4,
    CHUNKS_IN_BATCH = 64,
    SHORT_BATCH_US = 40000,
    PAUSE_US = 200000,
};

typedef struct {
    MgJob *job;
    gsize first, end, chunk_size;
    MgDrawsFunc func;
    gpointer data;
} Batch;

static void run_chunk(gsize chunk, gpointer data)
{
    const Batch *batch = data;
    gsize first = batch->first + chunk * batch->chunk_size;
    if (mg_job_check(batch->job, NULL))
        batch->func(first, MIN(first + batch->chunk_size, batch->end), batch->data);
}

/* Each draw's figures are its own, so how they are cut into batches changes nothing. */
gboolean mg_draws_run(MgWork *work, const char *stage, gint64 pause, gsize *n_done, gsize n_wanted,
                      MgDrawsFunc func, gpointer data)
{
    gboolean may_pause = (work->parts & MG_PART_SO_FAR) != 0;
    for (gsize size = FIRST_BATCH; *n_done < n_wanted;) {
        gint64 start = g_get_monotonic_time();
        Batch batch = {work->job,
                       *n_done,
                       MIN(*n_done + size, n_wanted),
                       mg_count_chunks(size, CHUNKS_IN_BATCH),
                       func,
                       data};
        mg_job_report(work->job, stage, (double)*n_done / (double)n_wanted);
        mg_parallel_for(mg_count_chunks(batch.end - batch.first, batch.chunk_size), run_chunk,
                        &batch);
        if (!mg_job_check(work->job, work->error))
            return FALSE;
        *n_done = batch.end;
        gint64 now = g_get_monotonic_time();
        if (may_pause && now > pause)
            break;
        size *= now - start < SHORT_BATCH_US || (!may_pause && size < CHUNKS_IN_BATCH) ? 4 : 1;
    }
    return TRUE;
}

/* Showing takes a sort of all the draws so far. */
gint64 mg_draws_choose_pause(gsize n_done)
{
    return g_get_monotonic_time() + PAUSE_US + 4 * (gint64)n_done;
}

MgRanges *mg_study_open_ranges(MgStudy *study)
{
    if (study->risk_error || !mg_project_has_ranges(study->project))
        return NULL;
    return mg_ranges_new(study->project, study->problem, &study->risk_error);
}

static double choose_scale(const MgStudy *study, double scale)
{
    return study->measure->scale_key ? scale : study->measure_scale;
}

double mg_draw_get_measure(const MgStudy *study, double loss, double scale)
{
    return study->measure ? study->measure->from_f(loss, choose_scale(study, scale)) : NAN;
}

MgGoal mg_draw_get_goal(const MgStudy *study, double scale)
{
    MgGoal goal = study->aim;
    /* The standard is in the items' bounds, so the cheapest allocation is the answer. */
    if (!study->project->goal.kind && !isnan(study->project->settings.each))
        return (MgGoal){MG_GOAL_TARGET, G_MAXDOUBLE / 2};
    if (goal.kind == MG_GOAL_TARGET && study->project->goal.in_measure &&
        choose_scale(study, scale) != study->measure_scale)
        goal.value = study->measure->to_f(study->project->goal.value, scale);
    return mg_problem_flip_goal(study->problem, goal);
}

gboolean mg_outcome_meets(MgOutcome outcome, MgGoal goal)
{
    double used = goal.kind == MG_GOAL_BUDGET ? outcome.point.g : outcome.point.f;
    return !outcome.is_broken && !outcome.is_short &&
           (goal.kind == MG_GOAL_RATIO || used <= mg_allowance(goal.value));
}
