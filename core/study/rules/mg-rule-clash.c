#include "study/rules/mg-rule-clash.h"

#include "base/mg-error-numbers.h"
#include "base/mg-format.h"
#include "project/mg-description.h"
#include "project/mg-force.h"
#include "study/items/mg-problem-private.h"
#include "study/rules/mg-rulebook-private.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_NAMED_RULES = 12,
    MOST_NAMED_ITEMS = 5,
};

/* Adds to each item the kind of bound that would keep it from giving way to the rule. */
static void mark_holds(const MgBookEntry *entry, guint8 *holds)
{
    MgRuleKind kind = entry->entry.rule.kind;
    for (guint i = 0; i < entry->members->len; i++) {
        guint32 item = g_array_index(entry->members, guint32, i);
        gboolean is_wanted =
            kind == MG_RULE_AT_LEAST || (kind == MG_RULE_NEEDS && item == entry->entry.other);
        holds[item] |= is_wanted ? MG_HELD_BY_MAX : MG_HELD_BY_MIN;
    }
}

/* Returns (transfer full) how the item is held in one of those ways, or NULL. */
static char *describe_hold(const MgProblem *problem, gsize item, MgHold holds)
{
    const MgItemSpec *spec = &problem->specs[item];
    MgForce force = mg_table_get_force(problem->items, item);
    g_autofree char *name = mg_table_quote_item(problem->items, item);
    if ((holds & MG_HELD_BY_MIN) && force == MG_FORCE_IN)
        return g_strdup_printf(_("%s is mandatory"), name);
    if ((holds & MG_HELD_BY_MAX) && force == MG_FORCE_OUT)
        return g_strdup_printf(_("%s is forced out"), name);
    if ((holds & spec->holds & MG_HELD_BY_MIN) && spec->lowest > 0)
        return g_strdup_printf(_("%s cannot go below %s"), name,
                               mg_format((double)spec->lowest).text);
    if (holds & spec->holds & MG_HELD_BY_MAX)
        return g_strdup_printf(_("%s cannot go above %s"), name,
                               mg_format((double)spec->highest).text);
    return NULL;
}

static void end_list(GString *message, gsize count, gsize most)
{
    if (count > most)
        g_string_append_printf(message, _("; and %zu more"), count - most);
    g_string_append(message, count ? "." : "");
}

static void list_holds(GString *message, const MgProblem *problem, const GArray *rules)
{
    g_autofree guint8 *holds = g_new0(guint8, problem->n_items + 1);
    for (guint i = 0; i < rules->len; i++)
        mark_holds(mg_rulebook_get(problem->rulebook, g_array_index(rules, gsize, i)), holds);
    gsize count = 0;
    for (gsize item = 0; item < problem->n_items; item++) {
        g_autofree char *hold = holds[item] ? describe_hold(problem, item, holds[item]) : NULL;
        if (hold && count++ < MOST_NAMED_ITEMS)
            g_string_append_printf(message, count == 1 ? _(" Note that %s") : "; %s", hold);
    }
    end_list(message, count, MOST_NAMED_ITEMS);
}

GError *mg_problem_new_clash(const MgProblem *problem, const char *opening, GArray *rules)
{
    g_autoptr(GString) message = g_string_new(opening);
    for (guint i = 0; i < MIN(rules->len, MOST_NAMED_RULES); i++) {
        g_autofree char *rule = mg_problem_describe_rule(problem, g_array_index(rules, gsize, i));
        g_string_append_printf(message, "%s%s", i ? "; " : " ", rule);
    }
    end_list(message, rules->len, MOST_NAMED_RULES);
    list_holds(message, problem, rules);
    GError *error = g_error_new_literal(MG_ERROR, MG_ERROR_INFEASIBLE, message->str);
    mg_error_set_numbers(error, rules);
    return error;
}
