/* What the band and the risk share: draws that are made a batch at a time, on all cores. */
#pragma once

#include "study/analyses/mg-analysis.h"
#include "study/risk/mg-holding.h"

/* Works on the draws from `first` up to `end`. Called from many threads. */
typedef void (*MgDrawsFunc)(gsize first, gsize end, gpointer data);

/* Goes on from `*n_done` to `n_wanted`, or with MG_PART_SO_FAR only until the monotonic time
 * `pause`. Fails only if cancelled. */
gboolean mg_draws_run(MgWork *work, const char *stage, gint64 pause, gsize *n_done, gsize n_wanted,
                      MgDrawsFunc func, gpointer data);

/* When to pause and show what there is, after so many draws. */
gint64 mg_draws_choose_pause(gsize n_done);

/* Returns (transfer full) the study's ranges. Without any it returns NULL, as it does if they are
 * wrong, which it notes in the study. */
MgRanges *mg_study_open_ranges(MgStudy *study);

/* The measure of a loss, in a draw whose scale column sums to `scale`; NaN if the study has none.
 */
double mg_draw_get_measure(const MgStudy *study, double loss, double scale);

/* The study's goal for the solver in such a draw. */
MgGoal mg_draw_get_goal(const MgStudy *study, double scale);

gboolean mg_outcome_meets(MgOutcome outcome, MgGoal goal);
