/* How far prices should move in one direction. As they move, each bundle's cheapest option gives
 * way to others, and each change takes some of the slope off the floor. */
#pragma once

#include <glib.h>

/* An option's priced value and its rate of change, both less those of the bundle's cheapest. */
typedef struct {
    double height, slope;
    guint32 option;
} MgRival;

typedef struct {
    guint32 bundle;
    guint32 first, count; /* its rivals */
    MgRival near, far;    /* the cheapest at either end of the stretch that is left */
} MgContest;

typedef struct {
    GArray *rivals, *contests;
    guint32 *cheapest; /* for each bundle; updated */
} MgLineSearch;

/* Moves by at most `*distance`, which may be infinite, while `slope` stays above `flat`. Returns
 * NULL if it gets that far. Otherwise sets the distance, and returns (transfer none) the contest
 * whose two ends tie there. */
const MgContest *mg_line_search_run(MgLineSearch *search, double slope, double flat,
                                    double *distance);
