/* Columns such as "Priority" or "Status", some of whose cells say that an item must be done, or
 * will not be. */
#pragma once

#include "io/read/mg-layout.h"
#include "project/mg-force.h"

/* Rules "must:LABEL" and "never:LABEL". Returns whether either applies to the column. */
gboolean mg_musts_judge(MgLayout *layout, gsize index);

/* Whether the column's cells that say `force` are to be obeyed. */
gboolean mg_musts_are_used(const MgLayout *layout, gsize index, MgForce force);

MgForce mg_musts_read(const MgColumn *column, const char *text);
