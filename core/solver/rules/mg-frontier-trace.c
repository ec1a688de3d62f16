/* Traces the hull: between two known corners it minimises λ·g + f at the slope of their edge, until
 * that finds nothing new. */
#include "solver/rules/mg-allocations.h"
#include "solver/rules/mg-frontier.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    /* Beyond so many options, only some corners are looked for, and quickly. */
    LARGE_OPTIONS = 3000,
    FEWEST_SEARCHES = 24,
    MOST_SEARCHES = 160,
    OPTIONS_IN_ALL_SEARCHES = 12000000,
    RATIO_STRIDE = 8,
    STEEPEST_RATIO = 1000, /* times the first of the strides */
};

typedef struct {
    MgFrontier *frontier;
    MgProgram *program;
    MgEffort effort;
    gsize n_options;
    GError *undecided; /* from the last search, if it neither found nor ruled out an allocation */
} Tracer;

static void clear_corner(gpointer data)
{
    mg_unref(((MgFrontierCorner *)data)->level);
}

static void clear_frontier(gpointer data)
{
    MgFrontier *frontier = data;
    mg_unref(frontier->limits);
    mg_unref(frontier->most);
    mg_unref(frontier->item_levels);
    g_array_unref(frontier->corners);
    g_array_unref(frontier->cuts);
    g_clear_error(&frontier->trouble);
}

static gpointer share(gconstpointer memory, gsize size)
{
    gpointer shared = mg_shared_alloc(size + 1, NULL);
    return size ? memcpy(shared, memory, size) : shared;
}

static double find_noise(MgPoint weight, MgPoint a, MgPoint b)
{
    return 2 * MG_ROUNDING *
           (weight.g * MAX(fabs(a.g), fabs(b.g)) + weight.f * MAX(fabs(a.f), fabs(b.f)));
}

static gboolean is_below(MgPoint left, MgPoint point, MgPoint right)
{
    MgPoint weight = {(left.f - right.f) / (right.g - left.g), 1};
    return weight.g * (left.g - point.g) + (left.f - point.f) > find_noise(weight, left, right);
}

static gboolean beats(const MgFrontier *frontier, MgPoint a, MgPoint b)
{
    return mg_frontier_meets(frontier, a, (MgGoal){MG_GOAL_BUDGET, b.g}) &&
           mg_frontier_meets(frontier, a, (MgGoal){MG_GOAL_TARGET, b.f});
}

static MgPoint get_total(const MgFrontier *frontier, gsize k)
{
    return mg_frontier_corner(frontier, k)->total;
}

/* Returns whether the allocation is a corner beside those known. */
static gboolean add_corner(Tracer *tracer, const MgOutcome *outcome)
{
    MgFrontier *frontier = tracer->frontier;
    GArray *corners = frontier->corners;
    MgPoint total = outcome->total;
    guint k = 0;
    for (guint i = 0; i < corners->len; i++) {
        if (beats(frontier, get_total(frontier, i), total))
            return FALSE;
        k += get_total(frontier, i).g < total.g && !beats(frontier, total, get_total(frontier, i));
    }
    if (k > 0 && k < corners->len && !beats(frontier, total, get_total(frontier, k)) &&
        !is_below(get_total(frontier, k - 1), total, get_total(frontier, k)))
        return FALSE;
    g_autofree guint32 *level = mg_program_decode(tracer->program, outcome->option);
    MgFrontierCorner corner = {total, mg_allocation_share(level, tracer->program->n_items)};
    g_array_insert_val(corners, k, corner);
    while (k + 1 < corners->len &&
           (beats(frontier, total, get_total(frontier, k + 1)) ||
            (k + 2 < corners->len &&
             !is_below(total, get_total(frontier, k + 1), get_total(frontier, k + 2)))))
        g_array_remove_index(corners, k + 1);
    while (k >= 2 && !is_below(get_total(frontier, k - 2), get_total(frontier, k - 1), total))
        g_array_remove_index(corners, --k);
    if (k > 0)
        mg_frontier_corner(frontier, k - 1)->edge = MG_EDGE_UNTRIED;
    return TRUE;
}

