#include "ruled-instance.h"

static const double units[] = {1, 0.1, 0.01, 1e-12, 1e12, 0.3, G_PI};

static gint64 draw(RuledInstance *instance, gint64 low, gint64 high)
{
    return g_rand_int_range(instance->random, (gint32)low, (gint32)high + 1);
}

static double draw_unit(RuledInstance *instance)
{
    return units[draw(instance, 0, G_N_ELEMENTS(units) - 1)];
}

static double use(const MgLimits *limits, gsize limit, gsize item, guint32 level, MgPoint point)
{
    const RuledInstance *instance = (const RuledInstance *)limits;
    return (double)instance->uses[limit][item][level] * instance->use_unit[limit];
}

/* Small numbers tie often; large ones differ by less than CBC's tolerances. */
static void draw_items(RuledInstance *instance, gint64 size)
{
    gboolean are_projects = draw(instance, 0, 1);
    gboolean is_wild = draw(instance, 0, 3) == 0;
    gint64 stride = size > 1000 && draw(instance, 0, 1) ? size / 4 : 1;
    instance->n_items = are_projects ? draw(instance, 2, MOST_RULED_ITEMS) : draw(instance, 1, 7);
    for (gsize j = 0; j < instance->n_items; j++) {
        instance->counts[j] = are_projects ? 2 : draw(instance, 1, MOST_LEVELS);
        Whole value = {0, are_projects ? 0 : size};
        for (guint32 level = 0; level < instance->counts[j]; level++) {
            instance->values[j][level] = value;
            value.g += stride * draw(instance, is_wild ? -size / stride : 0, size / stride) +
                       draw(instance, 0, 2);
            value.f -= draw(instance, is_wild ? -size : -size / 5, size);
        }
    }
}

static void draw_link(RuledInstance *instance, gsize r)
{
    guint32 item = draw(instance, 0, instance->n_items - 1);
    guint32 other = (item + draw(instance, 1, instance->n_items - 1)) % instance->n_items;
    gboolean excludes = draw(instance, 0, 1);
    instance->members[r][0] = item;
    instance->members[r][1] = other;
    instance->list[r].n_items = 2;
    instance->whole_most[r] = excludes;
    for (int level = 1; level < MOST_LEVELS; level++) {
        instance->uses[r][item][level] = 1;
        instance->uses[r][other][level] = excludes ? 1 : -1;
    }
}

static void draw_limit(RuledInstance *instance, gsize r, gint64 size)
{
    gint64 sign = draw(instance, 0, 2) ? 1 : -1;
    gint64 quantity = draw(instance, 0, 3);
    gint64 group = draw(instance, 0, 3);
    for (guint32 j = 0; j < instance->n_items; j++) {
        if (group < 3 && j % 3 != group)
            continue;
        instance->members[r][instance->list[r].n_items++] = j;
        for (guint32 level = 0; level < instance->counts[j]; level++)
            instance->uses[r][j][level] =
                sign * (quantity == 0   ? instance->values[j][level].g
                        : quantity == 1 ? level
                        : quantity == 2 ? level > 0
                                        : draw(instance, -size / 8, size));
        instance->whole_most[r] += instance->uses[r][j][draw(instance, 0, instance->counts[j] - 1)];
    }
    instance->whole_most[r] -= draw(instance, 0, 3) == 0;
}

Listed ruled_judge(const RuledInstance *instance, const guint32 *level)
{
    Listed listed = {0};
    for (gsize j = 0; j < instance->n_items; j++) {
        g_assert_cmpuint(level[j], <, instance->counts[j]);
        listed.total.g += instance->values[j][level[j]].g;
        listed.total.f += instance->values[j][level[j]].f;
    }
    for (gsize r = 0; r < instance->limits.count; r++) {
        gint64 sum = 0;
        for (gsize j = 0; j < instance->n_items; j++)
            sum += instance->uses[r][j][level[j]];
        listed.broken |= (guint)(sum > instance->whole_most[r]) << r;
    }
    return listed;
}

static int compare_wholes(gconstpointer first, gconstpointer second)
{
    const Whole *a = first;
    const Whole *b = second;
    return a->g != b->g ? (a->g > b->g) - (a->g < b->g) : (a->f > b->f) - (a->f < b->f);
}

static void list_all(RuledInstance *instance)
{
    guint32 level[MOST_RULED_ITEMS] = {0};
    for (gsize j = 0; j < instance->n_items;) {
        Listed listed = ruled_judge(instance, level);
        g_array_append_val(instance->all, listed);
        if (!listed.broken)
            g_array_append_val(instance->obeying, listed.total);
        for (j = 0; j < instance->n_items && ++level[j] == instance->counts[j]; j++)
            level[j] = 0;
    }
    g_array_sort(instance->obeying, compare_wholes);
}

