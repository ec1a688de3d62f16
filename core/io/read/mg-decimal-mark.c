#include "io/read/mg-decimal-mark.h"

#include "io/read/mg-number-reader.h"
#include "io/read/mg-role-hints.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef enum {
    SAYS_POINT,
    SAYS_COMMA,
    EITHER_WITH_POINT, /* 1.250 */
    EITHER_WITH_COMMA, /* 1,250 */
    SAYS_NOTHING,
} Evidence;

typedef struct {
    gsize count;
    gsize row, column; /* of the first */
} Tally;

static Evidence weigh(const char *text)
{
    gsize mark = 0;
    while (text[mark] && text[mark] != '.' && text[mark] != ',')
        mark++;
    if (!text[mark])
        return SAYS_NOTHING;

    /* Most cells are digits around one mark, and need not be converted to be judged. */
    gsize n_decimals = strspn(text + mark + 1, "0123456789");
    if (n_decimals > 0 && !text[mark + 1 + n_decimals] && strspn(text, "0123456789") == mark) {
        if (n_decimals == 3 && mark >= 1 && mark <= 3 && *text != '0')
            return text[mark] == '.' ? EITHER_WITH_POINT : EITHER_WITH_COMMA;
        return text[mark] == '.' ? SAYS_POINT : SAYS_COMMA;
    }

    double by_point = 0;
    double by_comma = 0;
    gboolean point = mg_number_read(text, '.', &by_point);
    gboolean comma = mg_number_read(text, ',', &by_comma);
    if (point != comma)
        return point ? SAYS_POINT : SAYS_COMMA;
    if (!point || by_point == by_comma)
        return SAYS_NOTHING;
    /* Those who put these signs first write a decimal point. */
    if (text[mark] == ',' && (*text == '$' || g_str_has_prefix(text, "£")))
        return SAYS_POINT;
    return text[mark] == '.' ? EITHER_WITH_POINT : EITHER_WITH_COMMA;
}

static gboolean counts(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (mg_options_want_formula(layout->options))
        return column->header && !mg_column_holds_text(column->role);
    return mg_layout_computes_with(layout, index) || mg_column_is(column, MG_KEY_INTERVAL);
}

/* Of the columns that count, or else of the others. */
static gboolean tally_cells(const MgLayout *layout, gboolean of_others, Tally *tallies,
                            GError **error)
{
    const MgGrid *grid = layout->grid;
    g_autofree guint8 *is_heard = g_new0(guint8, grid->n_columns);
    for (gsize i = 0; i < grid->n_columns; i++)
        is_heard[i] = (guint8)(of_others ? !counts(layout, i) && !mg_layout_column(layout, i)->role
                                         : counts(layout, i));
    for (gsize row = layout->header_row + 1; row < grid->rows->len; row++) {
        if (!mg_reading_step(layout->reading, row, 2 * (gsize)grid->rows->len, error))
            return FALSE;
        for (gsize i = 0; i < mg_grid_row(grid, row)->n_cells && !layout->is_left_out[row]; i++) {
            if (!is_heard[i] || mg_grid_is_stored(grid, row, i))
                continue;
            Tally *tally = &tallies[weigh(mg_grid_text(grid, row, i))];
            if (tally->count++ == 0)
                *tally = (Tally){1, row, i};
        }
    }
    return TRUE;
}

static char *describe(const MgLayout *layout, Tally tally)
{
    g_autofree char *row = mg_grid_cite_row(layout->grid, tally.row);
    return g_strdup_printf(_("“%s” (row %s, column “%s”)"),
                           mg_excerpt(mg_grid_text(layout->grid, tally.row, tally.column)).text,
                           row, mg_excerpt(mg_layout_column(layout, tally.column)->label).text);
}

static MgFinding *offer(MgFinding *finding, char chosen)
{
    mg_finding_offer(finding, "point", _("Decimal Point"), chosen == '.');
    mg_finding_offer(finding, "comma", _("Decimal Comma"), chosen == ',');
    return finding;
}

static gboolean fail_on(MgLayout *layout, MgFinding *question, GError **error)
{
    layout->decimal = '\0';
    return mg_layout_fail_on(offer(question, '\0'), _("Say which with --decimal . or --decimal ,"),
                             error);
}

static gboolean is_in_conflict(const Tally *tallies)
{
    return tallies[SAYS_POINT].count && tallies[SAYS_COMMA].count;
}

/* Where no cell tells, only the separator can: where one is a comma, the other is not. */
static gboolean are_in_doubt(const MgLayout *layout, const Tally *tallies)
{
    if (tallies[SAYS_POINT].count || tallies[SAYS_COMMA].count)
        return is_in_conflict(tallies) &&
               (tallies[EITHER_WITH_POINT].count || tallies[EITHER_WITH_COMMA].count);
    return tallies[EITHER_WITH_COMMA].count ||
           (tallies[EITHER_WITH_POINT].count && layout->grid->delimiter != ',');
}

/* The odd ones out stay text and are marked. */
static char find_likeliest(const MgLayout *layout, const Tally *tallies)
{
    if (tallies[SAYS_POINT].count || tallies[SAYS_COMMA].count)
        return tallies[SAYS_COMMA].count > tallies[SAYS_POINT].count ? ',' : '.';
    return layout->grid->delimiter == ',' || tallies[EITHER_WITH_COMMA].count ? '.'
           : tallies[EITHER_WITH_POINT].count                                 ? ','
                                                                              : '\0';
}

/* Other columns are heard only where nothing that counts has a mark: a section "2.1" says nothing
 * about a price of 1.250. */
