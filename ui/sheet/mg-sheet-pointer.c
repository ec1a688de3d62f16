/* Clicks, drags and tooltips. */
#include "sheet/mg-sheet-private.h"

#include <math.h>

enum {
    BORDER_REACH = 4,      /* pixels either side */
    AUTOSCROLL_SPEED = 14, /* pixels a second, for each pixel that the pointer is outside */
};

static gboolean is_in_header(const MgSheet *self, double y)
{
    return y < mg_sheet_get_header_height(self);
}

/* Returns the column whose right border is under the pointer, or -1. */
static int find_border(const MgSheet *self, double x, double y)
{
    if (!is_in_header(self, y) || !self->n_columns)
        return -1;
    int column = mg_sheet_view_find_column(self, x - BORDER_REACH);
    double right = mg_sheet_view_get_left(self, column) + self->spans[column].width;
    return fabs(right - x) <= BORDER_REACH ? column : -1;
}

static gboolean is_on_editor(MgSheet *self, double x, double y)
{
    GtkWidget *target = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
    return target && target != GTK_WIDGET(self);
}

static gboolean is_on_icon(MgSheet *self, double x, double y)
{
    MgSheetTile *tile = mg_sheet_view_find_tile(self, x, y);
    return tile && mg_sheet_tile_has_icon_at(
                       tile, x - mg_sheet_view_get_left(self, mg_sheet_view_find_column(self, x)));
}

static void open_menu(MgSheet *self, double x, double y)
{
    MgSheetPlace place = mg_sheet_view_find_nearest(self, x, y);
    if (is_in_header(self, y))
        place.row = self->cursor.row;
    if (is_in_header(self, y) || !mg_sheet_cursor_covers(self, place))
        mg_sheet_cursor_select(self, place, place);
    mg_sheet_menu_open(self, (GdkRectangle){(int)x, (int)y, 1, 1}, is_in_header(self, y));
}

static void press_header(MgSheet *self, gboolean twice, double x, double y)
{
    int border = find_border(self, x, y);
    if (border >= 0 && twice) {
        mg_sheet_columns_forget_sizes(self);
    } else if (border >= 0) {
        self->drag = MG_SHEET_DRAG_BORDER;
        self->drag_column = border;
        self->drag_width = self->spans[border].width;
    } else if (x + self->left < mg_sheet_columns_get_width(self)) {
        self->drag = MG_SHEET_DRAG_HEADER;
        self->drag_column = mg_sheet_view_find_column(self, x);
    }
}

static void press_cell(MgSheet *self, gboolean twice, MgSheetPlace place, gboolean extending)
{
    if (twice && !extending && mg_sheet_place_equal(place, self->cursor)) {
        if (!mg_sheet_editor_open(self, MG_SHEET_AMENDING) && self->source.row_activated &&
            place.row < self->n_rows)
            self->source.row_activated(place.row, self->data);
        return;
    }
    self->drag = MG_SHEET_DRAG_CELLS;
    mg_sheet_cursor_select(self, extending ? self->cursor : place, place);
}

/* GTK's own count misses a double click that closely follows a click elsewhere. */
static gboolean is_second_press(MgSheet *self, guint32 time, double x, double y)
{
    int interval, distance;
    g_object_get(gtk_widget_get_settings(GTK_WIDGET(self)), "gtk-double-click-time", &interval,
                 "gtk-double-click-distance", &distance, NULL);
    gboolean second = self->press_time && time - self->press_time <= (guint32)interval &&
                      hypot(x - self->press_x, y - self->press_y) <= distance;
    self->press_time = second ? 0 : time;
    self->press_x = x;
    self->press_y = y;
    return second;
}

static void on_pressed(GtkGesture *gesture, int n_presses, double x, double y, MgSheet *self)
{
    self->drag = MG_SHEET_DRAG_NONE;
    if (is_on_editor(self, x, y)) {
        if (self->edit_mode == MG_SHEET_REPLACING)
            self->edit_mode = MG_SHEET_AMENDING;
        return;
    }

    /* The commit may change the widths; the user aimed at what was on the screen. */
    MgSheetPlace place = mg_sheet_view_find_nearest(self, x, y);
    gboolean has_icon = is_on_icon(self, x, y);
    mg_sheet_commit_edit(self);
    gboolean has_cells = mg_sheet_sync(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));

    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(gesture));
    if (gdk_event_triggers_context_menu(event)) {
        gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
        open_menu(self, x, y);
        return;
    }
    if (gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) != GDK_BUTTON_PRIMARY)
        return;
    gboolean twice = is_second_press(self, gdk_event_get_time(event), x, y);
    if (is_in_header(self, y)) {
        press_header(self, twice, x, y);
    } else if (has_cells && has_icon) {
        mg_sheet_cursor_select(self, place, place);
        mg_sheet_click_icon(self);
    } else if (has_cells) {
        press_cell(self, twice, place, (gdk_event_get_modifier_state(event) & GDK_SHIFT_MASK) != 0);
    }
}

static void on_released(GtkGesture *gesture, int n_presses, double x, double y, MgSheet *self)
{
    if (self->drag != MG_SHEET_DRAG_HEADER || !mg_sheet_sync(self) ||
        self->drag_column >= self->n_columns)
        return;
    if (self->source.header_clicked)
        self->source.header_clicked(self->drag_column, self->data);
    else
        mg_sheet_cursor_select(self, (MgSheetPlace){0, self->drag_column},
                               (MgSheetPlace){MAX(self->n_rows, 1) - 1, self->drag_column});
}

