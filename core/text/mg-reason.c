#include "text/mg-reason.h"
#include "text/mg-headcount.h"

#include "project/mg-keys.h"
#include "study/mg-trade.h"
#include "text/mg-rule-words.h"
#include "text/mg-step-words.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    FEW_CHANGES = 6
};

static void say(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);

static void say(GString *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (text->len > 0)
        g_string_append_c(text, ' ');
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}

static void say_purchase(GString *text, const MgStudy *study, const char *subject, double cost,
                         double gain)
{
    g_autofree char *price = mg_words_cost(study->project, cost);
    g_autofree char *effect =
        gain > 0 ? mg_terms_gain(study, gain, FALSE) : g_strdup(_("gains nothing"));
    say(text,
        mg_headcount_is_cost(study->project) ? _("%s takes %s and %s.") : _("%s costs %s and %s."),
        subject, price, effect);
}

static void say_elsewhere(GString *text, const MgStudy *study, const MgTrade *trade)
{
    g_autofree char *effect = mg_terms_gain(study, trade->gain_elsewhere, TRUE);
    if (study->problem->n_items == 1 || trade->is_unsettled)
        return;
    if (isnan(trade->gain_elsewhere))
        say(text, _("The other items cannot give up enough to pay for it."));
    else if (trade->gain_elsewhere <= 0)
        say(text,
            mg_headcount_or_money(study->project, _("As many agents would gain nothing elsewhere."),
                                  _("The money would gain nothing elsewhere.")));
    else if (trade->is_at_least)
        say(text,
            mg_headcount_or_money(study->project, _("Elsewhere the same staffing %s at least."),
                                  _("Elsewhere the same money %s at least.")),
            effect);
    else if (trade->is_at_most)
        say(text,
            mg_headcount_or_money(study->project, _("Elsewhere the same staffing %s at most."),
                                  _("Elsewhere the same money %s at most.")),
            effect);
    else
        say(text,
            mg_headcount_or_money(study->project, _("The same staffing %s elsewhere."),
                                  _("The same money %s elsewhere.")),
            effect);
}

static void say_entry(GString *text, const MgStudy *study, const MgTrade *trade)
{
    gsize point = trade->step >= 0 ? (gsize)trade->step + 1 : mg_result_count_steps(study);
    g_autofree char *budget = mg_words_cost(study->project, mg_result_get_point(study, point).g);
    /* The budget is the curve's, and the best plans leave the curve to use up their money. */
    if (study->project->exact)
        say(text,
            trade->step >= 0
                ? _("On the curve it comes in at a budget of %s; a best plan may take it sooner.")
                : _("On the curve it comes in only above a budget of %s; a best plan may take it "
                    "sooner."),
            budget);
    else
        say(text,
            trade->step >= 0 ? _("It comes in at a budget of %s.")
                             : _("It comes in only above a budget of %s."),
            budget);
}

/* The item has another level than at the efficient point, because that fits the goal better. */
static void say_fit(GString *text, const MgStudy *study, gsize item)
{
    const MgPlan *chosen = mg_study_get_chosen(study)->plan;
    const MgPlan *efficient = study->efficient->plan;
    gboolean is_dearer = chosen->points[item].g > efficient->points[item].g;
    const MgPlan *low = is_dearer ? efficient : chosen;
    const MgPlan *high = is_dearer ? chosen : efficient;
    double gain = mg_result_get_gain(study, low->points[item].f, high->points[item].f);
    g_autofree char *subject = mg_step_name_change(
        study->problem, (MgItemChange){item, low->x[item], high->x[item]}, is_dearer);
    if (gain > 0)
        say_purchase(text, study, subject, high->points[item].g - low->points[item].g, gain);
    gboolean is_target = study->aim.kind == MG_GOAL_TARGET;
    if (!is_dearer)
        say(text, is_target
                      ? _("That is good value, but the target is met for less without it.")
                      : mg_headcount_or_money(study->project,
                                              _("That is good value, but its agents do more in a "
                                                "combination that fits the budget better."),
                                              _("That is good value, but its money does more in a "
                                                "combination that fits the budget better.")));
    else
        say(text, is_target
                      ? mg_headcount_or_money(study->project,
                                              _("Others give more per agent, but this closes the "
                                                "gap to the target with the fewest."),
                                              _("Others give more for the money, but this is the "
                                                "cheapest way to close the gap to the target."))
                      : mg_headcount_or_money(study->project,
                                              _("Others give more per agent, but this makes the "
                                                "best use of what is left of the budget."),
                                              _("Others give more for the money, but this makes "
                                                "the best use of what is left of the budget.")));
}

