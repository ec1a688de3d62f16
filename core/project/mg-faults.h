/* What is wrong with a project's cells, each with its place. */
#pragma once

#include "project/mg-table.h"

typedef struct {
    gssize item;      /* a row of the items; -1 for a fault of the whole project */
    gssize level_row; /* a row of the item's typed levels, or -1 */
    int column;       /* of the items, or an MgLevelField; -1 for the whole row */
    char *reason;     /* a phrase in lower case; a sentence for a fault of the project */
} MgFault;

/* Start from {0}. Faults are added in the order of their items. */
typedef struct {
    GArray *kept; /* of MgFault: the first few thousand, or NULL */
    gsize count;
} MgFaults;

void mg_faults_add(MgFaults *faults, gssize item, gssize level_row, int column, const char *format,
                   ...) G_GNUC_PRINTF(5, 6);
void mg_faults_clear(MgFaults *faults);

/* Returns (transfer none) the item's faults, which stand together; `count` gets their number. */
const MgFault *mg_faults_of_item(const MgFaults *faults, gssize item, gsize *count);

/* Whether the fault is only that something in a row made by hand has not been typed yet. */
gboolean mg_fault_is_omission(const MgFault *fault, const MgTable *items);

/* Returns (transfer full) a sentence that names the row, the item and the column. */
char *mg_fault_describe(const MgFault *fault, const MgTable *items);

/* Adds a sentence (free it with g_free) to `lines` for each of the first `most` faults, and one
 * that counts the rest. */
void mg_faults_list(const MgFaults *faults, const MgTable *items, gsize most, GPtrArray *lines);
