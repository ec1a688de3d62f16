#include "text/mg-rows-rules.h"

#include "study/mg-result-rules.h"
#include "text/mg-rule-words.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    FIELD_RULE,
    FIELD_VALUE,
    FIELD_LIMIT,
    FIELD_BINDING,
    FIELD_PRICE,
    FIELD_WITHOUT,
};

typedef struct {
    char *sentence;
    gboolean is_link;
    MgRuleResult result;
} Entry;

static void clear_entry(gpointer data)
{
    g_free(((Entry *)data)->sentence);
}

static double get_without(const MgStudy *study, MgPoint total)
{
    if (study->aim.kind == MG_GOAL_TARGET)
        return total.g;
    return mg_study_shows_measure(study) ? mg_study_to_measure(study, total.f) : total.f;
}

static MgCell get_cell(const MgRows *rows, gsize row, int field)
{
    const Entry *entry = &g_array_index(rows->places, Entry, row);
    const MgRuleResult *result = &entry->result;
    switch (field) {
    case FIELD_RULE:
        return mg_cell_text(entry->sentence);
    case FIELD_VALUE:
        return entry->is_link ? mg_cell_blank() : mg_cell_number(result->use.value);
    case FIELD_LIMIT:
        return entry->is_link ? mg_cell_blank() : mg_cell_number(result->use.limit);
    case FIELD_BINDING:
        /* Only its price tells whether a rule with room to spare is in the way. */
        return result->binds     ? mg_cell_text(_("Yes"))
               : result->without ? mg_cell_text(_("No"))
                                 : mg_cell_blank();
    case FIELD_PRICE:
        return mg_cell_number(result->price);
    default:
        return result->price > 0
                   ? mg_cell_number(get_without(rows->study, result->without->plan->total))
                   : mg_cell_blank();
    }
}

/* A column holds money beside counts, so each number has its own decimals. */
static char *spell(const MgRows *rows, gsize row, int field)
{
    const Entry *entry = &g_array_index(rows->places, Entry, row);
    MgCell cell = get_cell(rows, row, field);
    if (!mg_cell_is_number(cell) || field == FIELD_WITHOUT)
        return NULL;
    if (field != FIELD_PRICE)
        return g_strdup(mg_format_cost(cell.number).text);
    gboolean is_cost = rows->study->aim.kind == MG_GOAL_TARGET;
    return g_strconcat(entry->result.is_proved ? "" : "≈",
                       (is_cost ? mg_format_cost : mg_format)(cell.number).text, NULL);
}

static void add_price(MgRows *rows)
{
    const MgStudy *study = rows->study;
    gboolean is_target = study->aim.kind == MG_GOAL_TARGET;
    g_autofree char *name = (is_target ? mg_words_g_name : mg_words_f_name)(study->project, TRUE);
    g_autofree char *lower = mg_terms_lower(name);
    g_autofree char *title = g_strdup_printf(_("Its price in %s"), lower);
    mg_rows_add(rows, FIELD_PRICE, is_target ? MG_STYLE_COST : MG_STYLE_FIGURE, "price", title);
}

static void add_without(MgRows *rows)
{
    const MgStudy *study = rows->study;
    gboolean is_target = study->aim.kind == MG_GOAL_TARGET;
    gboolean is_share = mg_study_shows_measure(study) && study->measure->is_share;
    g_autofree char *name =
        is_target ? mg_words_g_name(study->project, TRUE) : mg_words_result_name(study, TRUE);
    g_autofree char *title = g_strdup_printf(_("%s at best, without it"), name);
    mg_rows_add(rows, FIELD_WITHOUT,
                is_target  ? MG_STYLE_COST
                : is_share ? MG_STYLE_SHARE
                           : MG_STYLE_FIGURE,
                "without", title);
}

MgRows *mg_rows_new_rules(const MgStudy *study)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(entries, clear_entry);
    gboolean has_limits = FALSE;
    gboolean has_prices = FALSE;
    for (gsize number = 0; number < mg_problem_count_rules(study->problem); number++) {
        const MgRuleEntry *rule = mg_problem_get_rule(study->problem, number);
        if (!rule->is_in_force)
            continue;
        Entry entry = {mg_problem_describe_rule(study->problem, number),
                       mg_rule_is_link(&rule->rule), mg_result_get_rule(study, number)};
        has_limits |= !entry.is_link;
        has_prices |= entry.result.price > 0;
        g_array_append_val(entries, entry);
    }

    MgRows *rows = mg_rows_new(study, entries->len, NULL, get_cell);
    rows->places = entries;
    rows->spell = spell;
    mg_rows_add(rows, FIELD_RULE, MG_STYLE_TEXT, "rule", _("Rule"));
    if (has_limits) {
        mg_rows_add(rows, FIELD_VALUE, MG_STYLE_COST, "value", _("Used"));
        mg_rows_add(rows, FIELD_LIMIT, MG_STYLE_COST, "limit", _("Limit"));
    }
    mg_rows_add(rows, FIELD_BINDING, MG_STYLE_COUNT, "binding", _("Binds"));
    if (has_prices && study->aim.kind != MG_GOAL_RATIO)
        add_price(rows);
    if (has_prices)
        add_without(rows);
    return rows;
}

gsize mg_rows_drop_idle_links(MgRows *rows)
{
    GArray *kept = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize row = 0; row < rows->n_rows; row++) {
        const Entry *entry = &g_array_index(rows->places, Entry, row);
        if (!entry->is_link || entry->result.binds || !entry->result.without)
            g_array_append_val(kept, row);
    }
    gsize n_dropped = rows->n_rows - kept->len;
    mg_rows_select(rows, kept);
    return n_dropped;
}

gboolean mg_rows_rules_cost_nothing(const MgRows *rows)
{
    for (guint i = 0; i < rows->places->len; i++) {
        const MgRuleResult *result = &g_array_index(rows->places, Entry, i).result;
        if (!result->without || !result->is_proved || result->price != 0)
            return FALSE;
    }
    return rows->places->len > 0;
}
