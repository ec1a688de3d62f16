/* How many of some items are chosen. A quota is kept as a column with 1 for each of them, and
 * limits on that column's total. */
#pragma once

#include "project/mg-rule.h"

typedef struct {
    int least;    /* 0 if there is no such bound */
    int most;     /* -1 likewise */
    GArray *rows; /* of gsize, none twice */
} MgQuota;

/* Returns (transfer full) an array of MgQuota that owns their rows. */
GArray *mg_quotas_new(void);

/* Whether none of the rows, of gsize, allows several units: the total would count each unit. */
gboolean mg_quota_can_count(const MgProject *project, const GArray *rows);

/* Adds the column to `items`, unless they have it. Returns (transfer full) its limits, as MgRule.
 */
GArray *mg_quota_add_column(MgTable *items, const MgQuota *quota);

/* Copies to the project's items, by their ids, the columns of `old` that its own quotas count. */
void mg_quota_keep_columns(MgProject *project, const MgTable *old);
