/* What the window reads from a study under rules, against every portfolio. */
#include "project/mg-keys.h"
#include "project/mg-rule-text.h"
#include "study/mg-result-rules.h"
#include "text/mg-rule-words.h"

enum {
    /* Too many for one decision, and few enough to list. */
    N_PROJECTS = 16,
    MOST_STAFF = 30,
};

static int cost_of(gsize item)
{
    return 10 + (int)(item * 37 % 41);
}

static int benefit_of(gsize item)
{
    return 5 + (int)(item * 53 % 59);
}

static int staff_of(gsize item)
{
    return 1 + (int)(item * 5 % 7);
}

/* The odd projects are IT's, and the first needs the second. */
static MgProject *new_portfolio(double budget, const char *rule)
{
    static const char *const keys[] = {MG_KEY_UNIT_COST, MG_KEY_BENEFIT, "staff", MG_KEY_GROUP};
    MgProject *project = mg_project_new();
    mg_set_text(&project->settings.model, "projects");
    for (gsize k = 0; k < G_N_ELEMENTS(keys); k++)
        mg_table_add_column(project->items, keys[k], keys[k]);
    mg_table_insert_rows(project->items, 0, N_PROJECTS);
    for (gsize item = 0; item < N_PROJECTS; item++) {
        g_autofree char *name = g_strdup_printf("P%zu", item);
        MgCell cells[] = {mg_cell_text(name), mg_cell_number(cost_of(item)),
                          mg_cell_number(benefit_of(item)), mg_cell_number(staff_of(item)),
                          mg_cell_text(item % 2 ? "IT" : "Plant")};
        for (int column = 0; column < (int)G_N_ELEMENTS(cells); column++)
            mg_table_set(project->items, item, column, cells[column]);
    }
    g_assert_true(
        mg_project_add_rule_texts(project, (char *[]){"staff<=30", (char *)rule, NULL}, NULL));
    mg_rules_add(project->rules,
                 &(MgRule){MG_RULE_NEEDS, .item = mg_table_get_id(project->items, 0),
                           .other = mg_table_get_id(project->items, 1)});
    project->goal = (MgGoal){MG_GOAL_BUDGET, budget};
    project->exact = TRUE;
    return project;
}

static int sum(guint chosen, int (*value)(gsize))
{
    int total = 0;
    for (gsize item = 0; item < N_PROJECTS; item++)
        total += chosen >> item & 1 ? value(item) : 0;
    return total;
}

static gboolean obeys(guint chosen, double most_for_it)
{
    return sum(chosen, staff_of) <= MOST_STAFF && (chosen & 3) != 1 &&
           sum(chosen & 0xaaaa, cost_of) <= most_for_it;
}

static int find_best(double budget, double most_for_it)
{
    int best = 0;
    for (guint chosen = 0; chosen < 1 << N_PROJECTS; chosen++)
        if (sum(chosen, cost_of) <= budget && obeys(chosen, most_for_it))
            best = MAX(best, sum(chosen, benefit_of));
    return best;
}

static guint pack(const MgPlan *plan)
{
    guint chosen = 0;
    for (gsize item = 0; item < N_PROJECTS; item++)
        chosen |= (guint)plan->x[item] << item;
    return chosen;
}