static gboolean hear_others(MgLayout *layout, GError **error)
{
    Tally tallies[SAYS_NOTHING + 1] = {0};
    if (layout->decimal || !layout->grid->delimiter)
        return TRUE;
    if (!tally_cells(layout, TRUE, tallies, error))
        return FALSE;
    if (!tallies[SAYS_POINT].count != !tallies[SAYS_COMMA].count)
        layout->decimal = find_likeliest(layout, tallies);
    return TRUE;
}

gboolean mg_decimal_mark_suggest(MgLayout *layout, gboolean *is_in_doubt, GError **error)
{
    if (layout->decimal)
        return TRUE;
    gboolean says_comma = mg_layout_is_answered(layout, "decimal", "comma");
    if (says_comma || mg_layout_is_answered(layout, "decimal", "point")) {
        layout->decimal = says_comma ? ',' : '.';
        offer(mg_layout_conclude(layout, "decimal", MG_FINDING_PLAIN, "%s",
                                 says_comma ? _("The decimal mark is a comma.")
                                            : _("The decimal mark is a point.")),
              layout->decimal);
        return TRUE;
    }
    Tally tallies[SAYS_NOTHING + 1] = {0};
    if (!tally_cells(layout, FALSE, tallies, error))
        return FALSE;
    *is_in_doubt = are_in_doubt(layout, tallies);
    layout->decimal = find_likeliest(layout, tallies);
    return hear_others(layout, error);
}

/* A column that shows 1,200 with three decimals would not show 400 with none. */
static gboolean has_hundreds_beside(const MgLayout *layout, Tally tally)
{
    gboolean has_hundreds = FALSE, has_closing_zero = FALSE;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        const char *text = mg_grid_text(layout->grid, row, tally.column);
        if (mg_grid_is_stored(layout->grid, row, tally.column))
            continue;
        const char *mark = strpbrk(text, ".,");
        double value = 0;
        has_hundreds |=
            !mark && mg_number_read(text, '.', &value) && fabs(value) >= 100 && fabs(value) < 1000;
        has_closing_zero |=
            mark && weigh(text) != SAYS_NOTHING && strlen(mark) > 3 && mark[3] == '0';
    }
    return has_hundreds && has_closing_zero;
}

static gboolean is_money(const MgLayout *layout, gsize row, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    return mg_text_has_currency(mg_grid_text(layout->grid, row, index)) ||
           mg_text_has_currency(column->header) || mg_name_has(column->own_name, MG_SPENDING_WORDS);
}

/* Nobody writes 25 € as 25.000 €: a price has three decimals only where some cell needs them. */
static gboolean has_round_money(const MgLayout *layout, Evidence doubt)
{
    gboolean has_whole = FALSE;
    for (gsize i = 0; i < layout->columns->len; i++) {
        gboolean is_whole = FALSE, is_round = TRUE;
        for (gsize row = 0; counts(layout, i) && (row = mg_layout_next_sample(layout, row));) {
            const char *text = mg_grid_text(layout->grid, row, i);
            if (mg_grid_is_stored(layout->grid, row, i) || weigh(text) != doubt)
                continue;
            const char *mark = strpbrk(text, ".,");
            is_round &= strlen(mark) > 3 && mark[3] == '0';
            is_whole |= g_str_has_prefix(mark + 1, "000") && is_money(layout, row, i);
        }
        has_whole |= is_whole && is_round;
    }
    return has_whole;
}

/* Another column's "150,0" bears out that an amount of "25.125 €" is in the thousands. */
static gboolean is_borne_out(const MgLayout *layout, Tally doubt, Evidence wanted)
{
    Tally others[SAYS_NOTHING + 1] = {0};
    return is_money(layout, doubt.row, doubt.column) && tally_cells(layout, TRUE, others, NULL) &&
           others[wanted].count && !is_in_conflict(others);
}

gboolean mg_decimal_mark_decide(MgLayout *layout, GError **error)
{
    Tally tallies[SAYS_NOTHING + 1] = {0};
    if (!tally_cells(layout, FALSE, tallies, error))
        return FALSE;
    layout->decimal = find_likeliest(layout, tallies);
    if (!are_in_doubt(layout, tallies))
        return hear_others(layout, error);
    if (is_in_conflict(tallies)) {
        g_autofree char *first = describe(layout, tallies[SAYS_POINT]);
        g_autofree char *second = describe(layout, tallies[SAYS_COMMA]);
        return fail_on(layout,
                       mg_layout_conclude(layout, "decimal", MG_FINDING_QUESTION,
                                          _("The decimal mark is a point in %s but a comma in %s."),
                                          first, second),
                       error);
    }
    Tally point = tallies[EITHER_WITH_POINT];
    Tally comma = tallies[EITHER_WITH_COMMA];
    Tally doubt = comma.count ? comma : point;
    g_autofree char *cell = describe(layout, doubt);
    if (!(point.count && comma.count) &&
        (has_hundreds_beside(layout, doubt) ||
         has_round_money(layout, comma.count ? EITHER_WITH_COMMA : EITHER_WITH_POINT) ||
         is_borne_out(layout, doubt, comma.count ? SAYS_POINT : SAYS_COMMA)))
        layout->decimal = comma.count ? '.' : ',';
    else if (layout->grid->delimiter != ',' || !point.count)
        return fail_on(layout,
                       mg_layout_conclude(layout, "decimal", MG_FINDING_QUESTION,
                                          _("The decimal mark may be a point or a comma: %s could "
                                            "be in the thousands or have three decimals."),
                                          cell),
                       error);
    offer(mg_layout_conclude(layout, "decimal", MG_FINDING_NOTICE,
                             comma.count ? _("The comma in %s was read as a thousands separator.")
                                         : _("The point in %s was read as a thousands separator."),
                             cell),
          layout->decimal);
    return TRUE;
}
