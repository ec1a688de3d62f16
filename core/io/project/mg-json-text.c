#include "io/project/mg-json-text.h"

#include "base/mg-decimal.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* The parser takes some 150 bytes a value. A column of numbers is one value. */
enum {
    MAX_VALUES = 20000000,
    MOST_INTEGER_DIGITS = 18,
};

void mg_json_text_append(GString *json, const char *text)
{
    if (!text) {
        g_string_append(json, "null");
        return;
    }
    g_autofree char *repaired =
        g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    g_string_append_c(json, '"');
    for (const char *at = repaired ? repaired : text; *at; at++) {
        if ((guchar)*at < ' ') {
            g_string_append_printf(json, "\\u%04x", (guint)*at);
            continue;
        }
        if (*at == '"' || *at == '\\')
            g_string_append_c(json, '\\');
        g_string_append_c(json, *at);
    }
    g_string_append_c(json, '"');
}

void mg_json_text_append_number(GString *json, double number)
{
    if (isfinite(number))
        mg_decimal_append(json, number);
    else
        g_string_append(json, "null");
}

/* Returns the UTF-16 unit of the \u escape at `at`, or -1. */
static int read_escape(const char *at, const char *end)
{
    if (end - at < 6 || at[0] != '\\' || at[1] != 'u')
        return -1;
    int unit = 0;
    for (int i = 2; i < 6; i++) {
        if (!g_ascii_isxdigit(at[i]))
            return -1;
        unit = unit * 16 + g_ascii_xdigit_value(at[i]);
    }
    return unit;
}

/* Returns the length of the escape, or 0 for one that would not give UTF-8 text. */
static int measure_escape(const char *at, const char *end)
{
    if (end - at < 2)
        return 1;
    if (at[1] != 'u')
        return strchr("\"\\/bfnrt", at[1]) ? 2 : 0;
    int unit = read_escape(at, end);
    if ((unit & ~0x3FF) == 0xD800)
        return (read_escape(at + 6, end) & ~0x3FF) == 0xDC00 ? 12 : 0;
    return unit > 0 && (unit & ~0x3FF) != 0xDC00 ? 6 : 0;
}

static gboolean fail_at(const char *json, const char *at, GError **error)
{
    guint line = 1;
    for (; json < at; json++)
        line += *json == '\n';
    g_set_error(error, MG_ERROR, MG_ERROR_INPUT,
                _("The project is damaged: line %u is not valid JSON."), line);
    return FALSE;
}

static gboolean check_limits(int depth, int n_values, GError **error)
{
    if (depth > MG_MAX_JSON_DEPTH)
        g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                    _("The file nests JSON deeper than the limit of %d levels."),
                    MG_MAX_JSON_DEPTH);
    else if (n_values > MAX_VALUES)
        g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                    _("The project holds more than the limit of %d million texts."),
                    MAX_VALUES / 1000000);
    return depth <= MG_MAX_JSON_DEPTH && n_values <= MAX_VALUES;
}

static gboolean starts_number(const char *at)
{
    return g_ascii_isdigit(*at) && !g_ascii_isalnum(at[-1]) && at[-1] != '.' &&
           !((at[-1] == '-' || at[-1] == '+') && g_ascii_tolower(at[-2]) == 'e');
}

/* JSON has neither 0500 nor 0x10, and the parser would read the first as 320. */
static gboolean starts_other_base(const char *at, const char *end)
{
    return *at == '0' && starts_number(at) && at + 1 < end && g_ascii_isalnum(at[1]) &&
           g_ascii_tolower(at[1]) != 'e';
}

gboolean mg_json_text_check(const char *json, gsize size, GError **error)
{
    const char *end = NULL;
    if (!g_utf8_validate_len(json, size, &end))
        return fail_at(json, end, error);

    int depth = 0;
    int n_values = 0;
    gboolean in_string = FALSE;
    for (const char *at = json; at < end; at++) {
        if (in_string && *at == '\\') {
            int length = measure_escape(at, end);
            if (length == 0)
                return fail_at(json, at, error);
            at += length - 1;
        } else if (in_string) {
            in_string = *at != '"';
        } else if (!g_ascii_isspace(*at)) {
            /* The parser also takes comments and single quotes, which could hide brackets here. */
            if (depth == 0 ? *at != '{' || n_values > 0
                           : (!g_ascii_isalnum(*at) && !strchr("\"{}[]:,.+-", *at)) ||
                                 starts_other_base(at, end))
                return fail_at(json, at, error);
            gboolean opens = *at == '{' || *at == '[';
            in_string = *at == '"';
            depth += opens - (*at == '}' || *at == ']');
            n_values += opens || *at == ',';
            if (!check_limits(depth, n_values, error))
                return FALSE;
        }
    }
    if (depth == 0 && n_values > 0)
        return TRUE;
    g_set_error_literal(error, MG_ERROR, MG_ERROR_INPUT,
                        _("The project is damaged: the file ends too early."));
    return FALSE;
}

GString *mg_json_text_widen_integers(const char *json, gsize size)
{
    GString *wide = NULL;
    const char *copied = json;
    gboolean in_string = FALSE;
    /* The last byte that matters is a brace, so a number always ends before the text does. */
    for (const char *at = json; at < json + size; at++) {
        if (*at == '"' || in_string) {
            in_string ^= *at == '"';
            at += *at == '\\';
        } else if (starts_number(at)) {
            const char *end = at;
            while (g_ascii_isdigit(*end))
                end++;
            if (end - at > MOST_INTEGER_DIGITS && !strchr(".eE", *end)) {
                wide = wide ? wide : g_string_sized_new(size);
                g_string_append(g_string_append_len(wide, copied, end - copied), ".0");
                copied = end;
            }
        }
    }
    return wide ? g_string_append_len(wide, copied, json + size - copied) : NULL;
}
