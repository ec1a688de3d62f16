#include "io/read/mg-interval.h"

#include "io/read/mg-duration-reader.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MINUTES_A_DAY = 24 * 60,
    COLUMNS_SEARCHED = 40,
    ROWS_SAMPLED = 5000,
    HALF_HOURS_A_WEEK = 7 * 48,
};

#define INTERVAL_WORDS "interval intervall intervalle intvl intv ivl slot timeslot"

typedef struct {
    int minutes; /* 0 if the column does not tell */
    gboolean is_sure;
    gboolean has_times;
    gboolean spans_differ;
    int n_numbered;          /* how many intervals there are, if they have numbers and no times */
    gboolean is_part_of_day; /* and so the numbers only hint at a length */
} Spacing;

gboolean mg_interval_is_counted(const MgColumn *arrivals)
{
    return !mg_name_has(arrivals->own_name, "*rate lambda λ");
}

/* 08:00-08:29 is half an hour. */
static int measure_span(int start, int end)
{
    int minutes = (end - start + MINUTES_A_DAY) % MINUTES_A_DAY;
    return minutes + (minutes % 5 == 4);
}

/* Sure if nearly all gaps but the night's are the shortest, and the others are breaks of whole
 * intervals. */
static Spacing measure_gaps(const guint8 *is_start)
{
    int starts[MINUTES_A_DAY + 1];
    int count = 0;
    for (int minute = 0; minute < MINUTES_A_DAY; minute++)
        if (is_start[minute])
            starts[count++] = minute;
    if (count < 2)
        return (Spacing){.has_times = TRUE};
    starts[count] = starts[0] + MINUTES_A_DAY;
    int shortest = MINUTES_A_DAY, n_shortest = 0;
    for (int i = 0; i < count; i++)
        shortest = MIN(shortest, starts[i + 1] - starts[i]);
    gboolean are_whole = shortest > 0 && 60 % shortest == 0;
    for (int i = 0; i < count && are_whole; i++) {
        n_shortest += starts[i + 1] - starts[i] == shortest;
        are_whole = (starts[i + 1] - starts[i]) % shortest == 0;
    }
    return (Spacing){shortest, are_whole && 4 * n_shortest >= 3 * (count - 1), TRUE};
}

static gboolean is_hour(const MgColumn *column)
{
    return column->header &&
           mg_name_is(column->name, "hour hr hour_of_day start_hour stunde heure");
}

static gboolean follows_hour(const MgLayout *layout, gsize index)
{
    return index > 0 && index < layout->columns->len && mg_layout_column(layout, index)->header &&
           is_hour(mg_layout_column(layout, index - 1));
}

gboolean mg_interval_is_minute(const MgLayout *layout, gsize index)
{
    if (!follows_hour(layout, index) ||
        !mg_name_is(mg_layout_column(layout, index)->name,
                    "minute minutes min mins start_minute minute_of_hour minuten"))
        return FALSE;
    /* A least staffing or a length is not 0 in one row and 30 in the next. */
    gboolean has_start = FALSE, has_rest = FALSE;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        double minute = mg_layout_read_roughly(layout, row, index);
        if (minute < 0 || minute >= 60 || fmod(minute, 5) > 0)
            return FALSE;
        has_start |= minute == 0;
        has_rest |= minute >= 30;
    }
    return has_start && has_rest;
}

/* "Hour" and "Half": the hours alone do not tell how long a row is. */
static gboolean is_part_of_hour(const MgLayout *layout, gsize index)
{
    return follows_hour(layout, index) && !mg_layout_computes_with(layout, index) &&
           mg_name_has(mg_layout_column(layout, index)->name,
                       "half quarter qtr interval slot part period minute");
}

