/* Rewrites a formula into what muparser evaluates as it is written. Its optimiser rearranges sums
 * with literals, which changes floor((x+1)/3), so every number and column becomes a variable. */
#pragma once

#include "project/mg-table.h"

enum {
    MG_OPERAND_LEVEL = -1,
    MG_OPERAND_NUMBER = -2,
};

/* What the variable "V<index>" stands for. */
typedef struct {
    int column; /* or one of the two above */
    double value;
} MgOperand;

typedef struct {
    GString *text;
    GArray *origins;  /* of int: for each byte of `text` and its end, the place in the formula */
    GArray *operands; /* of MgOperand */
} MgScannedFormula;

/* Returns NULL, or (transfer full) what is wrong, and then sets `at` to where in `text`. Clear
 * `scanned` either way. */
char *mg_formula_scan(MgScannedFormula *scanned, const char *text, const MgTable *table,
                      const char **at);
void mg_scanned_formula_clear(MgScannedFormula *scanned);

/* Returns (transfer full) the name or the sign that starts at `at`, or the start of a long name. */
char *mg_formula_quote(const char *at);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgScannedFormula, mg_scanned_formula_clear)
