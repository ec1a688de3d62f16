/* One list of projects from several sheets with the same headers, such as one for each department.
 */
#pragma once

#include "io/read/mg-layout.h"

/* In place of a sheet's name, which cannot have a star. */
#define MG_ALL_SHEETS "*"

/* Returns (transfer full) a text that is the same for sheets that can be joined: they list
 * projects, with their names, costs and benefits under the same headers. NULL for any other sheet.
 */
char *mg_sheet_describe_headers(const MgGrid *sheet, const MgReading *reading);

/* Returns (transfer full) a grid with one header and the items of each of `sheets`, of MgGrid, and
 * their sheet's name as their group. Each sheet's own titles, totals and notes are left out. */
MgGrid *mg_sheets_join(const GPtrArray *sheets, const MgReading *reading, GError **error);

/* Gives the project of such a grid its items' sheets and rows. Rule "repeats". */
void mg_joined_sheets_apply(MgLayout *layout, MgProject *project);

/* Adds what was found on each sheet to the layout's findings, once its own rules have run. */
void mg_joined_sheets_report(MgLayout *layout, MgProject *project);
