/* Workbooks (xlsx, xls and ods) as grids of their stored values. Dates, times and errors are text,
 * with a note. */
#pragma once

#include "io/read/mg-package.h"

gboolean mg_bytes_hold_workbook(GBytes *bytes);

/* Returns (transfer full) an MgGrid for every sheet. If the options name one, the others may be
 * empty. */
GPtrArray *mg_workbook_read_sheets(GBytes *bytes, const MgReading *reading, GError **error);

/* Returns (transfer full) the sheet that the options name, or the one that holds the table. Puts
 * the sheets' names and the choice in `preview`. */
MgGrid *mg_workbook_read(GBytes *bytes, const MgReading *reading, MgPreview *preview,
                         GError **error);

/* The readers of each format. A fault is left in `sheets`. The first returns FALSE if the package
 * is of another format. */
gboolean mg_xlsx_read(MgPackage *package, MgSheets *sheets);
void mg_ods_read(MgPackage *package, MgSheets *sheets);
void mg_xls_read(GBytes *bytes, MgSheets *sheets);

/* For xls records that are not in a container. */
void mg_xls_read_stream(GBytes *stream, MgSheets *sheets);

void mg_workbook_refuse_password(MgSheets *sheets);
