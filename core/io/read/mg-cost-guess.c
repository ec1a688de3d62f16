#include "io/read/mg-cost-guess.h"

#include "io/read/mg-derivations.h"
#include "io/read/mg-names.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    COLUMNS_SEARCHED = 300
};

typedef enum {
    NOT_A_COST,
    ANY_NUMBERS,
    ANY_MONEY,
    LIKELY_COST, /* from here on it is taken */
    USUAL_COST,
    WHOLE_COST, /* of a project, beside its parts */
} Likeness;

static gboolean is_money(const MgLayout *layout, gsize index)
{
    gsize row = mg_layout_next_row(layout, 0);
    return mg_text_has_currency(mg_layout_column(layout, index)->header) ||
           (row < layout->grid->rows->len &&
            (mg_grid_get_note(layout->grid, row, index).is_money ||
             mg_text_has_currency(mg_grid_text(layout->grid, row, index))));
}

/* A project is bought once, and a typed level whole, so that any total is its cost. */
static gboolean is_bought_whole(const MgLayout *layout)
{
    return mg_model_takes(layout->model, MG_KEY_BENEFIT) || layout->kind == MG_LAYOUT_ROW_PER_LEVEL;
}

/* Agents and interviews are counted as often as they are priced. */
static gboolean is_usually_priced(const MgLayout *layout)
{
    return !mg_model_takes(layout->model, MG_KEY_ARRIVAL_RATE) &&
           !mg_model_takes(layout->model, MG_KEY_SIZE);
}

static Likeness rate(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (!mg_roles_is_spare(layout, index) || !mg_layout_holds_values(layout, index) ||
        mg_derive_is_price_base(layout, index) ||
        mg_hint_rate(column->name, MG_KEY_GROUP) == MG_HINT_USUAL ||
        (mg_names_identify(column) && !mg_hint_rate(column->name, MG_KEY_UNIT_COST)))
        return NOT_A_COST;
    gboolean is_total = g_strcmp0(column->own_role, MG_KEY_G) == 0 ||
                        mg_hint_rate(column->name, MG_KEY_G) == MG_HINT_USUAL;
    MgHint hint = mg_hint_rate(column->name, MG_KEY_UNIT_COST);
    if (mg_options_want_formula(layout->options))
        return is_total || hint ? ANY_MONEY : NOT_A_COST;
    if (is_total && is_bought_whole(layout))
        return WHOLE_COST;
    if (hint && (is_bought_whole(layout) ||
                 !mg_name_has(column->name, "total spend spending budget annual extended holding "
                                            "shortage order ordering gesamt* dépense")))
        return hint == MG_HINT_USUAL ? USUAL_COST : LIKELY_COST;
    if (is_total || hint || is_money(layout, index) ||
        mg_name_has(column->name, "value amount *wert betrag montant valeur"))
        return ANY_MONEY;
    return is_usually_priced(layout) ? ANY_NUMBERS : NOT_A_COST;
}

static void offer(const MgLayout *layout, MgFinding *finding, Likeness least)
{
    gssize holder = mg_layout_find(layout, MG_KEY_UNIT_COST);
    if (holder >= 0)
        mg_roles_offer_column(finding, mg_layout_column(layout, holder), TRUE);
    for (Likeness likeness = WHOLE_COST; likeness >= least; likeness--)
        for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++)
            if (rate(layout, i) == likeness)
                mg_roles_offer_column(finding, mg_layout_column(layout, i), FALSE);
    mg_finding_offer(finding, "none", _("Each Unit Costs 1"), holder < 0);
    finding->hint = g_strdup(_("Name the cost with --map THEIRS=unit_cost, or set a column aside "
                               "with --map THEIRS=."));
}

static void conclude_taken(MgLayout *layout, const MgColumn *column, gboolean is_sure)
{
    offer(layout,
          mg_layout_conclude(
              layout, MG_KEY_UNIT_COST, is_sure ? MG_FINDING_PLAIN : MG_FINDING_QUESTION,
              is_sure ? _("“%s” is the cost.") : _("Is “%s” the cost? It was read so."),
              mg_excerpt(column->label).text),
          ANY_MONEY);
}

/* A column that was mapped to g is the cost of a project. */
static void take_mapped_total(MgLayout *layout)
{
    for (gsize i = 0; i < layout->columns->len && layout->kind == MG_LAYOUT_INPUTS; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (mg_column_is(column, MG_KEY_G) && is_bought_whole(layout))
            column->role = MG_KEY_UNIT_COST;
    }
}

