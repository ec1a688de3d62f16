/* Reading a statement as a limit on each channel's spending, or on that of the channels it names.
 * Every word must be known, and in an order that has one meaning. */
#pragma once

#include "io/read/mg-statements.h"

typedef enum {
    MG_MOVE_BY_SHARE,  /* the bounds are shares of today's spending */
    MG_MOVE_BY_AMOUNT, /* they are added to it */
    MG_MOVE_TO_AMOUNT, /* they are the spending itself */
} MgMoveKind;

typedef struct {
    MgStatement *statement; /* the first of its clauses */
    guint n_clauses;
    gssize item; /* -1 for each channel */
    MgMoveKind kind;
    double low, high; /* NaN for no bound; amounts are in the items' scale */
} MgStatedMove;

/* Returns (transfer full) an array of MgStatedMove, which borrow from `statements`. `items` have
 * their formulas worked out, and a column of today's spending. */
GArray *mg_stated_moves_read(const MgLayout *layout, const MgTable *items, GArray *statements);
