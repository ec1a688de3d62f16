#include "export/mg-report.h"

#include "export/mg-report-sites.h"
#include "export/mg-report-tables.h"
#include "export/mg-risk-pages.h"
#include "export/mg-slide.h"
#include "plot/mg-spending.h"
#include "study/mg-shift.h"
#include "text/mg-conclusion.h"
#include "text/mg-doubts.h"
#include "text/mg-headcount.h"
#include "text/mg-listing.h"
#include "text/mg-rule-words.h"
#include "text/mg-site-words.h"
#include "text/mg-summary.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <string.h>

enum {
    FEW_ITEMS = 60, /* a longer allocation goes last, so that it does not bury the rest */
    MOST_BARS = 10,
    LEAST_BARS = 3,
    LETTER_WIDTH_MM = 216,
};

static const double bar_text = 10;

static void draw_figures(const MgPages *pages, const MgBlock *block, cairo_t *cr)
{
    mg_slide_draw_figures(cr, pages->context, block->data, pages->palette, block->box);
}

static void draw_chart(const MgPages *pages, const MgBlock *block, cairo_t *cr)
{
    MgBox box = block->box;
    box.x -= 7;
    box.width += 14;
    mg_slide_draw_chart(cr, block->data, (MgTheme){pages->palette, NULL, 9, TRUE}, box);
}

static void draw_bars(const MgPages *pages, const MgBlock *block, cairo_t *cr)
{
    const MgStudy *study = block->data;
    g_autoptr(MgGroups) groups = mg_groups_new(study->problem, FALSE);
    g_autoptr(MgMix) mix = mg_result_new_mix(study, groups, study->g_low, study->g_high);
    /* Drawn at twice the size, since it rounds to whole units. One colour: there is no key. */
    MgPalette palette = *pages->palette;
    for (int i = 0; i < MG_N_SERIES; i++)
        palette.series[i] = palette.curve;
    MgTheme theme = {&palette, NULL, 2 * bar_text, TRUE};
    cairo_save(cr);
    cairo_translate(cr, block->box.x, block->box.y);
    cairo_scale(cr, 0.5, 0.5);
    mg_spending_draw_bars(cr, mix, mg_study_get_chosen(study)->plan, &theme,
                          (MgBox){0, 0, 2 * block->box.width, 2 * block->box.height});
    cairo_restore(cr);
}

static void add_picture(MgPages *pages, const MgStudy *study, double height,
                        void (*draw)(const MgPages *, const MgBlock *, cairo_t *))
{
    mg_pages_add(pages, (MgBlock){draw, mg_ref(study), mg_unref}, height);
}

static const char *explain_curve(const MgStudy *study)
{
    if (!mg_problem_has_rules(study->problem))
        return mg_headcount_or_money(study->project,
                                     _("Each point on the curve is an efficient allocation: none "
                                       "with as few agents gives a better result."),
                                     _("Each point on the curve is an efficient allocation: none "
                                       "that costs no more gives a better result."));
    return mg_result_is_exact_hull(study)
               ? _("Each point on the curve obeys the rules, and no allocation that does so gives "
                   "a "
                   "better result for that money. The grey line ignores the rules.")
               : _("Each point on the curve obeys the rules, and no allocation that does so can "
                   "beat the dotted bound. The grey line ignores the rules.");
}

/* A title of the user's own stands above the conclusion. A file's name is left to the footer. */
static void add_title(MgPages *pages, const MgStudy *study)
{
    g_autofree char *conclusion = mg_conclusion_state(study);
    g_autofree char *context = mg_summary_state_context(study);
    if (study->project->title) {
        mg_pages_add_text(pages, study->project->title, (MgTextStyle){12, TRUE, .max_lines = 3},
                          pages->palette->curve);
        mg_pages_skip(pages, 3);
    }
    MgTextStyle heading = {20, TRUE, .max_lines = 3};
    double fit = pages->body.width / mg_page_text_measure(pages->context, conclusion, heading);
    if (fit > 0.85)
        heading.size = MIN(19.5 * fit, 20);
    mg_pages_add_text(pages, conclusion, heading, pages->palette->text);
    mg_pages_skip(pages, 3);
    mg_pages_add_text(pages, context, MG_REPORT_BODY, pages->palette->dim_text);
}

static gboolean is_other_plan(const MgPlan *plan, const MgPlan *other)
{
    gsize n_items = other->problem->n_items;
    return plan && plan->problem->n_items == n_items &&
           (memcmp(plan->x, other->x, n_items * sizeof *plan->x) != 0 ||
            fabs(plan->total.f - other->total.f) > 1e-9 * fabs(other->total.f) ||
            fabs(plan->total.g - other->total.g) > 1e-9 * fabs(other->total.g));
}

