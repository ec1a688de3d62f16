/* The costs that the chart shows, and the budget of a project that has no goal. */
#include "study/analyses/mg-analysis.h"
#include "study/mg-result.h"

enum {
    FEW_POINTS = 50000,
    LEAST_STEPS_SHOWN = 12,
};

static const double shown_gain = 0.99;
static const double default_gain = 0.8;
static const double stride = 1.25;
static const double least_decided = 0.3; /* of the range, from its start to the decision */
static const double corner = 0.1;
static const double least_gain = 0.25; /* of the home range's, that a narrower one shows */

/* The number with the fewest digits that is at most a twentieth of `width` above `value`. */
static double round_up(double value, double width)
{
    double unit = pow(10, floor(log10(width / 20)));
    return unit >= 1 ? ceil(value / unit) * unit : ceil(value / unit) / round(1 / unit);
}

static gboolean ends_in_sight(const MgLevels *levels, MgOutlook outlook)
{
    return levels->endless_item < 0 && !isnan(outlook.far.f);
}

static double loss_at_share(MgOutlook outlook, double share)
{
    return outlook.far.f + (1 - share) * (outlook.start.f - outlook.far.f);
}

static gboolean is_short(const MgLevels *levels, MgOutlook outlook)
{
    return levels->n_points < FEW_POINTS && outlook.far.g == outlook.known.g;
}

MgReach mg_work_reach_home(MgWork *work, MgReach reach)
{
    const MgLevels *levels = work->levels;
    MgOutlook outlook = *mg_work_get_outlook(work);
    if (!ends_in_sight(levels, outlook))
        reach.g = MAX(reach.g, outlook.known.g);
    else if (is_short(levels, outlook))
        reach.g = INFINITY;
    else
        reach.f = MIN(reach.f, loss_at_share(outlook, (1 + shown_gain) / 2));
    return reach;
}

static void choose_home(MgStudy *study, const MgLevels *levels, MgOutlook outlook)
{
    const MgCurve *curve = study->curve;
    double start = curve->points[0].g;
    double high = outlook.known.g;
    double budget = (start + high) / 2;
    if (ends_in_sight(levels, outlook)) {
        gsize shown = mg_curve_find_loss(curve, loss_at_share(outlook, shown_gain));
        gsize chosen = mg_curve_find_loss(curve, loss_at_share(outlook, default_gain));
        double end = curve->points[curve->n_steps].g;
        high = curve->points[MIN(shown, curve->n_steps)].g;
        /* Not whether the curve is complete: that depends on the goal that came first. */
        high = is_short(levels, outlook) && end - start < 1.3 * (high - start) ? end : high;
        budget = curve->points[MIN(chosen, curve->n_steps)].g;
    } else if (study->aim.kind == MG_GOAL_BUDGET && study->aim.value > start) {
        high = start + 2 * (study->aim.value - start);
    }
    double width = high > start ? 1.04 * (high - start) : fabs(start) > 0 ? fabs(start) : 1;
    study->home_high = start + width;
    study->default_budget = study->today && study->today->total.g > start
                                ? study->today->total.g
                                : round_up(budget, budget > start ? budget - start : width);
    if (!isnan(study->project->settings.each))
        study->default_budget = start;
    mg_study_settle(study);
}

gboolean mg_work_choose_home(MgWork *work)
{
    if (!isnan(work->study->home_high))
        return TRUE;
    if (!mg_work_extend(work, mg_work_reach_home(work, MG_REACH_START)))
        return FALSE;
    choose_home(work->study, work->levels, *mg_work_get_outlook(work));
    return TRUE;
}

MgReach mg_study_range_reach(const MgStudy *study)
{
    return mg_reach_add_goal(MG_REACH_START, (MgGoal){MG_GOAL_BUDGET, mg_result_get_reach(study)});
}

/* The dearest of the goal, today's plan and the pins. */
static double find_needed(const MgStudy *study)
{
    double needed = study->aim.kind == MG_GOAL_BUDGET ? study->aim.value
                    : study->efficient                ? study->efficient->plan->total.g
                                                      : study->curve->points[0].g;
    for (guint i = 0; study->pins && i < study->pins->len; i++)
        if (study->pins->pdata[i])
            needed = MAX(needed, ((const MgPlan *)study->pins->pdata[i])->total.g);
    return study->today ? MAX(needed, study->today->total.g) : needed;
}

/* How many strides the home range is too wide for a decision in its left corner. */
static int count_spare_strides(const MgStudy *study, double needed)
{
    const MgCurve *curve = study->curve;
    if (curve->n_steps < LEAST_STEPS_SHOWN || needed <= curve->points[0].g)
        return 0;
    MgPoint start = curve->points[0];
    double gain = start.f - mg_curve_interpolate(curve, study->home_high);
    gsize telling = mg_curve_find_loss(curve, start.f - least_gain * gain);
    double least = curve->points[CLAMP(telling, LEAST_STEPS_SHOWN, curve->n_steps)].g - start.g;
    double wanted = MAX((needed - start.g) / least_decided, least);
    double spare = log((study->home_high - start.g) / wanted) / log(stride);
    return spare > 0 ? (int)MIN(spare, 200) : 0;
}

/* The range is narrowed for the goal that it opens with, or leaps to. From there it grows in
 * strides to hold the goal, so that it seldom moves. */
static void settle_range(MgStudy *study)
{
    const MgView *view = &study->project->view;
    double start = study->curve->points[0].g;
    double needed = find_needed(study);
    if (isnan(study->first_high) && (study->parts & MG_PART_ANSWER) &&
        (study->pins || study->project->pins->len == 0))
        study->first_high =
            start + (study->home_high - start) / pow(stride, count_spare_strides(study, needed));

    double width = fmin(study->first_high, study->home_high) - start;
    while (width * 0.97 < needed - start && width > 0 && width < 1e300)
        width *= stride;
    study->g_low = view->zoomed ? view->range.g_low : start;
    study->g_high = view->zoomed ? view->range.g_high : start + width;
}

/* Whether the budget has leapt into the corner of the other's range, or far beyond it. One that is
 * dragged or stepped there leaves the range alone. */
static gboolean has_leapt(const MgProject *project, const MgStudy *other)
{
    if (project->goal.kind != MG_GOAL_BUDGET || other->aim.kind != MG_GOAL_BUDGET ||
        other->project->view.zoomed)
        return FALSE;
    double width = other->g_high - other->g_low;
    double from = (other->aim.value - other->g_low) / width;
    double to = (project->goal.value - other->g_low) / width;
    return to > stride || (to > 0 && to < corner && from > MAX(corner, 2 * to));
}

static void adopt(MgStudy *study, const MgStudy *other)
{
    if (isnan(study->home_high))
        study->home_high = other->home_high;
    if (isnan(study->first_high) && !has_leapt(study->project, other))
        study->first_high = other->first_high;
}

static void settle(MgStudy *study)
{
    if (!study->curve || isnan(study->home_high))
        return;
    settle_range(study);
    mg_study_set_part(study, MG_PART_RANGE,
                      mg_curve_covers(study->curve, mg_study_range_reach(study)));
}

static gboolean compute(MgWork *work)
{
    return mg_work_choose_home(work) && mg_work_extend(work, mg_study_range_reach(work->study));
}

const MgAnalysis mg_range_analysis = {
    .part = MG_PART_RANGE,
    .needs = MG_PART_ANSWER,
    .is_drawn = mg_analysis_always,
    .adopt = adopt,
    .settle = settle,
    .reach = mg_work_reach_home,
    .compute = compute,
};
