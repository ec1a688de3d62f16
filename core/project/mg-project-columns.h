/* Changes to a project's columns that its scenarios, rules, ranges and formulas must follow. */
#pragma once

#include "project/mg-project.h"

/* Returns (transfer none) a copy that now stands in the project, and may be changed. */
MgScenario *mg_project_own_scenario(MgProject *project, int index);

/* No other column may have the key. Numbers become text under a role that holds text. */
void mg_project_change_column(MgProject *project, int column, const char *header, const char *key);

/* Gives the column a key that is no role's. */
void mg_project_drop_role(MgProject *project, int column);

/* Its formulas and ranges go with it. Rules and scenarios that name it say so when solved. */
void mg_project_remove_column(MgProject *project, int column);

/* Sets the column's unit of time, in seconds, or leaves it to the header for NaN. Reading the
 * source again does the same. */
void mg_project_set_time_unit(MgProject *project, int column, double seconds);

/* Does what the options' `history`, `sets` and `units` say, in that order. Fails with
 * MG_ERROR_USAGE. */
gboolean mg_project_apply_additions(MgProject *project, const MgReadOptions *options,
                                    GError **error);

/* Whether the options' `history` or `sets` will add a column with that role. */
gboolean mg_read_options_supply(const MgReadOptions *options, const char *key);
