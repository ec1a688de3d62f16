/* Demand and its spread, from columns that hold the demand of successive periods. */
#pragma once

#include "project/mg-project.h"

/* Finds the columns that "FIRST:LAST" names by their headers. Fails with MG_ERROR_USAGE. */
gboolean mg_history_find_columns(const MgTable *table, const char *text, int *first, int *last,
                                 GError **error);

/* From now on these columns give demand_rate and vmr, in place of any values there. Dated headers
 * give the rate's unit. Fails with MG_ERROR_USAGE. */
gboolean mg_project_set_history(MgProject *project, int first, int last, GError **error);

/* For a column that is about to go. If the history fills it, the history ends. */
void mg_project_drop_from_history(MgProject *project, int column);

/* Whether the history fills the column with that key. */
gboolean mg_history_fills(const MgSettings *settings, const char *key);

/* Fills the blank cells of demand_rate and vmr. A period that is no number leaves "#VALUE!". */
void mg_history_compute(const MgSettings *settings, MgTable *table);
