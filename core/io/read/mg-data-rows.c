#include "io/read/mg-data-rows.h"

#include "io/read/mg-row-labels.h"
#include "io/read/mg-row-list.h"
#include "io/read/mg-totals.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static gboolean has_numbers(const MgGrid *grid, gsize row, gsize from)
{
    for (gsize i = from; i < mg_grid_row(grid, row)->n_cells; i++)
        if (mg_grid_may_be_number(grid, row, i))
            return TRUE;
    return FALSE;
}

static gboolean follows_gap(const MgGrid *grid, gsize row)
{
    return mg_grid_row(grid, row)->number > mg_grid_row(grid, row - 1)->number + 1;
}

/* Returns how many of the table's own columns the row fills, up to `most`. */
static gsize count_filled(const MgLayout *layout, gsize row, gsize most)
{
    gsize count = 0;
    for (gsize i = 0; i < mg_grid_row(layout->grid, row)->n_cells && count < most; i++)
        count += mg_grid_place(layout->grid, row, i) && mg_layout_column(layout, i)->header;
    return count;
}

static gboolean is_same_row(const MgGrid *grid, gsize row, gsize other)
{
    gsize n_cells = mg_grid_row(grid, other)->n_cells;
    if (mg_grid_row(grid, row)->n_cells != n_cells)
        return FALSE;
    for (gsize i = 0; i < n_cells; i++)
        if (strcmp(mg_grid_text(grid, row, i), mg_grid_text(grid, other, i)) != 0)
            return FALSE;
    return TRUE;
}

static gboolean repeats_header(const MgLayout *layout, gsize row)
{
    for (gsize header = layout->header_top; header <= layout->header_row; header++)
        if (is_same_row(layout->grid, row, header))
            return TRUE;
    return FALSE;
}

/* The dashes under the header of a table from a database's console, Markdown's lines, and a row of
 * units that has none. */
