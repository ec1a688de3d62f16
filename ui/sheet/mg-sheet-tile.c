#include "sheet/mg-sheet-tile.h"

#include <math.h>

enum {
    LONGEST_TOOLTIP = 1000
};

struct _MgSheetTile {
    GtkWidget parent_instance;
    const MgSheetTheme *theme;
    char *text, *tooltip;
    MgSheetStyle style;
    double bar;
    gboolean numeric, selected;
    MgSheetSort sort;
    gsize index;
    PangoLayout *layout; /* made when first needed */
    int text_width, frozen_width, pinned_left;
};

G_DEFINE_FINAL_TYPE(MgSheetTile, mg_sheet_tile, GTK_TYPE_WIDGET)

static int arrow_room(const MgSheetTile *self)
{
    return self->sort == MG_SHEET_UNSORTED ? 0 : self->theme->em;
}

int mg_sheet_tile_get_natural_width(MgSheetTile *self)
{
    if (!self->layout && *self->text) {
        self->layout = mg_sheet_theme_set_text(self->theme, self->text, self->style);
        pango_layout_get_pixel_size(self->layout, &self->text_width, NULL);
    }
    return (self->layout ? self->text_width : 0) + 2 * self->theme->padding + arrow_room(self);
}

static void draw_triangle(GtkSnapshot *snapshot, const GdkRGBA *color, graphene_rect_t box,
                          const double corners[3][2])
{
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &box);
    cairo_translate(cr, box.origin.x, box.origin.y);
    for (int i = 0; i < 3; i++)
        cairo_line_to(cr, corners[i][0] * box.size.width, corners[i][1] * box.size.height);
    gdk_cairo_set_source_rgba(cr, color);
    cairo_fill(cr);
    cairo_destroy(cr);
}

static void draw_background(const MgSheetTile *self, GtkSnapshot *snapshot, int width, int height)
{
    const MgSheetTheme *theme = self->theme;
    GdkRectangle whole = {0, 0, width, height - 1};
    if (self->style & MG_SHEET_CHOSEN)
        mg_sheet_theme_fill(theme, snapshot, &theme->accent, 0.16F, whole);
    if (self->bar > 0) {
        int length = (int)ceil(MIN(self->bar, 1) * (width - 7));
        mg_sheet_theme_fill(theme, snapshot, &theme->accent, 0.22F,
                            (GdkRectangle){3, 4, length, height - 9});
    }
    if (self->style & (MG_SHEET_ERROR | MG_SHEET_WARNING)) {
        /* The corner flag marks the cell for those who cannot tell the colour. */
        static const double flag[3][2] = {{0, 0}, {1, 0}, {1, 1}};
        const GdkRGBA *color = self->style & MG_SHEET_ERROR ? &theme->error : &theme->warning;
        int size = theme->padding;
        mg_sheet_theme_fill(theme, snapshot, color, 0.13F, whole);
        draw_triangle(snapshot, color, GRAPHENE_RECT_INIT(width - 1 - size, 0, size, size), flag);
    }
}

static GdkRGBA text_color(const MgSheetTile *self)
{
    const MgSheetTheme *theme = self->theme;
    if (self->style & MG_SHEET_ERROR && !theme->high_contrast)
        return theme->error;
    return mg_sheet_theme_tint(theme, &theme->text, self->style & MG_SHEET_DIM ? 0.6F : 1);
}

static void draw_text(MgSheetTile *self, GtkSnapshot *snapshot, int width, int height)
{
    const MgSheetTheme *theme = self->theme;
    int room = width - 2 * theme->padding - arrow_room(self);
    gboolean fits = mg_sheet_tile_get_natural_width(self) <= width;
    if (!self->layout || room <= 0)
        return;
    pango_layout_set_width(self->layout, fits ? -1 : room * PANGO_SCALE);

    PangoRectangle box;
    pango_layout_get_pixel_extents(self->layout, NULL, &box);
    int x = self->numeric ? width - theme->padding - box.width : theme->padding;
    int y = (height - box.height) / 2;
    GdkRGBA color = text_color(self);
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(x - box.x, y));
    gtk_snapshot_append_layout(snapshot, self->layout, &color);
    gtk_snapshot_restore(snapshot);

    if (self->sort != MG_SHEET_UNSORTED) {
        static const double up[3][2] = {{0.2, 0.65}, {0.8, 0.65}, {0.5, 0.3}};
        static const double down[3][2] = {{0.2, 0.35}, {0.8, 0.35}, {0.5, 0.7}};
        int left = self->numeric ? x - theme->em - 1 : x + box.width + 1;
        int top = (height - theme->em) / 2;
        draw_triangle(snapshot, &theme->accent, GRAPHENE_RECT_INIT(left, top, theme->em, theme->em),
                      self->sort == MG_SHEET_ASCENDING ? up : down);
    }
}

static void mg_sheet_tile_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    MgSheetTile *self = MG_SHEET_TILE(widget);
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    draw_background(self, snapshot, width, height);
    draw_text(self, snapshot, width, height);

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

void mg_sheet_tile_show(MgSheetTile *self, const MgSheetContent *content)
{
    set_property(self, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, &self->tooltip, content->tooltip);
    if (set_property(self, GTK_ACCESSIBLE_PROPERTY_LABEL, &self->text, content->text) ||
        self->style != content->style)
        g_clear_object(&self->layout);
    else if (self->bar == content->bar && self->numeric == content->numeric &&
             self->sort == content->sort)
        return;

    if ((self->style ^ content->style) & MG_SHEET_ERROR)
        gtk_accessible_update_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_INVALID,
                                    content->style & MG_SHEET_ERROR ? GTK_ACCESSIBLE_INVALID_TRUE
                                                                    : GTK_ACCESSIBLE_INVALID_FALSE,
                                    -1);
    self->style = content->style;
    self->bar = content->bar;
    self->numeric = content->numeric;
    self->sort = content->sort;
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

char *mg_sheet_tile_dup_tooltip(MgSheetTile *self)
{
    if (mg_sheet_tile_get_natural_width(self) <= gtk_widget_get_width(GTK_WIDGET(self)))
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
