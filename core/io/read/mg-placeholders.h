/* A program that writes workbooks but cannot calculate stores 0 or "" as each formula's result.
 * This tells those from real zeros: in a file that bears such a program's marks, a column's results
 * are believed only if one of them is something else. */
#pragma once

#include "io/read/mg-grid.h"

/* For one sheet. Starts all zero. */
typedef struct {
    GByteArray *columns;
    gsize n_zeros, n_others;
} MgPlaceholders;

void mg_placeholders_clear(MgPlaceholders *placeholders);

typedef enum {
    MG_STORED_ZERO,
    MG_STORED_EMPTY,
    MG_STORED_OTHER,
} MgStoredResult;

void mg_placeholders_count(MgPlaceholders *placeholders, gsize column, MgStoredResult result);

/* Once all formulas are counted: whether the column has formulas, and each gives 0 or "". */
gboolean mg_placeholders_fill_column(const MgPlaceholders *placeholders, gsize column);
gboolean mg_placeholders_fill_any_column(const MgPlaceholders *placeholders);

/* Whether the sheet has several formulas, and every one gives 0. */
gboolean mg_placeholders_fill_sheet(const MgPlaceholders *placeholders);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgPlaceholders, mg_placeholders_clear)
