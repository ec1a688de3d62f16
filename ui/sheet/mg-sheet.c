/* The widget's life, and its side of the conversation with its owner. */
#include "sheet/mg-sheet-private.h"

#include <adwaita.h>

static void scrollable_init(GtkScrollableInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(MgSheet, mg_sheet, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, scrollable_init))

enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY,
};

gsize mg_sheet_count_shown_rows(const MgSheet *self)
{
    return self->n_columns ? self->n_rows + (self->placeholder != NULL) : 0;
}

const MgSheetColumn *mg_sheet_ask_column(MgSheet *self, int column)
{
    MgSheetColumn *out = &self->column;
    *out = (MgSheetColumn){g_string_truncate(out->title, 0), g_string_truncate(out->tooltip, 0)};
    self->source.get_column(column, out, self->data);
    return out;
}

const MgSheetCell *mg_sheet_ask_cell(MgSheet *self, MgSheetPlace place)
{
    MgSheetCell *out = &self->cell;
    *out = (MgSheetCell){g_string_truncate(out->text, 0), g_string_truncate(out->tooltip, 0)};
    if (place.row < self->n_rows) {
        self->source.get_cell(place.row, place.column, out, self->data);
    } else if (self->placeholder && place.column == MAX(self->first_editable, 0)) {
        g_string_assign(out->text, self->placeholder);
        out->style = MG_SHEET_DIM;
    }
    return out;
}

gboolean mg_sheet_ask_value(MgSheet *self, MgSheetPlace place, GString *out)
{
    g_string_truncate(out, 0);
    if (place.row >= self->n_rows)
        return FALSE;
    if (self->source.get_value)
        return self->source.get_value(place.row, place.column, out, self->data);
    g_string_assign(out, mg_sheet_ask_cell(self, place)->text->str);
    return mg_sheet_ask_column(self, place.column)->numeric;
}

gsize mg_sheet_ask_row_number(MgSheet *self, gsize row)
{
    return self->source.get_row_number && row < self->n_rows
               ? self->source.get_row_number(row, self->data)
               : 0;
}

gboolean mg_sheet_click_icon(MgSheet *self)
{
    if (!self->source.icon_clicked || !mg_sheet_ask_cell(self, self->cursor)->icon)
        return FALSE;
    self->source.icon_clicked(self->cursor.row, self->cursor.column, self->data);
    return TRUE;
}

gboolean mg_sheet_is_editable(MgSheet *self, int column)
{
    return self->source.edit && mg_sheet_ask_column(self, column)->editable;
}

void mg_sheet_apply(MgSheet *self, const MgSheetEdit *edits, gsize n_edits, MgSheetGesture gesture)
{
    if (!n_edits)
        return;
    self->source.edit(edits, n_edits, gesture, self->data);
    mg_sheet_refresh(self);
}

gboolean mg_sheet_sync(MgSheet *self)
{
    if (self->detached || !self->source.count_rows)
        return FALSE;
    self->used = TRUE;
    self->n_rows = self->source.count_rows(self->data);
    int n_columns = self->source.count_columns(self->data);
    if (self->columns_stale || n_columns != self->n_columns) {
        self->columns_stale = FALSE;
        mg_sheet_columns_reset(self, n_columns);
        self->first_editable = -1;
        for (int column = 0; column < n_columns && self->first_editable < 0; column++)
            if (mg_sheet_is_editable(self, column))
                self->first_editable = column;
    }
    mg_sheet_cursor_clamp(self);
    return mg_sheet_count_shown_rows(self) > 0;
}

void mg_sheet_refresh(MgSheet *self)
{
    g_return_if_fail(MG_IS_SHEET(self));
    if (self->used)
        mg_sheet_sync(self);
    mg_sheet_view_invalidate(self);
}

void mg_sheet_reload(MgSheet *self)
{
    g_return_if_fail(MG_IS_SHEET(self));
    self->columns_stale = TRUE;
    mg_sheet_refresh(self);
}

void mg_sheet_set_new_row(MgSheet *self, const char *placeholder)
{
    g_return_if_fail(MG_IS_SHEET(self));
    if (g_strcmp0(self->placeholder, placeholder) == 0)
        return;
    g_free(self->placeholder);
    self->placeholder = g_strdup(placeholder);
    mg_sheet_refresh(self);
}

void mg_sheet_pin_last_column(MgSheet *self)
{
    g_return_if_fail(MG_IS_SHEET(self));
    self->pins_last = TRUE;
    mg_sheet_refresh(self);
}

static void on_scrolled(MgSheet *self)
{
    if (!self->allocating)
        mg_sheet_view_invalidate(self);
}

static void drop_adjustment(MgSheet *self, GtkOrientation orientation)
{
    if (self->adjustments[orientation])
        g_signal_handlers_disconnect_by_data(self->adjustments[orientation], self);
    g_clear_object(&self->adjustments[orientation]);
}

static void set_adjustment(MgSheet *self, GtkOrientation orientation, GtkAdjustment *adjustment)
{
    adjustment = g_object_ref_sink(adjustment ? adjustment : gtk_adjustment_new(0, 0, 0, 0, 0, 0));
    drop_adjustment(self, orientation);
    self->adjustments[orientation] = adjustment;
    g_signal_connect_swapped(adjustment, "value-changed", G_CALLBACK(on_scrolled), self);
    mg_sheet_view_invalidate(self);
}

static void mg_sheet_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    MgSheet *self = MG_SHEET(object);
    if (id <= PROP_VADJUSTMENT)
        set_adjustment(self, id - PROP_HADJUSTMENT, g_value_get_object(value));
    else
        self->policies[id - PROP_HSCROLL_POLICY] = g_value_get_enum(value);
}

