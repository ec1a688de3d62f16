/* Cells that name other rows of the table, while it is not yet known what they mean by it. */
#pragma once

#include "io/read/mg-layout.h"

/* Returns (transfer full) an index of the rows' names and identifiers. */
GHashTable *mg_mentions_index(const MgLayout *layout);

/* Adds the grid's rows that a list such as "#2 & Roof" names to `rows`, of gsize. Returns whether
 * every part of it is one. */
gboolean mg_mentions_list(GHashTable *index, const char *text, GArray *rows);

/* Whether a remark on `row` ties it to another, as "Not before #13" does. */
gboolean mg_mentions_tie(GHashTable *index, const char *text, gsize row);

/* Returns (transfer full) the rows that share each label of a column, as arrays of gsize. */
GPtrArray *mg_mentions_list_sets(const MgLayout *layout, gsize column);

/* Whether a cell is blank, or says no or none. */
gboolean mg_mentions_nothing(const char *text);