typedef struct {
    gboolean is_new, is_proved;
    double gap;
} Finding;

/* `hint` is a corner, or past them for none. */
static Finding ask(Tracer *tracer, MgQuestion question, gsize hint, MgEffortKind kind)
{
    MgFrontier *frontier = tracer->frontier;
    g_autofree guint32 *option = g_new0(guint32, tracer->program->n_bundles + 1);
    gboolean has_hint =
        hint < frontier->corners->len &&
        mg_program_encode(tracer->program, mg_frontier_corner(frontier, hint)->level, option);
    MgEffort effort = tracer->effort;
    effort.kind = kind;
    g_auto(MgOutcome) outcome =
        mg_ruled_search(tracer->program, question, has_hint ? option : NULL, effort);

    MgCut cut = {question, outcome.option ? outcome.total : (MgPoint){0, 0}};
    cut.gap = question.weight.g * cut.point.g + question.weight.f * cut.point.f - outcome.bound;
    if (outcome.option)
        cut.gap = outcome.is_proved ? 0 : MAX(cut.gap, DBL_MIN);
    if (cut.gap < INFINITY)
        g_array_append_val(frontier->cuts, cut);
    g_clear_error(&tracer->undecided);
    if (!outcome.option && !outcome.is_proved)
        mg_outcome_set_undecided(&outcome, &tracer->undecided);
    if (outcome.trouble && !frontier->trouble)
        frontier->trouble = g_steal_pointer(&outcome.trouble);
    return (Finding){outcome.option && add_corner(tracer, &outcome), outcome.is_proved, cut.gap};
}

/* An end or a goal must leave time for the edges. */
static Finding ask_once(Tracer *tracer, MgQuestion question, gsize hint)
{
    gint64 deadline = tracer->effort.deadline;
    Finding quick = ask(tracer, question, hint, MG_EFFORT_QUICK);
    if (quick.is_proved || (tracer->frontier->is_large && !tracer->undecided))
        return quick;
    if (!tracer->undecided)
        tracer->effort.deadline -= MAX(deadline - g_get_monotonic_time(), 0) * 3 / 4;
    Finding full = ask(tracer, question, hint, MG_EFFORT_FULL);
    tracer->effort.deadline = deadline;
    full.is_new |= quick.is_new;
    return full;
}

static void try_edge(Tracer *tracer, gsize k)
{
    MgFrontier *frontier = tracer->frontier;
    const MgRow *rows = tracer->program->rows;
    MgPoint left = get_total(frontier, k);
    MgPoint right = get_total(frontier, k + 1);
    MgQuestion question = mg_question_for_goal((MgGoal){MG_GOAL_RATIO, mg_quotient(left, right)});
    /* Twice the area of a triangle of allocations is a multiple of the two grains' product. */
    double noise = find_noise(question.weight, left, right);
    double grain = rows[MG_ROW_COST].grain / (right.g - left.g) * rows[MG_ROW_LOSS].grain;
    question.tolerance = MAX(noise, 0.99 * grain - 16 * noise);
    gboolean is_first = mg_frontier_corner(frontier, k)->edge == MG_EDGE_UNTRIED;
    Finding found = ask(tracer, question, k, is_first ? MG_EFFORT_QUICK : MG_EFFORT_FULL);
    if (!found.is_new)
        mg_frontier_corner(frontier, k)->edge = found.is_proved ? MG_EDGE_PROVED
                                                : is_first      ? MG_EDGE_TRIED
                                                                : MG_EDGE_HARD;
}

/* The longest edge in that state within the reach, or -1. */
static gssize choose_edge(const MgFrontier *frontier, MgEdge state)
{
    gsize count = mg_frontier_count_shown(frontier);
    MgPoint first = get_total(frontier, 0);
    MgPoint last = get_total(frontier, count - 1);
    double width =
        MIN(last.g, frontier->detail.g > first.g ? frontier->detail.g : last.g) - first.g;
    double longest = 0;
    gssize chosen = -1;
    for (gsize k = 0; k + 1 < count; k++) {
        MgPoint left = get_total(frontier, k);
        MgPoint right = get_total(frontier, k + 1);
        double length = (right.g - left.g) / width + (left.f - right.f) / (first.f - last.f) / 2;
        if (mg_frontier_corner(frontier, k)->edge == state && length > longest) {
            longest = length;
            chosen = (gssize)k;
        }
    }
    return chosen;
}

