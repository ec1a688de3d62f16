#include "solver/mg-hull.h"

#include "solver/mg-tolerance.h"

#include <string.h>

enum {
    FEW_LEVELS = 48
};

/* The line from an item's cheapest level to its best. The hull lies on or below it. */
typedef struct {
    guint32 first, last;
    MgPoint from, to;
    double quotient;
    double margin;  /* a difference in f that is far more than rounding */
    guint32 n_ends; /* levels that are as cheap as the first, and that are as good as the last */
} Chord;

void mg_hull_clear(MgHull *hull)
{
    g_free(hull->corners);
    g_free(hull->order);
    *hull = (MgHull){0};
}

static gboolean gains(MgPoint from, MgPoint to)
{
    return from.f - to.f > MG_ROUNDING * fabs(from.f);
}

static gboolean costs(MgPoint from, MgPoint to)
{
    return to.g - from.g > MG_ROUNDING * fabs(from.g);
}

/* A glance at the first levels, which spares following them where it is in vain. */
static gboolean is_shuffled(const MgItemLevels *item)
{
    if ((item->flags & MG_ITEM_CONVEX) || item->count < 4)
        return FALSE;
    const MgPoint *points = item->points;
    return (points[0].g < points[1].g) + (points[1].g < points[2].g) + (points[2].g < points[3].g) <
           3;
}

/* The usual case, in which the levels are the hull. Returns FALSE if they are not. */
static gboolean follow_levels(MgHull *hull, const MgItemLevels *item)
{
    const MgPoint *points = item->points;
    gboolean trusted = (item->flags & MG_ITEM_CONVEX) != 0;
    guint32 level = 0;
    while (trusted && level + 1 < item->count && points[level + 1].g <= points[level].g &&
           points[level + 1].f < points[level].f)
        level++;

    MgCorner *corner = hull->corners;
    *corner = (MgCorner){level, INFINITY};
    for (level++; level < item->count; level++) {
        MgPoint from = points[level - 1];
        MgPoint to = points[level];
        if (trusted ? to.f >= from.f || to.g <= from.g : !gains(from, to) || !costs(from, to))
            break;
        double quotient = mg_quotient(from, to);
        if (quotient > corner->quotient && !trusted)
            break;
        corner[1] = (MgCorner){level, MIN(quotient, corner->quotient)};
        corner++;
    }
    hull->n_corners = (gsize)(corner - hull->corners) + 1;
    return trusted || level == item->count;
}

static gboolean is_cheaper(MgPoint p, MgPoint q)
{
    return p.g < q.g || (p.g == q.g && p.f < q.f);
}

static gboolean is_better(MgPoint p, MgPoint q)
{
    return p.f < q.f || (p.f == q.f && p.g < q.g);
}

static int compare_levels(gconstpointer a, gconstpointer b, gpointer data)
{
    MgPoint p = ((const MgPoint *)data)[*(const guint32 *)a];
    MgPoint q = ((const MgPoint *)data)[*(const guint32 *)b];
    return p.g != q.g ? mg_compare(p.g, q.g) : mg_compare(p.f, q.f);
}

/* A stable sort of some of the levels. */
static void sort_levels(const MgPoint *points, guint32 *order, gsize count)
{
    gsize sorted = 1;
    while (sorted < count && points[order[sorted - 1]].g < points[order[sorted]].g)
        sorted++;
    if (sorted < count && count > FEW_LEVELS) {
        g_qsort_with_data(order, (int)count, sizeof *order, compare_levels, (gpointer)points);
        return;
    }
    for (; sorted < count; sorted++) {
        guint32 level = order[sorted];
        gsize place = sorted;
        for (; place > 0 && is_cheaper(points[level], points[order[place - 1]]); place--)
            order[place] = order[place - 1];
        order[place] = level;
    }
}

void mg_item_sort_levels(const MgItemLevels *item, guint32 *order)
{
    for (guint32 i = 0; i < item->count; i++)
        order[i] = i;
    sort_levels(item->points, order, item->count);
}

