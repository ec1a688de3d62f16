#include "io/read/mg-times.h"

#include "base/mg-decimal.h"
#include "io/read/mg-duration-reader.h"
#include "io/read/mg-interval.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"
#include "project/mg-period.h"
#include "project/mg-project-columns.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    COLUMNS_SEARCHED = 100,
    SHORTEST_IN_SECONDS = 30, /* a handle time below this is more likely in minutes */
    LONGEST_IN_MINUTES = 120, /* an interval above this is more likely in seconds */
};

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

static MgUnitKind kind_of(const MgColumn *column)
{
    const MgRole *role = mg_role_find(column->role);
    return role ? role->unit : MG_UNIT_NONE;
}

/* By the options' `units`, which may use a header or a key. */
static double find_given_unit(const MgLayout *layout, const char *key, const MgColumn *column)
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

static gboolean is_of_call(const MgColumn *column)
{
    return mg_column_is(column, MG_KEY_SERVICE_TIME) || mg_column_is(column, MG_KEY_ANSWER_WITHIN);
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

static MgFinding *offer_clock(MgFinding *finding, gboolean is_minutes)
{
    mg_finding_offer(finding, "mm:ss", _("Minutes and Seconds"), is_minutes);
    mg_finding_offer(finding, "h:mm", _("Hours and Minutes"), !is_minutes);
    return finding;
}

/* A spreadsheet stores a typed 04:15 as four hours and a quarter. */
static void judge_clock(MgLayout *layout, MgColumn *column, Cells cells)
{
    g_autofree char *name = g_strconcat("clock:", column->role, NULL);
    gboolean says_minutes = mg_layout_is_answered(layout, name, "mm:ss");
    gboolean says_hours = mg_layout_is_answered(layout, name, "h:mm");
    gboolean is_in_hours =
        column->time_unit >= MG_HOUR || (header_has(column, "h:mm") && !header_has(column, ":ss"));
    MgExcerpt label = mg_excerpt(column->label);
    gboolean is_long =
        cells.longest >= MG_HOUR ||
        (mg_column_is(column, MG_KEY_ANSWER_WITHIN) && cells.longest >= 10 * MG_MINUTE &&
         (cells.n_clocks > 0 || service_was_shifted(layout)));
    column->two_parts_are_hours =
        says_hours || (!says_minutes && (is_in_hours || !is_of_call(column)));
    if (is_of_call(column) && cells.n_with_hours > 0 && !cells.has_seconds && !is_in_hours &&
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
    double seconds = mg_time_unit_find(column->header, kind_of(column));
    gboolean may_be_date =
        seconds >= MG_DAY &&
        (mg_column_is(column, MG_KEY_ARRIVAL_RATE)
             ? mg_interval_is_counted(column)
             : is_of_call(column) && mg_name_has(column->name, "last this next prior previous"));
    return may_be_date && mg_interval_is_of_day(layout) ? NAN : seconds;
}

/* From the options, the header or the cells. */
static void read_unit(MgLayout *layout, gsize index)
{
    MgColumn *column = mg_layout_column(layout, index);
    Cells cells = describe_cells(layout, index, kind_of(column));
    column->time_unit = find_given_unit(layout, column->role, column);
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
        column->time_unit = cells.shortest_unit > 1 || is_of_call(column)
                                ? fmin(cells.shortest_unit, MG_DAY)
                            : mg_column_is(column, MG_KEY_INTERVAL) ? MG_MINUTE
                                                                    : MG_HOUR;
}

typedef struct {
    double seconds;
    const char *length, *rate; /* untranslated */
} Unit;

static const Unit units[] = {
    {1, N_("Seconds"), N_("Per Second")},   {MG_MINUTE, N_("Minutes"), N_("Per Minute")},
    {MG_HOUR, N_("Hours"), N_("Per Hour")}, {MG_DAY, N_("Days"), N_("Per Day")},
    {MG_WEEK, N_("Weeks"), N_("Per Week")}, {MG_MONTH, N_("Months"), N_("Per Month")},
    {MG_YEAR, N_("Years"), N_("Per Year")},
};

/* Five of them make a week. */
static const double working_day = MG_WEEK / 5.0;

static gboolean says_working_days(const char *header)
{
    g_autofree char *words = mg_name_with_brackets(header);
    return mg_name_has(words, "workdays wd arbeitstag* werktag* ouvrés") ||
           (mg_name_has(words, "working work business") && mg_name_has(words, "day days"));
}

/* Returns the user's unit, or else `likeliest`, which may be NaN. */
static double ask_unit(MgLayout *layout, const char *key, const char *label, double likeliest)
{
    g_autofree char *name = g_strconcat("unit:", key, NULL);
    const char *answer = mg_read_options_get_answer(&layout->options->read, name);
    double answered = answer ? mg_time_unit_read(answer) : NAN;
    double seconds = isnan(answered) ? likeliest : answered;
    gboolean is_rate = mg_role_find(key)->unit == MG_UNIT_RATE;
    g_autofree char *text = isnan(seconds) ? NULL : mg_time_unit_to_text(seconds);
    g_autofree char *plural = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(units) && !plural; i++)
        plural = units[i].seconds == seconds ? g_utf8_strdown(_(units[i].length), -1) : NULL;
    MgFinding *finding =
        !text ? mg_layout_conclude(layout, name, MG_FINDING_QUESTION,
                                   is_rate ? _("Over how long a time is “%s” counted?")
                                           : _("In what unit of time is “%s”?"),
                                   mg_excerpt(label).text)
        : seconds == working_day
            ? mg_layout_conclude(layout, name, MG_FINDING_QUESTION,
                                 _("“%s” was read with five working days to a week."),
                                 mg_excerpt(label).text)
            : mg_layout_conclude(layout, name, MG_FINDING_QUESTION,
                                 is_rate ? _("Is “%s” counted per %s? Its header does not say.")
                                         : _("Is “%s” in %s? Its header does not say."),
                                 mg_excerpt(label).text, is_rate || !plural ? text : plural);
    gboolean is_short = mg_model_takes(layout->model, MG_KEY_ARRIVAL_RATE);
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        g_autofree char *value = mg_time_unit_to_text(units[i].seconds);
        if (units[i].seconds == seconds || is_short == (units[i].seconds < MG_DAY))
            mg_finding_offer(finding, value, _(is_rate ? units[i].rate : units[i].length),
                             units[i].seconds == seconds);
    }
    g_autofree char *working = mg_time_unit_to_text(working_day);
    if (says_working_days(label))
        mg_finding_offer(finding, working, _("Five Days a Week"), seconds == working_day);
    if (text && finding->chosen < 0)
        mg_finding_offer(finding, text, text, TRUE);
    finding->is_untold = !text;
    finding->hint = g_strdup_printf(_("Say which with --unit, such as --unit %s=%s."), key,
                                    text ? text : "day");
    return seconds;
}

