/* The band, the leeway of an input, and draws that arrive in the background. */
#include "fixture.h"
#include "io/read/mg-open.h"
#include "project/mg-entries.h"
#include "study/mg-agreed.h"
#include "study/mg-result-risk.h"
#include "text/mg-leeway-words.h"

#include <string.h>

/* Invented. By NPV for the money: Lift 4, Roof 3, Boiler 2. */
static const char projects[] = "Project,Cost,NPV\nRoof,100,300\nBoiler,100,200\nLift,100,400\n";

static MgProject *open_projects(void)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(projects, strlen(projects));
    MgProject *project = mg_open_bytes(bytes, NULL, NULL, NULL, NULL);
    project->goal = (MgGoal){MG_GOAL_BUDGET, 200};
    return project;
}

static void vary(MgProject *project, const char *key, double share, gboolean is_together)
{
    mg_project_set_range(project, &(MgInputRange){(char *)key, 1 - share, 1 + share, is_together});
}

static MgStudy *complete(const MgProject *project, guint parts)
{
    g_autoptr(MgStudy) blank = mg_study_new(project, NULL, NULL);
    return mg_study_complete(blank, parts, 600, NULL, NULL);
}

/* A tenth of a symmetric triangle lies beyond 1 − √0.2 of its half width. */
static void test_band_follows_the_law(void)
{
    g_autoptr(MgProject) project = open_projects();
    vary(project, "benefit", 0.5, TRUE);
    g_autoptr(MgStudy) study = complete(project, MG_PART_BAND | MG_PART_RISK);
    const MgBand *band = mg_result_get_band(study);
    const double totals[] = {0, 400, 700, 900};
    double reach = 0.5 * (1 - sqrt(0.2));
    g_assert_cmpuint(band->n_points, ==, G_N_ELEMENTS(totals));
    for (gsize i = 1; i < G_N_ELEMENTS(totals); i++) {
        g_assert_cmpfloat_with_epsilon(band->points[i].f.p10 / totals[i], 1 - reach, 0.035);
        g_assert_cmpfloat_with_epsilon(band->points[i].f.p90 / totals[i], 1 + reach, 0.035);
        g_assert_cmpfloat(band->points[i].g.p90, ==, 100 * (double)i);
    }
    g_assert_cmpfloat_with_epsilon(band->points[2].f.p10, mg_result_get_risk(study)->f.p10, 1e-9);
}

/* Roof is funded while it is worth more than Boiler. */
static void test_leeway(void)
{
    g_autoptr(MgProject) project = open_projects();
    g_autoptr(MgStudy) study = complete(project, MG_PART_ANSWER);
    const char *const expected[] = {
        "Before Roof leaves Fund, its NPV can fall 33% to 200 (then Skip) or rise 900% or more.",
        "Before Boiler leaves Skip, its NPV can fall 99% or more or rise 50% to 300 (then Fund).",
    };
    for (gsize item = 0; item < G_N_ELEMENTS(expected); item++) {
        MgLeeway leeway;
        g_assert_true(mg_leeway_find(study, item, 600, &leeway, NULL, NULL));
        g_autofree char *words = mg_words_leeway(study, &leeway);
        g_assert_cmpstr(words, ==, expected[item]);
    }
}

static void assert_as_afresh(MgDocument *document)
{
    const MgStudy *study = settle(document);
    g_autoptr(MgStudy) fresh = complete(study->project, MG_PART_RISK);
    const MgRisk *ours = mg_result_get_risk(study);
    const MgRisk *theirs = mg_result_get_risk(fresh);
    g_assert_cmpmem(&ours->f, sizeof ours->f, &theirs->f, sizeof theirs->f);
    g_assert_cmpmem(&ours->regret, sizeof ours->regret, &theirs->regret, sizeof theirs->regret);
    gsize size = study->problem->n_items * sizeof *ours->items;
    g_assert_cmpmem(ours->items, size, theirs->items, size);
}

static void test_a_drag_keeps_the_band(void)
{
    g_autoptr(MgProject) project = load_example("fleet-spares");
    project->exact = FALSE;
    vary(project, "demand_rate", 0.3, FALSE);
    g_autoptr(MgDocument) document = open_project(project);
    g_autoptr(MgStudy) before = mg_ref(settle(document));
    mg_document_set_goal(document, (MgGoal){MG_GOAL_BUDGET, 0.9 * project->goal.value}, TRUE);
    g_assert_true(mg_result_get_band(mg_document_get_study(document)) ==
                  mg_result_get_band(before));
    g_assert_null(mg_result_get_risk(mg_document_get_study(document)));
    assert_as_afresh(document);

    g_autoptr(MgProject) wider = mg_document_begin(document);
    vary(wider, "demand_rate", 0.6, FALSE);
    wider->active_scenario = 0;
    mg_document_commit(document, wider, "Widen");
    assert_as_afresh(document);
    const MgAgreed *agreed = mg_result_get_agreed(settle(document));
    g_assert_cmpfloat(agreed->plan->total.f, >, agreed->base->efficient->plan->total.f);

    g_autoptr(MgProject) wrong = mg_document_begin(document);
    vary(wrong, "demand_rate", 1.5, FALSE);
    mg_document_commit(document, wrong, "Overdo");
    g_assert_nonnull(mg_result_get_risk_error(settle(document)));
    g_assert_null(mg_result_get_band(settle(document)));
    mg_document_undo(document);
    assert_as_afresh(document);
}

static void test_draws_refine_and_stop(void)
{
    g_autoptr(MgProject) project = new_large_project(2000);
    project->exact = FALSE;
    project->draws = MG_MAX_DRAWS;
    vary(project, "unit_cost", 0.3, FALSE);
    g_autoptr(MgDocument) document = open_project(project);
    gsize seen = 0;
    for (int n_growths = 0; n_growths < 2;) {
        g_main_context_iteration(NULL, TRUE);
        const MgStudy *study = mg_document_get_study(document);
        const MgRisk *risk = study ? mg_result_get_risk(study) : NULL;
        n_growths += risk && risk->n_draws > seen;
        seen = risk ? risk->n_draws : 0;
    }
    mg_document_stop(document);
    const MgRisk *risk = mg_result_get_risk(settle(document));
    g_assert_cmpuint(risk->n_draws, ==, seen);
    g_assert_false(mg_risk_is_whole(risk));
    g_assert_cmpfloat(risk->g.p10, <, risk->g.p90);
}

int main(int argc, char **argv)
{
    start_tests(&argc, &argv);
    g_test_add_func("/risk/band-follows-the-law", test_band_follows_the_law);
    g_test_add_func("/risk/leeway", test_leeway);
    g_test_add_func("/risk/a-drag-keeps-the-band", test_a_drag_keeps_the_band);
    g_test_add_func("/risk/draws-refine-and-stop", test_draws_refine_and_stop);
    return g_test_run();
}
