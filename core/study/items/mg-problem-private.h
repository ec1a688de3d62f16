#pragma once

#include "models/mg-engine.h"
#include "study/items/mg-units.h"

#define MG_NO_BOUND G_MAXINT64

/* From here up a level with a fraction is money with its cents, and is rounded. */
#define MG_LEAST_ROUNDED_LEVEL 1000

typedef struct {
    gint64 x;
    MgPoint point; /* g before today's spending is taken off, and the loss */
    guint32 row;
} MgTypedLevel;

struct MgItemSpec {
    gint64 lowest, highest; /* the allowed levels */
    gint64 least, most;     /* its bounds, which may lie between steps, as today may */
    gint64 step;            /* between the levels of a computed item */
    gint64 current;         /* today's level; the item's lowest if none is stated */
    /* All its typed levels, by rising x, in the problem's `typed`; none if it is computed. */
    guint32 first_typed, n_typed;
    guint32 first_allowed;  /* among its typed levels */
    guint8 holds;           /* MgHold: the bounds that rule out a level */
    guint8 is_listed;       /* it is computed and may have any shape, so every level is needed */
    guint8 is_understaffed; /* today it has no more staff than its load */
};

/* The x of a computed item's level. */
static inline gint64 mg_spec_get_x(const MgItemSpec *spec, gsize level)
{
    return spec->lowest + (gint64)level * spec->step;
}

static inline const MgTypedLevel *mg_problem_typed(const MgProblem *problem, const MgItemSpec *spec)
{
    return &g_array_index(problem->typed, MgTypedLevel, spec->first_typed);
}

/* Returns (transfer none) the item's typed level x, or NULL. */
const MgTypedLevel *mg_problem_find_typed(const MgProblem *problem, gsize item, gint64 x);

/* Returns the cell's number, or NaN for a blank or for a fault, which is added at `place`. */
double mg_cell_judge(MgCell cell, MgDomain domain, gboolean is_needed, const MgFault *place,
                     MgFaults *faults);

/* Whether x is one of the item's levels, or lies between its steps and within its bounds. */
gboolean mg_problem_allows(const MgProblem *problem, gsize item, gint64 x);

/* Checks the settings and every item, and fills in `specs`, `typed` and the faults. */
void mg_problem_read_items(MgProblem *problem);

/* As mg_problem_new(), from `rows` (transfer full) in place of the scenario's computed items. */
MgProblem *mg_problem_new_drawn(const MgProject *project, int scenario, MgTable *rows);

/* The item's part of `measure_scale`, which must be a number. */
double mg_problem_get_scale_of(const MgProblem *problem, gsize item);

/* The model's inputs for one item, in one unit of time. */
void mg_problem_get_inputs(const MgProblem *problem, gsize item, double values[MG_MAX_INPUTS]);

/* As MgSource's `fill`, with an MgEvaluator as the worker. */
gboolean mg_problem_tabulate(const MgSource *source, gpointer evaluator, gsize item, gsize wanted,
                             MgTabulation *out, GError **error);

/* As MgSource's `probe`. */
gboolean mg_problem_probe(const MgSource *source, gpointer evaluator, gsize item, gsize level,
                          MgPoint first, MgPoint *point);