static void extend_to_pointer(MgSheet *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    int left = self->left > 0 && self->cursor.column ? self->frozen_width : 0;
    double x = CLAMP(self->pointer_x, left, gtk_widget_get_width(widget) - 1);
    double y =
        CLAMP(self->pointer_y, mg_sheet_get_header_height(self), gtk_widget_get_height(widget) - 1);
    if (mg_sheet_sync(self))
        mg_sheet_cursor_select(self, self->cursor, mg_sheet_view_find_nearest(self, x, y));
}

static void scroll_towards(GtkAdjustment *adjustment, double pointer, int start, int end,
                           double seconds)
{
    double outside = pointer - CLAMP(pointer, start, end);
    gtk_adjustment_set_value(adjustment, gtk_adjustment_get_value(adjustment) +
                                             outside * AUTOSCROLL_SPEED * seconds);
}

static gboolean autoscroll(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
    MgSheet *self = MG_SHEET(widget);
    gint64 now = g_get_monotonic_time();
    double seconds = MIN((double)(now - self->autoscroll_time) / G_USEC_PER_SEC, 0.1);
    self->autoscroll_time = now;
    scroll_towards(self->adjustments[GTK_ORIENTATION_HORIZONTAL], self->pointer_x,
                   self->cursor.column ? self->frozen_width : 0, gtk_widget_get_width(widget),
                   seconds);
    scroll_towards(self->adjustments[GTK_ORIENTATION_VERTICAL], self->pointer_y,
                   mg_sheet_get_header_height(self), gtk_widget_get_height(widget), seconds);
    extend_to_pointer(self);
    return G_SOURCE_CONTINUE;
}

static void on_drag_update(GtkGestureDrag *gesture, double dx, double dy, MgSheet *self)
{
    double x, y;
    gtk_gesture_drag_get_start_point(gesture, &x, &y);
    self->pointer_x = x + dx;
    self->pointer_y = y + dy;

    /* A finger scrolls the table instead. */
    GdkDevice *device = gtk_gesture_get_device(GTK_GESTURE(gesture));
    gboolean finger = device && gdk_device_get_source(device) == GDK_SOURCE_TOUCHSCREEN;
    if (self->drag == MG_SHEET_DRAG_BORDER && self->drag_column < self->n_columns) {
        mg_sheet_columns_resize(self, self->drag_column, self->drag_width + (int)dx);
    } else if (self->drag == MG_SHEET_DRAG_CELLS && !finger &&
               (self->autoscroll_tick || hypot(dx, dy) > BORDER_REACH)) {
        extend_to_pointer(self);
        if (!self->autoscroll_tick) {
            self->autoscroll_time = g_get_monotonic_time();
            self->autoscroll_tick =
                gtk_widget_add_tick_callback(GTK_WIDGET(self), autoscroll, NULL, NULL);
        }
    }
}

static void on_drag_end(MgSheet *self)
{
    if (self->autoscroll_tick)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->autoscroll_tick);
    self->autoscroll_tick = 0;
}

static void set_pointer_row(MgSheet *self, gssize row)
{
    if (self->pointer_row == row || !self->source.icon_clicked)
        return;
    self->pointer_row = row;
    mg_sheet_view_invalidate(self);
}

static void on_leave(MgSheet *self)
{
    set_pointer_row(self, -1);
}

static void on_motion(MgSheet *self, double x, double y)
{
    set_pointer_row(self, is_in_header(self, y) ? -1 : (gssize)mg_sheet_view_find_row(self, y));
    gboolean on_border = find_border(self, x, y) >= 0;
    if (on_border != (gtk_widget_get_cursor(GTK_WIDGET(self)) != NULL))
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), on_border ? "col-resize" : NULL);
}

static gboolean on_query_tooltip(MgSheet *self, int x, int y, gboolean keyboard,
                                 GtkTooltip *tooltip)
{
    MgSheetTile *tile = mg_sheet_view_find_tile(self, x, y);
    g_autofree char *text = tile ? mg_sheet_tile_dup_tooltip(tile) : NULL;
    if (is_on_icon(self, x, y) && mg_sheet_sync(self)) {
        g_free(text);
        text =
            g_strdup(mg_sheet_ask_cell(self, mg_sheet_view_find_nearest(self, x, y))->icon_tooltip);
    }
    graphene_rect_t box;
    if (!text || !gtk_widget_compute_bounds(GTK_WIDGET(tile), GTK_WIDGET(self), &box))
        return FALSE;
    gtk_tooltip_set_text(tooltip, text);
    gtk_tooltip_set_tip_area(tooltip, &(GdkRectangle){(int)box.origin.x, (int)box.origin.y,
                                                      (int)box.size.width, (int)box.size.height});
    return TRUE;
}

void mg_sheet_pointer_init(MgSheet *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(click), GTK_PHASE_CAPTURE);
    g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect(click, "released", G_CALLBACK(on_released), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));

    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(widget, motion);

    gtk_widget_set_has_tooltip(widget, TRUE);
    g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
}