static void trace_edges(Tracer *tracer)
{
    MgFrontier *frontier = tracer->frontier;
    gsize most = CLAMP(OPTIONS_IN_ALL_SEARCHES / tracer->n_options, FEWEST_SEARCHES, MOST_SEARCHES);
    for (gsize done = 0; !mg_effort_is_over(&tracer->effort); done++) {
        gssize k = choose_edge(frontier, MG_EDGE_UNTRIED);
        if (k < 0 && !frontier->is_large)
            k = choose_edge(frontier, MG_EDGE_TRIED);
        if (k < 0 || (frontier->is_large && done == most))
            break;
        mg_job_report(tracer->effort.job, _("Tracing the curve under the rules"), -1);
        try_edge(tracer, (gsize)k);
    }
}

/* Looks for a later corner. Fails if the gains go on further than they can be followed. */
static gboolean stride(Tracer *tracer, GError **error)
{
    MgFrontier *frontier = tracer->frontier;
    const MgLevels *levels = frontier->limits->levels;
    gsize last = frontier->corners->len - 1;
    if (mg_program_goes_on(tracer->program) && !mg_frontier_has_faded(frontier, last) &&
        !mg_effort_is_over(&tracer->effort)) {
        frontier->last_ratio /= RATIO_STRIDE;
        MgPoint before = get_total(frontier, last);
        ask(tracer, mg_question_for_goal((MgGoal){MG_GOAL_RATIO, frontier->last_ratio}), last,
            MG_EFFORT_QUICK);
        if (mg_frontier_last(frontier).f < before.f)
            return TRUE;
    }
    Finding end = ask_once(tracer, mg_question_for_goal((MgGoal){MG_GOAL_RATIO, 0}),
                           frontier->corners->len - 1);
    frontier->has_end = TRUE;
    return levels->endless_item < 0 ||
           end.gap <= (get_total(frontier, 0).f - mg_frontier_last(frontier).f) / 100 ||
           mg_levels_refuse(levels, levels->endless_item, error);
}

static gboolean is_past(const MgFrontier *frontier, MgReach reach)
{
    gsize last = frontier->corners->len - 1;
    return frontier->has_end ||
           (last > 0 && get_total(frontier, last).g > mg_allowance(reach.g) &&
            get_total(frontier, last - 1).f <= reach.f &&
            mg_quotient(get_total(frontier, last - 1), get_total(frontier, last)) < reach.quotient);
}

/* A goal that no corner meets is only refused once a search has proved that nothing does. */
static gboolean settle_goal(Tracer *tracer, MgGoal goal, GError **error)
{
    const MgFrontier *frontier = tracer->frontier;
    MgPoint nearest =
        goal.kind == MG_GOAL_BUDGET ? get_total(frontier, 0) : mg_frontier_last(frontier);
    if (isinf(goal.value) || mg_frontier_meets(frontier, nearest, goal) ||
        mg_frontier_get_bound(frontier, goal) == INFINITY)
        return TRUE;
    ask_once(tracer, mg_question_for_goal(goal), G_MAXSIZE);
    if (!tracer->undecided)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&tracer->undecided));
    return FALSE;
}

static gboolean get_past(Tracer *tracer, MgReach reach, GError **error)
{
    while (!is_past(tracer->frontier, reach))
        if (!mg_job_check(tracer->effort.job, error) || !stride(tracer, error))
            return FALSE;
    return settle_goal(tracer, (MgGoal){MG_GOAL_BUDGET, reach.g}, error) &&
           settle_goal(tracer, (MgGoal){MG_GOAL_TARGET, reach.f}, error);
}

