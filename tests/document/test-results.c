/* The result interface, and the sentences made from it. */
#include "document/mg-edit.h"
#include "fixture.h"
#include "io/read/mg-open.h"
#include "study/mg-trade.h"
#include "text/mg-conclusion.h"
#include "text/mg-reason.h"
#include "text/mg-shift-words.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <string.h>

/* Invented. By NPV for the money: Lift 4, Roof 3, Boiler 2, Paint 1. */
static const char projects[] = "Project,Cost (€),NPV (€),Current\n"
                               "Roof,200,600,0\n"
                               "Boiler,300,600,1\n"
                               "Lift,100,400,0\n"
                               "Paint,150,150,1\n";

/* With a mean of 1, the units of a part remove 0.632, 0.264, 0.080 and 0.019 backorders. */
static const char parts[] = "Part,Mean,Price (€),Current\n"
                            "Gearbox,1,100,1\n"
                            "Seal,1,10,0\n";

static MgStudy *solve(const MgProject *project, double budget, gboolean is_exact)
{
    g_autoptr(MgProject) copy = mg_project_copy(project);
    copy->goal = (MgGoal){MG_GOAL_BUDGET, budget};
    copy->exact = is_exact;
    g_autoptr(MgStudy) blank = mg_study_new(copy, NULL, NULL);
    guint wanted = MG_PART_RANGE | (is_exact ? MG_PART_OPTIMUM : 0);
    MgStudy *study = mg_study_complete(blank, wanted, 60, NULL, NULL);
    g_assert_nonnull(study);
    return study;
}

static MgStudy *solve_text(const char *text, double budget, gboolean is_exact)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(MgProject) project = mg_open_bytes(bytes, NULL, NULL, NULL, NULL);
    return solve(project, budget, is_exact);
}

static void assert_says(char *taken, const char *wanted)
{
    g_assert_cmpstr(taken, ==, wanted);
    g_free(taken);
}

static void assert_close(double a, double b, double scale)
{
    g_assert_cmpfloat_with_epsilon(a, b, 1e-9 * (fabs(scale) + 1e-300));
}

/* Values the plans by the model itself, so that neither the sign nor a level can be mistaken. */
static void test_steps_lead_from_plan_to_plan(void)
{
    for (const char *const *name = examples; *name; name++) {
        g_autoptr(MgProject) project = load_example(*name);
        g_autoptr(MgStudy) study = solve_afresh(project, NULL);
        g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(study->problem);
        g_autoptr(MgPlan) start = mg_result_new_plan(study, 0);
        gsize n_items = study->problem->n_items;
        g_autofree gint64 *x = g_memdup2(start->x, n_items * sizeof *x);
        double sign = study->problem->maximizes ? -1 : 1;
        for (gsize k = 0; k < MIN(mg_result_count_steps(study), 150); k++) {
            g_autoptr(GArray) changes = mg_result_list_changes(study, k);
            for (guint i = 0; i < changes->len; i++) {
                MgItemChange change = g_array_index(changes, MgItemChange, i);
                g_assert_cmpint(x[change.item], ==, change.from);
                g_assert_true(mg_result_step_changes(study, k, change.item));
                x[change.item] = change.to;
            }
            MgPoint total = {0, 0};
            for (gsize item = 0; item < n_items; item++) {
                MgPoint own;
                g_assert_true(mg_evaluator_get(evaluator, item, x[item], &own));
                total = (MgPoint){total.g + own.g, total.f + sign * own.f};
            }
            MgPoint before = mg_result_get_point(study, k);
            MgPoint after = mg_result_get_point(study, k + 1);
            MgResultStep step = mg_result_get_step(study, k);
            double scale = fabs(start->total.f) + fabs(after.f);
            assert_close(after.g, total.g, total.g);
            assert_close(after.f, total.f, scale);
            assert_close(step.change.f, after.f - before.f, scale);
            assert_close(step.quotient * step.change.g, sign * (before.f - after.f), scale);
        }
    }
}

