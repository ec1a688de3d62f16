#include "study/mg-trade.h"

#include "solver/mg-tolerance.h"

/* The step of the curve that takes the item to `own.to`, or -1. */
static gssize locate(const MgStudy *study, gsize item, MgItemStep own)
{
    gsize point = study->efficient->choice.point;
    gsize first = mg_curve_count_above(study->curve, own.quotient * (1 + 16 * MG_TIE));
    gsize end = mg_curve_count_above(study->curve, own.quotient * (1 - 16 * MG_TIE));
    if (!own.is_taken)
        return mg_result_find_step(study, item, MAX(first, point), end);
    gssize last = -1;
    for (gssize step = (gssize)first - 1;
         (step = mg_result_find_step(study, item, (gsize)(step + 1), MIN(end, point))) >= 0;)
        last = step;
    return last;
}

static double get_gain(const MgStudy *study, double g_low, double g_high)
{
    return mg_curve_interpolate(study->curve, g_low) - mg_curve_interpolate(study->curve, g_high);
}

/* Spends or takes back `money` step by step from the efficient point, but not on the item. */
static double walk(const MgStudy *study, gsize item, gboolean is_forward, double *money)
{
    const MgCurve *curve = study->curve;
    gsize point = study->efficient->choice.point;
    double gain = 0;
    while (*money > 0 && (is_forward ? point < curve->n_steps : point > 0)) {
        gsize step = is_forward ? point++ : --point;
        if (mg_result_step_changes(study, step, item))
            continue;
        double part = MIN(*money, curve->points[step + 1].g - curve->points[step].g);
        gain += part * curve->steps[step].quotient;
        *money -= part;
    }
    return gain;
}

static void weigh_on_curve(const MgStudy *study, gsize item, gboolean is_taken, double money,
                           MgTrade *trade)
{
    const MgCurve *curve = study->curve;
    double here = study->efficient->plan->total.g;
    double low = is_taken ? here : here - money;
    double high = low + money;
    if (low >= curve->points[0].g && high <= curve->points[curve->n_steps].g &&
        mg_result_find_step(study, item, mg_result_find_cost(study, low),
                            mg_result_count_within(study, high)) < 0) {
        trade->gain_elsewhere = get_gain(study, low, high);
        return;
    }
    trade->gain_elsewhere = walk(study, item, is_taken, &money);
    if (money <= MG_FIT * trade->cost)
        return;
    trade->is_at_most = is_taken && !curve->is_complete;
    if (trade->is_at_most)
        trade->gain_elsewhere += money * curve->steps[curve->n_steps - 1].quotient;
    else if (!is_taken)
        trade->gain_elsewhere = NAN;
}

/* The chosen plan may cost more or less than the efficient point. No plan beats the curve, so the
 * way from that plan to the curve is a bound on what the others gain or lose. */
static void weigh(const MgStudy *study, gsize item, gboolean is_taken, MgTrade *trade)
{
    MgPoint efficient = study->efficient->plan->total;
    MgPoint chosen = mg_study_get_chosen(study)->plan->total;
    double extra = chosen.g - efficient.g;
    if (fabs(extra) <= MG_FIT * trade->cost) {
        weigh_on_curve(study, item, is_taken, trade->cost, trade);
        return;
    }
    double money = trade->cost + (is_taken ? extra : -extra);
    double lead = mg_result_get_gain(study, efficient.f, chosen.f);
    if (money > 0)
        weigh_on_curve(study, item, is_taken, money, trade);
    trade->gain_elsewhere += is_taken ? -lead : lead;
    trade->is_at_most = is_taken;
    trade->is_at_least = !is_taken;
    trade->is_unsettled = money <= 0 || (is_taken ? trade->gain_elsewhere > trade->gain
                                                  : trade->gain_elsewhere < trade->gain);
}

static gboolean get_level(const MgStudy *study, gsize item, gint64 x, MgPoint *point)
{
    g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(study->problem);
    return mg_evaluator_get(evaluator, item, x, point);
}

static gboolean describe(const MgStudy *study, gsize item, MgItemStep own, MgTrade *trade)
{
    *trade = (MgTrade){own.from, own.to, .step = locate(study, item, own)};
    MgPoint from;
    MgPoint to;
    if (trade->step >= 0)
        trade->cost = mg_result_get_step(study, (gsize)trade->step).change.g;
    else if (get_level(study, item, own.from, &from) && get_level(study, item, own.to, &to))
        trade->cost = to.g - from.g;
    if (!(trade->cost > 0))
        return FALSE;
    trade->gain = trade->cost * own.quotient;
    weigh(study, item, own.is_taken, trade);
    return TRUE;
}

static guint count_taken(const GArray *steps)
{
    guint count = 0;
    while (count < steps->len && g_array_index(steps, MgItemStep, count).is_taken)
        count++;
    return count;
}

gboolean mg_trade_find_next(const MgStudy *study, gsize item, MgTrade *trade)
{
    g_autoptr(GArray) steps = mg_result_list_item_steps(study, item);
    guint n_taken = count_taken(steps);
    return n_taken < steps->len &&
           describe(study, item, g_array_index(steps, MgItemStep, n_taken), trade);
}

gboolean mg_trade_find_last(const MgStudy *study, gsize item, MgTrade *trade)
{
    g_autoptr(GArray) steps = mg_result_list_item_steps(study, item);
    guint n_taken = count_taken(steps);
    return n_taken > 0 &&
           describe(study, item, g_array_index(steps, MgItemStep, n_taken - 1), trade);
}
