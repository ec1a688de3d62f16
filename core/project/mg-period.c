#include "project/mg-period.h"

#include "project/mg-time-unit.h"

#include <stdlib.h>

#define YEAR "(?:19|20)\\d\\d"
#define MONTH_NAME                                                                                    \
    "(?:jan|jän|feb|fév|mar|mär|mrz|apr|avr|may|mai|jun|jul|jui|aug|aoû|sep|oct|okt|nov|dec|dez|" \
    "déc)"
#define WORD_START "(?<![[:alpha:]])"

/* The first pattern that every header has decides. */
static const struct {
    const char *pattern;
    double seconds;
} shapes[] = {
    {WORD_START "(?:q|qtr|quarter)\\W?[1-4](?!\\d)", 3 * MG_MONTH},
    {WORD_START "(?:w|wk|kw|cw|week)[\\W_]?\\d", MG_WEEK},
    {WORD_START "(?:m|month)[\\W_]?\\d", MG_MONTH},
    {WORD_START "(?:day)[\\W_]?\\d", MG_DAY},
    {"^\\D*" WORD_START MONTH_NAME "\\D*(?:\\d\\d|" YEAR ")?\\D*$", MG_MONTH},
    {"^\\D*(?:" YEAR "\\D?(?:0?[1-9]|1[0-2])|(?:0?[1-9]|1[0-2])\\D" YEAR ")\\D*$", MG_MONTH},
    {"^\\D*" YEAR "(?:[/-]\\d\\d)?\\D*$|" WORD_START "(?:fy|y|year)[\\W_]?\\d", MG_YEAR},
};

static gboolean all_match(const char *pattern, const char *const *headers)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    for (; *headers; headers++)
        if (!g_regex_match(regex, *headers, 0, NULL))
            return FALSE;
    return TRUE;
}

typedef enum {
    YEAR_FIRST,
    DAY_FIRST,
    MONTH_FIRST,
    N_ORDERS,
} Order;

/* Returns the day's number, or 0 if the header is no date in that order. */
static guint32 read_date(const char *header, Order order)
{
    long parts[3] = {0};
    for (int i = 0; i < 3; i++) {
        while (*header && !g_ascii_isdigit(*header))
            header++;
        char *end = NULL;
        parts[i] = strtol(header, &end, 10);
        if (end == header || parts[i] > 9999)
            return 0;
        header = end;
    }
    long year = parts[order == YEAR_FIRST ? 0 : 2];
    long month = parts[order == MONTH_FIRST ? 0 : 1];
    long day = parts[order == YEAR_FIRST ? 2 : order == DAY_FIRST ? 0 : 1];
    year += year < 100 && order != YEAR_FIRST ? 2000 : 0;
    if (year < 1900 || month > 12 || day > 31 ||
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

static double find_spacing(const char *const *headers, Order order)
{
    double length = NAN;
    gboolean is_four_weekly = TRUE;
    for (gsize i = 1; headers[i]; i++) {
        double day = read_date(headers[i], order);
        double before = read_date(headers[i - 1], order);
        double next = length_of_days(fabs(day - before));
        if (day == 0 || before == 0 || next == 0 || (i > 1 && next != length))
            return NAN;
        length = next;
        is_four_weekly = is_four_weekly && fabs(day - before) == 28;
    }
    return is_four_weekly && headers[1] && headers[2] ? 4 * MG_WEEK : length;
}

double mg_period_find_length(const char *const *headers)
{
    /* 01/01, 01/02, 01/03 may be days or months; a history is far more often by month. */
    double length = NAN;
    for (Order order = YEAR_FIRST; order < N_ORDERS; order++)
        length = fmax(length, find_spacing(headers, order));
    for (gsize i = 0; isnan(length) && i < G_N_ELEMENTS(shapes); i++)
        if (all_match(shapes[i].pattern, headers))
            length = shapes[i].seconds;
    return length;
}
