/* The keys that move the cursor and begin or end an edit. The clipboard's are in
 * mg-sheet-ranges.c. */
#include "sheet/mg-sheet-private.h"

static guint without_keypad(guint key)
{
    switch (key) {
    case GDK_KEY_KP_Enter:
    case GDK_KEY_ISO_Enter:
        return GDK_KEY_Return;
    case GDK_KEY_KP_Tab:
    case GDK_KEY_ISO_Left_Tab:
        return GDK_KEY_Tab;
    default:
        /* Home, the arrows, the Page keys and End come in the same order on both. */
        if (key >= GDK_KEY_KP_Home && key <= GDK_KEY_KP_End)
            return key - GDK_KEY_KP_Home + GDK_KEY_Home;
        return key;
    }
}

static gboolean is_move(guint key)
{
    return key >= GDK_KEY_Home && key <= GDK_KEY_End;
}

/* Whether the key is a character or begins one, as a dead key or an input method's key does. */
static gboolean is_typing(guint key, GdkModifierType state)
{
    if (state & GDK_CONTROL_MASK)
        return key == GDK_KEY_U && state & GDK_SHIFT_MASK;
    gunichar character = gdk_keyval_to_unicode(key);
    return (character && !g_unichar_iscntrl(character)) ||
           (key >= GDK_KEY_dead_grave && key <= GDK_KEY_dead_longsolidusoverlay) ||
           (key >= GDK_KEY_Multi_key && key <= GDK_KEY_PreviousCandidate);
}

static gsize turn_page(MgSheet *self, gsize row, int direction)
{
    GtkAdjustment *adjustment = self->adjustments[GTK_ORIENTATION_VERTICAL];
    int row_height = MAX(self->theme.row_height, 1);
    gsize n_rows = MAX((gsize)gtk_adjustment_get_page_size(adjustment) / row_height, 1);
    gtk_adjustment_set_value(adjustment, gtk_adjustment_get_value(adjustment) +
                                             (double)n_rows * row_height * direction);
    return direction > 0 ? row + n_rows : row - MIN(row, n_rows);
}

/* The result may lie outside the table. */
static MgSheetPlace find_target(MgSheet *self, MgSheetPlace from, guint key, gboolean far)
{
    gsize last_row = MAX(self->n_rows, 1) - 1;
    int last_column = self->n_columns - 1;
    switch (key) {
    case GDK_KEY_Left:
        return (MgSheetPlace){from.row, far ? 0 : from.column - 1};
    case GDK_KEY_Right:
        return (MgSheetPlace){from.row, far ? last_column : from.column + 1};
    case GDK_KEY_Up:
        return (MgSheetPlace){far || !from.row ? 0 : from.row - 1, from.column};
    case GDK_KEY_Down:
        return (MgSheetPlace){far ? MAX(last_row, from.row) : from.row + 1, from.column};
    case GDK_KEY_Home:
        return (MgSheetPlace){far ? 0 : from.row, 0};
    case GDK_KEY_End:
        return (MgSheetPlace){far ? last_row : from.row, last_column};
    default:
        return (MgSheetPlace){turn_page(self, from.row, key == GDK_KEY_Page_Up ? -1 : 1),
                              from.column};
    }
}

static gboolean press_move(MgSheet *self, guint key, gboolean shift, gboolean control)
{
    if (control && (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down))
        return FALSE;
    mg_sheet_commit_edit(self);
    if (shift)
        mg_sheet_cursor_extend(self, find_target(self, self->corner, key, control));
    else
        mg_sheet_cursor_move(self, find_target(self, self->cursor, key, control));
    return TRUE;
}

/* Goes to the next cell that can be typed in. Where there is none, the focus moves on. */
static gboolean press_tab(MgSheet *self, gboolean backwards)
{
    mg_sheet_commit_edit(self);
    if (self->first_editable < 0 || self->detached)
        return FALSE;

    MgSheetPlace place = self->cursor;
    int began = self->tab_column < 0 ? place.column : self->tab_column;
    do {
        place.column += backwards ? -1 : 1;
        if (place.column < 0 || place.column >= self->n_columns) {
            if (backwards ? !place.row : place.row + 1 >= mg_sheet_count_shown_rows(self))
                return FALSE;
            place = backwards ? (MgSheetPlace){place.row - 1, self->n_columns - 1}
                              : (MgSheetPlace){place.row + 1, 0};
            began = -1;
        }
    } while (!mg_sheet_is_editable(self, place.column));
    mg_sheet_cursor_move(self, place);
    self->tab_column = began;
    return TRUE;
}

