#include "project/mg-amount.h"

#include "base/mg-decimal.h"
#include "project/mg-formula.h"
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

/* Appends the number at `at` with a decimal point and no suffix. Returns its end. */
static const char *copy_number(const char *at, char decimal, gboolean has_lists, GString *plain)
{
    g_autoptr(GString) digits = g_string_new(NULL);
    for (; g_ascii_isdigit(*at) || (*at && strchr(".,", *at) && g_ascii_isdigit(at[1])); at++) {
        gboolean is_other_mark = !g_ascii_isdigit(*at) && *at != decimal;
        gboolean groups = is_other_mark && strspn(at + 1, "0123456789") == 3 && digits->len &&
                          digits->str[0] != '0';
        if (is_other_mark && *at == ',' && (has_lists || !groups))
            break;
        if (!groups)
            g_string_append_c(digits, *at == ',' ? '.' : *at);
    }
    gsize n_digits = digits->len;
    for (const char *end = at; g_ascii_isalpha(*end) || *end == '%'; end++)
        g_string_append_c(digits, *end);
    double value = NAN;
    if (mg_amount_read_plain(digits->str, &value)) {
        mg_decimal_append(plain, value);
        return at + digits->len - n_digits;
    }
    g_string_append_len(plain, digits->str, (gssize)n_digits);
    return at;
}

gboolean mg_amount_calculate(const char *text, char decimal, double *value)
{
    text += strspn(text, " ");
    if (*text != '=' || !g_utf8_validate(text, -1, NULL))
        return FALSE;
    gboolean has_lists = g_regex_match_simple("[[:alpha:]]\\s*\\(", text, 0, 0);
    g_autoptr(GString) plain = g_string_new(NULL);
    for (const char *at = text + 1; *at;) {
        gunichar c = g_utf8_get_char(at);
        if (g_ascii_isdigit(*at)) {
            at = copy_number(at, decimal, has_lists, plain);
            continue;
        }
        if (g_unichar_type(c) != G_UNICODE_CURRENCY_SYMBOL)
            g_string_append_unichar(plain, c == 0xD7     ? '*'
                                           : c == 0x2212 ? '-'
                                           : c == ';'    ? ','
                                                         : c);
        at = g_utf8_next_char(at);
    }
    g_autoptr(MgTable) none = mg_table_new();
    g_autoptr(MgFormula) formula = mg_formula_new(plain->str, none, NULL, NULL);
    if (!formula || mg_formula_uses_column(formula, 0))
        return FALSE;
    /* Fifteen digits, as in a spreadsheet, so that 3*1.1 is 3.3. */
    char rounded[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(rounded, sizeof rounded, "%.15g", mg_formula_evaluate(formula, NAN));
    return mg_decimal_read(rounded, value);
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

gboolean mg_bound_text_means_none(const char *text)
{
    static const char *const words[] = {"na",   "n/a",  "#n/a",     "none", "-",         "–", "inf",
                                        "+inf", "-inf", "infinity", "∞",    "unlimited", NULL};
    g_autofree char *word = text ? g_strstrip(g_ascii_strdown(text, -1)) : NULL;
    return word && g_strv_contains(words, word);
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
    static const char *const yes[] = {
        "yes",  "y",         "true",     "1",    "x",       "✓",       "✔",         "ja",   "oui",
        "wahr", "mandatory", "required", "must", "must do", "must-do", "must have", "fund", NULL};
    static const char *const no[] = {"no",   "n",   "false",  "0",   "-",        "–",
                                     "nein", "non", "falsch", "n/a", "optional", "discretionary",
                                     "skip", "",    NULL};
    if (!cell.text)
        return cell.number == 1 ? 1 : cell.number == 0 || isnan(cell.number) ? 0 : -1;
    g_autofree char *word = g_strstrip(g_ascii_strdown(cell.text, -1));
    if (g_strv_contains(yes, word))
        return 1;
    /* "Yes (legal)" gives a reason, and "Yes, if funded" a condition. */
    if (g_str_has_prefix(word, "yes") &&
        g_regex_match_simple("^yes *[-–(,:](?!.*\\b(if|unless|but|no)\\b)", word, 0, 0))
        return 1;
    return g_strv_contains(no, word) ? 0 : -1;
}