static void clear_instance(gpointer data)
{
    RuledInstance *instance = data;
    mg_unref(instance->limits.levels);
    g_rand_free(instance->random);
    g_array_unref(instance->all);
    g_array_unref(instance->obeying);
}

static RuledInstance *new_instance(guint32 seed)
{
    static const gint64 sizes[] = {5, 40, 1000, 100000000};
    RuledInstance *instance = mg_shared_new(RuledInstance, clear_instance);
    instance->seed = seed;
    instance->random = g_rand_new_with_seed(seed);
    instance->all = g_array_new(FALSE, FALSE, sizeof(Listed));
    instance->obeying = g_array_new(FALSE, FALSE, sizeof(Whole));
    instance->unit.g = draw_unit(instance);
    instance->unit.f = draw_unit(instance);
    gint64 size = sizes[draw(instance, 0, G_N_ELEMENTS(sizes) - 1)];
    draw_items(instance, size);

    MgPoint points[MOST_RULED_ITEMS * MOST_LEVELS];
    MgPoint *next = points;
    for (gsize j = 0; j < instance->n_items; j++)
        for (guint32 level = 0; level < instance->counts[j]; level++)
            *next++ = (MgPoint){(double)instance->values[j][level].g * instance->unit.g,
                                (double)instance->values[j][level].f * instance->unit.f};
    instance->limits =
        (MgLimits){mg_levels_new_from_arrays(instance->n_items, instance->counts, points, NULL),
                   draw(instance, 1, MOST_LIMITS), instance->list, use};
    for (gsize r = 0; r < instance->limits.count; r++) {
        instance->list[r].items = instance->members[r];
        if (instance->n_items > 1 && draw(instance, 0, 2) == 0)
            draw_link(instance, r);
        else
            draw_limit(instance, r, size);
        /* A limit on cost that is in the cost's own unit is searched in a way of its own. */
        instance->use_unit[r] = seed % 3 ? instance->unit.g : draw_unit(instance);
        instance->most[r] = (double)instance->whole_most[r] * instance->use_unit[r];
    }
    list_all(instance);
    return instance;
}

typedef struct {
    void (*property)(RuledInstance *);
    guint count;
} Trial;

static void run_trial(gconstpointer data)
{
    const Trial *trial = data;
    for (guint32 seed = 1; seed <= trial->count * (g_test_thorough() ? 20 : 1); seed++) {
        report_seed_on_failure(seed);
        RuledInstance *instance = new_instance(seed);
        trial->property(instance);
        mg_unref(instance);
    }
}

void add_ruled_property(const char *path, void (*property)(RuledInstance *), guint count)
{
    g_test_add_data_func_full(path, g_memdup2(&(Trial){property, count}, sizeof(Trial)), run_trial,
                              g_free);
}

Whole ruled_unscale(const RuledInstance *instance, MgPoint point)
{
    Whole whole = {llround(point.g / instance->unit.g), llround(point.f / instance->unit.f)};
    g_assert_cmpfloat_with_epsilon(point.g / instance->unit.g, whole.g, 1e-4);
    g_assert_cmpfloat_with_epsilon(point.f / instance->unit.f, whole.f, 1e-4);
    return whole;
}

MgGoal ruled_draw_goal(RuledInstance *instance, MgGoalKind kind, gint64 *limit)
{
    Whole total =
        g_array_index(instance->all, Listed, draw(instance, 0, instance->all->len - 1)).total;
    if (instance->obeying->len > 0 && draw(instance, 0, 2))
        total =
            g_array_index(instance->obeying, Whole, draw(instance, 0, instance->obeying->len - 1));
    *limit = (kind == MG_GOAL_BUDGET ? total.g : total.f) + draw(instance, -1, 1);
    return (MgGoal){kind, (double)*limit *
                              (kind == MG_GOAL_BUDGET ? instance->unit.g : instance->unit.f)};
}

gint64 ruled_optimum(const RuledInstance *instance, MgGoalKind kind, gint64 limit)
{
    gint64 best = G_MAXINT64;
    for (guint i = 0; i < instance->obeying->len; i++) {
        Whole total = g_array_index(instance->obeying, Whole, i);
        if ((kind == MG_GOAL_BUDGET ? total.g : total.f) <= limit)
            best = MIN(best, kind == MG_GOAL_BUDGET ? total.f : total.g);
    }
    return best;
}
