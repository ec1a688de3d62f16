#include "text/mg-swings.h"

#include "solver/mg-tolerance.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

static gboolean is_measure(const MgSwings *swings)
{
    return swings->kind == MG_SWING_RESULT && mg_study_shows_measure(swings->study);
}

static double find_change(const MgSwings *swings, MgPoint total, double measure)
{
    double value = swings->kind == MG_SWING_COST ? total.g : is_measure(swings) ? measure : total.f;
    double change = value - swings->planned;
    return fabs(change) > MG_FIT * fabs(swings->planned) ? change : 0;
}

static double get_width(const MgSwing *swing)
{
    return MAX(MAX(swing->ends[0], swing->ends[1]), 0) -
           MIN(MIN(swing->ends[0], swing->ends[1]), 0);
}

static void keep_if_wide(MgSwings *swings, MgSwing swing)
{
    gsize place = swings->count;
    swings->count = MIN(swings->count + 1, MG_MOST_SWINGS);
    for (; place > 0 && get_width(&swings->swings[place - 1]) < get_width(&swing); place--)
        if (place < MG_MOST_SWINGS)
            swings->swings[place] = swings->swings[place - 1];
    if (place < MG_MOST_SWINGS)
        swings->swings[place] = swing;
}

MgSwings mg_swings_find(const MgStudy *study, MgSwingKind kind)
{
    MgSwings swings = {study, kind};
    const MgRisk *risk = mg_result_get_risk(study);
    if (!risk)
        return swings;
    MgPoint planned = risk->answer->plan->total;
    swings.is_share = is_measure(&swings) && study->measure->is_share;
    swings.planned = kind == MG_SWING_COST ? planned.g
                     : is_measure(&swings) ? mg_study_to_measure(study, planned.f)
                                           : planned.f;
    for (const MgDriver *driver = risk->drivers; driver < risk->drivers + risk->n_drivers;
         driver++) {
        MgSwing swing = {driver,
                         {find_change(&swings, driver->low, driver->measure_low),
                          find_change(&swings, driver->high, driver->measure_high)}};
        if (get_width(&swing) > 0) {
            swings.n_moving++;
            keep_if_wide(&swings, swing);
        }
    }
    return swings;
}

double mg_swings_get_reach(const MgSwings *swings, gsize count, int sign)
{
    double reach = 0;
    for (gsize i = 0; i < count; i++)
        for (int end = 0; end < 2; end++)
            if (isfinite(swings->swings[i].ends[end]))
                reach = MAX(reach, sign * swings->swings[i].ends[end]);
    return reach;
}

char *mg_swings_title(const MgSwings *swings)
{
    const MgStudy *study = swings->study;
    MgPoint planned = mg_result_get_risk(study)->answer->plan->total;
    gboolean is_cost = swings->kind == MG_SWING_COST;
    g_autofree char *name =
        is_cost ? mg_words_g_name(study->project, TRUE) : mg_words_result_name(study, TRUE);
    MgNumberText value = is_cost ? mg_format_cost(planned.g) : mg_words_result(study, planned.f);
    return g_strdup_printf(_("%s: %s as planned"), name, value.text);
}

MgNumberText mg_swings_format(const MgSwings *swings, double change)
{
    MgNumberText number =
        mg_format_signed(change, mg_format_digits(fabs(change) * (swings->is_share ? 100 : 1), 2));
    MgNumberText text = number;
    if (!isfinite(change))
        g_strlcpy(text.text, _("no result"), sizeof text.text);
    else if (swings->is_share) /* Translators: percentage points. */
        g_snprintf(text.text, sizeof text.text, _("%s pt"), number.text);
    return text;
}

const char *mg_swings_name_end(int end)
{
    return end ? _("Input at its high end") : _("Input at its low end");
}
