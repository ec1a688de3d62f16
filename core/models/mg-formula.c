#include "models/mg-formula.h"

#include "models/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <muParserDLL.h>
#include <string.h>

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

/* muparser takes both without complaint: "a=5" assigns, and "1,5*x" is two formulas. */
static const char *find_trap(const char *text)
{
    int depth = 0;
    for (const char *at = text; *at; at++) {
        depth += (*at == '(') - (*at == ')');
        if (strchr("<>!=", *at) && at[1] == '=')
            at++;
        else if (*at == '=' || (*at == ',' && depth == 0))
            return at;
    }
    return NULL;
}

static char *describe_unknown(const MgFormula *formula)
{
    g_autoptr(GString) names = g_string_new("x");
    for (int column = 1; column < MIN(formula->n_columns, 12); column++)
        g_string_append_printf(names, ", %s", mg_table_get_key(formula->table, column));
    return g_strdup_printf(_("“%s” is not a column or a function (known names: %s)"),
                           formula->unknown_name, names->str);
}

/* muparser's messages end in a position counted in bytes from 0. */
static char *describe_syntax(muParserHandle_t parser)
{
    g_autofree char *token = g_utf8_make_valid(mupGetErrorToken(parser), -1);
    g_strstrip(token);
    g_autofree char *message = g_ascii_strdown(mupGetErrorMsg(parser), -1);
    if (strstr(message, "missing parenthesis"))
        return g_strdup(_("a closing bracket is missing"));
    if (strstr(message, "parameters for function"))
        return g_strdup_printf(_("“%s” has the wrong number of arguments"), token);
    if (strstr(message, "end of expression") || strstr(message, "is empty") || !*token)
        return g_strdup(_("the formula ends too early"));
    return g_strdup_printf(_("“%s” was not expected here"), token);
}

/* Returns (transfer full) what is wrong and sets `at` to where, or returns NULL. */
static char *compile(MgFormula *formula, const char *text, const char **at)
{
    if ((*at = find_trap(text)))
        return g_strdup(**at == '='
                            ? _("“=” assigns, which a formula cannot; compare with “==”")
                            : _("a comma separates arguments; write decimals with a point"));
    G_LOCK(compiling);
    formula->parser = mupCreate(muBASETYPE_FLOAT);
    allow_every_script(formula->parser);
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
        int place = mupGetErrorPos(formula->parser);
        reason = describe_syntax(formula->parser);
        *at = text + CLAMP(place, 0, (int)strlen(text));
    }
    G_UNLOCK(compiling);
    return reason;
}

MgFormula *mg_formula_new(const char *text, const MgTable *table, int *position, GError **error)
{
    if (position)
        *position = 0;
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
