/* Rule 7: computing levels only as they are needed changes no answer, and neither do threads. */
#include "solver/mg-selection.h"
#include "study/mg-study.h"

typedef struct {
    const char *key;
    double low, high;
} Column;

typedef struct {
    const char *model, *f, *g;
    Column columns[3];
} Kind;

static const Kind kinds[] = {
    {"spares", NULL, NULL, {{"mean", 0, 12}}},
    {"spares", NULL, NULL, {{"mean", 0, 60}, {"vmr", 1, 4}}},
    {"staffing", NULL, NULL, {{"arrival_rate", 0, 40}, {"service_time", 1, 4}}},
    {"service-level",
     NULL,
     NULL,
     {{"arrival_rate", 1, 40}, {"service_time", 1, 4}, {"answer_within", 0, 1}}},
    {"sampling", NULL, NULL, {{"size", 1, 300}, {"sd", 0, 9}}},
    {"redundancy", NULL, NULL, {{"reliability", 0.1, 1}}},
    {"projects", NULL, NULL, {{"benefit", 0, 9}, {"max", 0, 100}}},
    {"formula", "a*exp(-x/b)", NULL, {{"a", 1, 9}, {"b", 1, 9}}},
    {"formula", "a*(x-b)^2", "unit_cost*x+x^2/8", {{"a", 1, 9}, {"b", 0, 70}}},
};

static void draw_column(MgTable *items, GRand *random, Column column, gboolean is_coarse)
{
    int index = mg_table_add_column(items, column.key, column.key);
    gboolean is_count = g_str_equal(column.key, "size") || g_str_equal(column.key, "max");
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        double share = is_coarse ? g_rand_int_range(random, 0, 3) / 2.0 : g_rand_double(random);
        double value = column.low + share * (column.high - column.low);
        mg_table_set(items, row, index, mg_cell_number(is_count ? floor(value) : value));
    }
}

/* Coarse columns take three values only, so that items tie. */
static MgProject *draw_project(GRand *random, const Kind *kind, gsize n_items)
{
    MgProject *project = mg_project_new();
    gboolean is_coarse = g_rand_boolean(random);
    mg_set_text(&project->settings.model, kind->model);
    mg_set_text(&project->settings.f_formula, kind->f);
    mg_set_text(&project->settings.g_formula, kind->g);
    mg_table_insert_rows(project->items, 0, n_items);
    draw_column(project->items, random, (Column){"unit_cost", 0.1, 30.1}, is_coarse);
    for (gsize i = 0; i < G_N_ELEMENTS(kind->columns) && kind->columns[i].key; i++)
        draw_column(project->items, random, kind->columns[i], is_coarse);
    return project;
}

static MgLevels *new_levels(const MgProject *project)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(MgProblem) problem = mg_problem_new(project, -1);
    MgLevels *levels =
        mg_problem_check(problem, &error) ? mg_levels_new(&problem->source, NULL, &error) : NULL;
    g_assert_no_error(error);
    return levels;
}

static MgCurve *new_uncut_curve(const MgLevels *levels)
{
    return mg_curve_new(levels, (MgReach){-INFINITY, INFINITY, 0}, NULL, NULL);
}

static void assert_same_start(const MgCurve *part, const MgCurve *whole)
{
    g_assert_cmpuint(part->n_steps, <=, whole->n_steps);
    for (gsize k = 0; k < part->n_steps; k++) {
        g_assert_cmpuint(part->steps[k].item, ==, whole->steps[k].item);
        g_assert_cmpuint(part->steps[k].to, ==, whole->steps[k].to);
        g_assert_cmpfloat(part->points[k + 1].g, ==, whole->points[k + 1].g);
        g_assert_cmpfloat(part->points[k + 1].f, ==, whole->points[k + 1].f);
    }
}

static MgPoint find_optimum(const MgCurve *curve, MgGoal goal)
{
    MgChoice choice;
    g_assert_true(mg_curve_choose(curve, goal, &choice));
    g_autoptr(MgOptimum) optimum = mg_optimum_search(curve, goal, &choice, NULL, 600, NULL, NULL);
    g_assert_cmpint(optimum->proof, !=, MG_PROOF_NONE);
    return optimum->total;
}

