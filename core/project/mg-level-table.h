/* The typed levels of one item, in the order they were typed. An item that has them ignores the
 * project's model. Shared and read-only once given to an MgTable. */
#pragma once

#include "base/mg-shared.h"
#include "project/mg-cell.h"

typedef enum {
    MG_LEVEL_X,
    MG_LEVEL_OPTION, /* the level's label: text or blank */
    MG_LEVEL_F,
    MG_LEVEL_G, /* blank means unit_cost·x, if the items have a unit_cost column */
    MG_LEVEL_N_FIELDS,
} MgLevelField;

typedef struct {
    MgCell cells[MG_LEVEL_N_FIELDS];
    guint32 source_row; /* as a spreadsheet numbers it; 0 if not from a file */
    gpointer extras;    /* private */
} MgLevelRow;

typedef struct {
    gsize n_rows;
    MgLevelRow rows[];
} MgLevelTable;

/* Returns (transfer full) a table of blank rows; release it with mg_unref(). */
MgLevelTable *mg_level_table_new(gsize n_rows);

/* Returns (transfer full) a copy in which `n_removed` rows at `at` give way to `n_added` blank
 * ones. `levels` may be NULL, for no rows. */
MgLevelTable *mg_level_table_splice(const MgLevelTable *levels, gsize at, gsize n_removed,
                                    gsize n_added);

/* Copies the cell's text. */
void mg_level_table_set(MgLevelTable *levels, gsize row, MgLevelField field, MgCell cell);

/* Compares cells only. Takes NULL. */
gboolean mg_level_table_equal(const MgLevelTable *a, const MgLevelTable *b);

/* Returns (transfer none) "x", "option", "f" or "g". */
const char *mg_level_field_key(MgLevelField field);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgLevelTable, mg_unref)
