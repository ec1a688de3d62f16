#include "solver/mg-cloud-private.h"
#include "solver/mg-hull.h"
#include "solver/mg-tolerance.h"
#include "solver/rules/mg-allocations.h"
#include "solver/rules/mg-frontier-curve.h"

#include <glib/gi18n-lib.h>

enum {
    SAMPLE_SIZE = 20000,
    N_ANCHORS = 96,
    N_BLOCKS = 64,
    /* So many items that can move together give more than MG_MOST_LISTED allocations. */
    TOO_MANY_MOVERS = 18,
    SEED = 1963,
};

/* A listed dot is an earlier dot with one more item moved. A sampled dot takes some blocks of items
 * from one efficient point and the others from another. */
struct MgRecipe {
    union {
        struct {
            guint32 parent, item, level, next_mover;
        };
        struct {
            guint32 low_anchor, high_anchor;
            guint64 high_blocks;
        };
    };
};

/* An item with other levels in range. Its moves are sorted by cost. */
typedef struct {
    double least_cost;
    guint32 item, first_move, n_moves;
} Mover;

static void clear_cloud(gpointer data)
{
    MgCloud *cloud = data;
    g_free(cloud->dots);
    g_free(cloud->recipes);
    g_free(cloud->anchors);
    g_free(cloud->by_cost);
    g_free(cloud->lower_link);
    g_free(cloud->upper_link);
    g_clear_pointer(&cloud->roof, g_array_unref);
    g_clear_pointer(&cloud->tail, g_array_unref);
    mg_unref(cloud->levels);
    mg_unref(cloud->curve);
    mg_unref(cloud->allocations);
}

MgCloud *mg_cloud_new_empty(const MgCurve *curve, double g_high)
{
    MgCloud *cloud = mg_shared_new(MgCloud, clear_cloud);
    cloud->curve = mg_ref(curve);
    cloud->g_high = g_high;
    return cloud;
}

static gboolean is_surely_too_many(const MgCurve *curve, double g_high)
{
    gsize within = mg_curve_count_within(curve, g_high);
    int movers = 0;
    for (gsize k = 0; k + 1 < within && movers < TOO_MANY_MOVERS; k++)
        movers += curve->steps[k].from == curve->start[curve->steps[k].item];
    return movers == TOO_MANY_MOVERS || within > MG_MOST_LISTED;
}

static gboolean ends_in_range(const MgItemLevels *item, gsize index, gpointer data)
{
    const MgCloud *cloud = data;
    double cost = item->points[item->count - 1].g - item->points[cloud->curve->start[index]].g;
    return cloud->curve->points[0].g + cost <= mg_allowance(cloud->g_high);
}

static int compare_movers(gconstpointer a, gconstpointer b)
{
    return mg_compare(((const Mover *)a)->least_cost, ((const Mover *)b)->least_cost);
}

static void find_movers(const MgCloud *cloud, GArray *movers, GArray *moves)
{
    double room = mg_allowance(cloud->g_high) - cloud->curve->points[0].g;
    for (guint32 j = 0; j < cloud->levels->n_items && moves->len <= MG_MOST_LISTED; j++) {
        const MgItemLevels *item = &cloud->levels->items[j];
        guint32 start = cloud->curve->start[j];
        Mover mover = {0, j, moves->len, 0};
        g_array_set_size(moves, mover.first_move + item->count);
        guint32 *order = &g_array_index(moves, guint32, mover.first_move);
        mg_item_sort_levels(item, order);
        for (guint32 i = 0; i < item->count; i++)
            if (order[i] != start && item->points[order[i]].g - item->points[start].g <= room)
                order[mover.n_moves++] = order[i];
        mover.least_cost = item->points[order[0]].g - item->points[start].g;
        g_array_set_size(moves, mover.first_move + mover.n_moves);
        if (mover.n_moves)
            g_array_append_val(movers, mover);
    }
    g_array_sort(movers, compare_movers);
}

