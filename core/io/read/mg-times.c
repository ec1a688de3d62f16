#include "io/read/mg-times.h"

#include "io/read/mg-answer-time.h"
#include "io/read/mg-interval.h"
#include "io/read/mg-stated-unit.h"
#include "io/read/mg-words.h"
#include "project/mg-period.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>

enum {
    SHORTEST_IN_SECONDS = 30, /* a handle time below this is more likely in minutes */
    LONGEST_IN_MINUTES = 120, /* an interval above this is more likely in seconds */
};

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
    if (mg_column_is(column, MG_KEY_DEMAND_RATE) &&
        mg_name_has(words, "19* 20* fy* ltm ttm issue1yrago") &&
        !mg_name_has(words, "ytd q1 q2 q3 q4 h1 h2"))
        return MG_YEAR;
    /* SAP and Maximo keep these in days, and their exports do not say so. */
    if (mg_column_is(column, MG_KEY_LEAD_TIME) &&
        mg_name_is(words,
                   "planned_deliv_time planned_delivery_time pdt planlieferzeit deliverytime"))
        return MG_DAY;
    return NAN;
}

static double guess_unit(const MgLayout *layout, gsize index, gboolean is_by_interval)
{
    const MgColumn *column = mg_layout_column(layout, index);
    double largest = mg_stated_unit_find_largest(layout, index);
    gssize service = mg_layout_find(layout, MG_KEY_SERVICE_TIME);
    if (!is_by_interval || !mg_column_is_of_call(column))
        return guess_unit_by_header(column);
    if (mg_column_is(column, MG_KEY_SERVICE_TIME))
        /* A duration that has lost its format is a fraction of a day. */
        return largest >= SHORTEST_IN_SECONDS ? 1 : largest < 0.05 ? MG_DAY : MG_MINUTE;
    return largest >= 5 || service < 0 ? 1 : mg_layout_column(layout, service)->time_unit;
}

static gboolean is_timed(const MgLayout *layout, gsize index)
{
    MgUnitKind kind = mg_column_get_unit_kind(mg_layout_column(layout, index));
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
    mg_stated_unit_read(layout, (gsize)index);
    if (isnan(column->time_unit))
        column->time_unit = ask_unit(
            layout, column->role, column->label,
            mg_stated_unit_find_largest(layout, (gsize)index) > LONGEST_IN_MINUTES ? 1 : MG_MINUTE);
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
        !isnan(mg_stated_unit_find_given(layout, MG_KEY_DEMAND_RATE, NULL)))
        return TRUE;
    if (may_ask)
        layout->period_length = ask_unit(layout, MG_KEY_DEMAND_RATE, headers->pdata[0], NAN);
    return FALSE;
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
    /* The header is judged, since a mapping says nothing of the unit. A textbook's "rate" shares
     * its unit with the time, but one beside today's stock comes from a storeroom. */
    g_autofree char *words = mg_name_with_brackets(rate->label);
    if (rate->claim == MG_CLAIM_OWN_NAME ||
        (mg_name_has(words, "rate") && !mg_layout_has(layout, MG_KEY_CURRENT)))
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

/* Beside talk times such as 4:10, a part in bare numbers has no unit to borrow. */
static void decide_parts_of_call(MgLayout *layout)
{
    gssize talk = mg_layout_find(layout, MG_KEY_SERVICE_TIME);
    double unit = NAN;
    for (gsize i = 0; talk >= 0 && i < layout->columns->len; i++) {
        MgColumn *part = mg_layout_column(layout, i);
        if (part->base != talk || part->end)
            continue;
        mg_stated_unit_read_part(layout, i);
        if (!isnan(part->time_unit) || part->refuses_numbers ||
            !mg_layout_column(layout, talk)->refuses_numbers)
            continue;
        double largest = mg_stated_unit_find_largest(layout, i);
        if (isnan(unit) && largest > 0)
            unit = ask_unit(layout, MG_KEY_SERVICE_TIME, part->label, largest >= 5 ? 1 : MG_MINUTE);
        part->time_unit = unit;
    }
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
                mg_stated_unit_read(layout, i);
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
    decide_parts_of_call(layout);
    if (arrivals)
        mg_answer_time_offer(layout);
}
