/* Puts to the test that a formula without a max is convex with a rising cost, well beyond the
 * levels that a goal needs. */
#pragma once

#include "solver/mg-levels.h"

typedef enum {
    MG_SEEN_CONVEX,
    MG_SEEN_BENT,         /* a later step is a better buy than an earlier one */
    MG_SEEN_FALLING_COST, /* a later level is cheaper, and no earlier one beats it */
} MgShapeSeen;

/* Gives g and the loss at a level counted from 0. */
typedef MgPoint (*MgPointFunc)(gpointer data, gsize level);

/* Looks at the first levels one by one and at the rest ever further apart, the more thoroughly the
 * fewer items there are. `level` gets where it found a fault. */
MgShapeSeen mg_shape_check(MgPointFunc get, gpointer data, gsize n_items, gsize *level);

/* Whether a formula that stopped gaining at `last`, just before `level`, gains again further on. */
gboolean mg_shape_resumes(MgPointFunc get, gpointer data, MgPoint last, gsize level);

/* Whether `middle` lies above the line between its neighbours, beyond rounding and `floor`. */
gboolean mg_shape_bends(MgPoint before, MgPoint middle, MgPoint after, double floor);

/* Terms that cancel inside a formula leave noise in f that does not fade with it. */
double mg_shape_find_floor(MgPointFunc get, gpointer data);
