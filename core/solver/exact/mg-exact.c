#include "solver/exact/mg-exact-private.h"
#include "solver/exact/mg-shortlist-private.h"
#include "solver/mg-allowance.h"
#include "solver/rules/mg-frontier-curve.h"

#include <string.h>

enum {
    MOST_ADDED_LEVELS = 10000000,
    QUICK_LEVELS = 1024, /* an item is deepened so far whatever the time */
    FIRST_WIDTH = 1 << 6,
    LAST_WIDTH = 1 << 20,
    WIDENING = 4,
    PASSES_BEFORE_COUNTING = 2,
    WORK_PER_OPTION = 16, /* setting up a pass, counted in states */
    CORE_ITEMS = 64,
    CORE_LEVELS = 640,
    CORE_STEPS = 4096,
    CORE_WIDTH = 128,
    LEVELS_FOR_CORE = 4 * CORE_LEVELS, /* with fewer, a pass over all of them is as quick */
};

/* Unless results come in whole units, an allocation that gains less than this share of what the
 * money buys at the margin is no better. Unrounded prices could never be proved otherwise. */
static const double slight = 1e-13;
static const double wide_prices = 1e7;

/* How far the passes in one order have come. */
typedef struct {
    gsize width, work;
} Effort;

typedef struct {
    MgFrame frame;
    MgGoal goal;
    MgPoint base;
    MgOptimum *best;
    const MgCurve *curve;
    const guint32 *cheapest; /* each item's level */
    double least_g;
    MgWatch watch;
    double bound; /* counted from the base, and only for the known levels */
    Effort efforts[MG_N_ORDERS];
    double most;         /* the largest weight that meets the goal */
    gboolean is_partial; /* the time ran out before every level that matters was known */
} Search;

static void clear_optimum(gpointer data)
{
    MgOptimum *optimum = data;
    mg_unref(optimum->levels);
    g_free(optimum->level);
}

static double value_of(const Search *search, MgPoint total)
{
    return search->frame.is_target ? total.g : total.f;
}

static double best_value(const Search *search)
{
    return value_of(search, search->best->total) - value_of(search, search->base);
}

static guint32 *copy_base(const Search *search)
{
    return g_memdup2(search->frame.base, (search->frame.levels->n_items + 1) * sizeof(guint32));
}

/* Takes `level` as the best so far if it is better. Returns by how much it misses the goal. */
static double offer(Search *search, const guint32 *level)
{
    MgOptimum *best = search->best;
    MgPoint total = mg_levels_total(best->levels, level);
    double excess = (search->frame.is_target ? total.f : total.g) - search->most;
    if (excess > 0)
        return excess;
    if (value_of(search, total) < value_of(search, best->total)) {
        memcpy(best->level, level, best->levels->n_items * sizeof *level);
        best->total = total;
    }
    return 0;
}

/* Goes on along the curve, passing over the steps that do not fit. */
static void offer_greedy(Search *search, gsize point)
{
    const MgCurve *curve = search->curve;
    gboolean backward = search->frame.is_target;
    g_autofree guint32 *level = copy_base(search);
    double room = search->frame.slack;
    for (gsize i = 0; i < (backward ? point : curve->n_steps - point); i++) {
        const MgStep *step = &curve->steps[backward ? point - 1 - i : point + i];
        if (level[step->item] != (backward ? step->to : step->from))
            continue;
        const MgPoint *points = curve->levels->items[step->item].points;
        double weight = backward ? points[step->from].f - points[step->to].f
                                 : points[step->to].g - points[step->from].g;
        if (weight <= room) {
            room -= weight;
            level[step->item] = backward ? step->from : step->to;
        }
    }
    offer(search, level);
}

/* Each item takes its best known level that costs no more than the rival's. */
static void offer_rival(Search *search, const MgPoint *rival)
{
    const MgLevels *levels = search->best->levels;
    g_autofree guint32 *level = copy_base(search);
    for (gsize j = 0; j < levels->n_items; j++) {
        const MgPoint *points = levels->items[j].points;
        level[j] = search->cheapest[j];
        for (guint32 i = 0; i < levels->items[j].count; i++)
            if (points[i].g <= rival[j].g && points[i].f < points[level[j]].f)
                level[j] = i;
    }
    offer(search, level);
}

/* Whether the level after the item's last could still be part of a better allocation. */
static gboolean may_hide_better(const MgItemLevels *item, gsize index, gpointer data)
{
    Search *search = data;
    const MgFrame *frame = &search->frame;
    MgPoint last = item->points[item->count - 1];
    MgPoint base = item->points[frame->base[index]];
    /* A cheap item's tail goes on for hundreds of levels after all that it gains is lost in sums.
     */
    double least = frame->is_target ? frame->negligible.weight : frame->negligible.value;
    if (last.f >= 0 && last.f <= least && mg_item_far(item).f >= 0)
        return FALSE;
    double cost = frame->is_target ? last.g - base.g + frame->price * (last.f - base.f)
                                   : last.f - base.f + frame->price * (last.g - base.g);
    double most = frame->is_target ? search->best->total.g : search->most;
    gboolean may_hide = cost < best_value(search) + frame->price * frame->slack &&
                        last.g - item->points[search->cheapest[index]].g < most - search->least_g;
    if (may_hide && item->count > QUICK_LEVELS && mg_watch_is_over(&search->watch))
        search->is_partial = TRUE;
    return may_hide && !search->is_partial;
}

