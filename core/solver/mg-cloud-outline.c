/* The convex hull of the cloud, for any budget without going over the dots again. */
#include "solver/mg-cloud-private.h"
#include "solver/mg-hull.h"
#include "solver/mg-tolerance.h"

#define NO_LINK G_MAXUINT32

enum {
    BELOW = 1,
    ABOVE = -1
};

/* Whether a, b, c bend the way that the hull's side does. */
static gboolean is_corner(MgPoint a, MgPoint b, MgPoint c, int side)
{
    return side *
               ((long double)(b.g - a.g) * (c.f - a.f) - (long double)(b.f - a.f) * (c.g - a.g)) >
           0;
}

/* For points by rising g, links each to the corner before it on one side of the hull of the points
 * up to it. */
static void link_side(const MgPoint *points, const guint32 *order, gsize count, int side,
                      guint32 *link)
{
    for (guint32 i = 0; i < count; i++) {
        guint32 before = i ? i - 1 : NO_LINK;
        while (
            before != NO_LINK && link[before] != NO_LINK &&
            !is_corner(points[order[link[before]]], points[order[before]], points[order[i]], side))
            before = link[before];
        link[i] = before;
    }
}

static int compare_edges(gconstpointer a, gconstpointer b, gpointer side)
{
    const MgPoint *p = a;
    const MgPoint *q = b;
    return *(const int *)side * mg_compare(p->f / p->g, q->f / q->g);
}

/* Adds the item's edges along the roof, and those along the bottom that the curve does not have. */
static void add_edges(const MgItemLevels *item, GArray *scratch, GArray *roof, GArray *tail)
{
    if (item->flags & MG_ITEM_CONVEX) {
        MgPoint last = item->points[item->count - !(item->flags & MG_ITEM_OPEN)];
        MgPoint edge = {last.g - item->points[0].g, last.f - item->points[0].f};
        if (item->flags & MG_ITEM_UNBOUNDED)
            edge = (MgPoint){edge.g > 0 ? INFINITY : 0, 0};
        if (edge.g > 0 && !isnan(edge.f))
            g_array_append_val(roof, edge);
        if (isinf(edge.g))
            g_array_append_val(tail, edge);
        return;
    }
    guint32 *order = (guint32 *)g_array_set_size(scratch, 2 * item->count)->data;
    guint32 *link = order + item->count;
    mg_item_sort_levels(item, order);
    for (int side = ABOVE; side <= BELOW; side += 2) {
        link_side(item->points, order, item->count, side, link);
        for (guint32 i = item->count - 1; link[i] != NO_LINK; i = link[i]) {
            MgPoint to = item->points[order[i]];
            MgPoint from = item->points[order[link[i]]];
            MgPoint edge = {to.g - from.g, to.f - from.f};
            if (edge.g > 0 && (side == ABOVE || edge.f >= 0))
                g_array_append_val(side == ABOVE ? roof : tail, edge);
        }
    }
}

/* Turns edges into the corners that they lead through from `start`, as far as `g_high`. */
static void chain_edges(GArray *edges, MgPoint start, double g_high, int side)
{
    /* Nothing comes after an endless level edge, so those that would need no sorting. */
    gboolean is_endless = FALSE;
    for (guint i = 0; i < edges->len; i++)
        is_endless |= isinf(g_array_index(edges, MgPoint, i).g);
    guint kept = 0;
    for (guint i = 0; i < edges->len; i++)
        if (!is_endless || side * g_array_index(edges, MgPoint, i).f < 0)
            g_array_index(edges, MgPoint, kept++) = g_array_index(edges, MgPoint, i);
    g_array_set_size(edges, kept);
    g_array_sort_with_data(edges, compare_edges, &side);

    g_array_prepend_val(edges, start);
    MgPoint *corners = (MgPoint *)edges->data;
    for (guint i = 1; i < edges->len; i++)
        corners[i] = (MgPoint){corners[i - 1].g + corners[i].g, corners[i - 1].f + corners[i].f};
    MgPoint end = {g_high, corners[edges->len - 1].f};
    if (is_endless && corners[edges->len - 1].g < g_high)
        g_array_append_val(edges, end);
}

