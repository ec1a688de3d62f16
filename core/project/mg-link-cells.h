/* The cells of the columns `requires` and `excludes`, which list other items: by name, or by
 * another column that tells the items apart. */
#pragma once

#include "project/mg-faults.h"
#include "project/mg-rule.h"

typedef struct {
    MgRuleKind kind;
    gsize item, other; /* rows */
} MgCellLink;

/* Returns (transfer full) the links, as MgCellLink, in the order of their rows. What names no item,
 * or several, is added to `faults`, and a guess that is open to doubt to `warnings`. `codes` gets
 * the column besides the names that they go by, or -1. */
GArray *mg_link_cells_read(const MgTable *items, int *codes, MgFaults *faults, MgFaults *warnings);

/* Call it before a cell changes. If other items' cells name this row by it, they are made to
 * follow.
 */
void mg_link_cells_follow(MgTable *items, gsize row, int column, MgCell changed);
