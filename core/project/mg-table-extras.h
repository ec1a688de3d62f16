/* What a table holds beyond the library's public interface. */
#pragma once

#include "project/mg-table.h"

/* The unit of time that was set for the column, in seconds; NaN if its header is to tell. */
double mg_table_get_time_unit(const MgTable *table, int column);
void mg_table_set_time_unit(MgTable *table, int column, double seconds);

/* What is worked out from a whole table, and wanted for each of its cells. */
typedef enum {
    MG_FACT_LONE_SITES,
    MG_FACT_DESCRIPTION,
    MG_FACT_HEADCOUNT_WORDS,
    MG_N_TABLE_FACTS,
} MgTableFact;

/* Returns what `work_out` gives, which must be -1 or more. It is called again only after the
 * columns or cells have changed. Threads that only read the table may share it. */
int mg_table_recall(const MgTable *table, MgTableFact fact, int (*work_out)(const MgTable *table));

/* Returns the column of today's levels, or else that of today's roster, or -1. */
int mg_table_find_today(const MgTable *table);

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
