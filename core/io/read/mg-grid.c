#include "io/read/mg-grid.h"

#include "base/mg-cell-escape.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-reading.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Below MG_GRID_STORED, and above what a real table within the limit on files needs. */
#define MAX_GRID_BYTES 2000000000

/* A cell's note and this mark stand before its text. Any other text follows a NUL or a guard. */
#define NOTE_MARK '\1'

MgGrid *mg_grid_new(const char *name)
{
    MgGrid *grid = g_new0(MgGrid, 1);
    grid->name = g_strdup(name);
    grid->rows = g_array_new(FALSE, FALSE, sizeof(MgGridRow));
    grid->cells = g_array_new(FALSE, TRUE, sizeof(guint32));
    grid->merges = g_array_new(FALSE, FALSE, sizeof(MgCellRange));
    grid->tables = g_array_new(FALSE, FALSE, sizeof(MgGridTable));
    grid->units = g_string_chunk_new(64);
    /* Place 0 is the blank cell. */
    grid->text = g_string_new_len("", 1);
    return grid;
}

MgGrid *mg_grid_new_view(const MgGrid *grid, const guint32 *widths)
{
    MgGrid *view = g_memdup2(grid, sizeof *grid);
    view->is_view = TRUE;
    view->rows = g_array_copy(grid->rows);
    view->cells = g_array_sized_new(FALSE, TRUE, sizeof(guint32), grid->cells->len);
    for (guint i = 0; i < view->rows->len; i++) {
        MgGridRow *row = &g_array_index(view->rows, MgGridRow, i);
        guint first = view->cells->len;
        g_array_append_vals(view->cells, &g_array_index(grid->cells, guint32, row->first),
                            row->n_cells);
        g_array_set_size(view->cells, first + widths[i]);
        row->first = first;
        row->n_cells = widths[i];
    }
    return view;
}

MgGrid *mg_grid_new_turned(const MgGrid *grid)
{
    MgGrid *view = g_memdup2(grid, sizeof *grid);
    view->is_view = TRUE;
    view->rows = g_array_new(FALSE, FALSE, sizeof(MgGridRow));
    view->cells = g_array_new(FALSE, TRUE, sizeof(guint32));
    view->n_columns = view->row_start = 0;
    for (gsize column = 0; column < grid->n_columns; column++) {
        for (gsize row = 0; row < grid->rows->len; row++) {
            guint32 place = mg_grid_place(grid, row, column);
            if (!place)
                continue;
            g_array_set_size(view->cells, view->row_start + (guint)row);
            g_array_append_val(view->cells, place);
        }
        mg_grid_end_row(view, (guint32)column + 1, grid->rows->len, NULL);
    }
    return view;
}

static void free_join(MgGridJoin *joined)
{
    g_array_unref(joined->origins);
    g_ptr_array_unref(joined->findings);
    g_free(joined->g_unit);
    g_free(joined->f_unit);
    g_free(joined);
}

void mg_grid_free(MgGrid *grid)
{
    if (!grid)
        return;
    g_array_unref(grid->rows);
    g_array_unref(grid->cells);
    if (!grid->is_view) {
        g_free(grid->name);
        g_clear_pointer(&grid->companions, g_ptr_array_unref);
        g_clear_pointer(&grid->neighbours, g_ptr_array_unref);
        g_clear_pointer(&grid->joined, free_join);
        g_clear_pointer(&grid->comments, g_array_unref);
        g_array_unref(grid->merges);
        g_array_unref(grid->tables);
        g_string_chunk_free(grid->units);
        g_string_free(grid->text, TRUE);
    }
    g_free(grid);
}

static void clear_comment(gpointer data)
{
    MgGridComment *comment = data;
    g_free(comment->place);
    g_free(comment->text);
}

void mg_grid_add_comment(MgGrid *grid, const char *place, const char *text)
{
    enum {
        MOST_COMMENTS = 20,
        LONGEST = 400, /* bytes */
    };
    if (!grid->comments) {
        grid->comments = g_array_new(FALSE, FALSE, sizeof(MgGridComment));
        g_array_set_clear_func(grid->comments, clear_comment);
    }
    guint n_alike = 0;
    for (guint i = 0; i < grid->comments->len; i++)
        n_alike += !g_array_index(grid->comments, MgGridComment, i).text == !text;
    if (n_alike == MOST_COMMENTS)
        return;
    MgGridComment comment = {g_strdup(place)};
    if (text)
        comment.text = g_strstrip(g_utf8_make_valid(text, (gssize)MIN(strlen(text), LONGEST)));
    g_array_append_val(grid->comments, comment);
}

MgGridOrigin mg_grid_get_origin(const MgGrid *grid, gsize row)
{
    guint32 number = mg_grid_row(grid, row)->number;
    return grid->joined && number <= grid->joined->origins->len
               ? g_array_index(grid->joined->origins, MgGridOrigin, number - 1)
               : (MgGridOrigin){NULL, number};
}

char *mg_grid_cite_row(const MgGrid *grid, gsize row)
{
    MgGridOrigin origin = mg_grid_get_origin(grid, row);
    return origin.sheet ? g_strdup_printf(_("%u (sheet “%s”)"), origin.number, origin.sheet)
                        : g_strdup_printf("%u", origin.number);
}

