/* The exact search and the staircase, against listing every allocation and, for larger problems,
 * against a table of the best f for every whole budget. */
#include "instance.h"
#include "solver/exact/mg-exact.h"
#include "solver/mg-selection.h"
#include "solver/mg-staircase.h"

static void check_search(Instance *self, MgGoalKind kind, double seconds, gboolean has_rival)
{
    gboolean is_budget = kind == MG_GOAL_BUDGET;
    gint64 limit = 0;
    MgGoal goal = instance_draw_goal(self, kind, &limit);
    g_autoptr(MgCurve) curve =
        mg_curve_new(self->levels, mg_reach_add_goal(MG_REACH_START, goal), NULL, NULL);
    MgChoice choice;
    if (!mg_curve_choose(curve, goal, &choice))
        return;
    guint32 level[MOST_ITEMS];
    MgPoint rival[MOST_ITEMS];
    instance_draw_levels(self, level);
    for (gsize j = 0; j < self->n_items; j++)
        rival[j] = self->levels->items[j].points[level[j]];

    g_autoptr(MgOptimum) optimum =
        mg_optimum_search(curve, goal, &choice, has_rival ? rival : NULL, seconds, NULL, NULL);
    Whole found = instance_total(self, optimum->level);
    Whole others[] = {instance_curve_point(self, choice.point), instance_total(self, level)};
    gint64 value = is_budget ? found.f : found.g;
    gint64 best = instance_optimum(self, kind, limit);
    g_assert_true(whole_equal(found, instance_unscale(self, optimum->total)));
    g_assert_cmpint(is_budget ? found.g : found.f, <=, limit);
    for (int i = 0; i <= has_rival; i++)
        if ((is_budget ? others[i].g : others[i].f) <= limit)
            g_assert_cmpint(value, <=, is_budget ? others[i].f : others[i].g);
    g_assert_cmpfloat(optimum->bound / (is_budget ? self->unit.f : self->unit.g), <=, best + 1e-6);
    g_assert_true(optimum->proof || seconds == 0);
    g_assert_true(!optimum->proof || value == best);
}

static void search_finds_the_optimum(Instance *self)
{
    for (int i = 0; i < 16; i++)
        check_search(self, i & 1 ? MG_GOAL_BUDGET : MG_GOAL_TARGET, i & 2 ? 60 : 0, (i & 4) != 0);
}

static void staircase_is_all_undominated_points(Instance *self)
{
    gint64 limit = G_MAXINT64;
    double budget =
        self->seed % 3 ? instance_draw_goal(self, MG_GOAL_BUDGET, &limit).value : INFINITY;
    g_autoptr(MgStaircase) staircase = mg_staircase_new(self->levels, budget, NULL, NULL);
    g_assert_true(staircase->is_complete);
    gsize count = 0;
    for (gint64 g = self->least.g; g <= limit && g < G_MAXINT64; count++) {
        Whole point = {g, instance_optimum(self, MG_GOAL_BUDGET, g)};
        g_assert_cmpuint(count, <, staircase->n_points);
        g_assert_true(whole_equal(point, instance_unscale(self, staircase->points[count])));
        g = instance_optimum(self, MG_GOAL_TARGET, point.f - 1);
    }
    g_assert_cmpuint(count, ==, staircase->n_points);
}

typedef enum {
    UNRELATED,
    STRONGLY_CORRELATED,
    INVERSELY_CORRELATED,
    NEARLY_CORRELATED,
    EQUAL_QUOTIENTS,
    N_FAMILIES
} Family;

typedef struct {
    MgCurve *curve;
    gint64 most_cost;
    double *best; /* for each whole budget */
} Knapsack;

static MgPoint draw_unit(GRand *random, Family family, int range, gboolean is_whole)
{
    double cost = g_rand_int_range(random, 1, range);
    double noise = is_whole ? g_rand_int_range(random, 0, range) : g_rand_double(random) * range;
    double fixed = is_whole ? 10 : G_PI * 3;
    switch (family) {
    case UNRELATED:
        return (MgPoint){cost, -noise};
    case STRONGLY_CORRELATED:
        return (MgPoint){cost, -cost - fixed};
    case INVERSELY_CORRELATED:
        return (MgPoint){cost + 10, -cost * fixed};
    case NEARLY_CORRELATED:
        return (MgPoint){cost, -(cost + fixed) * range * 2 - noise};
    default:
        return (MgPoint){2 * cost, -cost * fixed};
    }
}

