#include "plot/mg-theme.h"

#include <math.h>

#define RGB(hex)                                                                                   \
    {                                                                                              \
        ((hex) >> 16) / 255.0, ((hex) >> 8 & 255) / 255.0, ((hex)&255) / 255.0                     \
    }

#define LIGHT_MARKS                                                                                \
    .background = RGB(0xffffff), .hull = RGB(0x3584e4), .curve = RGB(0x1a5fb4),                    \
    .goal = RGB(0xc64600), .optimum = RGB(0x00805c), .today = RGB(0x9141ac),                       \
    .highlight = RGB(0xf5b000),                                                                    \
    .series = {RGB(0x1a5fb4), RGB(0xe08a00), RGB(0x009e73), RGB(0xcc6699),                         \
               RGB(0x56b4e9), RGB(0xa8410f), RGB(0x6b4fa0), RGB(0xb4b9c2)}

#define DARK_MARKS                                                                                 \
    .background = RGB(0x1e1e1e), .hull = RGB(0x62a0ea), .curve = RGB(0x78b4ff),                    \
    .goal = RGB(0xffa348), .optimum = RGB(0x4fd8a4), .today = RGB(0xdc8add),                       \
    .highlight = RGB(0xf8e45c),                                                                    \
    .series = {RGB(0x4a90e2), RGB(0xf0b030), RGB(0x2ec49a), RGB(0xe08ab5),                         \
               RGB(0x9ad6f7), RGB(0xe06c3c), RGB(0xa48be0), RGB(0x686d76)}

static const MgPalette palettes[2][2] = {
    {{LIGHT_MARKS, .text = RGB(0x24262b), .dim_text = RGB(0x646973), .grid = RGB(0xe9ebee),
      .cloud = RGB(0x56677f), .pin = RGB(0x3d3846)},
     {LIGHT_MARKS, .text = RGB(0x000000), .dim_text = RGB(0x000000), .grid = RGB(0xb8bcc2),
      .cloud = RGB(0x222a35), .pin = RGB(0x000000)}},
    {{DARK_MARKS, .text = RGB(0xf2f3f5), .dim_text = RGB(0xa9aeb7), .grid = RGB(0x303236),
      .cloud = RGB(0xa3b1c6), .pin = RGB(0xe8e6e3)},
     {DARK_MARKS, .text = RGB(0xffffff), .dim_text = RGB(0xffffff), .grid = RGB(0x63666c),
      .cloud = RGB(0xe4eaf3), .pin = RGB(0xffffff)}},
};

const MgPalette *mg_palette_get(gboolean dark, gboolean high_contrast)
{
    return &palettes[dark != FALSE][high_contrast != FALSE];
}

void mg_colour_use(cairo_t *cr, MgColour colour, double alpha)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
}

PangoLayout *mg_text_new(cairo_t *cr, const MgTheme *theme, const char *text, double scale,
                         gboolean bold, double max_width)
{
    PangoLayout *layout = pango_cairo_create_layout(cr);
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family(font, theme->family ? theme->family : "Cantarell,Sans");
    pango_font_description_set_absolute_size(font, theme->size * scale * PANGO_SCALE);
    pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_auto_dir(layout, FALSE);

    g_autofree char *line = g_strdelimit(g_utf8_make_valid(text, -1), "\r\n\t", ' ');
    pango_layout_set_text(layout, line, -1);
    if (max_width > 0) {
        pango_layout_set_width(layout, pango_units_from_double(MIN(max_width, 1e5)));
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    return layout;
}

double mg_text_width(PangoLayout *text)
{
    int width = 0;
    pango_layout_get_size(text, &width, NULL);
    return pango_units_to_double(width);
}

double mg_text_height(PangoLayout *text)
{
    int height = 0;
    pango_layout_get_size(text, NULL, &height);
    return pango_units_to_double(height);
}

void mg_text_draw(cairo_t *cr, PangoLayout *text, double x, double y, double x_share,
                  double y_share)
{
    cairo_move_to(cr, round(x - x_share * mg_text_width(text)),
                  round(y - y_share * mg_text_height(text)));
    pango_cairo_show_layout(cr, text);
    cairo_new_path(cr);
}
