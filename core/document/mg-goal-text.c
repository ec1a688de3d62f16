#include "document/mg-goal-text.h"

#include "base/mg-decimal.h"
#include "document/mg-goals.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-number-reader.h"
#include "project/mg-amount.h"
#include "study/mg-result.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static double read_amount(const char *text)
{
    gsize length = 0;
    int power = mg_amount_find_suffix(text, &length);
    g_autofree char *digits = g_strndup(text, power ? length : strlen(text));
    return mg_amount_shift(mg_cell_from_typing(digits).number, power);
}

double mg_goal_fit_unit(double number, const char *text, const MgStudy *study, MgGoalKind kind)
{
    if (!study || (kind != MG_GOAL_BUDGET && kind != MG_GOAL_TARGET))
        return number;
    const char *unit = kind == MG_GOAL_BUDGET ? mg_scale_of_costs(study->project)
                                              : mg_scale_of_results(study->project);
    MgPoint first = mg_result_get_point(study, 0);
    MgPoint last = mg_result_get_point(study, mg_result_count_steps(study));
    double reach = kind == MG_GOAL_BUDGET ? last.g : fmax(fabs(first.f), fabs(last.f));
    return mg_typed_fit_unit(number, text, unit, 2 * reach);
}

const char *mg_goal_read(const char *text, const MgStudy *study, MgGoalKind kind, double budget,
                         MgGoal *goal)
{
    const MgMeasure *measure = study->problem->maximizes ? NULL : study->problem->model->measure;
    double number = mg_goal_fit_unit(read_amount(text), text, study, kind);
    gboolean is_percent = strchr(text, '%') != NULL;
    gboolean is_signed = signbit(number) || text[strspn(text, " ")] == '+';
    if (!isfinite(number))
        return _("Type an amount, or a change such as −15%");
    if (is_percent && !is_signed && measure && measure->is_share) {
        *goal = (MgGoal){MG_GOAL_TARGET, number, TRUE};
        return number > 0 && number <= 1 ? NULL : _("A share lies above 0% and up to 100%");
    }
    if (!is_percent && !(is_signed && kind == MG_GOAL_BUDGET)) {
        *goal = (MgGoal){kind, number};
        return kind == MG_GOAL_RATIO && number < 0 ? _("A ratio cannot be negative") : NULL;
    }
    double amount = is_percent ? number * fabs(budget) : number;
    *goal = (MgGoal){MG_GOAL_BUDGET, mg_decimal_tidy(is_signed ? budget + amount : amount,
                                                     MAX(fabs(budget), fabs(amount)))};
    goal->value = is_percent ? mg_goal_trim_budget(goal->value) : goal->value;
    return goal->value < 0 && budget >= 0 ? _("That cuts more than the whole budget") : NULL;
}
