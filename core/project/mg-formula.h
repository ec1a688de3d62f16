/* A formula in x and an item's columns, through muparser. One thread at a time may use one. */
#pragma once

#include "base/mg-error.h"
#include "project/mg-table.h"

typedef struct MgFormula MgFormula;

/* Returns (transfer full) the formula over the columns of `table`. If it is wrong, `position`
 * (optional) gets the place of the fault in characters from 0. */
MgFormula *mg_formula_new(const char *text, const MgTable *table, int *position, GError **error);
void mg_formula_free(MgFormula *formula);

gboolean mg_formula_uses_column(const MgFormula *formula, int column);

/* Takes the variables from that row of a table with the same columns. */
void mg_formula_bind(MgFormula *formula, const MgTable *table, gsize row);

double mg_formula_evaluate(MgFormula *formula, double x);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgFormula, mg_formula_free)
