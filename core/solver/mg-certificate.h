/* Whether a given allocation is efficient: Prop 3.2, for items of any shape. */
#pragma once

#include "solver/mg-levels.h"

typedef struct {
    gboolean is_efficient;
    /* No item would gain more than ratio_low for each unit of cost added, and none would lose less
     * than ratio_high for each unit saved. It is efficient for α/β between the two. */
    double ratio_low;  /* 0 if nothing gains */
    double ratio_high; /* infinite if nothing can be saved */
    gssize raise_item; /* the item that sets ratio_low, or -1 */
    gssize lower_item; /* the item that sets ratio_high, or -1 */
    guint32 raise_level, lower_level;
    gboolean is_undecided; /* no fault was found, but an uneven item may hide one */
} MgCertificate;

/* Judges the allocation that has item j at plan[j], which need not be one of its levels. */
gboolean mg_certify(const MgLevels *levels, const MgPoint *plan, MgCertificate *certificate,
                    MgJob *job, GError **error);
