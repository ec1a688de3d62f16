/* The items: a row each, in columns. A copy shares its cells with the original until either is
 * changed, so a snapshot for undo or for a background solve costs almost nothing.
 *
 * A column has the user's header ("Price (€)") and a unique key that says what it is for
 * ("unit_cost"). Column 0 holds the names, under the key "item". Names and groups are text. */
#pragma once

#include "project/mg-level-table.h"

typedef struct MgTable MgTable;

/* Stays with an item through edits, sorting and saving. Never 0. */
typedef guint32 MgItemId;

/* Returns (transfer full) a table with the name column and no rows. */
MgTable *mg_table_new(void);

/* Returns (transfer full) an independent copy. */
MgTable *mg_table_copy(const MgTable *table);
void mg_table_free(MgTable *table);

/* Compares headers, keys, cells, levels and ids. Quick for a table and its copy. */
gboolean mg_table_equal(const MgTable *a, const MgTable *b);

/* The same for the rows from `first` up to `end`, which both must have. */
gboolean mg_table_rows_equal(const MgTable *a, const MgTable *b, gsize first, gsize end);

gsize mg_table_count_rows(const MgTable *table);
int mg_table_count_columns(const MgTable *table);

/* Both return (transfer none). */
const char *mg_table_get_header(const MgTable *table, int column);
const char *mg_table_get_key(const MgTable *table, int column);

/* Returns the column with that key, or -1. */
int mg_table_find_column(const MgTable *table, const char *key);

/* Appends a blank column and returns its index. No other column may have the key. */
int mg_table_add_column(MgTable *table, const char *header, const char *key);
void mg_table_rename_column(MgTable *table, int column, const char *header, const char *key);
void mg_table_remove_column(MgTable *table, int column);

/* The text is borrowed until the table changes. Column -1 is blank. */
MgCell mg_table_get(const MgTable *table, gsize row, int column);

/* Copies the cell's text. */
void mg_table_set(MgTable *table, gsize row, int column, MgCell cell);

/* Returns (transfer none) the item's name, or "". */
const char *mg_table_get_name(const MgTable *table, gsize row);

/* Adds blank rows with new ids before row `at`. Appending takes constant time a row. */
void mg_table_insert_rows(MgTable *table, gsize at, gsize count);

/* `doomed` has a flag for each row. */
void mg_table_remove_rows(MgTable *table, const gboolean *doomed);

MgItemId mg_table_get_id(const MgTable *table, gsize row);

/* For readers of saved projects, which must keep ids unique. */
void mg_table_set_id(MgTable *table, gsize row, MgItemId id);

/* Keeps new rows from taking ids up to `id`, which a pin or a scenario may still mention. */
void mg_table_reserve_id(MgTable *table, MgItemId id);

/* Returns the row that has the id, or -1. Looks at `hint` first, then at every row. */
gssize mg_table_find_id(const MgTable *table, MgItemId id, gsize hint);

/* The row in the imported file, as a spreadsheet numbers it; 0 if there is none. */
guint32 mg_table_get_source_row(const MgTable *table, gsize row);
void mg_table_set_source_row(MgTable *table, gsize row, guint32 source_row);

/* Returns (transfer none) the item's typed levels, or NULL if the model computes them. */
const MgLevelTable *mg_table_get_levels(const MgTable *table, gsize row);

/* Takes its own reference to `levels`, which may be NULL. */
void mg_table_set_levels(MgTable *table, gsize row, const MgLevelTable *levels);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgTable, mg_table_free)
