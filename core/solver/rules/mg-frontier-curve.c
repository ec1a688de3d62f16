#include "solver/rules/mg-frontier-curve.h"

#include "solver/mg-cloud-private.h"
#include "solver/rules/mg-census.h"

static void clear_curve(gpointer data)
{
    MgCurve *curve = data;
    mg_unref(curve->levels);
    mg_unref(curve->frontier);
    g_free(curve->start);
    g_free(curve->steps);
    g_free(curve->points);
}

MgCurve *mg_curve_new_on_frontier(const MgLevels *levels, const MgFrontier *frontier)
{
    guint32 count = levels->items[0].count;
    MgCurve *curve = mg_shared_new(MgCurve, clear_curve);
    *curve = (MgCurve){mg_ref(levels),        g_new0(guint32, 2),    count - 1,
                       g_new0(MgStep, count), g_new(MgPoint, count), .frontier = mg_ref(frontier)};
    for (guint32 k = 0; k < count; k++) {
        curve->points[k] = mg_frontier_corner(frontier, k)->total;
        if (k > 0)
            curve->steps[k - 1] =
                (MgStep){mg_quotient(curve->points[k - 1], curve->points[k]), 0, k - 1, k};
    }
    curve->is_complete = frontier->is_detailed && mg_frontier_covers(frontier, MG_REACH_END);
    curve->is_cut = curve->is_complete && count < frontier->corners->len;
    return curve;
}

static void clear_optimum(gpointer data)
{
    MgOptimum *optimum = data;
    mg_unref(optimum->levels);
    g_free(optimum->level);
    g_clear_error(&optimum->trouble);
}

MgOptimum *mg_program_find_optimum(MgProgram *program, MgGoal goal, const guint32 *hint,
                                   MgEffort effort)
{
    g_autofree guint32 *option = g_new0(guint32, program->n_bundles + 1);
    gboolean has_hint = hint && mg_program_encode(program, hint, option);
    MgQuestion question = mg_question_for_goal(goal);
    /* The goal forgives what it forgives the curve, or a corner could beat the optimum. */
    if (has_hint && goal.kind != MG_GOAL_RATIO) {
        g_autofree MgUse *totals = g_new(MgUse, program->n_rows);
        mg_program_total(program, option, totals);
        MgPoint total = {mg_sum_get(totals[MG_ROW_COST].sum), mg_sum_get(totals[MG_ROW_LOSS].sum)};
        if (total.g <= mg_levels_allow_cost(program->limits->levels, question.most.g))
            question.most.g = MAX(question.most.g, total.g);
        if (total.f <= mg_levels_allow_loss(program->limits->levels, question.most.f))
            question.most.f = MAX(question.most.f, total.f);
    }
    g_auto(MgOutcome) outcome =
        mg_ruled_search(program, question, has_hint ? option : NULL, effort);
    MgLevels *levels = outcome.option ? mg_program_new_item_levels(program, NULL) : NULL;
    if (!levels)
        return NULL;
    gboolean has_bound = isfinite(outcome.bound) && goal.kind != MG_GOAL_RATIO;
    MgOptimum *optimum = mg_shared_new(MgOptimum, clear_optimum);
    *optimum = (MgOptimum){levels,
                           mg_program_decode(program, outcome.option),
                           outcome.total,
                           outcome.is_proved ? MG_PROOF_SEARCH : MG_PROOF_NONE,
                           has_bound ? outcome.bound : NAN,
                           g_steal_pointer(&outcome.trouble)};
    return optimum;
}

MgOptimum *mg_frontier_search(const MgFrontier *frontier, MgGoal goal, const MgChoice *choice,
                              double seconds, MgJob *job, GError **error)
{
    MgEffort effort = mg_effort_for(MG_EFFORT_FULL, choice->proof ? 0 : seconds, job);
    g_autoptr(MgProgram) program = mg_frontier_new_program(frontier);
    g_autoptr(MgOptimum) optimum = mg_program_find_optimum(
        program, goal, mg_frontier_corner(frontier, choice->point)->level, effort);
    if (!mg_job_check(job, error) ||
        (!optimum && !mg_levels_refuse(program->limits->levels, -1, error)))
        return NULL;
    if (!optimum->proof && goal.kind != MG_GOAL_RATIO && !program->is_uneven) {
        double value = goal.kind == MG_GOAL_BUDGET ? optimum->total.f : optimum->total.g;
        optimum->bound = fmax(optimum->bound, choice->bound > value ? value : choice->bound);
    }
    optimum->proof = choice->proof ? choice->proof : optimum->proof;
    return g_steal_pointer(&optimum);
}

MgCloud *mg_frontier_new_cloud(const MgCurve *curve, double g_low, double g_high, MgJob *job,
                               GError **error)
{
    const MgFrontier *frontier = curve->frontier;
    g_autoptr(MgProgram) program = mg_frontier_new_program(frontier);
    g_autoptr(MgAllocations) dots = mg_census_list(program, g_high, job);
    g_autoptr(MgCloud) cloud = mg_cloud_new_empty(curve, g_high);
    cloud->is_sample = !dots;
    if (cloud->is_sample) {
        dots = mg_census_sample(program, frontier, g_low, g_high, job);
        cloud->roof = mg_census_outline(frontier, TRUE, g_high, job);
        cloud->tail = mg_census_outline(frontier, FALSE, g_high, job);
    }
    cloud->allocations = mg_ref(dots);
    cloud->n_dots = dots->totals->len;
    cloud->dots = g_memdup2(dots->totals->data, cloud->n_dots * sizeof(MgPoint));
    if (!cloud->is_sample)
        mg_cloud_prepare_outline(cloud);
    cloud->levels = mg_job_check(job, error) ? mg_program_new_item_levels(program, error) : NULL;
    return cloud->levels ? g_steal_pointer(&cloud) : NULL;
}