static MgStudy *complete(const MgProject *project, const MgStudy *earlier, guint parts)
{
    g_autoptr(MgStudy) begun = mg_study_new(project, earlier, NULL);
    g_autoptr(GError) error = NULL;
    MgStudy *study = mg_study_complete(begun, parts, 60, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(study->parts & parts, ==, parts);
    return study;
}

static const guint shown = MG_PART_RANGE | MG_PART_OVERLAYS | MG_PART_OPTIMUM | MG_PART_RULES;

static void draws_only_what_obeys(void)
{
    g_autoptr(MgProject) project = new_portfolio(200, "g[IT]<=90");
    g_autoptr(MgStudy) answered = complete(project, NULL, MG_PART_OPTIMUM);
    g_autoptr(MgStudy) study = complete(project, answered, shown | MG_PART_CLOUD);
    g_assert_true(mg_result_is_exact_hull(study));
    g_assert_cmpfloat(mg_result_get_point(study, study->efficient->choice.point).f, ==,
                      study->efficient->plan->total.f);
    gsize count = 0;
    for (guint chosen = 0; chosen < 1 << N_PROJECTS; chosen++)
        count += obeys(chosen, 90) && sum(chosen, cost_of) <= study->cloud->g_high;
    MgDots dots = mg_result_get_cloud(study);
    g_assert_cmpuint(dots.count, ==, count);
    for (gsize dot = 0; dot < dots.count; dot += 7) {
        g_autoptr(MgPlan) plan = mg_result_new_dot_plan(study, dot);
        g_assert_true(obeys(pack(plan), 90));
        g_assert_cmpfloat(mg_dots_get(&dots, dot).f, ==, sum(pack(plan), benefit_of));
    }
    MgLine free_line;
    g_assert_true(mg_result_get_free_line(study, &free_line));
    gsize last = mg_line_count_within(free_line, INFINITY) - 1;
    g_assert_cmpfloat(mg_line_get_point(free_line, last).f, >, find_best(INFINITY, 90));
}

static void tells_each_item_its_steps(void)
{
    g_autoptr(MgProject) project = new_portfolio(200, "g[IT]<=90");
    g_autoptr(MgStudy) study = complete(project, NULL, MG_PART_WHOLE_CURVE);
    g_assert_cmpuint(mg_result_count_steps(study), >, 3);
    for (gsize step = 0; step < mg_result_count_steps(study); step++) {
        g_autoptr(MgPlan) from = mg_result_new_plan(study, step);
        g_autoptr(MgPlan) to = mg_result_new_plan(study, step + 1);
        for (gsize item = 0; item < N_PROJECTS; item++)
            g_assert_cmpint(mg_result_step_changes(study, step, item), ==,
                            from->x[item] != to->x[item]);
    }
}

static void redoes_a_share_when_the_drag_ends(void)
{
    g_autoptr(MgProject) project = new_portfolio(150, "g[IT]<=20%");
    g_autoptr(MgStudy) before = complete(project, NULL, shown);
    g_assert_cmpfloat(before->optimum->plan->total.f, ==, find_best(150, 30));

    g_autoptr(MgProject) moved = mg_project_copy(project);
    moved->goal.value = 250;
    g_autoptr(MgStudy) dragged = mg_study_new_dragged(moved, before, NULL);
    g_assert_true(mg_result_has_same_curves(dragged, before));
    g_assert_true(mg_result_lags_budget(dragged));
    g_assert_cmpint(mg_result_get_standing(dragged, mg_study_get_chosen(dragged)).kind, ==,
                    MG_STANDING_UNKNOWN);

    g_autoptr(MgStudy) after = complete(moved, dragged, shown);
    g_assert_cmpfloat(after->optimum->plan->total.f, ==, find_best(250, 50));
    g_assert_cmpint(find_best(250, 50), >, find_best(250, 30));
}

static void keeps_the_curve_under_a_fixed_limit(void)
{
    g_autoptr(MgProject) project = new_portfolio(150, "g[IT]<=90");
    g_autoptr(MgStudy) before = complete(project, NULL, shown);
    g_autoptr(MgProject) moved = mg_project_copy(project);
    moved->goal.value = 220;
    g_autoptr(MgStudy) after = complete(moved, before, shown);
    g_assert_true(mg_result_has_same_curves(after, before));
    g_assert_cmpfloat(after->optimum->plan->total.f, ==, find_best(220, 90));
}

static void draws_a_scenario_under_its_own_rules(void)
{
    g_autoptr(MgProject) project = new_portfolio(200, "g[IT]<=90");
    MgScenario *scenario = mg_scenario_new("No IT");
    mg_rules_add(scenario->rules, &(MgRule){MG_RULE_AT_MOST, MG_QUANTITY_COST, NULL, "IT", 0});
    g_ptr_array_add(project->scenarios, scenario);
    g_autoptr(MgStudy) study = complete(project, NULL, shown);
    g_autoptr(GArray) lines = mg_result_list_overlays(study);
    MgLine line = g_array_index(lines, MgLine, 0);
    g_assert_cmpfloat(mg_line_get_point(line, mg_line_count_within(line, INFINITY) - 1).f, ==,
                      find_best(INFINITY, 0));
}

static void names_the_rule_that_keeps_an_item_out(void)
{
    g_autoptr(MgProject) project = new_portfolio(100, "g[IT]<=0");
    g_autoptr(MgStudy) study = complete(project, NULL, shown);
    const MgPlan *without = mg_result_get_rule(study, 1).without->plan;
    g_assert_cmpfloat(without->total.f, ==, find_best(100, INFINITY));
    g_assert_cmpuint(pack(without) & 0xaaaa, !=, 0);
    for (gsize item = 1; item < N_PROJECTS; item += 2)
        if (without->x[item])
            g_assert_cmpint(mg_result_find_barring_rule(study, item), ==, 1);
}

static void names_a_share_that_an_item_outgrows(void)
{
    g_autoptr(MgProject) project = new_portfolio(100, "g[IT]<=30%");
    g_autoptr(MgStudy) study = complete(project, NULL, shown);
    for (gsize item = 1; item < N_PROJECTS; item += 2)
        if (cost_of(item) > 30)
            g_assert_cmpint(mg_result_find_barring_rule(study, item), ==, 1);
    /* It fits under the limit, and gains too little to be wanted without it. */
    g_assert_cmpint(mg_result_find_barring_rule(study, 9), ==, -1);
}

static void names_a_minimum_that_takes_the_money(void)
{
    g_autoptr(MgProject) project = new_portfolio(100, "g[Plant]>=80%");
    g_autoptr(MgStudy) study = complete(project, NULL, shown);
    guint lost = pack(mg_result_get_rule(study, 1).without->plan) & ~pack(study->optimum->plan);
    g_assert_cmpuint(lost, !=, 0);
    for (gsize item = 0; item < N_PROJECTS; item++)
        if (lost >> item & 1)
            g_assert_cmpint(mg_result_find_barring_rule(study, item), ==, 1);
}

static void says_that_a_dragged_plan_breaks_a_share(void)
{
    g_autoptr(MgProject) project = new_portfolio(400, "g[IT]<=20%");
    g_autoptr(MgStudy) before = complete(project, NULL, shown);
    g_assert_null(mg_rules_state_lag(before, NULL));
    g_autoptr(MgProject) moved = mg_project_copy(project);
    moved->goal.value = 100;
    g_autoptr(MgStudy) dragged = mg_study_new_dragged(moved, before, NULL);
    g_assert_cmpint(sum(pack(mg_study_get_chosen(dragged)->plan) & 0xaaaa, cost_of), >, 20);
    g_autofree char *words = mg_rules_state_lag(dragged, NULL);
    g_assert_nonnull(strstr(words, "at most 20% of the budget"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ruled-study/cloud", draws_only_what_obeys);
    g_test_add_func("/ruled-study/steps", tells_each_item_its_steps);
    g_test_add_func("/ruled-study/share", redoes_a_share_when_the_drag_ends);
    g_test_add_func("/ruled-study/fixed-limit", keeps_the_curve_under_a_fixed_limit);
    g_test_add_func("/ruled-study/scenario", draws_a_scenario_under_its_own_rules);
    g_test_add_func("/ruled-study/reason", names_the_rule_that_keeps_an_item_out);
    g_test_add_func("/ruled-study/reason-share", names_a_share_that_an_item_outgrows);
    g_test_add_func("/ruled-study/reason-minimum", names_a_minimum_that_takes_the_money);
    g_test_add_func("/ruled-study/lag", says_that_a_dragged_plan_breaks_a_share);
    return g_test_run();
}
