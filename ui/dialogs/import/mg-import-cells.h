/* A sheet or a text file as it stands, in which the user points at the table.
 *
 * Signal: "changed" when the user has changed the options. */
#pragma once

#include "io/read/mg-open.h"

#include <gtk/gtk.h>

#define MG_TYPE_IMPORT_CELLS (mg_import_cells_get_type())
G_DECLARE_FINAL_TYPE(MgImportCells, mg_import_cells, MG, IMPORT_CELLS, GtkBox)

/* Shows the reading that `options` gave, and from now on edits them. They must outlive it. */
void mg_import_cells_show(MgImportCells *self, const MgPreview *preview, MgReadOptions *options);
