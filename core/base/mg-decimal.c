/* Everyday magnitudes are converted exactly in 128-bit integers, several times faster than the C
 * library, which takes the rest. */
#include "base/mg-decimal.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* digits · 10^exponent */
typedef struct {
    guint64 digits;
    int exponent;
} Decimal;

#ifdef __SIZEOF_INT128__
typedef unsigned __int128 Wide;

static Wide power_of_five(int power)
{
    static const guint64 small[] = {
        1,      5,       25,      125,      625,       3125,       15625,      78125,
        390625, 1953125, 9765625, 48828125, 244140625, 1220703125, 6103515625, 30517578125};
    return power < 16 ? small[power] : (Wide)small[power - 16] * 5 * small[15];
}

static gboolean to_decimal(double value, Decimal *decimal)
{
    if (!(value >= 1e-14 && value < 1e15))
        return FALSE;
    int binary = 0;
    guint64 mantissa = (guint64)(frexp(value, &binary) * 0x1p53);
    int scale = 16 - (int)floor((binary - 1) * 0.30102999566398120);
    int shift = 53 - binary - scale;

    /* value · 10^scale has 17 or 18 whole digits. It is exact / 2^shift, and the doubles beside
     * it are `spacing` away on that scale; half as far below a power of two. */
    Wide spacing = power_of_five(scale);
    Wide exact = spacing * mantissa;
    guint64 twice = (guint64)(exact << 1 >> shift);
    int margin = mantissa == G_GUINT64_CONSTANT(1) << 52 ? 4 : 2;
    *decimal = (Decimal){(twice + 1) / 2, -scale};
    for (guint64 unit = 1000; unit > 1; unit /= 10) {
        guint64 rounded = (twice + unit) / (2 * unit) * unit;
        Wide near = (Wide)rounded << shift;
        if ((near > exact ? near - exact : exact - near) * margin < spacing) {
            decimal->digits = rounded;
            break;
        }
    }
    return TRUE;
}

static gboolean divide_exactly(Decimal decimal, double *value)
{
    if (decimal.exponent > 0 || decimal.exponent < -27 || decimal.digits == 0)
        return FALSE;
    int shift = 64 + __builtin_clzll(decimal.digits);
    Wide dividend = (Wide)decimal.digits << shift;
    Wide divisor = power_of_five(-decimal.exponent);
    Wide quotient = dividend / divisor;
    /* The lowest bit stands for the remainder, so that the one rounding goes the right way. */
    *value = ldexp((double)(quotient | (quotient * divisor != dividend)), decimal.exponent - shift);
    return TRUE;
}
#else
static gboolean to_decimal(double value, Decimal *decimal)
{
    return FALSE;
}

static gboolean divide_exactly(Decimal decimal, double *value)
{
    return FALSE;
}
#endif

/* Takes an exponent of 0 or less, and a value from 1e-99 on. */
static char *write_decimal(Decimal decimal, char *out)
{
    for (; decimal.exponent <= -4 && decimal.digits % 10000 == 0; decimal.exponent += 4)
        decimal.digits /= 10000;
    for (; decimal.exponent < 0 && decimal.digits % 10 == 0; decimal.exponent++)
        decimal.digits /= 10;

    char reversed[MG_DECIMAL_SIZE];
    int count = 0;
    do {
        reversed[count++] = (char)('0' + decimal.digits % 10);
        decimal.digits /= 10;
    } while (decimal.digits);

    int magnitude = count - 1 + decimal.exponent;
    gboolean scientific = magnitude < -4;
    int decimals = scientific ? count - 1 : -decimal.exponent;
    while (count <= decimals)
        reversed[count++] = '0';
    while (count-- > 0) {
        *out++ = reversed[count];
        if (count == decimals && count > 0)
            *out++ = '.';
    }
    if (scientific) {
        out = g_stpcpy(out, "e-");
        *out++ = (char)('0' + -magnitude / 10);
        *out++ = (char)('0' + -magnitude % 10);
    }
    return out;
}

gsize mg_decimal_write(double value, char text[MG_DECIMAL_SIZE])
{
    double size = fabs(value);
    Decimal decimal = {size < 1e15 ? (guint64)size : 0, 0};
    if ((double)decimal.digits == size || to_decimal(size, &decimal)) {
        text[0] = '-';
        char *end = write_decimal(decimal, text + (value < 0));
        *end = '\0';
        return (gsize)(end - text);
    }
    if (isnan(value))
        return g_strlcpy(text, "nan", MG_DECIMAL_SIZE);

    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_ascii_strtod(g_ascii_formatd(text, MG_DECIMAL_SIZE, formats[i], value), NULL) ==
            value)
            break;
    return strlen(text);
}

void mg_decimal_append(GString *text, double value)
{
    char digits[MG_DECIMAL_SIZE];
    gsize length = mg_decimal_write(value, digits);
    g_string_append_len(text, digits, (gssize)length);
}

static gboolean from_decimal(Decimal decimal, double *value)
{
    static const double tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (decimal.digits >> 53 || ABS(decimal.exponent) > 22)
        return divide_exactly(decimal, value);
    /* Both operands are exact, so the one operation rounds correctly. */
    *value = decimal.exponent < 0 ? (double)decimal.digits / tens[-decimal.exponent]
                                  : (double)decimal.digits * tens[decimal.exponent];
    return TRUE;
}

static gboolean is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static const char *scan_exponent(const char *text, int *exponent)
{
    if (*text != 'e' && *text != 'E')
        return text;
    const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*at))
        return text;
    int size = 0;
    for (; is_digit(*at); at++)
        size = MIN(size * 10 + (*at - '0'), 100000);
    *exponent += text[1] == '-' ? -size : size;
    return at;
}

const char *mg_decimal_scan(const char *text, double *value)
{
    const char *start = text + (*text == '-' || *text == '+');
    const char *at = start;
    Decimal decimal = {0, 0};
    gboolean after_point = FALSE;
    gboolean fits = TRUE;
    for (; is_digit(*at) || (*at == '.' && !after_point); at++) {
        if (*at == '.') {
            after_point = TRUE;
        } else if (decimal.digits < 1000000000000000000 && decimal.exponent > -1000) {
            decimal.digits = decimal.digits * 10 + (guint64)(*at - '0');
            decimal.exponent -= after_point;
        } else {
            fits = FALSE;
        }
    }
    if (at - start == after_point)
        return NULL;
    at = scan_exponent(at, &decimal.exponent);

    double size = 0;
    if (!fits || !from_decimal(decimal, &size))
        size = g_ascii_strtod(start, NULL);
    *value = *text == '-' ? -size : size;
    return isfinite(size) ? at : NULL;
}

gboolean mg_decimal_read(const char *text, double *value)
{
    const char *end = mg_decimal_scan(text, value);
    return end && !*end;
}

double mg_decimal_tidy(double value, double size)
{
    double places = 14 - floor(log10(size));
    /* Larger powers of ten are not doubles. */
    if (!(fabs(places) <= 22))
        return value;
    double scale = pow(10, fabs(places));
    double tidy = places >= 0 ? round(value * scale) / scale : round(value / scale) * scale;
    return fabs(tidy - value) <= 2 * DBL_EPSILON * size ? tidy + 0.0 : value;
}
