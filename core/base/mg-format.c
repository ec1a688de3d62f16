#include "base/mg-format.h"

#include <langinfo.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *mg_decimal_mark(void)
{
    return nl_langinfo(RADIXCHAR);
}

/* The C locale, usual in containers, names no separator; long numbers still need one. */
static void group_thousands(char *text)
{
    char *digits = text + (*text == '-');
    for (gsize left = strspn(digits, "0123456789"); left > 3; left -= 3) {
        memmove(digits + left - 2, digits + left - 3, strlen(digits + left - 3) + 1);
        digits[left - 3] = ',';
    }
}

MgNumberText mg_format_fixed(double value, int decimals)
{
    MgNumberText out = {""};
    if (isnan(value))
        return out;
    if (isinf(value))
        g_strlcpy(out.text, value > 0 ? "∞" : "-∞", sizeof out.text);
    else if (fabs(value) >= 1e15 || decimals > 20)
        snprintf(out.text, sizeof out.text, "%.6g", value);
    else
        snprintf(out.text, sizeof out.text, "%'.*f", decimals,
                 fabs(value) < 0.5 * pow(10, -decimals) ? 0 : value);
    if (!*nl_langinfo(THOUSEP) && *mg_decimal_mark() == '.')
        group_thousands(out.text);
    return out;
}

static MgNumberText drop_trailing_zeros(MgNumberText number)
{
    char *mark = strstr(number.text, mg_decimal_mark());
    if (!mark)
        return number;
    char *end = mark + strlen(mark);
    while (end[-1] == '0')
        *--end = '\0';
    if (end == mark + strlen(mg_decimal_mark()))
        *mark = '\0';
    return number;
}

MgNumberText mg_format_digits(double value, int significant)
{
    if (!isfinite(value) || value == 0)
        return mg_format_fixed(value, 0);
    int magnitude = (int)floor(log10(fabs(value)));
    if (magnitude < -5 || magnitude >= 15) {
        MgNumberText out;
        snprintf(out.text, sizeof out.text, "%.*g", significant, value);
        return out;
    }
    return drop_trailing_zeros(mg_format_fixed(value, MAX(0, significant - 1 - magnitude)));
}

MgNumberText mg_format(double value)
{
    return mg_format_digits(value, 4);
}

MgNumberText mg_format_cost(double value)
{
    /* Below 1, whole cents are still cents; finer amounts keep their digits. */
    double cents = fabs(value) * 100;
    if (cents > 0.5 && cents < 99.5 && fabs(cents - round(cents)) < 1e-6)
        return mg_format_fixed(value, 2);
    if (!(fabs(value) >= 1 && fabs(value) < 99999.995))
        return mg_format(value);
    return mg_format_fixed(value, fabs(value - round(value)) < 0.005 ? 0 : 2);
}

MgNumberText mg_format_plain(double value, int significant)
{
    MgNumberText out;
    snprintf(out.text, sizeof out.text, "%.*g", MAX(significant, 1), value);
    return out;
}

MgNumberText mg_format_editable(double value)
{
    MgNumberText out = {""};
    for (int digits = 15; digits <= 17 && !isnan(value); digits++) {
        out = mg_format_plain(value, digits);
        if (strtod(out.text, NULL) == value)
            break;
    }
    return out;
}

MgNumberText mg_format_signed(double sign, MgNumberText number)
{
    MgNumberText out;
    g_strlcpy(out.text, sign > 0 ? "+" : sign < 0 ? "−" : "", sizeof out.text);
    g_strlcat(out.text, number.text, sizeof out.text);
    return out;
}

char *mg_text_clip(const char *text, glong count)
{
    return g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), count));
}

char *mg_text_isolate(const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        GUnicodeScript script = g_unichar_get_script(g_utf8_get_char(at));
        if (script == G_UNICODE_SCRIPT_ARABIC || script == G_UNICODE_SCRIPT_HEBREW)
            return g_strconcat("\u200e", text, "\u200e", NULL);
    }
    return g_strdup(text);
}
