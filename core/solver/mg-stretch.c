/* Selection by radix: the hulls' edges are weighed in bands of quotients, and only the bands around
 * the one in which the goal is crossed are ranked. The bands' rough sums decide nothing: the answer
 * must turn out to lie inside the stretch, or the curve is built from its start after all. */
#include "solver/mg-allowance.h"
#include "solver/mg-curve-private.h"
#include "solver/mg-hull.h"
#include "solver/mg-sort-private.h"
#include "solver/mg-stretch-private.h"

enum {
    MARGIN_BANDS = 2, /* a tie may reach into the next band, and a step must lie beyond it */
    MARGIN_EDGES = 16,
    /* Beyond these the curve takes over, since it knows when to give up. */
    MOST_DEEPENINGS = 4,
    MOST_LEVELS_TO_DEEPEN = 64, /* an item, on average */
};

typedef struct {
    gsize count;
    double weight; /* cost for a budget, gain for a target */
} Band;

typedef struct {
    const MgLevels *levels;
    MgGoal goal;
    guint32 *cheapest;
    MgStep *edges; /* by item */
    gsize n_edges;
    MgSum start_g, end_f;
    double open_quotient; /* the highest among the open items' last steps; 0 if none is open */
    int lowest, highest;  /* of the bands in use */
    Band *bands;          /* from the lowest */
} Histogram;

static void clear_histogram(Histogram *histogram)
{
    g_free(histogram->cheapest);
    g_free(histogram->edges);
    g_free(histogram->bands);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Histogram, clear_histogram)

static void list_edges(Histogram *histogram)
{
    const MgLevels *levels = histogram->levels;
    histogram->cheapest = g_new0(guint32, levels->n_items + 1);
    MgStep *edge = histogram->edges = g_new(MgStep, levels->n_points - levels->n_items + 1);
    double lowest = G_MAXDOUBLE;
    double highest = 0;
    g_auto(MgHull) hull = {0};
    for (guint32 j = 0; j < levels->n_items; j++) {
        const MgItemLevels *item = &levels->items[j];
        mg_hull_build_edges(&hull, item);
        const MgCorner *corner = hull.corners;
        histogram->cheapest[j] = corner->level;
        mg_sum_add(&histogram->start_g, item->points[corner->level].g);
        for (; corner + 1 < hull.corners + hull.n_corners; corner++) {
            *edge++ = (MgStep){corner[1].quotient, j, corner[0].level, corner[1].level};
            highest = MAX(highest, corner[1].quotient);
        }
        lowest = MIN(lowest, corner->quotient);
        mg_sum_add(&histogram->end_f, item->points[corner->level].f);
        if (item->flags & MG_ITEM_OPEN)
            histogram->open_quotient = MAX(histogram->open_quotient, corner->quotient);
    }
    histogram->n_edges = (gsize)(edge - histogram->edges);
    histogram->highest = mg_band_of(highest);
    histogram->lowest = mg_band_of(MIN(lowest, highest));
}

static Band *get_band(const Histogram *histogram, int band)
{
    return &histogram->bands[band - histogram->lowest];
}

static void weigh_bands(Histogram *histogram)
{
    histogram->bands = g_new0(Band, histogram->highest - histogram->lowest + 1);
    for (const MgStep *edge = histogram->edges; edge < histogram->edges + histogram->n_edges;
         edge++) {
        const MgPoint *points = histogram->levels->items[edge->item].points;
        Band *band = get_band(histogram, mg_band_of(edge->quotient));
        band->count++;
        band->weight += histogram->goal.kind == MG_GOAL_BUDGET
                            ? points[edge->to].g - points[edge->from].g
                            : points[edge->from].f - points[edge->to].f;
    }
}

/* The band in which the goal is crossed, or -1 if the known steps do not get there. A loss is
 * counted from the end, since the first gains may be so large that they hide the rest. */
