#include "io/read/mg-derivations.h"

#include "io/read/mg-cell-reading.h"
#include "io/read/mg-parts.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>

enum {
    COLUMNS_SEARCHED = 100,
    LONG_CALL = 30 * MG_MINUTE,
    SHORT_CALL = 20, /* seconds */
};

static gsize count_searched(const MgLayout *layout)
{
    return MIN(layout->columns->len, COLUMNS_SEARCHED);
}

static const char *label_of(const MgLayout *layout, gssize index)
{
    return mg_layout_column(layout, index)->label;
}

/* Call reports often give the time spent on all of an interval's calls. */
static gboolean holds_total_times(const MgLayout *layout, gsize times, gsize calls)
{
    const MgColumn *column = mg_layout_column(layout, times);
    if (mg_name_has(column->own_name, "aht att avg average mean per") || column->hours_are_minutes)
        return FALSE;
    if (mg_name_has(column->own_name, "total sum"))
        return TRUE;
    g_autoptr(GString) buffer = g_string_new(NULL);
    int balance = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        double seconds =
            mg_cells_read(layout, column, row, times, buffer).number * column->time_unit;
        double each = seconds / mg_layout_read_roughly(layout, row, calls);
        if (seconds > 0)
            balance += seconds > LONG_CALL && each > SHORT_CALL && each < LONG_CALL ? 1 : -1;
    }
    return balance > 0;
}

static void divide_total_time(MgLayout *layout)
{
    gssize times = mg_layout_find(layout, MG_KEY_SERVICE_TIME);
    gssize calls = mg_layout_find(layout, MG_KEY_ARRIVAL_RATE);
    if (times < 0 || calls < 0 || !mg_model_takes(layout->model, MG_KEY_SERVICE_TIME) ||
        !holds_total_times(layout, (gsize)times, (gsize)calls))
        return;
    /* Calls that were abandoned took none of the time. */
    for (gsize i = 0; i < count_searched(layout); i++)
        if (mg_roles_is_spare(layout, i) && mg_layout_holds_values(layout, i) &&
            mg_name_is(mg_layout_column(layout, i)->name,
                       "handled answered calls_handled calls_answered handled_calls answered_calls "
                       "contacts_handled"))
            calls = (gssize)i;
    /* An hour for each may be right where the arrivals are jobs or patients. */
    gboolean divides =
        mg_layout_is_answered(layout, "handle-total", "all") ||
        (!mg_layout_is_answered(layout, "handle-total", "each") &&
         mg_name_has(mg_layout_column(layout, times)->own_name, "total sum handle handling talk"));
    if (!divides && !mg_read_options_get_answer(&layout->options->read, "handle-total"))
        return;
    MgFinding *finding = mg_layout_conclude(
        layout, "handle-total", MG_FINDING_QUESTION,
        divides ? _("Is “%s” the time for all of a row’s calls? It was divided by “%s”.")
                : _("“%s” is the time for one call, and is not divided by “%s”."),
        mg_excerpt(label_of(layout, times)).text, mg_excerpt(label_of(layout, calls)).text);
    mg_finding_offer(finding, "all", _("For All Calls"), divides);
    mg_finding_offer(finding, "each", _("For One Call"), !divides);
    if (divides) {
        mg_layout_derive(layout, times, _("Time for one call"))->divisor = calls;
        mg_layout_column(layout, calls)->is_input = TRUE;
    }
}

gboolean mg_derive_is_price_base(const MgLayout *layout, gsize index)
{
    if (!mg_roles_is_spare(layout, index) ||
        !mg_name_is(mg_layout_column(layout, index)->name,
                    "price_unit per price_per priced_per price_qty price_quantity price_base "
                    "price_basis cost_unit peinh pe preiseinheit pro unité_de_prix"))
        return FALSE;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        double count = mg_layout_read_roughly(layout, row, index);
        if (count < 1 || (!isnan(count) && count != round(count)))
            return FALSE;
    }
    /* "Price/unit" may also be the price itself. */
    for (gsize i = 0; i < count_searched(layout); i++) {
        const MgColumn *other = mg_layout_column(layout, i);
        if (i < index && other->header &&
            (mg_column_is(other, MG_KEY_UNIT_COST) ||
             mg_hint_rate(other->name, MG_KEY_UNIT_COST) == MG_HINT_USUAL))
            return mg_layout_holds_values(layout, index);
    }
    return FALSE;
}

static gboolean is_one_throughout(const MgLayout *layout, gsize index)
{
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1))
        if (mg_layout_read_roughly(layout, row, index) > 1)
            return FALSE;
    return TRUE;
}

