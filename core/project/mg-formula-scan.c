#include "project/mg-formula-scan.h"

#include "base/mg-decimal.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    LONGEST_QUOTE = 40,
    MOST_NAMES_LISTED = 12,
};

typedef struct {
    MgScannedFormula *out;
    const char *text, *at;
    const MgTable *table;
    GString *brackets; /* "f" for each open one of a function */
} Scan;

static gboolean is_name_character(char c)
{
    return g_ascii_isalnum(c) || c == '_' || (guchar)c >= 0x80;
}

char *mg_formula_quote(const char *at)
{
    const char *end = g_utf8_next_char(at);
    for (int i = 1; i < LONGEST_QUOTE && is_name_character(*at) && is_name_character(*end); i++)
        end = g_utf8_next_char(end);
    return g_utf8_make_valid(at, end - at);
}

/* Writes `token` for the text up to `end`. */
static void emit(Scan *scan, const char *token, const char *end)
{
    int origin = (int)(scan->at - scan->text);
    g_string_append(scan->out->text, token);
    while (scan->out->origins->len < scan->out->text->len)
        g_array_append_val(scan->out->origins, origin);
    scan->at = end;
}

static void emit_operand(Scan *scan, MgOperand operand, const char *end)
{
    GArray *operands = scan->out->operands;
    guint index = 0;
    while (index < operands->len &&
           (g_array_index(operands, MgOperand, index).column != operand.column ||
            g_array_index(operands, MgOperand, index).value != operand.value))
        index++;
    if (index == operands->len)
        g_array_append_val(operands, operand);
    g_autofree char *name = g_strdup_printf("V%u ", index);
    emit(scan, name, end);
}

/* Whether the header starts with the name's letters, in their case. */
static gboolean has_same_case(const char *header, const char *name)
{
    for (; *name; name++) {
        if (*name == '_' || !is_name_character(*name))
            continue;
        while (*header && (*header == '_' || !is_name_character(*header)))
            header++;
        if (*header++ != *name)
            return FALSE;
    }
    return TRUE;
}

static gboolean is_spelled(const char *header, const char *name, int strictness)
{
    g_autofree char *plain_header = strictness ? mg_column_normalise(header) : NULL;
    g_autofree char *plain_name = strictness ? mg_column_normalise(name) : NULL;
    return strictness == 0 ? g_str_equal(header, name)
                           : g_str_equal(plain_header, plain_name) &&
                                 (strictness == 2 || has_same_case(header, name));
}

/* Finds the column whose header is the name: as it stands, or else in its case, or else in any.
 * Returns -1 for none. `rival` gets a second that fits as well, or -1. */
static int find_column(const MgTable *table, const char *name, gboolean is_bracketed, int *rival)
{
    *rival = -1;
    for (int strictness = !is_bracketed; strictness < 3; strictness++) {
        int found = -1;
        for (int column = 0; column < mg_table_count_columns(table) && *rival < 0; column++)
            if (is_spelled(mg_table_get_header(table, column), name, strictness))
                *(found < 0 ? &found : rival) = column;
        if (found >= 0)
            return found;
    }
    g_autofree char *key = mg_column_normalise(name);
    return mg_table_find_column(table, key);
}

static char *describe_unknown(const MgTable *table, const char *name)
{
    g_autofree char *shown = g_utf8_substring(name, 0, MIN(g_utf8_strlen(name, -1), LONGEST_QUOTE));
    g_autoptr(GString) names = g_string_new("x");
    for (int column = 1; column < MIN(mg_table_count_columns(table), MOST_NAMES_LISTED); column++)
        g_string_append_printf(names, ", [%s]", mg_table_get_header(table, column));
    return g_strdup_printf(_("“%s” is not a column or a function (known names: %s)"), shown,
                           names->str);
}

static char *scan_column(Scan *scan, const char *name, gboolean is_bracketed, const char *end)
{
    int rival = -1;
    int column = find_column(scan->table, name, is_bracketed, &rival);
    const char *constant = name + (name[0] == '_');
    if (rival >= 0) {
        const char *first = mg_table_get_header(scan->table, column);
        const char *second = mg_table_get_header(scan->table, rival);
        return g_str_equal(first, second)
                   ? g_strdup_printf(_("two columns are called “%s”; rename one"), first)
                   : g_strdup_printf(_("“%s” could be either of two columns; write [%s] or [%s]"),
                                     name, first, second);
    }
    if (column >= 0)
        emit_operand(scan, (MgOperand){column}, end);
    else if (!is_bracketed && g_ascii_strcasecmp(constant, "pi") == 0)
        emit_operand(scan, (MgOperand){MG_OPERAND_NUMBER, G_PI}, end);
    else if (!is_bracketed && g_ascii_strcasecmp(constant, "e") == 0)
        emit_operand(scan, (MgOperand){MG_OPERAND_NUMBER, G_E}, end);
    else
        return describe_unknown(scan->table, name);
    return NULL;
}

