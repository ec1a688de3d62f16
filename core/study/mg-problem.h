/* A project's inputs, checked and ready for the solver. Shared and read-only.
 *
 * The solver minimises a loss and counts each item's levels from 0. Here they become the user's f,
 * which may be a benefit, and the user's x. */
#pragma once

#include "models/mg-model.h"
#include "project/mg-faults.h"
#include "project/mg-project.h"
#include "solver/mg-levels.h"

typedef struct MgItemSpec MgItemSpec;
typedef struct MgSites MgSites;
typedef struct MgUnits MgUnits;

typedef struct {
    MgSource source; /* for mg_levels_new(); only of a problem without faults */
    MgTable *items;  /* with the scenario's changes */
    gsize n_items;
    const MgModel *model;
    gboolean maximizes;
    gboolean has_current; /* some item states today's level */
    gboolean has_options; /* some level has a label */
    MgFaults faults;
    MgFaults warnings;
    double measure_scale; /* the sum of the measure's scale column; NaN if it has none */

    /* Private. */
    MgProject *project;
    MgSites *sites;    /* if the items are parts gathered from their sites' rows; see mg-sites.h */
    gboolean is_drawn; /* from another problem, whose formulas have had their shape tested */
    MgItemSpec *specs;
    GArray *typed;
    MgUnits *units;
    gsize n_unmet; /* the faults that are standards which no allocation meets */
    int inputs[MG_MAX_INPUTS];
    int cost_column, min_column, max_column, current_column;
    struct MgRulebook *rulebook; /* NULL if there is no rule, on or off */
} MgProblem;

/* Returns (transfer full) the problem of a scenario, or of the base for -1, with any faults listed
 * in it. Release it with mg_unref(). */
MgProblem *mg_problem_new(const MgProject *project, int scenario);

/* Fails with the faults, one to a line, if there are any. */
gboolean mg_problem_check(const MgProblem *problem, GError **error);

/* Turns a loss into the user's f, and back. */
static inline double mg_problem_flip(const MgProblem *problem, double f)
{
    return problem->maximizes ? 0 - f : f;
}

static inline MgPoint mg_problem_flip_point(const MgProblem *problem, MgPoint point)
{
    return (MgPoint){point.g, mg_problem_flip(problem, point.f)};
}

/* The user's x for one of the solver's levels. */
gint64 mg_problem_get_x(const MgProblem *problem, gsize item, guint32 level);

/* The solver's level for the user's x, or -1 if the item's bounds or table rule it out. */
gssize mg_problem_find_level(const MgProblem *problem, gsize item, gint64 x);

/* Returns (transfer none) the label of the item's level x, or NULL. */
const char *mg_problem_get_option(const MgProblem *problem, gsize item, gint64 x);

/* Today's level; the item's lowest if its cell is blank. */
gint64 mg_problem_get_current(const MgProblem *problem, gsize item);

typedef enum {
    MG_HELD_BY_MIN = 1 << 0,
    MG_HELD_BY_MAX = 1 << 1,
} MgHold;

/* Which of the item's stated bounds x stands at, where they rule out a level. */
MgHold mg_problem_get_hold(const MgProblem *problem, gsize item, gint64 x);

/* Computes f and g at any level. One thread at a time may use one. */
typedef struct MgEvaluator MgEvaluator;

/* Returns (transfer full) an evaluator, which must not outlive the problem. */
MgEvaluator *mg_evaluator_new(const MgProblem *problem);
void mg_evaluator_free(MgEvaluator *evaluator);

/* Gets g and the loss at x, whatever the item's bounds. FALSE if it has no finite value there;
 * an understaffed queue still gets its g, with an infinite loss. */
gboolean mg_evaluator_get(MgEvaluator *evaluator, gsize item, gint64 x, MgPoint *point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgProblem, mg_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgEvaluator, mg_evaluator_free)