static void assert_close(double a, double b)
{
    g_assert_cmpfloat(fabs(a - b), <=, 1e-10 * fabs(b));
}

static void check_selection(const MgLevels *shallow, const MgCurve *whole, MgGoal goal)
{
    MgChoice choice;
    g_assert_true(mg_curve_choose(whole, goal, &choice));
    g_autofree guint32 *level = mg_curve_allocate(whole, choice.point);
    g_autoptr(MgSelection) selection = mg_select_efficient(shallow, goal, NULL, NULL);
    gsize size = shallow->n_items * sizeof *level;
    g_assert_cmpmem(selection->level, size, level, size);
}

static void check_goal(const MgLevels *shallow, const MgCurve *whole, MgGoal goal)
{
    g_autoptr(MgCurve) curve =
        mg_curve_new(shallow, mg_reach_add_goal(MG_REACH_START, goal), NULL, NULL);
    assert_same_start(curve, whole);
    check_selection(shallow, whole, goal);
    g_autoptr(MgSelection) selection = mg_select_optimum(shallow, goal, 600, NULL, NULL);
    g_assert_cmpint(selection->proof, !=, MG_PROOF_NONE);
    MgPoint found[] = {find_optimum(curve, goal), selection->total};
    MgPoint expected = find_optimum(whole, goal);
    for (gsize i = 0; i < G_N_ELEMENTS(found); i++) {
        if (goal.kind == MG_GOAL_TARGET)
            assert_close(found[i].g, expected.g);
        else
            assert_close(found[i].f, expected.f);
    }
}

static void check_point(const MgLevels *shallow, const MgCurve *whole, gsize k)
{
    g_autofree guint32 *level = mg_curve_allocate(whole, k);
    g_autofree MgPoint *plan = g_new(MgPoint, shallow->n_items);
    for (gsize j = 0; j < shallow->n_items; j++)
        plan[j] = whole->levels->items[j].points[level[j]];
    MgCertificate certificate;
    g_assert_true(mg_certify(shallow, plan, &certificate, NULL, NULL));
    g_assert_true(certificate.is_efficient);
    g_assert_cmpfloat_with_epsilon(certificate.ratio_low / whole->steps[k].quotient, 1, 1e-6);

    double budget = whole->points[MIN(k, 40)].g;
    g_autoptr(MgStaircase) found = mg_staircase_new(shallow, budget, NULL, NULL);
    g_autoptr(MgStaircase) expected = mg_staircase_new(whole->levels, budget, NULL, NULL);
    g_assert_true(found->is_complete && expected->is_complete);
    g_assert_cmpmem(found->points, found->n_points * sizeof(MgPoint), expected->points,
                    expected->n_points * sizeof(MgPoint));
}

static void test_against_full_tables(void)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 9000 : 270); seed++) {
        g_test_message("seed %u", seed);
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(MgProject) project = draw_project(random, &kinds[seed % G_N_ELEMENTS(kinds)],
                                                    g_rand_int_range(random, 1, 8));
        g_autoptr(MgLevels) shallow = new_levels(project);
        g_autoptr(MgCurve) whole = new_uncut_curve(shallow);
        g_autoptr(MgCurve) shown = mg_curve_new(shallow, MG_REACH_END, NULL, NULL);
        assert_same_start(shown, whole);
        g_assert_cmpint(shown->is_cut, ==, shown->n_steps < whole->n_steps);
        for (int i = 0; i < 3 && shown->n_steps > 0; i++) {
            /* The last goal may lie past the cut. */
            gsize k =
                g_rand_int_range(random, 0, (int)MIN(shown->n_steps << (i / 2), whole->n_steps));
            double share = i ? g_rand_double(random) : 0;
            MgPoint from = whole->points[k];
            MgPoint to = whole->points[k + 1];
            check_goal(shallow, whole, (MgGoal){MG_GOAL_BUDGET, from.g + share * (to.g - from.g)});
            check_goal(shallow, whole, (MgGoal){MG_GOAL_TARGET, from.f + share * (to.f - from.f)});
            check_goal(shallow, whole, (MgGoal){MG_GOAL_RATIO, whole->steps[k].quotient});
            check_point(shallow, whole, k);
        }
    }
}

