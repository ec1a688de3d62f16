#include "io/read/mg-spending-amounts.h"

#include "io/read/mg-measures.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define CHANGES "change shift swing move movement deviation flex flexibility"
#define LIMITS "max maximum limit cap allowed"

enum {
    COLUMNS_SEARCHED = 100,
    /* From here up a fraction is small change, and is rounded away. */
    LEAST_ROUNDED = 1000,
    FEWEST_STEPS = 100,
    /* Beyond this total, a fraction under a bare header is more likely cents. */
    MOST_IN_THOUSANDS = 20000,
};

static const char *const spending_keys[] = {MG_KEY_CURRENT, MG_KEY_HALF, MG_KEY_MIN, MG_KEY_MAX,
                                            MG_KEY_STEP};

/* Returns (transfer none) the column with the role, or NULL. */
static const MgColumn *find_column(const MgLayout *layout, const char *key)
{
    gssize index = mg_layout_find(layout, key);
    return index < 0 ? NULL : mg_layout_column(layout, index);
}

static gboolean shows_percent(const MgLayout *layout, gsize index)
{
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        if (strchr(mg_grid_text(layout->grid, row, index), '%') ||
            g_strcmp0(mg_grid_get_note(layout->grid, row, index).unit, "%") == 0)
            return TRUE;
    return FALSE;
}

gboolean mg_column_is_return(const MgColumn *column)
{
    if (column->is_return)
        return TRUE;
    return (mg_name_has(column->own_name, "roas iroas roi romi") ||
            mg_name_is(column->own_name, "return_on_ad_spend return_on_spend") ||
            mg_spending_heads_return(column->header)) &&
           !mg_name_has(column->own_name, "marginal target goal min minimum max maximum break*");
}

gboolean mg_return_read(const char *text, double *value)
{
    gsize length = strspn(text, G_CSET_DIGITS ".,");
    g_autofree char *number = g_strdelimit(g_strndup(text, length), ",", '.');
    const char *rest = text + length + strspn(text + length, " ");
    return (g_ascii_strcasecmp(rest, "x") == 0 || g_str_equal(rest, "×")) &&
           mg_amount_read_plain(number, value);
}

gboolean mg_change_read(const char *text, double *value)
{
    static const char *const signs[] = {"±", "+/-", "+/−", "+-"};
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
        if (!g_str_has_prefix(text, signs[i]))
            continue;
        const char *rest = text + strlen(signs[i]);
        rest += strspn(rest, " ");
        return mg_number_read(rest, '.', value) || mg_number_read(rest, ',', value);
    }
    return FALSE;
}

/* Returns the column with the role if it holds amounts, and not shares of another; or -1. */
static gssize find_amounts(const MgLayout *layout, const char *key)
{
    gssize index = mg_layout_find(layout, key);
    return index < 0 || mg_layout_column(layout, index)->is_percent ||
                   mg_column_is_return(mg_layout_column(layout, index)) ||
                   shows_percent(layout, (gsize)index)
               ? -1
               : index;
}

static void multiply(MgLayout *layout, const char *key, double factor)
{
    gssize index = find_amounts(layout, key);
    if (index >= 0 && factor != 1)
        mg_layout_derive(layout, index, _(mg_role_find(key)->header))->factor *= factor;
}

static double add_up(const MgLayout *layout, gssize index)
{
    double total = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        total += fmax(mg_layout_read_roughly(layout, row, (gsize)index), 0);
    return total;
}

static gboolean has_small_fraction(const MgLayout *layout, const char *key)
{
    gssize index = find_amounts(layout, key);
    for (gsize row = 0; index >= 0 && (row = mg_layout_next_sample(layout, row));) {
        double amount = mg_layout_read_roughly(layout, row, (gsize)index);
        if (amount > 0 && amount < LEAST_ROUNDED && amount != floor(amount))
            return TRUE;
    }
    return FALSE;
}

/* A header without a currency or a scale of its own has that of the others. */
static int find_scale(const MgColumn *column, int usual)
{
    int own = mg_header_find_scale(column->header);
    return own || mg_text_has_currency(column->header) ? own : usual;
}

const char *mg_spending_find_result_key(const MgLayout *layout)
{
    const MgColumn *result = find_column(layout, MG_KEY_CURRENT_RESULT);
    return mg_model_takes(layout->model, MG_KEY_CEILING) ? MG_KEY_CEILING
           : result && mg_column_is_return(result)       ? MG_KEY_CURRENT
                                                         : MG_KEY_CURRENT_RESULT;
}

