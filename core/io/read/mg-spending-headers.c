#include "io/read/mg-spending-headers.h"

#include "io/read/mg-measures.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <string.h>

#define SPENDING MG_SPENDING_WORDS " spends spent budgets"
#define RESULTS                                                                                    \
    "revenue revenues sales turnover conversions leads orders signups acquisitions response "      \
    "return profit contribution uplift lift effect *umsatz"
#define HIGHEST "max maximum maximal* cap ceiling upper limit höchst*"
#define SATURATED "saturation saturated potential asymptote"
#define LOWEST "min minimum minimal* floor lower mindest*"
/* Worked out from an amount, or an amount that is not today's. */
#define DERIVED                                                                                    \
    "share pct percent ratio rank change delta diff* vs per rate roi roas index growth low high "  \
    "proposed new next optimal optimi* recommended suggested target marginal lost missed "         \
    "elasticity step"
#define NOT_THE_ESTIMATE                                                                           \
    "price cross low high lower upper min max p5 p10 p90 p95 se sd error target hurdle rank "      \
    "optimal optimi* proposed"

enum {
    COLUMNS_SEARCHED = 100
};

gsize mg_spending_count_searched(const MgLayout *layout)
{
    return MIN(layout->columns->len, COLUMNS_SEARCHED);
}

gboolean mg_spending_names_spend(const char *name)
{
    return mg_name_has(name, SPENDING) ||
           (mg_name_has(name, "media ad advertising") && mg_name_has(name, "cost costs"));
}

gboolean mg_spending_names_result(const char *name)
{
    return mg_name_has(name, RESULTS);
}

gboolean mg_spending_heads_return(const char *header)
{
    /* Only for one unit: "Sales per $1,000" and "Sales per €k" have a scale of their own. */
    return header && (strchr(header, '/') || strstr(header, "er ") || strstr(header, "ER ")) &&
           g_regex_match_simple(
               "^(?:(?:avg|average|mean|current|incremental|attributed)\\W+)*"
               "(?:revenue|rev|sales|turnover|return|conv(?:ersion)?\\W+value)\\W*?(?: per |/) *"
               "(?:(?:1 ?)?(?:\\p{Sc}|dollar|euro?|pound|usd|gbp|chf)(?: ?1)?"
               "(?: (?:of )?(?:spent|spend|invested))?|(?:ad )?spend|cost) *(?:\\(x\\))?$",
               header, G_REGEX_CASELESS, 0);
}

gboolean mg_spending_names_marginal(const char *name)
{
    return mg_name_has(name, "mroi mroas miroas") ||
           (mg_name_has(name, "marginal") && mg_name_has(name, "roi roas iroas romi return"));
}

gboolean mg_spending_names_marginal_cost(const char *name)
{
    return mg_name_has(name, "mcpa mcac mcpl mcpo") ||
           (mg_name_has(name, "marginal") &&
            (mg_name_has(name, "cpa cac cpl cpo") || strstr(name, "cost_per_")));
}

gssize mg_spending_find_mean_cost(const MgLayout *layout, gsize index)
{
    const MgColumn *marginal = mg_layout_column(layout, index);
    if (!mg_spending_names_marginal_cost(marginal->own_name))
        return -1;
    g_autofree char *measure = mg_name_without(marginal->own_name, "marginal " MG_TODAY_WORDS);
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (i == index || !column->header ||
            mg_header_find_scale(column->header) != mg_header_find_scale(marginal->header))
            continue;
        g_autofree char *own =
            mg_name_without(column->own_name, "avg average mean " MG_TODAY_WORDS);
        if (g_str_equal(own, measure + (*measure == 'm')) && mg_layout_holds_values(layout, i))
            return (gssize)i;
    }
    return -1;
}

gboolean mg_spending_names_today(const char *label)
{
    g_autofree char *name = mg_name_with_brackets(label);
    g_autofree char *rest = mg_name_without(name, MG_SCENARIO_WORDS " " SPENDING " s");
    return mg_name_is(rest, MG_TODAY_WORDS
                      " base baseline as_is status_quo flat no_change unchanged bau") &&
           !strpbrk(label, "+%") && !strpbrk(rest, G_CSET_DIGITS);
}

