/* The columns NAME_low and NAME_high, which give each item its own ends for the column NAME. */
#pragma once

#include "project/mg-project.h"

/* Returns (transfer none) the key of what a range on `name` varies: a column of the items, or f or
 * g of the typed levels. NULL if the name is none of these. */
const char *mg_table_find_range_key(const MgTable *items, const char *name);

/* Returns the field of the typed levels that has the key, or -1. */
int mg_range_key_to_field(const char *key);

/* Returns (transfer none) the key that the column holds an end for, or NULL. */
const char *mg_project_find_ends_subject(const MgProject *project, int column, gboolean *is_high);

/* FALSE for text, and for what is decided and not estimated, such as a bound. */
gboolean mg_key_can_vary(const char *key);
