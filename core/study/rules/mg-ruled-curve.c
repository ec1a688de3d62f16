#include "study/rules/mg-ruled-curve.h"

#include "solver/rules/mg-census.h"
#include "solver/rules/mg-clash.h"
#include "solver/rules/mg-frontier-curve.h"
#include "study/mg-decision.h"
#include "study/rules/mg-rule-clash.h"
#include "study/rules/mg-rulebook-private.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_COMBINATIONS = 1 << 14,
};

/* Gives the open items the levels that the combinations use, so that a plan need not compute them.
 */
static MgLevels *join(const MgLimits *limits, const GPtrArray *joints, MgJob *job, GError **error)
{
    g_autofree guint32 *wanted = g_new0(guint32, limits->levels->n_items + 1);
    gboolean is_deep = TRUE;
    for (guint k = 0; k < joints->len; k++) {
        const MgCombinations *joint = joints->pdata[k];
        for (guint i = 0; i < joint->levels->len; i++) {
            guint32 item = joint->items[i % joint->n_items];
            wanted[item] = MAX(wanted[item], g_array_index(joint->levels, guint32, i) + 1);
            is_deep &= wanted[item] <= limits->levels->items[item].count;
        }
    }
    g_autoptr(MgLevels) apart =
        is_deep ? mg_ref(limits->levels) : mg_levels_deepen(limits->levels, wanted, 0, job, error);
    return apart ? mg_decisions_join(mg_limits_get_problem(limits), apart, joints, job, error)
                 : NULL;
}

static gboolean is_carried(const MgProgram *program)
{
    return !program->is_void && program->n_rows == MG_FIRST_RULE_ROW;
}

static MgCurve *new_carried_curve(const MgProgram *program, MgReach reach, MgJob *job,
                                  GError **error)
{
    g_autoptr(GPtrArray) joints = g_ptr_array_new_with_free_func(mg_unref);
    for (const MgBundle *bundle = program->bundles; bundle < program->bundles + program->n_bundles;
         bundle++) {
        if (!bundle->levels)
            continue;
        MgCombinations *joint = mg_combinations_new(bundle->members, bundle->n_members);
        for (gsize option = 0; option < bundle->n_options; option++)
            mg_combinations_add(joint, bundle->levels + option * bundle->n_members);
        g_ptr_array_add(joints, joint);
    }
    g_autoptr(MgLevels) levels =
        joints->len ? join(program->limits, joints, job, error) : mg_ref(program->limits->levels);
    return levels ? mg_curve_new(levels, reach, job, error) : NULL;
}

/* Takes the frontier, which may be NULL after an error. */
static MgCurve *new_traced_curve(MgFrontier *taken, MgJob *job, GError **error)
{
    g_autoptr(MgFrontier) frontier = taken;
    if (!frontier)
        return NULL;
    gsize n_items = frontier->limits->levels->n_items;
    gsize count = mg_frontier_count_shown(frontier);
    g_autofree guint32 *items = g_new(guint32, n_items + 1);
    for (guint32 item = 0; item < n_items; item++)
        items[item] = item;
    g_autoptr(GPtrArray) joints = g_ptr_array_new_with_free_func(mg_unref);
    g_ptr_array_add(joints, mg_combinations_new(items, n_items));
    for (gsize k = 0; k < count; k++)
        mg_combinations_add(joints->pdata[0], mg_frontier_corner(frontier, k)->level);
    g_autoptr(MgLevels) levels = join(frontier->limits, joints, job, error);
    return levels ? mg_curve_new_on_frontier(levels, frontier) : NULL;
}

/* Fails with a bare MG_ERROR_INFEASIBLE if the rules clash. */
static MgCurve *start_curve(const MgLimits *limits, const double *most, double seconds, MgJob *job,
                            GError **error)
{
    g_autoptr(MgProgram) searched = mg_program_new(limits, most, MG_SEARCHED_OPTIONS);
    g_autoptr(MgProgram) tied =
        is_carried(searched) || !mg_program_may_carry(searched, MOST_COMBINATIONS)
            ? NULL
            : mg_program_new(limits, most, MOST_COMBINATIONS);
    const MgProgram *carrying = tied ? tied : searched;
    if (is_carried(carrying))
        return new_carried_curve(carrying, MG_REACH_START, job, error);
    return new_traced_curve(mg_frontier_new(searched, most, seconds, job, error), job, error);
}

