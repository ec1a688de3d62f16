#include "io/read/mg-cell-format.h"

#include "base/mg-decimal.h"

#include <math.h>
#include <string.h>

enum {
    MAX_DIGITS = 30,
    LAST_DAY = 2900000,
    JULIAN_1899 = 693594, /* of 30 December, as GDate counts */
    DAYS_TO_1904 = 1462,
    FALSE_LEAP_DAY = 60,
    LONGEST_CLOCK = 366, /* days; more under a clock's format is a date whose day is not shown */
    SECONDS_PER_DAY = 24 * 60 * 60,
};

/* What a built-in format shows depends on the reader's country; these mean the same. Those from 27
 * to 36 and from 50 are East Asian, and from 59 Thai. A few are a date in Japan and a time in
 * China, which the value tells apart. */
static const struct {
    guint first, last;
    const char *code;
} built_in[] = {
    {5, 8, "¤0"},          {9, 10, "0%"},       {14, 17, "d"},       {18, 18, "h:mm"},
    {19, 19, "h:mm:ss"},   {20, 20, "h:mm"},    {21, 21, "h:mm:ss"}, {22, 22, "d"},
    {27, 31, "d"},         {32, 32, "h:mm"},    {33, 33, "h:mm:ss"}, {34, 36, "d"},
    {42, 42, "¤0"},        {44, 44, "¤0"},      {45, 45, "mm:ss"},   {46, 46, "[h]:mm:ss"},
    {47, 47, "mm:ss"},     {50, 58, "d"},       {67, 68, "0%"},      {71, 74, "d"},
    {75, 75, "h:mm"},      {76, 76, "h:mm:ss"}, {77, 77, "d"},       {78, 78, "mm:ss"},
    {79, 79, "[h]:mm:ss"}, {80, 80, "mm:ss"},   {81, 81, "d"},
};

MgCellFormat mg_cell_format_from_id(guint id)
{
    MgCellFormat format = {0};
    for (gsize i = 0; i < G_N_ELEMENTS(built_in); i++)
        if (id >= built_in[i].first && id <= built_in[i].last)
            format = mg_cell_format_from_code(built_in[i].code);
    if (format.is_money)
        *format.unit = '\0';
    return format;
}

/* What the first section of a format's code holds. */
typedef struct {
    gboolean has_digits, has_day, has_hours, has_m, has_seconds, is_elapsed, has_currency;
    GString *before, *after; /* the words on either side of the digits */
} Parts;

static void note_letter(Parts *parts, char letter)
{
    parts->has_day |= strchr("dyge", letter) != NULL;
    parts->has_hours |= letter == 'h';
    parts->has_m |= letter == 'm';
    parts->has_seconds |= letter == 's';
}

static void note_words(Parts *parts, const char *text, gsize length)
{
    g_string_append_len(parts->has_digits ? parts->after : parts->before, text, (gssize)length);
}

/* [h], [$€-407], [Red] or [<100]. */
static void note_bracket(Parts *parts, const char *text, gsize length)
{
    if (length > 0 && *text == '$') {
        gsize n_bytes = strcspn(text + 1, "-]");
        parts->has_currency |= n_bytes > 0;
        note_words(parts, text + 1, n_bytes);
    } else if (length > 0 && strspn(text, "hHmMsS") == length) {
        parts->is_elapsed = TRUE;
        note_letter(parts, g_ascii_tolower(*text));
    }
}

/* Returns where the next token starts. */
static const char *read_token(Parts *parts, const char *at)
{
    const char *next = g_utf8_next_char(at);
    if (*at == '"' || *at == '[') {
        gsize length = strcspn(next, *at == '"' ? "\"" : "]");
        (*at == '"' ? note_words : note_bracket)(parts, next, length);
        return next + length + (next[length] != '\0');
    }
    if (strchr("\\_*", *at) && *next) {
        if (*at == '\\')
            note_words(parts, next, (gsize)(g_utf8_next_char(next) - next));
        return g_utf8_next_char(next);
    }
    if (g_ascii_strncasecmp(at, "General", strlen("General")) == 0) {
        parts->has_digits = TRUE;
        return at + strlen("General");
    }
    gboolean is_exponent = g_ascii_tolower(*at) == 'e' && (*next == '+' || *next == '-');
    if (strchr("0#?@", *at) || (is_exponent && parts->has_digits)) {
        /* After seconds, zeros are their decimals. */
        parts->has_digits |= !parts->has_seconds && !parts->has_day;
        g_string_truncate(parts->after, 0);
    } else if (g_ascii_strncasecmp(at, "aaa", 3) == 0) {
        parts->has_day = TRUE; /* an East Asian weekday */
    } else if (!strchr(".,", *at)) {
        if (!parts->has_digits)
            note_letter(parts, g_ascii_tolower(*at));
        note_words(parts, at, (gsize)(next - at));
    }
    return next;
}

