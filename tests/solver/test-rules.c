/* The solver under limits, against every allocation. */
#include "ruled-instance.h"
#include "solver/rules/mg-census.h"
#include "solver/rules/mg-clash.h"

static const double patience = 60;

static MgProgram *new_program(const RuledInstance *instance)
{
    static const guint32 sizes[] = {1, 1, 8, MG_SEARCHED_OPTIONS};
    return mg_program_new(&instance->limits, instance->most, sizes[instance->seed % 4]);
}

static void check_optimum(RuledInstance *instance, MgEffortKind effort)
{
    g_autoptr(MgProgram) program = new_program(instance);
    for (MgGoalKind kind = MG_GOAL_BUDGET; kind <= MG_GOAL_TARGET; kind++) {
        gint64 limit = 0;
        MgGoal goal = ruled_draw_goal(instance, kind, &limit);
        gint64 best = ruled_optimum(instance, kind, limit);
        g_auto(MgOutcome) outcome = mg_ruled_search(program, mg_question_for_goal(goal), NULL,
                                                    mg_effort_for(effort, patience, NULL));
        g_assert_no_error(outcome.trouble);
        g_assert_true(outcome.is_proved || effort != MG_EFFORT_FULL);
        if (!outcome.option) {
            g_assert_true(!outcome.is_proved || best == G_MAXINT64);
            continue;
        }
        g_autofree guint32 *level = mg_program_decode(program, outcome.option);
        Listed found = ruled_judge(instance, level);
        g_assert_cmpuint(found.broken, ==, 0);
        g_assert_true(whole_equal(found.total, ruled_unscale(instance, outcome.total)));
        g_assert_cmpint(kind == MG_GOAL_BUDGET ? found.total.g : found.total.f, <=, limit);
        if (outcome.is_proved)
            g_assert_cmpint(kind == MG_GOAL_BUDGET ? found.total.f : found.total.g, ==, best);
        double unit = kind == MG_GOAL_BUDGET ? instance->unit.f : instance->unit.g;
        g_assert_cmpfloat(outcome.bound / unit, <=, (double)best + 1e-4);
    }
}

static void finds_the_optimum(RuledInstance *instance)
{
    check_optimum(instance, MG_EFFORT_FULL);
}

static void bounds_quickly(RuledInstance *instance)
{
    check_optimum(instance, MG_EFFORT_QUICK);
}

static void balances_groups(RuledInstance *instance)
{
    check_optimum(instance, MG_EFFORT_GROUPS);
}

static void halves_the_core(RuledInstance *instance)
{
    check_optimum(instance, MG_EFFORT_HALVES);
}

static void is_not_misled_by_cbc(RuledInstance *instance)
{
    check_optimum(instance, MG_EFFORT_CBC);
}

static GArray *list_stairs(const RuledInstance *instance, gint64 budget)
{
    GArray *stairs = g_array_new(FALSE, FALSE, sizeof(Whole));
    for (guint i = 0; i < instance->obeying->len; i++) {
        Whole total = g_array_index(instance->obeying, Whole, i);
        if (total.g <= budget &&
            (i == 0 || total.f < g_array_index(stairs, Whole, stairs->len - 1).f))
            g_array_append_val(stairs, total);
    }
    return stairs;
}

static GArray *list_corners(const RuledInstance *instance)
{
    GArray *stairs = list_stairs(instance, G_MAXINT64);
    Whole *corners = (Whole *)stairs->data;
    guint count = 0;
    for (guint i = 0; i < stairs->len; i++) {
        while (count >= 2 && turn(corners[count - 2], corners[count - 1], corners[i]) <= 0)
            count--;
        corners[count++] = corners[i];
    }
    return g_array_set_size(stairs, count);
}

/* Returns NULL if nothing obeys. */
static MgFrontier *start_frontier(const RuledInstance *instance)
{
    g_autoptr(MgProgram) program = new_program(instance);
    g_autoptr(GError) error = NULL;
    MgFrontier *start = mg_frontier_new(program, instance->most, patience, NULL, &error);
    if (instance->obeying->len == 0)
        g_assert_error(error, MG_ERROR, MG_ERROR_INFEASIBLE);
    else
        g_assert_no_error(error);
    return start;
}

