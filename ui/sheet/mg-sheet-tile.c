#include "sheet/mg-sheet-tile-private.h"

enum {
    LONGEST_TOOLTIP = 1000
};

G_DEFINE_FINAL_TYPE(MgSheetTile, mg_sheet_tile, GTK_TYPE_WIDGET)

static void mg_sheet_tile_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    MgSheetTile *self = MG_SHEET_TILE(widget);
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    mg_sheet_tile_draw(self, snapshot);

    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child)) {
        gboolean is_last = !gtk_widget_get_next_sibling(child);
        int left = gtk_widget_get_prev_sibling(child) ? self->frozen_width : 0;
        int right = self->pinned_left && !is_last ? self->pinned_left : width;
        gtk_snapshot_push_clip(snapshot,
                               &GRAPHENE_RECT_INIT(left, 0, MAX(right - left, 0), height));
        gtk_widget_snapshot_child(widget, child, snapshot);
        gtk_snapshot_pop(snapshot);
    }
}

/* Returns whether `*field` has changed. */
static gboolean set_property(MgSheetTile *self, GtkAccessibleProperty property, char **field,
                             const char *text)
{
    if (g_str_equal(*field, text))
        return FALSE;
    g_free(*field);
    *field = g_utf8_make_valid(text, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), property, *field, -1);
    return TRUE;
}

static gboolean has_same_marks(const MgSheetContent *a, const MgSheetContent *b)
{
    return a->bar == b->bar && a->bar_before == b->bar_before && a->numeric == b->numeric &&
           a->sort == b->sort && a->icon == b->icon && a->number == b->number &&
           a->folds == b->folds;
}

void mg_sheet_tile_show(MgSheetTile *self, const MgSheetContent *content)
{
    set_property(self, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, &self->tooltip, content->tooltip);
    if (set_property(self, GTK_ACCESSIBLE_PROPERTY_LABEL, &self->text, content->text) ||
        self->shown.style != content->style || self->shown.n_quiet != content->n_quiet)
        g_clear_object(&self->layout);
    else if (has_same_marks(&self->shown, content))
        return;

    if ((self->shown.style ^ content->style) & MG_SHEET_ERROR)
        gtk_accessible_update_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_INVALID,
                                    content->style & MG_SHEET_ERROR ? GTK_ACCESSIBLE_INVALID_TRUE
                                                                    : GTK_ACCESSIBLE_INVALID_FALSE,
                                    -1);
    self->shown = *content;
    self->shown.text = self->text;
    self->shown.tooltip = NULL;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

gboolean mg_sheet_tile_set_index(MgSheetTile *self, GtkAccessibleRelation relation, gsize index)
{
    if (self->index == index)
        return FALSE;
    self->index = index;
    gtk_accessible_update_relation(GTK_ACCESSIBLE(self), relation, (int)index, -1);
    return TRUE;
}

void mg_sheet_tile_set_selected(MgSheetTile *self, gboolean selected)
{
    if (self->selected == selected)
        return;
    self->selected = selected;
    gtk_accessible_update_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_SELECTED, selected, -1);
}

void mg_sheet_tile_set_window(MgSheetTile *self, int frozen_width, int pinned_left)
{
    if (self->frozen_width == frozen_width && self->pinned_left == pinned_left)
        return;
    self->frozen_width = frozen_width;
    self->pinned_left = pinned_left;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void mg_sheet_tile_set_parts(MgSheetTile *self, int margin, int lane)
{
    if (self->margin == margin && self->lane == lane)
        return;
    self->margin = margin;
    self->lane = lane;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

char *mg_sheet_tile_dup_tooltip(MgSheetTile *self)
{
    if (mg_sheet_tile_text_fits(self))
        return *self->tooltip ? g_strdup(self->tooltip) : NULL;
    glong length = g_utf8_strlen(self->text, -1);
    g_autofree char *text = g_utf8_substring(self->text, 0, MIN(length, LONGEST_TOOLTIP));
    return g_strconcat(text, length > LONGEST_TOOLTIP ? "…" : "", *self->tooltip ? "\n" : "",
                       self->tooltip, NULL);
}

static void mg_sheet_tile_dispose(GObject *object)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
        gtk_widget_unparent(child);
    G_OBJECT_CLASS(mg_sheet_tile_parent_class)->dispose(object);
}

static void mg_sheet_tile_finalize(GObject *object)
{
    MgSheetTile *self = MG_SHEET_TILE(object);
    g_free(self->text);
    g_free(self->tooltip);
    g_clear_object(&self->layout);
    G_OBJECT_CLASS(mg_sheet_tile_parent_class)->finalize(object);
}

static void mg_sheet_tile_class_init(MgSheetTileClass *class)
{
    G_OBJECT_CLASS(class)->dispose = mg_sheet_tile_dispose;
    G_OBJECT_CLASS(class)->finalize = mg_sheet_tile_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = mg_sheet_tile_snapshot;
}

static void mg_sheet_tile_init(MgSheetTile *self)
{
    self->text = g_strdup("");
    self->tooltip = g_strdup("");
}

GtkWidget *mg_sheet_tile_new(const MgSheetTheme *theme, GtkAccessibleRole role,
                             const char *css_name)
{
    MgSheetTile *self = g_object_new(MG_TYPE_SHEET_TILE, "accessible-role", role, "css-name",
                                     css_name, "can-target", FALSE, NULL);
    self->theme = theme;
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, "", -1);
    return GTK_WIDGET(self);
}
