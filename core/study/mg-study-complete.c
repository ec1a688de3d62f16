/* The parts of a study that take time. */
#include "solver/mg-allowance.h"
#include "study/mg-study-private.h"

enum {
    FEW_POINTS = 50000
};

static const double shown_gain = 0.99;
static const double default_gain = 0.8;

typedef struct {
    MgStudy *study;
    double seconds;
    MgJob *job;
    GError **error;
} Work;

static gboolean extend(Work *work, const MgLevels *levels, MgReach reach)
{
    MgStudy *study = work->study;
    if (study->curve && mg_curve_covers(study->curve, reach))
        return TRUE;
    if (study->curve)
        reach.g = MAX(reach.g, study->curve->points[MAX(study->curve->n_steps, 1) - 1].g);
    g_autoptr(MgCurve) curve = mg_curve_new(levels, reach, work->job, work->error);
    if (!curve)
        return FALSE;
    /* Past where the whole curve was cut, it is whole all the more. */
    if (study->curve && study->curve->is_complete && !curve->is_complete)
        curve->is_complete = curve->is_cut = TRUE;
    mg_replace(&study->curve, curve);
    mg_study_settle(study);
    return TRUE;
}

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

static MgReach add_home(MgReach reach, const MgLevels *levels, MgOutlook outlook)
{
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
    mg_study_settle(study);
}

static gboolean add_today(Work *work, const MgLevels *levels)
{
    MgStudy *study = work->study;
    if (study->problem->has_current)
        study->today = mg_plan_new_today(study->problem, levels, &study->today_error);
    study->parts |= MG_PART_CURVE;
    return mg_job_check(work->job, work->error);
}

/* Whether the target is seen to be out of reach, without following every item to its end. */
static gboolean is_past_the_end(const MgLevels *levels, MgOutlook outlook, double target)
{
    if (outlook.far.g == outlook.known.g)
        return FALSE;
    return (outlook.far.f == 0 && target <= 0 && outlook.far.g == INFINITY) ||
           mg_levels_allow_loss(levels, target) < outlook.far.f - MG_ROUNDING * fabs(outlook.far.f);
}

static gboolean add_curve(Work *work, guint parts)
{
    MgStudy *study = work->study;
    g_autoptr(MgLevels) levels =
        study->curve
            ? mg_ref(study->curve->levels)
            : mg_levels_renew(&study->problem->source, study->precedent, work->job, work->error);
    if (!levels || (!study->curve && !add_today(work, levels)))
        return FALSE;

    gboolean needs_answer = (parts & MG_PART_ANSWER) && !(study->parts & MG_PART_ANSWER);
    gboolean needs_home =
        isnan(study->home_high) && ((parts & MG_PART_RANGE) || (needs_answer && !study->aim.kind));
    MgOutlook outlook = {0};
    gboolean has_target = needs_answer && study->aim.kind == MG_GOAL_TARGET;
    if (needs_home || has_target)
        outlook = mg_levels_outlook(levels);
    MgReach reach = needs_answer ? mg_study_goal_reach(study) : MG_REACH_START;
    gboolean is_hopeless = has_target && is_past_the_end(levels, outlook, reach.f);
    if (is_hopeless)
        reach = MG_REACH_START;
    if (parts & MG_PART_WHOLE_CURVE)
        reach.g = INFINITY;
    if (!extend(work, levels, needs_home ? add_home(reach, levels, outlook) : reach))
        return FALSE;
    if (is_hopeless)
        mg_study_refuse(study, outlook.far, outlook.far.g == INFINITY || levels->endless_item >= 0);
    if (needs_home)
        choose_home(study, levels, outlook);
    return !needs_answer || (study->parts & MG_PART_ANSWER) ||
           extend(work, study->curve->levels, mg_study_goal_reach(study));
}

static gboolean add_pins(Work *work)
{
    MgStudy *study = work->study;
    const GPtrArray *pins = study->project->pins;
    study->pins = g_ptr_array_new_with_free_func(mg_unref);
    for (guint i = 0; i < pins->len; i++)
        g_ptr_array_add(study->pins, mg_plan_new_from_pin(study->problem, study->curve->levels,
                                                          pins->pdata[i], NULL));
    return TRUE;
}

