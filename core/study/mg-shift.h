/* What moves between two plans for the same items. */
#pragma once

#include "study/mg-plan.h"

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