/* An insurance spare that was never issued looks useless, and the reader should know why. A part at
 * several sites has no one cell to point to. */
static void say_no_demand(GString *text, const MgProblem *problem, gsize item)
{
    if (problem->sites || !problem->model || mg_table_get_levels(problem->items, item))
        return;
    for (int i = 0; i < problem->model->n_inputs; i++)
        if (g_str_equal(problem->model->inputs[i].key, MG_KEY_DEMAND_RATE) &&
            mg_table_get(problem->items, item, problem->inputs[i]).number == 0)
            say(text, _("That is because its demand is 0 in the table."));
}

static void say_no_step(GString *text, const MgStudy *study, gsize item, MgHold hold)
{
    gint64 x = study->efficient->plan->x[item];
    g_autofree char *name = mg_words_mention(study->problem->items, item);
    g_autofree char *level = mg_words_level(study->problem, item, x);
    gboolean is_yes_or_no = mg_terms_is_yes_or_no(study->problem, item);
    if (is_yes_or_no && x > 0)
        say(text, hold ? _("%s is in because it must be.") : _("%s is in: it costs nothing."),
            name);
    else if (is_yes_or_no)
        say(text, hold ? _("%s is out because it is held out.") : _("%s is out: it gains nothing."),
            name);
    else if (hold == (MG_HELD_BY_MIN | MG_HELD_BY_MAX))
        say(text, _("%s is locked at %s."), name, level);
    else if (hold & MG_HELD_BY_MAX)
        say(text, _("%s is at its maximum, %s."), name, level);
    else
        say(text,
            mg_headcount_or_money(study->project,
                                  _("%s stays at %s: more agents gain nothing there."),
                                  _("%s stays at %s: spending more on it gains nothing.")),
            name, level);
    if (!is_yes_or_no && !(hold & MG_HELD_BY_MAX))
        say_no_demand(text, study->problem, item);
}

static void say_efficient(GString *text, const MgStudy *study, gsize item)
{
    MgHold hold = mg_problem_get_hold(study->problem, item, study->efficient->plan->x[item]);
    MgTrade trade;
    gboolean has_next = mg_trade_find_next(study, item, &trade);
    if (!has_next && !mg_trade_find_last(study, item, &trade)) {
        say_no_step(text, study, item, hold);
        return;
    }
    if (has_next && (hold & MG_HELD_BY_MIN))
        say(text, _("It is at its minimum."));
    g_autofree char *subject =
        mg_step_name_change(study->problem, (MgItemChange){item, trade.from, trade.to}, !has_next);
    say_purchase(text, study, subject, trade.cost, trade.gain);
    say_elsewhere(text, study, &trade);
    if (has_next || mg_terms_is_yes_or_no(study->problem, item))
        say_entry(text, study, &trade);
    else
        say(text, hold & MG_HELD_BY_MAX
                      ? _("That is its maximum.")
                      : mg_headcount_or_money(study->project, _("More agents gain nothing there."),
                                              _("Spending more on it gains nothing.")));
}

/* What the item's own next level buys, or its last one if `way` is -1. FALSE if it has none. */
static gboolean say_own_level(GString *text, const MgStudy *study, gsize item, int way)
{
    gint64 x = mg_study_get_chosen(study)->plan->x[item];
    gssize low = mg_problem_find_level(study->problem, item, x) - (way < 0);
    if (low < 0 || (gsize)low + 1 >= mg_result_count_levels(study, item))
        return FALSE;
    MgPoint from = mg_result_get_level(study, item, (gsize)low);
    MgPoint to = mg_result_get_level(study, item, (gsize)low + 1);
    MgItemChange change = {item, mg_result_get_level_x(study, item, (gsize)low),
                           mg_result_get_level_x(study, item, (gsize)low + 1)};
    g_autofree char *subject = mg_step_name_change(study->problem, change, way < 0);
    say_purchase(text, study, subject, to.g - from.g, mg_result_get_gain(study, from.f, to.f));
    return TRUE;
}

