#include "io/read/mg-derivations.h"

#include "io/read/mg-cell-reading.h"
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

/* Gives the role to the sum of the terms, or to the first alone. Returns (transfer full) the labels
 * of those that count, as “A” + “B”. */
static char *add_up(MgLayout *layout, const MgDerivation *sum, const char *key, gboolean adds)
{
    GString *labels = g_string_new(NULL);
    for (int i = 0; i < sum->n_terms; i++) {
        MgColumn *column = mg_layout_column(layout, sum->terms[i]);
        column->role = i ? NULL : key;
        if (i && !adds)
            continue;
        g_string_append_printf(labels, "%s“%s”", i ? " + " : "", mg_excerpt(column->label).text);
        column->claim = column->claim < MG_CLAIM_ANSWERED ? MG_CLAIM_OTHER_NAME : column->claim;
        column->base = i ? sum->terms[0] : -1;
        column->blank_is_zero |= i > 0;
        column->is_input = TRUE;
    }
    if (adds)
        g_array_append_vals(layout->derivations, sum, 1);
    return g_string_free(labels, FALSE);
}

/* Returns the column for one part of a call, or -1. Totals go only with totals. */
static gssize find_part(const MgLayout *layout, const char *words, gboolean is_total)
{
    for (gsize i = 0; i < count_searched(layout); i++) {
        const char *name = mg_layout_column(layout, i)->name;
        if (mg_roles_is_spare(layout, i) && mg_name_has(name, words) &&
            !mg_name_has(name, "calls count number max longest pct percent code") &&
            mg_name_has(name, "total sum") == is_total && mg_layout_holds_values(layout, i))
            return (gssize)i;
    }
    return -1;
}

void mg_derive_handle_time(MgLayout *layout)
{
    static const char *const others[] = {"hold halte*",
                                         "wrap wrapup acw after nacharbeit* nachbearbeitung*"};
    if (mg_layout_find(layout, MG_KEY_SERVICE_TIME) >= 0 ||
        mg_roles_rate_vacant(layout, MG_KEY_SERVICE_TIME) == MG_HINT_USUAL ||
        mg_layout_is_answered(layout, MG_KEY_SERVICE_TIME, "none") ||
        mg_options_want_formula(layout->options))
        return;
    MgDerivation sum = {_("Whole handle time"), {-1}, 1, -1, -1, 1};
    for (int is_total = FALSE; is_total <= TRUE && sum.terms[0] < 0; is_total++) {
        sum.terms[0] = find_part(layout, "talk att gespräch*", is_total);
        for (gsize i = 0; i < G_N_ELEMENTS(others) && sum.terms[0] >= 0; i++) {
            sum.terms[sum.n_terms] = find_part(layout, others[i], is_total);
            sum.n_terms += sum.terms[sum.n_terms] >= 0 && sum.terms[sum.n_terms] != sum.terms[0];
        }
    }
    if (sum.n_terms < 2)
        return;
    gboolean adds = !mg_layout_is_answered(layout, "handle-parts", "talk");
    g_autofree char *terms = add_up(layout, &sum, MG_KEY_SERVICE_TIME, adds);
    MgFinding *finding = mg_layout_conclude(layout, "handle-parts", MG_FINDING_NOTICE,
                                            _("The handle time is %s."), terms);
    mg_finding_offer(finding, "sum", _("Add the Parts"), adds);
    mg_finding_offer(finding, "talk", _("Talk Time Alone"), !adds);
}

static gboolean is_part_of_shrinkage(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    return (mg_roles_is_spare(layout, index) ||
            (mg_column_is(column, MG_KEY_SHRINKAGE) && column->claim < MG_CLAIM_ANSWERED)) &&
           mg_name_has(column->name, "shrinkage shrink") &&
           mg_hint_is_part_of_shrinkage(column->name) && mg_layout_holds_values(layout, index);
}

