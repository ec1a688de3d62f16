/* What can be said of one item at a level, beside its f and g. The problem must have no faults. */
#pragma once

#include "models/mg-model-extras.h"
#include "study/mg-plan.h"

typedef enum {
    MG_FIGURE_LOAD,      /* of a queue: the staff that its work would keep busy all the time */
    MG_FIGURE_SCHEDULED, /* the staff that are paid for, with shrinkage */
    MG_FIGURE_OCCUPANCY, /* the share of their time that the staff are busy */
    MG_FIGURE_MEASURE,   /* see mg_model_get_item_measure() */
    MG_N_FIGURES
} MgFigure;

gboolean mg_problem_has_figure(const MgProblem *problem, MgFigure figure);

/* Both return (transfer none): the name for people, and the one for programs. */
const char *mg_problem_name_figure(const MgProblem *problem, MgFigure figure);
const char *mg_figure_get_key(MgFigure figure);

gboolean mg_problem_figure_is_share(const MgProblem *problem, MgFigure figure);

/* NaN where it has no finite value, as for an item with typed levels. A wait is in the unit of the
 * service time. */
double mg_problem_get_figure(const MgProblem *problem, MgFigure figure, gsize item, gint64 x);

/* The share of all demands that are met from stock; NaN unless the model has one. It visits every
 * item. */
double mg_plan_get_fill_rate(const MgPlan *plan);

/* Whether the item has no more staff than its load today. */
gboolean mg_problem_is_understaffed(const MgProblem *problem, gsize item);

/* How many such items there are. `first` (optional) gets the first. */
gsize mg_problem_count_understaffed(const MgProblem *problem, gsize *first);

/* Returns (transfer full) today's plan where it is understaffed and so has an infinite f, which
 * only a verdict can use. NULL if another item has no value either. */
MgPlan *mg_plan_new_understaffed(const MgProblem *problem);

/* Fails with MG_ERROR_USAGE if `each` is set to what the model's items cannot reach. */
gboolean mg_settings_check_each(const MgSettings *settings, GError **error);

/* The lowest level of `span` at which the item reaches `each`; infinite if none. */
double mg_problem_find_enough(const MgProblem *problem, gsize item, MgSpan span, double each);

/* Returns the column of the queues' own service targets, or -1. */
int mg_problem_find_own_targets(const MgProblem *problem);
