/* A study's results for views and writers, in the user's sign and units. Nothing outside the study
 * reads the solver's curves, clouds, staircases or levels.
 *
 * The study must have MG_PART_CURVE. Point k is the allocation after k steps, so step k leads from
 * point k to point k + 1. Plans and answers are read as they are: see mg-answer.h. An item's own
 * levels and quotients are in mg-level-list.h. */
#pragma once

#include "study/mg-groups.h"
#include "study/mg-study.h"

/* The efficient points. */

/* As far as the curve is worked out; there is one point more. */
gsize mg_result_count_steps(const MgStudy *study);

/* Whether no further step gains anything. */
gboolean mg_result_is_whole(const MgStudy *study);

/* The cost up to which MG_PART_RANGE has the curve: nearly all of the gain, even where the chart
 * opens on less. */
double mg_result_get_reach(const MgStudy *study);

MgPoint mg_result_get_point(const MgStudy *study, gsize point);

/* How many points cost at most `g`. */
gsize mg_result_count_within(const MgStudy *study, double g);

/* The dearest point that costs at most `g`, or else point 0. */
gsize mg_result_find_cost(const MgStudy *study, double g);

/* The first point that is as good as `f`; past the last if there is none. */
gsize mg_result_find_result(const MgStudy *study, double f);

/* The f on the line between the points on either side of `g`; level beyond the ends. */
double mg_result_interpolate(const MgStudy *study, double g);

/* How much more an allocation costs, and how much worse it is, than the line through the points.
 * Both are 0 on the line. */
MgPoint mg_result_get_distance(const MgStudy *study, MgPoint total);

/* Whether an allocation of that cost could be an efficient point. */
gboolean mg_result_has_point_at(const MgStudy *study, double g);

/* The change in f that is a gain of so much. */
double mg_result_gain_to_change(const MgStudy *study, double gain);

/* How much better `to` is than `from`; below 0 if it is worse. */
double mg_result_get_gain(const MgStudy *study, double from, double to);

/* Returns (transfer full) the numbers, as gsize, of enough points to draw the curve between two
 * costs at `resolution` columns, with one point beyond each end. */
GArray *mg_result_thin(const MgStudy *study, double g_low, double g_high, int resolution);

/* Returns (transfer full) the plan at a point. */
MgPlan *mg_result_new_plan(const MgStudy *study, gsize point);

/* Returns (transfer full) why the study has no plan for today. */
GError *mg_result_explain_no_today(const MgStudy *study);

/* Returns (transfer full) how spending is shared out between two costs. */
MgMix *mg_result_new_mix(const MgStudy *study, const MgGroups *groups, double g_low, double g_high);

/* Whether two studies have the very same curves, so that what follows from them can be kept. */
gboolean mg_result_has_same_curves(const MgStudy *a, const MgStudy *b);

/* The same of their clouds and staircases. */
gboolean mg_result_has_same_dots(const MgStudy *a, const MgStudy *b);

/* Whether the exact search is likely to finish within a frame. */
gboolean mg_result_is_small(const MgStudy *study);

/* The steps. One may change several items, and lower some of them. */

typedef struct {
    gsize item;
    gint64 from, to; /* x */
} MgItemChange;

typedef struct {
    MgPoint change;  /* in the totals */
    double quotient; /* the gain for each unit of cost */
    MgItemChange first;
    gsize n_changes;       /* with the first */
    gboolean skips_levels; /* it passes over levels that gain less for the money */
} MgResultStep;

MgResultStep mg_result_get_step(const MgStudy *study, gsize step);

/* As in MgResultStep, but quicker. */
double mg_result_get_quotient(const MgStudy *study, gsize step);

/* Returns (transfer full) all that the step changes, as MgItemChange. */
GArray *mg_result_list_changes(const MgStudy *study, gsize step);

gboolean mg_result_step_changes(const MgStudy *study, gsize step, gsize item);

/* The first step from `first` up to `end` that changes the item, or -1. */
gssize mg_result_find_step(const MgStudy *study, gsize item, gsize first, gsize end);

/* The best of the later steps that is not a further one of the same items, or -1 if none is near.
 */
