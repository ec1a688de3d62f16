/* Scrolling, and the tiles that stand for the cells in view. */
#include "sheet/mg-sheet-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    FAR = 20000, /* pixels beyond any screen */
    MOST_PASSES = 4,
};

static int near(double position)
{
    return (int)CLAMP(position, -FAR, FAR);
}

static gboolean is_pinned(const MgSheet *self, int column)
{
    return self->pinned_left && column == self->n_columns - 1;
}

int mg_sheet_view_get_column(const MgSheet *self, int index)
{
    if (self->pinned_left && index == self->n_shown_columns - 1)
        return self->n_columns - 1;
    if (!self->frozen_width)
        return self->first.column + index;
    return index ? self->first.column + index - 1 : 0;
}

double mg_sheet_view_get_left(const MgSheet *self, int column)
{
    if (is_pinned(self, column))
        return self->pinned_left;
    return self->frozen_width && !column ? 0 : self->spans[column].x - self->left;
}

int mg_sheet_view_find_column(const MgSheet *self, double x)
{
    if (self->pinned_left && x >= self->pinned_left)
        return self->n_columns - 1;
    return self->frozen_width && x < self->frozen_width
               ? 0
               : mg_sheet_columns_find(self, x + self->left);
}

static int get_top(const MgSheet *self, gsize row)
{
    return near(mg_sheet_get_header_height(self) + (double)row * self->theme.row_height -
                self->top);
}

double mg_sheet_view_find_row(const MgSheet *self, double y)
{
    return floor((y + self->top - mg_sheet_get_header_height(self)) /
                 MAX(self->theme.row_height, 1));
}

GdkRectangle mg_sheet_view_get_area(MgSheet *self, MgSheetRange range)
{
    int last = range.column + range.n_columns - 1;
    int left = near(mg_sheet_view_get_left(self, range.column));
    int right = near(mg_sheet_view_get_left(self, last) + self->spans[last].width);
    if (self->frozen_width) {
        left = range.column ? MAX(left, self->frozen_width) : 0;
        right = MAX(right, self->frozen_width);
    }
    if (range.column == 0)
        left += self->margin;
    if (self->pinned_left) {
        left = MIN(left, self->pinned_left);
        right = is_pinned(self, last) ? right : MIN(right, self->pinned_left);
    }
    int top = get_top(self, range.row), bottom = get_top(self, range.row + range.n_rows);
    return (GdkRectangle){left, top, right - left, bottom - top};
}

GdkRectangle mg_sheet_view_get_cursor_area(MgSheet *self)
{
    if (!mg_sheet_count_shown_rows(self))
        return (GdkRectangle){0, mg_sheet_get_header_height(self),
                              gtk_widget_get_width(GTK_WIDGET(self)), self->theme.row_height};
    return mg_sheet_view_get_area(self,
                                  (MgSheetRange){self->cursor.row, 1, self->cursor.column, 1});
}

MgSheetPlace mg_sheet_view_find_nearest(MgSheet *self, double x, double y)
{
    double row = MIN(mg_sheet_view_find_row(self, y), (double)mg_sheet_count_shown_rows(self) - 1);
    return (MgSheetPlace){(gsize)MAX(row, 0), mg_sheet_view_find_column(self, x)};
}

MgSheetTile *mg_sheet_view_find_tile(MgSheet *self, double x, double y)
{
    double index = mg_sheet_view_find_row(self, y) - self->first.row;
    GtkWidget *row = self->header;
    if (y >= mg_sheet_get_header_height(self))
        row = index >= 0 && index < self->rows->len ? self->rows->pdata[(guint)index] : NULL;

    int column = mg_sheet_view_find_column(self, x);
    GtkWidget *tile = row ? gtk_widget_get_first_child(row) : NULL;
    for (int i = 0; tile && mg_sheet_view_get_column(self, i) != column; i++)
        tile = gtk_widget_get_next_sibling(tile);
    return MG_SHEET_TILE(tile);
}

/* Tiles come and go during the layout, which marks every ancestor for another. GTK 4.8 loses that
 * mark, and then skips the drawing, on an ancestor that is not being laid out itself. */
void mg_sheet_view_invalidate(MgSheet *self)
{
    for (GtkWidget *widget = GTK_WIDGET(self); widget; widget = gtk_widget_get_parent(widget))
        gtk_widget_queue_allocate(widget);
}