/* After a run of Tabs, Enter goes back to the column where it began, ready for the next row. */
static void press_enter(MgSheet *self, gboolean upwards)
{
    int column = self->tab_column < 0 || upwards ? self->cursor.column : self->tab_column;
    if (!mg_sheet_commit_edit(self) && self->source.row_activated &&
        self->cursor.row < self->n_rows && !mg_sheet_is_editable(self, self->cursor.column)) {
        self->source.row_activated(self->cursor.row, self->data);
        return;
    }
    mg_sheet_cursor_move(self, find_target(self, (MgSheetPlace){self->cursor.row, column},
                                           upwards ? GDK_KEY_Up : GDK_KEY_Down, FALSE));
}

/* Shift+Space selects whole rows, and Ctrl+Space whole columns. */
static void press_space(MgSheet *self, gboolean rows, gboolean columns)
{
    MgSheetPlace cursor = self->cursor, corner = self->corner;
    if (rows) {
        cursor.column = 0;
        corner.column = self->n_columns - 1;
    }
    if (columns) {
        cursor.row = 0;
        corner.row = MAX(self->n_rows, 1) - 1;
    }
    mg_sheet_cursor_select(self, cursor, corner);
}

static gboolean press_in_editor(MgSheet *self, guint key, gboolean shift, gboolean control)
{
    if (key == GDK_KEY_Escape)
        return mg_sheet_cancel_edit(self);
    if (key == GDK_KEY_F2) {
        self->edit_mode =
            self->edit_mode == MG_SHEET_AMENDING ? MG_SHEET_REPLACING : MG_SHEET_AMENDING;
        return TRUE;
    }
    gboolean sideways = key == GDK_KEY_Left || key == GDK_KEY_Right;
    if (!is_move(key) || key == GDK_KEY_Home || key == GDK_KEY_End ||
        (sideways && (self->edit_mode == MG_SHEET_AMENDING || shift || control)))
        return FALSE;
    return press_move(self, key, shift, control);
}

static gboolean press_on_cell(MgSheet *self, guint key, gboolean shift, gboolean control)
{
    if (is_move(key))
        return press_move(self, key, shift, control);
    if (key == GDK_KEY_space && (shift || control)) {
        press_space(self, shift, control);
        return TRUE;
    }
    if (key == GDK_KEY_Escape && !mg_sheet_place_equal(self->cursor, self->corner)) {
        mg_sheet_cursor_move(self, self->cursor);
        return TRUE;
    }
    return key == GDK_KEY_F2 && !shift && !control && mg_sheet_editor_open(self, MG_SHEET_AMENDING);
}

static gboolean on_key_pressed(GtkEventControllerKey *controller, guint key, guint code,
                               GdkModifierType state, MgSheet *self)
{
    gboolean shift = (state & GDK_SHIFT_MASK) != 0, control = (state & GDK_CONTROL_MASK) != 0;
    gboolean has_cells = mg_sheet_sync(self), editing = self->edit_mode != MG_SHEET_NOT_EDITING;
    if (state & (GDK_ALT_MASK | GDK_SUPER_MASK) || (editing && self->composing))
        return FALSE;

    key = without_keypad(key);
    if (!editing && (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && shift))) {
        mg_sheet_menu_open(self, mg_sheet_view_get_cursor_area(self), FALSE);
        return TRUE;
    }
    if (!has_cells)
        return FALSE;
    if (key == GDK_KEY_space && !shift && !control && !editing &&
        !mg_sheet_is_editable(self, self->cursor.column) && mg_sheet_click_icon(self))
        return TRUE;
    if (key == GDK_KEY_Tab && control) {
        mg_sheet_commit_edit(self);
        return FALSE;
    }
    if (key == GDK_KEY_Tab)
        return press_tab(self, shift);
    if (key == GDK_KEY_Return && (editing || !control)) {
        press_enter(self, shift);
        return TRUE;
    }
    if (editing)
        return press_in_editor(self, key, shift, control);
    if (press_on_cell(self, key, shift, control))
        return TRUE;

    /* The editor gets the very key press, so that its input method sees all of the typing. */
    if (!is_typing(key, state) || !mg_sheet_editor_open(self, MG_SHEET_REPLACING))
        return FALSE;
    gtk_event_controller_key_forward(
        controller, GTK_WIDGET(gtk_editable_get_delegate(GTK_EDITABLE(self->editor))));
    return TRUE;
}

void mg_sheet_keys_init(MgSheet *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}
