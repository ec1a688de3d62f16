#include "solver/mg-hull.h"

#include "solver/mg-tolerance.h"

#include <string.h>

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

static int compare_levels(gconstpointer a, gconstpointer b, gpointer data)
{
    MgPoint p = ((const MgPoint *)data)[*(const guint32 *)a];
    MgPoint q = ((const MgPoint *)data)[*(const guint32 *)b];
    return p.g != q.g ? mg_compare(p.g, q.g) : mg_compare(p.f, q.f);
}

void mg_item_sort_levels(const MgItemLevels *item, guint32 *order)
{
    gboolean sorted = TRUE;
    for (guint32 i = 0; i < item->count; i++) {
        order[i] = i;
        sorted = sorted && (i == 0 || item->points[i - 1].g < item->points[i].g);
    }
    if (!sorted)
        g_qsort_with_data(order, (int)item->count, sizeof *order, compare_levels,
                          (gpointer)item->points);
}

/* Writes the levels that no other beats, by rising g, and returns their number. */
static gsize list_undominated(const MgItemLevels *item, guint32 *order)
{
    mg_item_sort_levels(item, order);
    gsize kept = 1;
    for (guint32 i = 1; i < item->count; i++) {
        MgPoint last = item->points[order[kept - 1]];
        if (gains(last, item->points[order[i]])) {
            kept += costs(last, item->points[order[i]]);
            order[kept - 1] = order[i];
        }
    }
    return kept;
}

static gboolean lies_on_edge(MgPoint point, MgPoint from, MgPoint to, double quotient)
{
    double height = point.f - from.f + quotient * (point.g - from.g);
    double size = MAX(fabs(from.f), fabs(to.f)) + quotient * MAX(fabs(from.g), fabs(to.g));
    return height <= mg_noise(from.f - to.f, size);
}

static void wrap_levels(MgHull *hull, const MgItemLevels *item)
{
    const MgPoint *points = item->points;
    const guint32 *order = hull->order;
    gsize count = list_undominated(item, hull->order);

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
    hull->is_bent = next > 0;
    memmove(corners, corners + next, hull->n_corners * sizeof *corners);
}

void mg_hull_build(MgHull *hull, const MgItemLevels *item)
{
    if (!hull->corners || item->count > hull->capacity) {
        hull->capacity = MAX(item->count, 64);
        hull->corners = g_renew(MgCorner, hull->corners, hull->capacity);
        hull->order = g_renew(guint32, hull->order, hull->capacity);
    }
    hull->is_bent = FALSE;
    if (!follow_levels(hull, item))
        wrap_levels(hull, item);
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