/* Rule "concurrency": an agent has several chats open at once. */
static void divide_by_concurrency(MgLayout *layout)
{
    gssize times = mg_layout_find(layout, MG_KEY_SERVICE_TIME);
    if (times < 0 || !mg_model_takes(layout->model, MG_KEY_SERVICE_TIME) ||
        mg_layout_get_finding(layout, "handle-total"))
        return;
    for (gsize i = 0; i < count_searched(layout); i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (!mg_roles_is_spare(layout, i) ||
            !mg_name_has(column->name, "concurren* simultaneous") ||
            !mg_layout_holds_values(layout, i) || is_one_throughout(layout, i))
            continue;
        gboolean divides = !mg_layout_is_answered(layout, "concurrency", "ignore");
        MgFinding *finding = mg_layout_conclude(
            layout, "concurrency", MG_FINDING_QUESTION,
            divides ? _("Does an agent serve as many at once as “%s” says? “%s” was divided by "
                        "it, which is an approximation.")
                    : _("Whatever “%s” says, each contact takes an agent for all of “%s”."),
            mg_excerpt(column->label).text, mg_excerpt(label_of(layout, times)).text);
        mg_finding_offer(finding, "divide", _("Several at Once"), divides);
        mg_finding_offer(finding, "ignore", _("One at a Time"), !divides);
        column->is_input = column->blank_is_zero = divides;
        if (divides)
            mg_layout_derive(layout, times, _("Agent’s time for one"))->divisor = (gssize)i;
        return;
    }
}

static void divide_price(MgLayout *layout, gssize prices)
{
    gsize base = 0;
    while (base < count_searched(layout) && !mg_derive_is_price_base(layout, base))
        base++;
    if (base == count_searched(layout) || is_one_throughout(layout, base))
        return;
    gboolean divides = !mg_layout_is_answered(layout, "price-base", "ignore");
    MgFinding *finding = mg_layout_conclude(
        layout, "price-base", MG_FINDING_NOTICE,
        divides ? _("“%s” is for as many units as “%s” says, and was divided by that.")
                : _("“%s” is for one unit, whatever “%s” says."),
        mg_excerpt(label_of(layout, prices)).text, mg_excerpt(label_of(layout, (gssize)base)).text);
    mg_finding_offer(finding, "divide", _("Divide"), divides);
    mg_finding_offer(finding, "ignore", _("For One Unit"), !divides);
    if (divides) {
        mg_layout_derive(layout, prices, _("Price of one"))->divisor = (gssize)base;
        mg_layout_column(layout, base)->is_input = TRUE;
    }
}

static gboolean are_all_negative(const MgLayout *layout, gsize index)
{
    gsize count = 0;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        double cost = mg_layout_read_roughly(layout, row, index);
        if (cost > 0)
            return FALSE;
        count += cost < 0;
    }
    return count > 1;
}

/* A table of cash flows has its investments below 0. */
static void negate_outlays(MgLayout *layout, gssize costs)
{
    if (!mg_model_takes(layout->model, MG_KEY_BENEFIT) ||
        mg_layout_column(layout, costs)->claim == MG_CLAIM_OWN_NAME ||
        !are_all_negative(layout, (gsize)costs))
        return;
    gboolean negates = !mg_layout_is_answered(layout, "outlays", "income");
    MgFinding *finding = mg_layout_conclude(
        layout, "outlays", MG_FINDING_QUESTION,
        negates ? _("“%s” is negative throughout. Is that money paid out? It was read so.")
                : _("“%s” is negative throughout, and is read as money coming in."),
        mg_excerpt(label_of(layout, costs)).text);
    mg_finding_offer(finding, "spending", _("Paid Out"), negates);
    mg_finding_offer(finding, "income", _("Coming In"), !negates);
    if (negates)
        mg_layout_derive(layout, costs, _("Paid out"))->factor *= -1;
}

/* Returns (transfer full) "capex" for "Capex FY31" and "Capex next year"; NULL for a header that
 * names no year. */
static char *strip_year(const MgColumn *column)
{
    g_autofree char *words = mg_name_with_brackets(column->header);
    g_autofree char *rest = mg_name_without(words, "000 000s");
    if (!strpbrk(rest, G_CSET_DIGITS) && !mg_name_has(rest, "year years later beyond thereafter"))
        return NULL;
    g_autofree char *blurred = g_strdelimit(g_steal_pointer(&rest), G_CSET_DIGITS, '0');
    return mg_name_without(blurred, "# fy fy0* y0* yr yr0* year year0* years this next current "
                                    "following later future and beyond onwards thereafter");
}

/* "2031" and "FY31 ($000)". */
static gboolean is_bare_year(const MgLayout *layout, gsize index)
{
    if (!mg_roles_is_spare(layout, index))
        return FALSE;
    g_autofree char *words = mg_name_with_brackets(mg_layout_column(layout, index)->header);
    g_autofree char *rest = mg_name_without(words, "000 000s k m mn usd eur gbp");
    return mg_text_is_period(rest) && mg_layout_holds_values(layout, index);
}

/* The first column, and those after it that differ only by their year. None if they are too many.
 */
static MgDerivation list_years(const MgLayout *layout, gssize first)
{
    g_autofree char *stem = strip_year(mg_layout_column(layout, first));
    MgDerivation sum = {_("Cost in all"), {first}, 1, -1, -1, 1};
    for (gsize i = (gsize)first + 1; stem && i < count_searched(layout); i++) {
        g_autofree char *other =
            mg_roles_is_spare(layout, i) ? strip_year(mg_layout_column(layout, i)) : NULL;
        if (g_strcmp0(other, stem) != 0 || (!*stem && mg_layout_holds_text(layout, i)))
            continue;
        if (sum.n_terms == MG_MAX_TERMS)
            return (MgDerivation){0};
        sum.terms[sum.n_terms++] = (gssize)i;
    }
    return sum;
}

