#include "text/mg-risk-words.h"

#include "models/mg-model-extras.h"
#include "project/mg-entries.h"
#include "project/mg-roles.h"
#include "study/risk/mg-range-ends.h"
#include "study/risk/mg-range-text.h"
#include "text/mg-headcount.h"
#include "text/mg-risk-digits.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    CALLS_NAMED = 3
};

static MgNumberText count(gsize number)
{
    return mg_format_fixed((double)number, 0);
}

static MgSpreadUnit unit_of_f(const MgStudy *study)
{
    return (MgSpreadUnit){mg_terms_counts_results(study) ? NULL : study->project->f_unit};
}

static MgSpreadUnit unit_of_result(const MgStudy *study)
{
    return mg_study_shows_measure(study) ? (MgSpreadUnit){NULL, study->measure->is_share}
                                         : unit_of_f(study);
}

char *mg_risk_describe_band(const MgStudy *study)
{
    const MgBand *band = mg_result_get_band(study);
    if (!band || !study->efficient)
        return NULL;
    const MgBandPoint *near = band->points + band->n_points - 1;
    while (near > band->points && near->point > study->efficient->choice.point)
        near--;
    g_autofree char *cost = mg_words_cost(study->project, near->total.g);
    g_autofree char *span = mg_spread_format_span(
        mg_study_shows_measure(study) ? &near->measure : &near->f, unit_of_result(study));
    return g_strdup_printf(_("The band at %s: %s in 8 cases of 10."), cost, span);
}

static gboolean varies(const MgSpread *spread)
{
    return !(spread->p90 - spread->p10 <= 1e-9 * fabs(spread->p50)) || isinf(spread->p50);
}

static void append_spreads(GString *text, const MgStudy *study, const MgRisk *risk)
{
    gboolean in_measure = mg_study_shows_measure(study);
    const MgSpread *result = in_measure ? &risk->measure : &risk->f;
    g_autofree char *result_name = mg_words_result_name(study, FALSE);
    g_autofree char *results = mg_spread_format_span(result, unit_of_result(study));
    g_autofree char *cost_name = mg_words_g_name(study->project, FALSE);
    g_autofree char *lower = mg_terms_lower(cost_name);
    g_autofree char *costs =
        mg_spread_format_span(&risk->g, (MgSpreadUnit){study->project->g_unit});
    if (varies(result) && varies(&risk->g))
        g_string_append_printf(text, _("%s %s and %s %s, each in 8 cases of 10"), result_name,
                               results, lower, costs);
    else if (varies(&risk->g))
        g_string_append_printf(text, _("%s %s in 8 cases of 10"), cost_name, costs);
    else if (varies(result))
        g_string_append_printf(text, _("%s %s in 8 cases of 10"), result_name, results);
    else
        g_string_append_printf(text, _("%s %s in at least 8 cases of 10"), result_name, results);
}

/* "a 71%" or "an 84%": English goes by the sound. */
static const char *choose_article(const char *chance)
{
    return *chance == '8' || g_str_has_prefix(chance, "11") || g_str_has_prefix(chance, "18")
               ? _("an")
               : _("a");
}

char *mg_risk_headline(const MgStudy *study)
{
    const MgRisk *risk = mg_result_get_risk(study);
    if (!risk)
        return NULL;
    GString *text = g_string_new(NULL);
    append_spreads(text, study, risk);
    MgNumberText chance = mg_risk_format_chance(risk->chance, risk->n_draws);
    const char *aim =
        risk->goal_kind == MG_GOAL_TARGET
            ? (risk->answer->goal.kind == MG_GOAL_TARGET ? _("meeting the target")
                                                         : _("every item meeting the standard"))
        : risk->goal_kind != MG_GOAL_BUDGET ? NULL
        : risk->n_short > 0                 ? _("keeping to the budget and every item’s minimum")
        : varies(&risk->g) || (risk->chance < 1 && risk->n_broken == 0)
            ? _("staying within the budget")
            : NULL;
    if (aim && !g_ascii_isdigit(*chance.text))
        g_string_append_printf(text, _("; the chance of %s is %s"), aim, chance.text);
    else if (aim)
        g_string_append_printf(text, _("; %s %s chance of %s"), choose_article(chance.text),
                               chance.text, aim);
    if (risk->n_broken > 0)
        g_string_append_printf(
            text,
            risk->has_queues ? _("; a queue is overloaded in %s of the draws")
                             : _("; no result in %s of the draws"),
            mg_risk_format_chance((double)risk->n_broken / (double)risk->n_draws, risk->n_draws)
                .text);
    return g_string_free(text, FALSE);
}

