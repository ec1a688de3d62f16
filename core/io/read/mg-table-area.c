#include "io/read/mg-table-area.h"

#include "io/read/mg-constants.h"
#include "io/read/mg-duration-reader.h"
#include "io/read/mg-role-hints.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MAX_MERGED_CELLS = 20000000, /* merged ranges may overlap in a damaged workbook */
    ROWS_SAMPLED = 100,
    MOST_ROWS_TURNED = 60,
    MOST_NOTE_CELLS = 3, /* a label, its value and a unit */
};

/* The part of a merged range that the sheet has cells for. Ends are outside. */
typedef struct {
    gsize row, end_row, column, end_column;
    guint32 place;
    gsize end_filled; /* a number goes into every column; a text, such as a title, only down */
} Merge;

static GArray *list_merges(const MgGrid *sheet)
{
    GArray *merges = g_array_new(FALSE, FALSE, sizeof(Merge));
    for (guint i = 0; i < sheet->merges->len; i++) {
        MgCellRange range = g_array_index(sheet->merges, MgCellRange, i);
        Merge merge = {mg_grid_find_row(sheet, range.first_row),
                       mg_grid_find_row(sheet, (guint64)range.last_row + 1), range.first_column,
                       MIN((gsize)range.last_column + 1, sheet->n_columns)};
        if (merge.row >= merge.end_row || merge.column >= merge.end_column ||
            mg_grid_row(sheet, merge.row)->number != range.first_row)
            continue;
        merge.place = mg_grid_place(sheet, merge.row, merge.column);
        merge.end_filled = merge.place & MG_GRID_STORED ? merge.end_column : merge.column + 1;
        if (merge.place)
            g_array_append_val(merges, merge);
    }
    return merges;
}

/* Returns (transfer full) how many cells each row needs, or NULL if there would be too many. */
static guint32 *measure_rows(const MgGrid *sheet, const GArray *merges)
{
    g_autofree guint32 *widths = g_new0(guint32, sheet->rows->len + 1);
    for (gsize row = 0; row < sheet->rows->len; row++)
        widths[row] = mg_grid_row(sheet, row)->n_cells;
    gsize n_cells = 0;
    for (guint i = 0; i < merges->len; i++) {
        const Merge *merge = &g_array_index(merges, Merge, i);
        for (gsize row = merge->row; row < merge->end_row; row++) {
            guint32 width = MAX(widths[row], (guint32)merge->end_filled);
            n_cells += width - widths[row] + merge->end_column - merge->column;
            widths[row] = width;
        }
        if (n_cells > MAX_MERGED_CELLS)
            return NULL;
    }
    return g_steal_pointer(&widths);
}

static guint32 *cells_of(MgGrid *view, gsize row)
{
    return &g_array_index(view->cells, guint32, mg_grid_row(view, row)->first);
}

static void fill_merges(MgGrid *view, const GArray *merges)
{
    for (guint i = 0; i < merges->len; i++) {
        const Merge *merge = &g_array_index(merges, Merge, i);
        for (gsize row = merge->row; row < merge->end_row; row++)
            for (gsize column = merge->column;
                 column < MIN(merge->end_column, mg_grid_row(view, row)->n_cells); column++)
                cells_of(view, row)[column] = column < merge->end_filled ? merge->place : 0;
    }
}

static void crop(MgGrid *view, MgCellRange range)
{
    guint n_kept = 0;
    view->n_columns = 0;
    for (gsize row = 0; row < view->rows->len; row++) {
        MgGridRow kept = *mg_grid_row(view, row);
        guint32 *cells = cells_of(view, row);
        if (range.last_column < kept.n_cells)
            kept.n_cells = range.last_column + 1;
        if (range.last_column < kept.n_fields)
            kept.n_fields = range.last_column + 1;
        for (gsize i = 0; i < MIN(range.first_column, kept.n_cells); i++)
            cells[i] = 0;
        while (kept.n_cells > 0 && !cells[kept.n_cells - 1])
            kept.n_cells--;
        if (kept.n_cells == 0 || kept.number < range.first_row || kept.number > range.last_row)
            continue;
        g_array_index(view->rows, MgGridRow, n_kept++) = kept;
        view->n_columns = MAX(view->n_columns, kept.n_cells);
    }
    g_array_set_size(view->rows, n_kept);
}

