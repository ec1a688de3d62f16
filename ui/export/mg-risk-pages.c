#include "export/mg-risk-pages.h"

#include "plot/mg-tornado.h"
#include "text/mg-risk-words.h"

#include <glib/gi18n-lib.h>

enum {
    TORNADO_TEXT = 32, /* it rounds to whole units, which must be small beside its text */
    REPORT_BARS = 15,
    SLIDE_BARS = 9,
    SLIDE_GAP = 28,
};

static const MgTextStyle note_type = {8.5};
static const double report_text = 9.5;
static const double slide_share = 0.34;

static double measure_tornado(const MgStudy *study, MgTheme theme, double width, gsize most)
{
    double scale = theme.size / TORNADO_TEXT;
    theme.size = TORNADO_TEXT;
    return scale * mg_tornado_measure(study, &theme, width / scale, most);
}

static void draw_tornado(cairo_t *cr, const MgStudy *study, MgTheme theme, MgBox box)
{
    double scale = theme.size / TORNADO_TEXT;
    theme.size = TORNADO_TEXT;
    cairo_save(cr);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, scale, scale);
    mg_page_text_use_options(cr);
    mg_tornado_draw(cr, study, &theme, (MgBox){0, 0, box.width / scale, box.height / scale});
    cairo_restore(cr);
}

double mg_slide_draw_risk(cairo_t *cr, PangoContext *context, const MgStudy *study, MgTheme theme,
                          MgBox box)
{
    if (!mg_result_get_risk(study))
        return box.width;
    double width = slide_share * box.width;
    double x = box.x + box.width - width;
    double y = box.y + 6;
    g_autofree char *headline = mg_risk_headline(study);
    g_autofree char *basis = mg_risk_basis(study);
    y += 8 + mg_page_text_draw(cr, context, headline, (MgTextStyle){17, TRUE, width, 5}, x, y,
                               theme.palette->text);
    g_autoptr(PangoLayout) note =
        mg_page_text_set(context, basis, (MgTextStyle){12, FALSE, width, 7});
    double bottom = box.y + box.height - mg_text_height(note) - 6;
    mg_page_text_show(cr, note, x, bottom, theme.palette->dim_text);
    theme.size = 14;
    double height = MIN(measure_tornado(study, theme, width, SLIDE_BARS), bottom - 8 - y);
    draw_tornado(cr, study, theme, (MgBox){x, y, width, height});
    return box.width - width - SLIDE_GAP;
}

/* Takes the text, which may be NULL. */
static void add_words(MgPages *pages, char *text, MgTextStyle type, MgColour colour)
{
    if (text) {
        mg_pages_skip(pages, 4);
        mg_pages_add_text(pages, text, type, colour);
    }
    g_free(text);
}

static char *state_headline(const MgStudy *study)
{
    g_autofree char *headline = mg_risk_headline(study);
    return headline ? g_strdup_printf(_("%s."), headline) : NULL;
}

void mg_report_add_risk_headline(MgPages *pages, const MgStudy *study)
{
    add_words(pages, state_headline(study), (MgTextStyle){11}, pages->palette->text);
}

static MgTheme get_report_theme(const MgPages *pages)
{
    return (MgTheme){pages->palette, NULL, report_text, TRUE};
}

static void draw_tornado_block(const MgPages *pages, const MgBlock *block, cairo_t *cr)
{
    draw_tornado(cr, block->data, get_report_theme(pages), block->box);
}

void mg_report_add_risk(MgPages *pages, const MgStudy *study)
{
    if (!mg_result_get_risk(study))
        return;
    const MgTextStyle body = {10};
    mg_pages_add_heading(pages, _("How sure is it?"), 90);
    add_words(pages, state_headline(study), body, pages->palette->text);
    add_words(pages, mg_risk_sure_plan(study, MG_DEFAULT_CONFIDENCE), body, pages->palette->text);
    add_words(pages, mg_risk_firmness(study), body, pages->palette->text);
    add_words(pages, mg_risk_regret(study), body, pages->palette->text);
    add_words(pages, mg_risk_basis(study), body, pages->palette->text);
    if (mg_result_get_band(study) && (study->project->view.layers & MG_LAYER_CURVE))
        add_words(pages,
                  g_strdup(_("The chart’s band holds 8 cases of 10 for each efficient plan, held "
                             "fixed. The whiskers do so for this plan.")),
                  note_type, pages->palette->dim_text);

    double height = measure_tornado(study, get_report_theme(pages), pages->body.width, REPORT_BARS);
    if (height == 0)
        return;
    mg_pages_add_heading(pages, _("What matters most"), height + 30);
    mg_pages_add_text(pages,
                      _("How the plan’s figures change with one input at an end of its range, and "
                        "all others as they are."),
                      note_type, pages->palette->dim_text);
    mg_pages_skip(pages, 4);
    mg_pages_add(pages, (MgBlock){draw_tornado_block, mg_ref(study), mg_unref}, height);
}