static Knapsack draw_knapsack(GRand *random, Family family, gsize n_items, int range,
                              int most_levels)
{
    g_autofree guint32 *counts = g_new(guint32, n_items);
    g_autofree MgPoint *points = g_new(MgPoint, most_levels * n_items);
    gboolean is_whole = g_rand_boolean(random);
    gboolean has_options = g_rand_boolean(random) || most_levels > 4;
    Knapsack self = {.best = g_new0(double, 6 * n_items * (range + 10))};
    MgPoint *item = points;
    for (gsize j = 0; j < n_items; item += counts[j++]) {
        MgPoint unit = draw_unit(random, family, range, is_whole);
        gint64 before = self.most_cost;
        counts[j] = g_rand_int_range(random, 2, most_levels + 1);
        item[0] = (MgPoint){0, 0};
        for (guint32 i = 1; i < counts[j]; i++) {
            item[i] = has_options ? draw_unit(random, family, range, is_whole)
                                  : (MgPoint){i * unit.g, i * unit.f};
            self.most_cost = MAX(self.most_cost, before + (gint64)item[i].g);
        }
        for (gint64 g = before; g <= self.most_cost; g++)
            self.best[g] = self.best[before];
        for (gint64 g = self.most_cost; g > 0; g--)
            for (guint32 i = 1; i < counts[j]; i++)
                if (item[i].g <= (double)g)
                    self.best[g] = MIN(self.best[g], self.best[g - (gint64)item[i].g] + item[i].f);
    }
    g_autoptr(MgLevels) levels = mg_levels_new_from_arrays(n_items, counts, points, NULL);
    self.curve = mg_curve_new(levels, MG_REACH_END, NULL, NULL);
    return self;
}

static MgOptimum *search(const MgCurve *curve, MgGoal goal, double seconds, MgJob *job,
                         GError **error)
{
    MgChoice choice;
    g_assert_true(mg_curve_choose(curve, goal, &choice));
    return mg_optimum_search(curve, goal, &choice, NULL, seconds, job, error);
}

/* What a search found, in the terms that its goal minimises and limits. */
typedef struct {
    double value, weight, bound;
    MgProof proof;
} Found;

static Found find(const MgCurve *curve, MgGoal goal, double seconds, gboolean by_selection)
{
    Found found;
    if (by_selection) {
        g_autoptr(MgSelection) best = mg_select_optimum(curve->levels, goal, seconds, NULL, NULL);
        found = (Found){best->total.f, best->total.g, best->bound, best->proof};
    } else {
        g_autoptr(MgOptimum) best = search(curve, goal, seconds, NULL, NULL);
        found = (Found){best->total.f, best->total.g, best->bound, best->proof};
    }
    return goal.kind == MG_GOAL_BUDGET
               ? found
               : (Found){found.weight, found.value, found.bound, found.proof};
}

static void check_knapsack(const Knapsack *self, gint64 budget, double seconds)
{
    double best = self->best[budget];
    double noise = 1e-11 * -best;
    gint64 enough = budget;
    while (enough > 0 && self->best[enough - 1] <= best + noise)
        enough--;
    for (int by_selection = 0; by_selection <= 1; by_selection++) {
        Found most =
            find(self->curve, (MgGoal){MG_GOAL_BUDGET, (double)budget}, seconds, by_selection);
        g_assert_cmpfloat(most.weight, <=, budget);
        g_assert_cmpfloat(most.bound, <=, best + noise);
        g_assert_true(most.proof ? most.value <= best + noise : seconds == 0);

        Found least =
            find(self->curve, (MgGoal){MG_GOAL_TARGET, best + noise / 2}, seconds, by_selection);
        g_assert_cmpfloat(least.weight, <=, best + noise);
        g_assert_cmpfloat(least.bound, <=, enough + 1e-6);
        g_assert_true(least.proof ? least.value == (double)enough : seconds == 0);
    }
}

/* Takes the knapsack. */
static void check_budgets(GRand *random, Knapsack self)
{
    for (int i = 0; i < 4; i++)
        check_knapsack(&self, g_rand_int_range(random, 0, (int)self.most_cost), i ? 600 : 0);
    mg_unref(self.curve);
    g_free(self.best);
}

static void test_knapsacks(void)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 5000 : 100); seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        gsize n_items = g_rand_int_range(random, 10, 120);
        int most_levels = g_rand_int_range(random, 2, 5);
        check_budgets(random, draw_knapsack(random, seed % N_FAMILIES, n_items,
                                            seed % 3 ? 100 : 1000, most_levels));
    }
}