static gboolean holds_currency(const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        if (g_unichar_type(g_utf8_get_char(at)) == G_UNICODE_CURRENCY_SYMBOL)
            return TRUE;
    return FALSE;
}

static gboolean is_padding(gunichar c)
{
    return g_unichar_isspace(c) || c == '+' || c == '-' || c == '(' || c == ')';
}

static const char *trim(GString *words)
{
    while (words->len > 0) {
        const char *last = g_utf8_prev_char(words->str + words->len);
        if (!is_padding(g_utf8_get_char(last)))
            break;
        g_string_truncate(words, (gsize)(last - words->str));
    }
    const char *start = words->str;
    while (*start && is_padding(g_utf8_get_char(start)))
        start = g_utf8_next_char(start);
    return start;
}

static MgCellFormat describe_number(const Parts *parts)
{
    const char *before = trim(parts->before);
    const char *after = trim(parts->after);
    MgCellFormat format = {.is_money = parts->has_currency || holds_currency(before) ||
                                       holds_currency(after)};
    /* Other words before a number are part of a name: "P-"0000. */
    const char *unit = *after || !format.is_money ? after : before;
    if (strlen(unit) < sizeof format.unit)
        g_strlcpy(format.unit, unit, sizeof format.unit);
    return format;
}

MgCellFormat mg_cell_format_from_code(const char *code)
{
    gsize n_zeros = strspn(code, "0");
    if (!code[n_zeros])
        return (MgCellFormat){.n_digits = (guint8)MIN(n_zeros, MAX_DIGITS)};

    g_autoptr(GString) before = g_string_new(NULL);
    g_autoptr(GString) after = g_string_new(NULL);
    Parts parts = {.before = before, .after = after};
    for (const char *at = code; *at && *at != ';';)
        at = read_token(&parts, at);
    gboolean has_time = parts.has_hours || parts.has_seconds || parts.is_elapsed;
    if (parts.has_digits || !(has_time || parts.has_day || parts.has_m))
        return describe_number(&parts);
    if (!has_time || (parts.has_day && !parts.is_elapsed))
        return (MgCellFormat){MG_GRID_DATE};

    MgCellFormat format = {parts.is_elapsed || parts.has_seconds ? MG_GRID_DURATION : MG_GRID_CLOCK,
                           parts.is_elapsed};
    g_strlcpy(format.unit, parts.has_hours ? "h" : parts.has_m ? "min" : "s", sizeof format.unit);
    return format;
}

static MgFormatted write_date(double days)
{
    MgFormatted cell = {.note = {MG_GRID_DATE}};
    gint64 seconds = llround((days + JULIAN_1899) * SECONDS_PER_DAY);
    GDate date = {0};
    g_date_set_julian(&date, (guint32)(seconds / SECONDS_PER_DAY));
    int time = (int)(seconds % SECONDS_PER_DAY);
    g_snprintf(cell.text, sizeof cell.text, "%04d-%02d-%02d %02d:%02d:%02d", g_date_get_year(&date),
               g_date_get_month(&date), g_date_get_day(&date), time / 3600, time / 60 % 60,
               time % 60);
    cell.text[strlen(cell.text) - (time % 60 ? 0
                                   : time    ? strlen(":00")
                                             : strlen(" 00:00:00"))] = '\0';
    return cell;
}

static MgFormatted write_duration(MgGridKind kind, const char *unit, double days)
{
    /* A fraction of a day is seldom exact: 180 s must not come back as 179.99999999999997. */
    double seconds = days * SECONDS_PER_DAY;
    double whole = round(seconds * 1000) / 1000;
    MgFormatted cell = {
        .note = {kind, FALSE, fabs(seconds - whole) < 1e-7 ? whole : seconds, unit}};
    long long time = llround(fabs(seconds) * 1000);
    int length =
        g_snprintf(cell.text, sizeof cell.text, "%s%lld:%02lld:%02lld.%03lld", whole < 0 ? "-" : "",
                   time / 3600000, time / 60000 % 60, time / 1000 % 60, time % 1000);
    while (cell.text[length - 1] == '0')
        length--;
    cell.text[length - (cell.text[length - 1] == '.')] = '\0';
    return cell;
}

