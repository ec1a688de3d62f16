#include "text/mg-shift-words.h"

#include "text/mg-headcount.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    NAMED_IN_MOVE = 3,
    DESCRIBED_IN_MOVE = 2,
};

static void append_item(GString *text, const MgPlan *from, const MgPlan *to, gsize item)
{
    const MgProblem *problem = to->problem;
    g_autofree char *name = mg_words_mention(problem->items, item);
    const char *option = mg_problem_get_option(problem, item, to->x[item]);
    double change = (double)(to->x[item] - from->x[item]);
    g_string_append(text, name);
    if (!mg_terms_is_yes_or_no(problem, item))
        g_string_append_printf(text, " (%s)",
                               option ? option
                                      : mg_format_signed(change, mg_format(fabs(change))).text);
}

static char *name_side(const MgShiftSide *side, const MgPlan *from, const MgPlan *to, gsize most)
{
    if (side->count == 0)
        return NULL;
    /* A name is no longer than "and 1 more". */
    gsize named = MIN(side->count == most + 1 ? most + 1 : most, side->n_largest);
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < named; i++) {
        g_string_append(text, i == 0 ? "" : i + 1 < side->count ? ", " : _(" and "));
        append_item(text, from, to, side->largest[i]);
    }
    if (named < side->count)
        g_string_append_printf(text, _(" and %s more"),
                               mg_format((double)(side->count - named)).text);
    return g_string_free(text, FALSE);
}

char *mg_words_gainers(const MgPlan *from, const MgPlan *to, gsize most)
{
    MgShift shift = mg_shift_between(from, to);
    return name_side(&shift.raised, from, to, most);
}

char *mg_words_losers(const MgPlan *from, const MgPlan *to, gsize most)
{
    MgShift shift = mg_shift_between(from, to);
    return name_side(&shift.lowered, from, to, most);
}

/* Cents say nothing in a sentence that has six figures. */
static char *write_amount(const MgStudy *study, double amount, gboolean is_beside_large)
{
    return mg_words_cost(study->project, is_beside_large && amount >= 100 ? round(amount) : amount);
}

static char *describe_agents(const MgStudy *study, const MgShift *shift, double net)
{
    g_autofree char *added = mg_words_cost(study->project, shift->raised.money);
    g_autofree char *balance = mg_words_cost(study->project, fabs(net));
    if (net == 0)
        return g_strdup_printf(_("It moves %s, and takes as many in all."), added);
    if (shift->raised.money > 0 && shift->lowered.money > 0)
        return g_strdup_printf(net > 0 ? _("It adds %s and frees %s, which is %s more in all.")
                                       : _("It adds %s and frees %s, which is %s fewer in all."),
                               added, mg_format_cost(shift->lowered.money).text,
                               mg_format_cost(fabs(net)).text);
    return g_strdup_printf(net > 0 ? _("It adds %s.") : _("It frees %s."), balance);
}

static char *describe_money(const MgStudy *study, const MgShift *shift, const MgPlan *from,
                            const MgPlan *to)
{
    gboolean is_owned = from == study->today && mg_terms_counts_stock(study->problem);
    double net = to->total.g - from->total.g;
    if (mg_headcount_is_cost(study->project))
        return describe_agents(study, shift, net);
    gboolean is_large = MAX(shift->raised.money, shift->lowered.money) >= 1e5;
    g_autofree char *added = write_amount(study, shift->raised.money, is_large);
    g_autofree char *freed = write_amount(study, shift->lowered.money, is_large);
    g_autofree char *balance = write_amount(study, fabs(net), is_large);
    gboolean goes_both_ways = shift->raised.money > 0 && shift->lowered.money > 0;
    if (goes_both_ways && is_owned)
        return g_strdup_printf(_("It takes %s of purchases, and releases %s of stock that is "
                                 "already owned."),
                               added, freed);
    if (goes_both_ways && g_str_equal(added, freed))
        return g_strdup_printf(_("It moves %s, and costs the same."), added);
    if (goes_both_ways)
        return g_strdup_printf(net >= 0 ? _("It adds %s and takes away %s, so it costs %s more.")
                                        : _("It adds %s and takes away %s, so it costs %s less."),
                               added, freed, balance);
    if (net == 0)
        return g_strdup(_("It costs the same."));
    if (is_owned)
        return g_strdup_printf(net > 0 ? _("It takes %s of purchases.")
                                       : _("It releases %s of stock that is already owned."),
                               balance);
    return g_strdup_printf(net > 0 ? _("It costs %s more.") : _("It costs %s less."), balance);
}

