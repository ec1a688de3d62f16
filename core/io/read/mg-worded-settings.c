#include "io/read/mg-worded-settings.h"

#include "io/read/mg-duration-reader.h"
#include "io/read/mg-words.h"

#include <string.h>

/* Any other word may narrow the sentence to some of the rows, or turn it round. */
#define FILLER                                                                                     \
    "# a an the of for at to is are be we our all on should must please pct percent note nb "      \
    "target goal aim keep allow assume assumed use plan add apply agent agents staff"
#define SERVICE                                                                                    \
    "call calls answer answered answering in within min service level sl sla s sec secs seconds"

static gboolean says_only(const char *words, const char *subject)
{
    g_autofree char *core = mg_name_without(words, FILLER);
    g_autofree char *rest = mg_name_without(core, subject);
    return !*rest;
}

static double read_seconds(const char *text, const char *words)
{
    /* The share stands before the time, or after it as the value of a label. */
    g_autoptr(GRegex) regex =
        g_regex_new("^(?|\\D*\\d\\d ?%\\D* (?:with)?in (\\d{1,3}) ?s(?:ecs?|econds)?\\b\\D*"
                    "|\\D* (?:with)?in (\\d{1,3}) ?s(?:ecs?|econds)?\\b\\D*\\d\\d ?%)$",
                    G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, text, 0, &match))
        return NAN;
    g_autofree char *digits = g_match_info_fetch(match, 1);
    g_autofree char *subject = g_strdup_printf(SERVICE " %ss %ssec %ssecs", digits, digits, digits);
    return says_only(words, subject) ? g_ascii_strtod(digits, NULL) : NAN;
}

/* "Goal: 80/20" */
static double read_short_target(const char *text, const char *words)
{
    const char *level = text + strcspn(text, G_CSET_DIGITS);
    if (strspn(level, G_CSET_DIGITS) != 2 || *level < '5' || level[2] != '/' ||
        !mg_name_has(words, "goal target sl sla service") || !says_only(words, SERVICE))
        return NAN;
    gsize length = strspn(level + 3, G_CSET_DIGITS);
    return length <= 3 && !strpbrk(level + 3 + length, G_CSET_DIGITS)
               ? g_ascii_strtod(level + 3, NULL)
               : NAN;
}

/* "AHT 5:10" and "Handle time is 310 s", but no bare number. */
static double read_handle_time(const char *text)
{
    gsize start = strcspn(text, G_CSET_DIGITS);
    g_autofree char *label = g_strndup(text, start);
    g_autofree char *words = mg_name_with_brackets(label);
    g_autofree char *core = mg_name_without(words, FILLER " average avg mean call");
    g_autofree char *time = g_strdup(text + start);
    if (g_str_has_suffix(time, "."))
        time[strlen(time) - 1] = '\0';
    MgDuration duration = {0};
    return mg_name_is(core, "aht handle_time handling_time") &&
                   mg_duration_read(time, strchr(time, ',') ? ',' : '.', &duration)
               ? duration.seconds
               : NAN;
}

/* Any other sheet may be another queue's. */
static gboolean is_on_notes(const MgStatement *statement)
{
    g_autofree char *name = mg_name_with_brackets(statement->sheet);
    return mg_name_is(name, "notes assumptions parameters settings targets inputs");
}

static gboolean caps_occupancy(const MgStatement *statement, const char *words)
{
    return strchr(statement->amount, '%') && statement->number > 0 && statement->number < 1 &&
           mg_name_has(words, "occupancy occupied busy") &&
           mg_name_has(words, "max cap capped limit ceiling below under") &&
           says_only(words, "occupancy occupied busy time max cap capped limit ceiling below "
                            "under stay");
}

/* A label may be worded like a sentence: "Agents busy at most | 85%". */
static const char *read_labelled(const MgStatement *statement, double *value)
{
    g_autofree char *words = mg_statement_read_words(statement->quote);
    *value = read_seconds(statement->quote, words);
    if (*value > 0)
        return MG_KEY_ANSWER_WITHIN;
    *value = statement->number;
    return caps_occupancy(statement, words) ? MG_KEY_MAX_OCCUPANCY : NULL;
}

const char *mg_worded_setting_read(const MgStatement *statement, double *value)
{
    if (!strpbrk(statement->quote, G_CSET_DIGITS) ||
        (statement->place == MG_PLACE_SHEET && !is_on_notes(statement)))
        return NULL;
    if (!statement->is_sentence)
        return read_labelled(statement, value);
    *value = read_handle_time(statement->quote);
    if (*value > 0)
        return MG_KEY_SERVICE_TIME;
    g_autofree char *words = mg_statement_read_words(statement->quote);
    *value = strchr(statement->quote, '%') ? read_seconds(statement->quote, words)
                                           : read_short_target(statement->quote, words);
    if (*value > 0)
        return MG_KEY_ANSWER_WITHIN;
    *value = statement->number;
    if (!strchr(statement->amount, '%') || !(*value > 0 && *value < 1))
        return NULL;
    if (mg_name_has(words, "shrinkage") && says_only(words, "shrinkage total"))
        return MG_KEY_SHRINKAGE;
    return caps_occupancy(statement, words) ? MG_KEY_MAX_OCCUPANCY : NULL;
}

void mg_worded_settings_mark(const MgLayout *layout, GArray *statements)
{
    for (guint i = 0; i < statements->len; i++) {
        MgStatement *statement = &g_array_index(statements, MgStatement, i);
        double value = NAN;
        const char *key = mg_worded_setting_read(statement, &value);
        g_autofree char *name = key ? g_strconcat("constant:", key, NULL) : NULL;
        const MgFinding *finding = name ? mg_layout_get_finding(layout, name) : NULL;
        statement->is_used |=
            finding && strstr(finding->sentence, mg_excerpt(statement->quote).text);
    }
}
