#include "text/mg-words.h"

#include "models/mg-model-extras.h"
#include "project/mg-columns.h"
#include "project/mg-computed.h"
#include "project/mg-keys.h"
#include "project/mg-site-rows.h"
#include "text/mg-each-words.h"
#include "text/mg-headcount.h"
#include "text/mg-reason.h"
#include "text/mg-rule-words.h"
#include "text/mg-site-words.h"
#include "text/mg-terms.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MENTIONED_START = 24,
    MENTIONED_END = 12,
    MENTIONED_DESCRIPTION = 28,
    LISTED_DESCRIPTION = 40,
};

char *mg_words_title(const MgProject *project)
{
    if (project->title || !project->source_path)
        return g_strdup(project->title ? project->title : _("Allocation plan"));
    char *name = g_filename_display_basename(project->source_path);
    char *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return name;
}

static char *add_unit(const char *name, const char *unit)
{
    return unit ? g_strdup_printf("%s (%s)", name, unit) : g_strdup(name);
}

/* The header "Request $" has the unit in it already. */
static char *name_total(const char *name, const char *unit, gboolean with_unit)
{
    g_autofree char *words = NULL;
    g_autofree char *own = unit ? mg_column_bare_unit(name, &words) : NULL;
    return add_unit(own && g_str_has_prefix(unit, own) ? words : name, with_unit ? unit : NULL);
}

static gboolean takes_benefit(const MgModel *model)
{
    return model && model->n_inputs > 0 && g_str_equal(model->inputs[0].key, MG_KEY_BENEFIT);
}

/* A channel's header has more than the result in it: "Revenue FY26", "Max. incremental sales". */
static const char *name_response(const MgProject *project)
{
    const MgTable *items = project->items;
    static const char *const results[] = {N_("Revenue"), N_("Sales"),       N_("Profit"),
                                          N_("Margin"),  N_("Conversions"), N_("Leads"),
                                          N_("Orders")};
    int column = mg_table_find_column(items, MG_KEY_CURRENT_RESULT);
    column = column < 0 ? mg_table_find_column(items, MG_KEY_CEILING) : column;
    g_autofree char *header =
        g_ascii_strdown(column < 0 ? "" : mg_table_get_header(items, column), -1);
    g_auto(GStrv) words = g_strsplit(g_strcanon(header, G_CSET_a_2_z, ' '), " ", -1);
    const char *found = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(results); i++)
        for (GStrv word = words; *word && !found; word++)
            found = g_ascii_strcasecmp(*word, results[i]) == 0 ? _(results[i]) : NULL;
    /* The return on ad spend is revenue, where an ROI may be profit. */
    const MgComputed *product = mg_settings_find_formula(&project->settings, MG_KEY_CURRENT_RESULT);
    g_autofree char *formula = g_ascii_strdown(product ? product->formula : "", -1);
    /* "Revenue per £" times the spending. */
    for (gsize i = 0; i < G_N_ELEMENTS(results) && !found; i++) {
        g_autofree char *word = g_ascii_strdown(results[i], -1);
        g_autofree char *rate = g_strconcat(word, " per ", NULL);
        found = strstr(formula, rate) ? _(results[i]) : NULL;
    }
    gboolean is_roas = (strstr(formula, "roas") || strstr(formula, "return on ad spend")) &&
                       !strstr(formula, "profit") && !strstr(formula, "margin");
    return !found && is_roas ? _("Revenue") : found;
}

static gboolean spends_on_channels(const MgModel *model)
{
    return model && mg_model_get_extras(model)->x_is_money;
}

char *mg_words_f_name(const MgProject *project, gboolean with_unit)
{
    const MgModel *model = mg_model_find(project->settings.model);
    g_autofree char *header = !project->f_name && takes_benefit(model)
                                  ? mg_terms_get_header(project->items, MG_KEY_BENEFIT)
                              : spends_on_channels(model) ? g_strdup(name_response(project))
                                                          : NULL;
    const char *usual = header ? header
                        : !model || (project->settings.maximize && !model->words)
                            ? _("Benefit")
                            : _(model->f_name);
    return name_total(project->f_name ? project->f_name : usual, project->f_unit, with_unit);
}

