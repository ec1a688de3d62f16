/* The chosen plan is valued in every draw first, which is quick. Then each draw is solved. */
#include "study/risk/mg-risk.h"

#include "models/mg-model-extras.h"
#include "study/risk/mg-chances.h"
#include "study/risk/mg-drivers.h"
#include "study/risk/mg-own-answer.h"
#include "study/risk/mg-spread.h"
#include "study/risk/mg-tally.h"

#include <glib/gi18n-lib.h>
#include <pthread.h>
#include <string.h>

enum {
    FEWEST_SEARCHES = 20 /* no one search may take more than its share of so many */
};

typedef struct {
    MgOutcome plan;
    double scale;
    double regret;
    MgOwnKind kind;
} Draw;

typedef struct {
    MgRisk shown;
    MgRanges *ranges;
    GArray *drivers, *sure_plans;
    char *fault;
    gsize faulty_draw;
    gsize n_tried;
    double seconds_spent; /* on searches */

    /* Until it is whole. */
    MgHolding *holding;
    MgHolding *curve; /* for a target, with `counts` */
    guint *counts;
    Draw *draws;
    MgTally *tally;
} Risk;

typedef struct {
    const MgWork *work;
    Risk *risk;
    gint64 deadline;      /* of the searches */
    pthread_mutex_t lock; /* of the fault */
} Drawing;

static void release_draws(Risk *risk)
{
    g_clear_pointer(&risk->holding, mg_unref);
    g_clear_pointer(&risk->curve, mg_unref);
    g_clear_pointer(&risk->counts, g_free);
    g_clear_pointer(&risk->draws, g_free);
    g_clear_pointer(&risk->tally, mg_tally_free);
}

static void clear_risk(gpointer data)
{
    Risk *risk = data;
    release_draws(risk);
    mg_unref(risk->shown.answer);
    g_free(risk->shown.items);
    mg_unref(risk->ranges);
    g_array_unref(risk->drivers);
    g_clear_pointer(&risk->sure_plans, g_array_unref);
    g_free(risk->fault);
}

static void begin(Risk *risk, MgWork *work, const MgRanges *ranges)
{
    const MgStudy *study = work->study;
    MgAnswer *answer = mg_ref(mg_study_get_chosen(study));
    g_autoptr(MgShortcut) shortcut = mg_shortcut_new(ranges);
    risk->shown =
        (MgRisk){.answer = answer,
                 .goal_kind = mg_draw_get_goal(study, study->measure_scale).kind,
                 .has_queues = mg_model_get_extras(study->problem->model)->overloaded != NULL,
                 .is_timed = mg_study_needs_search(study),
                 .n_wanted = study->project->draws};
    risk->ranges = mg_ref(ranges);
    risk->holding = mg_holding_new(ranges, shortcut, answer->plan);
    risk->drivers = mg_drivers_list(study, risk->holding, answer->plan);
    risk->draws = g_new0(Draw, risk->shown.n_wanted);
    risk->tally = mg_tally_new(answer->plan);
    if (answer->goal.kind == MG_GOAL_TARGET) {
        risk->curve = mg_chances_hold_curve(work, risk->holding);
        risk->counts = g_new0(guint, risk->curve->n_plans);
    }
}

static void resume(Risk *risk, const Risk *earlier)
{
    *risk = *earlier;
    risk->shown.items = NULL;
    risk->sure_plans = NULL;
    mg_ref(risk->shown.answer);
    mg_ref(risk->ranges);
    mg_ref(risk->holding);
    g_array_ref(risk->drivers);
    risk->fault = g_strdup(earlier->fault);
    risk->draws = g_memdup2(earlier->draws, risk->shown.n_wanted * sizeof(Draw));
    risk->tally = mg_tally_copy(earlier->tally);
    if (mg_ref(risk->curve))
        risk->counts = g_memdup2(earlier->counts, risk->curve->n_plans * sizeof(guint));
}

