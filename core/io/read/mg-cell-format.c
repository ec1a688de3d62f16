#include "io/read/mg-cell-format.h"

#include "base/mg-decimal.h"

#include <math.h>
#include <string.h>

enum {
    MAX_DIGITS = 30,
    LAST_DAY = 2900000,
    DAYS_TO_1904 = 1462,
    SECONDS_PER_DAY = 24 * 60 * 60,
};

MgCellFormat mg_cell_format_from_id(guint id)
{
    return (MgCellFormat){.is_date = (id >= 14 && id <= 17) || id == 22,
                          .is_time = (id >= 18 && id <= 21) || (id >= 45 && id <= 47)};
}

MgCellFormat mg_cell_format_from_code(const char *code)
{
    gsize n_zeros = strspn(code, "0");
    if (!code[n_zeros])
        return (MgCellFormat){.n_digits = (guint8)MIN(n_zeros, MAX_DIGITS)};

    /* Letters count only outside quotes and brackets, and in a format without digits to fill. */
    MgCellFormat format = {0};
    char closer = '\0';
    for (const char *at = code; *at; at++) {
        char c = g_ascii_tolower(*at);
        if (closer)
            closer = c == closer ? '\0' : closer;
        else if (c == '"' || c == '[')
            closer = c == '"' ? '"' : ']';
        else if (strchr("\\_*", c) && at[1])
            at++;
        else if ((c == '0' || c == '#' || c == 'g') && !format.is_time && !format.is_date)
            return format;
        else if (c == 'd' || c == 'y')
            format.is_date = TRUE;
        else if (c == 'h' || c == 's' || c == ':')
            format.is_time = TRUE;
    }
    return format;
}

gboolean mg_cell_format_apply(MgCellFormat format, gboolean counts_from_1904, GString *text)
{
    double value = 0;
    if (!mg_decimal_read(text->str, &value))
        return FALSE;
    if (format.is_date && value >= 0 && value < LAST_DAY) {
        GDate date = {0};
        g_date_set_dmy(&date, 30, G_DATE_DECEMBER, 1899);
        g_date_add_days(&date, (guint)value + (counts_from_1904 ? DAYS_TO_1904 : 0));
        g_string_printf(text, "%04d-%02d-%02d", g_date_get_year(&date), g_date_get_month(&date),
                        g_date_get_day(&date));
        return FALSE;
    }
    if (format.is_time && value >= 0 && value < LAST_DAY) {
        long long seconds = llround(value * SECONDS_PER_DAY);
        g_string_printf(text, "%lld:%02lld:%02lld", seconds / 3600, seconds / 60 % 60,
                        seconds % 60);
        return FALSE;
    }
    /* The shortest form, so that an item numbered 1.1 is not named 1.1000000000000001. */
    mg_decimal_append(g_string_truncate(text, 0), value);
    while (text->len < format.n_digits && text->len == strspn(text->str, "0123456789"))
        g_string_prepend_c(text, '0');
    return TRUE;
}