static void test_selecting_among_many(void)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 900 : 27); seed++) {
        g_test_message("seed %u", seed);
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(MgProject) project =
            draw_project(random, &kinds[seed % G_N_ELEMENTS(kinds)], 100);
        g_autoptr(MgLevels) shallow = new_levels(project);
        g_autoptr(MgCurve) whole = new_uncut_curve(shallow);
        for (gsize k = 0; k <= whole->n_steps; k += g_rand_int_range(random, 1, (int)k + 9)) {
            check_selection(shallow, whole, (MgGoal){MG_GOAL_BUDGET, whole->points[k].g});
            check_selection(shallow, whole, (MgGoal){MG_GOAL_TARGET, whole->points[k].f});
        }
    }
}

/* The best f for a budget or g for a target, of every allocation of three items. */
static double try_all(const MgItemLevels *items, MgGoal goal)
{
    double best = INFINITY;
    for (guint32 a = 0; a < items[0].count; a++) {
        for (guint32 b = 0; b < items[1].count; b++) {
            for (guint32 c = 0; c < items[2].count; c++) {
                double g = items[0].points[a].g + items[1].points[b].g + items[2].points[c].g;
                double f = items[0].points[a].f + items[1].points[b].f + items[2].points[c].f;
                if ((goal.kind == MG_GOAL_BUDGET ? g : f) <= goal.value)
                    best = MIN(best, goal.kind == MG_GOAL_BUDGET ? f : g);
            }
        }
    }
    return best;
}

/* What a dear part leaves of the budget buys the whole tail of a cheap one, which the search cuts.
 */
static void test_cheap_tails(void)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 2000 : 20); seed++) {
        g_test_message("seed %u", seed);
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(MgProject) project = draw_project(random, &kinds[0], 3);
        for (gsize row = 0; row < 3; row++) {
            mg_table_set(project->items, row, mg_table_find_column(project->items, "mean"),
                         mg_cell_number(g_rand_double_range(random, 0.01, 1)));
            mg_table_set(project->items, row, mg_table_find_column(project->items, "unit_cost"),
                         mg_cell_number(pow(1e4, (double)row) * g_rand_double_range(random, 1, 9)));
        }
        g_autoptr(MgLevels) shallow = new_levels(project);
        g_autoptr(MgCurve) whole = new_uncut_curve(shallow);
        const MgPoint *dear = whole->levels->items[2].points + g_rand_int_range(random, 1, 9);
        double more = 1 + pow(10, g_rand_double_range(random, -8, -1));
        MgGoal goals[] = {{MG_GOAL_BUDGET, dear->g * more}, {MG_GOAL_TARGET, dear->f * more}};
        for (const MgGoal *goal = goals; goal < goals + G_N_ELEMENTS(goals); goal++) {
            g_autoptr(MgSelection) found = mg_select_optimum(shallow, *goal, 600, NULL, NULL);
            g_assert_cmpint(found->proof, !=, MG_PROOF_NONE);
            assert_close(goal->kind == MG_GOAL_BUDGET ? found->total.f : found->total.g,
                         try_all(whole->levels->items, *goal));
        }
    }
}

/* With two items, the allocations within a cost can be counted. */
static void test_cloud_of_open_items(void)
{
    for (guint32 seed = 0; seed < 20; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(MgProject) project = draw_project(random, &kinds[7], 2);
        g_autoptr(MgLevels) shallow = new_levels(project);
        g_autoptr(MgCurve) whole = new_uncut_curve(shallow);
        double high = 300.05;
        g_autoptr(MgCurve) curve =
            mg_curve_new(shallow, (MgReach){high, INFINITY, INFINITY}, NULL, NULL);
        g_autoptr(MgCloud) cloud = mg_cloud_new(curve, 0, high, NULL, NULL);
        const MgItemLevels *items = whole->levels->items;
        gsize count = 0;
        for (guint32 a = 0; a < items[0].count; a++)
            for (guint32 b = 0; b < items[1].count; b++)
                count += items[0].points[a].g + items[1].points[b].g <= high;
        g_assert_false(cloud->is_sample);
        g_assert_cmpuint(cloud->n_dots, ==, count);
    }
}