void mg_derive_shrinkage(MgLayout *layout)
{
    if (!mg_roles_may_have(layout, MG_KEY_ARRIVAL_RATE) ||
        mg_read_options_get_answer(&layout->options->read, MG_KEY_SHRINKAGE) ||
        mg_options_want_formula(layout->options))
        return;
    MgDerivation sum = {_("Whole shrinkage"), {-1}, 0, -1, -1, 1};
    gssize whole = -1;
    for (gsize i = 0; i < count_searched(layout) && sum.n_terms < MG_MAX_TERMS; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (is_part_of_shrinkage(layout, i))
            sum.terms[sum.n_terms++] = (gssize)i;
        else if (mg_column_is(column, MG_KEY_SHRINKAGE) ||
                 (whole < 0 && mg_roles_is_spare(layout, i) && mg_layout_holds_values(layout, i) &&
                  mg_hint_rate(column->name, MG_KEY_SHRINKAGE) == MG_HINT_USUAL))
            whole = (gssize)i;
    }
    for (int i = 0; whole >= 0 && i < sum.n_terms; i++)
        mg_layout_column(layout, sum.terms[i])->role = NULL;
    if (whole >= 0 && sum.n_terms > 0 && !mg_layout_has(layout, MG_KEY_SHRINKAGE))
        mg_roles_give(layout, (gsize)whole, MG_KEY_SHRINKAGE, TRUE);
    if (whole >= 0 || sum.n_terms < 2)
        return;
    gboolean adds = !mg_layout_is_answered(layout, "shrinkage-parts", "first");
    g_autofree char *terms = add_up(layout, &sum, MG_KEY_SHRINKAGE, adds);
    mg_layout_column(layout, sum.terms[0])->blank_is_zero = TRUE;
    MgFinding *finding = mg_layout_conclude(layout, "shrinkage-parts", MG_FINDING_NOTICE,
                                            _("The shrinkage is %s."), terms);
    mg_finding_offer(finding, "sum", _("Add the Parts"), adds);
    mg_finding_offer(finding, "first", _("The First Alone"), !adds);
}

static gboolean is_on_order(const MgLayout *layout, gsize index)
{
    if (!mg_roles_is_spare(layout, index))
        return FALSE;
    const MgColumn *column = mg_layout_column(layout, index);
    g_autofree char *state =
        mg_name_without(column->name, "qty quantity units stock total menge quantité");
    g_autofree char *words = mg_name_with_brackets(column->header);
    if (!mg_name_is(state, "on_order onorder on_po open_po open_pos open_order open_orders po_open "
                           "open_purchase_orders "
                           "outstanding_orders due_in dues_in in_transit bestellt bestellbestand "
                           "offene_bestellungen en_commande") ||
        mg_name_has(words, "value") || mg_text_has_currency(column->header) ||
        !mg_layout_holds_values(layout, index))
        return FALSE;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1))
        if (mg_layout_read_roughly(layout, row, index) > 0)
            return TRUE;
    return FALSE;
}

/* Rule "on-order": a stock level covers the units on their way as well as those on the shelf. */
static void add_on_order(MgLayout *layout)
{
    gssize held = mg_layout_find(layout, MG_KEY_CURRENT);
    if (held < 0 || !mg_model_takes(layout->model, MG_KEY_DEMAND_RATE))
        return;
    MgDerivation sum = {_("Stock with orders"), {held}, 1, -1, -1, 1};
    g_autoptr(GString) orders = g_string_new(NULL);
    for (gsize i = 0; i < count_searched(layout) && sum.n_terms < MG_MAX_TERMS; i++)
        if (is_on_order(layout, i)) {
            g_string_append_printf(orders, "%s“%s”", orders->len ? " + " : "",
                                   mg_excerpt(label_of(layout, (gssize)i)).text);
            sum.terms[sum.n_terms++] = (gssize)i;
        }
    if (sum.n_terms < 2)
        return;
    gboolean adds = mg_layout_is_answered(layout, "on-order", "add");
    g_autofree char *terms = add_up(layout, &sum, MG_KEY_CURRENT, adds);
    mg_layout_column(layout, held)->blank_is_zero |= adds;
    MgFinding *finding =
        adds || mg_layout_is_answered(layout, "on-order", "ignore")
            ? mg_layout_conclude(layout, "on-order", MG_FINDING_PLAIN, _("Today’s stock is %s."),
                                 terms)
            : mg_layout_conclude(layout, "on-order", MG_FINDING_QUESTION,
                                 _("Should %s count as today’s stock? Only %s was counted, so the "
                                   "plan may buy what is on its way."),
                                 orders->str, terms);
    mg_finding_offer(finding, "add", _("Count It as Stock"), adds);
    mg_finding_offer(finding, "ignore", _("Leave It Out"), !adds);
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
    if (layout->kind != MG_LAYOUT_INPUTS || !mg_model_takes(layout->model, MG_KEY_BENEFIT))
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
    add_on_order(layout);
    divide_total_time(layout);
    divide_by_concurrency(layout);
    warn_of_fieldwork(layout);
}
