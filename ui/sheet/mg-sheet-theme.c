#include "sheet/mg-sheet-theme.h"

#include <adwaita.h>

/* More than any column shows. The tooltip and the editor have the rest. */
enum {
    LONGEST_TEXT = 400
};

static const char style_sheet[] =
    "sheet { background-color: @view_bg_color; color: @view_fg_color; }"
    "sheet > cursor { outline: none; border-radius: 3px; }"
    "sheet:focus-within > cursor { box-shadow: inset 0 0 0 2px @accent_color; }"
    "sheet:focus-within > cursor:backdrop { box-shadow: inset 0 0 0 1px @accent_color; }"
    "sheet > entry { min-height: 0; padding: 0 0.55em; border-radius: 3px; transition: none;"
    "  background-color: @view_bg_color; font-feature-settings: 'tnum';"
    "  box-shadow: inset 0 0 0 2px @accent_color, 0 1px 4px alpha(black, 0.3); }"
    "sheet > popover .horizontal-buttons > * { padding: 0 0 0 0.7em; min-height: 28px; }"
    "sheet > entry, sheet > entry:focus-within { outline: none; }";

void mg_sheet_theme_install(GdkDisplay *display)
{
    static const char key[] = "mg-sheet-style";
    if (g_object_get_data(G_OBJECT(display), key))
        return;
    GtkCssProvider *provider = gtk_css_provider_new();
    gtk_css_provider_load_from_data(provider, style_sheet, -1);
    gtk_style_context_add_provider_for_display(display, GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    g_object_set_data_full(G_OBJECT(display), key, provider, g_object_unref);
}

/* Returns whether `color` has changed. */
static gboolean read_color(GtkWidget *widget, const char *name, GdkRGBA *color)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    GdkRGBA before = *color;
    if (!gtk_style_context_lookup_color(style, name, color))
        gtk_style_context_get_color(style, color);
    return !gdk_rgba_equal(&before, color);
}

static gboolean read_font(MgSheetTheme *theme, PangoContext *context)
{
    if (theme->context == context && theme->context_serial == pango_context_get_serial(context))
        return FALSE;
    g_set_object(&theme->context, context);
    theme->context_serial = pango_context_get_serial(context);

    g_autoptr(PangoLayout) digits = mg_sheet_theme_set_text(theme, "0000000", 0);
    int width, height;
    pango_layout_get_pixel_size(digits, &width, &height);
    theme->em = MAX(width / 4, 4);
    theme->padding = (theme->em * 11 + 10) / 20;
    theme->line_height = height;
    theme->row_height = MAX(height + 4, theme->em * 7 / 4);
    return TRUE;
}

gboolean mg_sheet_theme_update(MgSheetTheme *theme, GtkWidget *widget)
{
    gboolean high_contrast = adw_style_manager_get_high_contrast(adw_style_manager_get_default());
    gboolean changed = high_contrast != theme->high_contrast;
    theme->high_contrast = high_contrast;
    changed |= read_color(widget, "view_fg_color", &theme->text);
    changed |= read_color(widget, "accent_color", &theme->accent);
    changed |= read_color(widget, "error_color", &theme->error);
    changed |= read_color(widget, "warning_color", &theme->warning);
    changed |= read_font(theme, gtk_widget_get_pango_context(widget));
    return changed;
}

PangoLayout *mg_sheet_theme_set_text(const MgSheetTheme *theme, const char *text,
                                     MgSheetStyle style)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
    if (style & MG_SHEET_STRONG)
        pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
    if (style & MG_SHEET_STRUCK)
        pango_attr_list_insert(attributes, pango_attr_strikethrough_new(TRUE));

    const char *end = text;
    for (int i = 0; i < LONGEST_TEXT && *end; i++)
        end = g_utf8_find_next_char(end, NULL);

    PangoLayout *layout = pango_layout_new(theme->context);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_text(layout, text, (int)(end - text));
    return layout;
}

GdkRGBA mg_sheet_theme_tint(const MgSheetTheme *theme, const GdkRGBA *color, float alpha)
{
    GdkRGBA tint = *color;
    tint.alpha *= MIN(theme->high_contrast ? 1.5F * alpha : alpha, 1);
    return tint;
}

void mg_sheet_theme_fill(const MgSheetTheme *theme, GtkSnapshot *snapshot, const GdkRGBA *color,
                         float alpha, GdkRectangle area)
{
    if (area.width <= 0 || area.height <= 0)
        return;
    GdkRGBA tint = mg_sheet_theme_tint(theme, color, alpha);
    gtk_snapshot_append_color(snapshot, &tint,
                              &GRAPHENE_RECT_INIT(area.x, area.y, area.width, area.height));
}
