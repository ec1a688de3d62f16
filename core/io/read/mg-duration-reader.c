#include "io/read/mg-duration-reader.h"

#include "io/read/mg-number-reader.h"
#include "project/mg-time-unit.h"

#include <string.h>

enum {
    LONGEST = 60
};

static int take_digits(const char **at, int most)
{
    int value = -1;
    for (; most > 0 && g_ascii_isdigit(**at); most--, (*at)++)
        value = MAX(value, 0) * 10 + (**at - '0');
    return value;
}

static int take_sixtieths(const char **at)
{
    const char *start = *at;
    int value = take_digits(at, 2);
    return *at - start == 2 && value < 60 ? value : -1;
}

/* Returns the hour on the 24-hour clock, if AM or PM follows. */
static int take_half_of_day(const char **at, int hour)
{
    const char *next = *at + (g_str_has_prefix(*at, "\u202F") ? 3 : strspn(*at, " "));
    char half = g_ascii_tolower(*next);
    if ((half != 'a' && half != 'p') || g_ascii_tolower(next[1 + (next[1] == '.')]) != 'm' ||
        hour > 12)
        return hour;
    *at = next + 2 + (next[1] == '.');
    *at += **at == '.';
    return hour % 12 + (half == 'p' ? 12 : 0);
}

static gboolean read_parts(const char *at, MgDuration *duration)
{
    int first = take_digits(&at, 6);
    if (*at++ != ':')
        return FALSE;
    int second = take_sixtieths(&at);
    gboolean has_third = *at == ':';
    at += has_third;
    int third = has_third ? take_sixtieths(&at) : 0;
    double fraction = 0;
    if ((*at == '.' || *at == ',') && g_ascii_isdigit(at[1])) {
        const char *digits = ++at;
        fraction = take_digits(&at, 9);
        fraction /= pow(10, (double)(at - digits));
    }
    /* A spreadsheet may show 0:04:15 as 12:04:15 AM. */
    first = has_third ? take_half_of_day(&at, first) : first;
    if (at[strspn(at, " ")] || second < 0 || third < 0)
        return FALSE;
    double seconds = (double)MAX(first, 0) * MG_MINUTE + second;
    *duration = has_third
                    ? (MgDuration){MG_DURATION_THREE_PARTS, seconds * 60 + third + fraction, 1}
                    : (MgDuration){MG_DURATION_TWO_PARTS, seconds + fraction, 1};
    return TRUE;
}

/* A lone "3m" may be minutes or months. */
static double read_unit(const char *word, gboolean has_company)
{
    if (g_ascii_strcasecmp(word, "m") == 0)
        return has_company ? MG_MINUTE : NAN;
    g_autofree char *counted = g_strconcat("1 ", word, NULL);
    return g_ascii_strcasecmp(word, "w") == 0 ? MG_WEEK : mg_time_unit_read(counted);
}

double mg_duration_read_unit(const char *text)
{
    double unit = mg_time_unit_read(text);
    return isnan(unit) && g_unichar_isalpha(g_utf8_get_char(text)) ? read_unit(text, FALSE) : unit;
}

static gboolean read_worded(const char *text, char decimal, MgDuration *duration)
{
    *duration = (MgDuration){MG_DURATION_WORDED, 0, INFINITY};
    for (const char *at = text; *at;) {
        gsize n_digits = strspn(at, G_CSET_DIGITS ".,");
        gsize n_letters = strcspn(at + n_digits, G_CSET_DIGITS);
        g_autofree char *digits = g_strndup(at, n_digits);
        g_autofree char *word = g_strstrip(g_strndup(at + n_digits, n_letters));
        double count = 0;
        if (!g_unichar_isalpha(g_utf8_get_char(word)) || !mg_number_read(digits, decimal, &count))
            return FALSE;
        double unit = read_unit(word, at > text || at[n_digits + n_letters]);
        if (!(unit < duration->unit))
            return FALSE;
        duration->seconds += count * unit;
        duration->unit = unit;
        at += n_digits + n_letters;
    }
    return isfinite(duration->seconds);
}

gboolean mg_duration_read(const char *text, char decimal, MgDuration *duration)
{
    text += strspn(text, " ");
    if ((!g_ascii_isdigit(*text) && *text != ':') || strlen(text) > LONGEST)
        return FALSE;
    return strchr(text, ':') ? read_parts(text, duration) : read_worded(text, decimal, duration);
}

/* Returns minutes after midnight for "8:30", "8am", "08:30:00 PM" or "8h30" at `at`, or -1. */
static int take_clock(const char **at)
{
    const char *next = *at;
    int hour = take_digits(&next, 2);
    const char *after = next;
    int whole_hour = hour > 0 ? take_half_of_day(&after, hour) : -1;
    if (after > next && !g_ascii_isalpha(*after)) {
        *at = after;
        return whole_hour * 60;
    }
    if (hour < 0 || hour > 24 || (*next != ':' && *next != 'h'))
        return -1;
    next++;
    int minute = take_sixtieths(&next);
    if (minute < 0)
        return -1;
    if (*next == ':')
        next += strspn(next, ":." G_CSET_DIGITS);
    hour = take_half_of_day(&next, hour);
    *at = next;
    return hour % 24 * 60 + minute;
}

gboolean mg_clock_read(const char *text, int *start, int *end)
{
    *start = *end = -1;
    const char *at = text;
    gboolean has_date = FALSE;
    while (*at && (!g_ascii_isdigit(*at) || (*start = take_clock(&at)) < 0)) {
        has_date |= g_ascii_isdigit(*at);
        at += MAX(strspn(at, G_CSET_DIGITS), 1);
    }
    /* After a date, -05:00 is a time zone. */
    if (*start < 0 || (has_date && *at != ' ') || strchr(at, '+'))
        return *start >= 0;
    at += strcspn(at, G_CSET_DIGITS);
    *end = take_clock(&at);
    return TRUE;
}
