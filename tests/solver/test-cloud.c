/* The cloud and the outline around it. */
#include "instance.h"
#include "solver/mg-cloud.h"

static gint64 twice_area(const GArray *corners)
{
    const Whole *corner = (const Whole *)corners->data;
    gint64 area = 0;
    for (guint i = 2; i < corners->len; i++)
        area += turn(corner[0], corner[i - 1], corner[i]);
    return area;
}

static void listed_cloud_is_complete(Instance *self)
{
    gint64 limit = 0;
    double high = instance_draw_goal(self, MG_GOAL_BUDGET, &limit).value;
    g_autoptr(MgCloud) cloud = mg_cloud_new(self->curve, -INFINITY, high, NULL, NULL);
    g_autofree gboolean *is_seen = g_new0(gboolean, self->n_totals);
    g_assert_false(cloud->is_sample);
    for (gsize dot = 0; dot < cloud->n_dots; dot++) {
        g_autofree guint32 *level = mg_cloud_allocate(cloud, dot);
        gsize number = 0;
        for (gsize j = self->n_items; j-- > 0;)
            number = number * self->counts[j] + level[j];
        g_assert_true(whole_equal(self->totals[number], instance_unscale(self, cloud->dots[dot])));
        g_assert_false(is_seen[number]);
        is_seen[number] = TRUE;
    }
    for (gsize i = 0; i < self->n_totals; i++)
        g_assert_cmpint(is_seen[i], ==, self->totals[i].g <= limit);
}

static void listed_rope_is_the_hull(Instance *self)
{
    double high = (double)(self->most.g + 1) * self->unit.g;
    g_autoptr(MgCloud) cloud = mg_cloud_new(self->curve, -INFINITY, high, NULL, NULL);
    gint64 limit = 0;
    double budget = instance_draw_goal(self, MG_GOAL_BUDGET, &limit).value;
    g_autoptr(GArray) outline = mg_cloud_outline(cloud, budget, 0, 100);
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Whole));
    for (guint i = 0; i < outline->len; i++) {
        Whole corner = instance_unscale(self, g_array_index(outline, MgPoint, i));
        g_array_append_val(found, corner);
    }
    g_autoptr(GArray) expected = wrap(self->totals, self->n_totals, limit);
    g_autoptr(GArray) strict = wrap((const Whole *)found->data, found->len, G_MAXINT64);
    g_assert_cmpmem(strict->data, strict->len * sizeof(Whole), expected->data,
                    expected->len * sizeof(Whole));
    g_assert_cmpint(twice_area(found), ==, twice_area(expected));
}

enum {
    COPIES = 40
};

/* The least g·direction.g + f·direction.f, which for a sum of items is the sum of theirs. */
static double reach_towards(const MgPoint *points, gsize count, MgPoint direction)
{
    double least = INFINITY;
    for (gsize i = 0; i < count; i++)
        least = fmin(least, points[i].g * direction.g + points[i].f * direction.f);
    return least;
}

static MgCurve *repeat_items(const Instance *self)
{
    g_autoptr(GArray) counts = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    for (gsize j = 0; j < COPIES * self->n_items; j++) {
        const MgItemLevels *item = &self->levels->items[j % self->n_items];
        g_array_append_val(counts, item->count);
        g_array_append_vals(points, item->points, item->count);
    }
    g_autoptr(MgLevels) levels = mg_levels_new_from_arrays(counts->len, (guint32 *)counts->data,
                                                           (MgPoint *)points->data, NULL);
    return mg_curve_new(levels, MG_REACH_END, NULL, NULL);
}

static void sample_is_real_and_its_rope_exact(Instance *self)
{
    if (self->seed % 149 || self->least.g == self->most.g)
        return;
    g_autoptr(MgCurve) curve = repeat_items(self);
    double low = curve->points[0].g;
    double high = (double)(COPIES * self->most.g + 1) * self->unit.g;
    g_autoptr(MgCloud) cloud = mg_cloud_new(curve, low, high, NULL, NULL);
    g_autoptr(MgCloud) again = mg_cloud_new(curve, low, high, NULL, NULL);
    g_assert_true(cloud->is_sample && cloud->n_dots > 1000);
    g_assert_cmpmem(cloud->dots, cloud->n_dots * sizeof(MgPoint), again->dots,
                    again->n_dots * sizeof(MgPoint));
    for (gsize dot = 0; dot < cloud->n_dots; dot += 37) {
        g_autofree guint32 *level = mg_cloud_allocate(cloud, dot);
        g_assert_true(whole_equal(instance_unscale(self, mg_levels_total(cloud->levels, level)),
                                  instance_unscale(self, cloud->dots[dot])));
    }

    g_autoptr(GArray) outline = mg_cloud_outline(cloud, high, low, 100000);
    double size = COPIES * (double)(self->most.g - self->least.g + self->most.f - self->least.f);
    for (int degrees = 0; degrees < 360; degrees += 3) {
        MgPoint direction = {cos(degrees * G_PI / 180) / self->unit.g,
                             sin(degrees * G_PI / 180) / self->unit.f};
        double expected = 0;
        for (gsize j = 0; j < self->n_items; j++)
            expected += reach_towards(self->levels->items[j].points, self->counts[j], direction);
        g_assert_cmpfloat_with_epsilon(
            reach_towards((MgPoint *)outline->data, outline->len, direction), COPIES * expected,
            1e-4 * size);
    }

    double budget = (low + high) / 2;
    g_autoptr(GArray) cut = mg_cloud_outline(cloud, budget, low, 500);
    g_assert_cmpfloat(reach_towards((MgPoint *)cut->data, cut->len, (MgPoint){-1, 0}), ==, -budget);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_property("/cloud/listed", listed_cloud_is_complete);
    add_property("/cloud/outline", listed_rope_is_the_hull);
    add_property("/cloud/sampled", sample_is_real_and_its_rope_exact);
    return g_test_run();
}
