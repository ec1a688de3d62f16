/* The cells of the columns `requires` and `excludes`, which list other items: by name, or by
 * another column that tells the items apart. */
#pragma once

#include "project/mg-faults.h"
#include "project/mg-rule.h"

/* Begins the key of a column that the reader restated in `requires`, `excludes` or `mandatory`. */
#define MG_KEY_RULE_SOURCE "rule_source"

/* The sheet that each item's source row is on, where several were joined. No header gives this key.
 */
#define MG_KEY_SOURCE_SHEET MG_KEY_RULE_SOURCE "__sheet"

typedef struct {
    MgRuleKind kind;
    gsize item, other; /* rows */
} MgCellLink;

/* Returns (transfer full) the links, as MgCellLink, in the order of their rows. What names no item,
 * or several, is added to `faults`, and a guess that is open to doubt to `warnings`. `codes` gets
 * the column besides the names that they go by, or -1. */
GArray *mg_link_cells_read(const MgTable *items, int *codes, MgFaults *faults, MgFaults *warnings);

/* Returns (transfer none) what may stand between a cell's items, widest first, up to a NULL. */
const char *const *mg_link_list_separators(void);

/* Returns where the number of "#13", "No. 13" or "Project 13" starts; otherwise `text`. */
const char *mg_link_skip_prefix(const char *text);

/* Call it before a cell changes. If other items' cells name this row by it, they are made to
 * follow.
 */
void mg_link_cells_follow(MgTable *items, gsize row, int column, MgCell changed);