/* What the role's column has been multiplied by so far. */
static double find_factor(const MgLayout *layout, const char *key)
{
    for (guint i = 0; i < layout->derivations->len; i++) {
        const MgDerivation *derivation = &g_array_index(layout->derivations, MgDerivation, i);
        if (derivation->terms[0] == mg_layout_find(layout, key))
            return derivation->factor;
    }
    return 1;
}

static void bring_to_ones(MgLayout *layout, const MgColumn *leader, int power)
{
    gboolean is_stated = mg_header_find_scale(leader->header) > 0;
    for (gsize i = 0; i < G_N_ELEMENTS(spending_keys); i++) {
        const MgColumn *column = find_column(layout, spending_keys[i]);
        if (column)
            multiply(layout, spending_keys[i],
                     mg_amount_shift(1, is_stated || mg_header_find_scale(column->header)
                                            ? find_scale(column, power)
                                            : power));
    }
    /* Results may be counts, or money whose scale is not told. */
    const MgColumn *ceiling = find_column(layout, MG_KEY_CEILING);
    const MgColumn *result = find_column(layout, MG_KEY_CURRENT_RESULT);
    const MgColumn *measure = ceiling ? ceiling : result;
    if (!measure || !mg_text_has_currency(measure->header))
        return;
    int scale = mg_header_find_scale(measure->header);
    multiply(layout, MG_KEY_CEILING, mg_amount_shift(1, scale));
    if (result)
        multiply(layout, MG_KEY_CURRENT_RESULT, mg_amount_shift(1, find_scale(result, scale)));
}

static int ask_for_scale(MgLayout *layout, const MgColumn *leader, double total)
{
    gboolean is_millions =
        mg_layout_is_answered(layout, "amounts", "millions") ||
        (total < FEWEST_STEPS && !mg_layout_is_answered(layout, "amounts", "thousands"));
    MgFinding *finding = mg_layout_conclude(
        layout, "amounts", MG_FINDING_QUESTION,
        is_millions ? _("Is “%s” in millions? It was read so, and spending is written out in full.")
                    : _("Is “%s” in thousands? It was read so, and spending is written out in "
                        "full."),
        mg_excerpt(leader->label).text);
    mg_finding_offer(finding, "thousands", _("Thousands"), !is_millions);
    mg_finding_offer(finding, "millions", _("Millions"), is_millions);
    return is_millions ? 6 : 3;
}

static gboolean choose_ones(MgLayout *layout, const MgColumn *leader, gboolean has_fraction)
{
    gboolean is_in_ones = mg_layout_is_answered(layout, "amounts", "full") ||
                          (has_fraction && !mg_layout_is_answered(layout, "amounts", "whole"));
    MgFinding *finding = mg_layout_conclude(
        layout, "amounts", has_fraction ? MG_FINDING_NOTICE : MG_FINDING_QUESTION,
        is_in_ones ? _("The amounts of “%s” are written out in full. Give a budget in full too, or "
                       "with k or M.")
                   : _("Money moves in whole units of “%s”, which is coarse. Should it move in "
                       "smaller amounts?"),
        mg_excerpt(leader->label).text);
    mg_finding_offer(finding, "full", _("Smaller Amounts"), is_in_ones);
    mg_finding_offer(finding, "whole", _("Whole Units"), !is_in_ones);
    return is_in_ones;
}

gboolean mg_spending_count_in_ones(MgLayout *layout)
{
    gssize index = find_amounts(layout, MG_KEY_CURRENT);
    index = index < 0 ? find_amounts(layout, MG_KEY_HALF) : index;
    if (index < 0 || !mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT) ||
        mg_layout_has(layout, MG_KEY_UNIT_COST))
        return FALSE;
    const MgColumn *leader = mg_layout_column(layout, index);
    int power = mg_header_find_scale(leader->header);
    double total = add_up(layout, index);
    gboolean has_fraction = has_small_fraction(layout, MG_KEY_CURRENT) ||
                            (power && (has_small_fraction(layout, MG_KEY_MIN) ||
                                       has_small_fraction(layout, MG_KEY_MAX)));
    if (power
            ? !(has_fraction || total < FEWEST_STEPS) || !choose_ones(layout, leader, has_fraction)
            : !has_fraction || total > MOST_IN_THOUSANDS || mg_text_has_currency(leader->header) ||
                  g_str_equal(leader->own_name, MG_KEY_CURRENT))
        return FALSE;
    bring_to_ones(layout, leader, power ? power : ask_for_scale(layout, leader, total));
    return TRUE;
}

