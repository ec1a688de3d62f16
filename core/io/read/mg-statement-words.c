/* A statement's words: as a message quotes them, and as the rules compare them. */
#include "base/mg-format.h"
#include "io/read/mg-statements.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    LONGEST_QUOTE = 100,
};

char *mg_statement_shorten(const MgStatement *statement)
{
    g_autofree char *start = mg_text_clip(statement->quote, LONGEST_QUOTE);
    for (char *at = start; *at; at++)
        if (g_ascii_iscntrl(*at))
            *at = ' ';
    return g_strconcat(start, strlen(start) < strlen(statement->quote) ? "…" : NULL, NULL);
}

char *mg_statement_cite(const MgStatement *statement)
{
    g_autofree char *quote = mg_statement_shorten(statement);
    return statement->place == MG_PLACE_SHEET
               ? g_strdup_printf(_("“%s” in row %u of the sheet “%s”"), quote, statement->row,
                                 mg_excerpt(statement->sheet).text)
               : g_strdup_printf(_("“%s” in row %u"), quote, statement->row);
}

gboolean mg_statement_is_about_calls(const char *text)
{
    if (!strpbrk(text, G_CSET_DIGITS))
        return FALSE;
    g_autofree char *words = mg_name_with_brackets(text);
    return mg_name_has(words, "shrinkage occupancy aht sla") || strstr(words, "handle_time") ||
           strstr(words, "handling_time") ||
           g_regex_match_simple("(?<![\\d/])[5-9]\\d(?:/\\d[05](?![\\d/])|"
                                " ?%\\D* (?:with)?in \\d+ ?s(?:ecs?|econds)?\\b)",
                                text, G_REGEX_CASELESS, 0);
}

char *mg_statement_read_words(const char *text)
{
    static const char *const signs[][2] = {
        {"<=", " max "}, {"≤", " max "}, {">=", " min "}, {"≥", " min "}};
    static const char *const phrases[][2] = {
        {"_at_most_", "_max_"},
        {"_no_more_than_", "_max_"},
        {"_not_more_than_", "_max_"},
        {"_not_to_exceed_", "_max_"},
        {"_not_exceed_", "_max_"},
        {"_cannot_exceed_", "_max_"},
        {"_up_to_", "_max_"},
        {"_maximum_", "_max_"},
        {"_at_least_", "_min_"},
        {"_no_higher_than_", "_max_"},
        {"_no_less_than_", "_min_"},
        {"_no_fewer_than_", "_min_"},
        {"_minimum_", "_min_"},
        {"_not_take_more_than_", "_max_"},
        {"_not_get_more_than_", "_max_"},
        {"_not_receive_more_than_", "_max_"},
        {"_not_be_more_than_", "_max_"},
        {"_not_spend_more_than_", "_spend_max_"},
    };
    g_autoptr(GString) plain = g_string_new(text);
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
        g_string_replace(plain, signs[i][0], signs[i][1], 0);
    g_autofree char *name = mg_name_with_brackets(plain->str);
    g_string_printf(plain, "_%s_", name);
    for (gsize i = 0; i < G_N_ELEMENTS(phrases); i++)
        g_string_replace(plain, phrases[i][0], phrases[i][1], 0);
    return g_strndup(plain->str + 1, plain->len - 2);
}