char *mg_words_g_name(const MgProject *project, gboolean with_unit)
{
    if (mg_headcount_is_cost(project))
        return g_strdup(mg_headcount_get_name(project));
    /* Where an item is bought once, the header of its price also names the total: "Capex". */
    g_autofree char *header =
        !project->g_name && takes_benefit(mg_model_find(project->settings.model))
            ? mg_terms_get_header(project->items, MG_KEY_UNIT_COST)
            : NULL;
    const char *usual = project->settings.from_current ? _("New spending")
                        : header                       ? header
                                                       : _("Cost");
    return name_total(project->g_name ? project->g_name : usual, project->g_unit, with_unit);
}

char *mg_words_cost(const MgProject *project, double cost)
{
    const char *agents = mg_headcount_get_unit(project, cost);
    return agents ? g_strjoin(" ", mg_format_cost(cost).text, agents, NULL)
                  : mg_terms_amount(mg_format_cost(cost), project->g_unit);
}

gboolean mg_study_shows_measure(const MgStudy *study)
{
    return study->measure && study->project->view.in_measure;
}

char *mg_words_measure_name(const MgStudy *study, gboolean with_unit)
{
    g_autofree char *unit = with_unit ? mg_terms_get_measure_unit(study) : NULL;
    return add_unit(_(study->measure->name), unit);
}

char *mg_words_result_name(const MgStudy *study, gboolean with_unit)
{
    return mg_study_shows_measure(study) ? mg_words_measure_name(study, with_unit)
                                         : mg_words_f_name(study->project, with_unit);
}

MgNumberText mg_words_measure(const MgStudy *study, double f)
{
    double measure = mg_study_to_measure(study, f);
    return study->measure->is_share ? mg_words_share(measure) : mg_format(measure);
}

MgNumberText mg_words_share(double share)
{
    int decimals = share < 1 ? (int)CLAMP(-1 - floor(log10(1 - share)), 2, 10) : 0;
    MgNumberText text = mg_format_fixed(100 * share, decimals);
    g_strlcat(text.text, "%", sizeof text.text);
    return text;
}

MgNumberText mg_words_result(const MgStudy *study, double f)
{
    return mg_study_shows_measure(study) ? mg_words_measure(study, f) : mg_format(f);
}

char *mg_words_goal(const MgStudy *study)
{
    MgGoal aim = study->aim;
    if (mg_each_is_the_goal(study))
        return mg_each_describe(study);
    /* Nearer to all than this, six digits would read as 100%. */
    if (aim.kind == MG_GOAL_TARGET && mg_study_shows_measure(study) && study->measure->is_share &&
        mg_study_to_measure(study, aim.value) < 0.999999)
        return g_strdup_printf(
            _("Target %s%%"),
            mg_format_digits(100 * mg_study_to_measure(study, aim.value), 6).text);
    if (aim.kind == MG_GOAL_TARGET)
        return g_strdup_printf(_("Target %s"), mg_words_result(study, aim.value).text);
    if (aim.kind == MG_GOAL_RATIO && aim.value > 0 && mg_terms_ratio_is_price(study)) {
        g_autofree char *rate = mg_terms_rate(study, aim.value);
        return g_strdup_printf(_("Up to %s"), rate);
    }
    if (aim.kind == MG_GOAL_RATIO)
        return g_strdup_printf(_("Ratio %s"), mg_format(aim.value).text);
    return g_strdup_printf(_("Budget %s"), mg_format_cost(aim.value).text);
}

char *mg_words_name(const MgTable *items, gsize item)
{
    const char *name = mg_table_get_name(items, item);
    return *name ? g_strdup(name) : g_strdup_printf(_("Item %zu"), item + 1);
}

char *mg_words_add_site(const MgTable *items, gsize item, const char *text)
{
    const char *site = mg_table_get_site(items, item, mg_table_find_lone_sites(items));
    return site ? g_strdup_printf(_("%s at %s"), text, site) : g_strdup(text);
}

const char *mg_words_explain_code(const MgTable *items, gsize item)
{
    const char *name = mg_table_get_name(items, item);
    if (!strpbrk(name, G_CSET_DIGITS) || strpbrk(name, " :"))
        return NULL;
    return mg_table_get(items, item, mg_terms_find_description(items)).text;
}

