#include "study/risk/mg-range-text.h"

#include "base/mg-decimal.h"
#include "base/mg-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

static MgNumberText format_change(double factor)
{
    return mg_format_digits(fabs(100 * factor - 100), 6);
}

char *mg_range_to_text(double low, double high)
{
    if (low < high && g_str_equal(format_change(low).text, format_change(high).text))
        return g_strdup_printf("±%s%%", format_change(high).text);
    return g_strdup_printf(_("%s%% to %s%%"), mg_format_signed(low - 1, format_change(low)).text,
                           mg_format_signed(high - 1, format_change(high)).text);
}

/* A number without "%" could as well be a share or an amount, so only 0 may go without. */
static gboolean read_percentage(const char *text, double *percentage)
{
    g_autoptr(GString) plain = g_string_new(text);
    g_string_replace(plain, "−", "-", 1);
    g_string_replace(plain, " ", "", 0);
    gboolean has_sign = g_str_has_suffix(plain->str, "%");
    g_string_truncate(plain, plain->len - (has_sign ? 1 : 0));
    return mg_decimal_read(plain->str + (*plain->str == '+'), percentage) &&
           (has_sign || *percentage == 0);
}

gboolean mg_range_read(const char *text, double *low, double *high)
{
    static const char *const either_way[] = {"±", "+-", "+/-"};
    g_auto(GStrv) ends = g_strsplit(text, "..", 2);
    double down = 0;
    double up = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(either_way); i++)
        text += g_str_has_prefix(text, either_way[i]) ? strlen(either_way[i]) : 0;
    if (g_strv_length(ends) == 2) {
        if (!read_percentage(ends[0], &down) || !read_percentage(ends[1], &up))
            return FALSE;
    } else if (*text != '+' && read_percentage(text, &up)) {
        down = -up;
    } else {
        return FALSE;
    }
    *low = (100 + down) / 100;
    *high = (100 + up) / 100;
    return down <= 0 && up >= 0;
}
