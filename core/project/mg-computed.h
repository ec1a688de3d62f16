/* Columns that a constant or a formula fills, afresh after every edit and under every scenario. */
#pragma once

#include "project/mg-entries.h"
#include "project/mg-faults.h"

/* What a computed cell holds, as in a spreadsheet, if an input is text or the result is not
 * finite. */
#define MG_NOT_A_VALUE "#VALUE!"
#define MG_NOT_FINITE "#NUM!"

/* Fills the column that `header` names, or a new one, with `formula`, after all earlier formulas.
 * A constant may be "30%" or "304k", or any text for a role that holds text. Returns the column,
 * or -1 with MG_ERROR_USAGE and the project unchanged. */
int mg_project_add_formula(MgProject *project, const char *header, const char *formula,
                           GError **error);

/* The same for a column that is there, in place of its own last formula if it has one. */
gboolean mg_project_set_formula(MgProject *project, int column, const char *formula,
                                GError **error);

/* The column keeps only its typed cells. */
void mg_project_drop_formula(MgProject *project, int column);

/* Returns (transfer none) the last formula of the column with that key, or NULL. */
const MgComputed *mg_settings_find_formula(const MgSettings *settings, const char *key);

/* Whether a formula or the history fills the column with that key. */
gboolean mg_settings_compute(const MgSettings *settings, const char *key);

/* Writes the formulas and the history into `source_options`, for reading the source again. */
void mg_project_record_additions(MgProject *project);

/* Returns (transfer full) the items with the changes of a scenario (none for -1) and with their
 * computed columns filled. A change to a computed column applies to the computed value. A blank
 * input gives a blank. */
MgTable *mg_project_compute_items(const MgProject *project, int scenario, MgFaults *faults,
                                  MgFaults *warnings);

/* The stage after which a column has its values: 0 for the typed table, 1 for the history, and 2
 * onwards for the formulas. */
guint mg_settings_find_stage(const MgSettings *settings, const char *key);

typedef void (*MgStageFunc)(MgTable *table, guint stage, gpointer data);

/* As mg_project_compute_items(), but lets `after` (optional) change the table after each stage. */
MgTable *mg_project_compute_stages(const MgProject *project, int scenario, MgStageFunc after,
                                   gpointer data, MgFaults *faults, MgFaults *warnings);
