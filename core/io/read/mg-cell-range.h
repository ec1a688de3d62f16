/* A rectangle of cells as a spreadsheet names it: A9:F61. */
#pragma once

#include "io/read/mg-preview.h"

/* Reads "A9:F61", "$a$9:$f$61", the columns "B:F", the rows "9:61", and "A9:F" or "A9", which go
 * on to the end. */
gboolean mg_cell_range_parse(const char *text, MgCellRange *range);

/* Returns (transfer full) text that mg_cell_range_parse() reads back. */
char *mg_cell_range_to_text(MgCellRange range);

typedef struct {
    char text[8];
} MgColumnLetters;

/* "A" for column 0. */
MgColumnLetters mg_column_letters(guint32 column);
