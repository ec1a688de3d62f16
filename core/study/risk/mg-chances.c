#include "study/risk/mg-chances.h"

enum {
    TRIAL_DRAWS = 40,
    MOST_DOUBLINGS = 4,
};

static gboolean is_sure_enough(const MgStudy *study, const MgHolding *chosen, gsize point,
                               MgJob *job)
{
    g_autoptr(MgPlan) plan = mg_result_new_plan(study, point);
    g_autoptr(MgHolding) holding = mg_holding_new(chosen->ranges, chosen->shortcut, plan);
    guint count = 0;
    for (gsize draw = 0; count == draw && draw < TRIAL_DRAWS && mg_job_check(job, NULL); draw++)
        mg_chances_count(study, holding, draw, draw + 1, &count);
    return count == TRIAL_DRAWS;
}

/* The cost is doubled until a few trial draws all pass, and then once more. */
MgHolding *mg_chances_hold_curve(MgWork *work, const MgHolding *chosen)
{
    const MgStudy *study = work->study;
    gsize point = study->efficient->choice.point;
    double start = mg_result_get_point(study, 0).g;
    double next = mg_result_get_point(study, MIN(point + 1, mg_result_count_steps(study))).g;
    double width = MAX(next - start, fabs(next) / 8) / 4;
    MgWork quiet = *work;
    quiet.error = NULL;
    gboolean is_sure = FALSE;
    for (int doubling = 0; doubling <= MOST_DOUBLINGS; doubling++, width *= 2) {
        MgGoal budget = {MG_GOAL_BUDGET, next + width};
        if (!mg_work_extend(&quiet, mg_reach_add_goal(MG_REACH_START, budget)))
            break;
        point = mg_result_find_cost(study, budget.value);
        if (is_sure || point == mg_result_count_steps(study))
            break;
        is_sure = is_sure_enough(study, chosen, point, work->job);
    }
    return mg_holding_new_on_curve(chosen->ranges, chosen->shortcut, study, point + 1);
}

void mg_chances_count(const MgStudy *study, const MgHolding *plans, gsize first, gsize end,
                      guint *counts)
{
    g_autofree MgOutcome *levels = g_new(MgOutcome, plans->levels->len);
    g_autofree MgOutcome *totals = g_new(MgOutcome, plans->n_plans);
    for (gsize draw = first; draw < end; draw++) {
        MgGoal goal = mg_draw_get_goal(study, mg_holding_value(plans, (MgPick){draw}, levels));
        mg_holding_sum(plans, levels, totals);
        /* Only the changes from one plan to the next are counted, as they are few. */
        gboolean met = FALSE;
        for (gsize plan = 0; plan < plans->n_plans; plan++)
            if (mg_outcome_meets(totals[plan], goal) != met) {
                met = !met;
                g_atomic_int_add(&counts[plan], met ? 1 : -1);
            }
    }
}

GArray *mg_chances_list_records(const MgStudy *study, const guint *counts, gsize n_plans,
                                gsize n_draws)
{
    GArray *records = g_array_new(FALSE, FALSE, sizeof(MgSurePlan));
    for (guint plan = 0, count = 0, best = 0; plan < n_plans; plan++) {
        count += counts[plan];
        if (count <= best)
            continue;
        best = count;
        MgSurePlan record = {NAN, plan, mg_result_get_point(study, plan),
                             (double)count / (double)n_draws};
        g_array_append_val(records, record);
    }
    return records;
}
