/* An allocation with its figures, in the user's terms. Shared and read-only. */
#pragma once

#include "solver/mg-curve.h"
#include "study/mg-problem.h"

typedef struct {
    MgProblem *problem;
    gint64 *x;       /* for each item */
    MgPoint *points; /* for each item, with f in the user's sign */
    MgPoint total;

    /* Private. */
    gint64 *held; /* the stock at each base, unless it is placed as well as it can be */
} MgPlan;

/* Each returns (transfer full) a plan; release it with mg_unref(). `levels` are the problem's. */
MgPlan *mg_plan_new(const MgProblem *problem, const MgLevels *levels, const guint32 *level);

/* The curve's point `k`. `near` (optional) is the plan of its point `near_k`. */
MgPlan *mg_plan_new_on_curve(const MgProblem *problem, const MgCurve *curve, gsize k,
                             const MgPlan *near, gsize near_k);

/* These fail if an item has no value at its level. An item that the pin does not know takes its
 * lowest allowed level. */
MgPlan *mg_plan_new_today(const MgProblem *problem, const MgLevels *levels, GError **error);
MgPlan *mg_plan_new_from_pin(const MgProblem *problem, const MgLevels *levels, const MgPin *pin,
                             GError **error);

/* Returns (transfer full) a pin of the plan. */
MgPin *mg_plan_to_pin(const MgPlan *plan, const char *name);

/* The first item that is outside its bounds, or -1. */
gssize mg_plan_find_out_of_bounds(const MgPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgPlan, mg_unref)
