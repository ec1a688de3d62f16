#include "study/mg-plan.h"

#include "base/mg-format.h"
#include "solver/mg-tolerance.h"
#include "study/items/mg-item-figures.h"
#include "study/items/mg-problem-private.h"
#include "study/items/mg-staff-today.h"
#include "study/mg-decision.h"
#include "study/sites/mg-plan-held.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    LOOK_AHEAD = 16
};

static void clear_plan(gpointer data)
{
    MgPlan *plan = data;
    mg_unref(plan->problem);
    g_free(plan->x);
    g_free(plan->points);
    g_free(plan->held);
}

static MgPlan *new_plan(const MgProblem *problem)
{
    MgPlan *plan = mg_shared_new(MgPlan, clear_plan);
    plan->problem = mg_ref(problem);
    plan->x = g_new(gint64, problem->n_items + 1);
    plan->points = g_new(MgPoint, problem->n_items + 1);
    return plan;
}

static MgPlan *finish(MgPlan *plan)
{
    MgSum g = {0};
    MgSum f = {0};
    for (gsize j = 0; j < plan->problem->n_items; j++) {
        // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): every item has been given its point
        mg_sum_add(&g, plan->points[j].g);
        mg_sum_add(&f, plan->points[j].f);
    }
    plan->total = (MgPoint){mg_sum_get(g), mg_sum_get(f)};
    return plan;
}

static void move(MgPlan *plan, const MgLevels *levels, guint32 index, guint32 level)
{
    MgDecision decision = mg_decision_get(plan->problem, levels, index);
    for (gsize i = 0; i < decision.n_items; i++) {
        gsize item = mg_decision_get_item(&decision, i);
        plan->x[item] = mg_decision_get_x(&decision, level, i);
        plan->points[item] =
            mg_problem_flip_point(plan->problem, mg_decision_get_point(&decision, level, i));
    }
}

MgPlan *mg_plan_new(const MgProblem *problem, const MgLevels *levels, const guint32 *level)
{
    MgPlan *plan = new_plan(problem);
    if (mg_decisions_are_joined(levels)) {
        for (guint32 j = 0; j < levels->n_items; j++)
            move(plan, levels, j, level[j]);
        return finish(plan);
    }
    /* A drag makes a plan for every frame, so the usual case takes no detour. */
    for (gsize j = 0; j < problem->n_items; j++) {
        if (j + LOOK_AHEAD < problem->n_items)
            __builtin_prefetch(&levels->items[j + LOOK_AHEAD].points[level[j + LOOK_AHEAD]]);
        plan->x[j] = mg_problem_get_x(problem, j, level[j]);
        plan->points[j] = mg_problem_flip_point(problem, levels->items[j].points[level[j]]);
    }
    return finish(plan);
}

MgPlan *mg_plan_new_on_curve(const MgProblem *problem, const MgCurve *curve, gsize k,
                             const MgPlan *near, gsize near_k)
{
    MgPlan *plan = NULL;
    /* Each step along a frontier moves every item. */
    if (near && !curve->frontier && MAX(k, near_k) - MIN(k, near_k) <= problem->n_items / 2) {
        plan = new_plan(problem);
        memcpy(plan->x, near->x, problem->n_items * sizeof *plan->x);
        memcpy(plan->points, near->points, problem->n_items * sizeof *plan->points);
        for (gsize i = near_k; i < k; i++)
            move(plan, curve->levels, curve->steps[i].item, curve->steps[i].to);
        for (gsize i = near_k; i-- > k;)
            move(plan, curve->levels, curve->steps[i].item, curve->steps[i].from);
    } else {
        g_autofree guint32 *level = mg_curve_allocate(curve, k);
        plan = mg_plan_new(problem, curve->levels, level);
    }
    plan->total = mg_problem_flip_point(problem, curve->points[k]);
    return plan;
}

static char *explain_no_result(const MgProblem *problem, gsize item, gint64 x)
{
    double load = mg_problem_has_figure(problem, MG_FIGURE_LOAD)
                      ? mg_problem_get_figure(problem, MG_FIGURE_LOAD, item, x)
                      : NAN;
    if (isnan(load))
        return g_strdup_printf(_("the item has no finite result at level %s"),
                               mg_format((double)x).text);
    return g_strdup_printf(_("with %s staff for a load of %s, the queue grows without end"),
                           mg_format((double)x).text, mg_format(load).text);
}

