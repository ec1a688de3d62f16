#include "io/read/mg-stated-unit.h"

#include "io/read/mg-duration-reader.h"
#include "io/read/mg-interval.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

MgUnitKind mg_column_get_unit_kind(const MgColumn *column)
{
    const MgRole *role = mg_role_find(column->role);
    return role ? role->unit : MG_UNIT_NONE;
}

gboolean mg_column_is_of_call(const MgColumn *column)
{
    return mg_column_is(column, MG_KEY_SERVICE_TIME) || mg_column_is(column, MG_KEY_ANSWER_WITHIN);
}

/* What a column's cells are like. */
typedef struct {
    gsize n_numbers, n_durations, n_clocks, n_two_parts;
    gsize n_with_hours;   /* h:mm:ss, by format or as text */
    gboolean has_seconds; /* one of those does not end in :00 */
    double longest;       /* of those */
    gsize longest_row;
    double largest;       /* of the plain numbers */
    double shortest_unit; /* of the worded durations */
    double format_unit;   /* that the numbers are shown with */
} Cells;

static Cells describe_cells(const MgLayout *layout, gsize index, MgUnitKind kind)
{
    const MgGrid *grid = layout->grid;
    Cells cells = {.shortest_unit = INFINITY, .format_unit = NAN};
    for (gsize row = mg_layout_next_row(layout, 0); row < grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = mg_grid_text(grid, row, index);
        /* Plain numbers tell nothing new after the first few. */
        if (cells.n_numbers > 100 && !text[strspn(text, G_CSET_DIGITS ".,")])
            continue;
        MgCell cell = mg_grid_read(grid, row, index, layout->decimal);
        MgGridNote note = mg_grid_get_note(grid, row, index);
        MgDuration duration = {0};
        if (mg_cell_is_number(cell) && cell.number != 0) {
            if (cells.n_numbers++ == 0 && note.unit)
                cells.format_unit = mg_time_unit_find(note.unit, kind);
            cells.largest = fmax(cells.largest, cell.number);
        }
        if (!cell.text || kind != MG_UNIT_DURATION ||
            !mg_duration_read(text, layout->decimal ? layout->decimal : '.', &duration))
            continue;
        cells.n_durations++;
        cells.shortest_unit = fmin(cells.shortest_unit, duration.unit);
        cells.n_two_parts += duration.form == MG_DURATION_TWO_PARTS;
        if (duration.form != MG_DURATION_THREE_PARTS)
            continue;
        cells.n_with_hours++;
        cells.n_clocks += note.kind == MG_GRID_CLOCK;
        cells.has_seconds |= fmod(duration.seconds, MG_MINUTE) != 0;
        cells.longest_row = duration.seconds >= cells.longest ? row : cells.longest_row;
        cells.longest = fmax(cells.longest, duration.seconds);
    }
    return cells;
}

double mg_stated_unit_find_given(const MgLayout *layout, const char *key, const MgColumn *column)
{
    double seconds = NAN;
    for (GStrv entry = layout->options->read.units; entry && *entry; entry++) {
        const char *equals = strrchr(*entry, '=');
        g_autofree char *theirs = g_strndup(*entry, equals ? (gsize)(equals - *entry) : 0);
        g_autofree char *name = mg_column_normalise(theirs);
        if (equals && ((column && g_str_equal(name, column->own_name)) ||
                       g_strcmp0(mg_column_role(name, NULL), key) == 0))
            seconds = mg_time_unit_read(equals + 1);
    }
    return seconds;
}

static gboolean header_has(const MgColumn *column, const char *text)
{
    g_autofree char *lower = g_ascii_strdown(column->header, -1);
    return strstr(lower, text) != NULL;
}

static gboolean service_was_shifted(const MgLayout *layout)
{
    gssize index = mg_layout_find(layout, MG_KEY_SERVICE_TIME);
    return index >= 0 && mg_layout_column(layout, index)->hours_are_minutes;
}

