/* The cells of one xls sheet. They may come in any order, so they are collected and then sorted. */
#include "io/read/mg-placeholders.h"
#include "io/read/mg-xls.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    FORMULA = 0x06,
    COMMENT = 0x1C,
    UNCALCULATED = 0x5E,
    PACKED_NUMBERS = 0xBD,
    RICH_TEXT = 0xD6,
    MERGES = 0xE5,
    SHARED_TEXT = 0xFD,
    NUMBER = 0x203,
    TEXT = 0x204,
    BOOLEAN_OR_ERROR = 0x205,
    FORMULA_TEXT = 0x207,
    INDEX = 0x20B,
    PACKED_NUMBER = 0x27E,
    TABLE = 0x872,
    TABLE_2007 = 0x878,

    CALCULATE_ON_LOAD = 0x02,
    BYTES_BETWEEN_REPORTS = 1 << 20,
};

typedef enum {
    CELL_NUMBER,
    CELL_TEXT,
    CELL_BOOLEAN,
    CELL_ERROR,
    CELL_EMPTY,
    CELL_AWAITING_TEXT, /* a formula's, which is in a record of its own */
} CellType;

typedef struct {
    guint16 row, column, style;
    guint8 type, is_formula;
    union {
        double number;
        gsize code; /* or a place in the book's strings */
    };
} Cell;

typedef struct {
    MgXlsBook *book;
    MgGrid *grid;
    GArray *cells;
    MgPlaceholders placeholders;
    gboolean has_index, is_uncalculated, asks_for_calculation;
} Sheet;

static Cell read_place(MgBiff *biff)
{
    guint64 place = mg_biff_read(biff, 6);
    return (Cell){(guint16)place, (guint16)(place >> 16), (guint16)(place >> 32)};
}

