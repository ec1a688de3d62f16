/* What a table holds beyond the library's public interface. */
#pragma once

#include "project/mg-table.h"

/* The unit of time that was set for the column, in seconds; NaN if its header is to tell. */
double mg_table_get_time_unit(const MgTable *table, int column);
void mg_table_set_time_unit(MgTable *table, int column, double seconds);

/* Puts the last column right after the names. */
void mg_table_move_last_column_first(MgTable *table);

/* What the source called a field of the typed levels, for messages; NULL if it is not known.
 * Setting copies the text. */
const char *mg_table_get_level_header(const MgTable *table, MgLevelField field);
void mg_table_set_level_header(MgTable *table, MgLevelField field, const char *header);

/* A typed level may have a value of its own for a column of the items, known by its key. The cell
 * is blank if it has none. Setting copies the cell's text. */
MgCell mg_level_table_get_extra(const MgLevelTable *levels, gsize row, const char *key);
void mg_level_table_set_extra(MgLevelTable *levels, gsize row, const char *key, MgCell cell);

/* Whether any level of the item has a value under the key. Takes NULL. */
gboolean mg_level_table_has_extra(const MgLevelTable *levels, const char *key);

/* Whether any level of any item has a value for the column. */
gboolean mg_table_column_varies_by_level(const MgTable *table, int column);