/* "X" is the level too, unless the formula tells it from "x" and a column has that name. */
static gboolean is_level(const Scan *scan, const char *name)
{
    int rival = -1;
    return g_str_equal(name, "x") ||
           (g_str_equal(name, "X") && (!g_regex_match_simple("\\bx\\b", scan->text, 0, 0) ||
                                       find_column(scan->table, name, FALSE, &rival) < 0));
}

static char *scan_name(Scan *scan)
{
    const char *end = scan->at;
    while (is_name_character(*end))
        end++;
    g_autofree char *name = g_strndup(scan->at, (gsize)(end - scan->at));
    const char *next = end + strspn(end, " \t");
    if (*next == '(' && g_str_is_ascii(name) && strlen(name) < LONGEST_QUOTE) {
        g_autofree char *function = g_ascii_strdown(name, -1);
        emit(scan, function, next);
        emit(scan, "(", next + 1);
        g_string_append_c(scan->brackets, 'f');
    } else if (is_level(scan, name)) {
        emit_operand(scan, (MgOperand){MG_OPERAND_LEVEL}, end);
    } else {
        return scan_column(scan, name, FALSE, end);
    }
    return NULL;
}

/* A header may have brackets of its own: [Handle time [s]]. */
static char *scan_bracketed(Scan *scan)
{
    const char *end = scan->at + 1;
    for (int depth = 1; *end && (depth += (*end == '[') - (*end == ']')) > 0;)
        end++;
    if (!*end)
        return g_strdup(_("a “[” has no “]” after it"));
    g_autofree char *name = g_strndup(scan->at + 1, (gsize)(end - scan->at - 1));
    return scan_column(scan, g_strstrip(name), TRUE, end + 1);
}

static char *scan_number(Scan *scan)
{
    double value = 0;
    const char *end = mg_decimal_scan(scan->at, &value);
    if (!end)
        return g_strdup(_("this is not a number that can be computed with"));
    if (*end == '%') {
        value = mg_amount_shift(value, -2);
        end++;
    }
    emit_operand(scan, (MgOperand){MG_OPERAND_NUMBER, value}, end);
    return NULL;
}

/* muparser takes "a=5" as an assignment and "1,5*x" as two formulas, and has no place for a fault
 * that is a stray comma or text. */
static char *scan_sign(Scan *scan)
{
    GString *brackets = scan->brackets;
    char sign[3] = {*scan->at};
    if (strchr("<>!=", *sign) && scan->at[1] == '=')
        sign[1] = '=';
    else if (*sign == '=')
        return g_strdup(_("“=” assigns, which a formula cannot; compare with “==”"));
    else if (*sign == ',' && brackets->str[brackets->len - 1] != 'f')
        return g_strdup(_("a comma separates arguments; write decimals with a point"));
    else if (*sign == '"')
        return g_strdup(_("a formula cannot hold text; write a column’s name without quotes"));
    else if (!strchr("+-*/^<>!&|?:(), \t\r\n", *sign))
        return g_strdup_printf(_("“%s” was not expected here"), sign);
    else if (*sign == '(')
        g_string_append_c(brackets, '(');
    else if (*sign == ')' && brackets->len > 1)
        g_string_truncate(brackets, brackets->len - 1);
    emit(scan, sign, scan->at + strlen(sign));
    return NULL;
}

char *mg_formula_scan(MgScannedFormula *scanned, const char *text, const MgTable *table,
                      const char **at)
{
    *scanned = (MgScannedFormula){g_string_new(NULL), g_array_new(FALSE, FALSE, sizeof(int)),
                                  g_array_new(FALSE, FALSE, sizeof(MgOperand))};
    g_autoptr(GString) brackets = g_string_new("(");
    Scan scan = {scanned, text, text + strspn(text, " "), table, brackets};
    /* As in a spreadsheet, a formula may begin with "=". */
    scan.at += *scan.at == '=';
    char *reason = NULL;
    while (*scan.at && !reason) {
        char first = *scan.at;
        reason = g_ascii_isdigit(first) || (first == '.' && g_ascii_isdigit(scan.at[1]))
                     ? scan_number(&scan)
                 : is_name_character(first) ? scan_name(&scan)
                 : first == '['             ? scan_bracketed(&scan)
                                            : scan_sign(&scan);
    }
    *at = scan.at;
    int end = (int)(scan.at - text);
    g_array_append_val(scanned->origins, end);
    return reason;
}

void mg_scanned_formula_clear(MgScannedFormula *scanned)
{
    if (!scanned->text)
        return;
    g_string_free(scanned->text, TRUE);
    g_array_unref(scanned->origins);
    g_array_unref(scanned->operands);
}
