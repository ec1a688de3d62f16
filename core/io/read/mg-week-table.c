#include "io/read/mg-week-table.h"

#include "io/read/mg-duration-reader.h"
#include "io/read/mg-grid-copy.h"
#include "io/read/mg-interval.h"
#include "io/read/mg-row-labels.h"
#include "io/read/mg-sheets.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_ROWS = 1500,
    MOST_COLUMNS = 400,
    HEADER_ROWS_SEARCHED = 10,
};

#define WEEKDAYS                                                                                   \
    "mon monday tue tues tuesday wed wednesday thu thur thurs thursday fri friday sat saturday "   \
    "sun sunday mo montag di dienstag mi mittwoch do donnerstag fr freitag sa samstag so sonntag " \
    "lun lundi mardi mer mercredi jeu jeudi ven vendredi sam samedi dim dimanche"

static gboolean is_day(const MgColumn *column)
{
    if (!column->header || column->role)
        return FALSE;
    g_autofree char *rest = mg_name_without(column->name, WEEKDAYS " calls volume");
    return mg_name_has(column->name, WEEKDAYS)
               ? !*rest || g_ascii_isdigit(*rest) || mg_text_is_period(rest)
               : strpbrk(column->header, "-/. ") && mg_text_is_period(column->header);
}

static gboolean has_time(const MgGrid *grid, gsize row, gsize column)
{
    int start = 0, end = 0;
    return mg_clock_read(mg_grid_text(grid, row, column), &start, &end);
}

/* Returns the column of times, or -1. */
static gssize find_times(const MgLayout *layout)
{
    gsize first = mg_grid_first_filled(layout->grid, mg_layout_next_sample(layout, 0));
    int balance = 0, n_days = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        balance += has_time(layout->grid, row, first) ? 1 : -1;
    for (gsize i = first + 1; i < layout->columns->len; i++)
        n_days += is_day(mg_layout_column(layout, i));
    if (n_days < 2 || !mg_layout_column(layout, first)->header)
        return -1;
    return balance > 0 || mg_interval_is_numbered(layout, first) ? (gssize)first : -1;
}

/* Such as the handle time, which holds for each day. */
static gboolean is_shared(const MgLayout *layout, gsize index, gsize times)
{
    const MgColumn *column = mg_layout_column(layout, index);
    return index > times && column->header && !is_day(column) &&
           !mg_label_read_wording(column->header) && !mg_label_is_summary(column->header);
}

/* Returns the column of `other` that is headed like the day, or -1. With two weeks side by side, it
 * is the nearest. */
static gssize match_day(const MgGrid *other, const MgLayout *layout, gsize day)
{
    const char *header = mg_grid_text(layout->grid, layout->header_row, day);
    gssize best = -1;
    for (gsize row = 0; row < MIN(other->rows->len, HEADER_ROWS_SEARCHED) && best < 0; row++)
        for (gssize i = 0; i < MIN(mg_grid_row(other, row)->n_cells, MOST_COLUMNS); i++)
            if (*header && g_ascii_strcasecmp(mg_grid_text(other, row, (gsize)i), header) == 0 &&
                (best < 0 || ABS(i - (gssize)day) < ABS(best - (gssize)day)))
                best = i;
    return best;
}

/* Returns the only row of `other` that starts at the time or has its number, or -1. */
static gssize match_time(const MgGrid *other, const char *time)
{
    int wanted = 0, start = 0, end = 0;
    gssize found = -1;
    gboolean is_clock = mg_clock_read(time, &wanted, &end);
    if (!is_clock && !g_ascii_isdigit(*time))
        return -1;
    for (gsize row = 0; row < MIN(other->rows->len, MOST_ROWS); row++) {
        const char *text = mg_grid_text(other, row, mg_grid_first_filled(other, row));
        if (is_clock ? !mg_clock_read(text, &start, &end) || start != wanted
                     : !g_str_equal(text, time))
            continue;
        if (found >= 0)
            return -1;
        found = (gssize)row;
    }
    return found;
}

/* Rule "handle-sheet". Returns (transfer none) a sheet with the same days' handle times, or NULL.
 */
static const MgGrid *find_handle_times(MgLayout *layout)
{
    const GPtrArray *companions = layout->sheet->companions;
    gsize day = 0;
    while (!is_day(mg_layout_column(layout, day)))
        day++;
    for (guint i = 0; companions && i < companions->len; i++) {
        const MgGrid *other = companions->pdata[i];
        if (mg_sheet_get_companion_kind(other) != MG_COMPANION_HANDLE_TIMES ||
            mg_layout_has(layout, MG_KEY_SERVICE_TIME) || match_day(other, layout, day) < 0)
            continue;
        mg_layout_use(layout, other->name);
        gboolean is_used = !mg_layout_is_answered(layout, "handle-sheet", "ignore");
        MgFinding *finding = mg_layout_conclude(
            layout, "handle-sheet", MG_FINDING_NOTICE,
            is_used ? _("The handle times are those of the same day and time on the sheet “%s”.")
                    : _("The sheet “%s” plays no part."),
            mg_excerpt(other->name).text);
        mg_finding_offer_use(finding, is_used);
        return is_used ? other : NULL;
    }
    return NULL;
}

