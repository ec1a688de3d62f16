#include "project/mg-amount.h"

#include "base/mg-decimal.h"
#include "project/mg-keys.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

int mg_amount_find_suffix(const char *text, gsize *length)
{
    static const struct {
        const char *word;
        int power;
    } suffixes[] = {{"k", 3},   {"thousand", 3}, {"m", 6},  {"mn", 6},
                    {"mio", 6}, {"million", 6},  {"bn", 9}, {"billion", 9}};
    gsize start = strlen(text);
    while (start > 0 && g_ascii_isalpha(text[start - 1]))
        start--;
    *length = strlen(text);
    for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        if (g_ascii_strcasecmp(text + start, suffixes[i].word) == 0) {
            *length = start;
            return suffixes[i].power;
        }
    }
    return 0;
}

double mg_amount_shift(double value, int power)
{
    char text[MG_DECIMAL_SIZE];
    mg_decimal_write(value, text);
    char *exponent = strchr(text, 'e');
    long total = power + (exponent ? strtol(exponent + 1, NULL, 10) : 0);
    if (exponent)
        *exponent = '\0';
    g_autofree char *shifted = g_strdup_printf("%se%ld", text, total);
    return mg_decimal_read(shifted, &value) ? value : value * pow(10, power);
}

gboolean mg_amount_read_plain(const char *text, double *value)
{
    gsize length = 0;
    int power = mg_amount_find_suffix(text, &length);
    if (g_str_has_suffix(text, "%")) {
        power = -2;
        length--;
    }
    g_autofree char *digits = g_strstrip(g_strndup(text, length));
    double number = NAN;
    if (!mg_decimal_read(digits, &number) || !isfinite(mg_amount_shift(number, power)))
        return FALSE;
    *value = mg_amount_shift(number, power);
    return TRUE;
}

double mg_percentage_read(const char *text)
{
    double share = NAN;
    return text && g_str_has_suffix(text, "%") && mg_amount_read_plain(text, &share) ? share : NAN;
}

char *mg_percentage_to_text(double share)
{
    char text[MG_DECIMAL_SIZE];
    mg_decimal_write(mg_amount_shift(share, 2), text);
    return g_strconcat(text, "%", NULL);
}

gboolean mg_key_is_bound(const char *key)
{
    return g_strcmp0(key, MG_KEY_MIN) == 0 || g_strcmp0(key, MG_KEY_MAX) == 0;
}

double mg_bound_round_inwards(const char *key, double level)
{
    double nearest = round(level);
    if (fabs(level - nearest) <= 4 * DBL_EPSILON * fabs(level))
        return nearest;
    return g_str_equal(key, MG_KEY_MIN) ? fmax(0, ceil(level)) : floor(level);
}

int mg_cell_read_yes_or_no(MgCell cell)
{
    static const char *const yes[] = {"yes", "y",   "true", "1",         "x",        "✓",    "✔",
                                      "ja",  "oui", "wahr", "mandatory", "required", "must", NULL};
    static const char *const no[] = {"no",  "n",      "false", "0",        "-", "–", "nein",
                                     "non", "falsch", "n/a",   "optional", "",  NULL};
    if (!cell.text)
        return cell.number == 1 ? 1 : cell.number == 0 || isnan(cell.number) ? 0 : -1;
    g_autofree char *word = g_strstrip(g_ascii_strdown(cell.text, -1));
    return g_strv_contains(yes, word) ? 1 : g_strv_contains(no, word) ? 0 : -1;
}
