#include "io/read/mg-number-reader.h"

#include "base/mg-decimal.h"
#include "base/mg-format.h"
#include "project/mg-amount.h"

#include <string.h>

/* The number is rewritten as plain decimal text, so that it is rounded once. */
typedef struct {
    const char *at;
    char plain[400];
    gsize length;
    gboolean has_sign, negative, has_unit;
    int exponent;
} Reader;

static gunichar peek(const Reader *reader)
{
    return g_utf8_get_char(reader->at);
}

static gboolean take(Reader *reader, const char *word)
{
    if (*reader->at != *word || !g_str_has_prefix(reader->at, word))
        return FALSE;
    reader->at += strlen(word);
    return TRUE;
}

static void skip_spaces(Reader *reader)
{
    while (g_unichar_isspace(peek(reader)) || g_unichar_type(peek(reader)) == G_UNICODE_FORMAT)
        reader->at = g_utf8_next_char(reader->at);
}

static gboolean take_minus(Reader *reader)
{
    return take(reader, "-") || take(reader, "−") || take(reader, "–") || take(reader, "－");
}

static void take_sign(Reader *reader)
{
    if (!reader->has_sign) {
        reader->negative = take_minus(reader);
        reader->has_sign = reader->negative || take(reader, "+");
    }
    skip_spaces(reader);
}

/* Only whole names are known: "5 k€" and "5 M$" are not 5. */
static void take_currency(Reader *reader)
{
    static const char *const names[] = {
        "US$", "CA$", "AU$", "NZ$", "HK$", "MX$", "R$",  "A$",   "C$",  "S$",  "USD", "EUR", "GBP",
        "CHF", "SEK", "NOK", "DKK", "ISK", "JPY", "CNY", "INR",  "CAD", "AUD", "NZD", "PLN", "CZK",
        "HUF", "RON", "BRL", "MXN", "ZAR", "KRW", "SGD", "HKD",  "TRY", "RUB", "kr.", "kr",  "Kr.",
        "Kr",  "Fr.", "zł",  "Kč",  "Ft",  "Rs.", "Rs",  "руб.", "円",  "元"};
    if (reader->has_unit || g_ascii_isdigit(*reader->at) || !*reader->at)
        return;
    if (g_unichar_type(peek(reader)) == G_UNICODE_CURRENCY_SYMBOL && peek(reader) != 0xA2) {
        reader->at = g_utf8_next_char(reader->at);
        reader->has_unit = TRUE;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(names) && !reader->has_unit; i++)
        reader->has_unit = take(reader, names[i]);
    skip_spaces(reader);
}

static void put(Reader *reader, char c)
{
    if (reader->length < sizeof reader->plain)
        reader->plain[reader->length++] = c;
}

static gsize take_digits(Reader *reader)
{
    gsize count = 0;
    for (; g_unichar_isdigit(peek(reader)); reader->at = g_utf8_next_char(reader->at), count++)
        put(reader, (char)('0' + g_unichar_digit_value(peek(reader))));
    return count;
}

static gboolean at_separator(const Reader *reader, char decimal)
{
    gunichar c = peek(reader);
    return (c == (decimal == '.' ? ',' : '.') || c == '\'' || c == 0x2019 ||
            g_unichar_type(c) == G_UNICODE_SPACE_SEPARATOR) &&
           g_unichar_isdigit(g_utf8_get_char(g_utf8_next_char(reader->at)));
}

/* Groups of three, or of two before the last as in India (12,34,567). */
static gboolean take_whole_part(Reader *reader, char decimal)
{
    gsize first = take_digits(reader);
    if (!at_separator(reader, decimal))
        return TRUE;
    if (first == 0 || first > 3 || reader->plain[0] == '0')
        return FALSE;

    gunichar separator = peek(reader);
    gsize inner = 0;
    for (;;) {
        reader->at = g_utf8_next_char(reader->at);
        gsize size = take_digits(reader);
        if (!at_separator(reader, decimal))
            return size == 3;
        gboolean indian = size == 2 && separator == ',' && first <= 2;
        if (peek(reader) != separator || (inner && size != inner) || (size != 3 && !indian))
            return FALSE;
        inner = size;
    }
}

static gboolean take_exponent(Reader *reader)
{
    const char *start = reader->at;
    if (!take(reader, "e") && !take(reader, "E"))
        return FALSE;
    gboolean negative = !take(reader, "+") && take_minus(reader);
    if (!g_ascii_isdigit(*reader->at)) {
        reader->at = start;
        return FALSE;
    }
    int size = 0;
    for (; g_ascii_isdigit(*reader->at); reader->at++)
        size = MIN(size * 10 + (*reader->at - '0'), 100000);
    reader->exponent = negative ? -size : size;
    return TRUE;
}

