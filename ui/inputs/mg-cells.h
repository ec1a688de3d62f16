/* What the editable tables have in common. */
#pragma once

#include "common/mg-precision.h"
#include "common/mg-workspace.h"

void mg_cells_show(MgCell cell, MgPrecision precision, MgSheetCell *out);

/* As MgSheetSource's get_value(). */
gboolean mg_cells_get_value(MgCell cell, GString *out);

/* Marks the cell with the fault's reason. */
void mg_cells_mark(const MgFault *fault, const MgTable *items, MgSheetCell *out);

/* Returns (transfer none) the name of the undo step. */
const char *mg_cells_name_gesture(MgSheetGesture gesture);

void mg_cells_report_clipped(MgWorkspace *workspace, gsize n_cells);

/* "12.5%" for 0.125, to be typed back. */
MgNumberText mg_cells_format_share(double share);

/* Reads "80%", "0.8" or "80" as 0.8; NaN if it is no number. */
double mg_cells_read_share(const char *text);
