#include "text/mg-reason.h"

#include "study/mg-trade.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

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

char *mg_reason_name_change(const MgProblem *problem, MgItemChange change, gboolean is_made)
{
    const MgModelWords *words = mg_terms_of(problem);
    g_autofree char *name = mg_words_mention(problem->items, change.item);
    if (change.to > change.from && mg_terms_is_yes_or_no(problem, change.item))
        return g_strdup_printf("%s %s", _(words->choosing), name);
    if (change.to != change.from + 1 || words->x_is_amount || words->chosen ||
        mg_problem_get_option(problem, change.item, change.to)) {
        g_autofree char *from = mg_words_level(problem, change.item, change.from);
        g_autofree char *to = mg_words_level(problem, change.item, change.to);
        return g_strdup_printf(_("Taking %s from %s to %s"), name, from, to);
    }
    g_autofree char *unit =
        words->x_one ? g_strdup_printf(_("%s for %s"), _(words->x_one), name) : g_strdup(name);
    return g_strdup_printf(change.from == 0 ? _("One %s")
                           : is_made        ? _("The last %s")
                                            : _("One more %s"),
                           unit);
}

/* `step` is -1 if the change is not on the known curve. */
static char *name_step(const MgStudy *study, gssize step, MgItemChange change, gboolean is_made)
{
    if (step < 0 || mg_result_get_step(study, (gsize)step).n_changes < 2)
        return mg_reason_name_change(study->problem, change, is_made);
    g_autofree char *changes = mg_words_step(study, (gsize)step);
    return g_strdup_printf(_("Taking %s"), changes);
}

static void say_purchase(GString *text, const MgStudy *study, const char *subject, double cost,
                         double gain)
{
    g_autofree char *price = mg_words_cost(study->project, cost);
    g_autofree char *effect = mg_terms_gain(study, gain, FALSE);
    say(text, _("%s costs %s and %s."), subject, price, effect);
}

static void say_elsewhere(GString *text, const MgStudy *study, const MgTrade *trade)
{
    g_autofree char *effect = mg_terms_gain(study, trade->gain_elsewhere, TRUE);
    if (study->problem->n_items == 1)
        return;
    if (isnan(trade->gain_elsewhere))
        say(text, _("That is more than the other items could give up."));
    else if (trade->gain_elsewhere <= 0)
        say(text, _("The money would gain nothing elsewhere."));
    else if (trade->is_at_most)
        say(text, _("Elsewhere the same money %s at most."), effect);
    else
        say(text, _("The same money %s elsewhere."), effect);
}

static void say_entry(GString *text, const MgStudy *study, const MgTrade *trade)
{
    gsize point = trade->step >= 0 ? (gsize)trade->step + 1 : mg_result_count_steps(study);
    g_autofree char *budget = mg_words_cost(study->project, mg_result_get_point(study, point).g);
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
    g_autofree char *subject = mg_reason_name_change(
        study->problem, (MgItemChange){item, low->x[item], high->x[item]}, is_dearer);
    if (gain > 0)
        say_purchase(text, study, subject, high->points[item].g - low->points[item].g, gain);
    gboolean is_target = study->aim.kind == MG_GOAL_TARGET;
    if (!is_dearer)
        say(text, is_target ? _("That is good value, but the target is met for less without it.")
                            : _("That is good value, but its money does more in a combination "
                                "that fits the budget better."));
    else
        say(text, is_target ? _("Others give more for the money, but this is the cheapest way to "
                                "close the gap to the target.")
                            : _("Others give more for the money, but this makes the best use of "
                                "what is left of the budget."));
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
        say(text, _("%s stays at %s: spending more on it gains nothing."), name, level);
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
        name_step(study, trade.step, (MgItemChange){item, trade.from, trade.to}, !has_next);
    say_purchase(text, study, subject, trade.cost, trade.gain);
    say_elsewhere(text, study, &trade);
    if (has_next || mg_terms_is_yes_or_no(study->problem, item))
        say_entry(text, study, &trade);
    else
        say(text, hold & MG_HELD_BY_MAX ? _("That is its maximum.")
                                        : _("Spending more on it gains nothing."));
}

char *mg_reason_explain(const MgStudy *study, gsize item)
{
    GString *text = g_string_new(NULL);
    if (mg_study_get_chosen(study)->plan->x[item] != study->efficient->plan->x[item])
        say_fit(text, study, item);
    else
        say_efficient(text, study, item);
    return g_string_free(text, FALSE);
}

char *mg_reason_state_step(const MgStudy *study, gsize step)
{
    MgResultStep taken = mg_result_get_step(study, step);
    g_autofree char *subject = name_step(study, (gssize)step, taken.first, FALSE);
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
        g_autofree char *name = mg_words_mention(study->problem->items, other.first.item);
        g_autofree char *other_rate = mg_terms_rate(study, other.quotient);
        if (mg_result_are_tied(study, step, (gsize)rival))
            say(text, _("It ties with %s, and is listed first."), name);
        else
            say(text, _("The next best, %s, comes to %s."), name, other_rate);
    }
    if (taken.skips_levels)
        say(text, _("Stopping on the way would gain less for the money."));
    return g_string_free(text, FALSE);
}
