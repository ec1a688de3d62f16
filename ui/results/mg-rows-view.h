/* Shows an MgRows in a read-only sheet. It formats and copies; rows by item also follow the
 * workspace's order, search and selection. Rows are counted as the MgRows counts them.
 *
 * Its property "label" names it for screen readers.
 *
 * Signals, with the row as a guint64: "row-selected", "row-activated" and "icon-clicked". The last
 * two come only while the rows are of the present inputs. */
#pragma once

#include "common/mg-pane.h"
#include "text/mg-rows-pages.h"

#define MG_TYPE_ROWS_VIEW (mg_rows_view_get_type())
G_DECLARE_FINAL_TYPE(MgRowsView, mg_rows_view, MG, ROWS_VIEW, MgPane)

/* Adds style, bars, an icon or a tooltip to a cell, which has its text. */
typedef void (*MgDecorateFunc)(const MgRows *rows, gsize row, const MgRowsColumn *column,
                               MgSheetCell *cell, gpointer data);
void mg_rows_view_set_decorator(MgRowsView *self, MgDecorateFunc func, gpointer data);

/* Takes `rows` (transfer full), which may be NULL, and keeps their study. Cheap enough for every
 * frame. */
void mg_rows_view_show(MgRowsView *self, MgRows *rows);

/* Both return (transfer none). The rows may be NULL. */
const MgRows *mg_rows_view_get_rows(MgRowsView *self);
MgSheet *mg_rows_view_get_sheet(MgRowsView *self);

/* Returns the cursor's row, or -1. `column` (optional) gets its column if there is a row. */
gssize mg_rows_view_get_cursor(MgRowsView *self, const MgRowsColumn **column);
