/* What a column's header says that it is for. */
#pragma once

#include "project/mg-formula-text.h"
#include "project/mg-roles.h"
#include "project/mg-table.h"

/* Returns (transfer full) the header in lower case, without units in brackets, and with "_" between
 * its words: "Unit Cost (€)" gives "unit_cost". Letters of any script are kept. May be "". */
char *mg_column_normalise(const char *header);

/* Returns (transfer full) what the header has in brackets, or NULL. */
char *mg_column_unit(const char *header);

/* Returns (transfer full) a unit of money that the header has outside brackets, as "Cost £k" does,
 * or NULL. `rest` (optional) then gets (transfer full) the words around it. */
char *mg_column_bare_unit(const char *header, char **rest);

/* Returns (transfer none) the role that a normalised header stands for, such as "unit_cost" for
 * "price", or NULL. `is_exact` (optional) tells the role's own name from its other names. */
const char *mg_column_role(const char *name, gboolean *is_exact);

/* Whether the normalised header stands for a role that version 1 did not give it. */
gboolean mg_column_role_is_new(const char *name);

/* Returns the column that the user means by a header, a key or another name of a role; or -1. */
int mg_column_find(const MgTable *table, const char *text);

/* Returns (transfer full) the key for a column of the items with that header: its role if no other
 * column has it, else as mg_column_plain_key(). `except_column` is the one being renamed, or -1. */
char *mg_column_key_for(const MgTable *table, const char *header, int except_column);

/* Returns (transfer full) the normalised header, with a number after it where it would otherwise be
 * another column's key, a role, or x, f, g or option. */
char *mg_column_plain_key(const MgTable *table, const char *header, int except_column);

/* Whether the role belongs to typed levels (x, option, f, g) and not to the items. */
gboolean mg_column_is_level_role(const char *key);

/* Whether cells under that key are text even when they look like numbers. */
gboolean mg_column_holds_text(const char *key);