static gboolean is_rule(const MgGrid *grid, gsize row)
{
    for (gsize i = 0; i < mg_grid_row(grid, row)->n_cells; i++) {
        const char *text = mg_grid_text(grid, row, i);
        if (*text && (!strchr("-=:+`", *text) || text[strspn(text, "-=:+` ")]))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_comment(const MgGrid *grid, gsize row)
{
    const char *first = mg_grid_text(grid, row, 0);
    return grid->delimiter && *first == '#' && !has_numbers(grid, row, 1) &&
           (first[1] == ' ' || mg_grid_row(grid, row)->n_fields == 1);
}

/* After a gap, words stand where the rows above have numbers, and other numbers follow. */
static gboolean starts_another_table(const MgLayout *layout, gsize row)
{
    const MgGrid *grid = layout->grid;
    if (!follows_gap(grid, row) || row < layout->header_row + 2 || row + 1 == grid->rows->len ||
        has_numbers(grid, row, 0) || !has_numbers(grid, row + 1, 0))
        return FALSE;
    const char *last = NULL;
    for (gsize i = 0; i < mg_grid_row(grid, row)->n_cells; i++) {
        const char *text = mg_grid_text(grid, row, i);
        if (!*text || !(mg_grid_may_be_number(grid, row - 1, i) ||
                        mg_grid_may_be_number(grid, layout->header_row + 1, i)))
            continue;
        if (*text == '#' || mg_text_means_none(text) || g_strcmp0(text, last) == 0)
            return FALSE;
        last = text;
    }
    return last && count_filled(layout, row, 2) == 2;
}

/* "TV | locked": a name from the table, and words where that item's row has more. */
static gboolean remarks_on_item(const MgLayout *layout, gsize row, gsize table_end)
{
    const MgGrid *grid = layout->grid;
    gsize first = mg_grid_first_filled(grid, row);
    if (mg_grid_count_filled(grid, row) != 2 || has_numbers(grid, row, 0))
        return FALSE;
    for (gsize item = layout->header_row + 1; item < table_end; item++)
        if (g_str_equal(mg_grid_text(grid, item, first), mg_grid_text(grid, row, first)))
            return count_filled(layout, item, 3) == 3 && has_numbers(grid, item, first + 1);
    return FALSE;
}

/* Returns the first row of a last block, set off by a gap, that remarks on items and has none of
 * its own; or the number of rows. Such rows would make the names look repeated. */
static gsize find_remarks_below(const MgLayout *layout)
{
    enum {
        MOST_REMARKS = 30
    };
    const MgGrid *grid = layout->grid;
    gsize n_rows = grid->rows->len, start = n_rows;
    for (gsize row = n_rows; row-- > layout->header_row + 2 && n_rows - row <= MOST_REMARKS &&
                             mg_grid_count_filled(grid, row) <= 2;)
        start = follows_gap(grid, row) ? row : start;
    for (gsize row = start; row < n_rows; row++)
        if (remarks_on_item(layout, row, start))
            return start;
    return n_rows;
}

/* Titles go without a word, but rows as wide as the table may be another table. */
static void mention_rows_above(MgLayout *layout)
{
    const MgGrid *grid = layout->grid;
    gsize width = mg_grid_count_filled(grid, layout->header_row);
    MgRowList above = {0};
    for (gsize row = 0; row < layout->header_top; row++)
        if (mg_grid_count_filled(grid, row) >= width &&
            mg_grid_may_be_number(grid, row, mg_grid_row(grid, row)->n_cells - 1))
            mg_row_list_add(&above, grid, row);
    g_autofree char *rows = mg_row_list_describe(&above);
    if (above.count > 0)
        mg_layout_conclude(layout, "above", MG_FINDING_NOTICE,
                           ngettext("Row %s: above the header, so left out.",
                                    "Rows %s: above the header, so left out.", above.count),
                           rows)
            ->hint = g_strdup(_("Say where the table is with --range."));
}

void mg_data_rows_sift(MgLayout *layout)
{
    const MgGrid *grid = layout->grid;
    layout->is_left_out = g_new0(guint8, grid->rows->len);
    gboolean keeps_headers = mg_rows_are_kept(layout, "header-again");
    gboolean keeps_comments = mg_rows_are_kept(layout, "comments");
    gboolean keeps_below = mg_rows_are_kept(layout, "second-table");
    gboolean keeps_remarks = mg_rows_are_kept(layout, "item-notes");
    gsize first_remark = find_remarks_below(layout);
    MgRowList headers = {0}, comments = {0}, below = {0}, remarks = {0};
    for (gsize row = 0; row < grid->rows->len; row++) {
        guint8 *is_left_out = &layout->is_left_out[row];
        if (row <= layout->header_row || is_rule(grid, row) || count_filled(layout, row, 1) == 0) {
            *is_left_out = TRUE;
        } else if (repeats_header(layout, row)) {
            *is_left_out = !keeps_headers;
            mg_row_list_add(&headers, grid, row);
        } else if (is_comment(grid, row)) {
            *is_left_out = !keeps_comments;
            mg_row_list_add(&comments, grid, row);
        } else if (below.count > 0 || starts_another_table(layout, row)) {
            *is_left_out = !keeps_below;
            mg_row_list_add(&below, grid, row);
        } else if (row >= first_remark) {
            *is_left_out = !keeps_remarks;
            mg_row_list_add(&remarks, grid, row);
        }
    }
    mention_rows_above(layout);
    mg_row_list_conclude(&headers, layout, "header-again", MG_FINDING_NOTICE,
                         _("the header again"));
    mg_row_list_conclude(&comments, layout, "comments", MG_FINDING_NOTICE, _("comments"));
    mg_row_list_conclude(&remarks, layout, "item-notes", MG_FINDING_NOTICE, _("notes"));
    mg_row_list_conclude(&below, layout, "second-table", MG_FINDING_QUESTION, _("another table"));
}

static const char *find_label(const MgLayout *layout, gsize row)
{
    return mg_grid_text(layout->grid, row, mg_grid_first_filled(layout->grid, row));
}

static gboolean is_lone_text(const MgLayout *layout, gsize row)
{
    return count_filled(layout, row, 2) == 1 &&
           !mg_grid_may_be_number(layout->grid, row, mg_grid_first_filled(layout->grid, row));
}

static gboolean is_set_off(const MgLayout *layout, gsize row)
{
    return follows_gap(layout->grid, row) || layout->is_left_out[row - 1];
}

/* "Fieldwork budget (£)" or "Revenue target 2031", and its amount. */
static gboolean states_goal(const MgLayout *layout, gsize row)
{
    g_autofree char *name = mg_name_with_brackets(find_label(layout, row));
    return count_filled(layout, row, 3) == 2 && mg_name_has(name, "budget target");
}

/* A lone text, a sentence that the separator has cut up, or a figure such as the budget. */
static gboolean may_be_footnote(const MgLayout *layout, gsize row)
{
    const char *label = find_label(layout, row);
    if (layout->is_left_out[row] || is_lone_text(layout, row))
        return TRUE;
    if (layout->kind == MG_LAYOUT_COLUMN_PER_ITEM)
        return states_goal(layout, row);
    if (mg_label_is_summary(label))
        return TRUE;
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    return !mg_layout_is_complete(layout, row) &&
           (mg_label_is_note(label) || g_str_has_suffix(label, ":") || states_goal(layout, row) ||
            (strlen(label) > 30 && !has_numbers(layout->grid, row, 0)) ||
            (names >= 0 && layout->kind != MG_LAYOUT_ROW_PER_LEVEL &&
             !mg_grid_place(layout->grid, row, names)));
}

/* "Department caps", or "Engineers" under a column of that name. */
static gboolean heads_limits(const MgLayout *layout, gsize row)
{
    g_autofree char *name = mg_name_with_brackets(find_label(layout, row));
    gboolean is_limit = mg_name_has(name, "budget* cap caps limit* constraint* rule* max maximum "
                                          "min minimum available capacity assumption*");
    is_limit |= layout->model && mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT) &&
                mg_name_has(name, "locked frozen allowed flex");
    for (gsize i = 0; i < layout->columns->len && !is_limit; i++)
        is_limit = g_strcmp0(mg_layout_column(layout, i)->name, name) == 0;
    return is_limit && is_set_off(layout, row);
}

/* Returns the first of the last rows, if they are set off as limits and none could be an item. */
static gsize find_limits_below(const MgLayout *layout)
{
    gsize start = layout->grid->rows->len;
    for (gsize row = start; layout->kind == MG_LAYOUT_INPUTS && row-- > layout->header_row + 2 &&
                            (layout->is_left_out[row] || !mg_layout_is_complete(layout, row));)
        start = heads_limits(layout, row) ? row : start;
    return start;
}

/* Rule "notes": such rows at the foot, once they are set off by a blank row or a total. */
static void leave_out_footnotes(MgLayout *layout)
{
    const MgGrid *grid = layout->grid;
    gsize start = find_limits_below(layout);
    while (start > layout->header_row + 2 && may_be_footnote(layout, start - 1))
        start--;
    if (count_filled(layout, start - 1, 2) < 2)
        return;
    gboolean keeps = mg_rows_are_kept(layout, "notes");
    MgRowList notes = {0};
    for (gsize row = start; row < grid->rows->len; row++) {
        const char *label = find_label(layout, row);
        if (layout->is_left_out[row] ||
            !(notes.count > 0 || is_set_off(layout, row) || mg_label_is_note(label) ||
              mg_label_is_average(label) ||
              (mg_label_is_summary(label) && !mg_layout_is_complete(layout, row))))
            continue;
        layout->is_left_out[row] = !keeps;
        mg_row_list_add(&notes, grid, row);
    }
    mg_row_list_conclude(&notes, layout, "notes", MG_FINDING_NOTICE, _("notes"));
}

/* A lone text over items. Among the names it may also be an item whose values are missing. */
static gboolean may_be_heading(const MgLayout *layout, gsize row, gssize names)
{
    if (layout->is_left_out[row] || !is_lone_text(layout, row))
        return FALSE;
    gsize next = row + 1;
    while (next < layout->grid->rows->len && layout->is_left_out[next])
        next++;
    if (next == layout->grid->rows->len || is_lone_text(layout, next))
        return FALSE;
    return layout->kind != MG_LAYOUT_ROW_PER_LEVEL || !mg_grid_place(layout->grid, row, names) ||
           mg_grid_place(layout->grid, next, names);
}

/* Rule "headings". They start at the top or are set off, and one alone is not among the names. */
static void leave_out_headings(MgLayout *layout)
{
    const MgGrid *grid = layout->grid;
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(gsize));
    gboolean starts_at_top = FALSE, is_sure = FALSE;
    for (gsize row = layout->header_row + 1; row < grid->rows->len; row++) {
        if (!may_be_heading(layout, row, names))
            continue;
        gboolean is_apart = !mg_grid_place(grid, row, names) || repeats_header(layout, row + 1);
        starts_at_top |= row == layout->header_row + 1;
        is_sure |= is_apart;
        if (is_apart || starts_at_top || is_set_off(layout, row))
            g_array_append_val(rows, row);
    }
    if (names < 0 || (rows->len < 2 && !is_sure))
        return;
    MgRowList headings = {0};
    gboolean keeps = mg_rows_are_kept(layout, "headings");
    for (guint i = 0; i < rows->len; i++) {
        layout->is_left_out[g_array_index(rows, gsize, i)] = !keeps;
        mg_row_list_add(&headings, grid, g_array_index(rows, gsize, i));
    }
    mg_row_list_conclude(&headings, layout, "headings", MG_FINDING_NOTICE, _("headings"));
    if (!keeps && starts_at_top && !layout->headings && !mg_layout_has(layout, MG_KEY_GROUP))
        layout->headings = g_steal_pointer(&rows);
}

