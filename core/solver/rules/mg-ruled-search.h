/* The best allocation that obeys the limits. docs/method.md describes the search. */
#pragma once

#include "solver/mg-goal.h"
#include "solver/rules/mg-program.h"

/* The size of bundles that suits the search. */
#define MG_SEARCHED_OPTIONS 64

/* Asks for the least weight.g·g + weight.f·f, with g and f at most `most`. */
typedef struct {
    MgPoint weight, most;
    double tolerance; /* a gain no larger is not looked for */
} MgQuestion;

/* A target is a loss. */
MgQuestion mg_question_for_goal(MgGoal goal);

typedef enum {
    MG_EFFORT_QUICK, /* a good allocation and a bound */
    MG_EFFORT_FULL,
    /* These leave all of the core to one stage, which small problems would otherwise never reach.
     */
    MG_EFFORT_GROUPS,
    MG_EFFORT_HALVES,
    MG_EFFORT_CBC,
} MgEffortKind;

typedef struct {
    MgEffortKind kind;
    gint64 deadline; /* on the monotonic clock */
    MgJob *job;
} MgEffort;

MgEffort mg_effort_for(MgEffortKind kind, double seconds, MgJob *job);

/* Whether the time is up or the job cancelled. */
gboolean mg_effort_is_over(const MgEffort *effort);

typedef struct {
    guint32 *option; /* for each bundle; NULL if no allocation was found */
    MgPoint total;
    gboolean is_proved; /* to be the best; or that there is none */
    double bound;       /* a weighted sum that nothing can beat; may be −∞ */
    GError *trouble;    /* why CBC could not be used, if it was wanted */
} MgOutcome;

/* Never does worse than `hint` (optional: an option for each bundle) if that obeys. It makes a
 * first try even when the time is up. The caller checks whether the job was cancelled. */
MgOutcome mg_ruled_search(MgProgram *program, MgQuestion question, const guint32 *hint,
                          MgEffort effort);

void mg_outcome_clear(MgOutcome *outcome);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgOutcome, mg_outcome_clear)
