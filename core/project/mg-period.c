#include "project/mg-period.h"

#include "project/mg-time-unit.h"

#include <stdlib.h>
#include <string.h>

/* Periods that are only counted, as in "Wk 7". The first pattern that every header has decides. */
static const struct {
    const char *pattern;
    double seconds;
} counted[] = {
    {"(?<![[:alpha:]])(q|qtr|quarter)[\\W_]?[1-4](?!\\d)", 3 * MG_MONTH},
    {"(?<![[:alpha:]])(w|wk|kw|cw|week)[\\W_]?\\d", MG_WEEK},
    {"(?<![[:alpha:]])(m|month)[\\W_]?\\d", MG_MONTH},
    {"(?<![[:alpha:]])day[\\W_]?\\d", MG_DAY},
    {"(?<![[:alpha:]])(fy|y|year)[\\W_]?\\d", MG_YEAR},
};

static const char *const month_names[] = {"january januar janvier jänner",
                                          "february februar février",
                                          "march märz mrz mars",
                                          "april avril",
                                          "may mai",
                                          "june juni juin",
                                          "july juli juillet",
                                          "august août",
                                          "september septembre",
                                          "october oktober octobre",
                                          "november novembre",
                                          "december dezember décembre"};

/* What a header's numbers may be, in order: year, month, day or anything. A month's name counts as
 * its number, and stands where the order has "n". */
static const char *const orders[] = {"ymd", "dmy", "mdy", "dny", "ndy", "ynd", "ym", "my",
                                     "ny",  "yn",  "dn",  "nd",  "y?",  "n",   "y"};

enum {
    MOST_PARTS = 3,
    LONGEST_HEADER = 100,
};

static gboolean all_match(const char *pattern, const char *const *headers)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    for (; *headers; headers++)
        if (!g_regex_match(regex, *headers, 0, NULL))
            return FALSE;
    return TRUE;
}

/* Returns the month, from 1, whose name starts with the word, or 0. */
static int find_month(const char *word)
{
    for (int month = 0; strlen(word) >= 3 && month < 12; month++)
        for (const char *at = month_names[month]; (at = strstr(at, word)); at++)
            if (at == month_names[month] || at[-1] == ' ')
                return month + 1;
    return 0;
}

/* Gets the header's first numbers, with a named month as a negative one. Returns their count. */
static int split_date(const char *header, long parts[MOST_PARTS])
{
    g_autofree char *valid = g_utf8_make_valid(header, (gssize)strnlen(header, LONGEST_HEADER));
    g_autofree char *lower = g_utf8_strdown(valid, -1);
    int count = 0;
    for (char *at = lower, *end = NULL; *at && count < MOST_PARTS; at = end) {
        if (g_ascii_isdigit(*at)) {
            long number = strtol(at, &end, 10);
            gboolean is_year_and_month = end - at == 6 && count == 0;
            parts[count++] = is_year_and_month ? number / 100 : number;
            if (is_year_and_month)
                parts[count++] = number % 100;
            continue;
        }
        for (end = at; g_unichar_isalpha(g_utf8_get_char(end));)
            end = g_utf8_next_char(end);
        g_autofree char *word = g_strndup(at, (gsize)(end - at));
        if (find_month(word))
            parts[count++] = -find_month(word);
        end = end > at ? end : g_utf8_next_char(at);
    }
    return count;
}

/* Returns the day's number, or 0 if the header is no date in that order. */
static guint32 read_date(const char *header, const char *order)
{
    long parts[MOST_PARTS] = {0};
    if (split_date(header, parts) != (int)strlen(order))
        return 0;
    long year = 2001;
    long month = 1;
    long day = 1;
    for (int i = 0; order[i]; i++) {
        if ((parts[i] < 0) != (order[i] == 'n'))
            return 0;
        gboolean may_be_short = i > 0 && parts[i] < 100;
        year = order[i] != 'y' ? year
                               : parts[i] + (!may_be_short   ? 0
                                             : parts[i] < 70 ? 2000
                                                             : 1900);
        month = order[i] == 'm' || order[i] == 'n' ? labs(parts[i]) : month;
        day = order[i] == 'd' ? parts[i] : day;
    }
    if (year < 1900 || year > 2200 || month > 12 || day > 31 ||
        !g_date_valid_dmy((GDateDay)day, (GDateMonth)month, (GDateYear)year))
        return 0;
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_dmy(&date, (GDateDay)day, (GDateMonth)month, (GDateYear)year);
    return g_date_get_julian(&date);
}

static double length_of_days(double days)
{
    return days >= 28 && days <= 31     ? MG_MONTH
           : days >= 89 && days <= 92   ? 3 * MG_MONTH
           : days >= 365 && days <= 366 ? MG_YEAR
                                        : days * MG_DAY;
}

/* Returns the length that all the gaps between the dates have, or NaN. */
static double find_spacing(const char *const *headers, const char *order)
{
    double length = NAN;
    gboolean is_four_weekly = TRUE;
    for (gsize i = 1; headers[i]; i++) {
        double day = read_date(headers[i], order);
        double before = read_date(headers[i - 1], order);
        double gap = fabs(day - before);
        gap = strchr(order, 'y') ? gap : fmin(gap, 365 - gap);
        if (day == 0 || before == 0 || gap == 0 || (i > 1 && length_of_days(gap) != length))
            return NAN;
        length = length_of_days(gap);
        is_four_weekly = is_four_weekly && gap == 28;
    }
    return is_four_weekly && headers[1] && headers[2] ? 4 * MG_WEEK : length;
}

double mg_period_find_length(const char *const *headers)
{
    for (gsize i = 0; i < G_N_ELEMENTS(counted); i++)
        if (all_match(counted[i].pattern, headers))
            return counted[i].seconds;
    /* 01/01, 01/02, 01/03 may be days or months; a history is far more often by month. */
    double length = NAN;
    for (gsize i = 0; i < G_N_ELEMENTS(orders); i++) {
        double spacing = find_spacing(headers, orders[i]);
        gboolean is_usual = spacing <= 4 * MG_WEEK || spacing == MG_MONTH ||
                            spacing == 3 * MG_MONTH || spacing == MG_YEAR;
        if (is_usual && (isnan(length) || spacing == MG_MONTH))
            length = spacing;
    }
    return length;
}
