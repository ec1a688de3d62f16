#include "rules/mg-rule-status.h"

#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

static char *write_use(const MgRule *rule, MgRuleUse use)
{
    return g_strdup_printf(rule->kind == MG_RULE_AT_MOST ? _("%s of %s") : _("%s against %s"),
                           mg_format_cost(use.value).text, mg_format_cost(use.limit).text);
}

static char *write_standing(const MgRule *rule, MgRuleResult result)
{
    if (mg_rule_is_link(rule))
        return g_strdup(result.binds ? _("Binds") : result.without ? _("Does not bind") : "");
    g_autofree char *use = write_use(rule, result.use);
    if (!result.use.is_obeyed)
        return g_strdup_printf(_("%s, broken"), use);
    return result.binds     ? g_strdup_printf(_("%s, binds"), use)
           : result.without ? g_strdup_printf(_("%s, does not bind"), use)
                            : g_steal_pointer(&use);
}

/* The figure that the goal is after, and for a plain figure how far that is from the best now. */
static char *write_without(const MgStudy *study, MgRuleResult result)
{
    MgPoint total = result.without->plan->total;
    if (study->aim.kind == MG_GOAL_TARGET) {
        g_autofree char *cost = mg_words_cost(study->project, total.g);
        return g_strdup_printf(_("%s (−%s)"), cost, mg_format_cost(result.price).text);
    }
    g_autofree char *name = mg_terms_mention_result(study);
    MgNumberText figure = mg_words_result(study, total.f);
    if (study->aim.kind == MG_GOAL_RATIO) {
        g_autofree char *cost = mg_words_cost(study->project, total.g);
        return g_strdup_printf(_("%s %s for %s"), name, figure.text, cost);
    }
    if (mg_study_shows_measure(study))
        return g_strdup_printf(_("%s %s"), name, figure.text);
    MgNumberText change =
        mg_format_signed(mg_result_gain_to_change(study, result.price), mg_format(result.price));
    return g_strdup_printf(_("%s %s (%s)"), name, figure.text, change.text);
}

static char *write_price(const MgStudy *study, const MgRule *rule, MgRuleResult result)
{
    if (mg_result_lags_budget(study))
        return g_strdup(rule->is_share ? _("Redone when the drag ends") : NULL);
    if (!result.without)
        return g_strdup(study->parts & MG_PART_RULES ? _("No time to try without it") : NULL);
    if (result.price == 0)
        return g_strdup(result.is_proved ? _("The same result without it")
                                         : _("Nothing better found without it"));
    g_autofree char *without = write_without(study, result);
    return g_strdup_printf(result.is_proved ? _("Without it: %s") : _("Found without it: %s"),
                           without);
}

MgRuleStatus mg_rule_status_get(const MgStudy *study, gsize rule)
{
    const MgRuleEntry *entry = mg_problem_get_rule(study->problem, rule);
    MgRuleResult result = mg_result_get_rule(study, rule);
    if (!entry->is_in_force && !entry->rule.is_off)
        return (MgRuleStatus){g_strdup(_("Left out")),
                              g_strdup(_("What it names is not in the table"))};
    if (isnan(result.use.value))
        return (MgRuleStatus){g_strdup(entry->rule.is_off ? _("Off") : "")};
    if (entry->is_in_force)
        return (MgRuleStatus){write_standing(&entry->rule, result),
                              write_price(study, &entry->rule, result), result.binds,
                              !result.binds && result.without};
    g_autofree char *use =
        mg_rule_is_link(&entry->rule) ? NULL : write_use(&entry->rule, result.use);
    return (MgRuleStatus){
        use ? g_strdup_printf(_("Off: %s"), use) : g_strdup(_("Off")),
        g_strdup(result.use.is_obeyed ? _("The plan obeys it anyway") : _("The plan breaks it"))};
}

void mg_rule_status_clear(MgRuleStatus *status)
{
    g_clear_pointer(&status->use, g_free);
    g_clear_pointer(&status->price, g_free);
}
