#include "text/mg-summary.h"

#include "models/mg-engine.h"
#include "project/mg-columns.h"
#include "project/mg-entries.h"
#include "project/mg-force.h"
#include "project/mg-keys.h"
#include "project/mg-roles.h"
#include "project/mg-scenario.h"
#include "project/mg-time-unit.h"
#include "study/items/mg-item-figures.h"
#include "study/items/mg-unused.h"
#include "text/mg-agreed-words.h"
#include "text/mg-each-words.h"
#include "text/mg-headcount.h"
#include "text/mg-rule-words.h"
#include "text/mg-shift-words.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    CHANGES_LISTED = 12,
    COLUMNS_LISTED = 12,
    FORCED_LISTED = 20,
};

static void clear_fact(gpointer data)
{
    MgFact *fact = data;
    g_free(fact->name);
    g_free(fact->text);
}

static GArray *new_facts(void)
{
    GArray *facts = g_array_new(FALSE, FALSE, sizeof(MgFact));
    g_array_set_clear_func(facts, clear_fact);
    return facts;
}

static void add_number(GArray *facts, const char *name, double number, MgStyle style,
                       MgNumberText text)
{
    const char *mark = strstr(text.text, mg_decimal_mark());
    int decimals = mark ? (int)strspn(mark + strlen(mg_decimal_mark()), "0123456789") : 0;
    MgFact fact = {g_strdup(name), g_strdup(text.text), number, style,
                   strchr(text.text, 'e') ? -1 : decimals};
    g_array_append_val(facts, fact);
}

static void add_text(GArray *facts, const char *name, const char *text)
{
    if (text)
        g_array_append_vals(facts, &(MgFact){g_strdup(name), g_strdup(text), NAN}, 1);
}

static void add_count(GArray *facts, const char *name, double count)
{
    if (!isnan(count))
        add_number(facts, name, count, MG_STYLE_COUNT, mg_format(count));
}

static void add_cost(GArray *facts, const char *name, const char *unit, double cost)
{
    g_autofree char *label = unit ? g_strdup_printf("%s (%s)", name, unit) : g_strdup(name);
    add_number(facts, label, cost, MG_STYLE_COST, mg_format_cost(cost));
}

static void add_result(GArray *facts, const MgStudy *study, const char *name, double f,
                       gboolean in_measure)
{
    if (in_measure && study->measure)
        add_number(facts, name, mg_study_to_measure(study, f),
                   study->measure->is_share ? MG_STYLE_SHARE : MG_STYLE_FIGURE,
                   mg_words_measure(study, f));
    else
        add_number(facts, name, f, MG_STYLE_FIGURE, mg_format(f));
}

static void add_ratio(GArray *facts, const MgStudy *study, double ratio)
{
    g_autofree char *name = mg_terms_ratio_name(study);
    double shown = mg_terms_turn_ratio(study, ratio);
    add_number(facts, name, shown, MG_STYLE_QUOTIENT, mg_format(shown));
}

static void add_item_measure(GArray *facts, const MgStudy *study, const char *name, double value)
{
    if (isnan(value))
        return;
    if (mg_problem_figure_is_share(study->problem, MG_FIGURE_MEASURE))
        add_number(facts, name, value, MG_STYLE_SHARE, mg_words_share(value));
    else
        add_number(facts, name, value, MG_STYLE_FIGURE, mg_format(value));
}

char *mg_summary_name_unused(const MgStudy *study)
{
    g_autoptr(GPtrArray) headers = mg_problem_list_unused(study->problem);
    /* The description is shown beside the names. */
    int column = mg_terms_find_description(study->problem->items);
    guint place = 0;
    if (column >= 0 &&
        g_ptr_array_find_with_equal_func(
            headers, mg_table_get_header(study->problem->items, column), g_str_equal, &place))
        g_ptr_array_remove_index(headers, place);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(headers->len, COLUMNS_LISTED); i++) {
        g_string_append(text, i ? ", " : "");
        g_string_append_printf(text, _("“%s”"), (const char *)headers->pdata[i]);
    }
    if (headers->len > COLUMNS_LISTED)
        g_string_append_printf(text, _(" and %u more"), headers->len - COLUMNS_LISTED);
    return g_string_free(text, headers->len == 0);
}

double mg_summary_get_unspent(const MgAnswer *answer)
{
    double unspent = answer->goal.value - answer->plan->total.g;
    return unspent > 1e-14 * fabs(answer->goal.value) ? unspent : 0;
}