static char *join_description(const char *name, const char *description, int most)
{
    g_autofree char *start = mg_text_clip(description, most);
    gboolean is_cut = strlen(start) < strlen(description) && !g_str_has_suffix(start, "…");
    return g_strconcat(name, " ", start, is_cut ? "…" : "", NULL);
}

char *mg_words_item(const MgTable *items, gsize item)
{
    g_autofree char *name = mg_words_name(items, item);
    const char *description = mg_words_explain_code(items, item);
    g_autofree char *both =
        description ? join_description(name, description, LISTED_DESCRIPTION) : NULL;
    return mg_words_add_site(items, item, both ? both : name);
}

static char *mention_part(const MgTable *items, gsize item)
{
    g_autofree char *name = mg_words_name(items, item);
    glong length = g_utf8_strlen(name, -1);
    const char *description = length <= MENTIONED_START ? mg_words_explain_code(items, item) : NULL;
    if (description) {
        g_autofree char *both = join_description(name, description, MENTIONED_DESCRIPTION);
        return mg_text_isolate(both);
    }
    if (length <= MENTIONED_START + MENTIONED_END + 4)
        return mg_text_isolate(name);
    g_autofree char *start = mg_text_clip(name, MENTIONED_START);
    g_autofree char *shortened =
        g_strconcat(start, "…", g_utf8_offset_to_pointer(name, length - MENTIONED_END), NULL);
    return mg_text_isolate(shortened);
}

char *mg_words_mention(const MgTable *items, gsize item)
{
    g_autofree char *part = mention_part(items, item);
    return mg_words_add_site(items, item, part);
}

char *mg_words_level(const MgProblem *problem, gsize item, gint64 x)
{
    const char *option = mg_terms_get_label(problem, item, x);
    return g_strdup(option ? option : mg_format((double)x).text);
}

static char *describe_shortfall(const MgStudy *study, const MgAnswer *answer)
{
    MgPoint best = study->optimum->plan->total;
    MgPoint chosen = answer->plan->total;
    g_autofree char *saving = mg_words_cost(study->project, chosen.g - best.g);
    if (answer->goal.kind == MG_GOAL_TARGET)
        return g_strdup_printf(_("Efficient, but not optimal: the target can be met for %s less."),
                               saving);
    g_autofree char *result = mg_terms_result(study, best.f);
    if (g_str_equal(mg_words_result(study, best.f).text, mg_words_result(study, chosen.f).text))
        return g_strdup(_("Efficient; the best found is better only beyond the digits shown."));
    return g_strdup_printf(_("Efficient, but not optimal: the same budget can reach %s."), result);
}

static char *describe_gap(const MgStudy *study, const MgAnswer *answer)
{
    MgStanding standing = mg_result_get_standing(study, answer);
    gboolean is_efficient =
        !answer->is_exact && mg_rules_vouch_for_point(study, answer->choice.point);
    const char *what = is_efficient ? _("Efficient") : _("Best found");
    if (standing.uneven_item >= 0)
        return g_strdup(_("Not proved: the formula is not convex, and the items have no max."));
    if (standing.better && is_efficient)
        return describe_shortfall(study, answer);
    if (standing.kind == MG_STANDING_UNKNOWN)
        return g_strdup(_("Not proved optimal, and no bound on the optimum is known."));
    gboolean is_target = answer->goal.kind == MG_GOAL_TARGET;
    gboolean is_measure = !is_target && mg_study_shows_measure(study);
    MgNumberText bound =
        is_target ? mg_format_cost(standing.bound) : mg_words_result(study, standing.bound);
    g_autofree char *gap =
        is_measure ? g_strdup("")
                   : g_strdup_printf(_(", a gap of %s"), mg_format_digits(standing.gap, 3).text);
    return g_strdup_printf(
        is_target
            ? mg_headcount_or_money(study->project,
                                    _("%s, not proved optimal: nothing can take less than %s%s."),
                                    _("%s, not proved optimal: nothing can cost less than %s%s."))
            : _("%s, not proved optimal: nothing can beat %s%s."),
        what, bound.text, gap);
}

