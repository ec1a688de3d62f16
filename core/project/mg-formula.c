#include "project/mg-formula.h"

#include "project/mg-formula-scan.h"

#include <glib/gi18n-lib.h>
#include <muParserDLL.h>
#include <string.h>

/* muparser's codes, which its C header leaves out. */
enum {
    UNKNOWN_TOKEN = 1,
    UNEXPECTED_END = 2,
    MISSING_BRACKET = 11,
    TOO_MANY_ARGUMENTS = 14,
    TOO_FEW_ARGUMENTS = 15,
    MISSING_ELSE = 33,
};

struct MgFormula {
    muParserHandle_t parser;
    GArray *operands; /* of MgOperand */
    double *x;        /* the value of the level's operand, or `unused` */
    double unused;
};

/* muparser keeps its messages and its locale in statics. */
G_LOCK_DEFINE_STATIC(compiling);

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

static void define_operands(MgFormula *formula)
{
    formula->x = &formula->unused;
    for (guint i = 0; i < formula->operands->len; i++) {
        MgOperand *operand = &g_array_index(formula->operands, MgOperand, i);
        g_autofree char *name = g_strdup_printf("V%u", i);
        mupDefineVar(formula->parser, name, &operand->value);
        if (operand->column == MG_OPERAND_LEVEL)
            formula->x = &operand->value;
    }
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
    g_autofree char *token = mg_formula_quote(at);
    if (code == UNKNOWN_TOKEN && g_ascii_isalpha(*at))
        return g_strdup_printf(_("“%s” is not a function"), token);
    return g_strdup_printf(_("“%s” was not expected here"), token);
}

/* Returns (transfer full) what is wrong and sets `at` to where, or returns NULL. */
static char *compile(MgFormula *formula, const char *text, const MgTable *table, const char **at)
{
    g_auto(MgScannedFormula) scanned = {0};
    char *reason = mg_formula_scan(&scanned, text, table, at);
    if (reason)
        return reason;
    formula->operands = g_array_ref(scanned.operands);
    G_LOCK(compiling);
    formula->parser = mupCreate(muBASETYPE_FLOAT);
    define_spreadsheet_functions(formula->parser);
    define_operands(formula);
    mupSetExpr(formula->parser, scanned.text->str);
    gboolean has_failed = mupError(formula->parser);
    if (!has_failed) {
        mupEval(formula->parser);
        has_failed = mupError(formula->parser);
    }
    if (has_failed) {
        gsize place = (gsize)mupGetErrorPos(formula->parser);
        *at = text + g_array_index(scanned.origins, int, MIN(place, scanned.text->len));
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
    const char *at = NULL;
    g_autofree char *reason = compile(formula, text, table, &at);
    if (!reason)
        return g_steal_pointer(&formula);

    int place = (int)g_utf8_strlen(text, at - text);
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
    g_clear_pointer(&formula->operands, g_array_unref);
    g_free(formula);
}

gboolean mg_formula_uses_column(const MgFormula *formula, int column)
{
    for (guint i = 0; formula && i < formula->operands->len; i++)
        if (g_array_index(formula->operands, MgOperand, i).column == column)
            return TRUE;
    return FALSE;
}

void mg_formula_bind(MgFormula *formula, const MgTable *table, gsize row)
{
    for (guint i = 0; i < formula->operands->len; i++) {
        MgOperand *operand = &g_array_index(formula->operands, MgOperand, i);
        if (operand->column >= 0)
            operand->value = mg_table_get(table, row, operand->column).number;
    }
}

double mg_formula_evaluate(MgFormula *formula, double x)
{
    *formula->x = x;
    return mupEval(formula->parser);
}