void mg_sheet_view_reveal(MgSheet *self, MgSheetPlace place)
{
    self->revealed = place;
    self->reveal_margin = 0;
    self->reveal_row = self->reveal_column = TRUE;
    mg_sheet_view_invalidate(self);
}

void mg_sheet_scroll_to_row(MgSheet *self, gsize row)
{
    g_return_if_fail(MG_IS_SHEET(self));
    self->revealed.row = row;
    self->reveal_margin = 1;
    self->reveal_row = TRUE;
    mg_sheet_view_invalidate(self);
}

/* Returns the scroll position nearest to `position` that shows `size` pixels from `start`. */
static double reveal(double position, double page, double start, double size)
{
    return MIN(MAX(position, start + size - page), start);
}

static double limit(double position, double page, double total)
{
    return round(MAX(MIN(position, total - page), 0));
}

static void scroll_rows(MgSheet *self, int page)
{
    GtkAdjustment *adjustment = self->adjustments[GTK_ORIENTATION_VERTICAL];
    double row_height = self->theme.row_height;
    double total = mg_sheet_count_shown_rows(self) * row_height;
    double wanted = gtk_adjustment_get_value(adjustment);
    double margin = page >= 3 * row_height ? self->reveal_margin * row_height : 0;
    if (self->reveal_row)
        wanted = MAX(
            reveal(wanted, page, self->revealed.row * row_height - margin, row_height + 2 * margin),
            0);
    self->top = limit(wanted, page, total);
    gtk_adjustment_configure(adjustment, wanted, 0, MAX(total, page), row_height, 0.9 * page, page);
}

/* The first column says what a row is about, so it stays in view unless it would crowd the rest. */
static int choose_frozen_width(const MgSheet *self, int page)
{
    gboolean scrolls = self->n_columns > 1 && mg_sheet_columns_get_width(self) > page;
    return scrolls && self->spans[0].width <= page / 2 ? self->spans[0].width : 0;
}

/* Returns the room that is left of the pinned column, which is all of it if there is none. */
static int pin_column(MgSheet *self, int page)
{
    gboolean pins = self->pins_last && self->n_columns > 2 &&
                    mg_sheet_columns_get_width(self) > page &&
                    self->spans[self->n_columns - 1].width <= page / 3;
    self->pinned_left = pins ? page - self->spans[self->n_columns - 1].width : 0;
    return pins ? self->pinned_left : page;
}