char *mg_words_money_moved(const MgStudy *study, const MgPlan *from, const MgPlan *to)
{
    MgShift shift = mg_shift_between(from, to);
    return shift.raised.count + shift.lowered.count ? describe_money(study, &shift, from, to)
                                                    : NULL;
}

static gboolean is_all_yes_or_no(const MgProblem *problem, const MgShiftSide *side)
{
    for (gsize i = 0; i < side->n_largest; i++)
        if (!mg_terms_is_yes_or_no(problem, side->largest[i]))
            return FALSE;
    return TRUE;
}

/* With descriptions, fewer names fit a caption. */
static gsize count_named(const MgTable *items, const MgShift *shift)
{
    if (!mg_table_count_rows(items) || !mg_words_explain_code(items, 0))
        return NAMED_IN_MOVE;
    return shift->raised.count && shift->lowered.count ? 1 : DESCRIBED_IN_MOVE;
}

/* After a change of prices, what is added and taken away no longer explains the totals. */
static char *describe_repricing(const MgStudy *study, const MgPlan *revalued, const MgPlan *to)
{
    g_autofree char *earlier = mg_words_cost(study->project, revalued->total.g);
    g_autofree char *now = mg_words_cost(study->project, to->total.g);
    return g_strdup_printf(mg_headcount_is_cost(study->project)
                               ? _("The earlier plan would now take %s, and this one takes %s.")
                               : _("The earlier plan would now cost %s, and this one costs %s."),
                           earlier, now);
}

/* A plan from another scenario has its share answered in time out of its own calls. */
static char *state_own_result(const MgStudy *study, const MgPlan *plan)
{
    double f = plan->total.f, scale = plan->problem->measure_scale;
    if (isinf(f))
        return g_strdup(_("endless"));
    if (mg_study_shows_measure(study) && study->measure->scale_key && scale > 0 &&
        scale != study->measure_scale)
        f = mg_study_from_measure(study, study->measure->from_f(f, scale));
    return mg_terms_result(study, f);
}

char *mg_words_move(const MgStudy *study, const MgPlan *from, const MgPlan *to)
{
    g_autoptr(MgPlan) revalued = mg_shift_revalue(study, from);
    gboolean is_repriced = fabs(revalued->total.g - from->total.g) > 1e-9 * fabs(from->total.g);
    MgShift shift = mg_shift_between(revalued, to);
    gsize most = count_named(to->problem->items, &shift);
    g_autofree char *gainers = name_side(&shift.raised, from, to, most);
    g_autofree char *losers = name_side(&shift.lowered, from, to, most);
    /* Under other inputs the same totals may be best at other sites. */
    gboolean is_moved = (revalued->held || to->held) &&
                        fabs(revalued->total.f - to->total.f) > 1e-12 * fabs(to->total.f);
    g_autofree char *name = mg_words_result_name(study, FALSE);
    g_autofree char *before = state_own_result(study, from);
    g_autofree char *after = mg_terms_result(study, to->total.f);
    if (!gainers && !losers && !is_moved)
        return g_str_equal(before, after)
                   ? g_strdup(_("The allocation is the same."))
                   : g_strdup_printf(_("%s %s: from %s to %s."), _("The allocation is the same."),
                                     name, before, after);
    GString *text = g_string_new(gainers || losers ? "" : _("Stock moves between sites. "));
    if (gainers)
        g_string_append_printf(
            text, is_all_yes_or_no(to->problem, &shift.raised) ? _("In: %s. ") : _("More for %s. "),
            gainers);
    if (losers)
        g_string_append_printf(text,
                               is_all_yes_or_no(to->problem, &shift.lowered) ? _("Out: %s. ")
                                                                             : _("Less for %s. "),
                               losers);
    g_autofree char *money = is_repriced ? describe_repricing(study, revalued, to)
                                         : describe_money(study, &shift, from, to);
    g_string_append_printf(text, _("%s %s: from %s to %s."), money, name, before, after);
    return g_string_free(text, FALSE);
}
