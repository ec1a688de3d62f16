/* Private: what the sheets of an xls workbook share. */
#pragma once

#include "io/read/mg-biff.h"
#include "io/read/mg-sheets.h"

enum {
    MG_XLS_BEGIN = 0x809,
    MG_XLS_END = 0x0A,
};

typedef struct {
    MgSheets *sheets;
    MgBiff biff;
    GString *strings;      /* the shared ones and then the cells' own, each ended by NUL */
    GArray *string_starts; /* of gsize, for the shared ones */
    GArray *formats;       /* of MgCellFormat, by style */
    gboolean
        names_calculator; /* as Excel and LibreOffice do, unlike the libraries that write xls */
} MgXlsBook;

/* Appends the record's next text to the book's strings, and returns where it starts. */
gsize mg_xls_read_string(MgXlsBook *book, int n_length_bytes);

/* Fills the grid from the records that start at `offset`. Damage is left in the book's `biff`. */
void mg_xls_read_sheet(MgXlsBook *book, MgGrid *grid, gsize offset);
