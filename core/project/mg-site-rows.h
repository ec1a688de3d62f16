/* Tables with a row for each part and site. */
#pragma once

#include "project/mg-name-index.h"
#include "project/mg-table.h"

#define MG_SITE_DEPOT "depot"

/* After a name, makes that site the depot. */
#define MG_SITE_DEPOT_MARK " (depot)"

/* Whether the table has the columns that make it one. */
gboolean mg_table_is_by_site(const MgTable *table);

/* In a parts list whose sites are each planned alone, the column that says which site a row is for.
 * Otherwise -1. Looks at a sample of the rows. */
int mg_table_find_lone_sites(const MgTable *table);

/* Returns (transfer none) the site in that column, even if it is a number, or NULL. */
const char *mg_table_get_site(const MgTable *table, gsize row, int column);

/* Takes NULL. */
gboolean mg_site_is_depot(const char *name);

/* Whether a base's name suggests that it was meant for the depot: "Central depot". */
gboolean mg_site_resembles_depot(const char *name);

/* Returns (transfer full) "Pump at North". */
char *mg_table_name_site_row(const MgTable *table, gsize row);

/* Whether a column with that key belongs to the part, so that the rows which state it must agree.
 */
gboolean mg_key_is_of_part(const char *key);

/* In a table by site, copies a cell that belongs to the part to its other rows that state one. */
void mg_table_spread_over_part(MgTable *table, gsize row, int column);

/* Returns (transfer full) each row's part, numbered as they first appear; free it with g_free(). A
 * row without a name belongs to the part above. */
guint32 *mg_table_number_parts(const MgTable *table, gsize *n_parts);
