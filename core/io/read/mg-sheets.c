#include "io/read/mg-sheets.h"

#include "io/read/mg-grid-copy.h"
#include "io/read/mg-joined-sheets.h"
#include "io/read/mg-role-hints.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    SHEET_BYTES = 65536, /* what a sheet counts as, however empty it is */
    MOST_COMPANIONS = 8, /* by their names, and as many by their size */
    MOST_SMALL_ROWS = 60,
    MOST_COMPANION_BYTES = 4000000,
};

void mg_sheets_fail(MgSheets *sheets, const char *message)
{
    if (!sheets->error)
        mg_reading_fail(&sheets->error, MG_ERROR_INPUT, NULL, "%s", message);
}

gboolean mg_sheets_check_size(MgSheets *sheets, double n_bytes)
{
    if (!sheets->error && n_bytes > MG_MAX_FILE_BYTES)
        mg_reading_fail(&sheets->error, MG_ERROR_LIMIT, NULL,
                        _("The workbook unpacks to more than the limit of %d MB. Save just the "
                          "sheet that is needed, or save it as CSV."),
                        MG_MAX_FILE_BYTES / 1000000);
    return !sheets->error;
}

gboolean mg_sheets_spend(MgSheets *sheets, double n_bytes)
{
    sheets->n_bytes += n_bytes;
    return mg_sheets_check_size(sheets, sheets->n_bytes);
}

MgGrid *mg_sheets_add(MgSheets *sheets, const char *name, gboolean is_hidden)
{
    MgGrid *grid = mg_grid_new(name);
    grid->is_hidden = is_hidden;
    g_ptr_array_add(sheets->grids, grid);
    mg_sheets_spend(sheets, SHEET_BYTES);
    return grid;
}

gssize mg_sheets_find(const GPtrArray *grids, const char *wanted)
{
    for (guint i = 0; i < grids->len; i++)
        if (g_str_equal(((const MgGrid *)grids->pdata[i])->name, wanted))
            return i;
    for (guint i = 0; i < grids->len; i++)
        if (g_ascii_strcasecmp(((const MgGrid *)grids->pdata[i])->name, wanted) == 0)
            return i;
    guint64 number = 0;
    if (grids->len > 0 && g_ascii_string_to_unsigned(wanted, 10, 1, grids->len, &number, NULL))
        return (gssize)number - 1;
    return -1;
}

MgCompanion mg_sheet_get_companion_kind(const MgGrid *grid)
{
    if (grid->is_hidden)
        return MG_COMPANION_NONE;
    g_autofree char *name = mg_column_normalise(grid->name);
    if (mg_name_has(name, "assumption* parameter* params settings targets annahmen hypothèses"))
        return MG_COMPANION_ASSUMPTIONS;
    if (mg_name_has(name,
                    "*dependencies dependency prereq* predecessor* alternatives exclusions "
                    "exclusive conflicts links relations* rules constraints limits mandatory"))
        return MG_COMPANION_RULES;
    g_autofree char *subject = mg_name_without(
        name, "# fy* total annual available by per and dept depts department* division* team* "
              "staff resource spending funding capex capital");
    if (mg_name_is(subject, "budget budgets caps budget_caps ceilings envelope envelopes capacity "
                            "capacities resources budget_capacity budget_resources"))
        return MG_COMPANION_BUDGET;
    if (mg_name_has(name, "roster* rota rotas schedule schedules shift shifts staffing dienstplan"))
        return MG_COMPANION_ROSTER;
    return g_strcmp0(mg_column_role(name, NULL), MG_KEY_SERVICE_TIME) == 0 ||
                   mg_hint_rate(name, MG_KEY_SERVICE_TIME) == MG_HINT_USUAL
               ? MG_COMPANION_HANDLE_TIMES
               : MG_COMPANION_NONE;
}

static gboolean has_neighbour(const MgGrid *grid, const char *name)
{
    return grid->neighbours &&
           g_ptr_array_find_with_equal_func(grid->neighbours, name, g_str_equal, NULL);
}

gboolean mg_sheet_is_own_export(const MgGrid *grid)
{
    return has_neighbour(grid, "Inputs") && has_neighbour(grid, "Summary") &&
           has_neighbour(grid, "Allocation");
}

static MgGrid *copy_sheet(const MgGrid *grid)
{
    MgGrid *copy = mg_grid_new(grid->name);
    for (gsize row = 0; row < grid->rows->len; row++)
        mg_grid_copy_row(copy, grid, row);
    return copy;
}