/* Returns FALSE if there are too many. Every turn of the loops makes a dot or ends the loop. */
static gboolean list_all(MgCloud *cloud)
{
    g_autoptr(GArray) movers = g_array_new(FALSE, FALSE, sizeof(Mover));
    g_autoptr(GArray) moves = g_array_new(FALSE, FALSE, sizeof(guint32));
    find_movers(cloud, movers, moves);
    double limit = mg_allowance(cloud->g_high);
    cloud->dots[0] = cloud->curve->points[0];
    cloud->recipes[0] = (MgRecipe){0};
    cloud->n_dots = 0;
    if (cloud->dots[0].g > limit)
        return TRUE;
    cloud->n_dots = 1;

    for (guint32 parent = 0; parent < cloud->n_dots; parent++) {
        MgPoint from = cloud->dots[parent];
        for (guint32 m = cloud->recipes[parent].next_mover; m < movers->len; m++) {
            const Mover *mover = &g_array_index(movers, Mover, m);
            const MgPoint *points = cloud->levels->items[mover->item].points;
            MgPoint start = points[cloud->curve->start[mover->item]];
            if (from.g + mover->least_cost > limit)
                break;
            for (guint32 i = 0; i < mover->n_moves; i++) {
                guint32 level = g_array_index(moves, guint32, mover->first_move + i);
                MgPoint dot = {from.g + (points[level].g - start.g),
                               from.f - start.f + points[level].f};
                if (dot.g > limit)
                    break;
                if (cloud->n_dots == MG_MOST_LISTED)
                    return FALSE;
                cloud->recipes[cloud->n_dots] = (MgRecipe){{{parent, mover->item, level, m + 1}}};
                cloud->dots[cloud->n_dots++] = dot;
            }
        }
    }
    return TRUE;
}

/* Anchors run from the start to past the range, so that blends fill it to its edges; half of them
 * lie within it. */
static void choose_anchors(MgCloud *cloud, double g_low)
{
    const MgCurve *curve = cloud->curve;
    double first = curve->points[0].g;
    double last = MIN(curve->points[curve->n_steps].g, first + 2 * (cloud->g_high - first));
    double high = MIN(cloud->g_high, last);
    double low = CLAMP(g_low, first, high);
    const double stops[] = {first, low, (low + high) / 2, high, last};
    const int per_stretch = N_ANCHORS / 4;
    cloud->anchors = g_new(gsize, N_ANCHORS);
    for (int i = 0; i < N_ANCHORS; i++) {
        const double *stop = &stops[i / per_stretch];
        double share = (double)(i % per_stretch) / (per_stretch - 1);
        /* With nothing left of the range, the first stretch resolves the curve's steep start. */
        double g = low > first || i >= 2 * per_stretch
                       ? stop[0] + (stop[1] - stop[0]) * share
                       : first + (stops[2] - first) * pow(i / (2.0 * per_stretch), 2);
        cloud->anchors[i] = MAX(mg_curve_count_within(curve, g), 1) - 1;
        cloud->anchors[i] = MAX(cloud->anchors[i], i ? cloud->anchors[i - 1] : 0);
    }
    cloud->anchors[N_ANCHORS - 1] = MIN(cloud->anchors[N_ANCHORS - 1] + 1, curve->n_steps);
}

/* Costs are added up from the start and losses back from the last anchor, so each is summed from
 * where it is small. The steps are read off the curve's totals, which lie in order in memory. */
static void sum_blocks(const MgCloud *cloud, MgPoint totals[N_ANCHORS][N_BLOCKS])
{
    const MgCurve *curve = cloud->curve;
    const MgItemLevels *items = curve->levels->items;
    g_autofree guint32 *last = mg_curve_allocate(curve, cloud->anchors[N_ANCHORS - 1]);
    double g[N_BLOCKS] = {0};
    double f[N_BLOCKS] = {0};
    for (gsize j = 0; j < curve->levels->n_items; j++) {
        g[j % N_BLOCKS] += items[j].points[curve->start[j]].g;
        f[j % N_BLOCKS] += items[j].points[last[j]].f;
    }
    for (gsize anchor = 0, k = 0; anchor < N_ANCHORS; anchor++) {
        for (; k < cloud->anchors[anchor]; k++)
            g[curve->steps[k].item % N_BLOCKS] += curve->points[k + 1].g - curve->points[k].g;
        for (int block = 0; block < N_BLOCKS; block++)
            totals[anchor][block].g = g[block];
    }
    for (gsize anchor = N_ANCHORS, k = cloud->anchors[N_ANCHORS - 1]; anchor-- > 0;) {
        for (; k > cloud->anchors[anchor]; k--)
            f[curve->steps[k - 1].item % N_BLOCKS] += curve->points[k - 1].f - curve->points[k].f;
        for (int block = 0; block < N_BLOCKS; block++)
            totals[anchor][block].f = f[block];
    }
}

