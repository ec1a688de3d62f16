#include "project/mg-columns.h"

#include <string.h>

/* A word that often means something else ("value", "stock", "rate") is not listed: asking is better
 * than misreading. */
static const struct {
    const char *key;
    const char *others[20];
} roles[] = {
    {"item",
     {"items", "name", "item_name", "item_no", "item_number", "item_id", "part", "part_no",
      "part_number", "part_name", "part_id", "sku", "product", "article", "component", "project",
      "project_name", "stratum"}},
    {"group", {"category", "family", "item_group"}},
    {"unit_cost",
     {"price", "unit_price", "cost", "cost_per_unit", "price_per_unit", "cost_each",
      "purchase_price"}},
    {"min", {"minimum", "min_qty", "min_level", "min_stock", "lower_bound"}},
    {"max", {"maximum", "max_qty", "max_level", "max_stock", "upper_bound"}},
    {"current",
     {"today", "current_level", "current_qty", "current_stock", "on_hand", "stock_on_hand",
      "in_stock"}},
    {"x", {"level", "quantity", "qty", "units"}},
    {"option", {"alternative", "choice"}},
    {"f", {"loss"}},
    {"g", {"total_cost"}},
    {"benefit", {"npv", "payoff", "profit"}},
    {"mean", {"mean_demand", "expected_demand", "lead_time_demand", "pipeline", "pipeline_mean"}},
    {"demand_rate", {"demand", "failure_rate", "removal_rate", "usage_rate"}},
    {"lead_time", {"turnaround", "turnaround_time", "tat", "repair_time", "resupply_time"}},
    {"vmr", {"variance_to_mean", "variance_to_mean_ratio", "variance_mean_ratio"}},
    {"arrival_rate", {"arrivals", "call_rate"}},
    {"service_time", {"handle_time", "handling_time", "average_handle_time", "aht"}},
    {"answer_within", {"target_answer_time", "target_wait"}},
    {"size", {"stratum_size", "population_size"}},
    {"sd", {"standard_deviation", "std_dev", "st_dev", "sigma"}},
    {"reliability", {"unit_reliability"}},
};

static char *join_words(const char *text, gboolean skip_brackets)
{
    GString *name = g_string_new(NULL);
    int depth = 0;
    gboolean gap = FALSE;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (skip_brackets && (c == '(' || c == '['))
            depth++;
        if (depth == 0 && (g_unichar_isalnum(c) || g_unichar_ismark(c))) {
            if (gap && name->len)
                g_string_append_c(name, '_');
            g_string_append_unichar(name, g_unichar_tolower(c));
            gap = FALSE;
        } else {
            gap = TRUE;
        }
        if (depth > 0 && (c == ')' || c == ']'))
            depth--;
    }
    return g_string_free(name, FALSE);
}

char *mg_column_normalise(const char *header)
{
    /* Normalising takes quadratic time on long runs of accents, and no role has a long name. */
    g_autofree char *valid = g_utf8_make_valid(header, (gssize)strnlen(header, 1000));
    g_autofree char *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
    char *name = join_words(composed, TRUE);
    if (*name)
        return name;
    g_free(name);
    return join_words(composed, FALSE);
}

char *mg_column_unit(const char *header)
{
    const char *open = strpbrk(header, "([");
    const char *close = open ? strpbrk(open, ")]") : NULL;
    if (!close || open == header)
        return NULL;
    g_autofree char *unit = g_strndup(open + 1, (gsize)(close - open - 1));
    return *g_strstrip(unit) ? g_steal_pointer(&unit) : NULL;
}

/* "LeadTime" is "lead_time". */
static gboolean same_letters(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += *a == '_';
        b += *b == '_';
        if (*a != *b || !*a)
            return *a == *b;
    }
}

const char *mg_column_role(const char *name, gboolean *is_exact)
{
    for (gsize i = 0; i < G_N_ELEMENTS(roles); i++) {
        gboolean found = same_letters(name, roles[i].key);
        if (is_exact)
            *is_exact = found;
        for (const char *const *other = roles[i].others; *other && !found; other++)
            found = same_letters(name, *other);
        if (found)
            return roles[i].key;
    }
    return NULL;
}

gboolean mg_column_is_level_role(const char *key)
{
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
        if (g_strcmp0(key, mg_level_field_key(field)) == 0)
            return TRUE;
    return FALSE;
}

gboolean mg_column_holds_text(const char *key)
{
    return key &&
           (g_str_equal(key, "item") || g_str_equal(key, "group") || g_str_equal(key, "option"));
}

static gboolean is_free(const MgTable *table, const char *key, int except_column)
{
    int column = mg_table_find_column(table, key);
    return column < 0 || column == except_column;
}

char *mg_column_plain_key(const MgTable *table, const char *header, int except_column)
{
    g_autofree char *name = mg_column_normalise(header);
    const char *stem = *name ? name : "column";
    char *key = g_strdup(stem);
    /* After a few tries the number leaps, so that thousands of equal headers stay cheap. */
    for (int number = 2;
         !is_free(table, key, except_column) || g_strcmp0(mg_column_role(key, NULL), key) == 0;
         number += number == 9 ? mg_table_count_columns(table) : 1) {
        g_free(key);
        key = g_strdup_printf("%s_%d", stem, number);
    }
    return key;
}

char *mg_column_key_for(const MgTable *table, const char *header, int except_column)
{
    if (except_column == 0)
        return g_strdup("item");
    g_autofree char *name = mg_column_normalise(header);
    const char *role = mg_column_role(name, NULL);
    if (role && !mg_column_is_level_role(role) && is_free(table, role, except_column))
        return g_strdup(role);
    return mg_column_plain_key(table, header, except_column);
}
