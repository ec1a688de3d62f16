/* Selecting one point gives what the whole curve gives, and hulls of many levels are right. */
#include "instance.h"
#include "solver/mg-hull.h"
#include "solver/mg-selection.h"
#include "solver/mg-stretch-private.h"
#include "solver/mg-tolerance.h"

/* The terms are added in another order, which may change the last digit. */
static void assert_same_sum(double a, double b)
{
    g_assert_cmpfloat(fabs(a - b), <=, MG_ROUNDING * fabs(b));
}

static void assert_as_on_curve(const MgCurve *whole, MgGoal goal)
{
    g_autoptr(MgSelection) found = mg_select_efficient(whole->levels, goal, NULL, NULL);
    MgChoice choice;
    g_assert_cmpint(found->level != NULL, ==, mg_curve_choose(whole, goal, &choice));
    if (!found->level)
        return;
    g_autofree guint32 *level = mg_curve_allocate(whole, choice.point);
    gsize size = whole->levels->n_items * sizeof *level;
    g_assert_cmpmem(found->level, size, level, size);
    assert_same_sum(found->total.g, whole->points[choice.point].g);
    assert_same_sum(found->total.f, whole->points[choice.point].f);
    g_assert_cmpint(found->proof, ==, choice.proof);
    g_assert_cmpfloat(fabs(found->bound - choice.bound), <=, 1e-13 * fabs(choice.bound));
}

static void selection_is_on_the_curve(Instance *self)
{
    gint64 limit = 0;
    for (int i = 0; i < 8; i++)
        assert_as_on_curve(
            self->curve, instance_draw_goal(self, i & 1 ? MG_GOAL_BUDGET : MG_GOAL_TARGET, &limit));
    assert_as_on_curve(self->curve, (MgGoal){MG_GOAL_RATIO, self->unit.f / self->unit.g});
}

static void selection_finds_the_optimum(Instance *self)
{
    for (int i = 0; i < 8; i++) {
        MgGoalKind kind = i & 1 ? MG_GOAL_BUDGET : MG_GOAL_TARGET;
        gint64 limit = 0;
        MgGoal goal = instance_draw_goal(self, kind, &limit);
        g_autoptr(MgSelection) found = mg_select_optimum(self->levels, goal, 60, NULL, NULL);
        gint64 best = instance_optimum(self, kind, limit);
        g_assert_cmpint(found->level != NULL, ==, best < G_MAXINT64);
        if (!found->level)
            continue;
        Whole total = instance_total(self, found->level);
        g_assert_cmpint(found->proof, !=, MG_PROOF_NONE);
        g_assert_cmpint(i & 1 ? total.g : total.f, <=, limit);
        g_assert_cmpint(i & 1 ? total.f : total.g, ==, best);
    }
}

typedef enum {
    SCATTERED,
    STRAIGHT,
    FEW_SLOPES, /* ties in their hundreds, some of them at the edge of a band */
    HALVING,    /* the last steps are lost in the rounding of the first */
    N_FAMILIES
} Family;

static void draw_item(GRand *random, Family family, int range, Whole *values, guint32 count)
{
    gint64 slope = family == FEW_SLOPES ? g_rand_int_range(random, 1, 9) : 1;
    for (guint32 i = 0; i < count; i++) {
        gint64 cost = g_rand_int_range(random, 0, range);
        values[i] = (Whole){cost, family == SCATTERED ? -g_rand_int_range(random, 0, range)
                                                      : -slope * cost};
        if (family == FEW_SLOPES && g_rand_int_range(random, 0, 9) == 0)
            values[i].f += g_rand_int_range(random, -1, 2);
    }
}