static MgCurve *solve_with_threads(const MgProject *project, const char *threads)
{
    g_setenv("MARGINAL_THREADS", threads, TRUE);
    g_autoptr(MgLevels) levels = new_levels(project);
    return mg_curve_new(levels, (MgReach){2e6, INFINITY, INFINITY}, NULL, NULL);
}

static void test_threads(void)
{
    for (guint32 seed = 0; seed < G_N_ELEMENTS(kinds); seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(MgProject) project = draw_project(random, &kinds[seed], 9000);
        g_autoptr(MgCurve) one = solve_with_threads(project, "1");
        g_autoptr(MgCurve) many = solve_with_threads(project, "5");
        g_assert_cmpuint(one->n_steps, ==, many->n_steps);
        assert_same_start(many, one);
        for (gsize k = 1; k < one->n_steps; k++)
            g_assert_cmpfloat(one->steps[k].quotient, <=, one->steps[k - 1].quotient * (1 + 1e-10));
    }
}

static MgStudy *answer(const MgProject *project, const MgStudy *earlier)
{
    g_autoptr(MgStudy) begun = mg_study_new(project, earlier, NULL);
    return mg_study_complete(begun, MG_PART_RANGE, 0, NULL, NULL);
}

static void change(MgProject *project, GRand *random, double g_high)
{
    MgTable *items = project->items;
    gsize row = g_rand_int_range(random, 0, (int)mg_table_count_rows(items));
    g_autofree gboolean *doomed = g_new0(gboolean, mg_table_count_rows(items));
    doomed[row] = TRUE;
    switch (g_rand_int_range(random, 0, 6)) {
    case 0:
        mg_table_remove_rows(items, doomed);
        break;
    case 1:
        project->settings.default_min = g_rand_int_range(random, 0, 2);
        break;
    case 2:
    case 3:
        mg_table_set(items, row, g_rand_int_range(random, 1, 3), mg_cell_number(5.5));
        break;
    default:
        project->goal.value += g_rand_double_range(random, -0.03, 0.03) * g_high;
    }
}

/* Levels are taken over after an edit, and a plan after a drag. */
static void test_taking_over(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(MgProject) first = draw_project(random, &kinds[0], 3075);
    first->goal = (MgGoal){MG_GOAL_BUDGET, 3e5};
    g_autoptr(MgStudy) study = answer(first, NULL);
    for (int i = 0; i < 50; i++) {
        g_autoptr(MgStudy) earlier = study;
        g_autoptr(MgProject) project = mg_project_copy(earlier->project);
        change(project, random, earlier->g_high);
        study = answer(project, earlier);
        g_autoptr(MgStudy) fresh = answer(project, NULL);
        const MgPlan *found = study->efficient->plan;
        const MgPlan *expected = fresh->efficient->plan;
        gsize count = fresh->problem->n_items;
        g_assert_cmpmem(found->x, count * sizeof(gint64), expected->x, count * sizeof(gint64));
        g_assert_cmpmem(found->points, count * sizeof(MgPoint), expected->points,
                        count * sizeof(MgPoint));
        g_assert_cmpfloat(found->total.f, ==, expected->total.f);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/deepening/full-tables", test_against_full_tables);
    g_test_add_func("/deepening/selection", test_selecting_among_many);
    g_test_add_func("/deepening/cheap-tails", test_cheap_tails);
    g_test_add_func("/deepening/cloud", test_cloud_of_open_items);
    g_test_add_func("/deepening/threads", test_threads);
    g_test_add_func("/deepening/taking-over", test_taking_over);
    return g_test_run();
}