/* Takes a plan that has only its x. */
static MgPlan *evaluate(MgPlan *taken, gsize n_items, const MgLevels *levels, int column,
                        const MgPlan *near, GError **error)
{
    g_autoptr(MgPlan) plan = taken;
    const MgProblem *problem = plan->problem;
    g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(problem);
    for (gsize j = 0; j < n_items; j++) {
        gssize level = mg_problem_find_level(problem, j, plan->x[j]);
        const MgItemLevels *known = mg_decisions_get_item_levels(levels, j);
        if (level >= 0 && level < known->count) {
            plan->points[j] = known->points[level];
        } else if (!mg_evaluator_get(evaluator, j, plan->x[j], &plan->points[j])) {
            g_autofree char *reason = explain_no_result(problem, j, plan->x[j]);
            g_autofree char *message =
                mg_fault_describe(&(MgFault){(gssize)j, -1, column, reason}, problem->items);
            g_set_error_literal(error, MG_ERROR, MG_ERROR_INPUT, message);
            return NULL;
        }
        plan->points[j] = mg_problem_flip_point(problem, plan->points[j]);
    }
    if (plan->held)
        mg_plan_value_held(plan, near);
    return finish(g_steal_pointer(&plan));
}

/* A roster is paid for in full, though shrinkage leaves a part of an agent that does not count. */
static MgPlan *charge_rosters(MgPlan *today)
{
    if (!today || today->problem->project->settings.from_current ||
        !mg_staff_today_is_roster(today->problem))
        return today;
    for (gsize j = 0; j < today->problem->n_items; j++) {
        double cost = mg_staff_today_get_cost(today->problem, j);
        if (!isnan(cost))
            today->points[j].g = cost;
    }
    return finish(today);
}

MgPlan *mg_plan_new_today(const MgProblem *problem, const MgLevels *levels, GError **error)
{
    return mg_plan_renew_today(problem, levels, NULL, error);
}

MgPlan *mg_plan_renew_today(const MgProblem *problem, const MgLevels *levels, const MgPlan *near,
                            GError **error)
{
    if (!problem->has_current) {
        g_set_error(error, MG_ERROR, MG_ERROR_INPUT,
                    _("There is no plan to judge: put today’s levels in a column “current”."));
        return NULL;
    }
    gsize n_items = problem->n_items;
    MgPlan *plan = new_plan(problem);
    for (gsize j = 0; j < n_items; j++)
        plan->x[j] = mg_problem_get_current(problem, j);
    if (problem->sites)
        mg_plan_hold_today(plan);
    return charge_rosters(evaluate(plan, n_items, levels, problem->current_column, near, error));
}

MgPlan *mg_plan_new_understaffed(const MgProblem *problem)
{
    g_autoptr(MgPlan) plan = new_plan(problem);
    g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(problem);
    for (gsize j = 0; j < problem->n_items; j++) {
        plan->x[j] = mg_problem_get_current(problem, j);
        if (!mg_evaluator_get(evaluator, j, plan->x[j], &plan->points[j]) &&
            !problem->specs[j].is_understaffed)
            return NULL;
    }
    charge_rosters(finish(plan))->total.f = INFINITY;
    return g_steal_pointer(&plan);
}

const gint64 *mg_pin_find(const MgPin *pin, MgItemId id, gsize hint, GHashTable **places)
{
    if (hint < pin->n_items && pin->ids[hint] == id)
        return &pin->x[hint];
    if (!*places) {
        *places = g_hash_table_new(NULL, NULL);
        for (gsize i = 0; i < pin->n_items; i++)
            g_hash_table_insert(*places, GUINT_TO_POINTER(pin->ids[i]), &pin->x[i]);
    }
    return g_hash_table_lookup(*places, GUINT_TO_POINTER(id));
}

MgPlan *mg_plan_new_from_pin(const MgProblem *problem, const MgLevels *levels, const MgPin *pin,
                             GError **error)
{
    MgPlan *plan = new_plan(problem);
    g_autoptr(GHashTable) places = NULL;
    gsize n_items = problem->n_items;
    for (gsize j = 0; j < n_items; j++) {
        const gint64 *x = mg_pin_find(pin, mg_table_get_id(problem->items, j), j, &places);
        plan->x[j] = x ? *x : mg_problem_get_x(problem, j, 0);
        /* What is already paid for cannot be sold back. */
        if (problem->project->settings.from_current)
            plan->x[j] = MAX(plan->x[j], mg_problem_get_current(problem, j));
    }
    if (problem->sites && pin->sites)
        mg_plan_hold_pinned(plan, pin->sites);
    return evaluate(plan, n_items, levels, -1, NULL, error);
}

MgPin *mg_plan_to_pin(const MgPlan *plan, const char *name)
{
    MgPin *pin = mg_pin_new(name, plan->problem->n_items);
    for (gsize j = 0; j < pin->n_items; j++) {
        pin->ids[j] = mg_table_get_id(plan->problem->items, j);
        pin->x[j] = plan->x[j];
    }
    if (plan->problem->sites)
        pin->sites = mg_plan_pin_sites(plan);
    return pin;
}

gssize mg_plan_find_out_of_bounds(const MgPlan *plan)
{
    for (gsize j = 0; j < plan->problem->n_items; j++)
        if (!mg_problem_allows(plan->problem, j, plan->x[j]))
            return (gssize)j;
    return -1;
}
