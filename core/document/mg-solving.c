#include "document/mg-solving-private.h"

#include "project/mg-entries.h"
#include "study/analyses/mg-analysis.h"
#include "study/mg-result-rules.h"

#include <sys/resource.h>

enum {
    CHART_LANE = 0,
    MOST_LANES = 16,
    NICENESS_OF_DRAWS = 10,
    SEARCH_DELAY_MS = 120, /* searches wait for a drag to pause */
};

static const double instant = 0.003;

/* The thread owns `result` and `error` until it is joined. */
typedef struct {
    GSource source;
    MgSolving *owner;
    int lane;
    guint parts;
    MgStudy *input;
    MgJob *job;
    GThread *thread;
    MgStudy *result;
    GError *error;
} Task;

/* A lane runs one task at a time. The quick analyses share the first, and each slow one has its
 * own, so a long search never holds up the curve. */
typedef struct {
    guint parts;
    gboolean follows_goal, draws;
    Task *task;
    gboolean has_failed; /* for this project */
} Lane;

struct MgSolving {
    MgStudy *study, *shown;
    GError *error;
    Lane lanes[MOST_LANES];
    int n_lanes;
    GPtrArray *tasks; /* also the cancelled ones that have yet to end */
    GSource *delay;
    gboolean is_stopped, is_dragged;
    void (*changed)(gpointer data);
    gpointer data;
};

static void start_missing(MgSolving *self);

static gpointer run_task(gpointer data)
{
    Task *task = data;
    /* On Linux this holds for the one thread, and for those that it starts. */
    if (task->parts & MG_PART_SO_FAR)
        setpriority(PRIO_PROCESS, 0, NICENESS_OF_DRAWS);
    const MgProject *project = task->input->project;
    g_autoptr(MgProblem) problem = task->input->problem
                                       ? mg_ref(task->input->problem)
                                       : mg_problem_new(project, project->active_scenario);
    /* Even a failed task tells where the faults are. */
    g_autoptr(MgStudy) checked = mg_study_new_with_problem(task->input, problem);
    task->result =
        mg_study_complete(checked, task->parts, MG_DEFAULT_TIME_LIMIT, task->job, &task->error);
    if (!task->result)
        task->result = g_steal_pointer(&checked);
    g_source_set_ready_time(&task->source, 0);
    return NULL;
}

static void free_task(gpointer data)
{
    Task *task = data;
    mg_job_cancel(task->job);
    if (task->thread)
        g_thread_join(task->thread);
    mg_unref(task->input);
    mg_unref(task->job);
    mg_unref(task->result);
    g_clear_error(&task->error);
    g_source_destroy(&task->source);
    g_source_unref(&task->source);
}

/* A small problem is searched at once, so that its optimum follows a drag without flicker. */
static void try_instant_optimum(MgSolving *self)
{
    const MgStudy *study = self->study;
    if (!(mg_project_chart_parts(study->project) & ~study->parts & MG_PART_OPTIMUM) ||
        !study->efficient || !mg_result_is_small(study))
        return;
    g_autoptr(MgStudy) searched = mg_study_complete(study, MG_PART_OPTIMUM, instant, NULL, NULL);
    if (searched && searched->optimum->proof)
        mg_replace(&self->study, searched);
}

static void take_study(MgSolving *self, const MgProject *project, const MgStudy *other)
{
    g_autoptr(MgStudy) earlier = self->study;
    self->study = (self->is_dragged ? mg_study_new_dragged : mg_study_new)(project, earlier, other);
    try_instant_optimum(self);
    const MgStudy *study = self->study;
    if ((study->parts & MG_PART_ANSWER) && study->pins && mg_result_has_overlays(study))
        mg_replace(&self->shown, study);
}

static gboolean finish_task(GSource *source, GSourceFunc callback, gpointer unused)
{
    Task *task = (Task *)source;
    MgSolving *self = task->owner;
    Lane *lane = &self->lanes[task->lane];
    g_thread_join(g_steal_pointer(&task->thread));
    if (lane->task == task) {
        const MgProject *project = self->study->project;
        lane->task = NULL;
        lane->has_failed = task->error && task->input->project == project;
        if (lane->has_failed && task->lane == CHART_LANE) {
            /* An undo back to this project may have found its faults already. */
            g_clear_error(&self->error);
            self->error = g_steal_pointer(&task->error);
        }
        take_study(self, project, task->result);
    }
    g_ptr_array_remove_fast(self->tasks, task);
    start_missing(self);
    self->changed(self->data);
    return G_SOURCE_REMOVE;
}

static guint find_missing(const MgSolving *self, int kind)
{
    const MgStudy *study = self->study;
    guint wanted = mg_study_list_wanted(study);
    if (self->is_stopped || self->lanes[kind].has_failed ||
        (kind != CHART_LANE && (self->shown != study || !(study->parts & MG_PART_RANGE))))
        return 0;
    return wanted & ~study->parts & self->lanes[kind].parts;
}

static void start_missing(MgSolving *self)
{
    static GSourceFuncs functions = {.dispatch = finish_task};
    for (int kind = 0; kind < (self->delay ? CHART_LANE + 1 : self->n_lanes); kind++) {
        guint parts = find_missing(self, kind);
        if (!parts || self->lanes[kind].task)
            continue;
        Task *task = (Task *)g_source_new(&functions, sizeof(Task));
        task->owner = self;
        task->lane = kind;
        task->parts = parts | (self->lanes[kind].draws ? MG_PART_SO_FAR : 0);
        task->input = mg_ref(self->study);
        task->job = mg_job_new();
        self->lanes[kind].task = task;
        g_ptr_array_add(self->tasks, task);
        g_source_attach(&task->source, g_main_context_get_thread_default());
        task->thread = g_thread_new("solve", run_task, task);
    }
}

