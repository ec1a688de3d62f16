#include "fixture.h"

#include "io/project/mg-project-file.h"
#include "project/mg-rule.h"

const char *const examples[] = {"workshop",    "fleet-spares", "help-desks",
                                "call-centre", "survey",       "power-supply",
                                "portfolio",   "advertising",  NULL};

MgProject *load_example(const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path =
        g_strdup_printf("%s/../data/examples/%s.marginal", g_test_get_dir(G_TEST_DIST), name);
    g_autoptr(GBytes) bytes = mg_file_read(path, NULL, &error);
    g_assert_no_error(error);
    return mg_project_from_bytes(bytes, NULL);
}

void fix_shares(MgProject *project)
{
    for (guint i = 0; i < project->rules->len; i++) {
        MgRule *rule = &g_array_index(project->rules, MgRule, i);
        rule->value *= rule->is_share ? project->goal.value : 1;
        rule->is_share = FALSE;
    }
}

MgDocument *open_project(const MgProject *project)
{
    MgDocument *document = mg_document_new();
    mg_document_load(document, project, NULL, (MgFileStamp){0}, FALSE);
    return document;
}

MgDocument *open_example(const char *name)
{
    g_autoptr(MgProject) project = load_example(name);
    return open_project(project);
}

MgProject *new_large_project(gsize n_items)
{
    MgProject *project = mg_project_new();
    mg_set_text(&project->settings.model, "spares");
    int mean = mg_edit_add_column(project, "Mean");
    int price = mg_edit_add_column(project, "Price");
    int current = mg_edit_add_column(project, "Current");
    for (gsize row = 0; row < n_items; row++) {
        mg_edit_insert_item(project, row);
        mg_table_set(project->items, row, mean, mg_cell_number(0.1 + (double)(row % 37) / 9));
        mg_table_set(project->items, row, price, mg_cell_number((double)(5 + row * 7 % 311)));
        mg_table_set(project->items, row, current, mg_cell_number((double)(row % 4)));
    }
    return project;
}

MgStudy *solve_afresh(const MgProject *project, GError **error)
{
    g_autoptr(MgStudy) empty = mg_study_new(project, NULL, NULL);
    return mg_study_complete(empty, mg_project_chart_parts(project) | MG_PART_VERDICT,
                             MG_DEFAULT_TIME_LIMIT, NULL, error);
}

const MgStudy *settle(MgDocument *document)
{
    while (mg_document_is_busy(document))
        g_main_context_iteration(NULL, TRUE);
    return mg_document_get_study(document);
}

static void assert_same_error(const GError *a, const GError *b)
{
    g_assert_cmpstr(a ? a->message : NULL, ==, b ? b->message : NULL);
}

static void assert_same_plan(const MgPlan *a, const MgPlan *b)
{
    g_assert_cmpint(!a, ==, !b);
    if (!a)
        return;
    g_assert_cmpmem(a->x, a->problem->n_items * sizeof *a->x, b->x,
                    b->problem->n_items * sizeof *b->x);
    g_assert_cmpfloat(a->total.g, ==, b->total.g);
    g_assert_cmpfloat(a->total.f, ==, b->total.f);
}

/* Equally good optima may differ in their levels, so only what the goal asks for is compared. */
static void assert_same_optimum(const MgAnswer *a, const MgAnswer *b)
{
    g_assert_cmpint(!a, ==, !b);
    if (!a || !a->proof || !b->proof)
        return;
    double p = a->goal.kind == MG_GOAL_TARGET ? a->plan->total.g : a->plan->total.f;
    double q = b->goal.kind == MG_GOAL_TARGET ? b->plan->total.g : b->plan->total.f;
    g_assert_cmpfloat(fabs(p - q), <=, 1e-9 * fabs(p));
}

/* Either may have been built further than the other. */
static void assert_same_curve(const MgCurve *a, const MgCurve *b, double g_high)
{
    g_assert_cmpint(!a, ==, !b);
    if (!a)
        return;
    gsize shown = mg_curve_count_within(a, g_high);
    g_assert_cmpuint(shown, ==, mg_curve_count_within(b, g_high));
    g_assert_cmpmem(a->points, shown * sizeof(MgPoint), b->points, shown * sizeof(MgPoint));
}