static void add_fill_rate(GArray *facts, const MgStudy *study)
{
    if (!mg_terms_counts_stock(study->problem))
        return;
    double today = study->today ? mg_plan_get_fill_rate(study->today) : NAN;
    g_autofree char *name =
        isnan(today) ? g_strdup(_("Fill rate"))
                     : g_strdup_printf(_("Fill rate (%s today)"), mg_words_share(today).text);
    add_item_measure(facts, study, name, mg_plan_get_fill_rate(mg_study_get_chosen(study)->plan));
}

GArray *mg_summary_list_figures(const MgStudy *study)
{
    const MgAnswer *answer = mg_study_get_chosen(study);
    const MgProject *project = study->project;
    MgGoal goal = answer->goal;
    MgPoint total = answer->plan->total;
    g_autofree char *g_name = mg_words_g_name(project, FALSE);
    g_autofree char *f_name = mg_words_f_name(project, TRUE);
    GArray *facts = new_facts();
    if (mg_each_is_the_goal(study))
        add_item_measure(facts, study, _("Target for each item"), project->settings.each);
    else if (goal.kind == MG_GOAL_BUDGET)
        add_cost(facts, _("Budget"), project->g_unit, goal.value);
    else if (goal.kind == MG_GOAL_TARGET)
        add_result(facts, study, _("Target"), goal.value, mg_study_shows_measure(study));
    else
        add_ratio(facts, study, goal.value);
    add_cost(facts, g_name, project->g_unit, total.g);
    if (goal.kind == MG_GOAL_BUDGET && !study->measure &&
        !g_str_equal(mg_format_cost(goal.value).text, mg_format_cost(total.g).text))
        add_cost(facts, mg_headcount_is_cost(project) ? _("Left over") : _("Unspent"),
                 project->g_unit, mg_summary_get_unspent(answer));
    add_fill_rate(facts, study);
    g_autofree char *measure_name = study->measure ? mg_words_measure_name(study, TRUE) : NULL;
    /* The result that the chart shows comes last. */
    if (study->measure && !mg_study_shows_measure(study))
        add_result(facts, study, measure_name, total.f, TRUE);
    add_result(facts, study, f_name, total.f, FALSE);
    if (study->measure && mg_study_shows_measure(study))
        add_result(facts, study, measure_name, total.f, TRUE);
    return facts;
}

static void add_scenario(GArray *facts, const MgProject *project, int index)
{
    const MgScenario *scenario = mg_project_get_scenario(project, index);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < MIN(scenario->changes->len, CHANGES_LISTED); i++) {
        g_autofree char *change =
            mg_change_describe(&g_array_index(scenario->changes, MgChange, i), project->items);
        g_string_append_printf(text, "%s%s", i ? "; " : "", change);
    }
    if (scenario->changes->len > CHANGES_LISTED)
        g_string_append_printf(text, _("; and %u more"), scenario->changes->len - CHANGES_LISTED);
    /* A what-if is named after its changes. */
    const char *rest =
        g_str_has_prefix(text->str, scenario->name) ? text->str + strlen(scenario->name) : NULL;
    if (!rest || (*rest && *rest != ' ' && *rest != ';'))
        g_string_prepend(g_string_prepend(text, text->len ? ": " : ""), scenario->name);
    add_text(facts, index == project->active_scenario ? _("Scenario used") : _("Other scenario"),
             text->str);
}

/* Returns NULL unless the column has a unit of time that its header does not state. */
static char *name_unstated_unit(const MgTable *items, int column)
{
    const MgRole *role = column < 0 ? NULL : mg_role_find(mg_table_get_key(items, column));
    double seconds = role ? mg_column_get_time_unit(items, column) : NAN;
    if (!role || isnan(seconds) ||
        mg_time_unit_find(mg_table_get_header(items, column), role->unit) == seconds)
        return NULL;
    g_autofree char *length = mg_time_unit_to_text(seconds);
    return role->unit == MG_UNIT_RATE ? g_strdup_printf(_("per %s"), length)
                                      : g_steal_pointer(&length);
}

static void add_computed(GArray *facts, const MgProject *project)
{
    const GArray *list = project->settings.computed;
    for (guint i = 0; list && i < list->len; i++) {
        const MgComputed *computed = &g_array_index(list, MgComputed, i);
        int column = mg_table_find_column(project->items, computed->key);
        const char *header =
            column < 0 ? computed->key : mg_table_get_header(project->items, column);
        g_autofree char *unit = name_unstated_unit(project->items, column);
        g_autofree char *text = g_strdup_printf("%s = %s%s%s", header, computed->formula,
                                                unit ? " " : "", unit ? unit : "");
        add_text(facts, _("Computed"), text);
    }
}

