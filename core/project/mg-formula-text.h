/* The names in a formula that need not be complete or right. */
#pragma once

#include "project/mg-table.h"

/* Whether the formula, which may be NULL, has the normalised header as a variable. */
gboolean mg_formula_text_names(const char *formula, const char *name);

/* Returns (transfer full) the formula, reworded where it would lose a column that was renamed. */
char *mg_formula_text_follow(const char *formula, const MgTable *before, const MgTable *after,
                             int column);
