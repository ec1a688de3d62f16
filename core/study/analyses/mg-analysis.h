/* An analysis works out one part of a study. Its descriptor says what it needs, when it is outdated
 * and how it is computed. A new one is a file here, a line in mg-analysis.c and a member of
 * MgStudy. */
#pragma once

#include "study/mg-study.h"

/* Among the parts asked for: an analysis that draws may stop after a moment, with its part not done
 * but something to show. Asking again takes it further. */
#define MG_PART_SO_FAR (1u << 30)

/* A study that is being completed. */
typedef struct {
    MgStudy *study;
    guint parts; /* all that are asked for */
    double seconds;
    MgJob *job;
    GError **error;

    /* Of the decisions, as they were before this work deepened them. */
    MgLevels *levels;
    MgOutlook outlook;
    gboolean has_outlook;
    gint64 began; /* on the monotonic clock */
} MgWork;

/* Every function but `compute` is optional. */
typedef struct {
    guint part;            /* one bit of MgStudy.parts */
    guint needs;           /* other parts, beside the curve */
    gboolean is_slow;      /* the window gives it a thread of its own, once the chart is there */
    gboolean follows_goal; /* work on it is in vain once the goal has moved */
    gboolean draws;        /* the same once the ranges have changed; it yields to all other work */

    /* Whether the project's chart is drawn from it; or else whether the window wants it. */
    gboolean (*is_drawn)(const MgProject *project);
    gboolean (*is_wanted)(const MgStudy *study);
    /* Takes over what still holds from a study of the same inputs. Quick. */
    void (*adopt)(MgStudy *study, const MgStudy *other);
    /* Sets or clears its part by what the study holds now, which may not be a curve yet. Quick. */
    void (*settle)(MgStudy *study);
    /* Extends `reach` to where it will need the curve, before there is one. */
    MgReach (*reach)(MgWork *work, MgReach reach);
    gboolean (*compute)(MgWork *work);
    void (*clear)(MgStudy *study);
} MgAnalysis;

/* Returns (transfer none) every analysis in the order of computing, then NULL. */
const MgAnalysis *const *mg_analysis_list(void);

/* `parts` with all that they need. */
guint mg_analysis_add_needs(guint parts);

/* The parts that the window works out unasked. */
guint mg_study_list_wanted(const MgStudy *study);

/* For the analyses themselves. */

gboolean mg_analysis_always(const MgProject *project);

/* Has every analysis settle its part. */
void mg_study_settle(MgStudy *study);

static inline void mg_study_set_part(MgStudy *study, guint part, gboolean is_done)
{
    study->parts = is_done ? study->parts | part : study->parts & ~part;
}

static inline gboolean mg_study_is_offered(const MgStudy *study, const MgStudy *other, guint part)
{
    return (other->parts & ~study->parts & part) != 0;
}

/* Whether the two number their efficient points alike: tracing a frontier further may renumber. */
static inline gboolean mg_study_shares_points(const MgStudy *study, const MgStudy *other)
{
    return study->curve == other->curve || !study->curve || !study->curve->frontier;
}

/* Whether the goal, as the solver takes it, is a target beyond where the items' gains end. */
gboolean mg_levels_miss_target(const MgLevels *levels, MgGoal goal);

/* How far a curve must go for the range. */
MgReach mg_study_range_reach(const MgStudy *study);

/* Makes the study's curve go at least to `reach`. */
gboolean mg_work_extend(MgWork *work, MgReach reach);

/* The same, but under rules it may be traced only near the goal if no more is asked for. */
gboolean mg_work_extend_to_goal(MgWork *work);

/* The searches under rules share the work's seconds: this is what is left of them. */
double mg_work_get_time_left(const MgWork *work);

/* Returns (transfer none) the outlook of the work's levels. */
const MgOutlook *mg_work_get_outlook(MgWork *work);

/* The home range holds most of the gain, whatever the goal. It gives the default budget too. */
MgReach mg_work_reach_home(MgWork *work, MgReach reach);
gboolean mg_work_choose_home(MgWork *work);
