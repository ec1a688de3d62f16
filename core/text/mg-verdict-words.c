/* The verdict on today's plan, in sentences. */
#include "study/items/mg-item-figures.h"
#include "text/mg-headcount.h"
#include "text/mg-rule-words.h"
#include "text/mg-shift-words.h"
#include "text/mg-step-words.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

static char *name_lacking(const MgVerdict *verdict)
{
    gsize item = (gsize)verdict->certificate.raise_item;
    return mg_step_name_change(verdict->today->problem,
                               (MgItemChange){item, verdict->today->x[item], verdict->raise_x},
                               FALSE);
}

static char *name_wasteful(const MgVerdict *verdict)
{
    gsize item = (gsize)verdict->certificate.lower_item;
    return mg_step_name_change(verdict->today->problem,
                               (MgItemChange){item, verdict->lower_x, verdict->today->x[item]},
                               TRUE);
}

static char *describe_fault(const MgStudy *study)
{
    const MgCertificate *certificate = &study->verdict->certificate;
    gssize item = certificate->raise_item;
    if (study->problem->sites && item >= 0 && study->verdict->raise_x == study->today->x[item]) {
        g_autofree char *name = mg_words_mention(study->problem->items, (gsize)item);
        return g_strdup_printf(_("Today’s plan is not efficient. Moving stock of %s between sites "
                                 "would gain at no cost."),
                               name);
    }
    item = certificate->lower_item;
    if (item >= 0 && study->verdict->lower_x == study->today->x[item] &&
        mg_problem_has_figure(study->problem, MG_FIGURE_SCHEDULED)) {
        g_autofree char *name = mg_words_mention(study->problem->items, (gsize)item);
        return g_strdup_printf(_("Today’s plan is not efficient. A smaller roster for %s would "
                                 "leave as many whole agents at work."),
                               name);
    }
    g_autofree char *lacking = certificate->raise_item < 0 ? NULL : name_lacking(study->verdict);
    g_autofree char *wasteful = certificate->lower_item < 0 ? NULL : name_wasteful(study->verdict);
    if (lacking && isinf(certificate->ratio_low))
        return g_strdup_printf(_("Today’s plan is not efficient. %s would gain at no cost."),
                               lacking);
    if (wasteful && certificate->ratio_high <= 0)
        return g_strdup_printf(
            mg_headcount_or_money(
                study->project, _("Today’s plan is not efficient. %s gains nothing."),
                _("Today’s plan is not efficient. %s costs money and gains nothing.")),
            wasteful);
    if (!lacking || !wasteful)
        return g_strdup(_("Today’s plan is not efficient."));
    g_autofree char *better = mg_terms_rate(study, certificate->ratio_low);
    g_autofree char *worse = mg_terms_rate(study, certificate->ratio_high);
    wasteful[0] = g_ascii_tolower(wasteful[0]);
    lacking[0] = g_ascii_tolower(lacking[0]);
    /* The last unit of a heap of dead stock has a price with thirty digits. */
    if (certificate->ratio_high < 1e-9 * certificate->ratio_low)
        return g_strdup_printf(_("Today’s plan is not efficient. It includes %s, which gains next "
                                 "to nothing, and passes up %s, at %s."),
                               wasteful, lacking, better);
    return g_strdup_printf(
        mg_headcount_or_money(
            study->project,
            _("Today’s plan is not efficient. It includes %s, at %s, and passes up %s, at %s."),
            _("Today’s plan is not efficient. It pays for %s, at %s, and passes up %s, at %s.")),
        wasteful, worse, lacking, better);
}

static void append_others(GString *text, const MgProblem *problem, gsize first, gsize count)
{
    enum {
        MOST_NAMED = 8
    };
    g_autoptr(GString) names = g_string_new(NULL);
    for (gsize item = first + 1, named = 0; named < MIN(count, MOST_NAMED); item++) {
        if (!mg_problem_is_understaffed(problem, item))
            continue;
        g_autofree char *name = mg_words_mention(problem->items, item);
        g_string_append_printf(names, "%s%s", named++ ? ", " : "", name);
    }
    g_string_append_printf(text,
                           ngettext(" %s more item is short of staff: %s%s",
                                    " %s more items are short of staff: %s%s", count),
                           mg_format((double)count).text, names->str,
                           count > MOST_NAMED ? ", …" : ".");
}

static char *describe_understaffed(const MgProblem *problem, gsize first, gsize count)
{
    g_autofree char *name = mg_words_mention(problem->items, first);
    gint64 staff = mg_problem_get_current(problem, first);
    GString *text = g_string_new(NULL);
    g_string_printf(
        text,
        _("Today’s plan is understaffed: %s has %s for an offered load of %s, so its queue grows "
          "without end."),
        name, mg_format((double)staff).text,
        mg_format(mg_problem_get_figure(problem, MG_FIGURE_LOAD, first, staff)).text);
    if (count > 1)
        append_others(text, problem, first, count - 1);
    return g_string_free(text, FALSE);
}

