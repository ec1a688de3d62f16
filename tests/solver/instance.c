#include "instance.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static char last_seed[32];

gint64 instance_draw(Instance *instance, gint64 low, gint64 high)
{
    return low + (gint64)(g_rand_double(instance->random) * (double)(high - low + 1));
}

void instance_draw_levels(Instance *instance, guint32 *level)
{
    for (gsize j = 0; j < instance->n_items; j++)
        level[j] = (guint32)instance_draw(instance, 0, instance->counts[j] - 1);
}

static void draw_item(Instance *self, Whole *values, guint32 count, gint64 range)
{
    gint64 cost = self->shape == SHAPE_EQUAL_STEPS ? 3 : instance_draw(self, 1, range);
    gint64 gain = instance_draw(self, 1, 2 * range);
    values[0] = (Whole){instance_draw(self, -1, 1) * cost, gain * instance_draw(self, 0, 6)};
    for (guint32 i = 1; i < count; i++) {
        values[i] = (Whole){values[i - 1].g + cost, values[i - 1].f - gain};
        if (self->shape == SHAPE_ANY)
            values[i] = (Whole){instance_draw(self, -range / 2, range),
                                instance_draw(self, -range / 2, range)};
        if (self->shape == SHAPE_FALLING)
            cost = instance_draw(self, 1, range);
        else if (self->shape == SHAPE_CONVEX)
            cost += instance_draw(self, 0, 1) * instance_draw(self, 0, range / 2);
        gain = instance_draw(self, 1, self->shape == SHAPE_FALLING ? range : gain);
    }
}

Whole instance_total(const Instance *instance, const guint32 *level)
{
    Whole total = {0, 0};
    for (gsize j = 0; j < instance->n_items; j++) {
        g_assert_cmpuint(level[j], <, instance->counts[j]);
        total.g += instance->values[j][level[j]].g;
        total.f += instance->values[j][level[j]].f;
    }
    return total;
}

static void list_totals(Instance *self)
{
    self->totals = g_new(Whole, self->n_totals);
    self->least = (Whole){G_MAXINT64, G_MAXINT64};
    self->most = (Whole){G_MININT64, G_MININT64};
    guint32 level[MOST_ITEMS] = {0};
    for (gsize i = 0; i < self->n_totals; i++) {
        Whole total = self->totals[i] = instance_total(self, level);
        self->least = (Whole){MIN(self->least.g, total.g), MIN(self->least.f, total.f)};
        self->most = (Whole){MAX(self->most.g, total.g), MAX(self->most.f, total.f)};
        for (gsize j = 0; j < self->n_items && ++level[j] == self->counts[j]; j++)
            level[j] = 0;
    }
}

void instance_set_unit(Instance *instance, MgPoint unit)
{
    MgPoint points[MOST_ITEMS * MOST_LEVELS];
    MgPoint *next = points;
    for (gsize j = 0; j < instance->n_items; j++)
        for (const Whole *value = instance->values[j];
             value < instance->values[j] + instance->counts[j]; value++)
            *next++ = (MgPoint){(double)value->g * unit.g, (double)value->f * unit.f};
    mg_unref(instance->levels);
    mg_unref(instance->curve);
    instance->unit = unit;
    instance->levels = mg_levels_new_from_arrays(instance->n_items, instance->counts, points, NULL);
    instance->curve = mg_curve_new(instance->levels, MG_REACH_END, NULL, NULL);
    g_assert_true(instance->curve->is_complete);
}

static void check_instance(guint32 seed, Property property)
{
    static const double units[] = {1, 0.1, 0.01, 1e-12, 1e12, G_PI, 1 / 3.0};
    static const gint64 ranges[] = {2, 5, 30, 20000};
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    Instance self = {.seed = seed, .random = random, .shape = seed % N_SHAPES, .n_totals = 1};
    gint64 range = ranges[instance_draw(&self, 0, G_N_ELEMENTS(ranges) - 1)];
    self.is_large = range > 1000;
    self.n_items = instance_draw(&self, 1, MOST_ITEMS);
    for (gsize j = 0; j < self.n_items; j++) {
        self.n_totals *= self.counts[j] = instance_draw(&self, 1, MOST_LEVELS);
        draw_item(&self, self.values[j], self.counts[j], range);
    }
    list_totals(&self);
    double g_unit = units[instance_draw(&self, 0, G_N_ELEMENTS(units) - 1)];
    double f_unit = units[instance_draw(&self, 0, G_N_ELEMENTS(units) - 1)];
    instance_set_unit(&self, (MgPoint){g_unit, f_unit});
    property(&self);
    mg_unref(self.levels);
    mg_unref(self.curve);
    g_free(self.totals);
}

