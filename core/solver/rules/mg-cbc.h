/* Runs CBC on a model of yes-or-no variables, in a child process that can be ended at once. */
#pragma once

#include "solver/rules/mg-ruled-search.h"

typedef enum {
    MG_CBC_UNFINISHED,
    MG_CBC_OPTIMAL,
    MG_CBC_INFEASIBLE, /* or nothing is below the cutoff */
} MgCbcStatus;

/* Returns (transfer full) where CBC is, or NULL with an error that says what to install. */
char *mg_cbc_find(GError **error);

/* `model` is in the LP format, with variables v0, v1 and so on, and `none` for no solution. Sets
 * `chosen` to (transfer full) the numbers, as guint32, of the variables that are 1, or to NULL if
 * there is no solution. Sets `error` if CBC is missing or fails, but not if time runs out. */
MgCbcStatus mg_cbc_solve(const GString *model, double cutoff, const MgEffort *effort,
                         GArray **chosen, GError **error);
