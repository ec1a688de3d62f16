#include "io/read/mg-day-profile.h"

#include "base/mg-decimal.h"
#include "io/read/mg-duration-reader.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    ROWS_SEARCHED = 30,
    COLUMNS_SEARCHED = 60,
};

/* Returns what the column's shares of the day are out of, 1 or 100; or 0. */
static double find_whole(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if ((!mg_roles_is_spare(layout, index) && !mg_column_is(column, MG_KEY_ARRIVAL_RATE)) ||
        (!strchr(column->header, '%') &&
         !mg_name_has(column->own_name, "share distribution profile pattern curve pct percent")))
        return 0;
    double sum = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        int start = 0, end = 0;
        if (mg_clock_read(mg_grid_text(layout->grid, row, mg_grid_first_filled(layout->grid, row)),
                          &start, &end))
            sum += fmax(0, mg_layout_read_roughly(layout, row, index));
    }
    return fabs(sum - 1) < 0.02 ? 1 : fabs(sum - 100) < 2 ? 100 : 0;
}

/* Returns the number after a label such as "Daily calls" above the table, or NaN. */
static double find_calls_of_day(const MgLayout *layout, const char **label)
{
    const MgGrid *grid = layout->grid;
    for (gsize row = 0; row < MIN(layout->header_top, ROWS_SEARCHED); row++)
        for (gsize i = 0; i < MIN(mg_grid_row(grid, row)->n_cells, COLUMNS_SEARCHED); i++) {
            *label = mg_grid_text(grid, row, i);
            g_autofree char *name = mg_column_normalise(*label);
            /* Only 2,500 and 2.500 fit both decimal marks, and no day has two calls and a half. */
            double calls = fmax(mg_grid_read(grid, row, i + 1, '.').number,
                                mg_grid_read(grid, row, i + 1, ',').number);
            if (calls > 0 && mg_hint_rate(name, MG_KEY_ARRIVAL_RATE) == MG_HINT_USUAL &&
                (isnan(mg_time_unit_find(*label, MG_UNIT_RATE)) ||
                 mg_time_unit_find(*label, MG_UNIT_RATE) == MG_DAY))
                return calls;
        }
    return NAN;
}

void mg_day_profile_spread(MgLayout *layout)
{
    const char *label = NULL;
    double calls = find_calls_of_day(layout, &label);
    /* The user may have given the shares that role. */
    gssize holder = mg_layout_find(layout, MG_KEY_ARRIVAL_RATE);
    if (isnan(calls) || (holder < 0 && mg_roles_may_have(layout, MG_KEY_ARRIVAL_RATE)))
        return;
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        double whole = find_whole(layout, i);
        if (whole == 0 || (holder >= 0 && holder != (gssize)i))
            continue;
        mg_layout_use(layout, label);
        gboolean is_used = !mg_layout_is_answered(layout, "profile", "ignore");
        char number[MG_DECIMAL_SIZE];
        mg_decimal_write(calls, number);
        MgFinding *finding = mg_layout_conclude(
            layout, "profile", MG_FINDING_NOTICE,
            is_used ? _("“%s” was read as %s, and is shared out as “%s” says.")
                    : _("“%s” was read as %s, but is not shared out as “%s” says."),
            mg_excerpt(label).text, number, mg_excerpt(mg_layout_column(layout, i)->label).text);
        mg_finding_offer_use(finding, is_used);
        if (is_used && holder < 0)
            mg_roles_give(layout, i, MG_KEY_ARRIVAL_RATE, TRUE);
        if (is_used)
            mg_layout_derive(layout, (gssize)i, _("Calls"))->factor = calls / whole;
        return;
    }
}
