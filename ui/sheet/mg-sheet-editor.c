/* The one entry that edits whichever cell the cursor is on. */
#include "sheet/mg-sheet-private.h"

static GtkWidget *get_text_widget(const MgSheet *self)
{
    return GTK_WIDGET(gtk_editable_get_delegate(GTK_EDITABLE(self->editor)));
}

static gboolean holds_focus(const MgSheet *self)
{
    return gtk_widget_get_focus_child(self->editor) != NULL;
}

static gboolean takes_typing(MgSheet *self)
{
    return self->cursor.row < self->n_rows &&
           mg_sheet_ask_column(self, self->cursor.column)->takes_typing;
}

gboolean mg_sheet_editor_open(MgSheet *self, MgSheetEditMode mode)
{
    if (!mg_sheet_sync(self) || !(mg_sheet_is_editable(self, self->cursor.column) ||
                                  (mode == MG_SHEET_REPLACING && takes_typing(self))))
        return FALSE;

    g_autoptr(GString) value = g_string_new(NULL);
    mg_sheet_ask_value(self, self->cursor, value);
    g_free(self->unedited);
    self->unedited = g_utf8_make_valid(value->str, -1);
    self->edit_mode = mode;
    self->composing = FALSE;

    const MgSheetColumn *column = mg_sheet_ask_column(self, self->cursor.column);
    GtkEditable *editable = GTK_EDITABLE(self->editor);
    gtk_accessible_update_property(GTK_ACCESSIBLE(editable), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   column->title->str, -1);
    gtk_editable_set_alignment(editable, column->numeric ? 1 : 0);
    gtk_editable_set_enable_undo(editable, FALSE); /* forgets the previous cell */
    gtk_editable_set_text(editable, mode == MG_SHEET_AMENDING ? self->unedited : "");
    gtk_editable_set_enable_undo(editable, TRUE);
    gtk_widget_set_visible(self->editor, TRUE);
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->editor));
    gtk_editable_set_position(editable, -1);
    mg_sheet_view_reveal(self, self->cursor);
    return TRUE;
}

void mg_sheet_start_edit(MgSheet *self)
{
    g_return_if_fail(MG_IS_SHEET(self));
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (self->edit_mode != MG_SHEET_NOT_EDITING || mg_sheet_editor_open(self, MG_SHEET_AMENDING))
        gtk_editable_select_region(GTK_EDITABLE(self->editor), 0, -1);
}

gboolean mg_sheet_cancel_edit(MgSheet *self)
{
    g_return_val_if_fail(MG_IS_SHEET(self), FALSE);
    if (self->edit_mode == MG_SHEET_NOT_EDITING)
        return FALSE;
    self->edit_mode = MG_SHEET_NOT_EDITING;
    gtk_entry_reset_im_context(GTK_ENTRY(self->editor));
    if (holds_focus(self) && !self->detached)
        gtk_widget_grab_focus(self->markers[0]);
    gtk_widget_set_visible(self->editor, FALSE);
    return TRUE;
}

gboolean mg_sheet_commit_edit(MgSheet *self)
{
    g_return_val_if_fail(MG_IS_SHEET(self), FALSE);
    if (self->edit_mode == MG_SHEET_NOT_EDITING || !mg_sheet_sync(self) ||
        !mg_sheet_cancel_edit(self))
        return FALSE;

    g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->editor)));
    if (mg_sheet_is_editable(self, self->cursor.column) ? !g_str_equal(text, self->unedited)
                                                        : *text && takes_typing(self))
        mg_sheet_apply(self, &(MgSheetEdit){self->cursor.row, self->cursor.column, text}, 1,
                       MG_SHEET_TYPE);
    return TRUE;
}

/* The editor outgrows its cell to show all of its text. */
GdkRectangle mg_sheet_editor_get_area(MgSheet *self)
{
    GdkRectangle area = mg_sheet_view_get_cursor_area(self);
    int view_width = gtk_widget_get_width(GTK_WIDGET(self)), text_width;
    g_autoptr(PangoLayout) layout =
        mg_sheet_theme_set_text(&self->theme, gtk_editable_get_text(GTK_EDITABLE(self->editor)), 0);
    pango_layout_get_pixel_size(layout, &text_width, NULL);

    int wanted = MIN(text_width + 3 * self->theme.padding, view_width);
    if (wanted > area.width) {
        int overhang = area.x + wanted - MAX(view_width, area.x + area.width);
        area.x -= MAX(overhang, 0);
        area.width = wanted;
    }
    return area;
}

static gboolean commit_if_left(gpointer data)
{
    MgSheet *self = data;
    self->leave_source = 0;
    if (!holds_focus(self))
        mg_sheet_commit_edit(self);
    return G_SOURCE_REMOVE;
}

/* The focus is still on its way here, and a switch to another window must not end the edit. */
static void on_leave(MgSheet *self)
{
    if (self->edit_mode != MG_SHEET_NOT_EDITING && !self->leave_source && !self->detached)
        self->leave_source = g_idle_add_full(G_PRIORITY_HIGH, commit_if_left, self, NULL);
}

static void on_preedit_changed(MgSheet *self, const char *preedit)
{
    self->composing = preedit && *preedit;
}

void mg_sheet_editor_init(MgSheet *self)
{
    self->editor = g_object_new(GTK_TYPE_ENTRY, "visible", FALSE, "width-chars", 1,
                                "truncate-multiline", TRUE, NULL);
    gtk_widget_set_parent(self->editor, GTK_WIDGET(self));
    g_signal_connect_swapped(self->editor, "changed", G_CALLBACK(gtk_widget_queue_allocate), self);
    g_signal_connect_swapped(get_text_widget(self), "preedit-changed",
                             G_CALLBACK(on_preedit_changed), self);

    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(self->editor, focus);
}

static gboolean undo_typing(GtkWidget *window, GVariant *action, gpointer data)
{
    MgSheet *self = data;
    if (!holds_focus(self))
        return FALSE;
    gtk_widget_activate_action(get_text_widget(self), g_variant_get_string(action, NULL), NULL);
    return TRUE;
}

/* A window sees its accelerators before the focused widget does, so the editor's own undo has to
 * be heard there. */
void mg_sheet_editor_root(MgSheet *self)
{
    static const char *const keys[][2] = {{"<Control>z", "text.undo"},
                                          {"<Control><Shift>z", "text.redo"},
                                          {"<Control>y", "text.redo"}};
    self->undo_keys = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(self->undo_keys, GTK_PHASE_CAPTURE);
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        gtk_shortcut_controller_add_shortcut(
            GTK_SHORTCUT_CONTROLLER(self->undo_keys),
            gtk_shortcut_new_with_arguments(gtk_shortcut_trigger_parse_string(keys[i][0]),
                                            gtk_callback_action_new(undo_typing, self, NULL), "s",
                                            keys[i][1]));
    gtk_widget_add_controller(GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self))), self->undo_keys);
}

void mg_sheet_editor_unroot(MgSheet *self)
{
    mg_sheet_cancel_edit(self);
    g_clear_handle_id(&self->leave_source, g_source_remove);
    gtk_widget_remove_controller(gtk_event_controller_get_widget(self->undo_keys), self->undo_keys);
    self->undo_keys = NULL;
}