static double scroll_columns(MgSheet *self, int page)
{
    double wanted = gtk_adjustment_get_value(self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
    gboolean revealing = self->reveal_column && self->revealed.column < self->n_columns;
    mg_sheet_columns_fit(self, 0, 1, 2 * page);
    if (self->pins_last)
        mg_sheet_columns_fit(self, self->n_columns - 1, 1, 1);
    if (revealing)
        mg_sheet_columns_fit(self, self->revealed.column, -1, 2 * page);
    mg_sheet_columns_arrange(self, page);
    int frozen = choose_frozen_width(self, page);
    int room = pin_column(self, page);
    if (revealing && !is_pinned(self, self->revealed.column)) {
        const MgSheetSpan *span = &self->spans[self->revealed.column];
        wanted = reveal(wanted, room - frozen, span->x - frozen, span->width);
    }
    self->left = limit(wanted, page, mg_sheet_columns_get_width(self));
    mg_sheet_columns_fit(self, mg_sheet_columns_find(self, self->left), 1, 2 * page);
    mg_sheet_columns_arrange(self, page);

    self->frozen_width = frozen = choose_frozen_width(self, page);
    self->first.column = mg_sheet_columns_find(self, self->left + frozen);
    int last = mg_sheet_columns_find(self, self->left + pin_column(self, page) - 1);
    self->n_shown_columns = self->n_columns ? MAX(last - self->first.column + 1, 1) + (frozen > 0) +
                                                  (self->pinned_left > 0)
                                            : 0;
    return wanted;
}

/* Headers are cells too: GTK 4.8 reports a column header as a filler, which goes unread. */
static void set_n_tiles(MgSheet *self, GtkWidget *row, int n_tiles)
{
    GtkWidget *tile = gtk_widget_get_first_child(row);
    for (; tile && n_tiles; n_tiles--)
        tile = gtk_widget_get_next_sibling(tile);
    for (; n_tiles; n_tiles--)
        gtk_widget_set_parent(
            mg_sheet_tile_new(&self->theme, GTK_ACCESSIBLE_ROLE_GRID_CELL, "tile"), row);
    while (tile) {
        GtkWidget *next = gtk_widget_get_next_sibling(tile);
        gtk_widget_unparent(tile);
        tile = next;
    }
}

static void set_n_rows(MgSheet *self, guint n_rows)
{
    GPtrArray *rows = self->rows;
    while (rows->len > n_rows)
        gtk_widget_unparent(g_ptr_array_remove_index(rows, rows->len - 1));
    while (rows->len < n_rows) {
        GtkWidget *row = mg_sheet_tile_new(&self->theme, GTK_ACCESSIBLE_ROLE_ROW, "tiles");
        gtk_widget_insert_after(row, GTK_WIDGET(self),
                                rows->len ? rows->pdata[rows->len - 1] : self->header);
        g_ptr_array_add(rows, row);
    }
}

/* Rows that scroll out come back at the other end, so those that stay keep their layout. */
static void recycle_rows(MgSheet *self, int page)
{
    GPtrArray *rows = self->rows;
    gsize n_rows = mg_sheet_count_shown_rows(self);
    set_n_rows(self, MIN(n_rows, (gsize)page / self->theme.row_height + 2));
    gsize first = MIN((gsize)(self->top / self->theme.row_height), n_rows - rows->len);

    if (MAX(first, self->first.row) - MIN(first, self->first.row) < rows->len) {
        for (; self->first.row < first; self->first.row++) {
            GtkWidget *row = g_ptr_array_remove_index(rows, 0);
            gtk_widget_insert_after(row, GTK_WIDGET(self), rows->pdata[rows->len - 1]);
            g_ptr_array_add(rows, row);
        }
        for (; self->first.row > first; self->first.row--) {
            GtkWidget *row = g_ptr_array_remove_index(rows, rows->len - 1);
            gtk_widget_insert_after(row, GTK_WIDGET(self), self->header);
            g_ptr_array_insert(rows, 0, row);
        }
    }
    self->first.row = first;
}

static void show(GtkWidget *widget, int column, const MgSheetContent *content)
{
    MgSheetTile *tile = MG_SHEET_TILE(widget);
    mg_sheet_tile_show(tile, content);
    mg_sheet_tile_set_index(tile, GTK_ACCESSIBLE_RELATION_COL_INDEX, column + 1);
}

static void name_row(GtkWidget *row, const char *name)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static void fill_header(MgSheet *self)
{
    if (mg_sheet_tile_set_index(MG_SHEET_TILE(self->header), GTK_ACCESSIBLE_RELATION_ROW_INDEX, 1))
        name_row(self->header, _("Column headers"));
    set_n_tiles(self, self->header, self->n_shown_columns);
    int index = 0;
    for (GtkWidget *tile = gtk_widget_get_first_child(self->header); tile;
         tile = gtk_widget_get_next_sibling(tile)) {
        int column = mg_sheet_view_get_column(self, index++);
        const MgSheetColumn *info = mg_sheet_ask_column(self, column);
        const MgSheetSpan *span = &self->spans[column];
        gboolean is_narrow = span->width - (column ? 0 : self->margin) <
                             (self->folds ? span->folded : span->with_unit);
        g_autofree char *title = mg_sheet_columns_dup_title(info, is_narrow);
        g_autofree char *whole = mg_sheet_columns_dup_title(info, FALSE);
        gboolean has_symbol = info->symbol && !(is_narrow && info->symbol_yields);
        if (!g_str_equal(title, whole))
            g_string_prepend(g_string_prepend(info->tooltip, info->tooltip->len ? "\n" : ""),
                             whole);
        show(tile, column,
             &(MgSheetContent){title, info->tooltip->str, MG_SHEET_STRONG, .numeric = info->numeric,
                               .sort = info->sort, .folds = self->folds,
                               .n_quiet = has_symbol ? strlen(info->symbol) : 0});
    }
}

static void fill_row(MgSheet *self, GtkWidget *tiles, gsize row)
{
    if (mg_sheet_tile_set_index(MG_SHEET_TILE(tiles), GTK_ACCESSIBLE_RELATION_ROW_INDEX, row + 2)) {
        g_autofree char *name = g_strdup_printf(_("Row %zu"), row + 1);
        name_row(tiles, name);
    }
    set_n_tiles(self, tiles, self->n_shown_columns);
    gsize number = mg_sheet_ask_row_number(self, row);
    mg_sheet_columns_hold_number(self, number);

    int index = 0;
    for (GtkWidget *tile = gtk_widget_get_first_child(tiles); tile;
         tile = gtk_widget_get_next_sibling(tile)) {
        int column = mg_sheet_view_get_column(self, index++);
        const MgSheetCell *cell = mg_sheet_ask_cell(self, (MgSheetPlace){row, column});
        gboolean shows_icon = !(cell->style & MG_SHEET_OFFERED) ||
                              (gssize)row == self->pointer_row ||
                              mg_sheet_place_equal(self->cursor, (MgSheetPlace){row, column});
        show(tile, column,
             &(MgSheetContent){cell->text->str, cell->tooltip->str, cell->style, cell->bar,
                               cell->bar_before, self->spans[column].numeric,
                               .icon = shows_icon ? cell->icon : NULL,
                               .number = column ? 0 : number});
        if (self->spans[column].natural)
            mg_sheet_columns_hold_cell(self, column,
                                       mg_sheet_tile_get_text_width(MG_SHEET_TILE(tile)));
        mg_sheet_tile_set_selected(MG_SHEET_TILE(tile),
                                   mg_sheet_cursor_covers(self, (MgSheetPlace){row, column}));
    }
}

static void place(GtkWidget *widget, GdkRectangle area)
{
    int least_width, least_height;
    gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
    gtk_widget_measure(widget, GTK_ORIENTATION_VERTICAL, -1, &least_height, NULL, NULL, NULL);
    area.width = MAX(area.width, least_width);
    area.height = MAX(area.height, least_height);
    gtk_widget_size_allocate(widget, &area, -1);
}

static void place_row(MgSheet *self, GtkWidget *row, int y, int width, int height)
{
    int index = 0;
    for (GtkWidget *tile = gtk_widget_get_first_child(row); tile;
         tile = gtk_widget_get_next_sibling(tile)) {
        int column = mg_sheet_view_get_column(self, index++);
        const MgSheetSpan *span = &self->spans[column];
        mg_sheet_tile_set_parts(MG_SHEET_TILE(tile), column ? 0 : self->margin,
                                span->has_bars ? span->width - span->widest_cell : 0);
        place(tile, (GdkRectangle){near(mg_sheet_view_get_left(self, column)), 0,
                                   self->spans[column].width, height});
    }
    mg_sheet_tile_set_window(MG_SHEET_TILE(row), self->frozen_width, self->pinned_left);
    place(row, (GdkRectangle){0, y, width, height});
}

static void place_children(MgSheet *self, int width)
{
    place_row(self, self->header, 0, width, mg_sheet_get_header_height(self));
    for (guint i = 0; i < self->rows->len; i++)
        place_row(self, self->rows->pdata[i], get_top(self, self->first.row + i), width,
                  self->theme.row_height);
    place(self->markers[0], mg_sheet_view_get_cursor_area(self));
    place(self->markers[1], (GdkRectangle){0});
    if (self->edit_mode != MG_SHEET_NOT_EDITING)
        place(self->editor, mg_sheet_editor_get_area(self));
    if (self->menu)
        gtk_popover_present(GTK_POPOVER(self->menu));
}

void mg_sheet_view_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    MgSheet *self = MG_SHEET(widget);
    if (self->detached)
        return;
    if (mg_sheet_theme_update(&self->theme, widget)) {
        set_n_rows(self, 0);
        set_n_tiles(self, self->header, 0);
        self->columns_stale = TRUE;
    }
    mg_sheet_sync(self);

    self->allocating = TRUE;

    /* A cell that widens its column may change which columns are in view. */
    double left;
    int passes = 0, page;
    do {
        left = scroll_columns(self, width);
        page = MAX(height - mg_sheet_get_header_height(self), 0);
        scroll_rows(self, page);
        recycle_rows(self, page);
        fill_header(self);
        for (guint i = 0; i < self->rows->len; i++)
            fill_row(self, self->rows->pdata[i], self->first.row + i);
    } while (self->arranged_for != width && ++passes < MOST_PASSES);
    gtk_adjustment_configure(self->adjustments[GTK_ORIENTATION_HORIZONTAL], left, 0,
                             MAX(mg_sheet_columns_get_width(self), width), 2 * self->theme.em,
                             0.9 * width, width);
    if (page > 0 && width > 0)
        self->reveal_row = self->reveal_column = FALSE;

    mg_sheet_cursor_describe(self);
    place_children(self, width);
    self->allocating = FALSE;
    gtk_widget_queue_draw(widget);
}
