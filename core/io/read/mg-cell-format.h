/* The few xlsx number formats that change what a stored number means. */
#pragma once

#include <glib.h>

typedef struct {
    gboolean is_date;
    gboolean is_time;
    guint8 n_digits; /* "0000" shows 42 as the name 0042 */
} MgCellFormat;

MgCellFormat mg_cell_format_from_id(guint id);
MgCellFormat mg_cell_format_from_code(const char *code);

/* Rewrites the stored number in `text`. Returns FALSE if it is no longer a number: a mean of 1.5
 * that the spreadsheet took for 1 May must not be read as 45,778. */
gboolean mg_cell_format_apply(MgCellFormat format, gboolean counts_from_1904, GString *text);
