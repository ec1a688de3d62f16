#include "export/mg-slide.h"

#include "export/mg-risk-pages.h"
#include "export/mg-slide-channels.h"
#include "plot/mg-plot.h"
#include "plot/mg-tornado.h"
#include "text/mg-conclusion.h"
#include "text/mg-doubts.h"
#include "text/mg-risk-words.h"
#include "text/mg-summary.h"
#include "text/mg-words.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>
#include <string.h>

/* A slide is laid out in units of which at least this many fit, and then scaled. */
enum {
    LEAST_WIDTH = 960,
    LEAST_HEIGHT = 720,
    MARGIN = 40,
    FIGURES_HEIGHT = 62,
    CHART_TEXT = 32,
    MOST_DOUBTS = 3,
};

/* Of a key figure, in parts of its height. */
static const double name_share = 0.235;
static const double value_share = 0.52;
static const double inset_share = 0.22;
static const double longest_name = 4.5;

static double measure_figure(PangoContext *context, const MgFact *figure, double height)
{
    double name = mg_page_text_measure(context, figure->name, (MgTextStyle){name_share * height});
    double value =
        mg_page_text_measure(context, figure->text, (MgTextStyle){value_share * height, TRUE});
    return MAX(MIN(name, longest_name * height), value) + 2 * inset_share * height;
}

/* Returns the width that it takes. */
static double draw_figure(cairo_t *cr, PangoContext *context, const MgFact *figure,
                          const MgPalette *palette, gboolean is_result, MgBox box)
{
    double x = box.x + inset_share * box.height;
    mg_colour_use(cr, is_result ? palette->curve : palette->dim_text, is_result ? 1 : 0.35);
    cairo_rectangle(cr, box.x, box.y, 0.04 * box.height, box.height);
    cairo_fill(cr);
    mg_page_text_draw(cr, context, figure->name,
                      (MgTextStyle){name_share * box.height, FALSE, longest_name * box.height, 1},
                      x, box.y, palette->dim_text);
    mg_page_text_draw(cr, context, figure->text, (MgTextStyle){value_share * box.height, TRUE}, x,
                      box.y + 0.34 * box.height, is_result ? palette->curve : palette->text);
    return measure_figure(context, figure, box.height);
}

void mg_slide_draw_figures(cairo_t *cr, PangoContext *context, const MgStudy *study,
                           const MgPalette *palette, MgBox box)
{
    g_autoptr(GArray) figures = mg_summary_list_figures(study);
    double needed = 0;
    for (guint i = 0; i < figures->len; i++)
        needed += measure_figure(context, &g_array_index(figures, MgFact, i), box.height);
    double gap = MAX(0, box.width - needed) / figures->len;
    box.height *= MIN(1, box.width / needed);
    for (guint i = 0; i < figures->len; i++)
        box.x += gap + draw_figure(cr, context, &g_array_index(figures, MgFact, i), palette,
                                   i + 1 == figures->len, box);
}

void mg_slide_draw_chart(cairo_t *cr, const MgStudy *study, MgTheme theme, MgBox box)
{
    /* The chart rounds to whole units, which must be small beside its text. */
    double scale = theme.size / CHART_TEXT;
    theme.size = CHART_TEXT;
    cairo_save(cr);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, scale, scale);
    mg_page_text_use_options(cr);
    mg_plot_draw(cr, study, &theme, box.width / scale, box.height / scale);
    cairo_restore(cr);
}

/* Draws them up from `bottom`, and returns the height that they take. */
static double draw_doubts(cairo_t *cr, PangoContext *context, const MgStudy *study,
                          const MgPalette *palette, double width, double bottom)
{
    g_autoptr(GPtrArray) doubts = mg_doubts_list(study);
    if (doubts->len > MOST_DOUBTS) {
        guint more = doubts->len - MOST_DOUBTS + 1;
        g_ptr_array_set_size(doubts, MOST_DOUBTS - 1);
        g_ptr_array_add(doubts, g_strdup_printf(_("The report has %u more warnings."), more));
    }
    double y = bottom;
    for (guint i = doubts->len; i-- > 0;) {
        g_autoptr(PangoLayout) text =
            mg_page_text_set(context, doubts->pdata[i], (MgTextStyle){14, FALSE, width - 26, 2});
        y -= mg_text_height(text) + 3;
        mg_page_text_draw_warning(cr, 14, MARGIN, y, palette);
        mg_page_text_show(cr, text, MARGIN + 26, y, palette->goal);
    }
    return bottom - y;
}