static void traces_the_hull(RuledInstance *instance)
{
    g_autoptr(MgFrontier) start = start_frontier(instance);
    if (!start)
        return;
    g_autoptr(MgFrontier) frontier = mg_frontier_trace(start, MG_REACH_END, 60, NULL, NULL);
    g_autoptr(GArray) corners = list_corners(instance);
    g_assert_true(mg_frontier_is_exact(frontier));
    g_assert_cmpuint(mg_frontier_count_shown(frontier), ==, corners->len);
    for (guint k = 0; k < corners->len; k++) {
        Listed found = ruled_judge(instance, mg_frontier_corner(frontier, k)->level);
        g_assert_cmpuint(found.broken, ==, 0);
        g_assert_true(whole_equal(found.total, g_array_index(corners, Whole, k)));
    }
}

/* The last corner within a budget, or the first that meets a target; or -1. */
static gssize answer(const Whole *corners, gsize count, MgGoalKind kind, gint64 limit)
{
    gssize found = -1;
    for (gsize k = 0; k < count; k++)
        if (kind == MG_GOAL_BUDGET ? corners[k].g <= limit : found < 0 && corners[k].f <= limit)
            found = (gssize)k;
    return found;
}

static void sketches_the_same_corner(RuledInstance *instance)
{
    g_autoptr(MgFrontier) start = start_frontier(instance);
    g_autoptr(GArray) hull = list_corners(instance);
    for (MgGoalKind kind = MG_GOAL_BUDGET; start && kind <= MG_GOAL_TARGET; kind++) {
        gint64 limit = 0;
        MgGoal goal = ruled_draw_goal(instance, kind, &limit);
        g_autoptr(MgFrontier) sketch = mg_frontier_sketch(start, goal, 60, NULL, NULL);
        g_autofree Whole *corners = g_new(Whole, sketch->corners->len);
        for (guint k = 0; k < sketch->corners->len; k++)
            corners[k] = ruled_unscale(instance, mg_frontier_corner(sketch, k)->total);
        gssize point = answer(corners, sketch->corners->len, kind, limit);
        gssize wanted = answer((Whole *)hull->data, hull->len, kind, limit);
        g_assert_cmpint(point < 0, ==, wanted < 0);
        if (point < 0)
            continue;
        g_assert_true(whole_equal(corners[point], g_array_index(hull, Whole, wanted)));
        MgChoice choice = {(gsize)point};
        mg_frontier_judge(sketch, goal, &choice);
        gint64 best = ruled_optimum(instance, kind, limit);
        if (choice.proof)
            g_assert_cmpint(kind == MG_GOAL_BUDGET ? corners[point].f : corners[point].g, ==, best);
        double unit = kind == MG_GOAL_BUDGET ? instance->unit.f : instance->unit.g;
        g_assert_cmpfloat(choice.bound / unit, <=, (double)best + 1e-4);
    }
}

static void check_allocations(const RuledInstance *instance, const MgAllocations *set,
                              gint64 budget, gboolean are_distinct)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    guint stride = are_distinct ? 1 : 37;
    for (guint i = 0; i < set->totals->len; i += stride) {
        guint32 level[MOST_RULED_ITEMS];
        mg_allocations_get(set, i, level);
        Listed found = ruled_judge(instance, level);
        g_assert_cmpuint(found.broken, ==, 0);
        g_assert_cmpint(found.total.g, <=, budget);
        g_assert_true(whole_equal(found.total,
                                  ruled_unscale(instance, g_array_index(set->totals, MgPoint, i))));
        gsize number = 0;
        for (gsize j = 0; j < instance->n_items; j++)
            number = number * MOST_LEVELS + level[j];
        g_assert_true(g_hash_table_add(seen, GSIZE_TO_POINTER(number)) || !are_distinct);
    }
}

