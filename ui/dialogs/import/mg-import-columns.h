/* The first rows of a table as they were read, with a choice of role over each column, and of the
 * columns that are a history of demand.
 *
 * Signal: "changed" when the user has changed the options. */
#pragma once

#include "io/read/mg-open.h"

#include <gtk/gtk.h>

#define MG_TYPE_IMPORT_COLUMNS (mg_import_columns_get_type())
G_DECLARE_FINAL_TYPE(MgImportColumns, mg_import_columns, MG, IMPORT_COLUMNS, GtkBox)

/* Shows the reading that `options` gave, and from now on edits them. They must outlive it.
 * `history` is that of the project's source, which the reader may have found by itself. */
void mg_import_columns_show(MgImportColumns *self, const MgPreview *preview, MgReadOptions *options,
                            const char *history);