/* The header without its unit, or the role's own name where the header is only a key. */
static char *name_input(const char *key, const char *header)
{
    const MgRole *role = mg_role_find(key);
    char *name = g_strstrip(g_strndup(header, strcspn(header, "([")));
    if (!*name || (role && g_str_equal(name, key))) {
        g_free(name);
        return g_strdup(role ? _(role->header) : header);
    }
    name[0] = g_ascii_toupper(name[0]);
    return g_strdelimit(name, "\r\n", ' ');
}

char *mg_risk_name_input(const MgStudy *study, const char *key)
{
    int field = mg_range_key_to_field(key);
    if (field >= 0)
        return (field == MG_LEVEL_F ? mg_words_f_name : mg_words_g_name)(study->project, FALSE);
    int column = mg_table_find_column(study->project->items, key);
    return name_input(key, column < 0 ? key : mg_table_get_header(study->project->items, column));
}

char *mg_risk_name_driver(const MgStudy *study, const MgDriver *driver)
{
    g_autofree char *input = mg_risk_name_input(study, driver->key);
    if (driver->item < 0)
        return g_strdup_printf(_("%s, all together"), input);
    g_autofree char *item = mg_words_mention(study->problem->items, (gsize)driver->item);
    return g_strdup_printf(_("%s of %s"), input, item);
}

static char *list_ranges(const MgStudy *study)
{
    const MgProject *project = study->project;
    g_autoptr(GPtrArray) parts = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    for (guint i = 0; i < project->input_ranges->len; i++) {
        const MgInputRange *range = &g_array_index(project->input_ranges, MgInputRange, i);
        g_autofree char *name = mg_risk_name_input(study, range->key);
        g_autofree char *size = mg_range_to_text(range->low, range->high);
        g_ptr_array_add(parts, g_strdup_printf(range->is_together ? _("%s %s, all together")
                                                                  : _("%s %s, each item apart"),
                                               name, size));
    }
    for (int column = 0; column < mg_table_count_columns(project->items); column++) {
        gboolean is_high = FALSE;
        const char *key = mg_project_find_ends_subject(project, column, &is_high);
        g_autofree char *name = key ? mg_risk_name_input(study, key) : NULL;
        g_autofree char *part =
            key ? g_strdup_printf(_("%s between each item’s low and high"), name) : NULL;
        if (part && !g_ptr_array_find_with_equal_func(parts, part, g_str_equal, NULL))
            g_ptr_array_add(parts, g_steal_pointer(&part));
    }
    return parts->len ? g_strjoinv("; ", (char **)parts->pdata) : g_strdup("");
}

static void append_count(GString *text, const char *format, gsize number, gsize all)
{
    if (number == 0)
        return;
    g_autofree char *share = g_strdup_printf(_("%s of %s"), count(number).text, count(all).text);
    g_string_append(text, text->len ? " " : "");
    g_autoptr(GString) sentence = g_string_new(format);
    g_string_replace(sentence, "%s", share, 1);
    g_string_append(text, sentence->str);
}

char *mg_risk_failures(const MgStudy *study)
{
    const MgRisk *risk = mg_result_get_risk(study);
    if (!risk)
        return NULL;
    GString *text = g_string_new(NULL);
    append_count(text,
                 risk->has_queues ? _("In %s draws the plan leaves a queue overloaded.")
                                  : _("In %s draws the plan has no finite result."),
                 risk->n_broken, risk->n_draws);
    append_count(text, _("In %s draws the plan leaves an item below its minimum."), risk->n_short,
                 risk->n_draws);
    append_count(text, _("In %s draws no plan meets the goal."), risk->n_unmet, risk->n_draws);
    append_count(text, _("%s draws have a fault and could not be solved."), risk->n_faulty,
                 risk->n_draws);
    if (risk->fault)
        g_string_append_printf(text, _(" The first: %s"), risk->fault);
    if (risk->n_unsolved > risk->n_faulty && risk->n_solved == 0)
        g_string_append_printf(text, "%s%s", text->len ? " " : "",
                               _("No draw was solved in the time allowed."));
    else if (risk->n_unsolved > risk->n_faulty)
        append_count(text, _("%s draws were solved in the time allowed."), risk->n_solved,
                     risk->n_draws);
    append_count(text, _("Of those solved, %s were not proved optimal."), risk->n_unproved,
                 risk->n_solved);
    return g_string_free(text, text->len == 0);
}