static MgFormatted write_number(const MgCellFormat *format, double value)
{
    MgFormatted cell = {.is_stored = TRUE};
    if (format->kind == MG_GRID_PLAIN)
        cell.note =
            (MgGridNote){.is_money = format->is_money, .unit = *format->unit ? format->unit : NULL};
    /* The shortest form, so that an item numbered 1.1 is not named 1.1000000000000001. */
    gsize length = mg_decimal_write(value, cell.text);
    if (length < format->n_digits && length == strspn(cell.text, "0123456789")) {
        memmove(cell.text + format->n_digits - length, cell.text, length + 1);
        memset(cell.text, '0', format->n_digits - length);
    }
    return cell;
}

MgFormatted mg_cell_format_apply(const MgCellFormat *format, double value, MgDayZero day_zero)
{
    if (!isfinite(value))
        return (MgFormatted){"#NUM!", .note = {MG_GRID_FAULT}};
    if (format->kind == MG_GRID_PLAIN || fabs(value) >= LAST_DAY || value <= -JULIAN_1899 + 1)
        return write_number(format, value);
    if (format->kind != MG_GRID_DATE && (format->is_elapsed || value < LONGEST_CLOCK))
        return write_duration(format->kind, *format->unit ? format->unit : "h", value);
    if (value >= 0 && value < 1 && (value > 0 || day_zero != MG_DAY_ZERO_1904))
        return write_duration(MG_GRID_DURATION, "h", value);
    return write_date(value + (day_zero == MG_DAY_ZERO_1904 ? DAYS_TO_1904
                               : day_zero == MG_DAY_ZERO_1900 && value < FALSE_LEAP_DAY ? 1
                                                                                        : 0));
}

/* PT4H15M0.5S, or P1DT2H. Months and years have no length. */
static gboolean read_period(const char *at, double *seconds)
{
    gboolean in_time = FALSE;
    while (*at) {
        if (*at == 'T') {
            in_time = TRUE;
            at++;
            continue;
        }
        double count = 0;
        at = mg_decimal_scan(at, &count);
        if (!at || !*at)
            return FALSE;
        if (in_time ? strchr("HMS", *at) != NULL : *at == 'D') {
            *seconds += count * (*at == 'D'   ? SECONDS_PER_DAY
                                 : *at == 'H' ? 3600
                                 : *at == 'M' ? 60
                                              : 1);
        } else if (count != 0) {
            return FALSE;
        }
        at++;
    }
    return TRUE;
}

/* Reads up to three numbers with `separator` between them. Returns how many. */
static int read_fields(const char **at, char separator, double fields[3])
{
    int count = 0;
    while (count < 3 && g_ascii_isdigit(**at)) {
        const char *end = mg_decimal_scan(*at, &fields[count]);
        if (!end || fields[count] > 9999)
            return 0;
        count++;
        *at = end + (*end == separator && count < 3);
    }
    return count;
}

gboolean mg_cell_format_read_iso(const char *text, double *days, MgGridKind *kind)
{
    *kind = MG_GRID_DURATION;
    *days = 0;
    if (text[*text == '-'] == 'P') {
        double seconds = 0;
        gboolean is_read = read_period(text + (*text == '-') + 1, &seconds);
        *days = (*text == '-' ? -seconds : seconds) / SECONDS_PER_DAY;
        return is_read;
    }
    double day[3] = {0};
    double time[3] = {0};
    const char *at = text;
    if (read_fields(&at, '-', day) == 3) {
        if (day[1] > 12 || day[2] > 31 ||
            !g_date_valid_dmy((GDateDay)day[2], (GDateMonth)day[1], (GDateYear)day[0]))
            return FALSE;
        GDate date = {0};
        g_date_set_dmy(&date, (GDateDay)day[2], (GDateMonth)day[1], (GDateYear)day[0]);
        *days = (double)g_date_get_julian(&date) - JULIAN_1899;
        *kind = MG_GRID_DATE;
    } else {
        at = text;
    }
    at += *at == 'T' || *at == ' ';
    gboolean has_time = read_fields(&at, ':', time) >= 2;
    *days += (time[0] * 3600 + time[1] * 60 + time[2]) / SECONDS_PER_DAY;
    return has_time || *kind == MG_GRID_DATE;
}
