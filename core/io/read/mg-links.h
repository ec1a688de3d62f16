/* Columns that tie items down or to each other, under headers that do not say so outright. */
#pragma once

#include "io/read/mg-mentions.h"

/* Rules "mandatory", "requires", "excludes", "links:LABEL" and "exclusive-sets". They go by the
 * header, and by what the cells hold: yes and no, labels, or other items. */
void mg_links_find(MgLayout *layout);

/* Whether a column's cells list other items, rather than hold labels that rows share. */
gboolean mg_links_name_items(const MgLayout *layout, gsize index);

/* What a column without a role was concluded to say. */
MgTie mg_links_get_tie(const MgLayout *layout, gsize index);

/* Returns (transfer full) the grid's rows, as gsize, whose remark names another item but was not
 * understood. Empty unless the column is read as worded. */
GArray *mg_links_list_unread(const MgLayout *layout, gsize index);
