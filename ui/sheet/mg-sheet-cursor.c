/* The cursor and the selection.
 *
 * Screen readers follow the focus, and tiles come and go as the table scrolls. So the focus rests
 * on a marker over the cursor's cell, and each move hands it to the other of two markers. */
#include "sheet/mg-sheet-private.h"

#include <glib/gi18n-lib.h>

static void hide_marker(GtkWidget *marker, gboolean hidden)
{
    gtk_accessible_update_state(GTK_ACCESSIBLE(marker), GTK_ACCESSIBLE_STATE_HIDDEN, hidden, -1);
}

void mg_sheet_cursor_init(MgSheet *self)
{
    self->tab_column = -1;
    for (int i = 0; i < 2; i++) {
        self->markers[i] = mg_sheet_tile_new(&self->theme, GTK_ACCESSIBLE_ROLE_GRID_CELL, "cursor");
        gtk_widget_set_focusable(self->markers[i], TRUE);
        gtk_widget_set_parent(self->markers[i], GTK_WIDGET(self));
    }
    hide_marker(self->markers[1], TRUE);
}

MgSheetRange mg_sheet_cursor_get_range(const MgSheet *self)
{
    MgSheetPlace a = self->cursor, b = self->corner;
    return (MgSheetRange){MIN(a.row, b.row), MAX(a.row, b.row) - MIN(a.row, b.row) + 1,
                          MIN(a.column, b.column), ABS(a.column - b.column) + 1};
}

gboolean mg_sheet_cursor_covers(const MgSheet *self, MgSheetPlace place)
{
    MgSheetRange range = mg_sheet_cursor_get_range(self);
    return place.row >= range.row && place.row < range.row + range.n_rows &&
           place.column >= range.column && place.column < range.column + range.n_columns;
}

static char *describe(MgSheet *self)
{
    if (!mg_sheet_count_shown_rows(self))
        return g_strdup(_("Empty table"));

    gsize number = mg_sheet_ask_row_number(self, self->cursor.row);
    const MgSheetCell *cell = mg_sheet_ask_cell(self, self->cursor);
    GString *words = g_string_new(NULL);
    /* Translators: read aloud for a cell: its column's title, its row's number and its text. */
    g_string_printf(
        words, _("%s, row %zu: %s"), mg_sheet_ask_column(self, self->cursor.column)->title->str,
        number ? number : self->cursor.row + 1, cell->text->len ? cell->text->str : _("blank"));
    if (cell->style & (MG_SHEET_ERROR | MG_SHEET_WARNING) && cell->tooltip->len)
        g_string_append_printf(words, ". %s", cell->tooltip->str);
    if (cell->icon && cell->icon_tooltip && !(cell->style & MG_SHEET_OFFERED))
        g_string_append_printf(words, ". %s", cell->icon_tooltip);

    MgSheetRange range = mg_sheet_cursor_get_range(self);
    if (range.n_rows > 1 || range.n_columns > 1) {
        g_string_append(words, ". ");
        g_string_append_printf(words, _("%zu by %d cells selected"), range.n_rows, range.n_columns);
    }
    return g_string_free(words, FALSE);
}

void mg_sheet_cursor_describe(MgSheet *self)
{
    g_autofree char *words = describe(self);
    g_autofree char *valid = g_utf8_make_valid(words, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->markers[0]), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   valid, -1);
}

static void announce(MgSheet *self)
{
    GtkWidget *before = self->markers[0];
    if (!gtk_widget_is_focus(before))
        return;
    self->markers[0] = self->markers[1];
    self->markers[1] = before;
    mg_sheet_cursor_describe(self);
    hide_marker(self->markers[0], FALSE);
    gtk_widget_grab_focus(self->markers[0]);
    hide_marker(before, TRUE);
}

static MgSheetPlace nearest(const MgSheet *self, MgSheetPlace place)
{
    gsize last_row = MAX(mg_sheet_count_shown_rows(self), 1) - 1;
    int last_column = MAX(self->n_columns, 1) - 1;
    return (MgSheetPlace){MIN(place.row, last_row), CLAMP(place.column, 0, last_column)};
}

/* Returns whether anything moved. */
static gboolean set_selection(MgSheet *self, MgSheetPlace cursor, MgSheetPlace corner)
{
    cursor = nearest(self, cursor);
    corner = nearest(self, corner);
    if (mg_sheet_place_equal(cursor, self->cursor) && mg_sheet_place_equal(corner, self->corner))
        return FALSE;
    self->cursor = cursor;
    self->corner = corner;
    self->tab_column = -1;
    announce(self);
    mg_sheet_view_invalidate(self);
    return TRUE;
}

void mg_sheet_cursor_select(MgSheet *self, MgSheetPlace cursor, MgSheetPlace corner)
{
    if (!self->detached && set_selection(self, cursor, corner) && self->source.selection_changed)
        self->source.selection_changed(self->data);
}

void mg_sheet_cursor_clamp(MgSheet *self)
{
    if (self->cursor.row >= mg_sheet_count_shown_rows(self) ||
        self->cursor.column >= self->n_columns)
        mg_sheet_cancel_edit(self);
    mg_sheet_cursor_select(self, self->cursor, self->corner);
}

void mg_sheet_cursor_move(MgSheet *self, MgSheetPlace place)
{
    mg_sheet_view_reveal(self, nearest(self, place));
    mg_sheet_cursor_select(self, place, place);
}

void mg_sheet_cursor_extend(MgSheet *self, MgSheetPlace corner)
{
    mg_sheet_view_reveal(self, nearest(self, corner));
    mg_sheet_cursor_select(self, self->cursor, corner);
}

gboolean mg_sheet_get_cursor(MgSheet *self, gsize *row, int *column)
{
    g_return_val_if_fail(MG_IS_SHEET(self), FALSE);
    gboolean exists = mg_sheet_sync(self);
    if (row)
        *row = self->cursor.row;
    if (column)
        *column = self->cursor.column;
    return exists && self->cursor.row < self->n_rows;
}

MgSheetRange mg_sheet_get_selection(MgSheet *self)
{
    g_return_val_if_fail(MG_IS_SHEET(self), (MgSheetRange){0});
    if (!mg_sheet_sync(self))
        return (MgSheetRange){0};
    MgSheetRange range = mg_sheet_cursor_get_range(self);
    range.n_rows = MIN(range.n_rows, self->n_rows - range.row);
    return range;
}

void mg_sheet_set_cursor(MgSheet *self, gsize row, int column)
{
    g_return_if_fail(MG_IS_SHEET(self));
    if (!mg_sheet_sync(self))
        return;
    MgSheetPlace place = {row, column < 0 ? self->cursor.column : column};
    if (!mg_sheet_place_equal(nearest(self, place), self->cursor))
        mg_sheet_commit_edit(self);
    set_selection(self, place, place);
    mg_sheet_view_reveal(self, self->cursor);
}