static int find_critical_band(const Histogram *histogram)
{
    if (histogram->goal.kind == MG_GOAL_BUDGET) {
        double room = mg_levels_allow_cost(histogram->levels, histogram->goal.value) -
                      mg_sum_get(histogram->start_g);
        for (int band = histogram->highest; band >= histogram->lowest; band--)
            if ((room -= get_band(histogram, band)->weight) < 0)
                return band;
        return -1;
    }
    double room = mg_levels_allow_loss(histogram->levels, histogram->goal.value) -
                  mg_sum_get(histogram->end_f);
    if (room < 0)
        return -1;
    int band = histogram->lowest;
    while (band < histogram->highest && (room -= get_band(histogram, band)->weight) >= 0)
        band++;
    return band;
}

/* The last band of the margin on one side. */
static int find_margin(const Histogram *histogram, int band, int direction)
{
    int end = direction > 0 ? histogram->highest : histogram->lowest;
    for (gsize n_bands = 0, n_edges = 0;
         band != end && (n_bands < MARGIN_BANDS || n_edges < MARGIN_EDGES);) {
        band += direction;
        n_bands += get_band(histogram, band)->count > 0;
        n_edges += get_band(histogram, band)->count;
    }
    return band;
}

static void sum_curve(MgCurve *curve)
{
    MgSum g = {0};
    MgSum f = {0};
    for (gsize j = 0; j < curve->levels->n_items; j++) {
        mg_sum_add(&g, curve->levels->items[j].points[curve->start[j]].g);
        mg_sum_add(&f, curve->levels->items[j].points[curve->start[j]].f);
    }
    mg_curve_sum(curve, g, f);
}

/* Returns (transfer full) the curve of the edges in those bands. */
static MgCurve *rank_edges(Histogram *histogram, int lowest, int highest)
{
    MgCurve *curve = mg_curve_new_empty(histogram->levels);
    guint32 *start = curve->start =
        g_memdup2(histogram->cheapest, (histogram->levels->n_items + 1) * sizeof *start);
    MgStep *kept = curve->steps = g_steal_pointer(&histogram->edges);
    for (const MgStep *edge = kept, *end = kept + histogram->n_edges; edge < end; edge++) {
        int band = mg_band_of(edge->quotient);
        start[band > highest ? edge->item : histogram->levels->n_items] = edge->to;
        *kept = *edge;
        kept += band >= lowest && band <= highest;
    }
    curve->n_steps = (gsize)(kept - curve->steps);
    curve->is_complete = TRUE;
    mg_sort_steps(curve->steps, curve->n_steps);
    sum_curve(curve);
    return curve;
}

/* Puts the steps that they consist of in the place of some edges, and settles their ties. */
static void split_edges(MgCurve *curve, gsize first, gsize end)
{
    GArray *steps = g_array_sized_new(FALSE, FALSE, sizeof(MgStep), (guint)curve->n_steps + 1);
    g_array_append_vals(steps, curve->steps, (guint)first);
    g_auto(MgHull) hull = {0};
    for (const MgStep *edge = curve->steps + first; edge < curve->steps + end; edge++) {
        mg_hull_build(&hull, &curve->levels->items[edge->item]);
        for (const MgCorner *to = hull.corners + 1; to < hull.corners + hull.n_corners; to++) {
            MgStep step = {to->quotient, edge->item, to[-1].level, to->level};
            if (to->quotient == edge->quotient)
                g_array_append_val(steps, step);
        }
    }
    mg_sort_ties(curve->levels, (MgStep *)steps->data + first, steps->len - first);
    g_array_append_vals(steps, curve->steps + end, (guint)(curve->n_steps - end));
    g_free(curve->steps);
    curve->n_steps = steps->len;
    curve->steps = (MgStep *)g_array_free(steps, FALSE);
    sum_curve(curve);
}

/* Makes the curve exact where it crosses the goal. Returns FALSE if what lies outside it could
 * change the answer. */