static gboolean read_cell(const MgLayout *layout, gsize row, gsize index, int *start, int *end)
{
    const char *text = mg_grid_text(layout->grid, row, index);
    const char *name = mg_layout_column(layout, index)->name;
    gsize n_digits = strspn(text, G_CSET_DIGITS);
    /* 8.30, which a workbook stores as 8.3. */
    gboolean has_two_places = text[n_digits] == '.' && strlen(text + n_digits) == 3;
    double dotted =
        n_digits > 0 && n_digits < 3 &&
                (mg_name_is(name, "time start from zeit uhrzeit tid") ||
                 (has_two_places && mg_name_has(name, "interval intervall period slot start")))
            ? 100 * mg_grid_read(layout->grid, row, index, '.').number
            : NAN;
    if (dotted <= 2400 && fabs(remainder(dotted, 5)) < 1e-6 && lround(dotted) % 100 < 60) {
        *start = (int)(lround(dotted) / 100 % 24 * 60 + lround(dotted) % 100);
        *end = -1;
        return TRUE;
    }
    if (text[n_digits] || n_digits == 0 || n_digits > 4)
        return mg_clock_read(text, start, end);
    /* The hour 8, or the time 0830. */
    int number = (int)g_ascii_strtoll(text, NULL, 10);
    int hour = n_digits > 2 ? number / 100 : number;
    int minute = n_digits > 2 ? number % 100 : 0;
    *start = hour % 24 * 60 + minute;
    *end = -1;
    return hour <= 24 && minute < 60 &&
           (n_digits > 2
                ? minute % 5 == 0 &&
                      mg_name_has(name, "start end from to time uhrzeit hhmm " INTERVAL_WORDS)
                : is_hour(mg_layout_column(layout, index)));
}

/* The next column may have the row's end. */
static gboolean read_time(const MgLayout *layout, gsize row, gsize index, int *start, int *end)
{
    if (!read_cell(layout, row, index, start, end))
        return FALSE;
    const MgColumn *next =
        index + 1 < layout->columns->len ? mg_layout_column(layout, index + 1) : NULL;
    int unused = 0;
    if (*end < 0 && next && next->header &&
        mg_name_has(next->name, "end ends ending to until stop finish bis ende fin à") &&
        !read_cell(layout, row, index + 1, end, &unused))
        *end = -1;
    return TRUE;
}

static Spacing measure_column(const MgLayout *layout, gsize index)
{
    guint8 is_start[MINUTES_A_DAY] = {0};
    gsize n_rows = 0, n_times = 0, n_spans = 0;
    Spacing spans = {0, TRUE, TRUE};
    gboolean has_minutes = mg_interval_is_minute(layout, index + 1);
    for (gsize row = mg_layout_next_row(layout, 0);
         row < layout->grid->rows->len && n_rows < ROWS_SAMPLED && n_rows < 2 * n_times + 10;
         row = mg_layout_next_row(layout, row + 1), n_rows++) {
        int start = 0, end = 0;
        if (!read_time(layout, row, index, &start, &end))
            continue;
        double minute = has_minutes ? mg_layout_read_roughly(layout, row, index + 1) : 0;
        if (minute > 0 && minute < 60 && start % 60 == 0)
            start += (int)minute;
        n_times++;
        is_start[start] = TRUE;
        int minutes = end < 0 ? 0 : measure_span(start, end);
        spans.spans_differ |= minutes && n_spans > 0 && minutes != spans.minutes;
        spans.minutes = minutes && n_spans++ == 0 ? minutes : spans.minutes;
    }
    if (2 * n_times <= n_rows)
        return (Spacing){0};
    if (n_spans == n_times)
        return spans;
    Spacing gaps = measure_gaps(is_start);
    gaps.is_sure &= has_minutes || gaps.minutes < 60 || !is_part_of_hour(layout, index + 1);
    return gaps;
}

/* Of part of a day, for a question to suggest. 8 to 17 are opening hours, 17 to 40 the same in half
 * hours, and 33 to 80 in quarters. */
static int suggest_minutes(int first, int last)
{
    if ((first == 0 && last == 23) || (first >= 5 && first <= 12 && last <= 24))
        return 60;
    return last > 48 && last <= 96 ? 15 : 30;
}