static void set_frame(Search *search, gsize point)
{
    MgFrame *frame = &search->frame;
    const MgStep *critical = &search->curve->steps[frame->is_target ? point - 1 : point];
    double limit = search->goal.value;
    double size = 0;
    for (gsize j = 0; j < frame->levels->n_items; j++)
        size += fabs(value_of(search, frame->levels->items[j].points[frame->base[j]]));

    frame->critical_item = critical->item;
    frame->price = frame->is_target ? 1 / critical->quotient : critical->quotient;
    search->most = frame->is_target ? mg_levels_allow_loss(frame->levels, limit)
                                    : mg_levels_allow_cost(frame->levels, limit);
    double allowance = search->most - limit;
    /* Some of the allowance is kept back for the rounding of the search's own sums. */
    frame->slack = limit - (frame->is_target ? search->base.f : search->base.g);
    frame->slack = MAX(frame->slack + 0.75 * allowance, 0);
    frame->rounding = MG_ROUNDING * size;
    double share = 1.0 / 16 / (double)frame->levels->n_items;
    frame->negligible = (MgOption){share * allowance, share * frame->rounding};
    frame->tolerance = frame->rounding + slight * (search->base.g - search->least_g) *
                                             (frame->is_target ? 1 : frame->price);
    /* A total that was let in by the allowance alone is no better than one that is on the goal. */
    if (!frame->is_target)
        frame->tolerance += frame->price * allowance;
}

static double offer_moves(Search *search, const GArray *moves)
{
    g_autofree guint32 *level = copy_base(search);
    for (guint i = 0; i < moves->len; i++)
        level[g_array_index(moves, MgMove, i).item] = g_array_index(moves, MgMove, i).level;
    return offer(search, level);
}

static MgIncumbent get_incumbent(const Search *search, const MgShortlist *shortlist)
{
    MgIncumbent best = {
        best_value(search) / shortlist->value_unit,
        MAX(search->bound / shortlist->value_unit, -shortlist->price * shortlist->slack)};
    /* With whole values, the search looks for one at least a unit better than a whole incumbent. */
    if (shortlist->has_whole_values)
        best.value = ceil(best.value - (1 - shortlist->least_gain) / 2);
    return best;
}

/* Lists the items whose steps are nearest to the point on either side, and returns their number. */
static gsize list_core(const MgCurve *curve, gsize point, guint32 core[CORE_ITEMS])
{
    gsize count = 0;
    gsize n_levels = 0;
    for (gsize i = 0; i < CORE_STEPS && count < CORE_ITEMS; i++) {
        gsize k = i % 2 ? point - 1 - i / 2 : point + i / 2;
        if (k >= curve->n_steps)
            continue;
        guint32 item = curve->steps[k].item;
        gsize place = count;
        while (place > 0 && core[place - 1] != item)
            place--;
        if (place > 0)
            continue;
        if ((n_levels += curve->levels->items[item].count) > CORE_LEVELS)
            break;
        core[count++] = item;
    }
    return count;
}

/* A few items near the critical step mostly hold the optimum, or something so near it that few
 * other levels stay in question. This pass only offers an allocation, and bounds nothing. */
static void offer_core(Search *search, gsize point)
{
    guint32 core[CORE_ITEMS];
    MgFrame frame = search->frame;
    frame.core = core;
    frame.n_core = list_core(search->curve, point, core);
    g_auto(MgShortlist) shortlist;
    mg_shortlist_init(&shortlist, &frame, best_value(search), MG_ORDER_OUTWARD);
    MgIncumbent best = get_incumbent(search, &shortlist);
    mg_shortlist_search(&shortlist, CORE_WIDTH, &best, &search->watch);
    g_autoptr(GArray) moves = best.moves;
    if (moves)
        offer_moves(search, moves);
}

/* Returns whether the best allocation is now proved. */
static gboolean run_pass(Search *search, MgOrder order, int pass)
{
    Effort *effort = &search->efforts[order];
    g_auto(MgShortlist) shortlist;
    mg_shortlist_init(&shortlist, &search->frame, best_value(search), order);
    MgIncumbent best = get_incumbent(search, &shortlist);
    if (pass == PASSES_BEFORE_COUNTING)
        mg_shortlist_bound_by_count(&shortlist, &search->frame, &best, &search->watch);
    effort->work += (gsize)shortlist.options->len * WORK_PER_OPTION;
    if (!mg_shortlist_is_proved(&shortlist, &best))
        effort->work += mg_shortlist_search(&shortlist, effort->width, &best, &search->watch);
    effort->width *= WIDENING;

    g_autoptr(GArray) moves = best.moves;
    double excess = moves ? offer_moves(search, moves) : 0;
    /* The search's own rounding let through what does not fit, so it gets less slack. */
    search->frame.is_strict |= excess > 0;
    search->frame.slack = MAX(search->frame.slack - 2 * excess, 0);
    search->bound = MIN(best.bound * shortlist.value_unit, best_value(search));
    return excess == 0 && mg_shortlist_is_proved(&shortlist, &best);
}