/* Of `count` sorted levels, keeps those that no other beats, and returns their number. */
static gsize keep_undominated(const MgItemLevels *item, guint32 *order, gsize count)
{
    gsize kept = 1;
    for (gsize i = 1; i < count; i++) {
        MgPoint last = item->points[order[kept - 1]];
        if (gains(last, item->points[order[i]])) {
            kept += costs(last, item->points[order[i]]);
            order[kept - 1] = order[i];
        }
    }
    return kept;
}

static gsize list_undominated(const MgItemLevels *item, guint32 *order)
{
    mg_item_sort_levels(item, order);
    return keep_undominated(item, order, item->count);
}

/* Where the ends are in the list is a toss-up, so the loops avoid branches. */
static Chord find_chord(const MgItemLevels *item)
{
    const MgPoint *points = item->points;
    MgPoint least = points[0];
    for (guint32 i = 1; i < item->count; i++)
        least = (MgPoint){MIN(least.g, points[i].g), MIN(least.f, points[i].f)};

    Chord chord = {0};
    for (guint32 i = 0; i < item->count; i++) {
        guint32 is_cheapest = points[i].g <= least.g;
        guint32 is_best = points[i].f <= least.f;
        chord.first += i * is_cheapest;
        chord.last += i * is_best;
        chord.n_ends += is_cheapest + is_best;
    }
    if (chord.n_ends > 2) {
        chord.first = chord.last = 0;
        for (guint32 i = 1; i < item->count; i++) {
            chord.first = is_cheaper(points[i], points[chord.first]) ? i : chord.first;
            chord.last = is_better(points[i], points[chord.last]) ? i : chord.last;
        }
    }
    chord.from = points[chord.first];
    chord.to = points[chord.last];
    chord.quotient = chord.first == chord.last ? 0 : mg_quotient(chord.from, chord.to);
    chord.margin = MG_TIE * (MAX(fabs(chord.from.f), fabs(chord.to.f)) +
                             chord.quotient * MAX(fabs(chord.from.g), fabs(chord.to.g)));
    return chord;
}

/* Whether every level is exactly on the chord, and either at an end or clear of both. */
static gboolean is_straight(const MgItemLevels *item, const Chord *chord)
{
    double middle = (chord->from.f + chord->to.f) / 2;
    double reach = (chord->from.f - chord->to.f) / 2 - chord->margin;
    guint32 n_clear = 0;
    for (const MgPoint *point = item->points; point < item->points + item->count; point++) {
        if (chord->from.f - point->f != chord->quotient * (point->g - chord->from.g))
            return FALSE;
        n_clear += fabs(point->f - middle) < reach;
    }
    return reach > 0 && n_clear + chord->n_ends == item->count;
}

/* Lists the levels that are not clearly above the chord. Only those need sorting. */
static gsize list_low_levels(const MgItemLevels *item, const Chord *chord, guint32 *order)
{
    MgPoint from = chord->from;
    double quotient = chord->quotient;
    double margin = chord->margin;
    gsize count = 0;
    for (guint32 i = 0; i < item->count; i++) {
        order[count] = i;
        count += !(item->points[i].f - from.f + quotient * (item->points[i].g - from.g) > margin);
    }
    return count;
}

static gboolean lies_on_edge(MgPoint point, MgPoint from, MgPoint to, double quotient)
{
    double height = point.f - from.f + quotient * (point.g - from.g);
    double size = MAX(fabs(from.f), fabs(to.f)) + quotient * MAX(fabs(from.g), fabs(to.g));
    return height <= mg_noise(from.f - to.f, size);
}

static void wrap_levels(MgHull *hull, const MgItemLevels *item, gsize count)
{
    const MgPoint *points = item->points;
    const guint32 *order = hull->order;

    /* First the strict corners, by their places in `order`. */
    MgCorner *corners = hull->corners;
    gsize top = 0;
    corners[0] = (MgCorner){0, INFINITY};
    for (guint32 i = 1; i < count; i++) {
        double quotient = mg_quotient(points[order[corners[top].level]], points[order[i]]);
        while (top > 0 && quotient >= corners[top].quotient)
            quotient = mg_quotient(points[order[corners[--top].level]], points[order[i]]);
        corners[++top] = (MgCorner){i, quotient};
    }

    /* Then the levels on each edge, from the end, so that unread corners are not overwritten. */
    gsize next = count;
    for (; top > 0; top--) {
        MgCorner edge = corners[top];
        guint32 start = corners[top - 1].level;
        for (guint32 i = edge.level; i > start; i--)
            if (i == edge.level || lies_on_edge(points[order[i]], points[order[start]],
                                                points[order[edge.level]], edge.quotient))
                corners[--next] = (MgCorner){order[i], edge.quotient};
    }
    corners[--next] = (MgCorner){order[0], INFINITY};
    hull->n_corners = count - next;
    memmove(corners, corners + next, hull->n_corners * sizeof *corners);
}

