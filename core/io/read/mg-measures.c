#include "io/read/mg-measures.h"

#include "io/read/mg-number-reader.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    COLUMNS_SEARCHED = 100
};

int mg_header_find_scale(const char *header)
{
    g_autofree char *words = mg_name_with_brackets(header);
    gboolean is_money = mg_text_has_currency(header) ||
                        mg_name_has(words, "cost costs capex npv budget spend revenue investment");
    if (mg_name_has(words, "000 000s thousand* tsd keur teur kusd ksek") ||
        (is_money && mg_name_has(words, "k")) || strstr(header, "T€"))
        return 3;
    if (mg_name_has(words, "mn mio million* meur musd msek") ||
        (is_money && mg_name_has(words, "m mm")))
        return 6;
    return mg_name_has(words, "bn billion* mrd") ? 9 : 0;
}

static const char *keep_if_scaled(const char *text)
{
    return text && mg_header_find_scale(text) ? text : NULL;
}

static const char *find_header(const MgProject *project, const char *key)
{
    int column = mg_table_find_column(project->items, key);
    return column < 0 ? NULL : mg_table_get_header(project->items, column);
}

const char *mg_scale_of_costs(const MgProject *project)
{
    /* Of costs, a bare "k" is no kelvin. */
    if (project->g_unit && g_ascii_strcasecmp(project->g_unit, "k") == 0)
        return "thousands";
    if (project->g_unit && g_ascii_strcasecmp(project->g_unit, "m") == 0)
        return keep_if_scaled(find_header(project, MG_KEY_UNIT_COST));
    return keep_if_scaled(project->g_unit   ? project->g_unit
                          : project->g_name ? project->g_name
                                            : find_header(project, MG_KEY_UNIT_COST));
}

const char *mg_scale_of_results(const MgProject *project)
{
    return keep_if_scaled(project->f_unit   ? project->f_unit
                          : project->f_name ? project->f_name
                                            : find_header(project, MG_KEY_BENEFIT));
}

const char *mg_scale_of_column(const MgProject *project, const char *key)
{
    const char *own = keep_if_scaled(find_header(project, key));
    return own                                  ? own
           : g_str_equal(key, MG_KEY_UNIT_COST) ? mg_scale_of_costs(project)
           : g_str_equal(key, MG_KEY_BENEFIT)   ? mg_scale_of_results(project)
                                                : NULL;
}

static gboolean is_short_and_scaled(const char *text, const char *unit)
{
    double amount = NAN;
    return unit &&
           (mg_number_read_scaled(text, '.', &amount) ||
            mg_number_read_scaled(text, ',', &amount)) &&
           mg_header_find_scale(unit);
}

double mg_typed_fit_unit(double number, const char *text, const char *unit, double most)
{
    return is_short_and_scaled(text, unit) && (mg_text_has_currency(text) || fabs(number) > most)
               ? mg_amount_shift(number, -mg_header_find_scale(unit))
               : number;
}

double mg_typed_fit_column(double number, const char *text, const MgProject *project, int column)
{
    const MgTable *items = project->items;
    const char *unit =
        column < 0 ? NULL : mg_scale_of_column(project, mg_table_get_key(items, column));
    if (!is_short_and_scaled(text, unit))
        return number;
    double largest = 0;
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        largest = fmax(largest, fabs(mg_table_get(items, row, column).number));
    return mg_typed_fit_unit(number, text, unit, 10 * largest);
}

double mg_typed_fit_total(double number, const char *text, const MgProject *project,
                          const char *key)
{
    int column = mg_table_find_column(project->items, key);
    double total = 0;
    for (gsize row = 0; column >= 0 && row < mg_table_count_rows(project->items); row++)
        total += fmax(0, fabs(mg_table_get(project->items, row, column).number));
    return total > 0 ? mg_typed_fit_unit(number, text, mg_scale_of_column(project, key), 2 * total)
                     : number;
}

/* Returns (transfer none) the column with the role if the model uses it, or NULL. */
static const MgColumn *find_used(const MgLayout *layout, const char *key, gssize *index)
{
    *index = mg_layout_find(layout, key);
    return *index >= 0 && mg_layout_computes_with(layout, (gsize)*index)
               ? mg_layout_column(layout, *index)
               : NULL;
}

static void rescale(MgLayout *layout, gssize index, int power)
{
    const MgColumn *column = mg_layout_column(layout, index);
    g_autofree char *name = g_strconcat("scale:", column->role, NULL);
    gboolean scales = !mg_layout_is_answered(layout, name, "no");
    double factor = mg_amount_shift(1, power);
    MgFinding *finding =
        scales ? mg_layout_conclude(layout, name, MG_FINDING_NOTICE,
                                    _("“%s” is multiplied by %.10g, going by its header."),
                                    mg_excerpt(column->label).text, factor)
               : mg_layout_conclude(layout, name, MG_FINDING_PLAIN, _("“%s” is read as it stands."),
                                    mg_excerpt(column->label).text);
    mg_finding_offer(finding, "yes", _("Multiply"), scales);
    mg_finding_offer(finding, "no", _("As It Stands"), !scales);
    if (scales)
        mg_layout_derive(layout, index, _(mg_role_find(column->role)->header))->factor *= factor;
}