static void add_forced(GArray *facts, const char *name, const MgTable *items, MgForce force)
{
    if (mg_table_find_column(items, MG_KEY_MANDATORY) < 0)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    gsize count = 0;
    for (gsize item = 0; item < mg_table_count_rows(items); item++) {
        if (mg_table_get_force(items, item) != force || count++ >= FORCED_LISTED)
            continue;
        g_autofree char *mention = mg_words_mention(items, item);
        g_string_append_printf(text, "%s%s", text->len ? "; " : "", mention);
    }
    if (count > FORCED_LISTED)
        g_string_append_printf(text, _("; and %u more"), (guint)(count - FORCED_LISTED));
    add_text(facts, name, count ? text->str : NULL);
}

/* Those that are doubts stand beside the decision, and the rules are listed themselves. That a
 * column counts in the answer assumes nothing. */
static void add_remarks(GArray *facts, const GArray *remarks)
{
    for (guint i = 0; remarks && i < remarks->len; i++) {
        const MgRemark *remark = &g_array_index(remarks, MgRemark, i);
        g_autofree char *line = g_strndup(remark->sentence, strcspn(remark->sentence, "\n"));
        const MgRole *role = mg_role_find(remark->name);
        gboolean is_of_column = role && strstr(line, _(role->help));
        gboolean is_of_rules =
            g_strv_contains((const char *const[]){MG_KEY_MANDATORY, MG_KEY_REQUIRES,
                                                  MG_KEY_EXCLUDES, "limits", NULL},
                            remark->name);
        if (!remark->is_doubt && !is_of_column && !is_of_rules)
            add_text(facts, _("Reading"), line);
    }
}

GArray *mg_summary_list_basis(const MgStudy *study)
{
    const MgProject *project = study->project;
    const MgSettings *settings = &project->settings;
    const MgModel *model = study->problem->model;
    g_autofree char *f_name = mg_words_f_name(project, TRUE);
    g_autofree char *source =
        project->source_path ? g_filename_display_basename(project->source_path) : NULL;
    GArray *facts = new_facts();
    add_text(facts, _("Model"), _(model->title));
    const char *assumptions = mg_terms_of(study->problem)->assumptions;
    add_text(facts, _("It assumes"),
             assumptions
                 ? _(assumptions)
                 : _("One item’s level changes neither the cost nor the result of another."));
    add_text(facts, study->problem->maximizes ? _("Maximised") : _("Minimised"), f_name);
    if (mg_model_has(model, MG_TRAIT_FORMULAS)) {
        add_text(facts, _("Formula for f"), settings->f_formula);
        add_text(facts, _("Formula for g"), settings->g_formula);
    }
    int weights = mg_table_find_column(project->items, MG_KEY_CRITICALITY);
    for (int i = 0; weights >= 0 && i < model->n_inputs; i++)
        if (g_str_equal(model->inputs[i].key, MG_KEY_CRITICALITY))
            add_text(facts, _("Weighted by"), mg_table_get_header(project->items, weights));
    add_computed(facts, project);
    add_count(facts, _("Default min"), settings->default_min);
    add_count(facts, _("Default max"), settings->default_max);
    add_count(facts, _("Default step"), settings->default_step);
    g_autofree char *each = mg_each_describe(study);
    add_text(facts, _("Required"), each);
    if (mg_study_get_chosen(study))
        add_item_measure(facts, study, _("Overall fill rate"),
                         mg_plan_get_fill_rate(mg_study_get_chosen(study)->plan));
    if (study->measure && study->measure->needs_scale && !study->measure->scale_key)
        add_count(facts, _("Fleet size"), project->fleet_size);
    if (settings->from_current)
        add_text(facts, _("Today’s levels"), _("Kept and already paid for"));
    add_forced(facts, _("Must be in"), study->problem->items, MG_FORCE_IN);
    add_forced(facts, _("Kept out"), study->problem->items, MG_FORCE_OUT);
    add_text(facts, _("Source"), source);
    g_autofree char *unused = mg_summary_name_unused(study);
    add_text(facts, _("Columns not used"), unused);
    add_remarks(facts, project->remarks);
    for (int i = 0; i < (int)project->scenarios->len; i++)
        add_scenario(facts, project, i);
    return facts;
}

