/* A tile's picture. From the left: the row's number, the bar's lane or the icon, and the text. */
#include "sheet/mg-sheet-tile-private.h"

#include <math.h>

static int arrow_room(const MgSheetTile *self)
{
    return self->shown.sort == MG_SHEET_UNSORTED ? 0 : self->theme->em;
}

static int icon_room(const MgSheetTile *self)
{
    return self->shown.icon ? mg_sheet_theme_icon_room(self->theme) : 0;
}

static void quieten_end(PangoLayout *layout, gsize start)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_copy(pango_layout_get_attributes(layout));
    PangoAttribute *quiet[] = {pango_attr_weight_new(PANGO_WEIGHT_NORMAL),
                               pango_attr_foreground_alpha_new(G_MAXUINT16 / 20 * 11),
                               pango_attr_scale_new(0.85)};
    for (gsize i = 0; i < G_N_ELEMENTS(quiet); i++) {
        quiet[i]->start_index = (guint)start;
        pango_attr_list_change(attributes, quiet[i]);
    }
    /* A one-letter symbol stays on the line of the word before it. */
    const char *text = pango_layout_get_text(layout);
    if (start > 1 && start + 1 == strlen(text)) {
        PangoAttribute *joined = pango_attr_allow_breaks_new(FALSE);
        joined->start_index = (guint)(g_utf8_prev_char(text + start - 1) - text);
        pango_attr_list_change(attributes, joined);
    }
    pango_layout_set_attributes(layout, attributes);
}

int mg_sheet_tile_get_text_width(MgSheetTile *self)
{
    if (!self->layout && *self->text) {
        self->layout = mg_sheet_theme_set_text(self->theme, self->text, self->shown.style);
        if (self->shown.n_quiet)
            quieten_end(self->layout, strlen(self->text) - self->shown.n_quiet);
        pango_layout_get_pixel_size(self->layout, &self->text_width, NULL);
    }
    return (self->layout ? self->text_width : 0) + 2 * self->theme->padding + arrow_room(self);
}

gboolean mg_sheet_tile_text_fits(MgSheetTile *self)
{
    return mg_sheet_tile_get_text_width(self) + self->margin + icon_room(self) <=
           gtk_widget_get_width(GTK_WIDGET(self));
}

gboolean mg_sheet_tile_has_icon_at(MgSheetTile *self, double x)
{
    return self->shown.icon && x >= self->margin &&
           x < self->margin + icon_room(self) + self->theme->padding / 2.0;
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

static void draw_layout(GtkSnapshot *snapshot, PangoLayout *layout, GdkRGBA color, int x, int y)
{
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(x, y));
    gtk_snapshot_append_layout(snapshot, layout, &color);
    gtk_snapshot_restore(snapshot);
}

static void draw_margin(const MgSheetTile *self, GtkSnapshot *snapshot, int height)
{
    const MgSheetTheme *theme = self->theme;
    mg_sheet_theme_fill(theme, snapshot, &theme->text, 0.045F,
                        (GdkRectangle){0, 0, self->margin, height});
    if (!self->shown.number)
        return;
    char digits[24];
    g_snprintf(digits, sizeof digits, "%zu", self->shown.number);
    g_autoptr(PangoLayout) layout = mg_sheet_theme_set_text(theme, digits, 0);
    quieten_end(layout, 0);
    PangoRectangle box;
    pango_layout_get_pixel_extents(layout, NULL, &box);
    draw_layout(snapshot, layout, theme->text, self->margin - 4 - box.width,
                (height - box.height) / 2);
}

/* What stays is grey, what is added is solid, and what is given up is hollow: no colour needed. */
static void draw_bar(const MgSheetTile *self, GtkSnapshot *snapshot, int height)
{
    const MgSheetTheme *theme = self->theme;
    int left = theme->padding, room = self->lane - theme->padding;
    int length = (int)ceil(CLAMP(self->shown.bar, 0, 1) * room);
    int top = height / 4, thickness = height - 2 * top - 1;
    if (!(self->shown.style & MG_SHEET_COMPARED)) {
        mg_sheet_theme_fill(theme, snapshot, &theme->accent, 0.35F,
                            (GdkRectangle){left - 2, top, length, thickness});
        return;
    }
    int before = (int)ceil(CLAMP(self->shown.bar_before, 0, 1) * room);
    int kept = MIN(length, before);
    int change = self->shown.bar == self->shown.bar_before ? 0 : MAX(ABS(length - before), 3);
    mg_sheet_theme_fill(theme, snapshot, &theme->text, 0.22F,
                        (GdkRectangle){left, top, kept, thickness});
    if (self->shown.bar > self->shown.bar_before) {
        mg_sheet_theme_fill(theme, snapshot, &theme->accent, 0.85F,
                            (GdkRectangle){left + kept, top, change, thickness});
    } else if (change) {
        GskRoundedRect outline = GSK_ROUNDED_RECT_INIT(left + kept, top, change, thickness);
        gtk_snapshot_append_border(
            snapshot, &outline, (float[]){1, 1, 1, 1},
            (GdkRGBA[]){theme->error, theme->error, theme->error, theme->error});
    }
}