static double to_double(guint64 bits)
{
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* Thirty bits of a whole number or of a double, perhaps in hundredths. */
static double read_packed(MgBiff *biff)
{
    guint32 bits = (guint32)mg_biff_read(biff, 4);
    double number =
        bits & 2 ? (double)(gint32)(bits & ~3U) / 4 : to_double((guint64)(bits & ~3U) << 32);
    return bits & 1 ? number / 100 : number;
}

static void read_packed_numbers(Sheet *sheet)
{
    MgBiff *biff = &sheet->book->biff;
    for (Cell cell = read_place(biff); !biff->is_damaged; cell.column++) {
        cell.number = read_packed(biff);
        g_array_append_val(sheet->cells, cell);
        /* After the last number, this is its column. */
        cell.style = (guint16)mg_biff_read(biff, 2);
        if (mg_biff_count_left(biff) == 0)
            break;
    }
}

static void read_formula(Sheet *sheet, Cell *cell)
{
    static const CellType types[] = {CELL_AWAITING_TEXT, CELL_BOOLEAN, CELL_ERROR, CELL_EMPTY};
    MgBiff *biff = &sheet->book->biff;
    guint64 result = mg_biff_read(biff, 8);
    sheet->asks_for_calculation |= (mg_biff_read(biff, 2) & CALCULATE_ON_LOAD) != 0;
    cell->is_formula = TRUE;
    if (result >> 48 == 0xFFFF) {
        cell->type = types[result & 3];
        cell->code = result >> 16 & 0xFF;
    } else {
        cell->number = to_double(result);
    }
}

static void read_cell(Sheet *sheet)
{
    MgXlsBook *book = sheet->book;
    MgBiff *biff = &book->biff;
    Cell cell = read_place(biff);
    if (biff->type == NUMBER) {
        cell.number = to_double(mg_biff_read(biff, 8));
    } else if (biff->type == PACKED_NUMBER) {
        cell.number = read_packed(biff);
    } else if (biff->type == FORMULA) {
        read_formula(sheet, &cell);
    } else if (biff->type == BOOLEAN_OR_ERROR) {
        cell.code = mg_biff_read(biff, 1);
        cell.type = mg_biff_read(biff, 1) ? CELL_ERROR : CELL_BOOLEAN;
    } else if (biff->type == SHARED_TEXT) {
        guint64 index = mg_biff_read(biff, 4);
        biff->is_damaged |= index >= book->string_starts->len;
        cell.type = CELL_TEXT;
        cell.code = biff->is_damaged ? 0 : g_array_index(book->string_starts, gsize, index);
    } else {
        cell.type = CELL_TEXT;
        cell.code = mg_xls_read_string(book, 2);
    }
    g_array_append_val(sheet->cells, cell);
}

static void read_formula_text(Sheet *sheet)
{
    Cell *last =
        sheet->cells->len ? &g_array_index(sheet->cells, Cell, sheet->cells->len - 1) : NULL;
    if (!last || last->type != CELL_AWAITING_TEXT)
        return;
    last->code = mg_xls_read_string(sheet->book, 2);
    last->type = sheet->book->strings->str[last->code] ? CELL_TEXT : CELL_EMPTY;
}

static MgCellRange read_range(MgBiff *biff)
{
    guint64 ends = mg_biff_read(biff, 8);
    return (MgCellRange){(guint16)ends + 1U, (guint16)(ends >> 16) + 1U, (guint16)(ends >> 32),
                         (guint16)(ends >> 48)};
}

static void read_merges(Sheet *sheet)
{
    MgBiff *biff = &sheet->book->biff;
    for (guint64 left = mg_biff_read(biff, 2); left > 0 && mg_biff_has_more(biff); left--)
        mg_sheets_add_merge(sheet->book->sheets, sheet->grid, read_range(biff));
}

/* Feature11 in [MS-XLS]. It is read from a copy, so that a variant of it is no damage. */
static void read_table(Sheet *sheet)
{
    MgBiff biff = sheet->book->biff;
    mg_biff_skip(&biff, 19);
    guint64 n_ranges = mg_biff_read(&biff, 2);
    mg_biff_skip(&biff, 6);
    MgGridTable table = {read_range(&biff)};
    mg_biff_skip(&biff, 8);
    table.n_header_rows = (guint32)mg_biff_read(&biff, 4);
    table.n_totals_rows = (guint32)mg_biff_read(&biff, 4);
    if (n_ranges == 1 && !biff.is_damaged && table.n_header_rows <= 1 && table.n_totals_rows <= 1)
        mg_sheets_add_table(sheet->book->sheets, sheet->grid, table);
}

/* Its text is kept among the drawings, which are not read. Row 0xFFFF continues an old one. */
static void read_comment(const Sheet *sheet)
{
    MgBiff biff = sheet->book->biff;
    guint32 row = (guint32)mg_biff_read(&biff, 2), column = (guint32)mg_biff_read(&biff, 2);
    if (!biff.is_damaged && row != 0xFFFF)
        mg_sheets_add_comment(sheet->grid, row + 1, column, "");
}

static void read_record(Sheet *sheet)
{
    switch (sheet->book->biff.type) {
    case FORMULA:
    case RICH_TEXT:
    case SHARED_TEXT:
    case NUMBER:
    case TEXT:
    case BOOLEAN_OR_ERROR:
    case PACKED_NUMBER:
        read_cell(sheet);
        break;
    case PACKED_NUMBERS:
        read_packed_numbers(sheet);
        break;
    case FORMULA_TEXT:
        read_formula_text(sheet);
        break;
    case MERGES:
        read_merges(sheet);
        break;
    case TABLE:
    case TABLE_2007:
        read_table(sheet);
        break;
    case COMMENT:
        read_comment(sheet);
        break;
    case INDEX:
        sheet->has_index = TRUE;
        break;
    case UNCALCULATED:
        sheet->is_uncalculated = TRUE;
        break;
    default:
        break;
    }
}

/* A chart on the sheet is nested in it, and has cell records of its own. */
static void read_records(Sheet *sheet)
{
    MgSheets *sheets = sheet->book->sheets;
    MgBiff *biff = &sheet->book->biff;
    gsize reported = biff->at;
    biff->is_damaged |= !mg_biff_next(biff) || biff->type != MG_XLS_BEGIN;
    for (gsize depth = 1; depth > 0 && mg_biff_next(biff);) {
        depth += biff->type == MG_XLS_BEGIN;
        depth -= biff->type == MG_XLS_END;
        if (depth == 1)
            read_record(sheet);
        if (biff->at - reported < BYTES_BETWEEN_REPORTS && depth > 0)
            continue;
        /* Many sheets could point at the same records. */
        if (!mg_sheets_spend(sheets, (double)(biff->at - reported)) ||
            !mg_job_check(sheets->reading->job, &sheets->error))
            return;
        reported = biff->at;
        mg_job_report(sheets->reading->job, _("Reading the workbook"),
                      (double)reported / (double)biff->size);
    }
}

static int compare_cells(gconstpointer first, gconstpointer second)
{
    const Cell *a = first;
    const Cell *b = second;
    return a->row != b->row ? a->row - b->row : a->column - b->column;
}

static const char *name_error(gsize code)
{
    static const char *const names[] = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!",
                                        "#NAME?", "#NUM!",   "#N/A"};
    /* The codes are 0, 7, 15, 23, 29, 36 and 42. */
    return names[MIN(code / 7, G_N_ELEMENTS(names) - 1)];
}

