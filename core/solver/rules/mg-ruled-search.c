#include "solver/rules/mg-cbc.h"
#include "solver/rules/mg-pursuit-private.h"

#include <string.h>

/* Listing is counted in operations, so that it gives the same on every machine. */
static const gint64 quick_work = 2000000;
static const gint64 first_work = 40000000;
static const gint64 second_work = 600000000;

static const double likely_gap = 3e-4; /* as a share of the value */

MgQuestion mg_question_for_goal(MgGoal goal)
{
    if (goal.kind == MG_GOAL_BUDGET)
        return (MgQuestion){{0, 1}, {goal.value, INFINITY}};
    if (goal.kind == MG_GOAL_TARGET)
        return (MgQuestion){{1, 0}, {INFINITY, goal.value}};
    return (MgQuestion){{goal.value, 1}, {INFINITY, INFINITY}};
}

MgEffort mg_effort_for(MgEffortKind kind, double seconds, MgJob *job)
{
    gint64 span = (gint64)(CLAMP(seconds, 0, 1e9) * G_USEC_PER_SEC);
    return (MgEffort){kind, g_get_monotonic_time() + span, job};
}

gboolean mg_effort_is_over(const MgEffort *effort)
{
    return !mg_job_check(effort->job, NULL) || g_get_monotonic_time() >= effort->deadline;
}

void mg_outcome_clear(MgOutcome *outcome)
{
    g_clear_pointer(&outcome->option, g_free);
    g_clear_error(&outcome->trouble);
}

static gboolean is_open(const MgPursuit *pursuit, double cleared)
{
    return cleared < mg_pursuit_get_gap(pursuit);
}

static gboolean goes_on(const MgPursuit *pursuit, double cleared)
{
    return is_open(pursuit, cleared) && !mg_pursuit_is_near_enough(pursuit, cleared) &&
           !mg_effort_is_over(&pursuit->effort);
}

/* As the next, by Marginal's own means. */
static double search_unaided(MgPursuit *pursuit)
{
    gboolean is_quick = pursuit->effort.kind == MG_EFFORT_QUICK;
    double cleared = mg_pursuit_list_core(pursuit, quick_work);
    gboolean has_goal = isfinite(pursuit->question.most.g) || isfinite(pursuit->question.most.f);
    if ((!is_quick || has_goal) && goes_on(pursuit, cleared))
        cleared = fmax(cleared, mg_pursuit_split_groups(pursuit));
    if (!is_quick && goes_on(pursuit, cleared))
        cleared = fmax(cleared, mg_pursuit_halve(pursuit));
    if (!is_quick && goes_on(pursuit, cleared))
        cleared = fmax(cleared, mg_pursuit_list_core(pursuit, first_work));
    /* Unless many options tie, more of the same is likely to finish. */
    if (!is_quick && goes_on(pursuit, cleared) && cleared > mg_pursuit_get_gap(pursuit) / 3)
        cleared = fmax(cleared, mg_pursuit_list_core(pursuit, second_work));
    return cleared;
}

/* Returns how far above the floor no allocation of the known levels is better than the best. */
static double search_core(MgPursuit *pursuit, GError **trouble)
{
    MgEffortKind kind = pursuit->effort.kind;
    if (kind == MG_EFFORT_GROUPS || kind == MG_EFFORT_HALVES)
        return kind == MG_EFFORT_GROUPS ? mg_pursuit_split_groups(pursuit)
                                        : mg_pursuit_halve(pursuit);
    double cleared = kind != MG_EFFORT_CBC && is_open(pursuit, 0) ? search_unaided(pursuit) : 0;
    if (kind == MG_EFFORT_QUICK && pursuit->best)
        return cleared;
    /* It is missed even if the time is up before its turn. */
    if (is_open(pursuit, cleared) && !mg_pursuit_is_near_enough(pursuit, cleared) && !*trouble)
        g_free(mg_cbc_find(trouble));
    /* A much narrower gap leaves a core in which CBC tells finer differences apart. */
    for (double gap = INFINITY;
         goes_on(pursuit, cleared) && !*trouble && mg_pursuit_get_gap(pursuit) <= gap / 16;) {
        gap = MIN(mg_pursuit_get_gap(pursuit), DBL_MAX);
        cleared = fmax(cleared, mg_pursuit_ask_cbc(pursuit, trouble));
    }
    if (kind == MG_EFFORT_FULL && goes_on(pursuit, cleared))
        cleared =
            fmax(cleared, mg_pursuit_list_core(pursuit, *trouble ? G_MAXINT64 / 2 : second_work));
    return cleared;
}

