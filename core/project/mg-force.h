/* Forcing an item in or out. It is kept in the column `mandatory`, so the item's min and max stay
 * as they are and hold again once it is free. */
#pragma once

#include "project/mg-project.h"

/* A scenario's change to the column holds these numbers. */
typedef enum {
    MG_FORCE_OUT = -1, /* "never": at its lowest level, whatever its min */
    MG_FORCE_FREE,
    MG_FORCE_IN, /* "yes": at least one step above its lowest level */
} MgForce;

/* What a cell of the column says. One that cannot be read is free. */
MgForce mg_cell_read_force(MgCell cell);

/* Returns (transfer none) what such a cell holds: "yes", "never" or "". */
const char *mg_force_to_text(MgForce force);

/* `items` are a problem's, or others with the scenario's changes. */
MgForce mg_table_get_force(const MgTable *items, gsize row);

/* Changes the active scenario, or else the base, of a copy of a project. */
void mg_project_force_item(MgProject *project, gsize row, MgForce force);