/* FALSE unless a rule is what holds the item where it is. */
static gboolean say_rule(GString *text, const MgStudy *study, gsize item)
{
    gssize barring = mg_result_find_barring_rule(study, item);
    gssize rule = barring >= 0 ? barring : mg_result_find_forcing_rule(study, item);
    if (rule < 0)
        return FALSE;
    g_autofree char *words = mg_problem_describe_rule(study->problem, (gsize)rule);
    g_autofree char *price = mg_rules_state_price(study, (gsize)rule);
    say_own_level(text, study, item, barring >= 0 ? 1 : -1);
    say(text, barring >= 0 ? _("A rule stands in the way: %s.") : _("A rule calls for it: %s."),
        words);
    if (price)
        say(text, "%s", price);
    return TRUE;
}

/* The step nearest to the efficient point that raises the item: the first after it, or the last
 * before it. -1 if there is none. */
static gssize find_raising(const MgStudy *study, gsize item, gboolean is_taken)
{
    gsize point = study->efficient->choice.point;
    gsize end = is_taken ? point : mg_result_count_steps(study);
    gssize found = -1;
    for (gssize step = is_taken ? -1 : (gssize)point - 1;
         (step = mg_result_find_step(study, item, (gsize)(step + 1), end)) >= 0;) {
        g_autoptr(GArray) changes = mg_result_list_changes(study, (gsize)step);
        for (guint i = 0; i < changes->len; i++) {
            MgItemChange change = g_array_index(changes, MgItemChange, i);
            found = change.item == item && change.to > change.from ? step : found;
        }
        if (found >= 0 && !is_taken)
            break;
    }
    return found;
}

/* Under rules an item may come and go with others, so the money's use elsewhere is not known. */
static void say_among_rules(GString *text, const MgStudy *study, gsize item)
{
    gint64 x = study->efficient->plan->x[item];
    MgHold hold = mg_problem_get_hold(study->problem, item, x);
    gboolean is_top = !say_own_level(text, study, item, 1);
    if (is_top && !say_own_level(text, study, item, -1)) {
        say_no_step(text, study, item, hold);
        return;
    }
    gssize step = find_raising(study, item, is_top);
    gsize point = step >= 0 ? (gsize)step + 1 : mg_result_count_steps(study);
    g_autofree char *budget = mg_words_cost(study->project, mg_result_get_point(study, point).g);
    if (step < 0 && is_top)
        say(text, _("Even the cheapest plan that obeys the rules has it."));
    else if (step < 0 && mg_result_is_whole(study))
        say(text, mg_headcount_or_money(
                      study->project,
                      _("Under the rules, others give more per agent all along the curve."),
                      _("Under the rules, others give more for the money all along the curve.")));
    else if (step < 0)
        say(text,
            mg_headcount_or_money(
                study->project,
                _("Under the rules, others give more per agent up to a budget of %s."),
                _("Under the rules, others give more for the money up to a budget of %s.")),
            budget);
    else
        say(text,
            mg_rules_follow_budget(study->problem)
                ? _("With the limits as they are now, it comes in at a budget of %s.")
            : study->project->exact
                ? _("On the curve it comes in at a budget of %s; a best plan may take it sooner.")
                : _("It comes in at a budget of %s."),
            budget);
    gsize n_changes = step >= 0 ? mg_result_get_step(study, (gsize)step).n_changes : 0;
    if (n_changes > 1 && n_changes <= FEW_CHANGES) {
        g_autofree char *statement = mg_reason_state_step(study, (gsize)step);
        say(text, "%s", statement);
    }
}

/* Whether the item's next step, or else its last, is one of its own on a curve that stays put. */
static gboolean moves_alone(const MgStudy *study, gsize item)
{
    MgTrade trade;
    return !mg_rules_follow_budget(study->problem) &&
           (mg_trade_find_next(study, item, &trade) ||
            (mg_terms_is_yes_or_no(study->problem, item) && study->efficient->plan->x[item] > 0 &&
             mg_trade_find_last(study, item, &trade))) &&
           trade.step >= 0 && trade.to > trade.from &&
           mg_result_get_step(study, (gsize)trade.step).n_changes == 1;
}