/* Returns FALSE if the prices show that no allocation of the known levels obeys. */
static gboolean price_deeply(MgPursuit *pursuit, MgTails *tails)
{
    for (;;) {
        if (mg_pursuit_price(pursuit)) {
            if (!mg_pursuit_deepen(pursuit, 0, tails))
                return TRUE;
        } else if (!mg_pursuit_deepen(pursuit, 0, tails)) {
            return FALSE;
        }
    }
}

static void conclude(const MgPursuit *pursuit, double cleared, MgTails tails, MgOutcome *outcome)
{
    cleared = MIN(cleared, tails.least_cost);
    if (!pursuit->best) {
        outcome->is_proved = cleared == INFINITY;
        outcome->bound = pursuit->floor + cleared - tails.leak;
        return;
    }
    double least_gain = mg_pursuit_get_least_gain(pursuit);
    double gap = mg_pursuit_get_gap(pursuit);
    outcome->is_proved = gap == -INFINITY || (cleared >= gap && tails.leak <= least_gain);
    outcome->bound = outcome->is_proved ? pursuit->value
                                        : pursuit->floor + MIN(cleared, MAX(gap, 0)) - tails.leak;
    outcome->bound = MIN(outcome->bound, pursuit->value);
}

/* The reduced cost up to which levels are computed before the core is searched. With many items the
 * first gap is far wider than the last, and would take a million levels. */
static double find_first_depth(const MgPursuit *pursuit)
{
    double gap = mg_pursuit_get_gap(pursuit);
    if (!mg_program_has_many_bundles(pursuit->program))
        return gap;
    return pursuit->effort.kind == MG_EFFORT_QUICK ? 0 : MIN(gap, likely_gap * pursuit->size);
}

static void pursue(MgPursuit *pursuit, MgOutcome *outcome)
{
    MgTails tails;
    for (;;) {
        if (!price_deeply(pursuit, &tails)) {
            outcome->is_proved = !pursuit->best && tails.leak < pursuit->floor;
            outcome->bound = outcome->is_proved ? INFINITY : -INFINITY;
            return;
        }
        if (is_open(pursuit, 0))
            mg_pursuit_repair(pursuit);
        /* A gain that was too slight to follow may not be so beside the new best. */
        if (tails.leak > 0 && mg_pursuit_deepen(pursuit, 0, &tails))
            continue;
        /* The levels that this adds cost more than nothing, so the prices stay as they are. */
        while (pursuit->best && mg_pursuit_deepen(pursuit, find_first_depth(pursuit), &tails))
            ;
        double cleared = search_core(pursuit, &outcome->trouble);
        double cost = MAX(MIN(cleared, mg_pursuit_get_gap(pursuit)), 0);
        if (pursuit->best && pursuit->effort.kind == MG_EFFORT_QUICK)
            cost = MIN(cost, find_first_depth(pursuit));
        if (!mg_pursuit_deepen(pursuit, cost, &tails)) {
            conclude(pursuit, cleared, tails, outcome);
            return;
        }
        if (mg_effort_is_over(&pursuit->effort)) {
            conclude(pursuit, 0, tails, outcome);
            return;
        }
    }
}

MgOutcome mg_ruled_search(MgProgram *program, MgQuestion question, const guint32 *hint,
                          MgEffort effort)
{
    MgOutcome outcome = {.is_proved = TRUE, .bound = INFINITY};
    if (program->is_void)
        return outcome;
    gsize n_rows = program->n_rows;
    g_autofree double *vectors = g_new0(double, 3 * n_rows);
    g_autofree MgUse *totals = g_new0(MgUse, n_rows);
    g_autofree guint32 *base = g_new0(guint32, program->n_bundles + 1);
    MgPursuit pursuit = {
        program, question, effort, vectors, vectors + n_rows, program->prices, vectors + 2 * n_rows,
        totals,  base};
    for (gsize r = 0; r < n_rows; r++)
        pursuit.most[r] = program->rows[r].most;
    pursuit.most[MG_ROW_COST] = question.most.g;
    pursuit.most[MG_ROW_LOSS] = question.most.f;
    if (hint)
        mg_pursuit_offer(&pursuit, hint);
    pursue(&pursuit, &outcome);
    if (pursuit.best && (question.weight.g == 0) != (question.weight.f == 0))
        mg_pursuit_trim(&pursuit);
    outcome.option = pursuit.best;
    outcome.total = pursuit.total;
    if (program->is_uneven) {
        outcome.is_proved = FALSE;
        outcome.bound = -INFINITY;
    }
    if (outcome.is_proved)
        g_clear_error(&outcome.trouble);
    return outcome;
}