static void test_an_item_comes_in_where_it_is_said_to(void)
{
    for (const char *const *name = examples; *name; name++) {
        g_autoptr(MgProject) project = load_example(*name);
        fix_shares(project);
        project->exact = FALSE;
        g_autoptr(MgStudy) study = solve_afresh(project, NULL);
        for (gsize item = 0; item < MIN(study->problem->n_items, 8); item++) {
            MgTrade next;
            if (!mg_trade_find_next(study, item, &next) || next.step < 0)
                continue;
            double budget = mg_result_get_point(study, (gsize)next.step + 1).g;
            g_autoptr(MgStudy) enough = solve(project, budget, FALSE);
            g_autoptr(MgStudy) less = solve(project, budget - next.cost / 100, FALSE);
            g_assert_cmpint(study->efficient->plan->x[item], ==, next.from);
            g_assert_cmpint(enough->efficient->plan->x[item], ==, next.to);
            g_assert_cmpint(less->efficient->plan->x[item], ==, next.from);
            g_assert_false(next.gain_elsewhere < next.gain * (1 - 1e-9));
        }
    }
}

static void test_reasons_for_projects(void)
{
    g_autoptr(MgStudy) study = solve_text(projects, 300, FALSE);
    assert_says(mg_reason_explain(study, 3),
                "Funding Paint costs €150 and raises NPV by €150. The same money raises it by €450 "
                "elsewhere. It comes in at a budget of €750.");
    assert_says(mg_reason_explain(study, 0),
                "Funding Roof costs €200 and raises NPV by €600. The same money raises it by €400 "
                "elsewhere. It comes in at a budget of €300.");
    assert_says(mg_conclusion_state(study),
                "Spending €300 funds 2 of 4 projects and brings NPV to €1,000");
    assert_says(mg_words_move(study, study->today, study->efficient->plan),
                "In: Roof and Lift. Out: Boiler and Paint. It adds €300 and takes away €450, so it "
                "costs €150 less. NPV: from €750 to €1,000.");
    g_assert_false(mg_terms_ratio_is_price(study));

    g_autoptr(MgStudy) exact = solve_text(projects, 500, TRUE);
    g_autofree char *left_out = mg_reason_explain(exact, 2);
    g_assert_nonnull(strstr(left_out, "good value"));
}

/* The curve takes Paint last, at 750, but the best plan for 450 has it. */
static void test_the_budget_of_entry_is_the_curves(void)
{
    g_autoptr(MgStudy) richer = solve_text(projects, 450, TRUE);
    g_assert_cmpint(mg_study_get_chosen(richer)->plan->x[3], ==, 1);
    g_autoptr(MgStudy) study = solve_text(projects, 300, TRUE);
    g_autofree char *reason = mg_reason_explain(study, 3);
    g_assert_true(g_str_has_suffix(reason, "budget of €750; a best plan may take it sooner."));
}

static void test_a_reload_keeps_each_site_apart(void)
{
    g_autoptr(MgStudy) old = solve_text("Part,Plant,Mean,Price\nSeal,10,1,5\nSeal,20,2,5\n"
                                        "Pump,10,1,9\nPump,20,1,9\n",
                                        30, FALSE);
    g_autoptr(MgStudy) newer = solve_text("Part,Plant,Mean,Price\nPump,20,1,9\nSeal,20,3,5\n"
                                          "Pump,10,1,9\nSeal,10,1,5\n",
                                          30, FALSE);
    g_autoptr(MgProject) project = mg_project_copy(old->project);
    mg_edit_replace_items(project, newer->project);
    const gsize was[] = {3, 1, 2, 0};
    for (gsize row = 0; row < G_N_ELEMENTS(was); row++)
        g_assert_cmpuint(mg_table_get_id(project->items, row), ==,
                         mg_table_get_id(old->project->items, was[row]));
}

static void test_reasons_for_parts(void)
{
    g_autoptr(MgStudy) study = solve_text(parts, 100, FALSE);
    assert_says(mg_reason_explain(study, 0),
                "One Gearbox costs €100 and removes 0.63 backorders. The other items cannot give "
                "up enough to pay for it. It comes in at a budget of €130.");
    assert_says(mg_words_money_moved(study, study->today, study->efficient->plan),
                "It takes €30 of purchases, and releases €100 of stock that is already owned.");
    assert_says(mg_words_gainers(study->today, study->efficient->plan, 3), "Seal (+3)");
    g_autoptr(MgStudy) judged = mg_study_complete(study, MG_PART_VERDICT, 60, NULL, NULL);
    assert_says(
        mg_words_verdict(judged),
        "Today’s plan is not efficient. It pays for one Gearbox, at €158 per backorder, and "
        "passes up one Seal, at €15.82 per backorder.");
    assert_says(mg_terms_rate(study, 0.02), "€50 per backorder");
    g_assert_cmpfloat(mg_terms_turn_ratio(study, 50), ==, 0.02);

    /* One more seal would take a tenth of the money of the gearbox. */
    g_autoptr(MgStudy) richer = solve_text(parts, 130, FALSE);
    MgTrade seal;
    g_assert_true(mg_trade_find_next(richer, 1, &seal));
    assert_close(seal.gain_elsewhere, (1 - exp(-1)) / 10, 1);
}

