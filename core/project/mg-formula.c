#include "project/mg-formula.h"

#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <muParserDLL.h>
#include <string.h>

/* muparser's codes, which its C header leaves out. */
enum {
    UNEXPECTED_END = 2,
    MISSING_BRACKET = 11,
    TOO_MANY_ARGUMENTS = 14,
    TOO_FEW_ARGUMENTS = 15,
    MISSING_ELSE = 33,
};

enum {
    LONGEST_QUOTE = 40
};

struct MgFormula {
    muParserHandle_t parser;
    double x, pi, e, unknown;
    double *values; /* one for each column */
    gboolean *is_used;
    int n_columns;
    const MgTable *table; /* while it is compiled */
    char *unknown_name;
};

/* muparser keeps its messages and its locale in statics. */
G_LOCK_DEFINE_STATIC(compiling);

static int find_column(const MgTable *table, const char *typed)
{
    g_autofree char *name = g_utf8_validate(typed, -1, NULL) ? mg_column_normalise(typed) : NULL;
    if (!name)
        return -1;
    for (int column = 0; column < mg_table_count_columns(table); column++) {
        g_autofree char *header = mg_column_normalise(mg_table_get_header(table, column));
        if (strcmp(header, name) == 0)
            return column;
    }
    return mg_table_find_column(table, name);
}

static muFloat_t *find_variable(const muChar_t *name, void *data)
{
    MgFormula *formula = data;
    if (strcmp(name, "x") == 0)
        return &formula->x;
    int column = find_column(formula->table, name);
    if (column >= 0) {
        formula->is_used[column] = TRUE;
        return &formula->values[column];
    }
    if (strcmp(name, "pi") == 0 || strcmp(name, "e") == 0)
        return name[0] == 'e' ? &formula->e : &formula->pi;
    if (!formula->unknown_name)
        formula->unknown_name = g_strdup(name);
    return &formula->unknown;
}

static gboolean is_name_character(char c)
{
    return g_ascii_isalnum(c) || c == '_' || (guchar)c >= 0x80;
}

static void allow_every_script(muParserHandle_t parser)
{
    char characters[256] = {0};
    for (int c = 1, count = 0; c < 256; c++)
        if (is_name_character((char)c))
            characters[count++] = (char)c;
    mupDefineNameChars(parser, characters);
}

static const char *find_word(const char *text, const char *word)
{
    for (const char *at = strstr(text, word); at; at = strstr(at + 1, word))
        if ((at == text || !is_name_character(at[-1])) && !is_name_character(at[strlen(word)]))
            return at;
    return text;
}

static double choose(double condition, double then, double otherwise)
{
    return condition != 0 ? then : otherwise;
}

static void define_spreadsheet_functions(muParserHandle_t parser)
{
    mupDefineFun1(parser, "floor", floor, TRUE);
    mupDefineFun1(parser, "ceiling", ceil, TRUE);
    mupDefineFun2(parser, "power", pow, TRUE);
    mupDefineFun3(parser, "if", choose, TRUE);
}

/* muparser takes "a=5" as an assignment and "1,5*x" as two formulas, and has no place for a fault
 * that is a stray comma or text. Returns (transfer none) what is wrong at `at`, or NULL. */
static const char *find_trap(const char *text, const char **at)
{
    g_autoptr(GString) brackets = g_string_new("("); /* "f" for each open one of a function */
    for (const char *next = *at = text; *next; *at = ++next) {
        if (*next == '(')
            g_string_append_c(brackets, next > text && is_name_character(next[-1]) ? 'f' : '(');
        else if (*next == ')' && brackets->len > 1)
            g_string_truncate(brackets, brackets->len - 1);
        else if (strchr("<>!=", *next) && next[1] == '=')
            next++;
        else if (*next == '=')
            return _("“=” assigns, which a formula cannot; compare with “==”");
        else if (*next == ',' && brackets->str[brackets->len - 1] != 'f')
            return _("a comma separates arguments; write decimals with a point");
        else if (*next == '"')
            return _("a formula cannot hold text; write a column’s name without quotes");
    }
    return NULL;
}

/* Returns (transfer full) the name or the sign that starts at `at`, or the start of a long name. */
static char *quote(const char *at)
{
    const char *end = g_utf8_next_char(at);
    for (int i = 1; i < LONGEST_QUOTE && is_name_character(*at) && is_name_character(*end); i++)
        end = g_utf8_next_char(end);
    return g_utf8_make_valid(at, end - at);
}