static gboolean add_range(Work *work)
{
    return extend(work, work->study->curve->levels, mg_study_range_reach(work->study));
}

static void clear_overlay(gpointer data)
{
    MgOverlay *overlay = data;
    mg_unref(overlay->problem);
    mg_unref(overlay->curve);
    g_clear_error(&overlay->error);
}

static MgOverlay *new_overlay(const Work *work, int scenario)
{
    MgOverlay *overlay = mg_shared_new(MgOverlay, clear_overlay);
    overlay->scenario = scenario;
    overlay->problem = mg_problem_new(work->study->project, scenario);
    if (!mg_problem_check(overlay->problem, &overlay->error))
        return overlay;
    g_autoptr(MgLevels) levels =
        mg_levels_new(&overlay->problem->source, work->job, &overlay->error);
    MgReach reach = mg_study_range_reach(work->study);
    if (levels && levels->endless_item < 0)
        reach = mg_reach_add_goal(reach, mg_problem_flip_goal(overlay->problem, work->study->aim));
    if (levels)
        overlay->curve = mg_curve_new(levels, reach, work->job, &overlay->error);
    return overlay;
}

static gboolean add_overlays(Work *work)
{
    MgStudy *study = work->study;
    g_clear_pointer(&study->overlays, g_ptr_array_unref);
    study->overlays = g_ptr_array_new_with_free_func(mg_unref);
    for (int scenario = -1; scenario < (int)study->project->scenarios->len; scenario++)
        if (scenario != study->project->active_scenario)
            g_ptr_array_add(study->overlays, new_overlay(work, scenario));
    return mg_job_check(work->job, work->error);
}

static gboolean add_cloud(Work *work)
{
    MgStudy *study = work->study;
    mg_unref(study->cloud);
    study->cloud = mg_cloud_new(study->curve, study->g_low, study->g_high, work->job, work->error);
    study->cloud_low = study->g_low;
    return study->cloud != NULL;
}

static gboolean add_staircase(Work *work)
{
    MgStudy *study = work->study;
    mg_unref(study->staircase);
    study->staircase =
        mg_staircase_new(study->curve->levels, study->g_high, work->job, work->error);
    study->staircase_high = study->g_high;
    return study->staircase != NULL;
}

static gboolean add_optimum(Work *work)
{
    MgStudy *study = work->study;
    study->optimum = mg_answer_new_exact(study->efficient, study->curve, study->today,
                                         work->seconds, work->job, work->error);
    return study->optimum != NULL;
}

static gboolean add_verdict(Work *work)
{
    MgStudy *study = work->study;
    if (study->today)
        study->verdict =
            mg_verdict_new(study->today, study->curve, work->seconds, work->job, work->error);
    return study->verdict || !study->today;
}

static const struct {
    MgParts part;
    gboolean (*add)(Work *work);
} later_parts[] = {
    {MG_PART_PINS, add_pins},           {MG_PART_RANGE, add_range},
    {MG_PART_OVERLAYS, add_overlays},   {MG_PART_CLOUD, add_cloud},
    {MG_PART_OPTIMUM, add_optimum},     {MG_PART_VERDICT, add_verdict},
    {MG_PART_STAIRCASE, add_staircase},
};

MgStudy *mg_study_complete(const MgStudy *study, guint parts, double seconds, MgJob *job,
                           GError **error)
{
    g_autoptr(MgProblem) problem =
        study->problem ? mg_ref(study->problem)
                       : mg_problem_new(study->project, study->project->active_scenario);
    if (!mg_problem_check(problem, error))
        return NULL;
    if (parts & (MG_PART_OVERLAYS | MG_PART_CLOUD | MG_PART_STAIRCASE))
        parts |= MG_PART_RANGE;
    if (parts & (MG_PART_RANGE | MG_PART_OPTIMUM))
        parts |= MG_PART_ANSWER;

    g_autoptr(MgStudy) grown = mg_study_new_with_problem(study, problem);
    Work work = {grown, seconds, job, error};
    if (!add_curve(&work, parts))
        return NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(later_parts); i++) {
        if (!(parts & ~grown->parts & later_parts[i].part))
            continue;
        if (!later_parts[i].add(&work))
            return NULL;
        grown->parts |= later_parts[i].part;
        mg_study_settle(grown);
    }
    return g_steal_pointer(&grown);
}