static gboolean check_lengths(const MgLayout *layout, GError **error)
{
    const MgGrid *grid = layout->grid;
    MgGridRow header = {0};
    for (gsize row = layout->header_top; row <= layout->header_row; row++) {
        header.n_fields = MAX(header.n_fields, mg_grid_row(grid, row)->n_fields);
        header.n_cells = MAX(header.n_cells, mg_grid_row(grid, row)->n_cells);
    }
    MgRowList long_rows = {0};
    for (gsize row = layout->header_row + 1; grid->delimiter && row < grid->rows->len; row++)
        if (mg_grid_row(grid, row)->n_fields > header.n_fields &&
            mg_grid_row(grid, row)->n_cells > header.n_cells && !layout->is_left_out[row])
            mg_row_list_add(&long_rows, grid, row);
    if (long_rows.count == 0)
        return TRUE;
    g_autofree char *rows = mg_row_list_describe(&long_rows);
    return mg_reading_fail(
        error, MG_ERROR_INPUT, _("If the separator is another, name it with --delimiter."),
        ngettext("Row %s has more cells than the header. Put quotes around a name or a number that "
                 "contains the separator.",
                 "Rows %s have more cells than the header. Put quotes around names and numbers "
                 "that contain the separator.",
                 long_rows.count),
        rows);
}

gboolean mg_data_rows_choose(MgLayout *layout, GError **error)
{
    mg_totals_leave_out(layout);
    leave_out_footnotes(layout);
    leave_out_headings(layout);
    return check_lengths(layout, error);
}
