/* The words that explain an item whose name is a code. */
#pragma once

#include "project/mg-table.h"

/* The column that describes the items in words, or -1. */
int mg_table_find_description(const MgTable *items);

/* Returns (transfer full) the item in quotation marks, a code with its title after it. */
char *mg_table_quote_item(const MgTable *items, gsize item);
