/* What the goal would give if the items that are forced in or out were free. */
#include "project/mg-force.h"
#include "project/mg-keys.h"
#include "study/analyses/mg-analysis.h"
#include "study/mg-forced.h"
#include "study/mg-result-rules.h"

enum {
    MOST_ITEMS = 5000,
    MOST_PRICED = 40,
    SEARCHES_IN_TIME = 10,
};

static void clear_forced(gpointer data)
{
    g_array_unref(((MgForced *)data)->items);
}

const MgForced *mg_result_get_forced(const MgStudy *study)
{
    return study->parts & MG_PART_FORCED ? study->forced : NULL;
}

static gboolean is_wanted(const MgStudy *study)
{
    const MgProblem *problem = study->problem;
    return problem && problem->n_items <= MOST_ITEMS && !problem->sites &&
           mg_table_find_column(problem->items, MG_KEY_MANDATORY) >= 0 &&
           study->project->goal.kind != MG_GOAL_RATIO && !mg_result_lags_budget(study);
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (mg_study_is_offered(study, other, MG_PART_FORCED) && is_wanted(other) &&
        mg_goal_equal(study->aim, other->aim)) {
        study->forced = mg_ref(other->forced);
        study->parts |= MG_PART_FORCED;
    }
}

static void settle(MgStudy *study)
{
    if (study->problem && !is_wanted(study))
        study->parts |= MG_PART_FORCED;
}

/* Returns the optimum's f, or its g for a target; NaN if there is none. */
static double solve_freed(const MgWork *work, const gsize *items, gsize count, gboolean *is_proved)
{
    g_autoptr(MgProject) project = mg_project_copy(work->study->project);
    project->goal = work->study->aim;
    project->exact = TRUE;
    for (gsize i = 0; i < count; i++)
        mg_project_force_item(project, items[i], MG_FORCE_FREE);
    g_autoptr(MgStudy) blank = mg_study_new(project, count == 0 ? work->study : NULL, NULL);
    g_autoptr(MgStudy) solved = mg_study_complete(
        blank, MG_PART_OPTIMUM, work->seconds / SEARCHES_IN_TIME, work->job, NULL);
    const MgAnswer *best = solved ? mg_study_get_chosen(solved) : NULL;
    *is_proved &= best && mg_study_get_vouching(solved)->proof != MG_PROOF_NONE;
    if (!best)
        return NAN;
    return project->goal.kind == MG_GOAL_TARGET ? best->plan->total.g : best->plan->total.f;
}

static double find_price(const MgWork *work, double with, const gsize *items, gsize count,
                         gboolean *is_proved)
{
    const MgStudy *study = work->study;
    double without = solve_freed(work, items, count, is_proved);
    double gain = study->aim.kind == MG_GOAL_TARGET ? with - without
                                                    : mg_result_get_gain(study, with, without);
    return gain <= 1e-11 * fabs(with) ? 0 : gain;
}

static int compare_prices(gconstpointer a, gconstpointer b)
{
    double first = ((const MgForcedItem *)a)->price, second = ((const MgForcedItem *)b)->price;
    return (first < second) - (first > second);
}

static MgForced *price_all(const MgWork *work, const gsize *items, gsize count)
{
    MgForced *forced = mg_shared_new(MgForced, clear_forced);
    *forced = (MgForced){g_array_new(FALSE, FALSE, sizeof(MgForcedItem)), count, 0, TRUE};
    double with = solve_freed(work, NULL, 0, &forced->is_proved);
    forced->price = find_price(work, with, items, count, &forced->is_proved);
    if (isnan(forced->price)) {
        mg_unref(forced);
        return NULL;
    }
    gboolean is_told = count == 1 || forced->price == 0;
    for (gsize i = 0;
         i < count && (is_told || (i < MOST_PRICED && mg_work_get_time_left(work) > 0)); i++) {
        MgForcedItem own = {items[i],
                            is_told ? forced->price
                                    : find_price(work, with, items + i, 1, &forced->is_proved)};
        if (!isnan(own.price))
            g_array_append_val(forced->items, own);
    }
    g_array_sort(forced->items, compare_prices);
    return forced;
}

static gboolean compute(MgWork *work)
{
    MgStudy *study = work->study;
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize item = 0; is_wanted(study) && item < study->problem->n_items; item++)
        if (mg_table_get_force(study->problem->items, item) != MG_FORCE_FREE)
            g_array_append_val(items, item);
    if (items->len > 0 && study->efficient)
        study->forced = price_all(work, (const gsize *)items->data, items->len);
    return mg_job_check(work->job, work->error);
}

static void clear(MgStudy *study)
{
    mg_unref(study->forced);
}

const MgAnalysis mg_forced_analysis = {
    .part = MG_PART_FORCED,
    .needs = MG_PART_ANSWER,
    .is_slow = TRUE,
    .follows_goal = TRUE,
    .is_wanted = is_wanted,
    .adopt = adopt,
    .settle = settle,
    .compute = compute,
    .clear = clear,
};
