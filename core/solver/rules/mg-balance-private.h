/* The cheapest moves that balance one row, by merging undominated states. */
#pragma once

#include "solver/rules/mg-pursuit-private.h"

typedef struct {
    MgShift shift;
    double delta; /* what it adds to the row; not 0 */
    double rank;  /* private */
} MgRowMove;

/* A combination's total is the cost of its moves, and the price of what is then left or lacking. */
typedef struct {
    double slack;
    double room_price, excess_price; /* the second is infinite if the row must be obeyed */
    double cutoff;                   /* no total as high is looked for */
} MgBalance;

/* Sorts the moves, as MgRowMove, for mg_balance_solve(). Those of one bundle must be together. */
void mg_balance_rank(GArray *moves);

/* Returns a total that no combination is below: the least one, unless that is past the cutoff or
 * the work ran out. Writes the best found into `option` (optional). */
double mg_balance_solve(MgBalance balance, const GArray *moves, const MgEffort *effort,
                        guint32 *option);