char *mg_summary_state_decision(const MgStudy *study)
{
    const MgAnswer *answer = mg_study_get_chosen(study);
    g_autofree char *cost = mg_words_cost(study->project, answer->plan->total.g);
    g_autofree char *budget = mg_words_cost(study->project, answer->goal.value);
    g_autofree char *name = mg_terms_mention_result(study);
    g_autofree char *result = mg_terms_result(study, answer->plan->total.f);
    const char *verb = mg_headcount_is_cost(study->project) ? _("Schedule") : _("Spend");
    GString *text = g_string_new(NULL);
    if (mg_each_is_the_goal(study)) {
        g_string_printf(text, _("%s %s, the least at which every item reaches its target."), verb,
                        cost);
    } else if (answer->goal.kind == MG_GOAL_BUDGET && g_str_equal(cost, budget)) {
        g_string_printf(text, _("%s the whole budget of %s."), verb, budget);
    } else if (answer->goal.kind == MG_GOAL_BUDGET) {
        g_string_printf(text, _("%s %s of the budget of %s."), verb, cost, budget);
    } else if (answer->goal.kind == MG_GOAL_TARGET) {
        g_autofree char *target = mg_terms_result(study, answer->goal.value);
        g_string_printf(text, _("%s %s to meet the target of %s."), verb, cost, target);
    } else {
        g_autofree char *rate = mg_terms_rate(study, answer->goal.value);
        g_string_printf(text, _("%s %s, on every step that is better value than %s."), verb, cost,
                        rate);
    }
    /* "Backorders" is the name of one figure, but would want a plural verb. */
    gboolean is_plural = !mg_study_shows_measure(study) && mg_terms_counts_results(study);
    g_string_append_c(text, ' ');
    gsize start = text->len;
    g_string_append_printf(text,
                           is_plural ? _("The number of %s is expected to be %s.")
                                     : _("%s is expected to be %s."),
                           name, result);
    text->str[start] = g_ascii_toupper(text->str[start]);
    return g_string_free(text, FALSE);
}

/* "Proved optimal" holds only among the plans that have these items in or out. */
static void append_forced(GString *text, const MgTable *items, MgForce force)
{
    if (mg_table_find_column(items, MG_KEY_MANDATORY) < 0)
        return;
    gsize count = 0;
    gsize last = 0;
    for (gsize item = 0; item < mg_table_count_rows(items); item++)
        if (mg_table_get_force(items, item) == force) {
            count++;
            last = item;
        }
    if (count == 0)
        return;
    g_autofree char *which = count == 1
                                 ? mg_words_mention(items, last)
                                 : g_strdup_printf(_("%s items"), mg_format((double)count).text);
    g_string_append(text, text->len ? " · " : "");
    g_string_append_printf(text, force == MG_FORCE_IN ? _("Forced in: %s") : _("Kept out: %s"),
                           which);
}

char *mg_summary_state_forced(const MgStudy *study)
{
    GString *text = g_string_new(NULL);
    append_forced(text, study->problem->items, MG_FORCE_IN);
    append_forced(text, study->problem->items, MG_FORCE_OUT);
    return g_string_free(text, text->len == 0);
}

char *mg_summary_state_context(const MgStudy *study)
{
    const MgAnswer *answer = mg_study_get_chosen(study);
    MgStanding standing = mg_result_get_standing(study, answer);
    const MgScenario *scenario =
        mg_project_get_scenario(study->project, study->project->active_scenario);
    gsize n_items = study->problem->n_items;
    GString *text = g_string_new(NULL);
    const char *items = mg_terms_of(study->problem)->items;
    g_string_printf(text, "%s %s", mg_format((double)n_items).text,
                    items && n_items > 1 ? _(items) : ngettext("item", "items", n_items));
    gsize n_rules = mg_rules_count(study->problem);
    if (n_rules > 0)
        g_string_append_printf(text, ngettext(" · %s rule", " · %s rules", n_rules),
                               mg_format((double)n_rules).text);
    gboolean is_found = answer->is_exact || !mg_rules_vouch_for_point(study, answer->choice.point);
    g_string_append(text, " · ");
    g_string_append(text, standing.proof              ? _("Proved optimal")
                          : is_found                  ? _("Best found, not proved optimal")
                          : standing.uneven_item >= 0 ? _("Not proved efficient")
                                                      : _("Efficient point"));
    append_forced(text, study->problem->items, MG_FORCE_IN);
    append_forced(text, study->problem->items, MG_FORCE_OUT);
    if (scenario) {
        g_string_append(text, " · ");
        g_string_append_printf(text, _("Scenario: %s"), scenario->name);
    }
    return g_string_free(text, FALSE);
}