static void draw_background(const MgSheetTile *self, GtkSnapshot *snapshot, int width, int height)
{
    const MgSheetTheme *theme = self->theme;
    MgSheetStyle style = self->shown.style;
    GdkRectangle whole = {self->margin, 0, width - self->margin, height - 1};
    if (style & MG_SHEET_CHOSEN)
        mg_sheet_theme_fill(theme, snapshot, &theme->accent, 0.16F, whole);
    if (style & (MG_SHEET_ERROR | MG_SHEET_WARNING)) {
        /* The corner flag marks the cell for those who cannot tell the colour. */
        static const double flag[3][2] = {{0, 0}, {1, 0}, {1, 1}};
        const GdkRGBA *color = style & MG_SHEET_ERROR ? &theme->error : &theme->warning;
        int size = theme->padding;
        mg_sheet_theme_fill(theme, snapshot, color, 0.13F, whole);
        draw_triangle(snapshot, color, GRAPHENE_RECT_INIT(width - 1 - size, 0, size, size), flag);
    }
}

static void draw_icon(MgSheetTile *self, GtkSnapshot *snapshot, int height)
{
    const MgSheetTheme *theme = self->theme;
    GtkWidget *widget = GTK_WIDGET(self);
    g_autoptr(GtkIconPaintable) icon = gtk_icon_theme_lookup_icon(
        gtk_icon_theme_get_for_display(gtk_widget_get_display(widget)), self->shown.icon, NULL,
        theme->em, gtk_widget_get_scale_factor(widget), GTK_TEXT_DIR_LTR, 0);
    GdkRGBA color = self->shown.style & MG_SHEET_OFFERED
                        ? mg_sheet_theme_tint(theme, &theme->text, 0.5F)
                        : theme->accent;
    int top = (height - theme->em) / 2;
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(self->margin + theme->padding - 1, top));
    gtk_symbolic_paintable_snapshot_symbolic(GTK_SYMBOLIC_PAINTABLE(icon), snapshot, theme->em,
                                             theme->em, &color, 1);
    gtk_snapshot_restore(snapshot);
}

static GdkRGBA text_color(const MgSheetTile *self)
{
    const MgSheetTheme *theme = self->theme;
    if (self->shown.style & MG_SHEET_ERROR && !theme->high_contrast)
        return theme->error;
    return mg_sheet_theme_tint(theme, &theme->text, self->shown.style & MG_SHEET_DIM ? 0.6F : 1);
}

static void draw_text(MgSheetTile *self, GtkSnapshot *snapshot, int width, int height)
{
    const MgSheetTheme *theme = self->theme;
    int start = self->margin + icon_room(self) + theme->padding;
    int room = width - start - theme->padding - arrow_room(self);
    gboolean fits = mg_sheet_tile_text_fits(self);
    if (!self->layout || room <= 0)
        return;
    pango_layout_set_width(self->layout, fits ? -1 : room * PANGO_SCALE);
    pango_layout_set_height(self->layout, self->shown.folds ? -2 : -1);
    pango_layout_set_alignment(self->layout,
                               self->shown.numeric ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);

    PangoRectangle box;
    pango_layout_get_pixel_extents(self->layout, NULL, &box);
    int x = self->shown.numeric ? width - theme->padding - box.width : start;
    int y = height - (theme->row_height - theme->line_height + 1) / 2 - box.height;
    draw_layout(snapshot, self->layout, text_color(self), x - box.x,
                self->shown.folds ? y : (height - box.height) / 2);

    if (self->shown.sort != MG_SHEET_UNSORTED) {
        static const double up[3][2] = {{0.2, 0.65}, {0.8, 0.65}, {0.5, 0.3}};
        static const double down[3][2] = {{0.2, 0.35}, {0.8, 0.35}, {0.5, 0.7}};
        int left = self->shown.numeric ? x - theme->em - 1 : x + box.width + 1;
        int top = height - (theme->row_height + theme->em) / 2;
        draw_triangle(snapshot, &theme->accent, GRAPHENE_RECT_INIT(left, top, theme->em, theme->em),
                      self->shown.sort == MG_SHEET_ASCENDING ? up : down);
    }
}

void mg_sheet_tile_draw(MgSheetTile *self, GtkSnapshot *snapshot)
{
    int width = gtk_widget_get_width(GTK_WIDGET(self));
    int height = gtk_widget_get_height(GTK_WIDGET(self));
    draw_background(self, snapshot, width, height);
    if (self->margin)
        draw_margin(self, snapshot, height);
    if (self->lane > self->theme->padding)
        draw_bar(self, snapshot, height);
    if (self->shown.icon)
        draw_icon(self, snapshot, height);
    draw_text(self, snapshot, width, height);
}