MgCurve *mg_ruled_curve_new(const MgProblem *problem, const MgLevels *apart, double seconds,
                            MgJob *job, GError **error)
{
    g_autoptr(MgLimits) limits = mg_problem_new_limits(problem, apart);
    g_autofree double *most = mg_problem_list_most(problem);
    g_autoptr(GError) failure = NULL;
    MgCurve *curve = start_curve(limits, most, seconds, job, &failure);
    if (g_error_matches(failure, MG_ERROR, MG_ERROR_INFEASIBLE)) {
        g_autoptr(GArray) rules = mg_limits_find_clash(limits, most, (MgPoint){INFINITY, INFINITY},
                                                       mg_effort_for(MG_EFFORT_FULL, seconds, job));
        const char *opening = rules->len == 1 ? _("No allocation obeys this rule:")
                                              : _("No allocation obeys these rules together:");
        if (mg_job_check(job, error))
            g_propagate_error(error, mg_problem_new_clash(problem, opening, rules));
    } else if (failure) {
        g_propagate_error(error, g_steal_pointer(&failure));
    }
    return curve;
}

MgCurve *mg_curve_extend(const MgCurve *curve, MgReach reach, double seconds, MgJob *job,
                         GError **error)
{
    if (mg_curve_covers(curve, reach))
        return mg_ref(curve);
    if (!curve->frontier)
        return mg_curve_new(curve->levels, reach, job, error);
    return new_traced_curve(mg_frontier_trace(curve->frontier, reach, seconds, job, error), job,
                            error);
}

MgCurve *mg_curve_extend_to_goal(const MgCurve *curve, MgGoal goal, double seconds, MgJob *job,
                                 GError **error)
{
    MgReach reach = mg_reach_add_goal(MG_REACH_START, goal);
    if (!curve->frontier || curve->frontier->is_detailed || mg_curve_covers(curve, reach))
        return mg_curve_extend(curve, reach, seconds, job, error);
    return new_traced_curve(mg_frontier_sketch(curve->frontier, goal, seconds, job, error), job,
                            error);
}

const MgLevels *mg_curve_get_searched_levels(const MgCurve *curve)
{
    return curve->frontier ? curve->frontier->limits->levels : curve->levels;
}

/* Rules only take gains away, so the items' own outlook serves until the frontier's end is known.
 */
MgOutlook mg_curve_get_outlook(const MgCurve *curve)
{
    const MgFrontier *frontier = curve->frontier;
    if (!frontier)
        return mg_levels_outlook(curve->levels);
    MgPoint start = curve->points[0];
    if (frontier->has_end && !mg_frontier_has_faded(frontier, frontier->corners->len - 1))
        return (MgOutlook){start, mg_frontier_last(frontier), mg_frontier_last(frontier)};
    MgOutlook outlook = mg_levels_outlook(frontier->limits->levels);
    outlook.start = start;
    return outlook;
}

MgStaircase *mg_curve_new_staircase(const MgCurve *curve, double budget, MgJob *job, GError **error)
{
    return curve->frontier ? mg_census_staircase(curve->frontier, budget, job, error)
                           : mg_staircase_new(curve->levels, budget, job, error);
}

static MgAnswer *solve_carried(const MgProgram *program, MgGoal goal, MgEffort effort)
{
    const MgProblem *problem = mg_limits_get_problem(program->limits);
    MgReach reach = mg_reach_add_goal(MG_REACH_START, mg_problem_flip_goal(problem, goal));
    g_autoptr(MgCurve) curve = new_carried_curve(program, reach, effort.job, NULL);
    g_autoptr(MgAnswer) efficient = curve ? mg_answer_new_efficient(problem, curve, goal) : NULL;
    double seconds = (double)(effort.deadline - g_get_monotonic_time()) / G_USEC_PER_SEC;
    return efficient ? mg_answer_new_exact(efficient, curve, NULL, seconds, effort.job, NULL)
                     : NULL;
}

MgAnswer *mg_limits_solve(const MgLimits *limits, const double *most, MgGoal goal,
                          const MgPlan *rival, MgEffort effort)
{
    const MgProblem *problem = mg_limits_get_problem(limits);
    g_autoptr(MgProgram) program = mg_program_new(limits, most, MG_SEARCHED_OPTIONS);
    if (is_carried(program))
        return solve_carried(program, goal, effort);
    g_autofree guint32 *level = rival ? g_new(guint32, problem->n_items + 1) : NULL;
    for (gsize item = 0; level && item < problem->n_items; item++)
        level[item] = (guint32)mg_problem_find_level(problem, item, rival->x[item]);
    g_autoptr(MgOptimum) optimum =
        mg_program_find_optimum(program, mg_problem_flip_goal(problem, goal), level, effort);
    return optimum ? mg_answer_new_for_optimum(problem, goal, (MgChoice){.tied_step = -1}, optimum)
                   : NULL;
}
