/* Forcing an item in or out from the cell that shows its level. */
#pragma once

#include "common/mg-workspace.h"
#include "project/mg-force.h"

/* Commits the forcing of items, and says what it cost once the new plan is known. */
void mg_forcing_commit(MgWorkspace *workspace, const MgProject *project, MgForce force);

/* Forces or frees the item, if there is one with that id, as an undo step. */
void mg_forcing_set(MgWorkspace *workspace, MgItemId item, MgForce force);

/* Locks the item at the level that was typed, as an undo step, or says why that is no level. */
void mg_forcing_lock_at(MgWorkspace *workspace, gsize row, const char *typed);

/* Whether the item's min is its max. */
gboolean mg_forcing_is_locked(const MgTable *items, gsize row);

/* Gives the cell a padlock if the item is held, and otherwise the offer to force it the other way
 * from the chosen plan. `items` have the scenario's changes. */
void mg_forcing_decorate(MgWorkspace *workspace, const MgTable *items, gsize row,
                         MgSheetCell *cell);

/* Does what that icon says, as an undo step. */
void mg_forcing_click(MgWorkspace *workspace, const MgTable *items, gsize row);
