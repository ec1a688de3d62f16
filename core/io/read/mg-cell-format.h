/* What a workbook's number format says about the meaning of a stored number. */
#pragma once

#include "io/read/mg-grid.h"

typedef struct {
    MgGridKind kind;
    gboolean is_elapsed; /* [h] and the like, which no date has */
    gboolean is_money;
    guint8 n_digits;    /* "0000" shows 42 as the name 0042 */
    char unit[32];      /* as in MgGridNote; "" for none */
    gboolean is_struck; /* of its font, in xlsx */
} MgCellFormat;

/* For the formats that xlsx and xls have built in. */
MgCellFormat mg_cell_format_from_id(guint id);

/* `code` is UTF-8, as in `#,##0 "days"`. */
MgCellFormat mg_cell_format_from_code(const char *code);

typedef struct {
    char text[48];
    gboolean is_stored;
    MgGridNote note; /* borrows the format's unit */
} MgFormatted;

/* Dates and times become text: a mean of 1.5 that the spreadsheet took for 1 May must not be read
 * as 45,778. `day_zero` is the day that `value` counts from. */
typedef enum {
    MG_DAY_ZERO_1900, /* Excel's, in which 1900 has a 29 February */
    MG_DAY_ZERO_1904,
    MG_DAY_ZERO_1899, /* 30 December, for ods */
} MgDayZero;

MgFormatted mg_cell_format_apply(const MgCellFormat *format, double value, MgDayZero day_zero);

/* Reads 2027-01-04, 2027-01-04T08:30:00, 08:30:00 or PT8H30M as days from MG_DAY_ZERO_1899. `kind`
 * gets MG_GRID_DATE or MG_GRID_DURATION. */
gboolean mg_cell_format_read_iso(const char *text, double *days, MgGridKind *kind);