/* The efficient point costs 100, and the best plan 190: enough to give up for the press. */
static void test_reasons_start_from_the_chosen_plan(void)
{
    const char *text = "Project,Cost (€),NPV (€)\n"
                       "Lift,100,1000\n"
                       "Press,150,300\n"
                       "Paint,90,90\n";
    g_autoptr(MgStudy) study = solve_text(text, 200, TRUE);
    g_autofree char *press = mg_reason_explain(study, 1);
    g_assert_nonnull(strstr(press, "Elsewhere the same money raises it by €690 at least."));
    g_autofree char *lift = mg_reason_explain(study, 0);
    g_assert_nonnull(strstr(lift, "Elsewhere the same money raises it by €250 at most."));
}

static void test_reasons_under_rules(void)
{
    const char *text = "Project,Cost (€k),NPV (€k),Depends on,Cannot be combined with\n"
                       "Panels,100,500,Roof,\n"
                       "Roof,100,10,,\n"
                       "Hut,50,200,,Hall\n"
                       "Hall,200,450,,\n";
    g_autoptr(MgStudy) poor = solve_text(text, 150, TRUE);
    g_autoptr(MgStudy) study = mg_study_complete(poor, MG_PART_RULES, 60, NULL, NULL);
    assert_says(mg_reason_explain(study, 0),
                "Funding Panels costs €100k and raises NPV by €500k. A rule stands in the way: "
                "“Panels” depends on “Roof”. Without that rule, the budget could bring NPV to "
                "€700k.");
    assert_says(mg_reason_explain(study, 3),
                "Funding Hall costs €200k and raises NPV by €450k. On the curve it comes in at a "
                "budget of €400k; a best plan may take it sooner. "
                "Funding Hall in place of Hut costs €150k and raises NPV by €250k. Adding it to "
                "this plan would break a rule: “Hut” cannot be combined with “Hall”.");
    assert_says(mg_reason_explain_step(study, 1),
                "Funding Panels and Roof costs €200k and raises NPV by €510k. That is €2.55 in NPV "
                "per €. The next best, Fund Hall and Skip Hut, comes to €1.67 in NPV per €.");

    g_autoptr(MgStudy) rich = solve_text(text, 250, TRUE);
    g_autoptr(MgStudy) later =
        mg_study_complete(rich, MG_PART_RULES | MG_PART_OVERLAYS, 60, NULL, NULL);
    g_autofree char *roof = mg_reason_explain(later, 1);
    g_assert_nonnull(strstr(roof, "A rule calls for it: “Panels” depends on “Roof”."));
}

static void test_standing(void)
{
    g_autoptr(MgStudy) on_budget = solve_text(projects, 300, FALSE);
    g_assert_cmpint(mg_result_get_standing(on_budget, on_budget->efficient).kind, ==,
                    MG_STANDING_PROVED);

    /* The 200 that are left would buy two thirds of the boiler. */
    g_autoptr(MgStudy) study = solve_text(projects, 500, TRUE);
    MgStanding standing = mg_result_get_standing(study, study->efficient);
    g_assert_cmpint(standing.kind, ==, MG_STANDING_BOUNDED);
    assert_close(standing.bound, 1400, 1400);
    assert_close(standing.gap, 400, 1400);
    g_assert_cmpfloat(standing.better->plan->total.f, ==, 1200);
    g_assert_cmpint(mg_result_get_standing(study, study->optimum).kind, ==, MG_STANDING_PROVED);
}

/* A few dear parts take nearly all of the money that the last per cent of the gain needs. */
static MgProject *new_long_tail(void)
{
    g_autoptr(GString) text = g_string_new("Part,Mean,Price\n");
    for (int i = 0; i < 300; i++)
        g_string_append_printf(text, "P%d,2,%d\n", i, i % 10 ? 1 + i % 7 : 2000 + i);
    g_autoptr(GBytes) bytes = g_bytes_new(text->str, text->len);
    return mg_open_bytes(bytes, NULL, NULL, NULL, NULL);
}