static void draw_slide(cairo_t *cr, const MgStudy *study, MgTheme theme, MgExportSize size)
{
    double scale = MIN(size.width / LEAST_WIDTH, size.height / LEAST_HEIGHT);
    double width = size.width / scale;
    double height = size.height / scale;
    double inner = width - 2 * MARGIN;
    PangoContext *context = mg_page_text_new_context();
    g_autofree char *title = mg_conclusion_state(study);
    g_autofree char *subject = mg_words_title(study->project);
    g_autofree char *standing = mg_summary_state_context(study);
    g_autofree char *about = g_strjoin(" · ", subject, standing, NULL);
    mg_colour_use(cr, theme.palette->background, 1);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);

    MgTextStyle heading = {32, TRUE, inner, 2};
    heading.size = CLAMP(31 * inner / mg_page_text_measure(context, title, heading), 22, 32);
    double y = 24;
    y += mg_page_text_draw(cr, context, title, heading, MARGIN, y, theme.palette->text);
    y += mg_page_text_draw(cr, context, about, (MgTextStyle){16, FALSE, inner, 2}, MARGIN, y,
                           theme.palette->dim_text);
    g_autofree char *money = mg_summary_state_purchases(study);
    if (money)
        y += mg_page_text_draw(cr, context, money, (MgTextStyle){16, FALSE, inner, 2}, MARGIN, y,
                               theme.palette->dim_text);
    mg_slide_draw_figures(cr, context, study, theme.palette,
                          (MgBox){MARGIN, y + 16, inner, FIGURES_HEIGHT});
    y += FIGURES_HEIGHT + 28;
    height -= draw_doubts(cr, context, study, theme.palette, inner, height - 12);
    /* With ranges, the tornado has the place beside the chart. */
    if (mg_result_get_risk(study))
        y += mg_slide_draw_channels_across(cr, context, study, theme.palette,
                                           (MgBox){MARGIN, y, inner});
    else
        inner -= mg_slide_draw_channels_beside(cr, context, study, theme.palette,
                                               (MgBox){MARGIN, y, inner, height - y - 16});
    inner =
        mg_slide_draw_risk(cr, context, study, theme, (MgBox){MARGIN, y, inner, height - y - 16});
    /* The chart has a margin of its own. */
    double overhang = 0.8 * theme.size;
    mg_slide_draw_chart(cr, study, theme,
                        (MgBox){MARGIN - overhang, y, inner + 2 * overhang, height - y - 16});
    g_object_unref(context);
}

static cairo_status_t collect(void *text, const unsigned char *data, unsigned length)
{
    g_string_append_len(text, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Cairo writes an SVG's text as outlines, so readers for the blind are told what it shows. */
static void describe_svg(GString *svg, const MgStudy *study)
{
    g_autofree char *title = mg_words_title(study->project);
    g_autoptr(GPtrArray) sentences = mg_doubts_list(study);
    g_ptr_array_insert(sentences, 0, mg_summary_state_decision(study));
    if (mg_result_get_risk(study)) {
        g_ptr_array_add(sentences, mg_risk_basis(study));
        g_ptr_array_add(sentences, mg_tornado_describe(study));
        g_ptr_array_add(sentences, mg_risk_headline(study));
    }
    g_ptr_array_add(sentences, NULL);
    g_autofree char *about = g_strjoinv(" ", (char **)sentences->pdata);
    g_autofree char *words =
        g_markup_printf_escaped("\n<title>%s</title>\n<desc>%s</desc>", title, about);
    /* XML 1.0 cannot hold control characters, even as references. */
    g_autoptr(GRegex) controls = g_regex_new("&#x[0-9a-f]+;|[\\x{FFFE}\\x{FFFF}]", 0, 0, NULL);
    g_autofree char *clean = g_regex_replace_literal(controls, words, -1, 0, " ", 0, NULL);
    const char *root = strstr(svg->str, "<svg");
    const char *end = root ? strchr(root, '>') : NULL;
    if (end && clean)
        g_string_insert(svg, end + 1 - svg->str, clean);
}

static cairo_surface_t *new_surface(MgExportKind kind, MgExportSize size, const MgStudy *study,
                                    GString *file)
{
    if (kind == MG_EXPORT_CHART_PNG)
        return cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)size.width, (int)size.height);
    if (kind == MG_EXPORT_CHART_SVG) {
        cairo_surface_t *svg =
            cairo_svg_surface_create_for_stream(collect, file, size.width, size.height);
        cairo_svg_surface_set_document_unit(svg, CAIRO_SVG_UNIT_PX);
        return svg;
    }
    cairo_surface_t *pdf =
        cairo_pdf_surface_create_for_stream(collect, file, size.width, size.height);
    g_autofree char *title = mg_words_title(study->project);
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_TITLE, title);
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATOR, "Marginal " MG_VERSION);
    return pdf;
}

GBytes *mg_slide_render(const MgStudy *study, const MgExportOptions *options, GError **error)
{
    MgExportKind kind = options->kind;
    MgExportSize size = options->slide.width > 0 ? options->slide : MG_SLIDE_WIDE;
    if (kind == MG_EXPORT_CHART_PDF)
        size = (MgExportSize){size.width / 2, size.height / 2};
    g_autoptr(GString) file = g_string_new(NULL);
    cairo_surface_t *surface = new_surface(kind, size, study, file);
    cairo_t *cr = cairo_create(surface);
    draw_slide(
        cr, study,
        (MgTheme){mg_palette_get(options->is_dark, FALSE), NULL, 16, kind != MG_EXPORT_CHART_PNG},
        size);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (!status && kind == MG_EXPORT_CHART_PNG)
        status = cairo_surface_write_to_png_stream(surface, collect, file);
    cairo_surface_finish(surface);
    status = status ? status : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (!mg_page_text_check_status(status, error))
        return NULL;
    if (kind == MG_EXPORT_CHART_SVG)
        describe_svg(file, study);
    return g_string_free_to_bytes(g_steal_pointer(&file));
}