char *mg_reason_explain(const MgStudy *study, gsize item)
{
    GString *text = g_string_new(NULL);
    gboolean has_rules = mg_problem_has_rules(study->problem);
    if (has_rules && say_rule(text, study, item))
        return g_string_free(text, FALSE);
    if (mg_study_get_chosen(study)->plan->x[item] != study->efficient->plan->x[item])
        say_fit(text, study, item);
    else if (has_rules && !moves_alone(study, item))
        say_among_rules(text, study, item);
    else
        say_efficient(text, study, item);
    gssize ahead = has_rules ? mg_result_find_rule_ahead(study, item) : -1;
    g_autofree char *rule =
        ahead >= 0 ? mg_problem_describe_rule(study->problem, (gsize)ahead) : NULL;
    if (rule)
        say(text, _("Adding it to this plan would break a rule: %s."), rule);
    return g_string_free(text, FALSE);
}

char *mg_reason_state_step(const MgStudy *study, gsize step)
{
    MgResultStep taken = mg_result_get_step(study, step);
    g_autofree char *subject = mg_step_name(study, step, FALSE);
    GString *text = g_string_new(NULL);
    say_purchase(text, study, subject, taken.change.g, fabs(taken.change.f));
    return g_string_free(text, FALSE);
}

char *mg_reason_explain_step(const MgStudy *study, gsize step)
{
    MgResultStep taken = mg_result_get_step(study, step);
    g_autofree char *statement = mg_reason_state_step(study, step);
    g_autofree char *rate = mg_terms_rate(study, taken.quotient);
    GString *text = g_string_new(statement);
    say(text, _("That is %s."), rate);
    gssize rival = mg_result_find_rival(study, step);
    if (rival >= 0) {
        MgResultStep other = mg_result_get_step(study, (gsize)rival);
        g_autofree char *name = other.n_changes > 1
                                    ? mg_words_step(study, (gsize)rival)
                                    : mg_words_mention(study->problem->items, other.first.item);
        g_autofree char *other_rate = mg_terms_rate(study, other.quotient);
        if (mg_result_are_tied(study, step, (gsize)rival))
            say(text, _("It ties with %s, and is listed first."), name);
        else
            say(text, _("The next best, %s, comes to %s."), name, other_rate);
    }
    if (taken.skips_levels)
        say(text, mg_headcount_or_money(study->project,
                                        _("Stopping on the way would gain less per agent."),
                                        _("Stopping on the way would gain less for the money.")));
    return g_string_free(text, FALSE);
}

char *mg_reason_state_forcing(const MgStudy *before, const MgStudy *after, MgForce force)
{
    if (!mg_goal_equal(before->aim, after->aim))
        return NULL;
    MgPoint from = mg_study_get_chosen(before)->plan->total;
    MgPoint to = mg_study_get_chosen(after)->plan->total;
    const char *deed = force == MG_FORCE_IN    ? _("The price of forcing it in")
                       : force == MG_FORCE_OUT ? _("The price of forcing it out")
                                               : _("Set free");
    if (from.f == to.f && from.g == to.g)
        return g_strdup_printf(_("%s: nothing changes."), deed);
    g_autofree char *name = mg_terms_mention_result(after);
    g_autofree char *old_result = mg_terms_result(after, from.f);
    g_autofree char *result = mg_terms_result(after, to.f);
    g_autofree char *old_cost = mg_words_cost(after->project, from.g);
    g_autofree char *cost = mg_words_cost(after->project, to.g);
    if (after->aim.kind == MG_GOAL_RATIO || (after->aim.kind == MG_GOAL_BUDGET && from.f == to.f))
        return g_strdup_printf(_("%s: %s %s for %s, in place of %s for %s."), deed, name, result,
                               cost, old_result, old_cost);
    if (after->aim.kind == MG_GOAL_TARGET)
        return g_strdup_printf(
            mg_headcount_or_money(after->project, _("%s: the total goes from %s to %s (%s)."),
                                  _("%s: the cost goes from %s to %s (%s).")),
            deed, old_cost, cost,
            mg_format_signed(to.g - from.g, mg_format_cost(fabs(to.g - from.g))).text);
    if (mg_study_shows_measure(after))
        return g_strdup_printf(_("%s: %s goes from %s to %s."), deed, name, old_result, result);
    return g_strdup_printf(_("%s: %s goes from %s to %s (%s)."), deed, name, old_result, result,
                           mg_format_signed(to.f - from.f, mg_format(fabs(to.f - from.f))).text);
}