/* Where nothing else is the cost, columns that are headed only by years may be. */
static gssize find_first_year(const MgLayout *layout)
{
    gssize costs = mg_layout_find(layout, MG_KEY_UNIT_COST);
    if (costs >= 0)
        return mg_layout_column(layout, costs)->claim == MG_CLAIM_GUESSED ? costs : -1;
    if (mg_layout_has(layout, MG_KEY_UNIT_COST) || layout->options->g_formula ||
        mg_layout_is_answered(layout, MG_KEY_UNIT_COST, "none"))
        return -1;
    for (gsize i = 0; i < count_searched(layout); i++)
        if (is_bare_year(layout, i))
            return (gssize)i;
    return -1;
}

void mg_derive_cost_of_years(MgLayout *layout)
{
    if (!mg_layout_lists_projects(layout))
        return;
    gssize costs = find_first_year(layout);
    MgDerivation sum = costs < 0 ? (MgDerivation){0} : list_years(layout, costs);
    if (sum.n_terms < 2)
        return;
    MgColumn *first = mg_layout_column(layout, costs);
    gboolean is_bare = !first->role;
    gboolean is_cost = !is_bare || !mg_layout_is_answered(layout, "cost-years", "none");
    gboolean adds = is_cost && !mg_layout_is_answered(layout, "cost-years", "first");
    if (is_cost) {
        first->role = MG_KEY_UNIT_COST;
        first->claim = MG_CLAIM_GUESSED;
        g_ptr_array_remove(layout->findings, mg_layout_get_finding(layout, MG_KEY_UNIT_COST));
    }
    if (is_cost && is_bare && layout->first_period < 0)
        g_ptr_array_remove(layout->findings, mg_layout_get_finding(layout, "periods"));
    MgFinding *finding = mg_layout_conclude(
        layout, "cost-years", MG_FINDING_QUESTION,
        adds ? _("Is the budget for all of “%s” to “%s”? They were added up as the cost.")
        : is_cost ? _("The cost is “%s” alone, without the columns up to “%s”.")
                  : _("The columns “%s” to “%s” play no part."),
        mg_excerpt(first->label).text,
        mg_excerpt(label_of(layout, sum.terms[sum.n_terms - 1])).text);
    mg_finding_offer(finding, "sum", _("Add Them Up"), adds);
    mg_finding_offer(finding, "first", _("The First Alone"), is_cost && !adds);
    if (is_bare)
        mg_finding_offer(finding, "none", _("They Are Not the Cost"), !is_cost);
    for (int i = 0; i < sum.n_terms && adds; i++) {
        MgColumn *column = mg_layout_column(layout, sum.terms[i]);
        column->is_input = column->blank_is_zero = TRUE;
        column->base = i ? costs : -1;
    }
    if (adds)
        g_array_append_val(layout->derivations, sum);
}

/* Rule "fieldwork": the sampling model takes each unit drawn for a usable, independent answer. */
static void warn_of_fieldwork(MgLayout *layout)
{
    for (gsize i = 0; mg_model_takes(layout->model, MG_KEY_SD) && i < count_searched(layout); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (!mg_roles_is_spare(layout, i) ||
            mg_options_name_column(layout->options, column->name) ||
            !mg_layout_holds_values(layout, i))
            continue;
        g_autofree char *rule = g_strconcat("fieldwork:", column->name, NULL);
        if (mg_name_has(column->name, "deff deft") ||
            (mg_name_has(column->name, "design") && mg_name_has(column->name, "effect factor")))
            mg_layout_conclude(layout, rule, MG_FINDING_NOTICE,
                               _("“%s” plays no part: the standard errors are those of simple "
                                 "random samples."),
                               mg_excerpt(column->label).text);
        else if (mg_name_has(column->name, "response nonresponse rr completion cooperation refusal "
                                           "participation incidence eligibility attrition "
                                           "rücklauf* ausschöpfung* réponse"))
            mg_layout_conclude(layout, rule, MG_FINDING_NOTICE,
                               _("“%s” plays no part. The sample counts completed interviews, so "
                                 "more must be approached, and the cost must be that of a "
                                 "completed one."),
                               mg_excerpt(column->label).text);
    }
}

void mg_derive_from_values(MgLayout *layout)
{
    gssize costs = mg_layout_find(layout, MG_KEY_UNIT_COST);
    if (costs >= 0 && !mg_options_want_formula(layout->options) &&
        !mg_options_name_column(layout->options, MG_KEY_UNIT_COST)) {
        divide_price(layout, costs);
        negate_outlays(layout, costs);
    }
    mg_parts_add_on_order(layout);
    divide_total_time(layout);
    divide_by_concurrency(layout);
    warn_of_fieldwork(layout);
}
