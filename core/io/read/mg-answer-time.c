#include "io/read/mg-answer-time.h"

#include "base/mg-decimal.h"
#include "io/read/mg-duration-reader.h"
#include "io/read/mg-interval.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-project-columns.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    COLUMNS_SEARCHED = 100
};

static gboolean counts_calls(const MgLayout *layout)
{
    gssize index = mg_layout_find(layout, MG_KEY_ARRIVAL_RATE);
    return index >= 0 && mg_interval_is_counted(mg_layout_column(layout, index));
}

void mg_answer_time_offer(MgLayout *layout)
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

void mg_answer_time_add(MgLayout *layout)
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
