/* The last stage: the cells of an understood grid become a project's items. */
#pragma once

#include "io/read/mg-layout.h"

/* Returns (transfer full) the project. */
MgProject *mg_gather(const MgLayout *layout, const MgReading *reading, GError **error);

/* The part of mg_gather() for a column per item. */
gboolean mg_gather_columns(const MgLayout *layout, const MgReading *reading, MgTable *table,
                           GError **error);