void mg_sheets_share_companions(MgSheets *sheets)
{
    /* Copies, since only the chosen sheet outlives the workbook. */
    g_autoptr(GPtrArray) copies = g_ptr_array_new_with_free_func((GDestroyNotify)mg_grid_free);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    guint n_named = 0, n_small = 0;
    for (guint i = 0; i < sheets->grids->len; i++) {
        MgGrid *grid = sheets->grids->pdata[i];
        MgCompanion kind = mg_sheet_get_companion_kind(grid);
        grid->neighbours = g_ptr_array_ref(names);
        if (!kind || kind == MG_COMPANION_BUDGET || kind == MG_COMPANION_ROSTER)
            grid->companions = g_ptr_array_ref(copies);
        if (grid->is_hidden || (grid->rows->len == 0 && mg_sheets_is_wanted(sheets, i)))
            continue;
        g_ptr_array_add(names, g_strdup(grid->name));
        if (mg_grid_measure(grid) <= MOST_COMPANION_BYTES &&
            (kind ? n_named++ < MOST_COMPANIONS
                  : grid->rows->len <= MOST_SMALL_ROWS && n_small++ < MOST_COMPANIONS))
            g_ptr_array_add(copies, copy_sheet(grid));
    }
}

/* Only its cells can tell whether it holds settings or a table. */
static gboolean may_hold_settings(const MgGrid *grid)
{
    g_autofree char *name = mg_column_normalise(grid->name);
    return mg_name_has(name, "input* config* setup variables drivers constants");
}

gboolean mg_sheets_is_wanted(const MgSheets *sheets, guint index)
{
    const char *wanted = sheets->reading->options->read.sheet;
    return !sheets->error && (!wanted || g_str_equal(wanted, MG_ALL_SHEETS) ||
                              mg_sheets_find(sheets->grids, wanted) == index ||
                              mg_sheet_get_companion_kind(sheets->grids->pdata[index]) ||
                              may_hold_settings(sheets->grids->pdata[index]));
}

static void add_cell(MgSheets *sheets, MgGrid *grid, gsize column, const char *text,
                     gboolean is_stored, MgGridNote note)
{
    gsize before = mg_grid_measure(grid);
    if (!sheets->error && mg_grid_add_noted(grid, column, text, is_stored, note, &sheets->error))
        mg_sheets_spend(sheets, (double)MAX(mg_grid_measure(grid) - before, strlen(text)));
}

void mg_sheets_add_text(MgSheets *sheets, MgGrid *grid, gsize column, const char *text)
{
    add_cell(sheets, grid, column, text, FALSE, (MgGridNote){0});
}

void mg_sheets_add_number(MgSheets *sheets, MgGrid *grid, gsize column, double value,
                          const MgCellFormat *format)
{
    MgFormatted cell = mg_cell_format_apply(format, value, sheets->day_zero);
    add_cell(sheets, grid, column, cell.text, cell.is_stored, cell.note);
}

void mg_sheets_add_error(MgSheets *sheets, MgGrid *grid, gsize column, const char *text)
{
    gboolean names_error = *text == '#' || g_ascii_isalpha(*text);
    add_cell(sheets, grid, column, names_error ? text : "#VALUE!", FALSE,
             (MgGridNote){MG_GRID_FAULT});
}

void mg_sheets_add_uncalculated(MgSheets *sheets, MgGrid *grid, gsize column, const char *formula)
{
    g_autofree char *text = *formula ? g_strdup_printf(_("formula without result: =%s"), formula)
                                     : g_strdup(_("formula without result"));
    grid->lacks_results = TRUE;
    add_cell(sheets, grid, column, text, FALSE, (MgGridNote){MG_GRID_FAULT});
}

void mg_sheets_end_row(MgSheets *sheets, MgGrid *grid, guint32 number)
{
    if (!sheets->error)
        mg_grid_end_row(grid, number, 0, &sheets->error);
}

static gboolean take_range(MgSheets *sheets, MgCellRange range)
{
    return range.first_row > 0 && range.first_row <= range.last_row &&
           range.first_column <= range.last_column && range.first_column < MG_MAX_GRID_COLUMNS &&
           mg_sheets_spend(sheets, sizeof range);
}

void mg_sheets_add_comment(MgGrid *grid, guint32 row, guint32 column, const char *text)
{
    g_autofree char *place =
        g_strdup_printf("%s%u", mg_column_letters(MIN(column, MG_MAX_GRID_COLUMNS)).text, row);
    mg_grid_add_comment(grid, place, text);
}

void mg_sheets_add_merge(MgSheets *sheets, MgGrid *grid, MgCellRange range)
{
    if (take_range(sheets, range))
        g_array_append_val(grid->merges, range);
}

void mg_sheets_add_table(MgSheets *sheets, MgGrid *grid, MgGridTable table)
{
    if (take_range(sheets, table.range) && (guint64)table.n_header_rows + table.n_totals_rows <=
                                               table.range.last_row - table.range.first_row)
        g_array_append_val(grid->tables, table);
}
