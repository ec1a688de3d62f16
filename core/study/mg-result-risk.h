/* What the ranges on the inputs do to a study's results, in the user's sign and units. All of it is
 * shared and read-only: more draws make a new result. The sentences are in text/mg-risk-words.h.
 *
 * A draw in which a plan has no finite result, as when its queue is overloaded, counts as the worst
 * there is. So a mean, or a quantile on the bad side, may be infinite. */
#pragma once

#include "study/mg-result.h"

typedef struct {
    double mean;
    double p10, p50, p90; /* rising, whichever way is better; all NaN if no draw has a value */
    double error;         /* about how far other draws would move these */
} MgSpread;

/* The band: efficient plans, each held fixed over the draws. It does not depend on the goal. */

typedef struct {
    gsize point;   /* of the curve */
    MgPoint total; /* on the table's own values */
    MgSpread f, g;
    MgSpread measure; /* NaN if the study has none; not f's, as its scale may vary too */
} MgBandPoint;

struct MgBand {
    gsize n_draws;
    gsize n_points;
    MgBandPoint *points; /* by rising cost, over the chart; of a long curve only some hundred */
};

/* Returns (transfer none) the band, or NULL until the study has MG_PART_BAND or if nothing varies.
 */
const MgBand *mg_result_get_band(const MgStudy *study);

/* The chosen plan. */

/* An item's level in the draws' own answers. */
typedef struct {
    gint64 p10, p90;
    double same; /* the share of them in which it is as in the chosen plan */
} MgFirmness;

/* The chosen plan with one input at its low end and at its high end, and all others as they are. */
typedef struct {
    const char *key;                  /* of the column */
    const char *header;               /* as the user has it */
    gssize item;                      /* -1 for all items together */
    MgPoint low, high;                /* the plan's totals; f is infinite where it has no result */
    double measure_low, measure_high; /* NaN if the study has no measure */
} MgDriver;

#define MG_DEFAULT_CONFIDENCE 0.9

/* The cheapest efficient plan that meets a target in a given share of the draws. */
typedef struct {
    double confidence; /* the share asked for */
    gssize point;      /* of the curve, or -1 if none is that sure */
    MgPoint total;     /* on the table's own values */
    double chance;     /* its own share; without a point, the best there is */
} MgSurePlan;

struct MgRisk {
    MgAnswer *answer; /* the chosen one, whose plan is held fixed */

    /* The answer's, except that a standard for each item with no other goal counts as a target. */
    MgGoalKind goal_kind;
    gboolean has_queues; /* a draw without a finite result is then one of overload */
    gboolean is_timed;   /* each draw takes a search, and the searches share the time allowed */

    gsize n_wanted;    /* the draws that the project asks for */
    gsize n_draws;     /* those that the figures rest on so far */
    gsize n_broken;    /* of these: the plan overloads a queue, or has no finite result */
    gsize n_short;     /* of these: it leaves an item below a minimum that the draw has raised */
    gsize n_solved;    /* of these: their own answer was found */
    gsize n_unmet;     /* of these: no allocation meets the goal */
    gsize n_unsolved;  /* of these: there was no time to solve them, or they have a fault */
    gsize n_faulty;    /* of the unsolved */
    gsize n_unproved;  /* of the solved: the exact search ended without a proof */
    const char *fault; /* that of the first draw that has one, or NULL */

    MgSpread f, g, measure;
    double chance; /* the share in which the plan still meets the goal; NaN for a ratio */
    /* How much better each solved draw's own answer is: in f, in g for a target, and in R·g + f for
     * a ratio. Below 0 where the plan misses the goal and the draw's answer pays to meet it. */
    MgSpread regret;
    MgSpread regret_if_met; /* like for like: only of the draws in which the plan meets the goal */
    MgFirmness *items;      /* for each item; NULL if no draw is solved */

    gsize n_drivers;
    MgDriver *drivers; /* widest in f first, then widest in g */
};

/* Whether the project has a range, or a pair of columns with low and high ends. */
gboolean mg_project_has_ranges(const MgProject *project);

/* Fails if a range cannot be drawn from, and names it. The study needs only its problem. */
gboolean mg_study_check_ranges(const MgStudy *study, GError **error);

/* Returns (transfer none) the risk so far, or NULL. It is whole once the study has MG_PART_RISK. */
const MgRisk *mg_result_get_risk(const MgStudy *study);

/* Whether it has all its draws. */
gboolean mg_risk_is_whole(const MgRisk *risk);

/* Returns (transfer none) why the ranges cannot be drawn from, or NULL. */
const GError *mg_result_get_risk_error(const MgStudy *study);

/* Gets the plan for a `confidence` between 0 and 1. FALSE without a risk, or without a target. */
gboolean mg_result_find_sure_plan(const MgStudy *study, double confidence, MgSurePlan *plan);