gboolean mg_spending_is_in_ones(const MgLayout *layout, gssize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    const char *choice = mg_layout_get_choice(layout, "amounts");
    return choice && !g_str_equal(choice, "whole") &&
           ((!mg_column_is(column, MG_KEY_CEILING) &&
             !mg_column_is(column, MG_KEY_CURRENT_RESULT)) ||
            mg_text_has_currency(column->header));
}

static void multiply_return(MgLayout *layout, gboolean is_in_ones)
{
    const MgColumn *returns = find_column(layout, MG_KEY_CURRENT_RESULT);
    const MgColumn *spending = find_column(layout, MG_KEY_CURRENT);
    const MgColumn *ceiling = find_column(layout, MG_KEY_CEILING);
    if (!returns || !spending || !mg_column_is_return(returns))
        return;
    mg_layout_conclude(layout, "return", MG_FINDING_NOTICE, _("Today’s result is “%s” times “%s”."),
                       mg_excerpt(returns->label).text, mg_excerpt(spending->label).text);
    MgDerivation *result = mg_layout_derive(layout, mg_layout_find(layout, MG_KEY_CURRENT_RESULT),
                                            _(mg_role_find(MG_KEY_CURRENT_RESULT)->header));
    result->multiplier = mg_layout_find(layout, MG_KEY_CURRENT);
    int scale = ceiling ? mg_header_find_scale(ceiling->header) : 0;
    if (!ceiling)
        result->factor = find_factor(layout, MG_KEY_CURRENT);
    else if (mg_text_has_currency(ceiling->header))
        result->factor = mg_amount_shift(1, find_scale(spending, scale) - (is_in_ones ? 0 : scale));
}

/* Rule "marginal": the elasticity is the marginal return over the mean one. `periods` is how many
 * of the result's periods the spending covers. */
static void divide_marginal_return(MgLayout *layout, double periods)
{
    const MgColumn *marginal = find_column(layout, MG_KEY_ELASTICITY);
    const MgColumn *result = find_column(layout, MG_KEY_CURRENT_RESULT);
    const MgColumn *spending = find_column(layout, MG_KEY_CURRENT);
    if (!marginal || !result || !spending || !mg_spending_names_marginal(marginal->own_name))
        return;
    MgFinding *finding = mg_layout_conclude(
        layout, "marginal", MG_FINDING_QUESTION,
        _("Is “%s” what one more unit of money brings in, before that unit is taken off? Each "
          "channel’s elasticity was worked out so, with “%s”."),
        mg_excerpt(marginal->label).text, mg_excerpt(result->label).text);
    mg_finding_offer(finding, "gross", _("Yes"), TRUE);
    MgDerivation *elasticity = mg_layout_derive(layout, mg_layout_find(layout, MG_KEY_ELASTICITY),
                                                _(mg_role_find(MG_KEY_ELASTICITY)->header));
    elasticity->divisor = mg_layout_find(layout, MG_KEY_CURRENT_RESULT);
    if (mg_column_is_return(result))
        return;
    int scale = find_scale(spending, mg_header_find_scale(result->header));
    elasticity->multiplier = mg_layout_find(layout, MG_KEY_CURRENT);
    elasticity->factor = mg_amount_shift(1, scale - find_scale(result, scale)) / periods;
}

/* Rule "marginal" for costs: the elasticity is the mean cost of a result over the marginal one. */
static void divide_mean_cost(MgLayout *layout)
{
    gssize marginals = mg_layout_find(layout, MG_KEY_ELASTICITY);
    gssize means = marginals < 0 ? -1 : mg_spending_find_mean_cost(layout, (gsize)marginals);
    if (means < 0)
        return;
    MgColumn *marginal = mg_layout_column(layout, marginals);
    MgColumn *mean = mg_layout_column(layout, means);
    MgFinding *finding = mg_layout_conclude(
        layout, "marginal", MG_FINDING_QUESTION,
        _("Is “%s” what one more costs at today’s spending? Each channel’s elasticity was worked "
          "out as “%s” divided by it."),
        mg_excerpt(marginal->label).text, mg_excerpt(mean->label).text);
    mg_finding_offer(finding, "gross", _("Yes"), TRUE);
    mean->role = marginal->role;
    marginal->role = NULL;
    mg_layout_derive(layout, means, _(mg_role_find(MG_KEY_ELASTICITY)->header))->divisor =
        marginals;
}