static double guess_unit_by_header(const MgColumn *column)
{
    if (says_working_days(column->header))
        return working_day;
    /* "Usage 2030". */
    g_autofree char *words = mg_name_with_brackets(column->header);
    if (mg_column_is(column, MG_KEY_DEMAND_RATE) && mg_name_has(words, "19* 20* fy* ltm ttm") &&
        !mg_name_has(words, "ytd q1 q2 q3 q4 h1 h2"))
        return MG_YEAR;
    return NAN;
}

static double guess_unit(const MgLayout *layout, gsize index, gboolean is_by_interval)
{
    const MgColumn *column = mg_layout_column(layout, index);
    double largest = describe_cells(layout, index, MG_UNIT_NONE).largest;
    gssize service = mg_layout_find(layout, MG_KEY_SERVICE_TIME);
    if (!is_by_interval || !is_of_call(column))
        return guess_unit_by_header(column);
    if (mg_column_is(column, MG_KEY_SERVICE_TIME))
        /* A duration that has lost its format is a fraction of a day. */
        return largest >= SHORTEST_IN_SECONDS ? 1 : largest < 0.05 ? MG_DAY : MG_MINUTE;
    return largest >= 5 || service < 0 ? 1 : mg_layout_column(layout, service)->time_unit;
}

static gboolean is_timed(const MgLayout *layout, gsize index)
{
    MgUnitKind kind = kind_of(mg_layout_column(layout, index));
    return (kind == MG_UNIT_RATE || kind == MG_UNIT_DURATION) &&
           mg_layout_computes_with(layout, index) &&
           !(mg_layout_has(layout, MG_KEY_MEAN) && mg_model_takes(layout->model, MG_KEY_MEAN));
}

