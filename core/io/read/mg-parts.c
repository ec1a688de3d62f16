#include "io/read/mg-parts.h"

#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    COLUMNS_SEARCHED = 100
};

static gsize count_searched(const MgLayout *layout)
{
    return MIN(layout->columns->len, COLUMNS_SEARCHED);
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

void mg_parts_add_handle_time(MgLayout *layout)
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

void mg_parts_add_shrinkage(MgLayout *layout)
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

void mg_parts_add_on_order(MgLayout *layout)
{
    gssize held = mg_layout_find(layout, MG_KEY_CURRENT);
    if (held < 0 || !mg_model_takes(layout->model, MG_KEY_DEMAND_RATE))
        return;
    MgDerivation sum = {_("Stock with orders"), {held}, 1, -1, -1, 1};
    g_autoptr(GString) orders = g_string_new(NULL);
    for (gsize i = 0; i < count_searched(layout) && sum.n_terms < MG_MAX_TERMS; i++)
        if (is_on_order(layout, i)) {
            g_string_append_printf(orders, "%s“%s”", orders->len ? " + " : "",
                                   mg_excerpt(mg_layout_column(layout, i)->label).text);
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
