/* Turns a plain parts list into a table with a row for each part and site. */
#pragma once

#include "project/mg-project.h"

/* A base as the user typed it. */
typedef struct {
    const char *name;
    const char *share; /* of the demand: "40%", or a weight such as its number of aircraft */
    const char *ship_time;
} MgNewBase;

/* Whether the items have a demand rate and a lead time, and no sites yet. */
gboolean mg_table_can_add_sites(const MgTable *items);

/* Whether ship times are given in days. Otherwise they are in the lead time's unit, which the table
 * does not state. */
gboolean mg_table_ships_in_days(const MgTable *items);

/* Each part's row becomes its depot's, with the lead time as the depot time and today's stock. Its
 * demand is shared among new rows for the bases. The caller sets the model. Fails with
 * MG_ERROR_USAGE and the project unchanged. */
gboolean mg_project_add_sites(MgProject *project, const MgNewBase *typed, gsize n_bases,
                              GError **error);

/* Readies for the depot model a parts list that has a column of sites: the lead time becomes the
 * depot time, and a site that is plainly the depot is marked so. Leaves other tables alone. */
void mg_project_adopt_sites(MgProject *project);