/* "Revenue (7-day click)" is no amount per week. Returns seconds, or `usual`. */
static double find_period(const MgLayout *layout, const char *key, double usual)
{
    gssize index = find_amounts(layout, key);
    const char *header = index < 0 ? "" : mg_layout_column(layout, index)->header;
    g_autofree char *words = mg_name_with_brackets(header);
    double own = strchr(header, '/') ||
                         mg_name_has(words, "per daily weekly monthly quarterly annual yearly")
                     ? mg_time_unit_find(header, MG_UNIT_RATE)
                     : NAN;
    return isnan(own) ? usual : own;
}

/* A plan has 52 weeks in its year. */
static double count_periods(double whole, double part)
{
    return whole == MG_YEAR && part == MG_WEEK ? 52 : whole / part;
}

/* Curves are fitted to weeks, and budgets are set for years. */
static void match_periods(MgLayout *layout)
{
    const MgColumn *spending = find_column(layout, MG_KEY_CURRENT);
    if (!spending)
        return;
    double half = find_period(layout, MG_KEY_HALF, NAN);
    double result = find_period(layout, MG_KEY_CURRENT_RESULT, NAN);
    double ceiling = find_period(layout, MG_KEY_CEILING, isnan(half) ? result : half);
    const char *const keys[] = {MG_KEY_HALF, MG_KEY_CEILING, MG_KEY_CURRENT_RESULT, MG_KEY_MIN,
                                MG_KEY_MAX};
    const double periods[] = {
        isnan(half) ? ceiling : half, ceiling, isnan(result) ? ceiling : result,
        find_period(layout, MG_KEY_MIN, NAN), find_period(layout, MG_KEY_MAX, NAN)};
    double stated = mg_time_unit_find(spending->header, MG_UNIT_RATE);
    double whole = isnan(stated) ? MG_YEAR : stated;
    gboolean converts = mg_layout_is_answered(layout, "curve-period", "convert") ||
                        (!isnan(stated) && !mg_layout_is_answered(layout, "curve-period", "keep"));
    const MgColumn *example = NULL;
    double factor = 1;
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        if (isnan(periods[i]) || periods[i] == whole || find_amounts(layout, keys[i]) < 0)
            continue;
        if (converts)
            multiply(layout, keys[i], count_periods(whole, periods[i]));
        if (!example && !isnan(find_period(layout, keys[i], NAN))) {
            example = find_column(layout, keys[i]);
            factor = count_periods(whole, periods[i]);
        }
    }
    if (!example)
        return;
    MgFinding *finding = mg_layout_conclude(
        layout, "curve-period", MG_FINDING_QUESTION,
        converts ? _("“%s” is for another period than “%s”. Amounts for that period were "
                     "multiplied by %.4g, as if spending were even.")
                 : _("“%s” is taken to be for the same period as “%s”. If it is not, amounts for "
                     "its period must be multiplied by %.4g."),
        mg_excerpt(example->label).text, mg_excerpt(spending->label).text, factor);
    mg_finding_offer(finding, "convert", _("Multiply"), converts);
    mg_finding_offer(finding, "keep", _("Same Period"), !converts);
}

static gboolean limits_change(const char *name, gboolean is_down)
{
    gboolean falls = mg_name_has(name, "decrease cut reduction down drop");
    gboolean rises = mg_name_has(name, "increase up growth rise");
    if (mg_spending_names_result(name))
        return FALSE;
    if (falls != rises)
        return falls == is_down && mg_name_has(name, LIMITS);
    return mg_name_has(name, CHANGES) &&
           (mg_name_has(name, "min minimum lower") ? is_down : mg_name_has(name, LIMITS " upper"));
}

/* "Max change" holds both ways, unless another column is for the way down. */
static gssize find_change(const MgLayout *layout, gboolean is_down)
{
    gssize found = -1;
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        const char *name = mg_layout_column(layout, i)->own_name;
        if (mg_roles_is_spare(layout, i) && limits_change(name, is_down) &&
            (found < 0 || !limits_change(name, !is_down)))
            found = (gssize)i;
    }
    return found;
}

/* Whether the column is money, written as today's spending is in the items. */
static gboolean is_like_spending(const MgLayout *layout, const MgColumn *column)
{
    const MgColumn *spending = find_column(layout, MG_KEY_CURRENT);
    const char *currency = mg_text_name_currency(column->header);
    const char *spent = spending ? mg_text_name_currency(spending->header) : NULL;
    return spending && currency && (!spent || spent == currency) &&
           mg_header_find_scale(column->header) == mg_header_find_scale(spending->header) &&
           find_factor(layout, MG_KEY_CURRENT) == 1 && !strchr(column->header, '/') &&
           !mg_name_has(column->own_name, "per daily weekly monthly quarterly");
}

