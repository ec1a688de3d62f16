/* Answers to a goal, and the verdict on today's plan, in the user's terms. Shared and read-only. */
#pragma once

#include "solver/exact/mg-exact.h"
#include "solver/mg-certificate.h"
#include "study/mg-plan.h"

typedef struct {
    MgPlan *plan;
    MgGoal goal;       /* a target is a value of f, in the user's sign */
    gboolean is_exact; /* from the exact search, not the curve */
    MgProof proof;     /* it is optimal unless this is MG_PROOF_NONE */
    double bound;      /* a value of f, or of g for a target, that nothing can beat; or NaN */
    MgChoice choice;   /* the efficient point for the same goal */

    /* Private. */
    GError *trouble; /* as in MgOptimum */
} MgAnswer;

/* The goal as the solver takes it: with a target as a loss. */
MgGoal mg_problem_flip_goal(const MgProblem *problem, MgGoal goal);

/* Returns (transfer full) the efficient point for a goal that the curve covers, or NULL if no
 * allocation meets it. */
MgAnswer *mg_answer_new_efficient(const MgProblem *problem, const MgCurve *curve, MgGoal goal);

/* The same, but quicker when `near`, an efficient point of the same curve, is few steps away. */
MgAnswer *mg_answer_new_near(const MgAnswer *near, const MgCurve *curve, MgGoal goal);

/* Returns (transfer full) the optimum for the goal of `efficient`, or the best found in `seconds`.
 * `today` is optional. */
MgAnswer *mg_answer_new_exact(const MgAnswer *efficient, const MgCurve *curve, const MgPlan *today,
                              double seconds, MgJob *job, GError **error);

/* How far the answer may be from the optimum, in the unit of its bound. */
double mg_answer_get_gap(const MgAnswer *answer);

/* Whether the two are equally good for their goal. */
gboolean mg_answer_is_as_good(const MgAnswer *a, const MgAnswer *b);

typedef struct {
    MgPlan *today;
    MgCertificate certificate;
    gint64 raise_x, lower_x; /* the levels that the certificate names */
    gssize out_of_bounds;    /* an item that is outside its bounds today, or -1 */
    MgAnswer *same_cost;     /* NULL where bounds or rules rule it out, as is the next */
    MgAnswer *same_result;
    gboolean breaks_rules; /* then it is not efficient, and the certificate names no item */
} MgVerdict;

/* Returns (transfer full) the verdict. Each of its two searches may take `seconds`. */
MgVerdict *mg_verdict_new(const MgPlan *today, const MgCurve *known, double seconds, MgJob *job,
                          GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgAnswer, mg_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgVerdict, mg_unref)