/* Without a solve, as in a drag. */
static MgStudy *move_budget(const MgStudy *study, double budget)
{
    g_autoptr(MgProject) project = mg_project_copy(study->project);
    project->goal.value = budget;
    MgStudy *moved = mg_study_new(project, study, NULL);
    g_assert_true(moved->parts & MG_PART_RANGE);
    return moved;
}

static void test_the_chart_opens_on_the_decision(void)
{
    g_autoptr(MgProject) project = new_long_tail();
    g_autoptr(MgStudy) study = solve(project, 4000, FALSE);
    g_assert_cmpfloat(4000 / study->g_high, >, 0.2);
    g_assert_cmpfloat(4000 / study->g_high, <, 0.35);
    g_assert_cmpfloat(4000 / mg_result_get_reach(study), <, 0.03);

    /* It stands still while the budget creeps into its corner, and follows a leap either way. */
    g_autoptr(MgStudy) crept = mg_ref(study);
    for (int budget = 4000; budget > 300; budget -= budget / 4) {
        g_autoptr(MgStudy) later = move_budget(crept, budget);
        g_assert_cmpfloat(later->g_high, ==, study->g_high);
        mg_replace(&crept, later);
    }
    for (int budget = 800; budget <= 32000; budget *= 40) {
        g_autoptr(MgStudy) later = move_budget(study, budget);
        g_assert_cmpfloat(budget / later->g_high, >, 0.2);
        g_assert_cmpfloat(budget / later->g_high, <, 0.35);
    }

    g_autoptr(MgStudy) few = solve_text(projects, 10, FALSE);
    g_assert_cmpfloat(few->g_high, >=, 750);
}

static void test_a_price_names_its_unit(void)
{
    const char *const names[][2] = {{"QALYs", "Cost per QALY"},
                                    {"Extra orders", "Cost per extra order"},
                                    {"Lives", "Cost per unit of lives"},
                                    {"Sales", "Cost per unit of sales"},
                                    {"Loss", "Cost per unit of loss"}};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(MgStudy) read = solve_text("Item,Cost,Benefit\nScreen,900,2\n", 900, FALSE);
        g_autoptr(MgProject) project = mg_project_copy(read->project);
        mg_set_text(&project->f_name, names[i][0]);
        g_autoptr(MgStudy) study = solve(project, 900, FALSE);
        assert_says(mg_terms_ratio_name(study), names[i][1]);
    }
}

/* One agent, a load of 0.1 or 0.2, and no time to wait: 90% or 80% find the agent free. */
static void test_a_move_keeps_the_earlier_share(void)
{
    g_autoptr(MgStudy) base =
        solve_text("item,arrival_rate,service_time,answer_within\nDesk,1,0.1,0\n", 1, FALSE);
    g_autoptr(MgStudy) read =
        solve_text("item,arrival_rate,service_time,answer_within\nDesk,2,0.1,0\n", 2, FALSE);
    g_autoptr(MgProject) project = mg_project_copy(read->project);
    project->view.in_measure = TRUE;
    g_autoptr(MgStudy) busier = solve(project, 2, FALSE);
    g_autofree char *move = mg_words_move(busier, base->efficient->plan, busier->efficient->plan);
    g_assert_nonnull(strstr(move, "from 90.00% to 98.18%"));
}

int main(int argc, char **argv)
{
    start_tests(&argc, &argv);
    g_test_add_func("/results/steps", test_steps_lead_from_plan_to_plan);
    g_test_add_func("/results/standing", test_standing);
    g_test_add_func("/reasons/comes-in", test_an_item_comes_in_where_it_is_said_to);
    g_test_add_func("/reasons/chosen-plan", test_reasons_start_from_the_chosen_plan);
    g_test_add_func("/reasons/projects", test_reasons_for_projects);
    g_test_add_func("/reasons/entry", test_the_budget_of_entry_is_the_curves);
    g_test_add_func("/results/reload-sites", test_a_reload_keeps_each_site_apart);
    g_test_add_func("/reasons/rules", test_reasons_under_rules);
    g_test_add_func("/reasons/parts", test_reasons_for_parts);
    g_test_add_func("/results/range", test_the_chart_opens_on_the_decision);
    g_test_add_func("/reasons/move", test_a_move_keeps_the_earlier_share);
    g_test_add_func("/terms/price", test_a_price_names_its_unit);
    return g_test_run();
}