MgMeaning mg_spending_interpret(const char *name)
{
    gboolean is_spending = mg_spending_names_spend(name);
    if (mg_name_has(name, "halfsat* ec50 k50 halbsättigung*") || mg_name_is(name, "hill_k ec") ||
        (mg_name_has(name, "half halfway 50") && !mg_name_has(name, "life year first second") &&
         (is_spending || mg_name_has(name, "sat saturation max point effect response"))))
        return MG_MEANS_HALF;
    if (mg_name_has(name, "shape slope steepness hill"))
        return MG_MEANS_SHAPE;
    gboolean is_elasticity = mg_name_has(name, "elasticity elasticities *elastizität élasticité");
    if (is_elasticity || mg_spending_names_marginal(name) || mg_spending_names_marginal_cost(name))
        return mg_name_has(name, NOT_THE_ESTIMATE) ? MG_MEANS_OTHER
               : is_elasticity                     ? MG_MEANS_ELASTICITY
                                                   : MG_MEANS_MARGINAL_RETURN;
    if (mg_name_has(name, "exponent curvature") ||
        (mg_name_has(name, "rate speed") && mg_name_has(name, "saturation response curve")) ||
        mg_name_is(name, "rate"))
        return MG_MEANS_OTHER_CURVE;
    if (mg_name_has(name, DERIVED) ||
        (is_spending && mg_name_has(name, SATURATED " increase decrease cut reduction")))
        return MG_MEANS_OTHER;
    if (mg_name_is(name, "conv_value conversion_value conversions_value total_conv_value "
                         "total_conversion_value purchase_value purchases_conversion_value"))
        return MG_MEANS_RESULT;
    if (mg_name_has(name, RESULTS) && !(is_spending && !mg_name_has(name, "at from on")))
        return mg_name_has(name, HIGHEST " " SATURATED)          ? MG_MEANS_CEILING
               : mg_name_has(name, LOWEST " base baseline cost") ? MG_MEANS_OTHER
                                                                 : MG_MEANS_RESULT;
    if (!is_spending)
        return mg_name_has(name, "ceiling asymptote") ? MG_MEANS_CEILING : MG_MEANS_OTHER;
    return mg_name_has(name, LOWEST)    ? MG_MEANS_LEAST_SPEND
           : mg_name_has(name, HIGHEST) ? MG_MEANS_MOST_SPEND
                                        : MG_MEANS_SPEND;
}

/* A return may be written as "1.4x". */
static gboolean holds_multiples(const MgLayout *layout, gsize index)
{
    double value;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        if (mg_return_read(mg_grid_text(layout->grid, row, index), &value))
            return TRUE;
    return FALSE;
}

gboolean mg_spending_is_spare_for(const MgLayout *layout, gsize index, MgMeaning meaning)
{
    const MgColumn *column = mg_layout_column(layout, index);
    return mg_roles_is_spare(layout, index) && mg_spending_interpret(column->name) == meaning &&
           !mg_spending_heads_return(column->header) &&
           (meaning == MG_MEANS_LEAST_SPEND || meaning == MG_MEANS_MOST_SPEND ||
            meaning == MG_MEANS_OTHER_CURVE || meaning == MG_MEANS_MARGINAL_RETURN ||
            !strchr(column->header, '%')) &&
           (mg_layout_holds_values(layout, index) ||
            (mg_spending_names_marginal(column->own_name) && holds_multiples(layout, index))) &&
           (!mg_spending_names_marginal_cost(column->own_name) ||
            mg_spending_find_mean_cost(layout, index) >= 0);
}

gssize mg_spending_find_spare(const MgLayout *layout, MgMeaning meaning)
{
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++)
        if (mg_spending_is_spare_for(layout, i, meaning))
            return (gssize)i;
    return -1;
}

gboolean mg_spending_has_partner(const MgLayout *layout, gsize index)
{
    const char *nouns =
        SPENDING " " RESULTS " media ad incremental cost actual actuals attributed total";
    const char *name = mg_layout_column(layout, index)->name;
    MgMeaning wanted =
        mg_spending_interpret(name) == MG_MEANS_SPEND ? MG_MEANS_RESULT : MG_MEANS_SPEND;
    g_autofree char *period = mg_name_without(name, nouns);
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        const MgColumn *other = mg_layout_column(layout, i);
        if (!other->header || mg_spending_interpret(other->name) != wanted)
            continue;
        g_autofree char *own = mg_name_without(other->name, nouns);
        if (g_str_equal(own, period))
            return TRUE;
    }
    return FALSE;
}

gboolean mg_spending_may_have(const MgLayout *layout, MgMeaning meaning, const char *key)
{
    return mg_layout_has(layout, key) || mg_spending_find_spare(layout, meaning) >= 0;
}

gboolean mg_spending_lists_channels(const MgLayout *layout)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    return names >= 0 && mg_name_has(mg_layout_column(layout, names)->own_name, MG_CHANNEL_WORDS);
}

gboolean mg_spending_heads_levels(const MgLayout *layout)
{
    int count = 0;
    gboolean is_money =
        mg_spending_lists_channels(layout) || mg_spending_find_spare(layout, MG_MEANS_SPEND) >= 0;
    double highest = 0;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (isnan(column->level))
            continue;
        if (!mg_text_has_currency(column->header) && !(column->is_bare && is_money))
            return FALSE;
        highest = fmax(highest, column->is_bare ? column->level : INFINITY);
        count++;
    }
    return count > 1 && highest >= 100;
}