static Tracer begin(MgFrontier *frontier, MgProgram *program, double seconds, MgJob *job)
{
    Tracer tracer = {frontier, program, mg_effort_for(MG_EFFORT_FULL, seconds, job), 1};
    for (gsize b = 0; b < program->n_bundles; b++)
        tracer.n_options += program->bundles[b].n_options;
    mg_job_report(job, _("Tracing the curve under the rules"), -1);
    return tracer;
}

/* Takes the tracer's frontier, and gives it back if all is well. */
static MgFrontier *finish(Tracer *tracer, gboolean is_well, GError **error)
{
    g_autoptr(MgFrontier) frontier = tracer->frontier;
    g_autofree guint32 *option = g_new0(guint32, tracer->program->n_bundles + 1);
    g_clear_error(&tracer->undecided);
    if (!is_well || !mg_job_check(tracer->effort.job, error))
        return NULL;
    for (gsize k = 0; k < frontier->corners->len; k++)
        if (!mg_program_encode(tracer->program, mg_frontier_corner(frontier, k)->level, option) &&
            !mg_levels_refuse(frontier->limits->levels, -1, error))
            return NULL;
    mg_unref(frontier->item_levels);
    frontier->item_levels = mg_program_new_item_levels(tracer->program, error);
    return frontier->item_levels ? g_steal_pointer(&frontier) : NULL;
}

static MgFrontier *copy(const MgFrontier *from)
{
    MgFrontier *frontier = mg_shared_new(MgFrontier, clear_frontier);
    *frontier = *from;
    frontier->generation++;
    mg_ref(from->limits);
    mg_ref(from->most);
    mg_ref(from->item_levels);
    frontier->trouble = from->trouble ? g_error_copy(from->trouble) : NULL;
    frontier->cuts = g_array_copy(from->cuts);
    frontier->corners = g_array_copy(from->corners);
    g_array_set_clear_func(frontier->corners, clear_corner);
    for (gsize k = 0; k < frontier->corners->len; k++)
        mg_ref(mg_frontier_corner(frontier, k)->level);
    return frontier;
}

/* A minimum of spending can be met in many ways at the same cost. Asked for the cheapest, a search
 * cannot tell them apart; at a steep ratio it finds a good one. */
static void find_start(Tracer *tracer)
{
    MgQuestion cheapest = {{1, 0}, {INFINITY, INFINITY}};
    double ratio = STEEPEST_RATIO * tracer->frontier->last_ratio;
    if (ask(tracer, cheapest, 0, MG_EFFORT_QUICK).is_proved)
        return;
    if (isnormal(ratio))
        ask(tracer, mg_question_for_goal((MgGoal){MG_GOAL_RATIO, ratio}), 0, MG_EFFORT_QUICK);
    ask_once(tracer, cheapest, 0);
}

MgFrontier *mg_frontier_new(MgProgram *program, const double *most, double seconds, MgJob *job,
                            GError **error)
{
    MgFrontier *frontier = mg_shared_new(MgFrontier, clear_frontier);
    MgOutlook outlook = mg_levels_outlook(program->limits->levels);
    *frontier = (MgFrontier){mg_ref(program->limits),
                             share(most, program->limits->count * sizeof *most),
                             seconds,
                             .corners = g_array_new(FALSE, FALSE, sizeof(MgFrontierCorner)),
                             g_array_new(FALSE, FALSE, sizeof(MgCut)),
                             .detail = MG_REACH_START};
    g_array_set_clear_func(frontier->corners, clear_corner);
    frontier->fades = mg_program_goes_on(program);
    if (outlook.known.g > outlook.start.g)
        frontier->last_ratio = RATIO_STRIDE * mg_quotient(outlook.start, outlook.known);
    Tracer tracer = begin(frontier, program, seconds, job);
    frontier->is_large = tracer.n_options > LARGE_OPTIONS || mg_program_has_many_bundles(program);
    find_start(&tracer);
    if (frontier->corners->len == 0 && mg_job_check(job, error)) {
        if (tracer.undecided)
            g_propagate_error(error, g_steal_pointer(&tracer.undecided));
        else
            g_set_error_literal(error, MG_ERROR, MG_ERROR_INFEASIBLE,
                                _("No allocation obeys the rules."));
    }
    return finish(&tracer, frontier->corners->len > 0, error);
}

