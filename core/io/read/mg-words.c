#include "io/read/mg-words.h"

#include "project/mg-columns.h"

#include <string.h>

#define CURRENCIES                                                                                 \
    "eur euro euros usd dollars gbp chf sek nok dkk pln czk jpy cny inr cad aud nzd brl mxn zar "  \
    "keur teur meur kusd musd ksek msek"

static gboolean entry_matches(const char *entry, gsize size, const char *word, gsize length)
{
    if (*entry == '*')
        return length >= size - 1 && memcmp(word + length - (size - 1), entry + 1, size - 1) == 0;
    if (*entry == '#')
        return g_ascii_isdigit(*word);
    if (*entry != *word)
        return FALSE;
    if (entry[size - 1] == '*')
        return length >= size - 1 && memcmp(word, entry, size - 1) == 0;
    return length == size && memcmp(word, entry, size) == 0;
}

gboolean mg_words_hold(const char *list, const char *word, gsize length)
{
    while (length > 0 && list && *list) {
        const char *end = strchr(list, ' ');
        if (entry_matches(list, end ? (gsize)(end - list) : strlen(list), word, length))
            return TRUE;
        list = end ? end + 1 : NULL;
    }
    return FALSE;
}

gboolean mg_name_is(const char *name, const char *list)
{
    return mg_words_hold(list, name, strlen(name));
}

gboolean mg_name_has(const char *name, const char *list)
{
    for (const char *word = name; *word; word += *word == '_') {
        gsize length = strcspn(word, "_");
        if (mg_words_hold(list, word, length))
            return TRUE;
        word += length;
    }
    return FALSE;
}

char *mg_name_without(const char *name, const char *list)
{
    GString *rest = g_string_new(NULL);
    for (const char *word = name; *word; word += *word == '_') {
        gsize length = strcspn(word, "_");
        if (!mg_words_hold(list, word, length))
            g_string_append_len(g_string_append(rest, rest->len ? "_" : ""), word, (gssize)length);
        word += length;
    }
    return g_string_free(rest, FALSE);
}

char *mg_name_with_brackets(const char *text)
{
    g_autofree char *bare = g_strdelimit(g_strndup(text, 200), "()[]", ' ');
    return mg_column_normalise(bare);
}

gboolean mg_text_is_dash(const char *text)
{
    int n_dashes = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (g_unichar_type(c) == G_UNICODE_DASH_PUNCTUATION)
            n_dashes++;
        else if (!g_unichar_isspace(c) && g_unichar_type(c) != G_UNICODE_CURRENCY_SYMBOL)
            return FALSE;
    }
    return n_dashes > 0;
}

gboolean mg_text_means_none(const char *text)
{
    /* #N/A is a lookup that failed. */
    if (*text == '#' || g_ascii_isdigit(*text) || strlen(text) > 20)
        return FALSE;
    g_autofree char *name = mg_name_with_brackets(text);
    return mg_text_is_dash(text) ||
           mg_name_is(name, "na n_a nan null none nil k_a n_d keine kein aucun aucune");
}

const char *mg_text_find_currency_sign(const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        if (g_unichar_type(g_utf8_get_char(at)) == G_UNICODE_CURRENCY_SYMBOL)
            return at;
    return NULL;
}

char *mg_text_copy_currency_sign(const char *text)
{
    const char *sign = mg_text_find_currency_sign(text);
    return sign ? g_utf8_substring(sign, 0, 1) : NULL;
}

gboolean mg_text_has_currency(const char *text)
{
    if (mg_text_find_currency_sign(text))
        return TRUE;
    g_autofree char *name =
        strpbrk(text, G_CSET_a_2_z G_CSET_A_2_Z) ? mg_name_with_brackets(text) : NULL;
    return name && mg_name_has(name, CURRENCIES);
}