char *mg_risk_basis(const MgStudy *study)
{
    const MgRisk *risk = mg_result_get_risk(study);
    if (!risk)
        return NULL;
    g_autofree char *ranges = list_ranges(study);
    g_autofree char *failures = mg_risk_failures(study);
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("The ranges are your own estimates: %s."), ranges);
    g_string_append_c(text, ' ');
    if (risk->n_draws < risk->n_wanted)
        g_string_append_printf(text, _("%s of %s draws so far."), count(risk->n_draws).text,
                               count(risk->n_wanted).text);
    else if (risk->n_solved + risk->n_unmet + risk->n_unsolved < risk->n_draws)
        g_string_append_printf(text, _("%s draws, %s solved so far."), count(risk->n_draws).text,
                               count(risk->n_solved).text);
    else if (risk->n_solved == risk->n_draws && risk->is_timed)
        g_string_append_printf(text, _("%s draws, all solved in the time allowed."),
                               count(risk->n_draws).text);
    else
        g_string_append_printf(text,
                               g_dngettext(GETTEXT_PACKAGE, "%s draw.", "%s draws.", risk->n_draws),
                               count(risk->n_draws).text);
    if (failures)
        g_string_append_printf(text, " %s", failures);
    return g_string_free(text, FALSE);
}

static gboolean counts_money(const MgRisk *risk)
{
    return mg_model_get_extras(risk->answer->plan->problem->model)->x_is_money;
}

/* How far the draws' levels stray from the plan's, as a share of it. */
static double measure_stray(const MgRisk *risk, gsize item)
{
    gint64 x = risk->answer->plan->x[item];
    return (double)MAX(x - risk->items[item].p10, risk->items[item].p90 - x) / (double)MAX(x, 1);
}

gboolean mg_risk_is_firm(const MgRisk *risk, gsize item)
{
    return risk->items[item].same >= 0.8 ||
           (counts_money(risk) && measure_stray(risk, item) <= 0.1);
}

double mg_risk_rate_firmness(const MgRisk *risk, gsize item)
{
    return counts_money(risk) ? -measure_stray(risk, item) : risk->items[item].same;
}

/* Keeps the items with the least firm levels, those first. */
static gsize find_closest_calls(const MgRisk *risk, gsize n_items, gsize closest[CALLS_NAMED + 1])
{
    gsize n_close = 0;
    for (gsize item = 0; item < n_items; item++) {
        if (mg_risk_is_firm(risk, item))
            continue;
        gsize at = MIN(n_close, CALLS_NAMED);
        for (; at > 0 &&
               mg_risk_rate_firmness(risk, closest[at - 1]) > mg_risk_rate_firmness(risk, item);
             at--)
            closest[at] = closest[at - 1];
        closest[at] = item;
        n_close++;
    }
    return n_close;
}

char *mg_risk_firmness(const MgStudy *study)
{
    const MgRisk *risk = mg_result_get_risk(study);
    if (!risk || !risk->items)
        return NULL;
    gsize n_items = study->problem->n_items;
    gsize closest[CALLS_NAMED + 1] = {0};
    gsize n_close = find_closest_calls(risk, n_items, closest);
    if (n_close == 0)
        return g_strdup(counts_money(risk)
                            ? _("Every amount is firm: within 10% in at least 8 draws of 10.")
                            : _("Every level is firm: the same in at least 8 draws of 10."));
    g_autoptr(GString) names = g_string_new(NULL);
    for (gsize i = 0; i < MIN(n_close, CALLS_NAMED); i++) {
        g_autofree char *name = mg_words_mention(study->problem->items, closest[i]);
        g_string_append_printf(names, "%s%s", i ? ", " : "", name);
    }
    g_autofree char *firm =
        n_close == n_items
            ? g_strdup(_("No level is firm"))
            : g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%s of %s levels is firm",
                                          "%s of %s levels are firm", n_items - n_close),
                              count(n_items - n_close).text, count(n_items).text);
    return g_strdup_printf(n_close > CALLS_NAMED ? _("%s. The closest calls: %s.")
                           : n_close > 1         ? _("%s. Close calls: %s.")
                                                 : _("%s. A close call: %s."),
                           firm, names->str);
}