typedef struct {
    const MgGrid *sheet; /* or NULL */
    gssize row;          /* for the time at hand, or -1 */
} HandleTimes;

/* For the header if `day` is -1. */
static void add_row(MgGrid *unfolded, const MgLayout *layout, gsize row, gsize times, gssize day,
                    HandleTimes handle)
{
    const MgColumn *own = mg_layout_column(layout, times);
    mg_grid_add_text(unfolded, 0, day < 0 ? _("Day") : mg_layout_column(layout, day)->header);
    if (day < 0) {
        mg_grid_add_text(unfolded, 1, own->is_unnamed ? _("Time") : own->header);
        mg_grid_add_text(unfolded, 2, "Calls");
    } else {
        mg_grid_copy_cell(unfolded, 1, layout->grid, row, times);
        mg_grid_copy_cell(unfolded, 2, layout->grid, row, (gsize)day);
    }
    gssize match = handle.row < 0 ? -1 : match_day(handle.sheet, layout, (gsize)day);
    if (handle.sheet && day < 0)
        mg_grid_add_text(unfolded, 3, handle.sheet->name);
    else if (match >= 0)
        mg_grid_copy_cell(unfolded, 3, handle.sheet, (gsize)handle.row, (gsize)match);
    gsize at = handle.sheet ? 4 : 3;
    for (gsize i = times + 1; i < layout->columns->len && at < 20; i++) {
        if (!is_shared(layout, i, times))
            continue;
        if (day < 0)
            mg_grid_add_text(unfolded, at++, mg_layout_column(layout, i)->header);
        else
            mg_grid_copy_cell(unfolded, at++, layout->grid, row, i);
    }
    mg_grid_end_row(unfolded, mg_grid_row(layout->grid, row)->number, at, NULL);
}

MgGrid *mg_week_table_unfold(MgLayout *layout)
{
    const MgGrid *grid = layout->grid;
    const MgModel *wanted = mg_layout_get_wanted_model(layout);
    gssize times = grid->rows->len <= MOST_ROWS && layout->columns->len <= MOST_COLUMNS &&
                           (!wanted || mg_model_takes(wanted, MG_KEY_ARRIVAL_RATE)) &&
                           mg_layout_find(layout, MG_KEY_ARRIVAL_RATE) < 0
                       ? find_times(layout)
                       : -1;
    if (times < 0)
        return NULL;
    gboolean unfolds = !mg_layout_is_answered(layout, "days", "no");
    MgFinding *finding =
        mg_layout_conclude(layout, "days", MG_FINDING_NOTICE, "%s",
                           unfolds ? _("Each day’s column is read as its calls, and each day and "
                                       "time as an item. Totals are left out.")
                                   : _("The days’ columns are not read as calls."));
    mg_finding_offer(finding, "yes", _("Calls by Day"), unfolds);
    mg_finding_offer(finding, "no", _("Something Else"), !unfolds);
    if (!unfolds)
        return NULL;

    MgGrid *unfolded = mg_grid_new(grid->name);
    unfolded->delimiter = grid->delimiter;
    for (gsize row = 0; row < layout->header_top; row++)
        mg_grid_copy_row(unfolded, grid, row);
    HandleTimes handle = {find_handle_times(layout), -1};
    add_row(unfolded, layout, layout->header_row, (gsize)times, -1, handle);
    for (gsize row = mg_layout_next_row(layout, 0); row < grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *label = mg_grid_text(grid, row, (gsize)times);
        if (mg_label_read_wording(label) || mg_label_is_summary(label))
            continue;
        if (!has_time(grid, row, (gsize)times) &&
            isnan(mg_layout_read_roughly(layout, row, (gsize)times)) &&
            mg_grid_count_filled(grid, row) < 3) {
            mg_grid_copy_row(unfolded, grid, row);
            continue;
        }
        handle.row = handle.sheet ? match_time(handle.sheet, label) : -1;
        for (gsize i = (gsize)times + 1; i < layout->columns->len; i++)
            if (is_day(mg_layout_column(layout, i)) && mg_grid_place(grid, row, i))
                add_row(unfolded, layout, row, (gsize)times, (gssize)i, handle);
    }
    return unfolded;
}
