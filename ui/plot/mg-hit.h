/* What lies at a place on a chart that has been drawn. */
#pragma once

#include "plot/mg-plot.h"

typedef enum {
    MG_HIT_NOTHING,
    MG_HIT_DOT,
    MG_HIT_POINT, /* of the curve */
    MG_HIT_OPTIMUM,
    MG_HIT_TODAY,
    MG_HIT_PIN,
} MgHitKind;

typedef struct {
    MgHitKind kind;
    gsize index;   /* of the dot, the point or the pin */
    MgPoint point; /* f in the user's sign; NaN for nothing */
} MgHit;

MgHit mg_plot_hit(const MgPlot *plot, const MgStudy *study, double x, double y, double radius);

/* Whether the place is on the goal's line or its handle. */
gboolean mg_plot_hits_goal(const MgPlot *plot, const MgStudy *study, double x, double y,
                           double radius);

/* Returns (transfer full) lines of plain text that say what was hit, or NULL. */
char *mg_hit_describe(MgHit hit, const MgStudy *study);

/* Returns (transfer full) a sentence on how far an allocation is from the curve. */
char *mg_describe_distance(const MgStudy *study, MgPoint point);
