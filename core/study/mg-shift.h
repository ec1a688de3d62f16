/* What moves between two plans for the same items. */
#pragma once

#include "study/mg-study.h"

enum {
    MG_SHIFT_NAMED = 12
};

/* The items that go one way. */
typedef struct {
    gsize count;
    double money; /* what the raised levels cost, or what the lowered ones had cost */
    gsize n_largest;
    gsize largest[MG_SHIFT_NAMED]; /* the items that move the most money, those first */
} MgShiftSide;

typedef struct {
    MgShiftSide raised, lowered;
} MgShift;

MgShift mg_shift_between(const MgPlan *from, const MgPlan *to);

/* Returns (transfer full) a plan of other inputs as the study values it, so that what moves is told
 * at one set of prices. Returns the plan itself where that cannot be done. */
MgPlan *mg_shift_revalue(const MgStudy *study, const MgPlan *plan);