/* Money may be counted in thousands throughout, but demands and people may not. */
static void count_in_ones(MgLayout *layout)
{
    static const char *const keys[] = {MG_KEY_DEMAND_RATE, MG_KEY_MEAN, MG_KEY_ARRIVAL_RATE,
                                       MG_KEY_SIZE};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        gssize index = -1;
        const MgColumn *column = find_used(layout, keys[i], &index);
        /* "Failures per 1 000 hours" has its thousand in its unit of time. */
        const char *bracket = column ? strpbrk(column->header, "([") : NULL;
        if (!bracket || mg_text_has_currency(bracket) || strpbrk(bracket, "/123456789") ||
            strstr(bracket, "per "))
            continue;
        if (mg_header_find_scale(bracket))
            rescale(layout, index, mg_header_find_scale(bracket));
    }
}

static void match_scales_of_money(MgLayout *layout)
{
    static const char *const pairs[][2] = {{MG_KEY_CURRENT_RESULT, MG_KEY_CEILING},
                                           {MG_KEY_MIN, MG_KEY_CURRENT},
                                           {MG_KEY_MAX, MG_KEY_CURRENT},
                                           {MG_KEY_HALF, MG_KEY_CURRENT}};
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        gssize index = -1, other = -1;
        const MgColumn *column = find_used(layout, pairs[i][0], &index);
        const MgColumn *leader = find_used(layout, pairs[i][1], &other);
        if (!column || !leader || !mg_text_has_currency(column->header) ||
            !mg_text_has_currency(leader->header))
            continue;
        int power = mg_header_find_scale(column->header) - mg_header_find_scale(leader->header);
        if (power)
            rescale(layout, index, power);
    }
}

void mg_measures_prefer_counts(MgLayout *layout)
{
    MgColumn *in_money = NULL;
    gboolean has_count = FALSE;
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (!mg_column_is(column, MG_KEY_DEMAND_RATE) || column->claim >= MG_CLAIM_ANSWERED)
            continue;
        in_money = mg_text_has_currency(column->header) ? column : in_money;
        has_count |= !mg_text_has_currency(column->header);
    }
    if (in_money && has_count)
        in_money->role = NULL;
}

/* A list for an ABC analysis has the year's usage as money. */
static void divide_usage_by_price(MgLayout *layout, gssize index)
{
    const MgColumn *usage = mg_layout_column(layout, index);
    gssize prices = mg_layout_find(layout, MG_KEY_UNIT_COST);
    gsize first = mg_layout_next_sample(layout, 0);
    if (prices < 0 ||
        !(mg_text_has_currency(usage->header) ||
          mg_grid_get_note(layout->grid, first, (gsize)index).is_money ||
          (first && mg_text_has_currency(mg_grid_text(layout->grid, first, (gsize)index)))))
        return;
    gboolean divides = !mg_layout_is_answered(layout, "usage-value", "pieces");
    MgFinding *finding = mg_layout_conclude(
        layout, "usage-value", MG_FINDING_QUESTION,
        divides ? _("Is “%s” an amount of money? It was divided by “%s”.")
                : _("“%s” counts pieces, and is not divided by “%s”."),
        mg_excerpt(usage->label).text, mg_excerpt(mg_layout_column(layout, prices)->label).text);
    mg_finding_offer(finding, "money", _("Money"), divides);
    mg_finding_offer(finding, "pieces", _("Pieces"), !divides);
    if (!divides)
        return;
    int power = mg_header_find_scale(usage->header) -
                mg_header_find_scale(mg_layout_column(layout, prices)->header);
    MgDerivation *pieces = mg_layout_derive(layout, index, _("Usage in pieces"));
    pieces->divisor = prices;
    pieces->factor = mg_amount_shift(1, power);
}

/* A failure rate is that of one unit, and the demand that of all that are in use. */
static void multiply_by_installed(MgLayout *layout, gssize index)
{
    const MgColumn *rate = mg_layout_column(layout, index);
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        MgColumn *count = mg_layout_column(layout, i);
        if (!mg_name_has(rate->own_name, "failure failures") || !mg_roles_is_spare(layout, i) ||
            !mg_name_has(count->name, "installed population fitted verbaut") ||
            !mg_layout_holds_values(layout, i))
            continue;
        gboolean multiplies = mg_layout_is_answered(layout, "installed", "one") ||
                              (!mg_layout_is_answered(layout, "installed", "all") &&
                               mg_name_has(rate->own_name, "rate hours"));
        MgFinding *finding =
            mg_layout_conclude(layout, "installed", MG_FINDING_QUESTION,
                               multiplies ? _("Is “%s” for one unit? It was multiplied by “%s”.")
                                          : _("Is “%s” for all the units in “%s”? It was read so."),
                               mg_excerpt(rate->label).text, mg_excerpt(count->label).text);
        mg_finding_offer(finding, "one", _("For One Unit"), multiplies);
        mg_finding_offer(finding, "all", _("For All Units"), !multiplies);
        count->is_input |= multiplies;
        if (multiplies)
            mg_layout_derive(layout, index, _("Failures in all"))->multiplier = (gssize)i;
        return;
    }
}

void mg_measures_convert(MgLayout *layout)
{
    if (layout->kind != MG_LAYOUT_INPUTS || mg_options_want_formula(layout->options))
        return;
    count_in_ones(layout);
    gboolean is_in_ones = mg_spending_count_in_ones(layout);
    if (!is_in_ones)
        match_scales_of_money(layout);
    mg_spending_convert(layout, is_in_ones);
    gssize index = -1;
    if (find_used(layout, MG_KEY_DEMAND_RATE, &index)) {
        divide_usage_by_price(layout, index);
        multiply_by_installed(layout, index);
    }
}
