#include "io/read/mg-second-point.h"

#include "base/mg-decimal.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define LESS "less lower cut down reduction decrease falls"
#define MORE "more higher up increase rises extra"

/* Returns the multiple of today's spending that the column is the result of, or NaN. */
static double read_multiple(const MgLayout *layout, gsize index)
{
    const char *header = mg_layout_column(layout, index)->header;
    if (!header || !strchr(header, '%') || !mg_layout_holds_values(layout, index))
        return NAN;
    g_autoptr(GRegex) form =
        g_regex_new("^(.+?)(?: (?:at|if|with|after) | ?@)([^%\\d]*?)([-−–+]?) ?(\\d+(?:\\.\\d+)?) "
                    "?%([^%(]*)(?:\\([^%]*\\))?$",
                    G_REGEX_CASELESS, 0, NULL);
    g_auto(GStrv) parts = g_regex_split(form, header, 0);
    if (g_strv_length(parts) < 6)
        return NAN;
    g_autofree char *result = mg_name_with_brackets(parts[1]);
    g_autofree char *around = g_strjoin(" ", parts[2], parts[5], NULL);
    g_autofree char *words = mg_name_with_brackets(around);
    g_autofree char *rest = mg_name_without(words, LESS " " MORE " " MG_TODAY_WORDS
                                                        " spend spending budget a we is by of in");
    gboolean falls = mg_name_has(words, LESS) || (*parts[3] && *parts[3] != '+');
    gboolean rises = mg_name_has(words, MORE) || *parts[3] == '+';
    if (mg_spending_interpret(result) != MG_MEANS_RESULT || *rest || (falls && rises))
        return NAN;
    double share = mg_amount_shift(g_ascii_strtod(parts[4], NULL), -2);
    double multiple = falls ? 1 - share : rises ? 1 + share : share;
    return multiple > 0 && multiple != 1 ? mg_decimal_tidy(multiple, 1) : NAN;
}

const MgColumn *mg_second_point_find(const MgLayout *layout)
{
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++)
        if (!isnan(read_multiple(layout, i)))
            return mg_layout_column(layout, i);
    return NULL;
}

/* Returns the column of today's results, if there is no doubt which that is; or -1. */
static gssize find_todays_results(const MgLayout *layout)
{
    gssize found = mg_layout_find(layout, MG_KEY_CURRENT_RESULT);
    if (found >= 0)
        return found;
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        if (!mg_spending_is_spare_for(layout, i, MG_MEANS_RESULT))
            continue;
        if (found >= 0)
            return -1;
        found = (gssize)i;
    }
    return found;
}

/* Whether most rows show diminishing returns, as a gain alone or another measure would not. The
 * model names the odd row that does not. */
static gboolean diminishes(const MgLayout *layout, gsize today, gsize index, double multiple)
{
    int balance = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        double elasticity = log(mg_layout_read_roughly(layout, row, index) /
                                mg_layout_read_roughly(layout, row, today)) /
                            log(multiple);
        if (!isnan(elasticity))
            balance += elasticity >= 0 && elasticity < 1 ? 1 : -1;
    }
    return balance > 0;
}

/* Returns (transfer full) the column as a formula names it. */
static char *refer_to(const MgColumn *column)
{
    return strpbrk(column->header, "[]") ? g_strdup(column->name)
                                         : g_strdup_printf("[%s]", column->header);
}

void mg_second_point_take(MgLayout *layout)
{
    gssize today = mg_second_point_find(layout) ? find_todays_results(layout) : -1;
    if (today < 0 || mg_column_is_return(mg_layout_column(layout, today)) ||
        mg_layout_has(layout, MG_KEY_ELASTICITY) ||
        !mg_spending_may_have(layout, MG_MEANS_SPEND, MG_KEY_CURRENT))
        return;
    gboolean is_used = !mg_layout_is_answered(layout, "second-point", "ignore");
    g_autofree char *base = refer_to(mg_layout_column(layout, today));
    g_autoptr(GString) products = g_string_new(NULL);
    g_autoptr(GString) squares = g_string_new(NULL);
    g_autoptr(GString) labels = g_string_new(NULL);
    g_autofree char *formula = NULL;
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        double multiple = read_multiple(layout, i);
        if (isnan(multiple) || !mg_roles_is_spare(layout, i) ||
            !diminishes(layout, (gsize)today, i, multiple))
            continue;
        MgColumn *column = mg_layout_column(layout, i);
        g_autofree char *own = refer_to(column);
        char number[MG_DECIMAL_SIZE];
        mg_decimal_write(multiple, number);
        const char *plus = formula ? " + " : "";
        g_string_append_printf(products, "%sln(%s / %s) * ln(%s)", plus, own, base, number);
        g_string_append_printf(squares, "%sln(%s)^2", plus, number);
        g_string_append(labels, formula ? ", " : "");
        g_string_append_printf(labels, _("“%s”"), mg_excerpt(column->label).text);
        g_free(formula);
        /* Several points give the least-squares slope through today's. */
        formula = *plus ? g_strdup_printf("(%s) / (%s)", products->str, squares->str)
                        : g_strdup_printf("ln(%s / %s) / ln(%s)", own, base, number);
        column->is_input |= is_used;
    }
    if (!formula)
        return;
    MgFinding *finding = mg_layout_conclude(
        layout, "second-point", MG_FINDING_QUESTION,
        is_used ? _("Is %s what a channel brings in if only its own spending changes so? Each "
                    "channel’s elasticity was worked out from that and “%s”.")
                : _("No curve is drawn from %s and “%s”."),
        labels->str, mg_excerpt(mg_layout_column(layout, today)->label).text);
    mg_finding_offer(finding, "use", _("Use It"), is_used);
    mg_finding_offer(finding, "ignore", _("Not Used"), !is_used);
    if (is_used)
        mg_layout_add_column(layout, MG_KEY_ELASTICITY, formula, NAN);
}