gsize mg_grid_find_row(const MgGrid *grid, guint64 number)
{
    gsize low = 0;
    for (gsize high = grid->rows->len; low < high;) {
        gsize middle = low + (high - low) / 2;
        if (mg_grid_row(grid, middle)->number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

gsize mg_grid_measure(const MgGrid *grid)
{
    return grid->text->len + grid->cells->len * sizeof(guint32) +
           grid->rows->len * sizeof(MgGridRow);
}

static gboolean check_room(const MgGrid *grid, gsize more, GError **error)
{
    if (mg_grid_measure(grid) + more <= MAX_GRID_BYTES &&
        grid->rows->len <= MG_MAX_STEPS + MG_MAX_ITEMS)
        return TRUE;
    return mg_reading_fail(error, MG_ERROR_LIMIT, NULL,
                           _("The table is past the limit of %d million rows or %d GB of cells."),
                           (MG_MAX_STEPS + MG_MAX_ITEMS) / 1000000, MAX_GRID_BYTES / 1000000000);
}

static gboolean is_blank(const char *text, gsize length)
{
    if (length > 0 && *text > ' ')
        return FALSE;
    for (const char *at = text; at < text + length; at = g_utf8_next_char(at))
        if (!g_unichar_isspace(g_utf8_get_char(at)))
            return FALSE;
    return TRUE;
}

gboolean mg_grid_add(MgGrid *grid, gsize column, const char *text, gsize length, gboolean is_stored,
                     GError **error)
{
    if (is_blank(text, length))
        return TRUE;
    if (column >= MG_MAX_GRID_COLUMNS)
        return mg_reading_fail(error, MG_ERROR_LIMIT, NULL,
                               _("The table has more than the limit of %d columns."),
                               MG_MAX_GRID_COLUMNS);
    if (!check_room(grid, length, error))
        return FALSE;

    gsize start = grid->text->len;
    if (start + length + 1 >= grid->text->allocated_len)
        g_string_set_size(grid->text, start + length + 1);
    memcpy(grid->text->str + start, text, length);
    grid->text->str[start + length] = '\0';
    grid->text->len = start + length + 1;
    if (*text == MG_CELL_ESCAPE)
        start = (gsize)(mg_cell_escape_skip(grid->text->str + start) - grid->text->str);
    guint32 place = (guint32)start | (is_stored ? MG_GRID_STORED : 0);
    if (grid->row_start + column > grid->cells->len)
        g_array_set_size(grid->cells, grid->row_start + (guint)column);
    g_array_append_val(grid->cells, place);
    return TRUE;
}

gboolean mg_grid_add_noted(MgGrid *grid, gsize column, const char *text, gboolean is_stored,
                           MgGridNote note, GError **error)
{
    gsize length = strlen(text);
    if ((note.kind || note.unit || note.is_money) && !is_blank(text, length)) {
        note.unit = note.unit ? g_string_chunk_insert_const(grid->units, note.unit) : NULL;
        g_string_append_len(grid->text, (const char *)&note, sizeof note);
        g_string_append_c(grid->text, NOTE_MARK);
    }
    return mg_grid_add(grid, column, text, length, is_stored, error);
}

MgGridNote mg_grid_get_note(const MgGrid *grid, gsize row, gsize column)
{
    MgGridNote note = {0};
    const char *text = mg_grid_text(grid, row, column);
    if (*text && text[-1] == NOTE_MARK)
        memcpy(&note, text - 1 - sizeof note, sizeof note);
    return note;
}

gboolean mg_grid_end_row(MgGrid *grid, guint32 number, gsize n_fields, GError **error)
{
    MgGridRow row = {grid->row_start, grid->cells->len - grid->row_start, (guint32)n_fields,
                     number};
    if (row.n_cells == 0)
        return TRUE;
    g_array_append_val(grid->rows, row);
    grid->row_start = grid->cells->len;
    grid->n_columns = MAX(grid->n_columns, row.n_cells);
    return check_room(grid, 0, error);
}

void mg_grid_repeat_row(MgGrid *grid, gsize count)
{
    MgGridRow row = *mg_grid_row(grid, grid->rows->len - 1);
    while (count-- > 0) {
        row.number++;
        g_array_append_val(grid->rows, row);
    }
}

MgCell mg_grid_read(const MgGrid *grid, gsize row, gsize column, char decimal)
{
    const char *text = mg_grid_text(grid, row, column);
    if (!*text)
        return mg_cell_blank();
    if (mg_grid_is_stored(grid, row, column))
        decimal = '.';
    double value = 0;
    double other = 0;
    if (decimal ? mg_number_read(text, decimal, &value)
                : mg_number_read(text, '.', &value) && mg_number_read(text, ',', &other) &&
                      value == other)
        return mg_cell_number(value);
    return mg_cell_text(text);
}

gboolean mg_grid_may_be_number(const MgGrid *grid, gsize row, gsize column)
{
    return mg_cell_is_number(mg_grid_read(grid, row, column, '.')) ||
           mg_cell_is_number(mg_grid_read(grid, row, column, ','));
}

gsize mg_grid_count_filled(const MgGrid *grid, gsize row)
{
    gsize count = 0;
    for (gsize column = 0; column < mg_grid_row(grid, row)->n_cells; column++)
        count += mg_grid_place(grid, row, column) != 0;
    return count;
}

gsize mg_grid_first_filled(const MgGrid *grid, gsize row)
{
    gsize column = 0;
    while (mg_grid_place(grid, row, column) == 0)
        column++;
    return column;
}
