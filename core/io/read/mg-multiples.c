#include "io/read/mg-multiples.h"

#include "io/read/mg-measures.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-words.h"

#include <string.h>

#define MULTIPLES "index idx x multiple multiplier factor"
#define BOUND_NOUNS                                                                                \
    "bound bounds limit spend spending budget constraint constr channel of vs current today s ly " \
    "last year plan base 100 pct percent " MULTIPLES

/* "Min % of LY", unlike "Min % of budget". */
static gboolean heads_share_of_today(const MgColumn *column)
{
    g_autofree char *name = mg_name_with_brackets(column->header);
    return (!column->role || mg_column_is(column, MG_KEY_CEILING)) && strchr(column->header, '%') &&
           mg_name_has(name, "of") && mg_name_has(name, "current today ly last") &&
           !mg_name_has(name, "budget");
}

/* Returns -1 for a header that only says "lower bound", 1 for an upper one, and otherwise 0. */
static int find_side(const MgColumn *column)
{
    if (!column->header || mg_text_has_currency(column->header) ||
        (strchr(column->header, '%') && !heads_share_of_today(column)) ||
        mg_header_find_scale(column->header))
        return 0;
    g_autofree char *name = mg_name_with_brackets(column->header);
    g_autofree char *rest = mg_name_without(name, BOUND_NOUNS);
    /* Any other "Ceiling" may be that of the curve. */
    if (g_str_equal(rest, "ceiling"))
        return strchr(column->header, '%') != NULL;
    return mg_name_is(rest, "max maximum upper cap high up") -
           mg_name_is(rest, "min minimum lower floor low");
}

/* What stands for today's spending in a column of bounds: 1, 100, or 0 if neither fits. A lower
 * bound may not lie above it, nor an upper one below. `total` gets the sum of the cells. */
static double find_base(const MgLayout *layout, gsize index, double *total)
{
    double least = NAN, most = NAN;
    *total = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        const char *text = mg_grid_text(layout->grid, row, index);
        double value = mg_layout_read_roughly(layout, row, index);
        gboolean is_percent = strchr(text, '%') ||
                              g_strcmp0(mg_grid_get_note(layout->grid, row, index).unit, "%") == 0;
        if (mg_text_has_currency(text) ||
            (is_percent && !heads_share_of_today(mg_layout_column(layout, index))))
            return 0;
        if (isnan(value) && !mg_return_read(text, &value))
            continue;
        least = fmin(least, value);
        most = fmax(most, value);
        *total += value;
    }
    double base = most > MG_MOST_MULTIPLE ? 100 : 1;
    return (find_side(mg_layout_column(layout, index)) < 0
                ? least >= 0 && most > 0 && most <= base
                : least >= base && most <= MG_MOST_MULTIPLE * base)
               ? base
               : 0;
}

/* Under a plain "Min" and "Max" it takes both to tell: they enclose the base in every row, and are
 * far too small to be money. */
double mg_multiples_find_base(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    int side = find_side(column);
    gssize spending = mg_layout_find(layout, MG_KEY_CURRENT);
    double total = 0, spent = 0;
    double base = side && spending >= 0 ? find_base(layout, index, &total) : 0;
    if (base == 0)
        return 0;
    g_autofree char *name = mg_name_with_brackets(column->header);
    if (mg_name_has(name, MULTIPLES) || heads_share_of_today(column))
        return base;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        spent += fmax(0, mg_layout_read_roughly(layout, row, spending));
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        double other;
        if (find_side(mg_layout_column(layout, i)) == -side && find_base(layout, i, &other) == base)
            return MG_MOST_MULTIPLE * fmax(total, other) < spent ? base : 0;
    }
    return 0;
}

void mg_multiples_find(MgLayout *layout)
{
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (column->claim < MG_CLAIM_ANSWERED && mg_multiples_find_base(layout, i) > 0) {
            column->role = NULL;
            column->claim = MG_CLAIM_ANSWERED;
        }
    }
}

MgRemarkKind mg_multiples_judge(const MgColumn *column, double base, MgCell cell,
                                MgRowRemark *remark)
{
    double value = cell.number;
    if (cell.text ? mg_text_means_none(cell.text) : isnan(value))
        return MG_REMARK_IDLE;
    if (cell.text && !mg_return_read(cell.text, &value))
        return MG_REMARK_UNREAD;
    remark->down = find_side(column) < 0 ? 1 - value / base : NAN;
    remark->up = find_side(column) > 0 ? value / base - 1 : NAN;
    return MG_REMARK_MOVE;
}