/* These have so many levels that the search begins with a few items alone. */
static void test_large_knapsacks(void)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 1000 : 10); seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        Family family = seed % N_FAMILIES;
        Knapsack self = seed % 2 ? draw_knapsack(random, family, 50, 200, 160)
                                 : draw_knapsack(random, family, 1000, 12, 4);
        g_assert_cmpuint(self.curve->levels->n_points, >, 2560);
        check_budgets(random, self);
    }
}

/* The one difference that matters looks like a decimal of 14 digits that is a little larger. */
static void test_false_unit(void)
{
    MgPoint points[] = {{-3 * G_PI, 0}, {0, -9 * G_PI}, {G_PI, -14 * G_PI}, {5 * G_PI, -16 * G_PI}};
    g_autoptr(MgLevels) levels = mg_levels_new_from_arrays(1, &(guint32){4}, points, NULL);
    g_autoptr(MgSelection) found =
        mg_select_optimum(levels, (MgGoal){MG_GOAL_TARGET, points[1].f}, 60, NULL, NULL);
    g_assert_cmpuint(found->level[0], ==, 1);
    g_assert_cmpint(found->proof, ==, MG_PROOF_SEARCH);
}

/* Subsets of irrational numbers: no bound can tell them apart. */
static MgCurve *new_hopeless_curve(void)
{
    guint32 counts[200];
    MgPoint points[G_N_ELEMENTS(counts)][2] = {0};
    for (gsize j = 0; j < G_N_ELEMENTS(counts); j++) {
        double cost = 1e6 + sqrt((double)j + 0.5);
        counts[j] = 2;
        points[j][1] = (MgPoint){cost, -cost};
    }
    g_autoptr(MgLevels) levels =
        mg_levels_new_from_arrays(G_N_ELEMENTS(counts), counts, points[0], NULL);
    return mg_curve_new(levels, MG_REACH_END, NULL, NULL);
}

static void test_time_limit(void)
{
    g_autoptr(MgCurve) curve = new_hopeless_curve();
    MgGoal goal = {MG_GOAL_BUDGET, 100e6 + 900};
    g_autoptr(MgOptimum) found = search(curve, goal, 0, NULL, NULL);
    g_assert_cmpint(found->proof, ==, MG_PROOF_NONE);
    g_assert_cmpfloat(found->total.g, <=, goal.value);
    g_assert_cmpfloat(found->bound, <, found->total.f);
}

static void test_cancelling(void)
{
    g_autoptr(MgCurve) curve = new_hopeless_curve();
    g_autoptr(MgJob) job = mg_job_new();
    g_autoptr(GError) error = NULL;
    mg_job_cancel(job);
    g_assert_null(search(curve, (MgGoal){MG_GOAL_BUDGET, 100e6 + 900}, 1e6, job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_clear_error(&error);
    g_assert_null(mg_staircase_new(curve->levels, INFINITY, job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_clear_error(&error);
    g_assert_null(mg_curve_new(curve->levels, MG_REACH_END, job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* Costs 1, 2, 4… make every whole number a point. */
static void test_staircase_too_long(void)
{
    guint32 counts[24];
    MgPoint points[G_N_ELEMENTS(counts)][2] = {0};
    for (gsize j = 0; j < G_N_ELEMENTS(counts); j++) {
        counts[j] = 2;
        points[j][1] = (MgPoint){1 << (j * 7 % 24), -(1 << (j * 7 % 24))};
    }
    g_autoptr(MgLevels) levels =
        mg_levels_new_from_arrays(G_N_ELEMENTS(counts), counts, points[0], NULL);
    g_autoptr(MgStaircase) staircase = mg_staircase_new(levels, INFINITY, NULL, NULL);
    g_assert_false(staircase->is_complete);
    g_assert_cmpuint(staircase->n_points, >, 1000);
    for (gsize i = 0; i < staircase->n_points; i++)
        g_assert_cmpfloat(staircase->points[i].g, ==, i);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_property("/exact/small", search_finds_the_optimum);
    add_property("/staircase/small", staircase_is_all_undominated_points);
    g_test_add_func("/exact/knapsacks", test_knapsacks);
    g_test_add_func("/exact/large-knapsacks", test_large_knapsacks);
    g_test_add_func("/exact/false-unit", test_false_unit);
    g_test_add_func("/exact/time-limit", test_time_limit);
    g_test_add_func("/exact/cancelling", test_cancelling);
    g_test_add_func("/staircase/too-long", test_staircase_too_long);
    return g_test_run();
}