static char *describe_unknown(const MgFormula *formula)
{
    g_autofree char *unknown = quote(formula->unknown_name);
    g_autoptr(GString) names = g_string_new("x");
    for (int column = 1; column < MIN(formula->n_columns, 12); column++)
        g_string_append_printf(names, ", %s", mg_table_get_key(formula->table, column));
    return g_strdup_printf(_("“%s” is not a column or a function (known names: %s)"), unknown,
                           names->str);
}

/* muparser overflows a buffer when it is asked for a long message or token, so the only token taken
 * from it is the name of one of its own functions. */
static char *describe_syntax(muParserHandle_t parser, const char *at)
{
    int code = mupGetErrorCode(parser);
    if (code == MISSING_BRACKET)
        return g_strdup(_("a closing bracket is missing"));
    if (code == TOO_MANY_ARGUMENTS || code == TOO_FEW_ARGUMENTS)
        return g_strdup_printf(_("“%s” has the wrong number of arguments"),
                               mupGetErrorToken(parser));
    if (code == MISSING_ELSE)
        return g_strdup(_("a “?” has no “:” after it"));
    if (code == UNEXPECTED_END || !*at)
        return g_strdup(_("the formula ends too early"));
    g_autofree char *token = quote(at);
    return g_strdup_printf(_("“%s” was not expected here"), token);
}

/* Returns (transfer full) what is wrong and sets `at` to where, or returns NULL. */
static char *compile(MgFormula *formula, const char *text, const char **at)
{
    const char *trap = find_trap(text, at);
    if (trap)
        return g_strdup(trap);
    G_LOCK(compiling);
    formula->parser = mupCreate(muBASETYPE_FLOAT);
    allow_every_script(formula->parser);
    define_spreadsheet_functions(formula->parser);
    mupSetVarFactory(formula->parser, find_variable, formula);
    mupSetExpr(formula->parser, text);
    if (!mupError(formula->parser))
        mupEval(formula->parser);

    char *reason = NULL;
    gboolean has_failed = mupError(formula->parser);
    if (formula->unknown_name) {
        reason = describe_unknown(formula);
        *at = find_word(text, formula->unknown_name);
    } else if (has_failed) {
        gsize place = (gsize)mupGetErrorPos(formula->parser);
        *at = text + MIN(place, strlen(text));
        reason = describe_syntax(formula->parser, *at);
    }
    G_UNLOCK(compiling);
    return reason;
}

MgFormula *mg_formula_new(const char *text, const MgTable *table, int *position, GError **error)
{
    if (position)
        *position = 0;
    if (!g_utf8_validate(text, -1, NULL)) {
        g_set_error(error, MG_ERROR, MG_ERROR_INPUT, _("it is not UTF-8 text"));
        return NULL;
    }
    if (g_utf8_strlen(text, -1) > MG_MAX_FORMULA_LENGTH) {
        g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                    _("it is longer than the limit of 4,000 characters"));
        return NULL;
    }
    g_autoptr(MgFormula) formula = g_new0(MgFormula, 1);
    *formula = (MgFormula){.pi = G_PI, .e = G_E, .n_columns = mg_table_count_columns(table)};
    formula->values = g_new0(double, formula->n_columns);
    formula->is_used = g_new0(gboolean, formula->n_columns);
    formula->table = table;

    /* As in a spreadsheet, case does not matter and a formula may begin with "=". */
    g_autofree char *lowered = g_ascii_strdown(text, -1);
    char *first = lowered + strspn(lowered, " ");
    if (*first == '=')
        *first = ' ';
    const char *at = NULL;
    g_autofree char *reason = compile(formula, lowered, &at);
    formula->table = NULL;
    if (!reason)
        return g_steal_pointer(&formula);

    int place = (int)g_utf8_strlen(lowered, at - lowered);
    if (position)
        *position = place;
    g_set_error(error, MG_ERROR, MG_ERROR_INPUT, _("at position %d, %s"), place + 1, reason);
    return NULL;
}

void mg_formula_free(MgFormula *formula)
{
    if (!formula)
        return;
    if (formula->parser)
        mupRelease(formula->parser);
    g_free(formula->values);
    g_free(formula->is_used);
    g_free(formula->unknown_name);
    g_free(formula);
}

gboolean mg_formula_uses_column(const MgFormula *formula, int column)
{
    return formula && formula->is_used[column];
}

void mg_formula_bind(MgFormula *formula, const MgTable *table, gsize row)
{
    for (int column = 0; column < formula->n_columns; column++)
        if (formula->is_used[column])
            formula->values[column] = mg_table_get(table, row, column).number;
}

double mg_formula_evaluate(MgFormula *formula, double x)
{
    formula->x = x;
    return mupEval(formula->parser);
}