/* Rule "merged": a merged cell's value holds for every row that it covers. */
static void judge_merges(MgLayout *layout, GArray *merges)
{
    gboolean spans_rows = FALSE;
    for (guint i = 0; i < merges->len; i++)
        spans_rows |=
            g_array_index(merges, Merge, i).end_row > g_array_index(merges, Merge, i).row + 1;
    if (!spans_rows)
        return;
    gboolean fills = !mg_layout_is_answered(layout, "merged", "first");
    MgFinding *finding =
        mg_layout_conclude(layout, "merged", MG_FINDING_PLAIN, "%s",
                           fills ? _("A merged cell’s value holds for each of its rows.")
                                 : _("A merged cell’s value holds for its first row only."));
    mg_finding_offer(finding, "each", _("Each Row"), fills);
    mg_finding_offer(finding, "first", _("First Row Only"), !fills);
    if (!fills)
        g_array_set_size(merges, 0);
}

void mg_table_area_check_merges(MgLayout *layout)
{
    MgFinding *finding = mg_layout_get_finding(layout, "merged");
    if (!finding || finding->chosen != 0 || layout->is_sideways ||
        !mg_layout_lists_projects(layout))
        return;
    for (guint i = 0; i < layout->sheet->merges->len; i++) {
        MgCellRange range = g_array_index(layout->sheet->merges, MgCellRange, i);
        if (range.first_row == range.last_row || range.first_column >= layout->columns->len ||
            range.first_row <= mg_grid_row(layout->grid, layout->header_row)->number)
            continue;
        const MgColumn *column = mg_layout_column(layout, range.first_column);
        if (!mg_column_is(column, MG_KEY_UNIT_COST) && !mg_column_is(column, MG_KEY_BENEFIT))
            continue;
        g_free(finding->sentence);
        finding->sentence = g_strdup_printf(
            _("“%s” is merged over rows %u to %u. Does it hold for each of them? It was read so."),
            mg_excerpt(column->label).text, range.first_row, range.last_row);
        finding->weight = MG_FINDING_QUESTION;
        return;
    }
}

gboolean mg_table_area_crop(MgLayout *layout, GError **error)
{
    const char *wanted = layout->options->read.range;
    MgCellRange range = {1, G_MAXUINT32, 0, G_MAXUINT32};
    layout->grid = layout->sheet;
    if (wanted && !mg_cell_range_parse(wanted, &range))
        return mg_reading_fail(error, MG_ERROR_USAGE, _("--range takes cells such as A9:F61."),
                               _("“%s” is not a range of cells."), mg_excerpt(wanted).text);
    g_autoptr(GArray) merges = list_merges(layout->sheet);
    judge_merges(layout, merges);
    if (!wanted && merges->len == 0)
        return TRUE;
    g_autofree guint32 *widths = measure_rows(layout->sheet, merges);
    if (!widths)
        return mg_reading_fail(error, MG_ERROR_LIMIT, NULL,
                               _("The sheet is past the limit of %d million merged cells."),
                               MAX_MERGED_CELLS / 1000000);
    layout->grid = layout->view = mg_grid_new_view(layout->sheet, widths);
    fill_merges(layout->view, merges);
    crop(layout->view, range);
    if (wanted && layout->grid->rows->len == 0)
        return mg_reading_fail(error, MG_ERROR_INPUT, _("Choose other cells with --range."),
                               _("The cells %s are empty."), mg_excerpt(wanted).text);
    return TRUE;
}

static gboolean has_times_across(const MgGrid *grid)
{
    for (gsize row = 0; row < grid->rows->len; row++) {
        int count = 0, start = 0, end = 0;
        for (gsize i = 0; i < MIN(grid->n_columns, ROWS_SAMPLED); i++)
            count += mg_clock_read(mg_grid_text(grid, row, i), &start, &end);
        if (count > MOST_NOTE_CELLS)
            return TRUE;
    }
    return FALSE;
}

static gboolean has_spending_across(const MgGrid *grid)
{
    for (gsize row = 0; row < grid->rows->len; row++) {
        if (mg_grid_count_filled(grid, row) <= MOST_NOTE_CELLS)
            continue;
        g_autofree char *name =
            mg_name_with_brackets(mg_grid_text(grid, row, mg_grid_first_filled(grid, row)));
        if (mg_spending_names_spend(name))
            return TRUE;
    }
    return FALSE;
}

/* Whether a long row can be reached from `row` without crossing a blank one. */
static gboolean reaches_table(const MgGrid *grid, gsize row, int step)
{
    for (;; row += (gsize)step) {
        gsize next = row + (gsize)step;
        if (mg_grid_count_filled(grid, row) > MOST_NOTE_CELLS)
            return TRUE;
        if (next >= grid->rows->len ||
            mg_grid_row(grid, next)->number != mg_grid_row(grid, row)->number + (guint32)step)
            return FALSE;
    }
}