/* Leaves out those that would say nothing new. */
static MgEarlierPlans sift_earlier(const MgStudy *study, MgEarlierPlans earlier)
{
    const MgPlan *chosen = mg_study_get_chosen(study)->plan;
    if (!is_other_plan(earlier.opening, chosen))
        earlier.opening = NULL;
    if (!is_other_plan(earlier.previous, chosen) ||
        (earlier.opening && !is_other_plan(earlier.previous, earlier.opening)))
        earlier.previous = NULL;
    return earlier;
}

static char *describe_move(const MgStudy *study, const MgPlan *from, gboolean is_opening)
{
    g_autofree char *cost = mg_words_cost(study->project, from->total.g);
    g_autofree char *move = mg_words_move(study, from, mg_study_get_chosen(study)->plan);
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    is_opening ? _("Against the plan first presented, at %s. %s")
                               : _("Against the plan before the last move, at %s. %s"),
                    cost, move);
    /* Or the items' changes, which are under the new inputs, would not add up to the move. */
    g_autoptr(MgPlan) revalued = mg_shift_revalue(study, from);
    if (fabs(revalued->total.f - from->total.f) > 1e-9 * fabs(from->total.f)) {
        g_autofree char *name = mg_terms_mention_result(study);
        g_autofree char *result = mg_terms_result(study, revalued->total.f);
        g_string_append_printf(
            text,
            _(" The inputs changed too. With the new ones the earlier plan has %s at %s, "
              "and each item’s change is counted from there."),
            name, result);
    }
    return g_string_free(text, FALSE);
}

static void add_decision(MgPages *pages, const MgStudy *study, MgEarlierPlans earlier)
{
    g_autofree char *decision = mg_summary_state_decision(study);
    add_title(pages, study);
    mg_pages_skip(pages, 14);
    mg_pages_add_text(pages, decision, (MgTextStyle){11.5}, pages->palette->text);
    mg_report_add_risk_headline(pages, study);
    const MgPlan *from = earlier.opening ? earlier.opening : earlier.previous;
    if (from) {
        g_autofree char *move = describe_move(study, from, earlier.opening != NULL);
        mg_pages_skip(pages, 4);
        mg_pages_add_text(pages, move, MG_REPORT_BODY, pages->palette->text);
    }
    g_autofree char *change = mg_summary_state_change(study);
    if (change) {
        mg_pages_skip(pages, 4);
        mg_pages_add_text(pages, change, MG_REPORT_BODY, pages->palette->text);
    }
    g_autoptr(GPtrArray) doubts = mg_doubts_list(study);
    for (guint i = 0; i < doubts->len; i++) {
        mg_pages_skip(pages, i ? 3 : 8);
        mg_pages_add_warning(pages, doubts->pdata[i]);
    }
    mg_pages_skip(pages, 16);
    add_picture(pages, study, 40, draw_figures);
    mg_pages_skip(pages, 20);
    add_picture(pages, study, CLAMP(mg_pages_get_room(pages) - 30, 200, 320), draw_chart);
    mg_pages_skip(pages, 2);
    mg_pages_add_text(pages, explain_curve(study), MG_REPORT_NOTE, pages->palette->dim_text);

    g_autoptr(GPtrArray) proof = mg_summary_list_proof(study);
    mg_pages_add_heading(pages, _("Is it the best possible?"), 40);
    for (guint i = 0; i < proof->len; i++)
        mg_report_add_paragraph(pages, g_strdup(proof->pdata[i]));
}

/* Bars say little beside one for "the others" that dwarfs them, or among many alike. */
static gboolean few_take_much(const MgGroups *groups, const MgPlan *plan)
{
    g_autofree MgSubtotal *subtotals = mg_groups_sum(groups, plan);
    guint32 dearest[MOST_BARS];
    gsize count = mg_groups_find_dearest(groups, subtotals, MOST_BARS, dearest);
    double taken = 0;
    for (gsize i = 0; i < count; i++)
        taken += subtotals[dearest[i]].total.g;
    double even_share = (double)count / (double)groups->n_groups;
    return taken > 0 && taken > plan->total.g * CLAMP(1.5 * even_share, 0.25, 0.9);
}

static void add_spending(MgPages *pages, const MgStudy *study)
{
    g_autoptr(MgGroups) groups = mg_groups_new(study->problem, FALSE);
    if (groups->n_groups < LEAST_BARS || !few_take_much(groups, mg_study_get_chosen(study)->plan))
        return;
    double height = 1.4 * bar_text * (double)MIN(groups->n_groups, MOST_BARS) + 1;
    mg_pages_add_heading(pages,
                         mg_headcount_is_cost(study->project) ? _("Where the agents go")
                                                              : _("Where the money goes"),
                         height);
    add_picture(pages, study, height, draw_bars);
}

