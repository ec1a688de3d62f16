/* Workbooks, xlsx and ods, as grids of their stored values. Dates, times and errors are text. */
#pragma once

#include "io/read/mg-package.h"

/* What a sheet counts as when unpacked, however empty it is. */
#define MG_SHEET_BYTES 65536

gboolean mg_bytes_hold_workbook(GBytes *bytes);

/* Returns (transfer full) an MgGrid for every sheet. If the options name one, the others may be
 * empty. */
GPtrArray *mg_workbook_read_sheets(GBytes *bytes, const MgReading *reading, GError **error);

/* Returns (transfer full) the sheet that the options name, or the one that holds the table. Puts
 * the sheets' names and the choice in `preview`. */
MgGrid *mg_workbook_read(GBytes *bytes, const MgReading *reading, MgPreview *preview,
                         GError **error);

/* Each adds an MgGrid for every sheet; a fault is left in the package. Given a `wanted` name, they
 * may leave the other sheets empty. */
void mg_xlsx_read(MgPackage *package, const char *wanted, GPtrArray *sheets);
void mg_ods_read(MgPackage *package, GPtrArray *sheets);

/* Returns the sheet with that name or number, or -1. */
gssize mg_workbook_find_sheet(const GPtrArray *sheets, const char *wanted);