MgFrontier *mg_frontier_trace(const MgFrontier *earlier, MgReach reach, double seconds, MgJob *job,
                              GError **error)
{
    g_autoptr(MgProgram) program = mg_frontier_new_program(earlier);
    Tracer tracer = begin(copy(earlier), program, seconds, job);
    MgFrontier *frontier = tracer.frontier;
    frontier->is_detailed = TRUE;
    frontier->detail =
        (MgReach){frontier->fades ? MAX(reach.g, earlier->detail.g) : INFINITY,
                  MIN(reach.f, earlier->detail.f), MIN(reach.quotient, earlier->detail.quotient)};
    gboolean is_well = TRUE;
    /* A new corner can hide the one that was past the reach. */
    do {
        is_well = get_past(&tracer, frontier->detail, error) &&
                  settle_goal(&tracer, (MgGoal){MG_GOAL_BUDGET, reach.g}, error);
        if (is_well)
            trace_edges(&tracer);
    } while (is_well && !is_past(frontier, frontier->detail));
    return finish(&tracer, is_well, error);
}

/* An edge on either side of the corner that answers the goal which is not settled yet, or -1. */
static gssize choose_near_edge(const MgFrontier *frontier, MgGoal goal)
{
    gsize last = frontier->corners->len - 1;
    gsize k = 0;
    for (; k < last; k++) {
        MgPoint from = get_total(frontier, k);
        MgPoint to = get_total(frontier, k + 1);
        if (goal.kind == MG_GOAL_BUDGET   ? !mg_frontier_meets(frontier, to, goal)
            : goal.kind == MG_GOAL_TARGET ? mg_frontier_meets(frontier, from, goal)
                                          : mg_quotient(from, to) <= goal.value * (1 + MG_TIE))
            break;
    }
    for (MgEdge state = MG_EDGE_UNTRIED; state <= MG_EDGE_TRIED; state++) {
        gboolean is_before = k > 0 && mg_frontier_corner(frontier, k - 1)->edge == state;
        gboolean is_after = k < last && mg_frontier_corner(frontier, k)->edge == state;
        if (is_before || is_after)
            return (gssize)k - (is_before && (!is_after || goal.kind == MG_GOAL_TARGET));
    }
    return -1;
}

/* In a large problem the best allocation for the goal is as near the hull as a corner would be. */
static void aim_at(Tracer *tracer, MgGoal goal)
{
    ask(tracer, mg_question_for_goal(goal), 0, MG_EFFORT_QUICK);
    const double *prices = tracer->program->prices;
    double ratio = goal.kind == MG_GOAL_BUDGET   ? prices[MG_ROW_COST]
                   : goal.kind == MG_GOAL_TARGET ? 1 / prices[MG_ROW_LOSS]
                                                 : goal.value;
    if (isnormal(ratio))
        tracer->frontier->last_ratio = MIN(0.9 * RATIO_STRIDE * ratio, DBL_MAX);
}

MgFrontier *mg_frontier_sketch(const MgFrontier *earlier, MgGoal goal, double seconds, MgJob *job,
                               GError **error)
{
    g_autoptr(MgProgram) program = mg_frontier_new_program(earlier);
    Tracer tracer = begin(copy(earlier), program, seconds, job);
    MgFrontier *frontier = tracer.frontier;
    MgReach reach = mg_reach_add_goal(MG_REACH_START, goal);
    frontier->is_detailed = FALSE;
    frontier->focus = goal;
    if (frontier->is_large)
        aim_at(&tracer, goal);
    gboolean is_well = get_past(&tracer, reach, error);
    for (gssize k = 0; is_well && !frontier->is_large && !mg_effort_is_over(&tracer.effort) &&
                       (k = choose_near_edge(frontier, goal)) >= 0;) {
        try_edge(&tracer, (gsize)k);
        is_well = get_past(&tracer, reach, error);
    }
    return finish(&tracer, is_well, error);
}
