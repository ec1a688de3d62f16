#include "solver/exact/mg-fractional-bound-private.h"
#include "solver/mg-sort-private.h"
#include "solver/mg-tolerance.h"

struct MgAmount {
    double weight, cost;
};

struct MgEdge {
    MgAmount amount;
    gsize leaf;
};

static int compare_weights(gconstpointer a, gconstpointer b)
{
    const MgAmount *p = a;
    const MgAmount *q = b;
    return p->weight != q->weight ? mg_compare(p->weight, q->weight) : mg_compare(p->cost, q->cost);
}

static MgAmount between(MgAmount from, MgAmount to)
{
    return (MgAmount){to.weight - from.weight, to.cost > from.cost ? to.cost - from.cost : 0};
}

static double rate_of(MgAmount amount)
{
    return amount.cost / amount.weight;
}

/* Adds the edges of the lower hull of `changes`, whose first is no change. */
static void add_hull(GArray *edges, GArray *changes, double last_rate)
{
    MgAmount *corners = (MgAmount *)changes->data;
    guint sorted = 1;
    while (sorted < changes->len && corners[sorted - 1].weight < corners[sorted].weight)
        sorted++;
    if (sorted < changes->len)
        g_array_sort(changes, compare_weights);
    guint top = 0;
    for (guint i = 1; i < changes->len; i++) {
        if (corners[i].weight == corners[top].weight)
            continue;
        while (top > 0 && rate_of(between(corners[top], corners[i])) <=
                              rate_of(between(corners[top - 1], corners[top])))
            top--;
        corners[++top] = corners[i];
    }
    for (guint i = 0; i < top; i++) {
        MgEdge edge = {between(corners[i], corners[i + 1])};
        if (rate_of(edge.amount) < last_rate)
            g_array_append_val(edges, edge);
    }
}

static void list_edges(MgSide *side, const MgShortlist *shortlist, int sign, double last_rate)
{
    g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(MgAmount));
    side->edges = g_array_new(FALSE, FALSE, sizeof(MgEdge));
    side->first = g_new0(guint32, shortlist->candidates->len + 1);
    for (guint i = 0; i < shortlist->candidates->len; i++) {
        const MgCandidate *candidate = mg_shortlist_candidate(shortlist, i);
        const MgOption *options = mg_shortlist_options(shortlist, candidate);
        g_array_set_size(changes, 0);
        for (guint32 k = 0; k < candidate->n_options; k++) {
            MgAmount change = {sign * options[k].weight,
                               mg_shortlist_reduced_cost(shortlist, options[k])};
            if (k == 0 || change.weight > 0)
                g_array_append_val(changes, change);
        }
        add_hull(side->edges, changes, last_rate);
        side->first[i + 1] = side->edges->len;
    }
}

static void add_up(MgAmount *sums, gsize node)
{
    sums[node] = (MgAmount){sums[2 * node].weight + sums[2 * node + 1].weight,
                            sums[2 * node].cost + sums[2 * node + 1].cost};
}

/* After the edges comes an endless one at `last_rate`. */
static void init_side(MgSide *side, const MgShortlist *shortlist, int sign, double last_rate)
{
    list_edges(side, shortlist, sign, last_rate);
    MgEdge *edges = (MgEdge *)side->edges->data;
    gsize count = side->edges->len;
    g_autofree MgStep *ranked = g_new(MgStep, count + 1);
    for (guint32 i = 0; i < count; i++)
        ranked[i] = (MgStep){rate_of(edges[i].amount), i};
    mg_sort_steps(ranked, count);

    side->n_leaves = (gsize)1 << g_bit_storage(count);
    side->rates = g_new(double, count + 1);
    side->sums = g_new0(MgAmount, 2 * side->n_leaves);
    for (gsize leaf = 0; leaf < count; leaf++) {
        const MgStep *step = &ranked[count - 1 - leaf];
        edges[step->item].leaf = leaf;
        side->rates[leaf] = step->quotient;
        side->sums[side->n_leaves + leaf] = edges[step->item].amount;
    }
    side->rates[count] = last_rate;
    side->sums[side->n_leaves + count].weight = INFINITY;
    for (gsize node = side->n_leaves; --node > 0;)
        add_up(side->sums, node);
}

void mg_fractional_bound_init(MgFractionalBound *fractional, const MgShortlist *shortlist)
{
    /* Room may stay unused, which wastes its price. An excess may not stay. */
    init_side(&fractional->adding, shortlist, 1, shortlist->price);
    init_side(&fractional->shedding, shortlist, -1, G_MAXDOUBLE);
}

static void clear_side(MgSide *side)
{
    g_array_unref(side->edges);
    g_free(side->first);
    g_free(side->rates);
    g_free(side->sums);
}

void mg_fractional_bound_clear(MgFractionalBound *fractional)
{
    clear_side(&fractional->adding);
    clear_side(&fractional->shedding);
}

/* Sums are formed afresh, since taking a heavy edge away would leave its rounding behind. */
static void include(MgSide *side, guint candidate, gboolean is_included)
{
    for (guint32 i = side->first[candidate]; i < side->first[candidate + 1]; i++) {
        const MgEdge *edge = &g_array_index(side->edges, MgEdge, i);
        gsize node = side->n_leaves + edge->leaf;
        side->sums[node] = is_included ? edge->amount : (MgAmount){0, 0};
        while ((node /= 2) > 0)
            add_up(side->sums, node);
    }
}

void mg_fractional_bound_include(MgFractionalBound *fractional, guint candidate,
                                 gboolean is_included)
{
    include(&fractional->adding, candidate, is_included);
    include(&fractional->shedding, candidate, is_included);
}

MgPiece mg_fractional_bound_find_piece(const MgFractionalBound *fractional, double room)
{
    const MgSide *side = room >= 0 ? &fractional->adding : &fractional->shedding;
    MgAmount before = {0, 0};
    gsize node = 1;
    while (node < side->n_leaves) {
        MgAmount left = side->sums[node *= 2];
        if (before.weight + left.weight < fabs(room)) {
            before = (MgAmount){before.weight + left.weight, before.cost + left.cost};
            node++;
        }
    }
    double end = before.weight + side->sums[node].weight;
    double rate = side->rates[node - side->n_leaves];
    return room >= 0 ? (MgPiece){before.weight, end, before.weight, before.cost, rate}
                     : (MgPiece){-end, -before.weight, -before.weight, before.cost, -rate};
}
