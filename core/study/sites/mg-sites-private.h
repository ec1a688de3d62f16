#pragma once

#include "project/mg-keys.h"
#include "study/sites/mg-sites.h"

/* While rows are gathered, faults count in rows and warnings in parts. */
typedef struct {
    MgProblem *problem;
    MgSites *sites;
    guint32 *order;  /* the rows, part by part */
    guint32 *starts; /* where each part's begin in `order`, and where the last one's end */
} MgGathering;

/* Returns (transfer full) a table with the same columns and a row for each part. */
MgTable *mg_sites_merge_rows(const MgGathering *work);

/* Judges every site's cells, and fills in the parts and their bases. */
void mg_sites_read_bases(const MgGathering *work);