static void lists_the_cloud_and_staircase(RuledInstance *instance)
{
    g_autoptr(MgFrontier) start = start_frontier(instance);
    if (!start)
        return;
    gint64 budget = 0;
    double g_high = ruled_draw_goal(instance, MG_GOAL_BUDGET, &budget).value;
    g_autoptr(MgProgram) program = new_program(instance);
    g_autoptr(MgAllocations) all = mg_census_list(program, g_high, NULL);
    guint count = 0;
    while (count < instance->obeying->len &&
           g_array_index(instance->obeying, Whole, count).g <= budget)
        count++;
    g_assert_cmpuint(all->totals->len, ==, count);
    check_allocations(instance, all, budget, TRUE);

    g_autoptr(GArray) stairs = list_stairs(instance, budget);
    for (int lists = 0; lists < 2; lists++) {
        g_autoptr(MgStaircase) staircase = lists ? mg_census_staircase(start, g_high, NULL, NULL)
                                                 : mg_census_climb(start, g_high, NULL);
        g_assert_true(staircase->is_complete);
        g_assert_cmpuint(staircase->n_points, ==, stairs->len);
        for (guint i = 0; i < stairs->len; i++)
            g_assert_true(whole_equal(ruled_unscale(instance, staircase->points[i]),
                                      g_array_index(stairs, Whole, i)));
    }
}

static void samples_only_what_obeys(RuledInstance *instance)
{
    g_autoptr(MgFrontier) start = start_frontier(instance);
    if (!start)
        return;
    g_autoptr(MgFrontier) frontier = mg_frontier_trace(start, MG_REACH_END, 60, NULL, NULL);
    g_autoptr(MgProgram) program = new_program(instance);
    MgPoint last = mg_frontier_last(frontier);
    g_autoptr(MgAllocations) sample = mg_census_sample(program, frontier, -INFINITY, last.g, NULL);
    g_assert_cmpuint(sample->totals->len, >=, frontier->corners->len);
    check_allocations(instance, sample, ruled_unscale(instance, last).g, FALSE);
}

static gboolean clashes(const RuledInstance *instance, guint set, gint64 budget)
{
    for (guint i = 0; i < instance->all->len; i++) {
        Listed listed = g_array_index(instance->all, Listed, i);
        if (!(listed.broken & set) && listed.total.g <= budget)
            return FALSE;
    }
    return TRUE;
}

static void names_a_smallest_clash(RuledInstance *instance)
{
    gint64 budget = G_MAXINT64;
    MgPoint goal = {INFINITY, INFINITY};
    if (instance->obeying->len > 0) {
        budget = g_array_index(instance->obeying, Whole, 0).g - 1;
        goal.g = (double)budget * instance->unit.g;
    }
    g_autoptr(GArray) numbers = mg_limits_find_clash(&instance->limits, instance->most, goal,
                                                     mg_effort_for(MG_EFFORT_FULL, patience, NULL));
    guint found = 0;
    for (guint i = 0; i < numbers->len; i++)
        found |= 1U << g_array_index(numbers, gsize, i);
    g_assert_true(clashes(instance, found, budget));
    for (guint set = 0; set < 1U << instance->limits.count; set++)
        if ((guint)__builtin_popcount(set) < numbers->len)
            g_assert_false(clashes(instance, set, budget));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_ruled_property("/rules/optimum", finds_the_optimum, 1500);
    add_ruled_property("/rules/bound", bounds_quickly, 300);
    add_ruled_property("/rules/groups", balances_groups, 1500);
    add_ruled_property("/rules/halves", halves_the_core, 1500);
    add_ruled_property("/rules/cbc", is_not_misled_by_cbc, 200);
    add_ruled_property("/rules/hull", traces_the_hull, 600);
    add_ruled_property("/rules/sketch", sketches_the_same_corner, 600);
    add_ruled_property("/rules/cloud", lists_the_cloud_and_staircase, 300);
    add_ruled_property("/rules/sample", samples_only_what_obeys, 30);
    add_ruled_property("/rules/clash", names_a_smallest_clash, 600);
    return g_test_run();
}
