/* A workbook's sheets while a reader fills them, within the limit on unpacked size. After the first
 * failure every function here does nothing, so a reader need not check each call. */
#pragma once

#include "io/read/mg-cell-format.h"
#include "io/read/mg-reading.h"

typedef struct {
    const MgReading *reading;
    GPtrArray *grids; /* of MgGrid */
    MgDayZero day_zero;
    double n_bytes;
    GError *error;
} MgSheets;

/* Fails with MG_ERROR_INPUT, unless there is a failure already. */
void mg_sheets_fail(MgSheets *sheets, const char *message);

/* Fails if `n_bytes` is past the limit. Returns FALSE after any failure. */
gboolean mg_sheets_check_size(MgSheets *sheets, double n_bytes);

/* Counts bytes that shared texts and repeated cells unpack to. Returns FALSE after any failure. */
gboolean mg_sheets_spend(MgSheets *sheets, double n_bytes);

/* Returns (transfer none) a new last sheet, even after a failure. */
MgGrid *mg_sheets_add(MgSheets *sheets, const char *name, gboolean is_hidden);

/* Returns the sheet with that name or number, or -1. */
gssize mg_sheets_find(const GPtrArray *grids, const char *wanted);

typedef enum {
    MG_COMPANION_NONE,
    MG_COMPANION_ASSUMPTIONS,
    MG_COMPANION_HANDLE_TIMES,
    MG_COMPANION_RULES,
    MG_COMPANION_BUDGET, /* or the table itself, which may well be called so */
    MG_COMPANION_ROSTER, /* likewise */
} MgCompanion;

/* What a sheet adds to the table on another, going by its name. */
MgCompanion mg_sheet_get_companion_kind(const MgGrid *grid);

/* Whether the sheet is in a workbook that Marginal wrote. */
gboolean mg_sheet_is_own_export(const MgGrid *grid);

/* Once all are read, gives each its `neighbours`, and as `companions` those that are of such a kind
 * or small. */
void mg_sheets_share_companions(MgSheets *sheets);

/* Whether the sheet's cells are needed: the options name it or none, or it is a companion. */
gboolean mg_sheets_is_wanted(const MgSheets *sheets, guint index);

/* Each adds a cell to the grid's open row. */
void mg_sheets_add_text(MgSheets *sheets, MgGrid *grid, gsize column, const char *text);
void mg_sheets_add_number(MgSheets *sheets, MgGrid *grid, gsize column, double value,
                          const MgCellFormat *format);
void mg_sheets_add_error(MgSheets *sheets, MgGrid *grid, gsize column, const char *text);

/* `formula` is "" if its text is not known. */
void mg_sheets_add_uncalculated(MgSheets *sheets, MgGrid *grid, gsize column, const char *formula);

void mg_sheets_end_row(MgSheets *sheets, MgGrid *grid, guint32 number);

/* Rows count from 1, and columns from 0. `text` is as in MgGridComment. */
void mg_sheets_add_comment(MgGrid *grid, guint32 row, guint32 column, const char *text);

/* Both pass over a range that is upside down. */
void mg_sheets_add_merge(MgSheets *sheets, MgGrid *grid, MgCellRange range);
void mg_sheets_add_table(MgSheets *sheets, MgGrid *grid, MgGridTable table);
