#include "project/mg-columns.h"

#include "project/mg-time-unit.h"

#include <string.h>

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
    g_autoptr(GString) plain = g_string_new(header);
    g_string_replace(plain, "（", "(", 0);
    g_string_replace(plain, "）", ")", 0);
    header = plain->str;
    const char *open = strpbrk(header, "([");
    const char *close = open ? strpbrk(open, ")]") : NULL;
    if (!close || open == header)
        return NULL;
    g_autofree char *unit = g_strndup(open + 1, (gsize)(close - open - 1));
    return *g_strstrip(unit) ? g_steal_pointer(&unit) : NULL;
}

#define MONEY                                                                                      \
    "(?:\\p{Lu}{0,2}\\p{Sc}|EUR|USD|GBP|CHF|SEK|NOK|DKK|PLN|CZK|JPY|CNY|INR|CAD|AUD|NZD|BRL|MXN|"  \
    "ZAR)"
#define SCALE "(?i:k|mm?|mn|mio|bn|['’]?000s?|thousands?|millions?|billions?)"

char *mg_column_bare_unit(const char *header, char **rest)
{
    static GRegex *units;
    if (g_once_init_enter(&units))
        g_once_init_leave(&units, g_regex_new("[\\s,–-]+(?:in )?((?:" SCALE " ?|T)?" MONEY
                                              "(?: ?" SCALE ")?)(?=\\s|$)",
                                              0, 0, NULL));
    g_autofree char *valid = g_utf8_make_valid(header, (gssize)MIN(strcspn(header, "(["), 1000));
    g_autoptr(GMatchInfo) match = NULL;
    int start = 0, end = 0;
    if (!g_regex_match(units, valid, 0, &match) ||
        !g_match_info_fetch_pos(match, 0, &start, &end) || start == 0)
        return NULL;
    if (rest)
        *rest = g_strchomp(g_strdup_printf("%.*s%s", start, valid, valid + end));
    return g_match_info_fetch(match, 1);
}

/* "average_monthly_demand" and "aht_seconds" name a rate and a duration. */
static const MgRole *find_timed_role(const char *name)
{
    static const char *const prefixes[] = {"",      "average_",  "avg_",
                                           "mean_", "expected_", "forecast_"};
    g_autofree char *stem = mg_time_unit_strip(name);
    for (gsize i = 0; i < G_N_ELEMENTS(prefixes); i++) {
        const MgRole *role = g_str_has_prefix(stem, prefixes[i])
                                 ? mg_role_find_by_word(stem + strlen(prefixes[i]), NULL)
                                 : NULL;
        if (role && (role->unit == MG_UNIT_RATE || role->unit == MG_UNIT_DURATION))
            return role;
    }
    return NULL;
}

const char *mg_column_role(const char *name, gboolean *is_exact)
{
    const MgRole *role = mg_role_find_by_word(name, is_exact);
    role = role ? role : find_timed_role(name);
    return role ? role->key : NULL;
}

gboolean mg_column_role_is_new(const char *name)
{
    const MgRole *role = mg_role_find(mg_column_role(name, NULL));
    return role && !mg_role_had_word(role, name);
}

static int find_by_name(const MgTable *table, const char *name)
{
    for (int column = 0; column < mg_table_count_columns(table); column++) {
        g_autofree char *header = mg_column_normalise(mg_table_get_header(table, column));
        if (g_str_equal(header, name))
            return column;
    }
    return mg_table_find_column(table, name);
}

int mg_column_find(const MgTable *table, const char *text)
{
    g_autofree char *typed = g_strstrip(g_strdup(text));
    for (int column = 0; column < mg_table_count_columns(table); column++)
        if (g_str_equal(mg_table_get_header(table, column), typed))
            return column;
    g_autofree char *name = mg_column_normalise(typed);
    int column = *name ? find_by_name(table, name) : -1;
    const char *role = column < 0 ? mg_column_role(name, NULL) : NULL;
    return role ? mg_table_find_column(table, role) : column;
}

gboolean mg_column_is_level_role(const char *key)
{
    return mg_role_is(key, MG_ROLE_OF_LEVELS);
}

gboolean mg_column_holds_text(const char *key)
{
    return mg_role_is(key, MG_ROLE_TEXT);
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
    for (int number = 2; !is_free(table, key, except_column) || mg_role_find(key);
         number += number == 9 ? mg_table_count_columns(table) : 1) {
        g_free(key);
        key = g_strdup_printf("%s_%d", stem, number);
    }
    return key;
}

char *mg_column_key_for(const MgTable *table, const char *header, int except_column)
{
    if (except_column == 0)
        return g_strdup(MG_KEY_ITEM);
    g_autofree char *name = mg_column_normalise(header);
    const char *role = mg_column_role(name, NULL);
    if (role && !mg_column_is_level_role(role) && is_free(table, role, except_column))
        return g_strdup(role);
    return mg_column_plain_key(table, header, except_column);
}
