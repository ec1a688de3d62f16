/* The part of a sheet that holds the table. */
#pragma once

#include "io/read/mg-layout.h"

/* Sets layout->grid: the sheet within the range of the options, with its merged cells filled. */
gboolean mg_table_area_crop(MgLayout *layout, GError **error);

/* Rule "sideways": makes the grid's columns its rows. Returns FALSE if it is too long for that. */
gboolean mg_table_area_turn(MgLayout *layout);

/* Leaves out columns of notes that stand beside the table, beyond an empty column. */
void mg_table_area_drop_side_notes(MgLayout *layout);

/* Returns the cells that were read as the table, header included. */
MgCellRange mg_table_area_get_range(const MgLayout *layout);

/* Asks where an amount is merged over several items, for it may be theirs together. */
void mg_table_area_check_merges(MgLayout *layout);

/* Whether a row of the sheet is a note above or under a forecast with its times across. The turned
 * grid lacks such rows. */
gboolean mg_table_area_is_note(const MgLayout *layout, gsize row);