/* Returns (transfer full) the formula of the bound, or NULL unless the cells are shares or money.
 */
static char *write_bound(const MgLayout *layout, gsize index, gboolean is_down)
{
    const MgColumn *column = mg_layout_column(layout, index);
    double largest = 0;
    gboolean is_signed = FALSE;
    gboolean has_values = mg_layout_holds_values(layout, index);
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        double change = mg_layout_read_roughly(layout, row, index);
        has_values |= mg_change_read(mg_grid_text(layout->grid, row, index), &change);
        largest = fmax(largest, fabs(change));
        is_signed |= change < 0 && !limits_change(column->own_name, FALSE);
    }
    if (has_values && !shows_percent(layout, index) && is_like_spending(layout, column))
        return g_strdup_printf(is_down && !is_signed ? "max(0, %s - abs(%s))" : "max(0, %s + %s)",
                               MG_KEY_CURRENT, column->name);
    gboolean is_share = largest <= 1 || shows_percent(layout, index);
    if (!has_values || !(is_share || strchr(column->header, '%')))
        return NULL;
    return g_strdup_printf(is_down && !is_signed ? "%s * max(0, 1 - abs(%s)%s)"
                                                 : "%s * max(0, 1 + %s%s)",
                           MG_KEY_CURRENT, column->name, is_share ? "" : " / 100");
}

double mg_spending_find_whole(const MgLayout *layout, gsize index)
{
    double largest = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        largest = fmax(largest, fabs(mg_layout_read_roughly(layout, row, index)));
    return largest <= 1 || shows_percent(layout, index) ? 1 : 100;
}

gboolean mg_spending_defers_change(const MgLayout *layout, gsize index, gboolean is_down)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (find_change(layout, is_down) != (gssize)index || !mg_layout_has(layout, MG_KEY_CURRENT) ||
        mg_name_has(column->own_name, "min minimum lower") ||
        !(shows_percent(layout, index) || strchr(column->header, '%')))
        return FALSE;
    return (mg_layout_find(layout, MG_KEY_MIN) >= 0 &&
            find_change(layout, TRUE) == (gssize)index) ||
           (mg_layout_find(layout, MG_KEY_MAX) >= 0 && find_change(layout, FALSE) == (gssize)index);
}

static void bound_change(MgLayout *layout, const char *key, gboolean is_down)
{
    gssize index = find_change(layout, is_down);
    if (index < 0 || !mg_layout_has(layout, MG_KEY_CURRENT) ||
        mg_spending_defers_change(layout, (gsize)index, is_down))
        return;
    MgColumn *column = mg_layout_column(layout, index);
    g_autofree char *name = g_strconcat("change:", key, NULL);
    g_autofree char *formula =
        mg_layout_has(layout, key) ? NULL : write_bound(layout, (gsize)index, is_down);
    gboolean is_used = formula && !mg_layout_is_answered(layout, name, "ignore");
    MgFinding *finding = mg_layout_conclude(
        layout, name, is_used ? MG_FINDING_NOTICE : MG_FINDING_QUESTION,
        is_used   ? is_down ? _("No channel falls from today by more than its “%s”.")
                            : _("No channel rises from today by more than its “%s”.")
          : is_down ? _("“%s” does not limit how far a channel falls. Only the column Min does.")
                  : _("“%s” does not limit how far a channel rises. Only the column Max does."),
        mg_excerpt(column->label).text);
    if (formula)
        mg_finding_offer(finding, "use", _("Use It"), is_used);
    mg_finding_offer(finding, "ignore", _("Not Used"), !is_used);
    column->is_input |= is_used;
    if (is_used)
        mg_layout_add_column(layout, key, formula, NAN);
}

void mg_spending_convert(MgLayout *layout, gboolean is_in_ones)
{
    if (!mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT))
        return;
    multiply_return(layout, is_in_ones);
    double factor = find_factor(layout, MG_KEY_CURRENT_RESULT);
    match_periods(layout);
    divide_marginal_return(layout, find_factor(layout, MG_KEY_CURRENT_RESULT) / factor);
    divide_mean_cost(layout);
    bound_change(layout, MG_KEY_MIN, TRUE);
    bound_change(layout, MG_KEY_MAX, FALSE);
}
