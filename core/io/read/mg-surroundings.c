#include "io/read/mg-surroundings.h"

#include "base/mg-format.h"
#include "io/read/mg-cell-comments.h"
#include "io/read/mg-idle-columns.h"
#include "io/read/mg-leftovers.h"
#include "io/read/mg-limited-groups.h"
#include "io/read/mg-link-notes.h"
#include "io/read/mg-quotas.h"
#include "io/read/mg-roster-sheet.h"
#include "io/read/mg-sheets.h"
#include "io/read/mg-stated-bounds.h"
#include "io/read/mg-stated-goal.h"
#include "io/read/mg-worded-settings.h"
#include "project/mg-amount.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_LISTED = 6
};

static char *describe_amount(const MgProject *project, const MgRule *rule)
{
    if (rule->is_share) {
        g_autofree char *share = mg_percentage_to_text(rule->value);
        return g_strdup_printf(_("%s of the budget"), share);
    }
    if (rule->quantity == MG_QUANTITY_COST)
        return mg_words_cost(project, rule->value);
    if (rule->quantity == MG_QUANTITY_COUNT)
        return g_strdup_printf(ngettext("%s project", "%s projects", (gulong)rule->value),
                               mg_format(rule->value).text);
    const char *header =
        mg_table_get_header(project->items, mg_table_find_column(project->items, rule->key));
    return g_strdup_printf(_("%s in the total of “%s”"), mg_format_digits(rule->value, 10).text,
                           mg_excerpt(header).text);
}

static char *describe(const MgProject *project, const GArray *rules)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(rules->len, MOST_LISTED); i++) {
        const MgRule *rule = &g_array_index(rules, MgRule, i);
        g_autofree char *amount = describe_amount(project, rule);
        g_string_append(text, i ? "; " : "");
        g_string_append_printf(
            text, rule->kind == MG_RULE_AT_MOST ? _("at most %s") : _("at least %s"), amount);
        if (rule->group)
            g_string_append_printf(text, _(" for %s"), mg_excerpt(rule->group).text);
    }
    if (rules->len > MOST_LISTED)
        g_string_append_printf(text, _("; and %u more"), rules->len - MOST_LISTED);
    return g_string_free(text, FALSE);
}

/* Two amounts for one total may be those of two years, or of a plan and its cap. */
static gboolean has_rival(const GArray *limits, const MgRule *rule)
{
    for (guint i = 0; i < limits->len; i++) {
        const MgRule *other = &g_array_index(limits, MgStatedLimit, i).rule;
        if (mg_rule_same_subject(rule, other) && !mg_rule_equal(rule, other))
            return TRUE;
    }
    return FALSE;
}

static void apply_limits(MgLayout *layout, MgProject *project, const GArray *limits)
{
    g_autoptr(GArray) rules = mg_rules_new();
    const MgStatement *first = NULL;
    for (guint i = 0; i < limits->len; i++) {
        const MgStatedLimit *limit = &g_array_index(limits, MgStatedLimit, i);
        if (mg_stated_limit_is_budget(limit) || has_rival(limits, &limit->rule))
            continue;
        limit->statement->is_used = TRUE;
        first = first ? first : limit->statement;
        if (mg_rules_find(rules, &limit->rule) < 0)
            mg_rules_add(rules, &limit->rule);
    }
    if (!first)
        return;
    gboolean is_used = !mg_layout_is_answered(layout, "limits", "ignore");
    g_autofree char *list = describe(project, rules);
    g_autofree char *place =
        first->place == MG_PLACE_SHEET
            ? g_strdup_printf(_("The sheet “%s”"), mg_excerpt(first->sheet).text)
        : first->sheet ? g_strdup(_("The sheet"))
                       : g_strdup(_("The text around the table"));
    MgFinding *finding = mg_layout_conclude(
        layout, "limits", MG_FINDING_QUESTION,
        is_used ? ngettext("%s sets a limit: %s. Must the plan obey it? It was read so.",
                           "%s sets limits: %s. Must the plan obey them? They were read so.",
                           rules->len)
                : ngettext("%s sets a limit, which plays no part: %s.",
                           "%s sets limits, which play no part: %s.", rules->len),
        place, list);
    mg_finding_offer_obey(finding, rules->len, is_used);
    for (guint i = 0; is_used && i < rules->len; i++)
        mg_rules_add(project->rules, &g_array_index(rules, MgRule, i));
}

void mg_surroundings_apply(MgLayout *layout, MgProject *project)
{
    mg_quotas_apply(layout, project);
    /* The other sheets of Marginal's own workbooks are results. */
    if (mg_sheet_is_own_export(layout->sheet))
        return;
    mg_roster_sheet_join(layout, project->items);
    g_autoptr(GArray) statements = mg_statements_list(layout);
    mg_worded_settings_mark(layout, statements);
    mg_limited_groups_find(layout, project, statements);
    g_autoptr(GArray) limits = mg_stated_limits_read(layout, project, statements);
    mg_stated_goal_apply(layout, project, statements, limits);
    apply_limits(layout, project, limits);
    mg_quotas_apply_notes(layout, project, statements);
    mg_link_notes_apply(layout, project, statements);
    mg_stated_bounds_apply(layout, project, statements);
    mg_leftovers_mention(layout, project, statements);
    mg_cell_comments_mention(layout);
    mg_idle_columns_ask(layout, project);
}