static MgLevels *draw_levels(GRand *random, Family family)
{
    static const double units[] = {1, 1, 0.1, 0.01, 1e-12, G_PI};
    MgPoint unit = {units[g_rand_int_range(random, 0, G_N_ELEMENTS(units))],
                    units[g_rand_int_range(random, 0, G_N_ELEMENTS(units))]};
    int range = g_rand_boolean(random) ? 20 : 10000;
    gsize n_items = g_rand_int_range(random, 1, 300);
    Whole values[50];
    g_autofree guint32 *counts = g_new(guint32, n_items);
    g_autofree MgPoint *points = g_new(MgPoint, n_items * G_N_ELEMENTS(values));
    MgPoint *next = points;
    int most = g_rand_boolean(random) ? 4 : G_N_ELEMENTS(values);
    for (gsize j = 0; j < n_items; j++) {
        counts[j] = g_rand_int_range(random, 1, most + 1);
        draw_item(random, family, range, values, counts[j]);
        for (guint32 i = 0; i < counts[j]; i++)
            *next++ = family == HALVING
                          ? (MgPoint){(double)(values[0].g + 1) * i * unit.g,
                                      i + 1 < counts[j] ? ldexp(unit.f, -3 * (int)i) : 0}
                          : (MgPoint){(double)values[i].g * unit.g, (double)values[i].f * unit.f};
    }
    return mg_levels_new_from_arrays(n_items, counts, points, NULL);
}

static gboolean is_short(const MgCurve *whole, MgGoal goal)
{
    g_auto(MgStretch) stretch;
    g_assert_true(mg_stretch_init(&stretch, whole->levels, goal, NULL, NULL));
    return stretch.curve->points[0].g > whole->points[0].g;
}

static void test_large(void)
{
    guint32 n_seeds = g_test_thorough() ? 20000 : 200;
    guint32 n_short = 0;
    for (guint32 seed = 0; seed < n_seeds; seed++) {
        g_test_message("seed %u", seed);
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(MgLevels) levels = draw_levels(random, seed % N_FAMILIES);
        g_autoptr(MgCurve) whole =
            mg_curve_new(levels, (MgReach){-INFINITY, INFINITY, 0}, NULL, NULL);
        for (int i = 0; i < 8; i++) {
            gsize k = i < 2 ? i * whole->n_steps
                            : (gsize)g_rand_int_range(random, 0, (int)whole->n_steps + 1);
            /* On the point, at the edge of the allowance for rounding, or well beside it. */
            double shift = (double[]){0, 2e-16, 1e-4}[g_rand_int_range(random, 0, 3)];
            double scale = 1 + shift * g_rand_int_range(random, -6, 7);
            assert_as_on_curve(whole, (MgGoal){MG_GOAL_BUDGET, whole->points[k].g * scale});
            assert_as_on_curve(whole, (MgGoal){MG_GOAL_TARGET, whole->points[k].f * scale});
        }
        n_short += is_short(whole, (MgGoal){MG_GOAL_BUDGET, whole->points[whole->n_steps / 2].g});
    }
    /* Otherwise the curve would have been compared with itself. */
    g_assert_cmpuint(n_short, >, n_seeds / 3);
}

/* By the definition: no level beats it, and no line between two others passes below it. */
static gboolean is_on_hull(const Whole *values, guint32 count, guint32 level)
{
    Whole own = values[level];
    for (guint32 a = 0; a < count; a++) {
        if (values[a].g <= own.g && values[a].f <= own.f &&
            (a < level || !whole_equal(values[a], own)))
            return FALSE;
        for (guint32 b = 0; b < count; b++)
            if (values[a].g < own.g && own.g < values[b].g && turn(values[a], values[b], own) > 0)
                return FALSE;
    }
    return TRUE;
}

static void test_long_hulls(void)
{
    g_auto(MgHull) hull = {0};
    for (guint32 seed = 0; seed < (g_test_thorough() ? 200000 : 900); seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        Whole values[60];
        MgPoint points[G_N_ELEMENTS(values)];
        guint32 count = g_rand_int_range(random, 1, G_N_ELEMENTS(values));
        draw_item(random, seed % HALVING, seed % 2 ? 20 : 1000, values, count);
        double unit = g_rand_boolean(random) ? 1 : 0.1;
        gsize n_corners = 0;
        for (guint32 i = 0; i < count; i++) {
            points[i] = (MgPoint){(double)values[i].g * unit, (double)values[i].f};
            n_corners += is_on_hull(values, count, i);
        }
        mg_hull_build(&hull, &(MgItemLevels){points, count});
        g_assert_cmpuint(hull.n_corners, ==, n_corners);
        for (gsize i = 0; i < hull.n_corners; i++)
            g_assert_true(is_on_hull(values, count, hull.corners[i].level));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_property("/selection/efficient", selection_is_on_the_curve);
    add_property("/selection/optimum", selection_finds_the_optimum);
    g_test_add_func("/selection/large", test_large);
    g_test_add_func("/selection/long-hulls", test_long_hulls);
    return g_test_run();
}