/* Whether the steps around the point differ in cost by many powers of ten. */
static gboolean has_wide_prices(const MgCurve *curve, gsize point)
{
    double least = INFINITY;
    double most = 0;
    for (gsize k = point - MIN(point, CORE_ITEMS); k < MIN(point + CORE_ITEMS, curve->n_steps);
         k++) {
        const MgStep *step = &curve->steps[k];
        const MgPoint *points = curve->levels->items[step->item].points;
        least = MIN(least, points[step->to].g - points[step->from].g);
        most = MAX(most, points[step->to].g - points[step->from].g);
    }
    return most > wide_prices * least;
}

/* Narrow passes find a good allocation quickly, which leaves fewer levels to the wider ones. Either
 * order can be hopeless where the other is quick, so they share the work evenly. */
static gboolean run_passes(Search *search)
{
    const MgFrame *frame = &search->frame;
    /* What wastes nothing is on the bound. */
    if (best_value(search) + frame->price * frame->slack <= frame->rounding)
        return TRUE;
    Effort *efforts = search->efforts;
    efforts[MG_ORDER_OUTWARD].width = efforts[MG_ORDER_HEAVIEST].width = FIRST_WIDTH;
    for (int pass = 0; pass == 0 || !mg_watch_is_over(&search->watch); pass++) {
        MgOrder order = efforts[MG_ORDER_HEAVIEST].work < efforts[MG_ORDER_OUTWARD].work;
        if (efforts[order].width > LAST_WIDTH)
            order = !order;
        if (efforts[order].width > LAST_WIDTH)
            break;
        if (run_pass(search, order, pass))
            return TRUE;
    }
    return FALSE;
}

MgOptimum *mg_optimum_search_stretch(const MgStretch *stretch, MgGoal goal, const MgChoice *choice,
                                     const MgPoint *rival, double seconds, MgJob *job,
                                     GError **error)
{
    const MgCurve *curve = stretch->curve;
    if (curve->frontier)
        return mg_frontier_search(curve->frontier, goal, choice, seconds, job, error);
    gint64 now = g_get_monotonic_time();
    MgWatch watch = {now, now + (gint64)(CLAMP(seconds, 0, 1e9) * G_USEC_PER_SEC), job};
    gsize point = choice->point;
    gboolean is_target = goal.kind == MG_GOAL_TARGET;
    g_autofree guint32 *base = mg_curve_allocate(curve, point);
    g_autoptr(MgOptimum) best = mg_shared_new(MgOptimum, clear_optimum);
    Search search = {{curve->levels, base, is_target},
                     goal,
                     curve->points[point],
                     best,
                     curve,
                     stretch->cheapest,
                     stretch->least_g,
                     watch,
                     -INFINITY};
    *best = (MgOptimum){mg_ref(curve->levels), copy_base(&search), search.base, choice->proof,
                        choice->bound};
    if (choice->proof || goal.kind == MG_GOAL_RATIO || point == (is_target ? 0 : curve->n_steps))
        return g_steal_pointer(&best);

    set_frame(&search, point);
    offer_greedy(&search, point);
    if (curve->levels->n_points > LEVELS_FOR_CORE)
        offer_core(&search, point);
    g_autoptr(MgLevels) deep = mg_levels_deepen_while(curve->levels, may_hide_better, &search,
                                                      MOST_ADDED_LEVELS, job, NULL);
    if (deep) {
        mg_replace(&best->levels, deep);
        search.frame.levels = deep;
    }
    if (rival)
        offer_rival(&search, rival);
    /* The order with less work behind it goes next. */
    search.efforts[MG_ORDER_OUTWARD].work = has_wide_prices(curve, point);
    gboolean is_proved = !search.is_partial && run_passes(&search);
    if (best->levels->uneven_item >= 0) {
        best->bound = NAN;
    } else if (deep && !search.is_partial) {
        double bound = MAX(best->bound, value_of(&search, search.base) + search.bound);
        best->proof = is_proved ? MG_PROOF_SEARCH : MG_PROOF_NONE;
        best->bound = MIN(is_proved ? INFINITY : bound, value_of(&search, best->total));
    }
    return mg_job_check(job, error) ? g_steal_pointer(&best) : NULL;
}

MgOptimum *mg_optimum_search(const MgCurve *curve, MgGoal goal, const MgChoice *choice,
                             const MgPoint *rival, double seconds, MgJob *job, GError **error)
{
    MgStretch whole = {(MgCurve *)curve, curve->start, curve->points[0].g};
    return mg_optimum_search_stretch(&whole, goal, choice, rival, seconds, job, error);
}