static void build(MgHull *hull, const MgItemLevels *item, gboolean wants_every_step)
{
    if (!hull->corners || item->count > hull->capacity) {
        hull->capacity = MAX(item->count, 64);
        hull->corners = g_renew(MgCorner, hull->corners, hull->capacity);
        hull->order = g_renew(guint32, hull->order, hull->capacity);
    }
    if (!is_shuffled(item) && follow_levels(hull, item))
        return;

    Chord chord = find_chord(item);
    if (is_straight(item, &chord)) {
        hull->order[0] = chord.first;
        hull->order[1] = chord.last;
        hull->n_corners = wants_every_step ? list_undominated(item, hull->order) : 2;
        for (gsize i = 0; i < hull->n_corners; i++)
            hull->corners[i] = (MgCorner){hull->order[i], i ? chord.quotient : INFINITY};
        return;
    }
    gsize count = list_low_levels(item, &chord, hull->order);
    sort_levels(item->points, hull->order, count);
    wrap_levels(hull, item, keep_undominated(item, hull->order, count));
}

void mg_hull_build(MgHull *hull, const MgItemLevels *item)
{
    build(hull, item, TRUE);
}

void mg_hull_build_edges(MgHull *hull, const MgItemLevels *item)
{
    build(hull, item, FALSE);
    gsize last = 0;
    for (gsize i = 1; i < hull->n_corners; i++) {
        last += hull->corners[i].quotient != hull->corners[last].quotient;
        hull->corners[last] = hull->corners[i];
    }
    hull->n_corners = last + 1;
}

/* Whether some level that no other beats is above the hull. */
static gboolean is_bent(MgHull *hull, const MgItemLevels *item)
{
    return !(item->flags & MG_ITEM_CONVEX) && hull->n_corners < item->count &&
           hull->n_corners < list_undominated(item, hull->order);
}

gboolean mg_levels_have_equal_steps(const MgLevels *levels)
{
    g_auto(MgHull) hull = {0};
    double least_cost = INFINITY;
    double most_cost = 0;
    for (const MgItemLevels *item = levels->items; item < levels->items + levels->n_items; item++) {
        mg_hull_build(&hull, item);
        for (gsize i = 1; i < hull.n_corners; i++) {
            double from = item->points[hull.corners[i - 1].level].g;
            double to = item->points[hull.corners[i].level].g;
            double noise = mg_noise(to - from, MAX(fabs(from), fabs(to)));
            least_cost = MIN(least_cost, to - from + noise);
            most_cost = MAX(most_cost, to - from - noise);
        }
        if (most_cost > least_cost || is_bent(&hull, item) ||
            ((item->flags & MG_ITEM_OPEN) && (item->flags & MG_ITEM_CURVED_COST)))
            return FALSE;
    }
    return TRUE;
}

void mg_hull_roles(const MgItemLevels *item, MgLevelRole *roles)
{
    g_auto(MgHull) hull = {0};
    g_assert(item->count > 0);
    mg_hull_build(&hull, item);
    for (guint32 i = 0; i < item->count; i++)
        roles[i] = MG_ROLE_DOMINATED;
    gsize n_undominated = list_undominated(item, hull.order);
    for (gsize i = 0; i < n_undominated; i++)
        roles[hull.order[i]] = MG_ROLE_ABOVE_HULL;
    for (gsize i = 0; i < hull.n_corners; i++)
        roles[hull.corners[i].level] = MG_ROLE_ON_HULL;
}