static void mg_sheet_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    MgSheet *self = MG_SHEET(object);
    if (id <= PROP_VADJUSTMENT)
        g_value_set_object(value, self->adjustments[id - PROP_HADJUSTMENT]);
    else
        g_value_set_enum(value, self->policies[id - PROP_HSCROLL_POLICY]);
}

/* Keeps the scroll bar and its shadows off the header. */
static gboolean get_border(GtkScrollable *scrollable, GtkBorder *border)
{
    *border = (GtkBorder){.top = (gint16)mg_sheet_get_header_height(MG_SHEET(scrollable))};
    return TRUE;
}

static void scrollable_init(GtkScrollableInterface *interface)
{
    interface->get_border = get_border;
}

static gboolean mg_sheet_grab_focus(GtkWidget *widget)
{
    MgSheet *self = MG_SHEET(widget);
    if (self->edit_mode != MG_SHEET_NOT_EDITING)
        return gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->editor));
    return gtk_widget_grab_focus(self->markers[0]);
}

/* The whole table is one stop on the way round the window. */
static gboolean mg_sheet_focus(GtkWidget *widget, GtkDirectionType direction)
{
    GtkWidget *menu = MG_SHEET(widget)->menu;
    if (menu && gtk_widget_get_mapped(menu))
        return gtk_widget_child_focus(menu, direction);
    return !gtk_widget_get_focus_child(widget) && mg_sheet_grab_focus(widget);
}

static void mg_sheet_css_changed(GtkWidget *widget, GtkCssStyleChange *change)
{
    GTK_WIDGET_CLASS(mg_sheet_parent_class)->css_changed(widget, change);
    mg_sheet_view_invalidate(MG_SHEET(widget));
}

static void mg_sheet_root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(mg_sheet_parent_class)->root(widget);
    MG_SHEET(widget)->detached = FALSE;
    mg_sheet_theme_install(gtk_widget_get_display(widget));
    mg_sheet_editor_root(MG_SHEET(widget));
}

static void mg_sheet_unroot(GtkWidget *widget)
{
    MG_SHEET(widget)->detached = TRUE;
    mg_sheet_editor_unroot(MG_SHEET(widget));
    GTK_WIDGET_CLASS(mg_sheet_parent_class)->unroot(widget);
}

static void mg_sheet_dispose(GObject *object)
{
    MgSheet *self = MG_SHEET(object);
    self->detached = TRUE;
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
        gtk_widget_unparent(child);
    drop_adjustment(self, GTK_ORIENTATION_HORIZONTAL);
    drop_adjustment(self, GTK_ORIENTATION_VERTICAL);
    g_clear_object(&self->extra_menu);
    g_clear_object(&self->header_menu);
    G_OBJECT_CLASS(mg_sheet_parent_class)->dispose(object);
}

static void mg_sheet_finalize(GObject *object)
{
    MgSheet *self = MG_SHEET(object);
    g_string_free(self->column.title, TRUE);
    g_string_free(self->column.tooltip, TRUE);
    g_string_free(self->cell.text, TRUE);
    g_string_free(self->cell.tooltip, TRUE);
    g_clear_object(&self->theme.context);
    g_ptr_array_unref(self->rows);
    g_free(self->spans);
    g_free(self->placeholder);
    g_free(self->unedited);
    G_OBJECT_CLASS(mg_sheet_parent_class)->finalize(object);
}

static void mg_sheet_class_init(MgSheetClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->set_property = mg_sheet_set_property;
    object_class->get_property = mg_sheet_get_property;
    object_class->dispose = mg_sheet_dispose;
    object_class->finalize = mg_sheet_finalize;
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->size_allocate = mg_sheet_view_allocate;
    widget_class->snapshot = mg_sheet_paint;
    widget_class->grab_focus = mg_sheet_grab_focus;
    widget_class->focus = mg_sheet_focus;
    widget_class->css_changed = mg_sheet_css_changed;
    widget_class->root = mg_sheet_root;
    widget_class->unroot = mg_sheet_unroot;
    gtk_widget_class_set_css_name(widget_class, "sheet");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
    mg_sheet_ranges_install_actions(widget_class);
}

static void mg_sheet_init(MgSheet *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->column = (MgSheetColumn){g_string_new(NULL), g_string_new(NULL)};
    self->cell = (MgSheetCell){g_string_new(NULL), g_string_new(NULL)};
    self->first_editable = -1;
    self->pointer_row = -1;
    self->rows = g_ptr_array_new();
    self->header = mg_sheet_tile_new(&self->theme, GTK_ACCESSIBLE_ROLE_ROW, "tiles");
    gtk_widget_set_parent(self->header, widget);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_MULTI_SELECTABLE,
                                   TRUE, -1);

    mg_sheet_cursor_init(self);
    mg_sheet_editor_init(self);
    mg_sheet_keys_init(self);
    mg_sheet_pointer_init(self);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::high-contrast",
                            G_CALLBACK(mg_sheet_view_invalidate), self, G_CONNECT_SWAPPED);
}

void mg_sheet_set_source(MgSheet *self, const MgSheetSource *source, gpointer data)
{
    g_return_if_fail(source->count_rows && source->count_columns);
    g_return_if_fail(source->get_column && source->get_cell);
    self->source = *source;
    self->data = data;
    mg_sheet_reload(self);
}

GtkWidget *mg_sheet_new(const char *label, const MgSheetSource *source, gpointer data)
{
    MgSheet *self = g_object_new(MG_TYPE_SHEET, NULL);
    mg_sheet_set_source(self, source, data);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    return GTK_WIDGET(self);
}
