/* The first rows of a table as they were read, with a choice of role over each column.
 *
 * Signal: "changed" when the user has chosen a role. */
#pragma once

#include "io/read/mg-open.h"

#include <adwaita.h>

#define MG_TYPE_IMPORT_TABLE (mg_import_table_get_type())
G_DECLARE_FINAL_TYPE(MgImportTable, mg_import_table, MG, IMPORT_TABLE, AdwBin)

/* Returns (transfer floating) a widget that edits the map of `options`, which must outlive it. */
MgImportTable *mg_import_table_new(MgReadOptions *options);

void mg_import_table_show(MgImportTable *self, const MgPreview *preview);

/* Drops the map's entries for columns that the table does not have. Returns whether there were any.
 */
gboolean mg_import_table_prune_map(MgImportTable *self);
