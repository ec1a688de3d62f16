#include "io/read/mg-sums.h"

enum {
    ROWS_SAMPLED = 50,
    COLUMNS_SEARCHED = 200,
};

/* A total of rounded figures is seldom their exact sum. */
#define TOLERANCE 0.005

static double find_grain(double value)
{
    double grain = pow(10, floor(log10(fabs(value))));
    for (int digits = 1; digits < 9 && fabs(remainder(value, grain)) > 1e-11 * fabs(value);
         digits++)
        grain /= 10;
    return grain;
}

/* Returns the largest step that both are multiples of; 0 is a multiple of all. */
static double find_common_step(double step, double value)
{
    double grain = step > 0 ? fmin(find_grain(step), find_grain(value)) : find_grain(value);
    double larger = round(fabs(value) / grain);
    double smaller = round(step / grain);
    if (!(fmax(larger, smaller) < 1e15))
        return grain;
    while (smaller > 0) {
        double rest = fmod(larger, smaller);
        larger = smaller;
        smaller = rest;
    }
    return larger * grain;
}

static double number_at(const MgLayout *layout, gsize row, gsize column)
{
    return mg_grid_read(layout->grid, row, column, layout->decimal).number;
}

static void add_column(MgSummed *summed, gsize column)
{
    const MgLayout *layout = summed->layout;
    double grain = 0;
    for (gsize row = layout->header_row + 1;
         row < MIN(layout->grid->rows->len, layout->header_row + ROWS_SAMPLED); row++) {
        double value = number_at(layout, row, column);
        if (isnormal(value))
            grain = find_common_step(grain, value);
    }
    summed->grains[summed->count] = grain;
    summed->columns[summed->count++] = column;
}

void mg_summed_init(MgSummed *summed, const MgLayout *layout)
{
    *summed = (MgSummed){layout};
    for (int is_computed = TRUE; is_computed >= FALSE; is_computed--)
        for (gsize i = 0;
             i < MIN(layout->columns->len, COLUMNS_SEARCHED) && summed->count < MG_SUMMED_COLUMNS;
             i++) {
            const MgColumn *column = mg_layout_column(layout, i);
            if (column->header && !mg_role_is(column->role, MG_ROLE_TEXT) &&
                mg_layout_computes_with(layout, i) == is_computed &&
                (is_computed || mg_layout_holds_values(layout, i)))
                add_column(summed, i);
        }
}

MgSums mg_summed_read(const MgSummed *summed, gsize row)
{
    MgSums sums = {1};
    for (gsize i = 0; i < summed->count; i++) {
        double value = number_at(summed->layout, row, summed->columns[i]);
        sums.n_terms[i] = isnormal(value) != 0;
        sums.sums[i] = isnormal(value) ? value : 0;
    }
    return sums;
}

void mg_sums_add(MgSums *sums, const MgSums *more, int sign)
{
    sums->n_rows += (gsize)sign * more->n_rows;
    for (gsize i = 0; i < MG_SUMMED_COLUMNS; i++) {
        sums->sums[i] += sign * more->sums[i];
        sums->n_terms[i] += (gsize)sign * more->n_terms[i];
    }
}

/* 3 is 1 + 2 easily enough, but 9,382,104 is not the sum of five other figures by accident: the
 * chance falls with the digits that agree and with the number of terms. */
MgAgreement mg_summed_compare(const MgSummed *summed, const MgSums *row, const MgSums *others,
                              gboolean is_worded)
{
    MgAgreement agreement = {0, TRUE, 1};
    for (gsize i = 0; i < summed->count; i++) {
        if (!row->n_terms[i])
            continue;
        double size = fabs(row->sums[i]);
        double miss = fabs(row->sums[i] - others->sums[i]);
        double n_terms = (double)others->n_terms[i];
        double grain = miss <= TOLERANCE * size ? find_common_step(summed->grains[i], size) : 0;
        if (grain == 0 || (!is_worded && miss > n_terms * grain / 2)) {
            agreement.is_all = FALSE;
            continue;
        }
        agreement.n_sums++;
        if (n_terms > 1)
            agreement.chance *= fmax(grain, 2 * miss) / size / (n_terms - 1) / (n_terms - 1);
    }
    agreement.is_all &= agreement.n_sums > 0;
    return agreement;
}

gboolean mg_summed_are_past(const MgSummed *summed, const MgSums *row, const MgSums *others)
{
    for (gsize i = 0; i < summed->count; i++)
        if (row->n_terms[i] && fabs(others->sums[i]) <= (1 + TOLERANCE) * fabs(row->sums[i]))
            return FALSE;
    return TRUE;
}