static gboolean outlasts_talk(const MgLayout *layout, const MgColumn *part, double seconds)
{
    Cells talk = describe_cells(layout, (gsize)part->base, MG_UNIT_DURATION);
    return seconds >
           fmax(talk.longest, talk.largest * mg_layout_column(layout, part->base)->time_unit);
}

static MgFinding *offer_clock(MgFinding *finding, gboolean is_minutes)
{
    mg_finding_offer(finding, "mm:ss", _("Minutes and Seconds"), is_minutes);
    mg_finding_offer(finding, "h:mm", _("Hours and Minutes"), !is_minutes);
    return finding;
}

/* A spreadsheet stores a typed 04:15 as four hours and a quarter. */
static void judge_clock(MgLayout *layout, MgColumn *column, Cells cells)
{
    gboolean is_part = column->base >= 0;
    gboolean is_of_call = is_part || mg_column_is_of_call(column);
    g_autofree char *name = g_strconcat("clock:", is_part ? column->name : column->role, NULL);
    gboolean says_minutes = mg_layout_is_answered(layout, name, "mm:ss");
    gboolean says_hours = mg_layout_is_answered(layout, name, "h:mm");
    gboolean is_in_hours =
        column->time_unit >= MG_HOUR || (header_has(column, "h:mm") && !header_has(column, ":ss"));
    MgExcerpt label = mg_excerpt(column->label);
    gboolean is_long =
        cells.longest >= MG_HOUR || ((is_part || mg_column_is(column, MG_KEY_ANSWER_WITHIN)) &&
                                     cells.longest >= 10 * MG_MINUTE &&
                                     (cells.n_clocks > 0 || service_was_shifted(layout) ||
                                      (is_part && outlasts_talk(layout, column, cells.longest))));
    column->two_parts_are_hours = says_hours || (!says_minutes && (is_in_hours || !is_of_call));
    if (is_of_call && cells.n_with_hours > 0 && !cells.has_seconds && !is_in_hours &&
        (is_long || (cells.n_clocks > 0 && cells.longest >= 10 * MG_MINUTE))) {
        column->hours_are_minutes = says_minutes || (is_long && !says_hours);
        int minutes = (int)fmin(cells.longest / MG_MINUTE, G_MAXINT);
        offer_clock(mg_layout_conclude(
                        layout, name, MG_FINDING_QUESTION,
                        column->hours_are_minutes
                            ? _("“%s” in row %u is stored as %d hours %d minutes. Was it typed as "
                                "minutes and seconds? The column was read so.")
                            : _("“%s” in row %u is stored as %d hours %d minutes, and was read so. "
                                "Was it typed as minutes and seconds?"),
                        label.text, mg_grid_row(layout->grid, cells.longest_row)->number,
                        minutes / 60, minutes % 60),
                    column->hours_are_minutes);
    } else if (cells.n_two_parts > 0) {
        offer_clock(mg_layout_conclude(layout, name, MG_FINDING_PLAIN,
                                       column->two_parts_are_hours
                                           ? _("“%s” is read as hours and minutes.")
                                           : _("“%s” is read as minutes and seconds."),
                                       label.text),
                    !column->two_parts_are_hours);
    }
}

/* Returns the shortest unit of time in a column of such units, and otherwise NaN. */
static double read_column_of_units(const MgLayout *layout, gsize index, gboolean *do_differ)
{
    double shortest = NAN;
    int balance = 0;
    const char *last = "";
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len && balance > -10;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = mg_grid_text(layout->grid, row, index);
        if (balance > 0 && g_str_equal(text, last))
            continue;
        double unit = mg_duration_read_unit(last = text);
        balance += !isnan(unit) ? 2 : -1;
        *do_differ |= isnan(unit) || (!isnan(shortest) && unit != shortest);
        shortest = fmin(shortest, unit);
    }
    return balance > 0 ? shortest : NAN;
}

