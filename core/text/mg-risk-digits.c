#include "text/mg-risk-digits.h"

#include "base/mg-decimal.h"
#include "project/mg-amount.h"
#include "text/mg-risk-words.h"
#include "text/mg-terms.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_DIGITS = 4,
    MOST_DECIMALS = 8,
};

/* The power of ten of the last digit that is worth showing. */
static int find_last_place(const MgSpread *spread, double value)
{
    int finest = value == 0 ? 0 : (int)floor(log10(fabs(value))) - MOST_DIGITS + 1;
    if (!(spread->error > 0))
        return finest;
    int place = (int)round(log10(2 * spread->error));
    /* A figure far below the others keeps one digit, and does not turn into 0. */
    return value == 0 ? place : MIN(place, finest + MOST_DIGITS - 1);
}

double mg_spread_round(const MgSpread *spread, double value)
{
    if (!isfinite(value))
        return value;
    int place = find_last_place(spread, value);
    return mg_amount_shift(round(mg_amount_shift(value, -place)), place) + 0;
}

static MgNumberText format_number(const MgSpread *spread, double value, gboolean is_share)
{
    double rounded = mg_amount_shift(mg_spread_round(spread, value), is_share ? 2 : 0);
    int decimals = -find_last_place(spread, value) - (is_share ? 2 : 0);
    /* A share short of all never reads as 100%. */
    if (is_share && value < 1 && rounded >= 100)
        return mg_format_fixed(100 * value,
                               (int)CLAMP(-2 - floor(log10(1 - value)), 0, MOST_DECIMALS));
    return spread->error > 0 && decimals > 0 && decimals <= MOST_DECIMALS && rounded != 0
               ? mg_format_fixed(rounded, decimals)
               : mg_format_digits(rounded, 15);
}

char *mg_spread_format(const MgSpread *spread, double value, MgSpreadUnit unit)
{
    if (!isfinite(value))
        return g_strdup(_("without limit"));
    MgNumberText number = format_number(spread, value, unit.is_share);
    return unit.is_share ? g_strconcat(number.text, "%", NULL) : mg_terms_amount(number, unit.unit);
}

char *mg_spread_format_span(const MgSpread *spread, MgSpreadUnit unit)
{
    g_autofree char *low = mg_spread_format(spread, spread->p10, unit);
    g_autofree char *high = mg_spread_format(spread, spread->p90, unit);
    if (g_str_equal(low, high))
        return g_steal_pointer(&low);
    if (isinf(spread->p10) || isinf(spread->p90))
        return g_strdup_printf(_("%s or worse"), isinf(spread->p10) ? high : low);
    if (spread->p10 < 0 || !g_ascii_isdigit(*high))
        return g_strdup_printf(_("%s to %s"), low, high);
    return g_strconcat(format_number(spread, spread->p10, unit.is_share).text, "–", high, NULL);
}

MgNumberText mg_risk_format_chance(double share, gsize n_draws)
{
    double step = n_draws >= 400 ? 1 : n_draws >= 100 ? 5 : 10;
    double percent = step * round(100 * share / step);
    /* Seeing none in n draws leaves room for about 3 in n. */
    double doubt = MIN(step * ceil(300 / (double)MAX(n_draws, 1) / step), 50);
    MgNumberText text;
    g_snprintf(text.text, sizeof text.text,
               percent >= 100 ? _("over %.0f%%")
               : percent <= 0 ? _("under %.0f%%")
                              : "%.0f%%",
               percent >= 100 ? 100 - doubt
               : percent <= 0 ? doubt
                              : percent);
    return text;
}
