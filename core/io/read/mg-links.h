/* Columns that tie items down or to each other, under headers that do not say so outright. */
#pragma once

#include "io/read/mg-layout.h"

/* Rules "mandatory", "requires", "excludes", "links:LABEL" and "exclusive-sets". They go by what
 * the cells hold: yes and no, or other items. */
void mg_links_find(MgLayout *layout);

/* Adds the column that lists, for each item, the others of its set. */
void mg_links_add_exclusions(const MgLayout *layout, MgTable *items);