/* Returns whether a column gives each row's length. */
static gboolean read_interval_column(MgLayout *layout)
{
    gssize index = mg_layout_find(layout, MG_KEY_INTERVAL);
    if (index < 0)
        return mg_layout_has(layout, MG_KEY_INTERVAL);
    MgColumn *column = mg_layout_column(layout, index);
    column->is_input = TRUE;
    read_unit(layout, (gsize)index);
    if (isnan(column->time_unit))
        column->time_unit =
            ask_unit(layout, column->role, column->label,
                     describe_cells(layout, (gsize)index, MG_UNIT_NONE).largest > LONGEST_IN_MINUTES
                         ? 1
                         : MG_MINUTE);
    return TRUE;
}

/* Returns whether the history's periods have a known length. */
static gboolean decide_period(MgLayout *layout, gboolean may_ask)
{
    g_autoptr(GPtrArray) headers = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    for (gsize i = 0; i < layout->columns->len; i++)
        if (mg_layout_column(layout, i)->is_period)
            g_ptr_array_add(headers, mg_layout_column(layout, i)->header);
    if (headers->len == 0)
        return FALSE;
    if (!isnan(mg_period_find_length((const char *const *)headers->pdata)) ||
        !isnan(find_given_unit(layout, MG_KEY_DEMAND_RATE, NULL)))
        return TRUE;
    if (may_ask)
        layout->period_length = ask_unit(layout, MG_KEY_DEMAND_RATE, headers->pdata[0], NAN);
    return FALSE;
}

static gboolean counts_calls(const MgLayout *layout)
{
    gssize index = mg_layout_find(layout, MG_KEY_ARRIVAL_RATE);
    return index >= 0 && mg_interval_is_counted(mg_layout_column(layout, index));
}

/* Only the window asks: on the command line, a queue without a target is a model of its own. */
static void offer_target(MgLayout *layout)
{
    if (mg_layout_find(layout, MG_KEY_ANSWER_WITHIN) >= 0 || !counts_calls(layout) ||
        mg_layout_get_wanted_model(layout) ||
        mg_read_options_supply(&layout->options->read, MG_KEY_ANSWER_WITHIN) ||
        mg_layout_get_finding(layout, MG_KEY_ANSWER_WITHIN) ||
        (mg_layout_has(layout, MG_KEY_ANSWER_WITHIN) &&
         mg_layout_get_finding(layout, "constant:" MG_KEY_ANSWER_WITHIN) &&
         !mg_layout_is_answered(layout, "constant:" MG_KEY_ANSWER_WITHIN, "ignore")))
        return;
    const char *answer = mg_read_options_get_answer(&layout->options->read, MG_KEY_ANSWER_WITHIN);
    gboolean has_target = mg_layout_has(layout, MG_KEY_ANSWER_WITHIN);
    MgFinding *finding =
        has_target
            ? mg_layout_conclude(layout, MG_KEY_ANSWER_WITHIN, MG_FINDING_PLAIN,
                                 _("Calls are to be answered within %s."), mg_excerpt(answer).text)
            : mg_layout_conclude(layout, MG_KEY_ANSWER_WITHIN, MG_FINDING_QUESTION,
                                 _("Within what time should calls be answered?"));
    static const char *const values[] = {"15 s", "20 s", "30 s", "60 s"};
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
        mg_finding_offer(finding, values[i], values[i], g_strcmp0(answer, values[i]) == 0);
    if (has_target && finding->chosen < 0)
        mg_finding_offer(finding, answer, answer, TRUE);
    mg_finding_offer(finding, "none", _("No Target"), g_strcmp0(answer, "none") == 0);
    finding->is_untold = TRUE;
}

/* "SL goal (sec)" stands beside "SL goal (%)", so only its unit tells what it is. */
static void find_target_column(MgLayout *layout)
{
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED) &&
                      !mg_layout_has(layout, MG_KEY_ANSWER_WITHIN);
         i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (mg_roles_is_spare(layout, i) && mg_name_has(column->name, "sl sla level tsf") &&
            mg_time_unit_find(column->header, MG_UNIT_DURATION) <= MG_MINUTE &&
            !mg_name_has(column->name, "#") && !strchr(column->header, '%') &&
            mg_layout_holds_values(layout, i) &&
            mg_roles_rate_vacant(layout, MG_KEY_ANSWER_WITHIN) < MG_HINT_USUAL)
            mg_roles_give(layout, i, MG_KEY_ANSWER_WITHIN, TRUE);
    }
}