const char *mg_text_name_currency(const char *text)
{
    static const char *const known[][2] = {{"€", "eur euro euros keur teur meur"},
                                           {"$", "usd dollars kusd musd cad aud nzd mxn brl"},
                                           {"£", "gbp"},
                                           {"¥", "jpy cny"},
                                           {"₹", "inr"},
                                           {"SEK", "sek ksek msek"},
                                           {"CHF", "chf"},
                                           {"NOK", "nok"},
                                           {"DKK", "dkk"},
                                           {"PLN", "pln"},
                                           {"CZK", "czk"},
                                           {"ZAR", "zar"}};
    g_autofree char *sign = mg_text_copy_currency_sign(text);
    g_autofree char *name = sign ? NULL : mg_name_with_brackets(text);
    for (gsize i = 0; name && i < G_N_ELEMENTS(known); i++)
        if (mg_name_has(name, known[i][1]))
            return g_intern_static_string(known[i][0]);
    return g_intern_string(sign);
}

gboolean mg_text_is_unit(const char *text)
{
    static const char units[] = CURRENCIES
        " k m mn mio bn 000 000s thousand thousands million millions pct percent in per pro par je "
        "p a pa s sec secs second seconds sek sekunden secondes ms min mins minute minutes minuten "
        "h hr hrs hour hours std stunde stunden heure heures hh mm ss d day days tag tage tagen j "
        "jour jours w wk wks week weeks woche wochen semaine semaines mo mth month months monat "
        "monate mois y yr yrs year years jahr jahre an ans annum half interval pc pcs piece pieces "
        "ea each unit units qty st stk stück pièces calls fte kg t l km text no number count";
    g_autofree char *name = mg_name_with_brackets(text);
    g_autofree char *rest = mg_name_without(name, units);
    /* A count belongs to a period alone: "per 30 min", but not "Year 1". */
    if (g_ascii_isdigit(*rest) && (strchr(text, '/') || mg_name_has(name, "per pro par")))
        return !rest[strspn(rest, "0123456789")] ||
               mg_text_is_unit(rest + strspn(rest, "0123456789"));
    return !*rest;
}

static gboolean is_year(const char *digits, gsize length)
{
    return length == 4 && (g_str_has_prefix(digits, "19") || g_str_has_prefix(digits, "20"));
}

gboolean mg_text_says_closed(const char *text)
{
    if (!*text || g_ascii_isdigit(*text))
        return FALSE;
    g_autofree char *name = mg_name_with_brackets(text);
    return mg_name_is(name, "closed clsd shut lines_closed not_open geschlossen fermé ferme");
}

gboolean mg_text_is_period(const char *text)
{
    static const char months[] =
        "jan january januar janv janvier feb february februar févr février mar march mär märz mrz "
        "mars apr april avr avril may mai jun june juni juin jul july juli juil juillet aug august "
        "août sep sept september septembre oct october okt oktober octobre nov november novembre "
        "dec december dez dezember déc décembre";
    static const char counted[] = "m month monat mois w wk week kw woche semaine q quarter qtr p "
                                  "period t y yr year fy jahr année d day";
    g_autofree char *name = mg_name_with_brackets(text);
    int n_numbers = 0;
    gboolean has_month = FALSE, has_year = FALSE, is_counted = FALSE;
    for (const char *at = name; *at; at += *at == '_') {
        gsize length = strspn(at, "0123456789");
        if (length > 0) {
            n_numbers++;
            has_year |= is_year(at, length) || (length == 6 && is_year(at, 4));
        } else {
            length = strcspn(at, "_0123456789");
            if (mg_words_hold(months, at, length))
                has_month = TRUE;
            else if (mg_words_hold(counted, at, length))
                is_counted = TRUE;
            else if (!mg_words_hold("demand usage consumption issues verbrauch", at, length))
                return FALSE;
        }
        at += length;
    }
    return has_month || has_year || (is_counted && n_numbers > 0) || n_numbers == 3;
}