static void merge_item_hulls(MgCloud *cloud)
{
    const MgCurve *curve = cloud->curve;
    g_autoptr(GArray) scratch = g_array_new(FALSE, FALSE, sizeof(guint32));
    cloud->roof = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    cloud->tail = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    MgPoint top = curve->points[0];
    for (gsize j = 0; j < curve->levels->n_items; j++) {
        const MgItemLevels *item = &curve->levels->items[j];
        MgPoint start = item->points[curve->start[j]];
        double worst = start.f;
        for (guint32 i = 0; i < item->count; i++)
            if (item->points[i].g <= start.g)
                worst = MAX(worst, item->points[i].f);
        top.f += worst - start.f;
        add_edges(item, scratch, cloud->roof, cloud->tail);
    }
    if (!curve->is_complete)
        g_array_set_size(cloud->tail, 0);
    chain_edges(cloud->roof, top, cloud->g_high, ABOVE);
    chain_edges(cloud->tail, curve->points[curve->n_steps], cloud->g_high, BELOW);
}

void mg_cloud_prepare_outline(MgCloud *cloud)
{
    if (cloud->is_sample) {
        merge_item_hulls(cloud);
        return;
    }
    cloud->by_cost = g_new(guint32, cloud->n_dots + 1);
    cloud->lower_link = g_new(guint32, cloud->n_dots + 1);
    cloud->upper_link = g_new(guint32, cloud->n_dots + 1);
    mg_item_sort_levels(&(MgItemLevels){cloud->dots, (guint32)cloud->n_dots, 0}, cloud->by_cost);
    link_side(cloud->dots, cloud->by_cost, cloud->n_dots, BELOW, cloud->lower_link);
    link_side(cloud->dots, cloud->by_cost, cloud->n_dots, ABOVE, cloud->upper_link);
}

static void reverse_from(GArray *outline, guint first)
{
    MgPoint *corners = (MgPoint *)outline->data;
    for (guint a = first, b = outline->len; a + 1 < b; a++, b--) {
        MgPoint corner = corners[a];
        corners[a] = corners[b - 1];
        corners[b - 1] = corner;
    }
}

static void trace_listed(const MgCloud *cloud, double budget, GArray *outline)
{
    guint32 within = 0;
    for (guint32 high = (guint32)cloud->n_dots; within < high;) {
        guint32 middle = within + (high - within) / 2;
        if (cloud->dots[cloud->by_cost[middle]].g <= mg_allowance(budget))
            within = middle + 1;
        else
            high = middle;
    }
    if (within == 0)
        return;
    for (guint32 i = within - 1; i != NO_LINK; i = cloud->lower_link[i])
        g_array_append_val(outline, cloud->dots[cloud->by_cost[i]]);
    reverse_from(outline, 0);
    for (guint32 i = cloud->upper_link[within - 1]; i != NO_LINK && i > 0; i = cloud->upper_link[i])
        g_array_append_val(outline, cloud->dots[cloud->by_cost[i]]);
}

/* Appends corners at least `spacing` apart up to the budget, and the crossing if there is one. */
static void follow(GArray *outline, const GArray *side, double budget, double spacing)
{
    const MgPoint *corners = (const MgPoint *)side->data;
    double next = -INFINITY;
    for (guint i = 0; i < side->len; i++) {
        MgPoint corner = corners[i];
        if (corner.g > budget) {
            if (i > 0) {
                double share = (budget - corners[i - 1].g) / (corner.g - corners[i - 1].g);
                corner =
                    (MgPoint){budget, corners[i - 1].f + share * (corner.f - corners[i - 1].f)};
                g_array_append_val(outline, corner);
            }
            return;
        }
        if (corner.g >= next || i + 1 == side->len || corners[i + 1].g >= next) {
            g_array_append_val(outline, corner);
            next = corner.g + spacing;
        }
    }
}

static void trace_sampled(const MgCloud *cloud, double budget, double g_low, int resolution,
                          GArray *outline)
{
    const MgCurve *curve = cloud->curve;
    double spacing = (cloud->g_high - g_low) / resolution;
    if (budget < curve->points[0].g)
        return;
    g_autoptr(GArray) numbers = mg_curve_thin(curve, g_low, cloud->g_high, resolution);
    g_autoptr(GArray) bottom = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    g_array_append_val(bottom, curve->points[0]);
    for (guint i = 0; i < numbers->len; i++)
        g_array_append_val(bottom, curve->points[g_array_index(numbers, gsize, i)]);
    follow(outline, bottom, budget, 0);
    follow(outline, cloud->tail, budget, spacing);
    guint turn = outline->len;
    follow(outline, cloud->roof, budget, spacing);
    reverse_from(outline, turn);
}

GArray *mg_cloud_outline(const MgCloud *cloud, double budget, double g_low, int resolution)
{
    GArray *outline = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    budget = MIN(budget, cloud->g_high);
    if (cloud->is_sample)
        trace_sampled(cloud, budget, g_low, resolution, outline);
    else
        trace_listed(cloud, budget, outline);
    return outline;
}