static MgRecipe draw_recipe(GRand *random)
{
    guint32 a = (guint32)g_rand_int_range(random, 0, N_ANCHORS);
    guint32 b = (guint32)g_rand_int_range(random, 0, N_ANCHORS);
    MgRecipe recipe = {.low_anchor = MIN(a, b), .high_anchor = MAX(a, b)};
    /* Each digit of the share folds in one more word of fair bits. */
    guint32 share = g_rand_int(random);
    for (int digit = 0; digit < 6; digit++) {
        guint64 bits = (guint64)g_rand_int(random) << 32;
        bits |= g_rand_int(random);
        recipe.high_blocks =
            share >> digit & 1 ? recipe.high_blocks | bits : recipe.high_blocks & bits;
    }
    return recipe;
}

static void sample(MgCloud *cloud, double g_low)
{
    g_autofree MgPoint(*totals)[N_BLOCKS] = g_malloc(sizeof(MgPoint[N_ANCHORS][N_BLOCKS]));
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    choose_anchors(cloud, g_low);
    sum_blocks(cloud, totals);
    cloud->n_dots = 0;
    for (int tries = 0; tries < 5 * SAMPLE_SIZE && cloud->n_dots < SAMPLE_SIZE; tries++) {
        MgRecipe recipe = draw_recipe(random);
        const MgPoint *sides[] = {totals[recipe.low_anchor], totals[recipe.high_anchor]};
        MgPoint dot = {0, 0};
        for (int block = 0; block < N_BLOCKS; block++) {
            dot.g += sides[recipe.high_blocks >> block & 1][block].g;
            dot.f += sides[recipe.high_blocks >> block & 1][block].f;
        }
        if (dot.g >= g_low && dot.g <= cloud->g_high) {
            cloud->recipes[cloud->n_dots] = recipe;
            cloud->dots[cloud->n_dots++] = dot;
        }
    }
}

MgCloud *mg_cloud_new(const MgCurve *curve, double g_low, double g_high, MgJob *job, GError **error)
{
    mg_job_report(job, _("Drawing the cloud"), -1);
    if (curve->frontier)
        return mg_frontier_new_cloud(curve, g_low, g_high, job, error);
    g_autoptr(MgCloud) cloud = mg_cloud_new_empty(curve, g_high);
    cloud->dots = g_new(MgPoint, MG_MOST_LISTED);
    cloud->recipes = g_new(MgRecipe, MG_MOST_LISTED);
    if (!is_surely_too_many(curve, g_high))
        cloud->levels = mg_levels_deepen_while(curve->levels, ends_in_range, cloud,
                                               2L * MG_MOST_LISTED, job, NULL);
    cloud->is_sample = !cloud->levels || !list_all(cloud);
    if (cloud->is_sample) {
        mg_replace(&cloud->levels, curve->levels);
        sample(cloud, g_low);
    }
    cloud->dots = g_renew(MgPoint, cloud->dots, cloud->n_dots + 1);
    cloud->recipes = g_renew(MgRecipe, cloud->recipes, cloud->n_dots + 1);
    mg_cloud_prepare_outline(cloud);
    return mg_job_check(job, error) ? g_steal_pointer(&cloud) : NULL;
}

guint32 *mg_cloud_allocate(const MgCloud *cloud, gsize dot)
{
    if (cloud->allocations) {
        guint32 *level = g_new(guint32, cloud->allocations->n_items + 1);
        mg_allocations_get(cloud->allocations, dot, level);
        return level;
    }
    const MgCurve *curve = cloud->curve;
    const MgRecipe *recipe = &cloud->recipes[dot];
    if (!cloud->is_sample) {
        guint32 *level = mg_curve_allocate(curve, 0);
        for (; recipe != cloud->recipes; recipe = &cloud->recipes[recipe->parent])
            level[recipe->item] = recipe->level;
        return level;
    }
    guint32 *level = mg_curve_allocate(curve, cloud->anchors[recipe->low_anchor]);
    for (gsize k = cloud->anchors[recipe->low_anchor]; k < cloud->anchors[recipe->high_anchor]; k++)
        if (recipe->high_blocks >> (curve->steps[k].item % N_BLOCKS) & 1)
            level[curve->steps[k].item] = curve->steps[k].to;
    return level;
}
