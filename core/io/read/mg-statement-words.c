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

char *mg_statements_cite(const GPtrArray *statements, guint most)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(statements->len, most); i++) {
        g_autofree char *cited = mg_statement_cite(statements->pdata[i]);
        g_string_append(g_string_append(text, i ? "; " : ""), cited);
    }
    if (statements->len > most)
        g_string_append_printf(text, _("; and %u more"), statements->len - most);
    return g_string_free(text, FALSE);
}

void mg_statements_ask_to_obey(MgLayout *layout, const char *name, const GPtrArray *read,
                               guint most_cited)
{
    if (read->len == 0)
        return;
    gboolean is_used = !mg_layout_is_answered(layout, name, "ignore");
    g_autofree char *list = mg_statements_cite(read, most_cited);
    MgFinding *finding = mg_layout_conclude(layout, name, MG_FINDING_QUESTION,
                                            is_used ? _("Must the plan obey %s? It was read so.")
                                                    : _("The plan takes no account of %s."),
                                            list);
    mg_finding_offer_obey(finding, read->len, is_used);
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