static void value_draws(gsize first, gsize end, gpointer data)
{
    const Drawing *drawing = data;
    const Risk *risk = drawing->risk;
    g_autofree MgOutcome *levels = g_new(MgOutcome, risk->holding->levels->len);
    for (gsize number = first; number < end; number++) {
        risk->draws[number].scale = mg_holding_value(risk->holding, (MgPick){number}, levels);
        mg_holding_sum(risk->holding, levels, &risk->draws[number].plan);
    }
    if (risk->curve)
        mg_chances_count(drawing->work->study, risk->curve, first, end, risk->counts);
}

static double get_regret(MgGoal goal, MgPoint planned, MgPoint own)
{
    return goal.kind == MG_GOAL_BUDGET   ? planned.f - own.f
           : goal.kind == MG_GOAL_TARGET ? planned.g - own.g
                                         : goal.value * (planned.g - own.g) + (planned.f - own.f);
}

static gboolean take_shortcut(const Drawing *drawing, gsize number, MgOwnAnswer *own)
{
    const MgStudy *study = drawing->work->study;
    const Risk *risk = drawing->risk;
    gsize n_steps = mg_result_count_steps(study);
    if (!risk->holding->shortcut || risk->shown.is_timed || n_steps == 0)
        return FALSE;
    MgGoal goal = mg_draw_get_goal(study, risk->draws[number].scale);
    gsize step = MIN(risk->shown.answer->choice.point, n_steps - 1);
    *own = (MgOwnAnswer){MG_OWN_SOLVED, own->x};
    return mg_shortcut_solve(
        risk->holding->shortcut, (MgPick){number}, goal, risk->shown.answer->plan,
        goal.kind == MG_GOAL_RATIO ? goal.value : mg_result_get_quotient(study, step), own->x,
        &own->total);
}

static void note_fault(Drawing *drawing, gsize number, const GError *fault)
{
    pthread_mutex_lock(&drawing->lock);
    Risk *risk = drawing->risk;
    if (!risk->fault || number < risk->faulty_draw) {
        g_free(risk->fault);
        risk->fault = g_strndup(fault->message, strcspn(fault->message, "\n"));
        risk->faulty_draw = number;
    }
    pthread_mutex_unlock(&drawing->lock);
}

static void solve_draws(gsize first, gsize end, gpointer data)
{
    Drawing *drawing = data;
    const MgWork *work = drawing->work;
    const Risk *risk = drawing->risk;
    g_autofree gint64 *x = g_new(gint64, work->study->problem->n_items);
    for (gsize number = first; number < end && mg_job_check(work->job, NULL); number++) {
        double left = (double)(drawing->deadline - g_get_monotonic_time()) / G_USEC_PER_SEC;
        if (left <= 0)
            return;
        MgOwnAnswer own = {.x = x};
        if (!take_shortcut(drawing, number, &own)) {
            g_autoptr(MgProblem) problem = mg_ranges_new_problem(risk->ranges, (MgPick){number});
            mg_own_answer_find(&own, work->study, problem,
                               MIN(left, work->seconds / FEWEST_SEARCHES), work->job);
        }
        Draw *draw = &risk->draws[number];
        draw->kind = own.kind;
        if (own.kind >= MG_OWN_UNPROVED &&
            (mg_tally_add(risk->tally, x) || work->study->problem->sites))
            draw->regret =
                get_regret(mg_draw_get_goal(work->study, draw->scale), draw->plan.point, own.total);
        if (own.fault)
            note_fault(drawing, number, own.fault);
        g_clear_error(&own.fault);
    }
}

