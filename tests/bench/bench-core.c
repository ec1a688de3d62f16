/* The rows of the benchmark that have no file at either end. Prints "NAME MILLISECONDS" lines.
 *
 *   bench-core curve               the whole curve, and the note's algorithm on a binary heap
 *   bench-core study FILE BUDGET   what the window waits for after an edit, and during a drag */
#include "io/read/mg-open.h"
#include "study/mg-study.h"
#include "timing.h"

enum {
    N_ITEMS = 50000,
    N_LEVELS = 21,
    N_STEPS = N_ITEMS * (N_LEVELS - 1),
};

static void sift_down(MgStep *heap, gsize count, gsize place)
{
    MgStep sinking = heap[place];
    for (gsize child = 2 * place + 1; child < count; place = child, child = 2 * place + 1) {
        child += child + 1 < count && heap[child + 1].quotient > heap[child].quotient;
        if (heap[child].quotient <= sinking.quotient)
            break;
        heap[place] = heap[child];
    }
    heap[place] = sinking;
}

static MgStep step_from(const MgPoint *points, guint32 item, guint32 level)
{
    const MgPoint *from = &points[item * N_LEVELS + level];
    return (MgStep){(from[0].f - from[1].f) / (from[1].g - from[0].g), item, level, level + 1};
}

/* Steps 0 to 2, with each item's next quotient in a heap. */
static void allocate_on_heap(const MgPoint *points, MgStep *steps, MgPoint *totals)
{
    g_autofree MgStep *heap = g_new(MgStep, N_ITEMS);
    gsize count = N_ITEMS;
    totals[0] = (MgPoint){0, 0};
    for (guint32 j = 0; j < N_ITEMS; j++) {
        heap[j] = step_from(points, j, 0);
        totals[0].f += points[(gsize)j * N_LEVELS].f;
    }
    for (gsize place = count / 2; place-- > 0;)
        sift_down(heap, count, place);
    for (gsize k = 0; count > 0; k++) {
        MgStep step = steps[k] = heap[0];
        const MgPoint *from = &points[step.item * N_LEVELS + step.from];
        totals[k + 1] =
            (MgPoint){totals[k].g + from[1].g - from[0].g, totals[k].f + from[1].f - from[0].f};
        heap[0] = step.to + 1 < N_LEVELS ? step_from(points, step.item, step.to) : heap[--count];
        sift_down(heap, count, 0);
    }
}

static MgLevels *draw_tables(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autofree MgPoint *points = g_new(MgPoint, (gsize)N_ITEMS * N_LEVELS);
    g_autofree guint32 *counts = g_new(guint32, N_ITEMS);
    for (gsize j = 0; j < N_ITEMS; j++) {
        double price = exp(g_rand_double_range(random, 2, 8));
        double loss = exp(g_rand_double_range(random, -2, 2));
        double decay = g_rand_double_range(random, 0.5, 0.95);
        counts[j] = N_LEVELS;
        for (int x = 0; x < N_LEVELS; x++)
            points[j * N_LEVELS + x] = (MgPoint){price * x, loss * pow(decay, x)};
    }
    return mg_levels_new_from_arrays(N_ITEMS, counts, points, NULL);
}

static void time_curve(void)
{
    g_autoptr(MgLevels) levels = draw_tables();
    double times[2][RUNS];
    for (int run = 0; run < RUNS; run++) {
        double start = now();
        g_autofree MgStep *steps = g_new(MgStep, N_STEPS);
        g_autofree MgPoint *totals = g_new(MgPoint, N_STEPS + 1);
        allocate_on_heap(levels->items[0].points, steps, totals);
        times[0][run] = now() - start;
        g_autoptr(MgCurve) curve = mg_curve_new(levels, MG_REACH_END, NULL, NULL);
        times[1][run] = now() - start - times[0][run];

        g_assert_cmpuint(curve->n_steps, ==, N_STEPS);
        for (gsize k = 0; k < N_STEPS; k++)
            g_assert_true(fabs(curve->steps[k].quotient / steps[k].quotient - 1) < 1e-10);
        g_assert_cmpfloat_with_epsilon(curve->points[N_STEPS].f / totals[N_STEPS].f, 1, 1e-9);
    }
    print_median("heap", times[0]);
    print_median("curve", times[1]);
}

static MgStudy *chart(const MgProject *project, const MgStudy *earlier)
{
    g_autoptr(MgStudy) begun = mg_study_new(project, earlier, NULL);
    guint parts = mg_project_chart_parts(project) & ~MG_PART_OPTIMUM;
    MgStudy *study = mg_study_complete(begun, parts, 0, NULL, NULL);
    g_assert_true(study && study->efficient);
    return study;
}

static double time_budget(MgStudy **study, double budget)
{
    g_autoptr(MgStudy) earlier = *study;
    g_autoptr(MgProject) project = mg_project_copy(earlier->project);
    project->goal.value = budget;
    double start = now();
    *study = mg_study_new(project, earlier, NULL);
    g_assert_nonnull((*study)->efficient);
    return now() - start;
}

static void time_study(const char *path, double budget)
{
    g_autoptr(MgProject) project = mg_open_file(path, NULL, NULL, NULL, NULL);
    g_assert_nonnull(project);
    project->goal = (MgGoal){MG_GOAL_BUDGET, budget};
    g_autoptr(MgStudy) study = chart(project, NULL);
    g_autoptr(MgStudy) shown = mg_ref(study);
    double times[4][RUNS];
    for (int run = 0; run < RUNS; run++) {
        g_autoptr(MgProject) edited = mg_project_copy(project);
        mg_table_set(edited->items, (gsize)run * 101 % mg_table_count_rows(edited->items),
                     mg_table_find_column(edited->items, "mean"), mg_cell_number(7.5));
        double start = now();
        g_autoptr(MgStudy) after_edit = chart(edited, study);
        times[0][run] = now() - start;

        start = now();
        g_autoptr(MgStudy) fresh = chart(edited, NULL);
        times[1][run] = now() - start;
        g_assert_cmpfloat(after_edit->efficient->plan->total.f, ==,
                          fresh->efficient->plan->total.f);

        times[2][run] = time_budget(&shown, study->g_high * (run % 2 ? 0.2 : 0.9));
        times[3][run] = time_budget(&shown, shown->aim.value - study->g_high / 100);
    }
    print_median("edit", times[0]);
    print_median("fresh", times[1]);
    print_median("jump", times[2]);
    print_median("drag", times[3]);
}

int main(int argc, char **argv)
{
    if (argc == 2 && g_str_equal(argv[1], "curve"))
        time_curve();
    else if (argc == 4 && g_str_equal(argv[1], "study"))
        time_study(argv[2], g_ascii_strtod(argv[3], NULL));
    else
        return 2;
    return 0;
}
