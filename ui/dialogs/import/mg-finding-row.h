/* One thing that the reader concluded, with a list of what the user may choose in its place.
 *
 * Signal: "chosen", with the value of the user's choice. */
#pragma once

#include "io/read/mg-finding.h"

#include <gtk/gtk.h>

#define MG_TYPE_FINDING_ROW (mg_finding_row_get_type())
G_DECLARE_FINAL_TYPE(MgFindingRow, mg_finding_row, MG, FINDING_ROW, GtkBox)

void mg_finding_row_show(MgFindingRow *self, const MgFinding *finding);

/* Returns (transfer none) the name of the finding that is shown. */
const char *mg_finding_row_get_name(MgFindingRow *self);
