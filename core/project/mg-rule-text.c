#include "project/mg-rule-text.h"

#include "base/mg-decimal.h"
#include "base/mg-error.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "project/mg-computed.h"
#include "project/mg-keys.h"
#include "project/mg-name-index.h"
#include "project/mg-roles.h"
#include "project/mg-table-extras.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_LISTED_GROUPS = 12
};

static const char *const quantity_words[] = {
    [MG_QUANTITY_COST] = "g", [MG_QUANTITY_LEVELS] = "x", [MG_QUANTITY_COUNT] = "count"};

static const struct {
    const char *sign;
    MgRuleKind kind;
} signs[] = {{"<=", MG_RULE_AT_MOST},
             {">=", MG_RULE_AT_LEAST},
             {"≤", MG_RULE_AT_MOST},
             {"≥", MG_RULE_AT_LEAST}};

G_GNUC_PRINTF(2, 3)
static gboolean refuse(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(MG_ERROR, MG_ERROR_USAGE, format, arguments));
    va_end(arguments);
    return FALSE;
}

/* "IT", "it" and "IT." are one group: a limit must not miss an item for how its cell was typed. */
gboolean mg_group_matches(const char *group, const char *cell)
{
    if (!cell || (g_str_is_ascii(group) && g_str_is_ascii(cell) && !strchr(group, '.') &&
                  !strchr(cell, '.')))
        return cell && g_ascii_strcasecmp(group, cell) == 0;
    g_autofree char *first = mg_name_fold_label(group);
    g_autofree char *second = mg_name_fold_label(cell);
    return g_str_equal(first, second);
}

/* Returns the header of a column without a role that has the name in a cell, or NULL. */
static const char *find_other_grouping(const char *name, const MgTable *items)
{
    for (int column = 0; column < mg_table_count_columns(items); column++) {
        if (mg_role_find(mg_table_get_key(items, column)))
            continue;
        for (gsize row = 0; row < mg_table_count_rows(items); row++)
            if (mg_group_matches(name, mg_table_get(items, row, column).text))
                return mg_table_get_header(items, column);
    }
    return NULL;
}

static gboolean read_group(MgRule *rule, const char *name, const MgTable *items, GError **error)
{
    int column = mg_table_find_column(items, MG_KEY_GROUP);
    g_autoptr(GPtrArray) known = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    if (column < 0)
        return refuse(error,
                      _("There is no group “%s”: the items have no group column. Name one with "
                        "--map THEIRS=group."),
                      name);
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        const char *cell = mg_table_get(items, row, column).text;
        if (mg_group_matches(name, cell)) {
            rule->group = (char *)cell;
            return TRUE;
        }
        if (cell && known->len < MOST_LISTED_GROUPS &&
            !g_ptr_array_find_with_equal_func(known, cell, g_str_equal, NULL))
            g_ptr_array_add(known, (gpointer)cell);
    }
    const char *other = find_other_grouping(name, items);
    if (other)
        return refuse(error,
                      _("There is no group “%s”, but the column “%s” has it. Group by that with "
                        "--map '%s=group'."),
                      name, other, other);
    g_autofree char *list = known->len ? g_strjoinv(", ", (char **)known->pdata) : g_strdup("");
    return refuse(error, _("There is no group “%s”. The groups are: %s%s"), name, list,
                  known->len < MOST_LISTED_GROUPS ? "." : "…");
}

static int find_header(const MgTable *items, const char *header)
{
    for (int column = 0; column < mg_table_count_columns(items); column++)
        if (g_str_equal(mg_table_get_header(items, column), header))
            return column;
    return -1;
}

static gboolean read_quantity(MgRule *rule, const char *name, const MgTable *items, GError **error)
{
    for (MgQuantity quantity = 0; quantity < G_N_ELEMENTS(quantity_words); quantity++) {
        rule->quantity = quantity;
        if (g_str_equal(name, quantity_words[quantity]))
            return TRUE;
    }
    int column = mg_column_find(items, name);
    g_autofree char *word = mg_column_normalise(name);
    const char *cost_header = mg_table_get_level_header(items, MG_LEVEL_G);
    if (column < 0) {
        rule->quantity = g_str_equal(word, "count") ? MG_QUANTITY_COUNT
                         : g_str_equal(word, "x")   ? MG_QUANTITY_LEVELS
                                                    : MG_QUANTITY_COST;
        return rule->quantity != MG_QUANTITY_COST || g_str_equal(word, "g") ||
               g_str_equal(word, "cost") ||
               (cost_header && g_ascii_strcasecmp(cost_header, name) == 0) ||
               refuse(error, _("There is no column “%s”. A rule limits g, x, count or a column."),
                      name);
    }
    const char *key = mg_table_get_key(items, column);
    if (mg_column_holds_text(key))
        return refuse(error, _("The column “%s” does not hold numbers."), name);
    rule->quantity = MG_QUANTITY_COLUMN;
    rule->key = (char *)key;
    return TRUE;
}

