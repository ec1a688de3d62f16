/* A histogram of all known steps by quotient. It tells how deep a reach goes without sorting, and
 * is the first pass of the sort. */
#pragma once

#include "solver/mg-curve.h"
#include "solver/mg-tolerance.h"

typedef struct MgHistogramPart MgHistogramPart;

typedef struct {
    const MgLevels *levels;
    guint32 *start;
    MgSum start_g, start_f;
    MgSum end_f; /* after every known step */
    gsize n_steps;
    double open_quotient; /* the highest among the open items' last steps; 0 if none is open */

    MgHistogramPart *parts;
    gsize n_parts;
} MgStepHistogram;

void mg_step_histogram_init(MgStepHistogram *histogram, const MgLevels *levels);
void mg_step_histogram_clear(MgStepHistogram *histogram);

/* Whether the known steps get to `reach`. `floor` gets a quotient a little below the one at which
 * they do, or 0. */
gboolean mg_step_histogram_find_floor(const MgStepHistogram *histogram, MgReach reach,
                                      double *floor);

/* Returns (transfer full) the steps down to a floor that the histogram gave, ranked. */
MgStep *mg_step_histogram_rank(const MgStepHistogram *histogram, double floor, gsize *n_steps);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgStepHistogram, mg_step_histogram_clear)
