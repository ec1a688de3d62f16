#include "io/read/mg-quota-words.h"

#include "io/read/mg-mentions.h"
#include "io/read/mg-words.h"

#include <string.h>

enum {
    LONGEST_SENTENCE = 400,
};

#define NUMBER "(?:\\d{1,3}|one|two|three|four|five|six|seven|eight|nine|ten)"
#define COUNT                                                                                      \
    "\\b(?:(?<exact>exactly|precisely|one and only)|"                                              \
    "(?<least>at least|(?:no|not) (?:fewer|less) than|(?:a )?min(?:imum|\\.)?(?: of)?)|"           \
    "(?<most>at most|(?:no|not) more than|up to|only|(?:a )?max(?:imum|\\.)?(?: of)?)|"            \
    "between (?<from>" NUMBER ") and) (?<number>" NUMBER ")\\b"
#define VERBS "choose pick select fund do approve include"
#define FILLERS                                                                                    \
    VERBS " we must shall should has have to be is are chosen picked selected funded done "        \
          "approved included required go goes ahead proceed note notes nb rule"
#define OF                                                                                         \
    "^(?: (?:projects?|options?))? (?:out of|of|from|among)"                                       \
    "(?: (?:these|the following))?(?: (?:projects|options))?:? "

static int read_number(const GMatchInfo *match, const char *name)
{
    static const char *const words[] = {"one", "two",   "three", "four", "five",
                                        "six", "seven", "eight", "nine", "ten"};
    g_autofree char *text = g_match_info_fetch_named(match, name);
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        if (g_ascii_strcasecmp(text, words[i]) == 0)
            return (int)i + 1;
    return (int)g_ascii_strtoll(text, NULL, 10);
}

static gboolean has_part(const GMatchInfo *match, const char *name)
{
    int start = -1;
    return g_match_info_fetch_named_pos(match, name, &start, NULL) && start >= 0;
}

/* Sets the bounds, and where their words start and end. */
static gboolean find_count(const char *text, MgQuota *quota, int *start, int *end)
{
    static GRegex *count;
    if (g_once_init_enter(&count))
        g_once_init_leave(&count, g_regex_new(COUNT, G_REGEX_CASELESS, 0, NULL));
    g_autoptr(GMatchInfo) match = NULL;
    if (strlen(text) > LONGEST_SENTENCE || !g_regex_match(count, text, 0, &match))
        return FALSE;
    int number = read_number(match, "number");
    quota->least = has_part(match, "most")   ? 0
                   : has_part(match, "from") ? read_number(match, "from")
                                             : number;
    quota->most = has_part(match, "least") ? -1 : number;
    g_match_info_fetch_pos(match, 0, start, end);
    return number > 0 && quota->least <= number;
}

/* "Exactly one may be funded" leaves it open whether none will do. */
static gboolean says_no_more(const char *text, const MgQuota *quota)
{
    g_autofree char *words = mg_name_with_brackets(text);
    g_autofree char *rest = mg_name_without(words, quota->least ? FILLERS : FILLERS " can may");
    return !*rest;
}

static gboolean read_members(GHashTable *index, const char *text, GArray *rows)
{
    g_autoptr(GString) list = g_string_new(text);
    g_string_replace(list, " or ", ", ", 0);
    if (!mg_mentions_list(index, list->str, g_array_set_size(rows, 0)))
        return FALSE;
    for (guint i = 0; i < rows->len; i++)
        for (guint k = 0; k < i; k++)
            if (g_array_index(rows, gsize, i) == g_array_index(rows, gsize, k))
                return FALSE;
    return rows->len > 1;
}

/* " of P5, P6 must be funded" */
static gboolean read_list_after(GHashTable *index, const char *text, const MgQuota *quota)
{
    g_auto(GStrv) parts = g_regex_split_simple(OF, text, G_REGEX_CASELESS, 0);
    const char *list = g_strv_length(parts) == 2 ? parts[1] : "";
    for (gsize end = strlen(list); end > 0; end--) {
        if (list[end] && list[end] != ' ')
            continue;
        g_autofree char *members = g_strndup(list, end);
        if (read_members(index, members, quota->rows))
            return says_no_more(list + end, quota);
    }
    return FALSE;
}

/* "P5, P6: choose " and "Of P5 and P6, " */
static gboolean read_list_before(GHashTable *index, const char *text, const MgQuota *quota)
{
    const char *list = g_ascii_strncasecmp(text, "of ", 3) == 0 ? text + 3 : text;
    const char *mark = strrchr(list, ':') ? strrchr(list, ':') : strrchr(list, ',');
    g_autofree char *members = mark ? g_strndup(list, (gsize)(mark - list)) : NULL;
    return mark && says_no_more(mark, quota) && read_members(index, members, quota->rows);
}

gboolean mg_quota_read_sentence(GHashTable *index, const char *text, GArray *quotas)
{
    /* "2. " and "2) " number a list. */
    const char *mark = text + strspn(text, G_CSET_DIGITS);
    gboolean is_numbered = g_str_has_prefix(mark, ". ") || g_str_has_prefix(mark, ") ");
    g_autofree char *copy = g_strstrip(g_strdup(is_numbered ? mark + 2 : text));
    if (g_str_has_suffix(copy, "."))
        copy[strlen(copy) - 1] = '\0';
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(gsize));
    MgQuota quota = {.rows = rows};
    int start = 0, end = 0;
    if (strchr(copy, '?') || !find_count(copy, &quota, &start, &end))
        return FALSE;
    g_autofree char *before = g_strndup(copy, (gsize)start);
    if (!(says_no_more(before, &quota) && read_list_after(index, copy + end, &quota)) &&
        !(says_no_more(copy + end, &quota) && read_list_before(index, before, &quota)))
        return FALSE;
    g_array_ref(rows);
    g_array_append_val(quotas, quota);
    return TRUE;
}

gboolean mg_quota_read_header(const char *header, MgQuota *quota)
{
    int start = 0, end = 0;
    if (!find_count(header, quota, &start, &end))
        return FALSE;
    g_autofree char *lead = g_strndup(header, (gsize)start);
    g_autofree char *before = mg_name_with_brackets(lead);
    g_autofree char *after = mg_name_with_brackets(header + end);
    /* "At least 2 quotes" counts something else, and "Needs at least one of" is a link. */
    g_autofree char *rest = mg_name_without(
        after, FILLERS " of per from in each every the these a group groups set sets cluster "
                       "label option options project projects site region department category");
    return !*rest && !strchr(header, '%') && !mg_text_has_currency(header) &&
           !mg_name_has(before, "not no never if unless has need* require* depend*");
}
