/* Integer multiple-choice knapsacks in memory, from the arrays to the proved optimum. Costs and
 * benefits go up to 10,000, in no order, and the budget is half way from the least to the most.
 *
 *   bench-knapsack ITEMS LEVELS uncorrelated|equal
 *
 * Prints "optimum MILLISECONDS": the median over several instances. */
#include "solver/exact/mg-exact.h"
#include "solver/mg-selection.h"
#include "timing.h"

enum {
    LARGEST = 10000
};

/* Returns the budget. */
static double draw(guint32 seed, gsize n_items, guint32 n_levels, gboolean is_equal,
                   MgPoint *points)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    double ends = 0;
    for (gsize j = 0; j < n_items; j++) {
        double least = INFINITY;
        double most = 0;
        for (guint32 i = 0; i < n_levels; i++) {
            double cost = g_rand_int_range(random, 1, LARGEST + 1);
            *points++ =
                (MgPoint){cost, is_equal ? -cost : -g_rand_int_range(random, 1, LARGEST + 1)};
            least = MIN(least, cost);
            most = MAX(most, cost);
        }
        ends += least + most;
    }
    return floor(ends / 2);
}

/* The search from the whole curve is what the window runs. */
static void check(const MgSelection *found, MgGoal goal)
{
    g_autoptr(MgCurve) curve = mg_curve_new(found->levels, MG_REACH_END, NULL, NULL);
    MgChoice choice;
    g_assert_true(mg_curve_choose(curve, goal, &choice));
    g_autoptr(MgOptimum) expected = mg_optimum_search(curve, goal, &choice, NULL, 60, NULL, NULL);
    g_assert_true(found->proof && expected->proof && found->total.g <= goal.value);
    g_assert_cmpfloat(found->total.f, ==, expected->total.f);
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return 2;
    gsize n_items = g_ascii_strtoull(argv[1], NULL, 10);
    guint32 n_levels = (guint32)g_ascii_strtoull(argv[2], NULL, 10);
    g_autofree MgPoint *points = g_new(MgPoint, n_items * n_levels);
    g_autofree guint32 *counts = g_new(guint32, n_items);
    for (gsize j = 0; j < n_items; j++)
        counts[j] = n_levels;

    double times[RUNS];
    for (guint32 run = 0; run < RUNS; run++) {
        MgGoal goal = {MG_GOAL_BUDGET,
                       draw(run, n_items, n_levels, g_str_equal(argv[3], "equal"), points)};
        double start = now();
        g_autoptr(MgLevels) levels = mg_levels_new_from_arrays(n_items, counts, points, NULL);
        g_autoptr(MgSelection) found = mg_select_optimum(levels, goal, 60, NULL, NULL);
        times[run] = now() - start;
        check(found, goal);
    }
    print_median("optimum", times);
    return 0;
}