static gboolean take_magnitude(Reader *reader, char decimal)
{
    const char *start = reader->at;
    if (!take_whole_part(reader, decimal))
        return FALSE;
    gboolean grouped = (gsize)(reader->at - start) > reader->length;
    gsize n_whole = reader->length;
    gsize n_decimals = 0;
    if (take(reader, (char[]){decimal, '\0'}) || (decimal == '.' && take(reader, "．"))) {
        put(reader, '.');
        n_decimals = take_digits(reader);
        /* Whole amounts as "990,-" or "990.–". */
        if (n_decimals == 0)
            take_minus(reader);
    }
    /* "1.250E+03" has a decimal point: nobody groups the digits before an exponent. */
    return n_whole + n_decimals > 0 && !(take_exponent(reader) && grouped);
}

static gboolean read_dressed(const char *text, char decimal, double *value)
{
    Reader reader = {.at = text};
    skip_spaces(&reader);
    take_currency(&reader);
    gboolean bracketed = take(&reader, "(");
    reader.has_sign = reader.negative = bracketed;
    take_sign(&reader);
    take_currency(&reader);
    take_sign(&reader);
    if (!take_magnitude(&reader, decimal))
        return FALSE;
    if (!reader.has_sign)
        reader.negative = take_minus(&reader);
    skip_spaces(&reader);
    if (!reader.has_unit && (take(&reader, "%") || take(&reader, "％"))) {
        reader.has_unit = TRUE;
        reader.exponent -= 2;
    }
    take_currency(&reader);
    if (bracketed && !take(&reader, ")"))
        return FALSE;
    skip_spaces(&reader);
    take_currency(&reader);
    if (*reader.at || reader.length + 1 + MG_DECIMAL_SIZE > sizeof reader.plain)
        return FALSE;

    put(&reader, 'e');
    mg_decimal_write(reader.exponent, reader.plain + reader.length);
    if (!mg_decimal_read(reader.plain, value))
        return FALSE;
    *value = reader.negative ? -*value : *value;
    return TRUE;
}

/* Nearly every cell is plain digits, and is read several times faster as such. */
static gboolean read_plain_with_comma(const char *text, double *value)
{
    char plain[MG_DECIMAL_SIZE];
    for (gsize i = 0; i < sizeof plain && text[i] != '.'; i++) {
        plain[i] = text[i] == ',' ? '.' : text[i];
        if (!text[i])
            return mg_decimal_read(plain, value);
    }
    return FALSE;
}

gboolean mg_number_read(const char *text, char decimal, double *value)
{
    return (decimal == '.' ? mg_decimal_read(text, value) : read_plain_with_comma(text, value)) ||
           read_dressed(text, decimal, value);
}

gboolean mg_number_read_scaled(const char *text, char decimal, double *value)
{
    const char *digits = strpbrk(text, G_CSET_DIGITS);
    if (!digits || strlen(text) > 60 || strchr(text, '%'))
        return FALSE;
    const char *word = digits + strspn(digits, G_CSET_DIGITS ".,' \u00A0\u202F");
    const char *end = word + strspn(word, G_CSET_a_2_z G_CSET_A_2_Z);
    g_autofree char *suffix = g_strndup(word, (gsize)(end - word));
    gsize length = 0;
    int power = mg_amount_find_suffix(suffix, &length);
    if (!power)
        return FALSE;
    g_autofree char *rest =
        g_strdup_printf("%.*s%s", (int)(word - text), text, end + (*end == '.'));
    double by_point = NAN;
    double by_comma = NAN;
    if (!g_utf8_validate(rest, -1, NULL))
        return FALSE;
    gboolean fits_point = decimal != ',' && mg_number_read(rest, '.', &by_point);
    gboolean fits_comma = decimal != '.' && mg_number_read(rest, ',', &by_comma);
    if (fits_point == fits_comma && by_point != by_comma)
        return FALSE;
    *value = mg_amount_shift(fits_point ? by_point : by_comma, power);
    return isfinite(*value);
}

static gboolean read_typed(const char *text, char decimal, double *value)
{
    return mg_number_read(text, decimal, value) || mg_number_read_scaled(text, decimal, value);
}

gboolean mg_number_is_code(const char *text)
{
    gsize n_digits = 0;
    while (g_ascii_isdigit(text[n_digits]))
        n_digits++;
    return !text[n_digits] && (n_digits > 15 || (n_digits > 1 && text[0] == '0'));
}

MgCell mg_cell_from_typing(const char *text)
{
    if (!g_utf8_validate(text, -1, NULL))
        return mg_cell_text("\uFFFD");
    Reader reader = {.at = text};
    skip_spaces(&reader);
    if (!*reader.at)
        return mg_cell_blank();

    /* A point is understood everywhere, but a stray comma in English is more likely a slip. */
    double value = 0;
    gboolean comma = *mg_decimal_mark() == ',';
    if (mg_amount_calculate(text, *mg_decimal_mark(), &value) ||
        (comma && read_typed(text, ',', &value)) ||
        (!(comma && strchr(text, ',')) && read_typed(text, '.', &value)))
        return mg_cell_number(value);
    return mg_cell_text(text);
}