static gboolean lacks_result(const Sheet *sheet, const Cell *cell)
{
    gboolean is_doubted =
        sheet->is_uncalculated ||
        (!sheet->book->names_calculator && (sheet->asks_for_calculation || !sheet->has_index));
    return cell->type == CELL_AWAITING_TEXT ||
           (cell->is_formula && is_doubted &&
            mg_placeholders_fill_column(&sheet->placeholders, cell->column));
}

static void add_cell(const Sheet *sheet, const Cell *cell)
{
    const MgXlsBook *book = sheet->book;
    if (lacks_result(sheet, cell))
        mg_sheets_add_uncalculated(book->sheets, sheet->grid, cell->column, "");
    else if (cell->type == CELL_NUMBER)
        mg_sheets_add_number(book->sheets, sheet->grid, cell->column, cell->number,
                             cell->style < book->formats->len
                                 ? &g_array_index(book->formats, MgCellFormat, cell->style)
                                 : &(MgCellFormat){0});
    else if (cell->type == CELL_TEXT)
        mg_sheets_add_text(book->sheets, sheet->grid, cell->column,
                           book->strings->str + cell->code);
    else if (cell->type == CELL_BOOLEAN)
        mg_sheets_add_text(book->sheets, sheet->grid, cell->column, cell->code ? "TRUE" : "FALSE");
    else if (cell->type == CELL_ERROR)
        mg_sheets_add_error(book->sheets, sheet->grid, cell->column, name_error(cell->code));
}

static void count_results(Sheet *sheet)
{
    for (guint i = 0; i < sheet->cells->len; i++) {
        const Cell *cell = &g_array_index(sheet->cells, Cell, i);
        if (cell->is_formula)
            mg_placeholders_count(&sheet->placeholders, cell->column,
                                  cell->type >= CELL_EMPTY ? MG_STORED_EMPTY
                                  : cell->type == CELL_NUMBER && cell->number == 0
                                      ? MG_STORED_ZERO
                                      : MG_STORED_OTHER);
    }
    sheet->grid->results_are_zero = mg_placeholders_fill_sheet(&sheet->placeholders);
}

void mg_xls_read_sheet(MgXlsBook *book, MgGrid *grid, gsize offset)
{
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    Sheet sheet = {book, grid, cells};
    mg_biff_seek(&book->biff, offset);
    read_records(&sheet);
    if (book->biff.is_damaged)
        return;
    count_results(&sheet);
    g_array_sort(cells, compare_cells);
    for (guint i = 0; i < cells->len; i++) {
        const Cell *cell = &g_array_index(cells, Cell, i);
        gboolean is_last = i + 1 == cells->len;
        /* Of two records for one cell, the later counts. */
        if (is_last || compare_cells(cell, cell + 1) != 0)
            add_cell(&sheet, cell);
        if (is_last || cell[1].row != cell->row)
            mg_sheets_end_row(book->sheets, grid, cell->row + 1U);
    }
    mg_placeholders_clear(&sheet.placeholders);
}
