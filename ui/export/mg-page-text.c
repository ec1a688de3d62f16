#include "export/mg-page-text.h"

#include "base/mg-error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    LONGEST_TEXT = 6000 /* bytes; far more than a page shows of one text */
};

static cairo_font_options_t *new_options(void)
{
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    return options;
}

void mg_page_text_use_options(cairo_t *cr)
{
    cairo_font_options_t *options = new_options();
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
}

PangoContext *mg_page_text_new_context(void)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = new_options();
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    return context;
}

PangoLayout *mg_page_text_set(PangoContext *context, const char *text, MgTextStyle type)
{
    PangoLayout *layout = pango_layout_new(context);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Cantarell,Sans");
    pango_font_description_set_absolute_size(font, type.size * PANGO_SCALE);
    pango_font_description_set_weight(font, type.is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    /* Without ligatures and added hyphens, a search in the PDF finds every name. */
    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum, liga 0"));
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_auto_dir(layout, FALSE);
    pango_layout_set_alignment(layout, type.is_right ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);

    g_autofree char *line = g_utf8_make_valid(text, (gssize)strnlen(text, LONGEST_TEXT));
    for (char *at = line; *at; at++)
        *at = (char)((guchar)*at < ' ' ? ' ' : *at);
    pango_layout_set_text(layout, line, -1);
    if (type.width > 0) {
        pango_layout_set_width(layout, pango_units_from_double(type.width));
        pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    }
    if (type.width > 0 && type.max_lines > 0) {
        pango_layout_set_height(layout, -type.max_lines);
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    return layout;
}

void mg_page_text_show(cairo_t *cr, PangoLayout *layout, double x, double y, MgColour colour)
{
    mg_colour_use(cr, colour, 1);
    cairo_move_to(cr, x, y);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}

double mg_page_text_draw(cairo_t *cr, PangoContext *context, const char *text, MgTextStyle type,
                         double x, double y, MgColour colour)
{
    g_autoptr(PangoLayout) layout = mg_page_text_set(context, text, type);
    mg_page_text_show(cr, layout, x, y, colour);
    return mg_text_height(layout);
}

void mg_page_text_draw_warning(cairo_t *cr, double size, double x, double y,
                               const MgPalette *palette)
{
    cairo_move_to(cr, x + 0.62 * size, y + 0.1 * size);
    cairo_rel_line_to(cr, 0.62 * size, 1.1 * size);
    cairo_rel_line_to(cr, -1.24 * size, 0);
    mg_colour_use(cr, palette->goal, 1);
    cairo_fill(cr);
    cairo_rectangle(cr, x + 0.55 * size, y + 0.48 * size, 0.14 * size, 0.38 * size);
    cairo_rectangle(cr, x + 0.55 * size, y + 0.94 * size, 0.14 * size, 0.14 * size);
    mg_colour_use(cr, palette->background, 1);
    cairo_fill(cr);
}

double mg_page_text_measure(PangoContext *context, const char *text, MgTextStyle type)
{
    type.width = 0;
    g_autoptr(PangoLayout) layout = mg_page_text_set(context, text, type);
    return mg_text_width(layout);
}

gboolean mg_page_text_check_status(cairo_status_t status, GError **error)
{
    if (status != CAIRO_STATUS_SUCCESS)
        g_set_error(error, MG_ERROR, MG_ERROR_INPUT, _("The drawing failed: %s."),
                    cairo_status_to_string(status));
    return status == CAIRO_STATUS_SUCCESS;
}
