/* The last stage: the cells of an understood grid become a project's items. */
#pragma once

#include "io/read/mg-layout.h"

/* Returns (transfer full) the project. */
MgProject *mg_build_items(const MgLayout *layout, const MgReading *reading, GError **error);

/* The part of mg_build_items() for a column per item. */
gboolean mg_build_items_by_column(const MgLayout *layout, const MgReading *reading, MgTable *table,
                                  GError **error);