void mg_times_add_target(MgLayout *layout)
{
    const char *answer = mg_read_options_get_answer(&layout->options->read, MG_KEY_ANSWER_WITHIN);
    MgDuration duration = {0};
    if (!answer)
        find_target_column(layout);
    if (!answer || mg_layout_has(layout, MG_KEY_ANSWER_WITHIN) ||
        !mg_duration_read(answer, '.', &duration))
        return;
    char seconds[MG_DECIMAL_SIZE];
    mg_decimal_write(duration.seconds, seconds);
    mg_layout_add_column(layout, MG_KEY_ANSWER_WITHIN, seconds, 1);
}

/* Rule "same-unit". Under the user's own headers, usage and lead time seldom share a unit. Returns
 * whether each is to be asked about. */
static gboolean ask_whether_units_differ(MgLayout *layout)
{
    gssize rates = mg_layout_find(layout, MG_KEY_DEMAND_RATE);
    gssize times =
        MAX(mg_layout_find(layout, MG_KEY_LEAD_TIME), mg_layout_find(layout, MG_KEY_DEPOT_TIME));
    if (rates < 0 || times < 0 || !is_timed(layout, (gsize)rates) ||
        !is_timed(layout, (gsize)times))
        return FALSE;
    const MgColumn *rate = mg_layout_column(layout, rates), *time = mg_layout_column(layout, times);
    if (rate->claim == MG_CLAIM_OWN_NAME || rate->claim == MG_CLAIM_MAPPED ||
        mg_name_has(rate->name, "rate"))
        return FALSE;
    gboolean do_differ = mg_layout_is_answered(layout, "same-unit", "no");
    MgFinding *finding = mg_layout_conclude(
        layout, "same-unit", MG_FINDING_QUESTION,
        do_differ ? _("“%s” and “%s” have different units of time.")
                  : _("Is “%s” counted per the unit of time that “%s” is in? It was read so."),
        mg_excerpt(rate->label).text, mg_excerpt(time->label).text);
    gboolean is_same = mg_layout_is_answered(layout, "same-unit", "yes");
    mg_finding_offer(finding, "no", _("Different Units"), do_differ);
    mg_finding_offer(finding, "yes", _("The Same Unit"), is_same);
    finding->hint = g_strdup(
        _("If not, say so with --unit, such as --unit demand_rate=/year --unit lead_time=day."));
    return do_differ;
}

void mg_times_decide(MgLayout *layout)
{
    gboolean any_is_known = FALSE;
    /* The handle time comes first, since the target time is judged by it. */
    for (int pass = 0; pass < 2; pass++)
        for (gsize i = 0; i < layout->columns->len; i++)
            if (is_timed(layout, i) &&
                mg_column_is(mg_layout_column(layout, i), MG_KEY_ANSWER_WITHIN) == pass &&
                !mg_column_is(mg_layout_column(layout, i), MG_KEY_INTERVAL)) {
                read_unit(layout, i);
                any_is_known |= !isnan(mg_layout_column(layout, i)->time_unit) ||
                                !isnan(guess_unit_by_header(mg_layout_column(layout, i)));
            }
    any_is_known |= decide_period(layout, any_is_known);

    gssize index = mg_layout_find(layout, MG_KEY_ARRIVAL_RATE);
    MgColumn *arrivals =
        index >= 0 && is_timed(layout, (gsize)index) ? mg_layout_column(layout, index) : NULL;
    if (arrivals && isnan(arrivals->time_unit))
        mg_interval_guess_column(layout, arrivals);
    gboolean has_period =
        arrivals && (read_interval_column(layout) || !isnan(arrivals->time_unit) ||
                     mg_interval_decide(layout, arrivals));
    gboolean is_by_interval = arrivals && has_period && mg_interval_is_counted(arrivals);
    any_is_known = any_is_known || has_period || ask_whether_units_differ(layout);
    for (int pass = 0; pass < 2 && any_is_known; pass++)
        for (gsize i = 0; i < layout->columns->len; i++) {
            MgColumn *column = mg_layout_column(layout, i);
            if (is_timed(layout, i) && isnan(column->time_unit) &&
                mg_column_is(column, MG_KEY_ANSWER_WITHIN) == pass &&
                !(column == arrivals && (has_period || mg_interval_is_counted(column))))
                column->time_unit = ask_unit(layout, column->role, column->label,
                                             guess_unit(layout, i, is_by_interval));
        }
    if (arrivals)
        offer_target(layout);
}