static gboolean settle(MgCurve *curve, const Histogram *histogram, gboolean has_start,
                       gboolean has_end)
{
    const MgStep *steps = curve->steps;
    gsize past = histogram->goal.kind == MG_GOAL_BUDGET
                     ? mg_curve_count_within(curve, histogram->goal.value)
                     : mg_curve_find_loss(curve, histogram->goal.value);
    if (past == 0)
        return has_start;
    if (past > curve->n_steps)
        return has_end && histogram->open_quotient == 0;

    gsize first = past - 1;
    gsize end = past;
    while (first > 0 && mg_is_tied(steps[first - 1].quotient, steps[first].quotient))
        first--;
    while (end < curve->n_steps && mg_is_tied(steps[end - 1].quotient, steps[end].quotient))
        end++;
    if ((first == 0 && !has_start) || (end == curve->n_steps && !has_end) ||
        steps[end - 1].quotient <= histogram->open_quotient * (1 + 2 * MG_TIE))
        return FALSE;
    /* Edges with the very same quotient already stand in the order of their items. */
    if (steps[first].quotient == steps[end - 1].quotient)
        split_edges(curve, past - 1, past);
    else
        split_edges(curve, first, end);
    return TRUE;
}

static void cut_stretch(MgStretch *stretch, Histogram *histogram, int critical)
{
    int lowest = find_margin(histogram, MAX(critical, histogram->lowest), -1);
    int highest = find_margin(histogram, MAX(critical, histogram->lowest), 1);
    g_autoptr(MgCurve) curve = rank_edges(histogram, lowest, highest);
    if (!settle(curve, histogram, highest == histogram->highest, lowest == histogram->lowest))
        return;
    curve->has_equal_steps = mg_levels_have_equal_steps(curve->levels);
    *stretch = (MgStretch){g_steal_pointer(&curve), g_steal_pointer(&histogram->cheapest),
                           mg_sum_get(histogram->start_g)};
}

/* Returns (transfer full) the levels as deep as it made them. The stretch may stay empty. */
static MgLevels *select_stretch(MgStretch *stretch, const MgLevels *levels, MgGoal goal, MgJob *job,
                                GError **error)
{
    g_autoptr(MgLevels) deep = mg_ref(levels);
    for (int round = 0; deep; round++) {
        if (!mg_job_check(job, error) ||
            !mg_check_memory(deep->n_points, 3 * sizeof(MgStep), error))
            return NULL;
        g_auto(Histogram) histogram = {deep, goal};
        list_edges(&histogram);
        weigh_bands(&histogram);
        int critical = find_critical_band(&histogram);
        double floor = mg_band_floor(critical) * (1 - 4 * MG_TIE);
        if (histogram.open_quotient <= floor) {
            cut_stretch(stretch, &histogram, critical);
            break;
        }
        if (round == MOST_DEEPENINGS || deep->n_points > MOST_LEVELS_TO_DEEPEN * deep->n_items ||
            (critical < 0 && deep->endless_item >= 0))
            break;
        g_autoptr(MgLevels) shallow = deep;
        deep = mg_levels_deepen_toward(shallow, floor, job, error);
    }
    return g_steal_pointer(&deep);
}

gboolean mg_stretch_init(MgStretch *stretch, const MgLevels *levels, MgGoal goal, MgJob *job,
                         GError **error)
{
    *stretch = (MgStretch){0};
    g_autoptr(MgLevels) deep = goal.kind == MG_GOAL_RATIO || !isfinite(goal.value)
                                   ? mg_ref(levels)
                                   : select_stretch(stretch, levels, goal, job, error);
    if (!deep || stretch->curve)
        return deep != NULL;

    MgCurve *curve = mg_curve_new(deep, mg_reach_add_goal(MG_REACH_START, goal), job, error);
    if (curve)
        *stretch = (MgStretch){curve, mg_curve_allocate(curve, 0), curve->points[0].g};
    return curve != NULL;
}

void mg_stretch_clear(MgStretch *stretch)
{
    mg_unref(stretch->curve);
    g_free(stretch->cheapest);
}