static void clear_delay(MgSolving *self)
{
    if (self->delay)
        g_source_destroy(self->delay);
    g_clear_pointer(&self->delay, g_source_unref);
}

static gboolean end_delay(gpointer data)
{
    MgSolving *self = data;
    clear_delay(self);
    start_missing(self);
    self->changed(self->data);
    return G_SOURCE_REMOVE;
}

static void cancel(Lane *lane)
{
    if (lane->task)
        mg_job_cancel(lane->task->job);
    lane->task = NULL;
}

static gboolean has_same_inputs(const MgSolving *self, const MgStudy *input)
{
    if (mg_result_lags_budget(input) || mg_result_lags_budget(self->study))
        return input->problem == self->study->problem;
    return mg_project_same_inputs(input->project, self->study->project);
}

/* A longer curve is of use whatever the goal, unless the goal has drawn back within this one. */
static gboolean is_obsolete(const MgSolving *self, const Task *task)
{
    return !find_missing(self, task->lane) || !has_same_inputs(self, task->input) ||
           (self->lanes[task->lane].draws &&
            !mg_project_same_ranges(task->input->project, self->study->project)) ||
           (self->lanes[task->lane].follows_goal &&
            !mg_goal_equal(task->input->aim, self->study->aim));
}

void mg_solving_set_project(MgSolving *self, const MgProject *project, gboolean is_fresh)
{
    if (is_fresh) {
        g_clear_pointer(&self->study, mg_unref);
        g_clear_pointer(&self->shown, mg_unref);
    }
    /* Undoing a wrong edit finds its results in the study that is still shown. */
    take_study(self, project, self->shown == self->study ? NULL : self->shown);
    g_clear_error(&self->error);
    self->is_stopped = FALSE;
    for (Lane *lane = self->lanes; lane < self->lanes + self->n_lanes; lane++) {
        lane->has_failed = FALSE;
        if (lane->task && is_obsolete(self, lane->task))
            cancel(lane);
    }
    if (self->study->problem && !mg_problem_check(self->study->problem, &self->error))
        self->lanes[CHART_LANE].has_failed = TRUE;

    clear_delay(self);
    self->delay = g_timeout_source_new(SEARCH_DELAY_MS);
    g_source_set_callback(self->delay, end_delay, self, NULL);
    g_source_attach(self->delay, g_main_context_get_thread_default());
    start_missing(self);
}

gboolean mg_solving_set_dragged(MgSolving *self, gboolean is_dragged)
{
    gboolean is_outdated = self->is_dragged && !is_dragged && mg_result_lags_budget(self->study);
    self->is_dragged = is_dragged;
    if (is_outdated)
        mg_solving_set_project(self, self->study->project, FALSE);
    return is_outdated;
}

MgSolving *mg_solving_new(void (*changed)(gpointer data), gpointer data)
{
    MgSolving *self = g_new0(MgSolving, 1);
    self->tasks = g_ptr_array_new_with_free_func(free_task);
    self->changed = changed;
    self->data = data;
    self->n_lanes = CHART_LANE + 1;
    for (const MgAnalysis *const *analysis = mg_analysis_list(); *analysis; analysis++) {
        Lane *lane = &self->lanes[(*analysis)->is_slow ? self->n_lanes++ : CHART_LANE];
        g_assert(self->n_lanes <= MOST_LANES);
        lane->parts |= (*analysis)->part;
        lane->follows_goal |= (*analysis)->follows_goal;
        lane->draws |= (*analysis)->draws;
    }
    return self;
}

void mg_solving_free(MgSolving *self)
{
    for (Lane *lane = self->lanes; lane < self->lanes + self->n_lanes; lane++)
        cancel(lane);
    g_ptr_array_unref(self->tasks);
    clear_delay(self);
    mg_unref(self->study);
    mg_unref(self->shown);
    g_clear_error(&self->error);
    g_free(self);
}

const MgStudy *mg_solving_get_shown(const MgSolving *self)
{
    return self->shown;
}

const MgProblem *mg_solving_get_problem(const MgSolving *self)
{
    return self->study->problem;
}

const GError *mg_solving_get_error(const MgSolving *self)
{
    return self->error;
}

const char *mg_solving_get_progress(const MgSolving *self, double *fraction)
{
    *fraction = -1;
    for (const Lane *lane = self->lanes; lane < self->lanes + self->n_lanes; lane++)
        if (lane->task)
            return mg_job_get_progress(lane->task->job, fraction);
    return NULL;
}

gboolean mg_solving_is_busy(const MgSolving *self)
{
    for (int kind = 0; kind < self->n_lanes; kind++)
        if (self->lanes[kind].task || find_missing(self, kind))
            return TRUE;
    return FALSE;
}

gboolean mg_solving_is_stopped(const MgSolving *self)
{
    return self->is_stopped;
}

void mg_solving_set_stopped(MgSolving *self, gboolean is_stopped)
{
    self->is_stopped = is_stopped && mg_solving_is_busy(self);
    for (Lane *lane = self->lanes; is_stopped && lane < self->lanes + self->n_lanes; lane++)
        cancel(lane);
    start_missing(self);
}
