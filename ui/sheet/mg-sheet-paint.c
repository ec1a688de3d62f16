/* What lies under the tiles: the grid, the selection and the header's band. */
#include "sheet/mg-sheet-private.h"

static float line_alpha(const MgSheet *self)
{
    return self->theme.high_contrast ? 0.3F : 0.09F;
}

static void paint_column_lines(MgSheet *self, GtkSnapshot *snapshot, int top, int bottom)
{
    int width = gtk_widget_get_width(GTK_WIDGET(self));
    for (int i = 0; i < self->n_shown_columns; i++) {
        int column = mg_sheet_view_get_column(self, i);
        int right = (int)mg_sheet_view_get_left(self, column) + self->spans[column].width;
        float weight = !column && self->frozen_width && self->left > 0 ? 3 : 1;
        if (self->pinned_left && i == self->n_shown_columns - 2) {
            weight = right > self->pinned_left || column < self->n_columns - 2 ? 3 : weight;
            right = self->pinned_left;
        }
        if (right != width)
            mg_sheet_theme_fill(&self->theme, snapshot, &self->theme.text,
                                weight * line_alpha(self),
                                (GdkRectangle){right - 1, top, 1, bottom - top});
    }
}

static void paint_grid(MgSheet *self, GtkSnapshot *snapshot)
{
    const MgSheetTheme *theme = &self->theme;
    MgSheetRange shown = {self->first.row, self->rows->len, 0, self->n_columns};
    GdkRectangle area = mg_sheet_view_get_area(self, shown);

    /* In a table for typing in, the columns that cannot be typed in are shaded. */
    for (int i = 0; i < self->n_shown_columns && self->first_editable >= 0; i++) {
        MgSheetRange column = {shown.row, shown.n_rows, mg_sheet_view_get_column(self, i), 1};
        if (!self->spans[column.column].editable)
            mg_sheet_theme_fill(theme, snapshot, &theme->text, 0.035F,
                                mg_sheet_view_get_area(self, column));
    }
    for (int y = theme->row_height; y <= area.height; y += theme->row_height)
        mg_sheet_theme_fill(theme, snapshot, &theme->text, line_alpha(self),
                            (GdkRectangle){area.x, area.y + y - 1, area.width, 1});
    paint_column_lines(self, snapshot, area.y, area.y + area.height);
}

static gboolean is_focused(MgSheet *self)
{
    return gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL;
}

static void paint_selection(MgSheet *self, GtkSnapshot *snapshot)
{
    const MgSheetTheme *theme = &self->theme;
    const GdkRGBA *color = is_focused(self) ? &theme->accent : &theme->text;
    MgSheetRange range = mg_sheet_cursor_get_range(self);
    MgSheetRange rows = {range.row, range.n_rows, 0, self->n_columns};
    mg_sheet_theme_fill(theme, snapshot, color, 0.05F, mg_sheet_view_get_area(self, rows));
    if (!mg_sheet_place_equal(self->cursor, self->corner))
        mg_sheet_theme_fill(theme, snapshot, color, is_focused(self) ? 0.18F : 0.07F,
                            mg_sheet_view_get_area(self, range));
}

static void paint_header(MgSheet *self, GtkSnapshot *snapshot, int width)
{
    const MgSheetTheme *theme = &self->theme;
    int height = mg_sheet_get_header_height(self);
    mg_sheet_theme_fill(theme, snapshot, &theme->text, 0.045F, (GdkRectangle){0, 0, width, height});
    mg_sheet_theme_fill(theme, snapshot, &theme->text, 2 * line_alpha(self),
                        (GdkRectangle){0, height - 1, width, 1});
    paint_column_lines(self, snapshot, 0, height - 1);
    if (is_focused(self) && self->rows->len) {
        GdkRectangle area = mg_sheet_view_get_area(self, mg_sheet_cursor_get_range(self));
        mg_sheet_theme_fill(theme, snapshot, &theme->accent, 0.1F,
                            (GdkRectangle){area.x, 0, area.width, height - 1});
    }
    gtk_widget_snapshot_child(GTK_WIDGET(self), self->header, snapshot);
}

void mg_sheet_paint(GtkWidget *widget, GtkSnapshot *snapshot)
{
    MgSheet *self = MG_SHEET(widget);
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    int top = mg_sheet_get_header_height(self);
    if (mg_sheet_view_get_column(self, self->n_shown_columns - 1) >= self->n_columns)
        return;

    paint_header(self, snapshot, width);
    gtk_snapshot_push_clip(snapshot, &GRAPHENE_RECT_INIT(0, top, width, MAX(height - top, 0)));
    if (self->rows->len) {
        paint_grid(self, snapshot);
        paint_selection(self, snapshot);
    }
    for (guint i = 0; i < self->rows->len; i++)
        gtk_widget_snapshot_child(widget, self->rows->pdata[i], snapshot);
    gtk_widget_snapshot_child(widget, self->markers[0], snapshot);
    gtk_widget_snapshot_child(widget, self->editor, snapshot);
    gtk_snapshot_pop(snapshot);
}