static void print_seed(int number)
{
    if (write(STDERR_FILENO, last_seed, sizeof last_seed) < 0)
        _exit(1);
}

void report_seed_on_failure(guint32 seed)
{
    g_snprintf(last_seed, sizeof last_seed, "seed %u\n", seed);
    signal(SIGABRT, print_seed);
}

static void check_property(gconstpointer property)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 200000 : 3000); seed++) {
        report_seed_on_failure(seed);
        check_instance(seed, (Property)property);
    }
    signal(SIGABRT, SIG_DFL);
}

void add_property(const char *path, Property property)
{
    g_test_add_data_func(path, (gconstpointer)property, check_property);
}

Whole instance_curve_point(const Instance *instance, gsize k)
{
    g_autofree guint32 *level = mg_curve_allocate(instance->curve, k);
    return instance_total(instance, level);
}

Whole instance_unscale(const Instance *instance, MgPoint point)
{
    double g = point.g / instance->unit.g;
    double f = point.f / instance->unit.f;
    g_assert_cmpfloat_with_epsilon(g, round(g), 1e-6);
    g_assert_cmpfloat_with_epsilon(f, round(f), 1e-6);
    return (Whole){llround(g), llround(f)};
}

MgGoal instance_draw_goal(Instance *instance, MgGoalKind kind, gint64 *limit)
{
    gboolean is_budget = kind == MG_GOAL_BUDGET;
    Whole total = instance->totals[instance_draw(instance, 0, (gint64)instance->n_totals - 1)];
    *limit = (is_budget ? total.g : total.f) + instance_draw(instance, -1, 1);
    /* The allowance is a share of the goal, so it cannot cover terms that cancel to almost 0. */
    gint64 size =
        is_budget ? instance->most.g - instance->least.g : instance->most.f - instance->least.f;
    gboolean is_between = instance_draw(instance, 0, 2) == 0 || llabs(*limit) <= size / 100;
    double value = (double)*limit + (is_between ? 0.5 : 0);
    return (MgGoal){kind, value * (is_budget ? instance->unit.g : instance->unit.f)};
}

gint64 instance_optimum(const Instance *instance, MgGoalKind kind, gint64 limit)
{
    gint64 best = G_MAXINT64;
    for (const Whole *total = instance->totals; total < instance->totals + instance->n_totals;
         total++)
        if ((kind == MG_GOAL_BUDGET ? total->g : total->f) <= limit)
            best = MIN(best, kind == MG_GOAL_BUDGET ? total->f : total->g);
    return best;
}

/* Gift wrapping, which the solver does not use. */
GArray *wrap(const Whole *points, gsize count, gint64 budget)
{
    GArray *corners = g_array_new(FALSE, FALSE, sizeof(Whole));
    Whole first = {G_MAXINT64, 0};
    for (gsize i = 0; i < count; i++)
        if (points[i].g < first.g || (points[i].g == first.g && points[i].f < first.f))
            first = points[i];
    for (Whole at = first;
         count && first.g <= budget && (!corners->len || !whole_equal(at, first));) {
        g_array_append_val(corners, at);
        Whole next = at;
        for (const Whole *point = points; point < points + count; point++) {
            gint64 side = turn(at, next, *point);
            gboolean is_further = llabs(point->g - at.g) + llabs(point->f - at.f) >
                                  llabs(next.g - at.g) + llabs(next.f - at.f);
            if (point->g <= budget && (side < 0 || (side == 0 && is_further)))
                next = *point;
        }
        at = next;
    }
    return corners;
}