static char *describe_worth(const MgStudy *study, const MgRisk *risk)
{
    const MgSpread *regret = &risk->regret_if_met;
    gboolean is_money = risk->goal_kind == MG_GOAL_TARGET;
    if (!(regret->mean > 0))
        return g_strdup(_("gain nothing"));
    g_autofree char *points =
        risk->goal_kind == MG_GOAL_BUDGET ? mg_terms_points(study, regret->mean) : NULL;
    g_autofree char *measure = mg_terms_mention_result(study);
    if (points)
        return g_strdup_printf(_("raise %s by about %s on average"), measure, points);
    const char *agents = mg_headcount_get_unit(study->project, 0);
    MgSpreadUnit unit_of_g = {agents ? agents : study->project->g_unit};
    g_autofree char *amount =
        mg_spread_format(regret, regret->mean, is_money ? unit_of_g : unit_of_f(study));
    g_autofree char *name = mg_words_f_name(study->project, FALSE);
    g_autofree char *lower = mg_terms_lower(name);
    if (is_money)
        return g_strdup_printf(_("save %s on average"), amount);
    if (risk->goal_kind == MG_GOAL_RATIO)
        return g_strdup_printf(_("be worth %s in %s on average, net of the cost"), amount, lower);
    return g_strdup_printf(study->problem->maximizes ? _("raise %s by %s on average")
                                                     : _("lower %s by %s on average"),
                           lower, amount);
}

char *mg_risk_regret(const MgStudy *study)
{
    const MgRisk *risk = mg_result_get_risk(study);
    if (!risk || isnan(risk->regret_if_met.mean))
        return NULL;
    g_autofree char *worth = describe_worth(study, risk);
    return g_strdup_printf(risk->chance < 1 || risk->n_broken + risk->n_short > 0
                               ? _("Where this plan meets the goal, perfect knowledge would %s.")
                               : _("Perfect knowledge would %s."),
                           worth);
}

char *mg_risk_sure_plan(const MgStudy *study, double confidence)
{
    MgSurePlan plan;
    if (!mg_result_find_sure_plan(study, confidence, &plan))
        return NULL;
    const MgRisk *risk = mg_result_get_risk(study);
    MgNumberText asked = mg_format_digits(100 * confidence, 6);
    if (plan.point < 0)
        return g_strdup_printf(_("No efficient plan was found that is %s%% sure to meet the "
                                 "target. The best chance is %s."),
                               asked.text, mg_risk_format_chance(plan.chance, risk->n_draws).text);
    double more = plan.total.g - risk->answer->plan->total.g;
    g_autofree char *cost = mg_words_cost(study->project, plan.total.g);
    g_autofree char *difference = mg_words_cost(study->project, fabs(more));
    if (plan.total.g == risk->answer->plan->total.g)
        return g_strdup_printf(
            mg_headcount_or_money(
                study->project,
                _("This plan is the leanest efficient one that is %s%% sure to meet the target."),
                _("This plan is the cheapest efficient one that is %s%% sure to meet the target.")),
            asked.text);
    if (mg_headcount_is_cost(study->project))
        return g_strdup_printf(
            more > 0 ? _("To be %s%% sure to meet the target takes %s, which is %s more.")
                     : _("To be %s%% sure to meet the target takes %s, which is %s fewer."),
            asked.text, cost, mg_format_cost(fabs(more)).text);
    return g_strdup_printf(more > 0 ? _("The cheapest efficient plan that is %s%% sure to meet the "
                                        "target costs %s, which is %s more.")
                                    : _("The cheapest efficient plan that is %s%% sure to meet the "
                                        "target costs %s, which is %s less."),
                           asked.text, cost, difference);
}