/* Rule "unit-column:KEY": "Lead time" has its unit in the next column, which may vary by row. */
static void take_unit_column(MgLayout *layout, gsize index)
{
    MgColumn *column = mg_layout_column(layout, index);
    gsize next = index + 1;
    gboolean do_differ = FALSE;
    double unit = next < layout->columns->len && mg_roles_is_spare(layout, next) &&
                          !mg_layout_holds_values(layout, next)
                      ? read_column_of_units(layout, next, &do_differ)
                      : NAN;
    if (isnan(unit))
        return;
    g_autofree char *name = g_strconcat("unit-column:", column->role, NULL);
    gboolean is_used = !mg_layout_is_answered(layout, name, "ignore");
    MgFinding *finding = mg_layout_conclude(
        layout, name, do_differ ? MG_FINDING_NOTICE : MG_FINDING_PLAIN,
        is_used ? _("“%s” has its units in “%s”, and is shown in the shortest of them.")
                : _("“%s” does not take its units from “%s”."),
        mg_excerpt(column->label).text, mg_excerpt(mg_layout_column(layout, next)->label).text);
    mg_finding_offer(finding, "use", _("Use Them"), is_used);
    mg_finding_offer(finding, "ignore", _("Ignore Them"), !is_used);
    if (!is_used)
        return;
    column->time_unit = unit;
    column->unit_column = do_differ ? (gssize)next : -1;
    /* Beside the converted numbers it would be wrong. */
    if (do_differ)
        mg_column_leave_out(mg_layout_column(layout, next));
}

/* Beside times of day, "Calls last year" and "AHT week 12" say when, and not in what unit. */
static double find_unit_in_header(const MgLayout *layout, const MgColumn *column)
{
    double seconds = mg_time_unit_find(column->header, mg_column_get_unit_kind(column));
    gboolean may_be_date =
        seconds >= MG_DAY && (mg_column_is(column, MG_KEY_ARRIVAL_RATE)
                                  ? mg_interval_is_counted(column)
                                  : mg_column_is_of_call(column) &&
                                        mg_name_has(column->name, "last this next prior previous"));
    return may_be_date && mg_interval_is_of_day(layout) ? NAN : seconds;
}

void mg_stated_unit_read(MgLayout *layout, gsize index)
{
    MgColumn *column = mg_layout_column(layout, index);
    Cells cells = describe_cells(layout, index, mg_column_get_unit_kind(column));
    column->time_unit = mg_stated_unit_find_given(layout, column->role, column);
    /* The "ss" of (mm:ss) and the "h" of (h:mm) say how it is written. */
    if (isnan(column->time_unit) && !header_has(column, ":mm") && !header_has(column, ":ss"))
        column->time_unit = find_unit_in_header(layout, column);
    if (isnan(column->time_unit))
        column->time_unit = cells.format_unit;
    if (isnan(column->time_unit))
        take_unit_column(layout, index);
    if (cells.n_durations == 0)
        return;
    judge_clock(layout, column, cells);
    /* Beside durations, a bare number has no unit, and must not pass for seconds. */
    column->refuses_numbers = isnan(column->time_unit);
    if (isnan(column->time_unit))
        column->time_unit = cells.shortest_unit > 1 || mg_column_is_of_call(column)
                                ? fmin(cells.shortest_unit, MG_DAY)
                            : mg_column_is(column, MG_KEY_INTERVAL) ? MG_MINUTE
                                                                    : MG_HOUR;
}

void mg_stated_unit_read_part(MgLayout *layout, gsize index)
{
    MgColumn *column = mg_layout_column(layout, index);
    Cells cells = describe_cells(layout, index, MG_UNIT_DURATION);
    if (!header_has(column, ":mm") && !header_has(column, ":ss"))
        column->time_unit = mg_time_unit_find(column->header, MG_UNIT_DURATION);
    column->hours_are_minutes = service_was_shifted(layout) && !cells.has_seconds;
    if (cells.n_with_hours > 0)
        judge_clock(layout, column, cells);
    column->refuses_numbers = cells.n_durations > 0 && isnan(column->time_unit);
}

double mg_stated_unit_find_largest(const MgLayout *layout, gsize index)
{
    return describe_cells(layout, index, MG_UNIT_NONE).largest;
}