void mg_cost_guess(MgLayout *layout)
{
    take_mapped_total(layout);
    /* Where the level is the spending, a unit does cost 1. */
    if (mg_layout_has(layout, MG_KEY_G) || layout->options->g_formula ||
        mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT))
        return;
    MgColumn *likeliest = NULL;
    Likeness best = NOT_A_COST;
    int n_usual = 0, n_yearly = 0;
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (!isnan(column->level) &&
            (column->field == MG_LEVEL_G || mg_text_has_currency(column->header)))
            return;
        Likeness likeness = i < COLUMNS_SEARCHED ? rate(layout, i) : NOT_A_COST;
        n_usual += likeness >= USUAL_COST;
        n_yearly += (likeness >= ANY_MONEY && strpbrk(column->name, "123456789")) ||
                    (likeness >= ANY_NUMBERS && mg_name_has(column->name, "fy* 202* 203*"));
        likeliest = likeness > best ? column : likeliest;
        best = MAX(best, likeness);
    }

    gssize index = mg_layout_find(layout, MG_KEY_UNIT_COST);
    const MgColumn *holder = index < 0 ? NULL : mg_layout_column(layout, index);
    if (holder && holder->claim != MG_CLAIM_MAPPED &&
        (holder->claim == MG_CLAIM_ANSWERED || best >= USUAL_COST))
        conclude_taken(layout, holder, holder->claim >= MG_CLAIM_OWN_NAME);
    if (!likeliest || mg_layout_has(layout, MG_KEY_UNIT_COST))
        return;
    gboolean is_declined = mg_layout_is_answered(layout, MG_KEY_UNIT_COST, "none");
    if (best >= LIKELY_COST && !is_declined) {
        likeliest->role = MG_KEY_UNIT_COST;
        likeliest->claim = MG_CLAIM_GUESSED;
        /* Beside a cost for each year, the budget may be for one of them. */
        conclude_taken(layout, likeliest, n_usual == 1 && (best != WHOLE_COST || n_yearly < 2));
        return;
    }
    offer(layout,
          is_declined ? mg_layout_conclude(layout, MG_KEY_UNIT_COST, MG_FINDING_PLAIN,
                                           _("Each unit costs 1."))
                      : mg_layout_conclude(layout, MG_KEY_UNIT_COST, MG_FINDING_QUESTION,
                                           _("Is “%s” the cost? No header says so, and each unit "
                                             "was taken to cost 1."),
                                           mg_excerpt(likeliest->label).text),
          ANY_NUMBERS);
}

/* Returns (transfer full) the cell without its number: "US$" of "US$ 1,200". */
static char *copy_currency(const char *text)
{
    GString *sign = g_string_new(NULL);
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        if (g_unichar_type(g_utf8_get_char(at)) == G_UNICODE_CURRENCY_SYMBOL)
            g_string_append_unichar(sign, g_utf8_get_char(at));
    if (sign->len == 0)
        for (const char *at = text; *at; at++)
            if (g_ascii_isalpha(*at))
                g_string_append_c(sign, g_ascii_toupper(*at));
    return g_string_free(sign, FALSE);
}

static const char *show_cell(const MgGrid *grid, gsize row, gsize index)
{
    MgGridNote note = mg_grid_get_note(grid, row, index);
    return note.is_money && note.unit ? note.unit : mg_grid_text(grid, row, index);
}

/* Returns a row whose currency is not that of `first`, or 0. */
static gsize find_other_currency(const MgLayout *layout, gsize index, gsize first)
{
    const char *shown = show_cell(layout->grid, first, index);
    g_autofree char *usual = copy_currency(shown);
    for (gsize row = first; row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = show_cell(layout->grid, row, index);
        if (strstr(text, usual))
            continue;
        g_autofree char *other = copy_currency(text);
        if (!strstr(other, usual) && !strstr(usual, other) && mg_text_has_currency(text))
            return row;
    }
    return 0;
}

char *mg_cost_find_currency(const MgLayout *layout, gsize index)
{
    /* Nothing spent is often a bare 0. */
    gsize first = mg_layout_next_sample(layout, 0);
    while (first && mg_name_is(show_cell(layout->grid, first, index), "0 -"))
        first = mg_layout_next_sample(layout, first);
    const char *shown = first ? show_cell(layout->grid, first, index) : "";
    if (!mg_text_has_currency(shown) || find_other_currency(layout, index, first))
        return NULL;
    char *currency = copy_currency(shown);
    /* "5 kEUR" has been multiplied out. */
    if (strlen(currency) > 3)
        g_clear_pointer(&currency, g_free);
    return currency;
}

void mg_cost_check_currencies(MgLayout *layout)
{
    gssize costs = MAX(mg_layout_find(layout, MG_KEY_UNIT_COST), mg_layout_find(layout, MG_KEY_G));
    if (costs < 0 && mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT))
        costs = mg_layout_find(layout, MG_KEY_CURRENT);
    gsize first = mg_layout_next_sample(layout, 0);
    /* A cost whose header states a currency has been converted. */
    if (costs < 0 || !first || mg_text_has_currency(mg_layout_column(layout, costs)->header))
        return;
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        gboolean tells = i == (gsize)costs ||
                         (column->header && !column->is_input &&
                          mg_name_has(column->name, "currency crcy curr ccy cur währung devise"));
        gsize other = tells && mg_text_has_currency(show_cell(layout->grid, first, i))
                          ? find_other_currency(layout, i, first)
                          : 0;
        if (!other)
            continue;
        g_autofree char *one = copy_currency(show_cell(layout->grid, first, i));
        g_autofree char *two = copy_currency(show_cell(layout->grid, other, i));
        g_autofree char *first_row = mg_grid_cite_row(layout->grid, first);
        g_autofree char *other_row = mg_grid_cite_row(layout->grid, other);
        MgFinding *finding = mg_layout_conclude(
            layout, "currencies", MG_FINDING_QUESTION,
            _("“%s” is in %s in row %s but in %s in row %s. The costs were added up without "
              "converting them."),
            mg_excerpt(mg_layout_column(layout, costs)->label).text, mg_excerpt(one).text,
            first_row, mg_excerpt(two).text, other_row);
        mg_finding_offer(finding, "one", _("They Are in One Currency"),
                         mg_layout_is_answered(layout, "currencies", "one"));
        return;
    }
}