gboolean mg_table_area_is_note(const MgLayout *layout, gsize row)
{
    const MgGrid *sheet = layout->sheet;
    if (!layout->is_sideways || layout->options->read.range ||
        mg_grid_count_filled(sheet, row) > MOST_NOTE_CELLS)
        return FALSE;
    gsize first = mg_grid_first_filled(sheet, row);
    /* A cell far from its label stands under one of the channels. */
    gboolean has_gap =
        mg_grid_count_filled(sheet, row) > 1 && !*mg_grid_text(sheet, row, first + 1);
    if (!has_times_across(sheet) && (has_gap || !has_spending_across(sheet)))
        return FALSE;
    if (g_ascii_isdigit(*mg_grid_text(sheet, row, first + 2)) ||
        g_ascii_isdigit(*mg_grid_text(sheet, row, first)))
        return FALSE;
    /* A title may stand right on the table. */
    if (row == 0 && mg_grid_count_filled(sheet, row) == 1)
        return TRUE;
    return (!reaches_table(sheet, row, -1) && !reaches_table(sheet, row, 1)) ||
           mg_constants_is_setting(mg_grid_text(sheet, row, first),
                                   mg_grid_text(sheet, row, first + 1));
}

/* Turned with the table, "Shrinkage | 30%" would hold for the first interval alone. */
static MgGrid *turn_without_notes(const MgLayout *layout)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(MgGridRow));
    for (gsize row = 0; row < layout->grid->rows->len; row++)
        if (!mg_table_area_is_note(layout, row))
            g_array_append_vals(rows, mg_grid_row(layout->grid, row), 1);
    MgGrid table = *layout->grid;
    table.rows = rows;
    return mg_grid_new_turned(&table);
}

gboolean mg_table_area_turn(MgLayout *layout)
{
    if (layout->grid->rows->len > MOST_ROWS_TURNED || layout->grid->n_columns < 3)
        return FALSE;
    layout->is_sideways = TRUE;
    MgGrid *turned = turn_without_notes(layout);
    mg_grid_free(layout->view);
    layout->grid = layout->view = turned;
    MgFinding *finding = mg_layout_conclude(
        layout, "sideways", MG_FINDING_NOTICE,
        _("Each column is read as an item. Where a message says row 2, it means column B."));
    mg_finding_offer(finding, "yes", _("Columns Are Items"), TRUE);
    mg_finding_offer(finding, "no", _("Rows Are Items"), FALSE);
    return TRUE;
}

/* Neighbouring columns, between empty ones. */
typedef struct {
    gsize first, end;
    int n_known;
    gboolean is_mapped;
    gboolean has_odd_header; /* a value where a header would be, or no header at all */
    gsize n_filled;          /* of the rows sampled */
} Block;

static Block measure_block(const MgLayout *layout, gsize first)
{
    const MgGrid *grid = layout->grid;
    Block block = {first, first};
    gsize n_named = 0, n_values = 0;
    for (; block.end < layout->columns->len; block.end++) {
        const MgColumn *column = mg_layout_column(layout, block.end);
        if (!column->header)
            break;
        block.n_known += column->role || mg_options_name_column(layout->options, column->name) ||
                         (block.end < ROWS_SAMPLED && mg_hint_is_usual(column->name));
        block.is_mapped |= column->claim == MG_CLAIM_MAPPED;
        n_named += !column->is_unnamed;
        n_values += mg_grid_may_be_number(grid, layout->header_row, block.end);
    }
    block.has_odd_header = n_named == 0 || (n_values == 1 && block.end - first <= 3);
    for (gsize row = layout->header_row + 1;
         row < MIN(grid->rows->len, layout->header_row + ROWS_SAMPLED); row++) {
        gboolean is_filled = FALSE;
        for (gsize i = first; i < block.end && !is_filled; i++)
            is_filled = mg_grid_place(grid, row, i) != 0;
        block.n_filled += is_filled;
    }
    return block;
}

static gboolean lists_settings(const MgLayout *layout, Block block)
{
    const MgGrid *grid = layout->grid;
    for (gsize row = layout->header_row;
         row < MIN(grid->rows->len, layout->header_row + ROWS_SAMPLED); row++)
        if (mg_constants_is_setting(mg_grid_text(grid, row, block.first),
                                    mg_grid_text(grid, row, block.first + 1)))
            return TRUE;
    return FALSE;
}

/* Sentences one under another from the top, which say nothing of the rows that they stand on. */
static gboolean lists_rules(const MgLayout *layout, Block block)
{
    if (block.n_known > 0 || block.end - block.first > 1 ||
        !mg_name_has(mg_layout_column(layout, block.first)->name, "rules constraints restrictions"))
        return FALSE;
    for (gsize i = 1; i <= block.n_filled; i++)
        if (!strchr(mg_grid_text(layout->grid, layout->header_row + i, block.first), ' '))
            return FALSE;
    return block.n_filled > 1;
}