static gboolean make_draws(Risk *risk, MgWork *work)
{
    MgRisk *shown = &risk->shown;
    gint64 pause = mg_draws_choose_pause(shown->n_draws);
    gboolean was_valued = shown->n_draws == shown->n_wanted;
    Drawing drawing = {work, risk, G_MAXINT64};
    if (!mg_draws_run(work, _("Drawing from the ranges"), pause, &shown->n_draws, shown->n_wanted,
                      value_draws, &drawing))
        return FALSE;
    gint64 start = g_get_monotonic_time();
    if (!was_valued && (work->parts & MG_PART_SO_FAR) && start > pause)
        return TRUE;
    if (shown->is_timed)
        drawing.deadline = start + (gint64)((work->seconds - risk->seconds_spent) * G_USEC_PER_SEC);
    pthread_mutex_init(&drawing.lock, NULL);
    gboolean is_done = mg_draws_run(work, _("Solving the draws"), pause, &risk->n_tried,
                                    shown->n_draws, solve_draws, &drawing);
    pthread_mutex_destroy(&drawing.lock);
    risk->seconds_spent += (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    return is_done;
}

static void count_draws(Risk *risk, const MgStudy *study)
{
    MgRisk *shown = &risk->shown;
    gsize kinds[MG_OWN_SOLVED + 1] = {0};
    gsize n_met = 0;
    shown->n_broken = shown->n_short = 0;
    for (gsize i = 0; i < shown->n_draws; i++) {
        const Draw *draw = &risk->draws[i];
        shown->n_broken += draw->plan.is_broken != FALSE;
        shown->n_short += draw->plan.is_short != FALSE;
        n_met += mg_outcome_meets(draw->plan, mg_draw_get_goal(study, draw->scale)) != FALSE;
        kinds[draw->kind] += i < risk->n_tried;
    }
    shown->n_solved = kinds[MG_OWN_SOLVED] + kinds[MG_OWN_UNPROVED];
    shown->n_unproved = kinds[MG_OWN_UNPROVED];
    shown->n_unmet = kinds[MG_OWN_UNMET];
    shown->n_unsolved = kinds[MG_OWN_UNSOLVED] + kinds[MG_OWN_FAULTY];
    shown->n_faulty = kinds[MG_OWN_FAULTY];
    shown->chance =
        shown->answer->goal.kind == MG_GOAL_RATIO ? NAN : (double)n_met / (double)shown->n_draws;
}

static void measure_draws(Risk *risk, const MgStudy *study)
{
    MgRisk *shown = &risk->shown;
    gsize count = shown->n_draws;
    g_autofree double *values = g_new(double, 5 * count);
    for (gsize i = 0; i < count; i++) {
        const Draw *draw = &risk->draws[i];
        values[i] = mg_problem_flip(study->problem, draw->plan.point.f);
        values[count + i] = draw->plan.point.g;
        values[2 * count + i] = mg_draw_get_measure(study, draw->plan.point.f, draw->scale);
        values[3 * count + i] = draw->kind >= MG_OWN_UNPROVED ? draw->regret : NAN;
        values[4 * count + i] = mg_outcome_meets(draw->plan, mg_draw_get_goal(study, draw->scale))
                                    ? values[3 * count + i]
                                    : NAN;
    }
    shown->f = mg_spread_measure(values, count);
    shown->g = mg_spread_measure(values + count, count);
    shown->measure = mg_spread_measure(values + 2 * count, count);
    shown->regret = mg_spread_measure(values + 3 * count, count);
    shown->regret_if_met = mg_spread_measure(values + 4 * count, count);
}

MgRisk *mg_risk_refine(MgWork *work, const MgRisk *earlier, const MgRanges *ranges)
{
    Risk *risk = mg_shared_new(Risk, clear_risk);
    MgRisk *shown = &risk->shown;
    if (earlier)
        resume(risk, (const Risk *)earlier);
    else
        begin(risk, work, ranges);
    if (!make_draws(risk, work)) {
        mg_unref(risk);
        return NULL;
    }
    count_draws(risk, work->study);
    measure_draws(risk, work->study);
    shown->items = mg_tally_list(risk->tally);
    shown->fault = risk->fault;
    shown->n_drivers = risk->drivers->len;
    shown->drivers = (MgDriver *)risk->drivers->data;
    if (risk->curve)
        risk->sure_plans = mg_chances_list_records(work->study, risk->counts, risk->curve->n_plans,
                                                   shown->n_draws);
    if (mg_risk_is_whole(shown))
        release_draws(risk);
    return shown;
}

gsize mg_risk_count_work(const MgRisk *risk)
{
    return risk->n_draws + ((const Risk *)risk)->n_tried;
}

gboolean mg_risk_is_whole(const MgRisk *risk)
{
    return ((const Risk *)risk)->n_tried == risk->n_wanted;
}

const GArray *mg_risk_get_sure_plans(const MgRisk *risk)
{
    return ((const Risk *)risk)->sure_plans;
}