gssize mg_result_find_rival(const MgStudy *study, gsize step);

/* Whether the two steps have the same quotient, but for rounding. */
gboolean mg_result_are_tied(const MgStudy *study, gsize step, gsize other);

typedef struct {
    gint64 from, to; /* x */
    double quotient;
    gboolean is_taken; /* by the study's efficient point */
    gboolean is_next;  /* after that point */
} MgItemStep;

/* Returns (transfer full) the item's steps as far as they are worked out, as MgItemStep, in the
 * order that the curve takes them. */
GArray *mg_result_list_item_steps(const MgStudy *study, gsize item);

/* An item's allowed levels, as far as they are worked out, by rising x. */
gsize mg_result_count_levels(const MgStudy *study, gsize item);
gint64 mg_result_get_level_x(const MgStudy *study, gsize item, gsize level);
MgPoint mg_result_get_level(const MgStudy *study, gsize item, gsize level);

/* Curves as lines to draw: the study's own, and those of the other scenarios. */

/* Borrows from its study. */
typedef struct {
    int scenario; /* -1 for the base */

    /* Private. */
    const MgProblem *problem;
    const MgCurve *curve;
} MgLine;

MgLine mg_result_get_line(const MgStudy *study);

/* Whether the other scenarios have been worked out, though perhaps not as far as the chart goes. */
gboolean mg_result_has_overlays(const MgStudy *study);

/* Returns (transfer full) an MgLine for each other scenario that has a curve so far. */
GArray *mg_result_list_overlays(const MgStudy *study);

gsize mg_line_count_within(MgLine line, double g);
MgPoint mg_line_get_point(MgLine line, gsize point);

/* As mg_result_interpolate() and mg_result_thin(). */
double mg_line_interpolate(MgLine line, double g);
GArray *mg_line_thin(MgLine line, double g_low, double g_high, int resolution);

/* The cloud and the staircase. Either is empty until the study has it. */

/* Totals that are borrowed from their study or staircase. */
typedef struct {
    gsize count;
    gboolean is_whole; /* not a sample of the cloud, or only the start of the staircase */

    /* Private. */
    const MgProblem *problem;
    const MgPoint *losses;
} MgDots;

MgDots mg_result_get_cloud(const MgStudy *study);
MgDots mg_result_get_staircase(const MgStudy *study);

static inline MgPoint mg_dots_get(const MgDots *dots, gsize index)
{
    return mg_problem_flip_point(dots->problem, dots->losses[index]);
}

/* Returns (transfer full) the plan at a dot of the cloud. */
MgPlan *mg_result_new_dot_plan(const MgStudy *study, gsize dot);

/* Returns (transfer full) the corners, as MgPoint, of the hull of the allocations within `budget`,
 * with detail for `resolution` columns from `g_low` on. */
GArray *mg_result_list_outline(const MgStudy *study, double budget, double g_low, int resolution);

/* Returns (transfer full) the staircase up to `budget`, which may be infinite, whatever the chart
 * shows. It is read with mg_result_read_staircase(). */
MgStaircase *mg_result_new_staircase(const MgStudy *study, double budget, MgJob *job,
                                     GError **error);
MgDots mg_result_read_staircase(const MgStudy *study, const MgStaircase *staircase);

/* What may be claimed of an answer. The doubts about its input are mg_study_list_warnings(). */

typedef enum {
    MG_STANDING_UNKNOWN, /* it is allowed, and no more can be said */
    MG_STANDING_BOUNDED,
    MG_STANDING_PROVED,
} MgStandingKind;

typedef struct {
    MgStandingKind kind;
    MgProof proof;
    /* A value of f, or of g for a target, that nothing can beat, and the answer's distance from
     * it. Both are NaN if the standing is unknown. */
    double bound, gap;
    const MgAnswer *better; /* what the exact search found to beat it, or NULL */
    gssize uneven_item;     /* one that was assumed to be convex and is not, or -1 */
} MgStanding;

/* `answer` is one of the study's. An efficient point that the search could not beat is proved. */
MgStanding mg_result_get_standing(const MgStudy *study, const MgAnswer *answer);