/* The rule borrows its strings from the items. */
static gboolean read_subject(MgRule *rule, char *subject, const MgTable *items, GError **error)
{
    /* A header may have a unit in square brackets, and a group's name may too. */
    if (!g_str_has_suffix(subject, "]") || !strchr(subject, '[') ||
        find_header(items, subject) >= 0)
        return read_quantity(rule, subject, items, error);
    subject[strlen(subject) - 1] = '\0';
    char *bracket = strchr(subject, '[');
    for (char *later = bracket; (later = strchr(later + 1, '['));) {
        g_autofree char *header = g_strndup(subject, (gsize)(later - subject));
        bracket = find_header(items, g_strstrip(header)) >= 0 ? later : bracket;
    }
    *bracket = '\0';
    return read_quantity(rule, g_strstrip(subject), items, error) &&
           read_group(rule, g_strstrip(bracket + 1), items, error);
}

static gboolean read_rule(MgRule *rule, char *text, const MgTable *items, GError **error)
{
    char *sign = NULL;
    char *value = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
        char *found = g_strrstr(text, signs[i].sign);
        if (found && (!sign || found > sign)) {
            sign = found;
            value = found + strlen(signs[i].sign);
            rule->kind = signs[i].kind;
        }
    }
    if (!sign)
        return refuse(error, _("It needs <= or >=, as in g[IT]<=30%%."));
    *sign = '\0';
    rule->is_share = g_str_has_suffix(g_strstrip(value), "%");
    if (!mg_amount_read_plain(value, &rule->value))
        return refuse(error, _("“%s” is not a plain number such as 1250.5."), value);
    if (!read_subject(rule, g_strstrip(text), items, error))
        return FALSE;
    if (rule->is_share && g_strcmp0(rule->key, MG_KEY_UNIT_COST) == 0)
        *rule = (MgRule){rule->kind, MG_QUANTITY_COST, NULL, rule->group, rule->value, TRUE};
    return !rule->is_share || rule->quantity == MG_QUANTITY_COST ||
           refuse(error, _("Only g can be a percentage of the budget."));
}

static gboolean add_text(GArray *rules, const char *text, const MgTable *items, GError **error)
{
    g_autofree char *copy = g_strdup(text);
    MgRule rule = {0};
    if (!read_rule(&rule, copy, items, error)) {
        g_prefix_error(error, _("The rule “%s” cannot be read. "), text);
        return FALSE;
    }
    mg_rules_add(rules, &rule);
    return TRUE;
}

static void remove_subjects(GArray *rules, const GArray *added)
{
    for (guint i = rules->len; i-- > 0;)
        if (mg_rules_find(added, &g_array_index(rules, MgRule, i)) >= 0)
            g_array_remove_index(rules, i);
}

gboolean mg_project_add_rule_texts(MgProject *project, char *const *texts, GError **error)
{
    /* The problem reports these. */
    MgFaults ignored = {0};
    g_autoptr(MgTable) items =
        mg_project_compute_items(project, project->active_scenario, &ignored, &ignored);
    mg_faults_clear(&ignored);
    g_autoptr(GArray) added = mg_rules_new();
    for (char *const *text = texts; *text; text++)
        if (!add_text(added, *text, items, error))
            return FALSE;
    remove_subjects(project->rules, added);
    if (project->active_scenario >= 0)
        remove_subjects(mg_project_get_scenario(project, project->active_scenario)->rules, added);
    for (guint i = 0; i < added->len; i++)
        mg_rules_add(project->rules, &g_array_index(added, MgRule, i));
    return TRUE;
}

char *mg_rule_to_text(const MgRule *rule)
{
    GString *text = g_string_new(
        rule->quantity == MG_QUANTITY_COLUMN ? rule->key : quantity_words[rule->quantity]);
    if (rule->group)
        g_string_append_printf(text, "[%s]", rule->group);
    g_string_append(text, rule->kind == MG_RULE_AT_MOST ? "<=" : ">=");
    g_autofree char *share = rule->is_share ? mg_percentage_to_text(rule->value) : NULL;
    if (share)
        g_string_append(text, share);
    else
        mg_decimal_append(text, rule->value);
    return g_string_free(text, FALSE);
}
