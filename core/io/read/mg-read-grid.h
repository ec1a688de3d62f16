/* From a grid of cells to a project: all the reader's rules, in their order. */
#pragma once

#include "io/read/mg-layout.h"

/* Runs the rules that need only the header and the first rows: enough to tell whether the grid
 * holds a table, and for which model. */
gboolean mg_layout_recognise(MgLayout *layout, GError **error);

/* Runs those and the rules for the rows. Returns (transfer full) a project with just the items. */
MgProject *mg_layout_build(MgLayout *layout, GError **error);

/* Returns (transfer full) the project. Fills `preview` as far as the reading came. */
MgProject *mg_read_grid(const MgGrid *grid, const MgReading *reading, MgPreview *preview,
                        GError **error);