/* Returns NULL unless the exact search has found a better allocation. */
static char *describe_optimum(const MgStudy *study, const MgAnswer *answer)
{
    if (!study->optimum || answer->proof || answer->is_exact)
        return NULL;
    MgPoint best = study->optimum->plan->total;
    if (mg_answer_is_as_good(answer, study->optimum) ||
        mg_result_get_standing(study, answer).kind == MG_STANDING_UNKNOWN)
        return NULL;
    g_autofree char *cost = mg_words_cost(study->project, best.g);
    g_autofree char *name = mg_terms_mention_result(study);
    g_autofree char *result = mg_terms_result(study, best.f);
    const char *lead =
        mg_rules_vouch_for_point(study, answer->choice.point)
            ? mg_headcount_or_money(study->project, _("Nothing does better with as many agents."),
                                    _("Nothing does better for what this plan spends."))
            : _("This plan is not the best.");
    if (answer->goal.kind == MG_GOAL_TARGET)
        return g_strdup_printf(
            study->optimum->proof
                ? mg_headcount_or_money(
                      study->project,
                      _("%s The leanest plan that meets the target takes %s, and brings %s to %s."),
                      _("%s The cheapest plan that meets the target costs %s, and brings %s to "
                        "%s."))
                : mg_headcount_or_money(
                      study->project,
                      _("%s A leaner plan meets the target too: it takes %s, and brings %s to %s."),
                      _("%s A cheaper plan meets the target too: it costs %s, and brings %s to "
                        "%s.")),
            lead, cost, name, result);
    return g_strdup_printf(
        study->optimum->proof
            ? mg_headcount_or_money(
                  study->project,
                  _("%s The best plan within the budget takes %s, and brings %s to %s."),
                  _("%s The best plan within the budget costs %s, and brings %s to %s."))
            : mg_headcount_or_money(
                  study->project,
                  _("%s A better plan fits the budget too: it takes %s, and brings %s to %s."),
                  _("%s A better plan fits the budget too: it costs %s, and brings %s to %s.")),
        lead, cost, name, result);
}

GPtrArray *mg_summary_list_proof(const MgStudy *study)
{
    const MgAnswer *answer = mg_study_get_chosen(study);
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    char *optimum = describe_optimum(study, answer);
    g_ptr_array_add(lines, optimum ? optimum : mg_words_proof(study, answer));
    /* Under rules the curve is traced step by step only for a chart. */
    gboolean has_steps = !mg_problem_has_rules(study->problem) || (study->parts & MG_PART_RANGE);
    if (!answer->is_exact && answer->proof != MG_PROOF_CURVE_END && has_steps)
        g_ptr_array_add(lines, mg_words_next_step(study));
    char *agreed = mg_words_agreed(study);
    if (agreed)
        g_ptr_array_add(lines, agreed);
    return lines;
}

char *mg_summary_state_purchases(const MgStudy *study)
{
    if (!mg_terms_owns_stock(study))
        return NULL;
    return mg_words_money_moved(study, study->today, mg_study_get_chosen(study)->plan);
}

char *mg_summary_state_change(const MgStudy *study)
{
    if (!study->today || !(study->today->total.g > 0))
        return NULL;
    const MgAnswer *answer = mg_study_get_chosen(study);
    MgPoint today = study->today->total;
    gboolean is_budget = answer->goal.kind == MG_GOAL_BUDGET && !mg_each_is_the_goal(study);
    double percent = 100 * ((is_budget ? answer->goal.value : answer->plan->total.g) / today.g - 1);
    g_autofree char *cost = mg_words_cost(study->project, today.g);
    g_autofree char *name = mg_terms_mention_result(study);
    g_autofree char *result = mg_terms_result(study, today.f);
    GString *text = g_string_new(NULL);
    const char *verb = mg_headcount_is_cost(study->project) ? _("takes") : _("costs");
    g_string_printf(text, _("Today’s plan %s %s, with %s at %s."), verb, cost, name, result);
    if (fabs(percent) >= 0.05) {
        g_string_append_c(text, ' ');
        MgNumberText size = mg_format_fixed(fabs(percent), 1);
        if (is_budget)
            g_string_append_printf(text,
                                   percent < 0 ? _("The budget is %s%% lower.")
                                               : _("The budget is %s%% higher."),
                                   size.text);
        else
            g_string_append_printf(
                text, percent < 0 ? _("This plan %s %s%% less.") : _("This plan %s %s%% more."),
                verb, size.text);
    }
    g_autofree char *purchases = mg_summary_state_purchases(study);
    if (purchases)
        g_string_append_printf(text, " %s", purchases);
    return g_string_free(text, FALSE);
}