/* Its floor need not be a min that the user can see. */
static char *describe_out_of_bounds(const MgStudy *study, gsize item)
{
    g_autofree char *name = mg_words_mention(study->problem->items, item);
    gint64 least = mg_problem_get_x(study->problem, item, 0);
    gint64 today = study->verdict->today->x[item];
    if (today >= least)
        return g_strdup_printf(_("Today’s plan is not allowed: %s is outside its min and max."),
                               name);
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Today’s plan falls short: %s has %s, and needs at least %s."), name,
                    mg_format((double)today).text, mg_format((double)least).text);
    gsize others = 0;
    for (gsize j = item + 1; j < study->problem->n_items; j++)
        others += study->verdict->today->x[j] < mg_problem_get_x(study->problem, j, 0);
    if (others > 0)
        g_string_append_printf(
            text, ngettext(" %s more item has too few.", " %s more items have too few.", others),
            mg_format((double)others).text);
    return g_string_free(text, FALSE);
}

char *mg_words_verdict(const MgStudy *study)
{
    const MgVerdict *verdict = study->verdict;
    const MgCertificate *certificate = &verdict->certificate;
    gsize first = 0;
    gsize n_understaffed = mg_problem_count_understaffed(study->problem, &first);
    if (n_understaffed > 0)
        return describe_understaffed(study->problem, first, n_understaffed);
    if (verdict->out_of_bounds >= 0)
        return describe_out_of_bounds(study, (gsize)verdict->out_of_bounds);
    g_autofree char *broken = mg_rules_state_broken(study, verdict->today);
    if (broken)
        return g_strdup_printf(_("Today’s plan %s."), broken);
    if (certificate->is_undecided && mg_problem_has_rules(study->problem))
        return g_strdup(_("Today’s plan obeys the rules. Whether it is efficient is not proved."));
    if (certificate->is_undecided)
        return g_strdup(_("Today’s plan cannot be judged: the formula is not convex, and the items "
                          "have no max."));
    if (!certificate->is_efficient)
        return describe_fault(study);
    if (isinf(certificate->ratio_high) && study->project->settings.from_current)
        return g_strdup(_("Today’s plan is the starting point: it needs no new spending."));
    if (isinf(certificate->ratio_high))
        return g_strdup_printf(_("Today’s plan is efficient: nothing is cheaper (α/β from %s up)."),
                               mg_format(certificate->ratio_low).text);
    return g_strdup_printf(_("Today’s plan is efficient: all that it has is at least as good value "
                             "as anything that it lacks (α/β from %s to %s)."),
                           mg_format(certificate->ratio_low).text,
                           mg_format(certificate->ratio_high).text);
}

static void append_same_result(GString *text, const MgStudy *study)
{
    const MgPlan *plan = study->verdict->same_result->plan;
    g_autofree char *before = mg_words_cost(study->project, study->today->total.g);
    g_autofree char *after = mg_words_cost(study->project, plan->total.g);
    if (text->len > 0 && g_str_equal(before, after) && mg_headcount_is_cost(study->project))
        return;
    g_string_append(text, text->len ? " " : "");
    g_string_append_printf(text,
                           mg_headcount_is_cost(study->project)
                               ? _("The same result could take %s, in place of %s.")
                               : _("The same result could cost %s, in place of %s."),
                           after, before);
    /* Stock that is no longer needed is not money in hand. */
    g_autofree char *money =
        mg_terms_owns_stock(study) ? mg_words_money_moved(study, study->today, plan) : NULL;
    if (money)
        g_string_append_printf(text, " %s", money);
}

char *mg_words_alternatives(const MgStudy *study)
{
    const MgVerdict *verdict = study->verdict;
    gboolean is_headcount = mg_headcount_is_cost(study->project);
    if (verdict->certificate.is_efficient)
        return g_strdup(is_headcount
                            ? _("Nothing does better with as many agents, or as well with fewer.")
                            : _("Nothing does better for the same money, or as well for less."));
    if (!verdict->same_cost && mg_result_count_within(study, verdict->today->total.g) == 0) {
        g_autofree char *least = mg_words_cost(study->project, mg_result_get_point(study, 0).g);
        return g_strdup_printf(
            is_headcount
                ? _("Today’s agents are too few: the least that is allowed takes %s.")
                : _("Today’s money is not enough: the cheapest plan that is allowed costs %s."),
            least);
    }
    GString *text = g_string_new(NULL);
    if (verdict->same_cost) {
        g_autofree char *name = mg_terms_mention_result(study);
        g_autofree char *before = mg_terms_result(study, verdict->today->total.f);
        g_autofree char *after = mg_terms_result(study, verdict->same_cost->plan->total.f);
        const char *means = is_headcount ? _("The same agents") : _("The same money");
        if (isinf(verdict->today->total.f))
            g_string_printf(text, _("%s could bring %s to %s."), means, name, after);
        else
            g_string_printf(text, _("%s could bring %s to %s, in place of %s."), means, name, after,
                            before);
    }
    if (verdict->same_result)
        append_same_result(text, study);
    return g_string_free(text, FALSE);
}