static gboolean names_bound(const char *text)
{
    g_autofree char *name = mg_name_with_brackets(text);
    return mg_name_has(name, "limit limits cap caps max maximum min minimum floor ceiling budget "
                             "envelope available capacity");
}

/* A small table with a header of its own, such as "Check | Used | Limit": labels from the top with
 * no gap, and numbers next to them. It ends well before the items do. */
static gboolean lists_limits(const MgLayout *layout, Block block, Block main)
{
    const MgGrid *grid = layout->grid;
    gboolean is_headed = FALSE, is_labelled = FALSE, has_number = FALSE;
    if (block.n_filled >= main.n_filled)
        return FALSE;
    for (gsize i = block.first; i < block.end; i++)
        is_headed |= names_bound(mg_grid_text(grid, layout->header_row, i));
    for (gsize row = layout->header_row + 1; row <= layout->header_row + block.n_filled; row++) {
        const char *label = mg_grid_text(grid, row, block.first);
        if (!*label)
            return FALSE;
        is_labelled |= names_bound(label);
        for (gsize i = block.first + 1; i < block.end; i++)
            has_number |= mg_grid_may_be_number(grid, row, i);
    }
    return has_number && (is_headed || is_labelled) &&
           (2 * block.n_filled <= main.n_filled || (is_labelled && !block.n_known));
}

/* A list of labels and values has a label over text and nothing, or a value, over the numbers. */
static gboolean is_side_note(const MgLayout *layout, Block block, Block main)
{
    if (block.first <= main.first || block.is_mapped)
        return FALSE;
    gboolean is_list = block.end - block.first >= 2 && mg_layout_holds_text(layout, block.first) &&
                       mg_layout_column(layout, block.first + 1)->is_unnamed;
    is_list |= block.end - block.first <= MOST_NOTE_CELLS && block.n_filled < main.n_filled &&
               lists_settings(layout, block);
    is_list |= block.n_filled < main.n_filled && lists_rules(layout, block);
    is_list |= lists_limits(layout, block, main);
    return block.has_odd_header || is_list || (!block.n_known && block.n_filled > main.n_filled);
}

/* Rule "side-notes". */
void mg_table_area_drop_side_notes(MgLayout *layout)
{
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(Block));
    Block main = {.n_known = -1};
    for (gsize i = 0; i < layout->columns->len; i++) {
        if (!mg_layout_column(layout, i)->header)
            continue;
        Block block = measure_block(layout, i);
        g_array_append_val(blocks, block);
        main = block.n_known > main.n_known ? block : main;
        i = block.end;
    }
    gboolean keeps = mg_layout_is_answered(layout, "side-notes", "keep");
    g_autoptr(GString) letters = g_string_new(NULL);
    for (guint i = 0; i < blocks->len; i++) {
        Block block = g_array_index(blocks, Block, i);
        if ((main.n_known <= 1 && !lists_settings(layout, block)) ||
            !is_side_note(layout, block, main))
            continue;
        for (gsize column = block.first; column < block.end; column++) {
            if (letters->len < 40)
                g_string_append_printf(letters, "%s%s", letters->len ? ", " : "",
                                       mg_column_letters((guint32)column).text);
            if (!keeps)
                mg_column_leave_out(mg_layout_column(layout, column));
        }
    }
    if (letters->len == 0)
        return;
    MgFinding *finding = mg_layout_conclude(layout, "side-notes", MG_FINDING_NOTICE,
                                            keeps ? _("Beside the table, and kept: column %s.")
                                                  : _("Notes beside the table, so left out: "
                                                      "column %s."),
                                            letters->str);
    mg_finding_offer(finding, "leave-out", _("Leave Out"), !keeps);
    mg_finding_offer(finding, "keep", _("Keep"), keeps);
}

MgCellRange mg_table_area_get_range(const MgLayout *layout)
{
    const MgGrid *grid = layout->grid;
    if (layout->unfolded_range.last_row)
        return layout->unfolded_range;
    if (layout->is_sideways) {
        MgCellRange all = {1, mg_grid_row(layout->sheet, layout->sheet->rows->len - 1)->number, 0,
                           (guint32)layout->sheet->n_columns - 1};
        if (layout->options->read.range)
            mg_cell_range_parse(layout->options->read.range, &all);
        return all;
    }
    gsize last = grid->rows->len - 1;
    while (last > layout->header_row && layout->is_left_out && layout->is_left_out[last])
        last--;
    MgCellRange range = {mg_grid_row(grid, layout->header_top)->number,
                         mg_grid_row(grid, last)->number, G_MAXUINT32, 0};
    for (guint32 i = 0; i < layout->columns->len; i++) {
        if (mg_layout_column(layout, i)->header) {
            range.first_column = MIN(range.first_column, i);
            range.last_column = i;
        }
    }
    return range;
}