static void assert_same_layers(const MgStudy *a, const MgStudy *b, guint parts)
{
    g_assert_cmpfloat(a->g_low, ==, b->g_low);
    /* A chart keeps the width that its first goal gave it. So does the reach of a curve with no end
     * in sight. */
    const MgLevels *levels = b->curve->levels;
    if (levels->endless_item < 0 && !isnan(mg_levels_outlook(levels).far.f))
        g_assert_cmpfloat(a->home_high, ==, b->home_high);
    if (a->g_high < b->g_high) {
        assert_same_curve(a->curve, b->curve, a->g_high);
        return;
    }
    assert_same_curve(a->curve, b->curve, b->g_high);
    g_assert_cmpuint(a->pins->len, ==, b->pins->len);
    for (guint i = 0; i < a->pins->len; i++)
        assert_same_plan(a->pins->pdata[i], b->pins->pdata[i]);
    g_assert_cmpuint(a->overlays->len, ==, b->overlays->len);
    for (guint i = 0; i < a->overlays->len; i++) {
        const MgOverlay *p = a->overlays->pdata[i];
        const MgOverlay *q = b->overlays->pdata[i];
        g_assert_cmpint(p->scenario, ==, q->scenario);
        assert_same_error(p->error, q->error);
        assert_same_curve(p->curve, q->curve, b->g_high);
    }
    if (parts & MG_PART_CLOUD)
        g_assert_cmpfloat(a->cloud->g_high, >=, b->g_high);
    if (parts & MG_PART_STAIRCASE) {
        gsize size = MIN(a->staircase->n_points, b->staircase->n_points);
        g_assert_true(size == b->staircase->n_points || !a->staircase->is_complete);
        for (gsize i = 0; i < size; i++)
            g_assert_cmpfloat(fabs(a->staircase->points[i].f - b->staircase->points[i].f), <=,
                              1e-9 * fabs(a->staircase->points[0].f) +
                                  1e-9 * fabs(a->staircase->points[i].f));
    }
}

void assert_fresh(MgDocument *document)
{
    const MgStudy *study = settle(document);
    const MgProject *project = mg_document_get_project(document);
    /* Through a file, so that not even the cells are shared. */
    g_autoptr(GBytes) bytes = mg_project_to_bytes(project);
    g_autoptr(GError) error = NULL;
    g_autoptr(MgProject) reread = mg_project_from_bytes(bytes, &error);
    g_assert_no_error(error);
    g_autoptr(MgStudy) fresh = solve_afresh(reread, &error);
    assert_same_error(mg_document_get_error(document), error);
    if (!fresh)
        return;

    guint parts = mg_project_chart_parts(project);
    g_assert_true(mg_document_is_current(document));
    g_assert_cmphex(study->parts & parts, ==, parts);
    g_assert_cmpint(study->aim.kind, ==, fresh->aim.kind);
    g_assert_cmpfloat(study->aim.value, ==, fresh->aim.value);
    assert_same_error(study->refusal, fresh->refusal);
    assert_same_plan(study->efficient ? study->efficient->plan : NULL,
                     fresh->efficient ? fresh->efficient->plan : NULL);
    if (parts & MG_PART_OPTIMUM)
        assert_same_optimum(study->optimum, fresh->optimum);
    assert_same_plan(study->today, fresh->today);
    g_assert_cmpint(!study->verdict, ==, !fresh->verdict);
    if (study->verdict) {
        assert_same_optimum(study->verdict->same_cost, fresh->verdict->same_cost);
        assert_same_optimum(study->verdict->same_result, fresh->verdict->same_result);
    }
    assert_same_layers(study, fresh, parts);
}

void type_in_cell(MgDocument *document, gsize row, const char *key, const char *text)
{
    g_autoptr(MgProject) project = mg_document_begin(document);
    mg_edit_set_cell(project, row, mg_table_find_column(project->items, key), text);
    mg_document_commit(document, project, "Type");
}

void start_tests(int *argc, char ***argv)
{
    g_test_init(argc, argv, NULL);
    /* GLib sets up its errors on first use, with locks that ThreadSanitizer cannot see. Doing that
     * before there are threads spares us suppressions. */
    g_error_free(g_error_new_literal(MG_ERROR, 0, "first"));
    g_error_free(g_error_new_literal(G_IO_ERROR, 0, "first"));
}
