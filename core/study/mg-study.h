/* Everything worked out for one state of a project. The window, the command line and every export
 * read their figures from a study. It is shared and read-only: adding parts makes a new one.
 *
 * Curves, clouds and staircases are the solver's, so their f is a loss (see mg_problem_flip()).
 * Plans and answers are in the user's sign. */
#pragma once

#include "solver/mg-cloud.h"
#include "solver/mg-staircase.h"
#include "study/mg-answer.h"

typedef enum {
    MG_PART_CURVE = 1 << 0,       /* `problem`, `today`, and `curve` at least to its start */
    MG_PART_ANSWER = 1 << 1,      /* `aim`, and `efficient` or `refusal` */
    MG_PART_RANGE = 1 << 2,       /* `g_low`, `g_high`, and the curve that far */
    MG_PART_WHOLE_CURVE = 1 << 3, /* the curve to its end */
    MG_PART_OPTIMUM = 1 << 4,
    MG_PART_VERDICT = 1 << 5,
    MG_PART_PINS = 1 << 6,
    MG_PART_OVERLAYS = 1 << 7,
    MG_PART_CLOUD = 1 << 8,
    MG_PART_STAIRCASE = 1 << 9, /* up to `g_high` */
    MG_PART_RULES = 1 << 10,    /* what each rule costs, or which of them refuse the goal */
    MG_PART_BAND = 1 << 11, /* what the ranges do to the efficient plans, and to the chosen one */
    MG_PART_RISK = 1 << 12,
    MG_PART_AGREED = 1 << 13, /* what a scenario does to the base's chosen plan */
    MG_PART_FORCED = 1 << 14, /* what it costs to force items in or out */
} MgParts;

typedef struct MgBand MgBand;
typedef struct MgRisk MgRisk;
typedef struct MgAgreed MgAgreed;

/* The curve of a scenario that is not the active one. */
typedef struct {
    int scenario; /* -1 for the base */
    MgProblem *problem;
    MgCurve *curve; /* NULL if `error` says why not */
    GError *error;
} MgOverlay;

typedef struct {
    MgProject *project;
    guint parts; /* the MgParts that are done */

    MgProblem *problem;
    const MgMeasure *measure; /* NULL if the model has none, or its scale is not known */
    double measure_scale;
    MgCurve *curve;
    MgPlan *today;       /* NULL if there is no `current` column, or `today_error` */
    GError *today_error; /* why today's levels could not be valued */
    MgPlan *origin; /* what changes are listed from: `today`, or one with f infinite for want of
                       staff */

    /* The project's goal with a target as a value of f; a fitting budget if it has none. */
    MgGoal aim;
    MgAnswer *efficient;
    GError *refusal; /* why no allocation is found for the goal; usually MG_ERROR_INFEASIBLE */
    MgAnswer *optimum;
    MgVerdict *verdict; /* NULL without `today`, unless that is for want of staff */

    double g_low, g_high; /* what the chart shows */
    GPtrArray *pins;      /* an MgPlan for each of the project's; NULL if one cannot be valued */
    GPtrArray *overlays;  /* of MgOverlay */
    MgCloud *cloud;       /* may be of another range until its part is done, as may the next */
    MgStaircase *staircase;

    /* Private. */
    double home_high, first_high, default_budget;
    double cloud_low, staircase_high;
    MgLevels *precedent;   /* of other inputs, until there is a curve */
    MgPlan *earlier_today; /* the same */
    MgCurve *free_curve;   /* without the rules; it comes with the overlays */
    struct MgRulePrices *rule_prices;
    gboolean is_dragged;
    MgBand *band;
    MgRisk *risk;
    GError *risk_error;
    MgAgreed *agreed;
    struct MgForced *forced;
} MgStudy;

/* Each returns (transfer full) a study; release it with mg_unref(). */

/* Takes over from `earlier` and `other` (both optional) whatever still holds for `project`, and
 * answers its goal if their curve reaches it. Quick enough for every frame of a drag. */
MgStudy *mg_study_new(const MgProject *project, const MgStudy *earlier, const MgStudy *other);

/* Adds `parts`, and the parts that they need. Each exact search may take `seconds`. Fails if the
 * problem has faults; a goal that nothing meets is no failure. */
MgStudy *mg_study_complete(const MgStudy *study, guint parts, double seconds, MgJob *job,
                           GError **error);

/* As mg_study_new() with a problem that is already checked. */
MgStudy *mg_study_new_with_problem(const MgStudy *study, const MgProblem *problem);

/* The parts that a chart of the project's view is drawn from. */
guint mg_project_chart_parts(const MgProject *project);

/* Whether f, g and what the rules allow are the same in both. */
gboolean mg_project_same_inputs(const MgProject *a, const MgProject *b);

/* Returns (transfer none) the optimum if the project asks for it and it is there, or else the
 * efficient point, or NULL. */
const MgAnswer *mg_study_get_chosen(const MgStudy *study);

/* Returns (transfer none) the answer whose proof or bound holds for the chosen one: the optimum, if
 * the search has proved that it is no better. NULL if none is chosen. */
const MgAnswer *mg_study_get_vouching(const MgStudy *study);

/* Whether the chosen allocation is an exact optimum that differs from the efficient point. */
gboolean mg_study_is_off_curve(const MgStudy *study);

/* Between the user's f and the measure, which the study must have. */
double mg_study_to_measure(const MgStudy *study, double f);
double mg_study_from_measure(const MgStudy *study, double measure);

/* Returns (transfer full) sentences on what was assumed: free steps, formulas that are not convex,
 * scenarios that change nothing. */
GPtrArray *mg_study_list_warnings(const MgStudy *study);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgStudy, mg_unref)
