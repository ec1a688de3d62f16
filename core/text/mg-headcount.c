#include "text/mg-headcount.h"

#include "models/mg-erlang.h"
#include "project/mg-columns.h"
#include "project/mg-keys.h"
#include "project/mg-table-extras.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>

typedef struct {
    double seconds;
    const char *one, *many, *name, *added;
} Words;

static const Words at_once = {0, N_("agent"), N_("agents"), N_("Headcount"), N_("Added headcount")};

/* The last is for any other length. */
static const Words over_time[] = {
    {15 * MG_MINUTE, N_("agent quarter-hour"), N_("agent quarter-hours"), N_("Agent quarter-hours"),
     N_("Added agent quarter-hours")},
    {30 * MG_MINUTE, N_("agent half-hour"), N_("agent half-hours"), N_("Agent half-hours"),
     N_("Added agent half-hours")},
    {MG_HOUR, N_("agent hour"), N_("agent hours"), N_("Agent hours"), N_("Added agent hours")},
    {0, N_("agent interval"), N_("agent intervals"), N_("Agent intervals"),
     N_("Added agent intervals")},
};

gboolean mg_headcount_is_cost(const MgProject *project)
{
    return mg_queues_are_unpriced(project);
}

static const GRegex *get_regex(GRegex **regex, const char *pattern)
{
    if (g_once_init_enter(regex))
        g_once_init_leave(regex, g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL));
    return *regex;
}

/* Returns the time of day in the item's name in seconds, or NaN. */
static double read_clock(const MgTable *items, gsize item)
{
    static GRegex *regex;
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(get_regex(&regex, "(?|(?<![\\d.])(\\d\\d?)[:.h]([0-5][05])(?![\\d.])|"
                                         "^([0-2]\\d)([0134][05])\\b|\\b(\\d\\d?)() ?[ap]m\\b)"),
                       mg_table_get_name(items, item), 0, &match))
        return NAN;
    g_autofree char *hours = g_match_info_fetch(match, 1);
    g_autofree char *minutes = g_match_info_fetch(match, 2);
    return g_ascii_strtod(hours, NULL) * MG_HOUR + g_ascii_strtod(minutes, NULL) * MG_MINUTE;
}

/* "Interval" 17, or 830, as against "Shift" 2 or "Period" Morning. */
static gboolean are_numbered_intervals(const MgTable *items)
{
    static GRegex *header, *name;
    return g_regex_match(get_regex(&header, "(\\b|_)(intervall?e?|intvl?|ivl|(time)?slot|"
                                            "period|bucket|hh(mm)?|time|start)(\\b|_)"),
                         mg_table_get_header(items, 0), 0, NULL) &&
           g_regex_match(get_regex(&name, "(^| )\\d+$"), mg_table_get_name(items, 0), 0, NULL);
}

static gboolean are_periods(const MgTable *items)
{
    static GRegex *header, *name;
    return g_regex_match(get_regex(&header, "(\\b|_)(interval|slot|period|time|hour|shift|day|"
                                            "minute|weekday|date|week|start|uhrzeit|heure)(\\b|_)"),
                         mg_table_get_header(items, 0), 0, NULL) ||
           g_regex_match(get_regex(&name, "\\b(mon|monday|morning|\\d{4}-\\d\\d-\\d\\d)\\b"),
                         mg_table_get_name(items, 0), 0, NULL);
}

/* Returns the time from the first item to the next that starts at another; NaN if none does. */
static double find_gap(const MgTable *items)
{
    enum {
        ROWS_SEARCHED = 40
    };
    double first = read_clock(items, 0);
    for (gsize item = 1; !isnan(first) && item < MIN(mg_table_count_rows(items), ROWS_SEARCHED);
         item++) {
        double gap = read_clock(items, item) - first;
        if (gap != 0)
            return gap;
    }
    return NAN;
}

/* Returns a place in `over_time`, or -1 if the items are at one time. "Calls per hour" may stand
 * beside half hours, so a length is named only if the times agree. */
static int choose_words(const MgTable *items)
{
    if (mg_table_count_rows(items) < 2 ||
        (isnan(read_clock(items, 0)) && !are_periods(items) && !are_numbered_intervals(items)))
        return -1;
    double gap = find_gap(items);
    double counted =
        mg_column_get_time_unit(items, mg_table_find_column(items, MG_KEY_ARRIVAL_RATE));
    if (isnan(gap) && counted < MG_HOUR && are_numbered_intervals(items))
        gap = counted;
    const Words *words = over_time;
    while (words->seconds > 0 && !(words->seconds == gap && counted == gap))
        words++;
    return (int)(words - over_time);
}

static const Words *find_words(const MgProject *project)
{
    if (!mg_headcount_is_cost(project))
        return NULL;
    int place = mg_table_recall(project->items, MG_FACT_HEADCOUNT_WORDS, choose_words);
    return place < 0 ? &at_once : &over_time[place];
}

const char *mg_headcount_get_unit(const MgProject *project, double amount)
{
    const Words *words = find_words(project);
    return words ? _(amount == 1 ? words->one : words->many) : NULL;
}

const char *mg_headcount_get_name(const MgProject *project)
{
    const Words *words = find_words(project);
    return words ? _(project->settings.from_current ? words->added : words->name) : NULL;
}