static void add_changes(MgPages *pages, const MgStudy *study)
{
    mg_pages_add_heading(pages, _("Change from today"), 60);
    if (study->origin)
        mg_report_add_paragraph(pages, mg_words_change_from_today(study));
    mg_report_add_paragraph(pages, mg_words_verdict(study));
    mg_report_add_paragraph(pages, mg_words_alternatives(study));
    if (!study->origin)
        return;
    MgRows *rows = mg_rows_new_change_list(study);
    mg_report_narrow_orders(rows);
    mg_report_add_change_list(pages, rows);
}

/* As on full screen, the amounts are at the prices of the chosen plan. */
static void add_move(MgPages *pages, const MgStudy *study, const MgPlan *from, gboolean is_opening)
{
    if (!from)
        return;
    g_autoptr(MgPlan) revalued = mg_shift_revalue(study, from);
    MgRows *rows = mg_rows_new_move_list(study, revalued);
    mg_pages_add_heading(pages, is_opening ? _("Who gains and who loses") : _("The last move"),
                         40 + mg_report_find_table_room(rows, 1));
    mg_report_add_paragraph(pages, describe_move(study, from, is_opening));
    mg_report_add_change_list(pages, rows);
}

static void add_answers(MgPages *pages, char *const *answers)
{
    if (!answers)
        return;
    mg_pages_add_heading(pages, _("Items asked about"), 60);
    for (; *answers; answers++)
        mg_report_add_paragraph(pages, g_strdup(*answers));
}

static void add_basis(MgPages *pages, const MgStudy *study)
{
    g_autoptr(GArray) facts = mg_summary_list_basis(study);
    mg_pages_add_heading(pages, _("Assumptions"), 16.0 * MIN(facts->len, 6));
    for (guint i = 0; i < facts->len; i++) {
        const MgFact *fact = &g_array_index(facts, MgFact, i);
        gboolean is_more = i > 0 && g_str_equal(fact->name, fact[-1].name);
        mg_pages_add_pair(pages, is_more ? "" : fact->name, fact->text);
    }
}

static MgExportSize find_usual_paper(void)
{
    /* This item is a number, in the place of a pointer. */
    union {
        const char *text;
        unsigned millimetres;
    } width = {nl_langinfo(_NL_PAPER_WIDTH)};
    return width.millimetres == LETTER_WIDTH_MM ? MG_PAPER_LETTER : MG_PAPER_A4;
}

MgPages *mg_report_new(const MgStudy *study, const MgExportOptions *options)
{
    MgExportSize paper = options->paper.width > 0 ? options->paper : find_usual_paper();
    MgEarlierPlans earlier = sift_earlier(study, options->earlier);
    g_autofree char *title = mg_words_title(study->project);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *date = g_date_time_format(now, _("%-d %B %Y"));
    g_autofree char *footer = g_strjoin(" · ", date, title, NULL);
    MgPages *pages = mg_pages_new(paper.width, paper.height, footer);
    MgRows *listing = mg_rows_new_listing(study);
    gboolean is_short = listing->n_rows <= FEW_ITEMS;
    add_decision(pages, study, earlier);
    add_move(pages, study, earlier.opening, TRUE);
    add_move(pages, study, earlier.previous, FALSE);
    add_answers(pages, earlier.answers);
    mg_report_add_rules(pages, study);
    mg_report_add_risk(pages, study);
    add_spending(pages, study);
    mg_report_add_site_totals(pages, study);
    if (is_short) {
        mg_report_add_allocation(pages, listing);
        mg_report_add_site_grid(pages, study);
    }
    if (study->verdict)
        add_changes(pages, study);
    if (study->pins->len > 0)
        mg_report_add_pins(pages, study);
    add_basis(pages, study);
    if (!is_short) {
        mg_report_add_allocation(pages, listing);
        mg_report_add_site_grid(pages, study);
    }
    return pages;
}

static cairo_status_t write_bytes(void *stream, const unsigned char *data, unsigned length)
{
    if (!ferror(stream))
        fwrite(data, 1, length, stream);
    return CAIRO_STATUS_SUCCESS;
}

gboolean mg_report_write(FILE *stream, const MgStudy *study, const MgExportOptions *options,
                         char **note, MgJob *job, GError **error)
{
    mg_job_report(job, _("Setting the report"), 0);
    g_autoptr(MgPages) pages = mg_report_new(study, options);
    g_autofree char *title =
        study->project->title ? g_strdup(study->project->title) : mg_conclusion_state(study);
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(write_bytes, stream, pages->width, pages->height);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Marginal " MG_VERSION);
    cairo_t *cr = cairo_create(surface);
    for (int page = 0; page < pages->n_pages && mg_job_check(job, NULL); page++) {
        mg_job_report(job, _("Setting the report"), page / (double)pages->n_pages);
        mg_pages_draw(pages, cr, page);
        cairo_show_page(cr);
    }
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    status = status ? status : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (!mg_job_check(job, error) || !mg_page_text_check_status(status, error))
        return FALSE;
    g_autoptr(MgRows) listing = mg_rows_new_listing(study);
    *note = mg_report_describe_unlisted(listing);
    return TRUE;
}