/* Intervals 1 to 48, or 0 to 47, are most likely a day's half hours. */
static Spacing measure_numbering(const MgLayout *layout, gsize index)
{
    if (!mg_name_has(mg_layout_column(layout, index)->name,
                     "period periode période bucket hh " INTERVAL_WORDS))
        return (Spacing){0};
    guint8 is_seen[HALF_HOURS_A_WEEK + 1] = {0};
    int count = 0, first = HALF_HOURS_A_WEEK, last = 0;
    gsize n_rows = 0;
    for (gsize row = mg_layout_next_row(layout, 0);
         row < layout->grid->rows->len && n_rows < ROWS_SAMPLED;
         row = mg_layout_next_row(layout, row + 1), n_rows++) {
        double number = mg_layout_read_roughly(layout, row, index);
        if (isnan(number))
            continue;
        if (number < 0 || number > HALF_HOURS_A_WEEK || number != floor(number))
            return (Spacing){0};
        count += !is_seen[(int)number];
        is_seen[(int)number] = TRUE;
        first = MIN(first, (int)number);
        last = MAX(last, (int)number);
    }
    int minutes = count == 48 || count == HALF_HOURS_A_WEEK ? 30
                  : count == 96                             ? 15
                  : count == 288                            ? 5
                                                            : 0;
    if (minutes && last + is_seen[0] == count)
        return (Spacing){.minutes = minutes, .has_times = TRUE, .n_numbered = count};
    /* A break may be left out. */
    if (count < 2 || 4 * count < 3 * (last - first + 1))
        return (Spacing){0};
    return (Spacing){
        .minutes = suggest_minutes(first, last), .n_numbered = count, .is_part_of_day = TRUE};
}

gboolean mg_interval_is_numbered(const MgLayout *layout, gsize index)
{
    if (index >= layout->columns->len || !mg_layout_column(layout, index)->header ||
        is_hour(mg_layout_column(layout, index)))
        return FALSE;
    Spacing numbering = measure_numbering(layout, index);
    /* Periods 1 to 12 are as likely months. */
    if (numbering.is_part_of_day)
        return mg_name_has(mg_layout_column(layout, index)->name, INTERVAL_WORDS);
    return numbering.minutes || measure_column(layout, index).is_sure;
}

/* "Interval (30 min)", "Half hour". */
static int read_header(const MgColumn *column)
{
    double seconds = mg_time_unit_find(column->header, MG_UNIT_RATE);
    return mg_name_has(column->name, "interval period slot half intervall") &&
                   seconds >= 5 * MG_MINUTE && seconds <= MG_HOUR
               ? (int)(seconds / MG_MINUTE)
               : 0;
}

static Spacing find_spacing(const MgLayout *layout, gsize *found)
{
    Spacing best = {0};
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (!column->header || mg_layout_computes_with(layout, i) ||
            mg_name_has(column->name, "asa aht talk wrap hold wait answer acw speed"))
            continue;
        int stated = read_header(column);
        Spacing spacing = stated ? (Spacing){stated, TRUE, TRUE} : measure_numbering(layout, i);
        if (!spacing.minutes)
            spacing = measure_column(layout, i);
        if (spacing.is_sure + !!spacing.minutes + spacing.has_times >
            best.is_sure + !!best.minutes + best.has_times) {
            best = spacing;
            *found = i;
        }
    }
    return best;
}

static void keep_lengths(MgLayout *layout, gsize index)
{
    layout->interval_lengths = g_new(double, layout->grid->rows->len);
    for (gsize row = 0; row < layout->grid->rows->len; row++) {
        int start = 0, end = 0;
        gboolean is_span = read_time(layout, row, index, &start, &end) && end >= 0;
        layout->interval_lengths[row] = is_span ? measure_span(start, end) : NAN;
    }
    mg_layout_conclude(layout, "interval", MG_FINDING_PLAIN,
                       _("Each row’s interval is as long as “%s” says."),
                       mg_excerpt(mg_layout_column(layout, index)->label).text);
}

static void offer_lengths(MgFinding *finding, double chosen)
{
    const double lengths[] = {15 * MG_MINUTE, 30 * MG_MINUTE, MG_HOUR, MG_DAY};
    const char *const labels[] = {_("15 Minutes"), _("30 Minutes"), _("An Hour"), _("24 Hours")};
    for (gsize i = 0; i <= G_N_ELEMENTS(lengths); i++) {
        gboolean is_other = i == G_N_ELEMENTS(lengths);
        if (is_other && (isnan(chosen) || finding->chosen >= 0))
            break;
        double seconds = is_other ? chosen : lengths[i];
        g_autofree char *value = mg_time_unit_to_text(seconds);
        mg_finding_offer(finding, value, is_other ? value : labels[i], seconds == chosen);
    }
    finding->hint = g_strdup(_("Say so with --unit, such as --unit arrival_rate=/30min."));
}