char *mg_words_proof(const MgStudy *study, const MgAnswer *answer)
{
    MgProof proof = mg_result_get_standing(study, answer).proof;
    if (proof && mg_each_is_the_goal(study) && mg_goal_equal(answer->goal, study->aim))
        return g_strdup(mg_headcount_or_money(
            study->project,
            _("Proved optimal: fewer agents cannot bring every item to its target."),
            _("Proved optimal: nothing cheaper brings every item to its target.")));
    switch (proof) {
    case MG_PROOF_ON_GOAL:
        return g_strdup(
            answer->goal.kind == MG_GOAL_BUDGET
                ? (mg_headcount_is_cost(study->project)
                       ? _("Proved optimal: an efficient point that uses the whole budget.")
                       : _("Proved optimal: an efficient point that spends the whole budget."))
                : _("Proved optimal: an efficient point that is exactly on target."));
    case MG_PROOF_EQUAL_STEPS:
        return g_strdup(mg_headcount_or_money(
            study->project,
            _("Proved optimal: every step adds as many agents, and it takes the best ones."),
            _("Proved optimal: every step costs the same, and it takes the best ones.")));
    case MG_PROOF_CURVE_END:
        return g_strdup(
            mg_problem_has_rules(study->problem)
                ? _("Proved optimal: nothing that obeys the rules does better.")
                : mg_headcount_or_money(study->project,
                                        _("Proved optimal: more agents would gain nothing."),
                                        _("Proved optimal: more money would buy nothing.")));
    case MG_PROOF_CHEAPEST:
        return g_strdup(mg_headcount_or_money(
            study->project, _("Proved optimal: the least staffing already meets the target."),
            _("Proved optimal: the cheapest allocation already meets the target.")));
    case MG_PROOF_RATIO:
        return g_strdup(
            _("Proved optimal: it takes every step that is worth its cost, and no other."));
    case MG_PROOF_SEARCH:
        return g_strdup(_("Proved optimal: the exact search ruled out every other allocation."));
    default:
        return describe_gap(study, answer);
    }
}

char *mg_words_next_step(const MgStudy *study)
{
    MgChoice choice = study->efficient->choice;
    if (mg_study_is_off_curve(study))
        return g_strdup(
            study->aim.kind == MG_GOAL_TARGET
                ? mg_headcount_or_money(study->project,
                                        _("To meet the target with fewer agents, this plan mixes "
                                          "the items differently from the curve’s points."),
                                        _("To meet the target more cheaply, this plan mixes the "
                                          "items differently from the curve’s points."))
                : _("To get more from the budget, this plan mixes the items "
                    "differently from the curve’s points."));
    if (choice.point >= mg_result_count_steps(study))
        return g_strdup(mg_problem_has_rules(study->problem)
                            ? _("No further step is known that obeys the rules and gains anything.")
                            : _("No further step gains anything."));
    g_autofree char *step = mg_reason_state_step(study, choice.point);
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Next step: %s"), step);
    if (choice.tied_step >= 0) {
        g_autofree char *taken = mg_words_mention(
            study->problem->items, mg_result_get_step(study, choice.point - 1).first.item);
        g_autofree char *left = mg_words_mention(
            study->problem->items, mg_result_get_step(study, (gsize)choice.tied_step).first.item);
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("A tie decided: %s is listed before %s."), taken, left);
    }
    return g_string_free(text, FALSE);
}

char *mg_words_refusal(const MgStudy *study)
{
    const char *message = study->refusal->message;
    g_autoptr(GRegex) pattern = g_regex_new("(?<= )-?\\d{4,}([.,]\\d+)?(?=\\.( |$))", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int start = 0, end = 0;
    if (study->refusal->code != MG_ERROR_INFEASIBLE ||
        !g_regex_match(pattern, message, 0, &match) ||
        !g_match_info_fetch_pos(match, 0, &start, &end))
        return g_strdup(message);
    double value = strtod(message + start, NULL);
    /* Towards the side on which the goal can be met. */
    gboolean is_down = study->aim.kind != MG_GOAL_BUDGET && study->problem->maximizes;
    return g_strdup_printf("%.*s%s%s", start, message,
                           mg_format(is_down ? floor(value) : ceil(value)).text, message + end);
}