gboolean mg_interval_is_of_day(const MgLayout *layout)
{
    gsize index = 0;
    Spacing spacing = find_spacing(layout, &index);
    return spacing.minutes > 0 && spacing.minutes < MINUTES_A_DAY && !spacing.is_part_of_day;
}

void mg_interval_guess_column(MgLayout *layout, const MgColumn *arrivals)
{
    gsize index = 0;
    const char *answer = mg_read_options_get_answer(&layout->options->read, "interval");
    if (mg_interval_is_counted(arrivals) && !answer &&
        mg_roles_rate_vacant(layout, MG_KEY_INTERVAL) && !find_spacing(layout, &index).is_sure)
        mg_roles_guess(layout, MG_KEY_INTERVAL, MG_HINT_WORD);
}

gboolean mg_interval_decide(MgLayout *layout, MgColumn *arrivals)
{
    const char *answer = mg_read_options_get_answer(&layout->options->read, "interval");
    double answered = answer ? mg_time_unit_read(answer) : NAN;
    gboolean is_counted = mg_interval_is_counted(arrivals);
    gsize index = 0;
    Spacing spacing = is_counted ? find_spacing(layout, &index) : (Spacing){0};
    if (isnan(answered) && spacing.spans_differ) {
        keep_lengths(layout, index);
        return TRUE;
    }
    if (isnan(answered) && !is_counted)
        return FALSE;
    arrivals->time_unit =
        isnan(answered) && spacing.minutes ? (double)spacing.minutes * MG_MINUTE : answered;

    MgExcerpt label = mg_excerpt(arrivals->label);
    g_autofree char *length =
        isnan(arrivals->time_unit) ? NULL : mg_time_unit_to_text(arrivals->time_unit);
    MgFinding *finding = NULL;
    if (!length)
        finding = mg_layout_conclude(layout, "interval", MG_FINDING_QUESTION,
                                     _("Over how long a time is “%s” counted?"), label.text);
    else if (!isnan(answered))
        finding = mg_layout_conclude(layout, "interval", MG_FINDING_PLAIN,
                                     _("“%s” is counted per %s."), label.text, length);
    else if (spacing.is_part_of_day)
        finding = mg_layout_conclude(
            layout, "interval", MG_FINDING_QUESTION,
            _("How long is one interval? “%s” only numbers them, so “%s” was taken to be per %s."),
            mg_excerpt(mg_layout_column(layout, index)->label).text, label.text, length);
    else if (spacing.n_numbered)
        finding = mg_layout_conclude(
            layout, "interval", MG_FINDING_QUESTION,
            _("Is “%s” counted per %s? It was read so, as “%s” numbers %d intervals."), label.text,
            length, mg_excerpt(mg_layout_column(layout, index)->label).text, spacing.n_numbered);
    else if (mg_time_unit_find(arrivals->header, MG_UNIT_RATE) >= MG_DAY &&
             !strchr(arrivals->header, '%'))
        finding = mg_layout_conclude(
            layout, "interval", MG_FINDING_QUESTION,
            _("Is “%s” counted per %s? It was read so, going by “%s” and not by its header."),
            label.text, length, mg_excerpt(mg_layout_column(layout, index)->label).text);
    else
        finding = mg_layout_conclude(
            layout, "interval", spacing.is_sure ? MG_FINDING_PLAIN : MG_FINDING_QUESTION,
            spacing.is_sure ? _("“%s” is counted per %s, going by “%s”.")
                            : _("Is “%s” counted per %s? That is the shortest gap in “%s”."),
            label.text, length, mg_excerpt(mg_layout_column(layout, index)->label).text);
    finding->is_untold = !length;
    offer_lengths(finding, arrivals->time_unit);
    return length != NULL;
}
