#include "export/mg-report.h"

#include "export/mg-report-sites.h"
#include "export/mg-risk-pages.h"
#include "export/mg-slide.h"
#include "plot/mg-spending.h"
#include "study/items/mg-item-figures.h"
#include "study/mg-shift.h"
#include "text/mg-conclusion.h"
#include "text/mg-doubts.h"
#include "text/mg-forced-words.h"
#include "text/mg-headcount.h"
#include "text/mg-listing.h"
#include "text/mg-rows-rules.h"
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
    MOST_ITEMS = 10000,
    MOST_CHANGES = 20,
    MOST_IDLE_NAMED = 30,
    FEW_RULES = 40,
    MOST_PLANS_COMPARED = 6,
    MOST_BARS = 10,
    LEAST_BARS = 3,
    TABLE_START = 110, /* the room that a sentence and the first rows of a table need */
    SHORT_TABLE = 12,  /* rows */
    ROW_HEIGHT = 17,
    LETTER_WIDTH_MM = 216,
};

static const MgTextStyle body_type = {10};
static const MgTextStyle note_type = {8.5};
static const double bar_text = 10;

/* Takes the text. */
static void add_paragraph(MgPages *pages, char *text)
{
    if (*text) {
        mg_pages_add_text(pages, text, body_type, pages->palette->text);
        mg_pages_skip(pages, 4);
    }
    g_free(text);
}

/* Takes the text, which stays with the table that follows it. */
static void add_caption(MgPages *pages, char *text)
{
    mg_pages_skip(pages, 4);
    mg_pages_keep_room(pages, TABLE_START);
    mg_pages_add_text(pages, text, note_type, pages->palette->dim_text);
    mg_pages_skip(pages, 2);
    g_free(text);
}

/* The room that a table needs where it starts. A short one stays on one page. */
static double find_table_room(const MgRows *rows, double lines_a_row)
{
    double whole = 60 + ROW_HEIGHT * lines_a_row * (double)rows->n_rows;
    return MAX(TABLE_START + 4, rows->n_rows <= SHORT_TABLE ? whole : 0);
}

/* Where a level is the money itself, one column says it, in the level's place and under the title
 * that has the currency. */
static void merge_amounts(MgRows *rows, const char *level_key, const char *cost_key)
{
    gssize level = mg_rows_find(rows, level_key);
    gssize cost = mg_rows_find(rows, cost_key);
    if (level < 0 || cost < level || !mg_terms_of(rows->study->problem)->x_is_amount)
        return;
    for (gsize row = 0; row < rows->n_rows; row++)
        if (mg_rows_get(rows, row, (gsize)level).number !=
            mg_rows_get(rows, row, (gsize)cost).number)
            return;
    MgRowsColumn spare = *mg_rows_column(rows, (gsize)level);
    *mg_rows_column(rows, (gsize)level) = *mg_rows_column(rows, (gsize)cost);
    *mg_rows_column(rows, (gsize)cost) = spare;
    g_array_remove_index(rows->columns, (guint)cost);
}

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
    mg_pages_add_text(pages, context, body_type, pages->palette->dim_text);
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
        mg_pages_add_text(pages, move, body_type, pages->palette->text);
    }
    g_autofree char *change = mg_summary_state_change(study);
    if (change) {
        mg_pages_skip(pages, 4);
        mg_pages_add_text(pages, change, body_type, pages->palette->text);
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
    mg_pages_add_text(pages, explain_curve(study), note_type, pages->palette->dim_text);

    g_autoptr(GPtrArray) proof = mg_summary_list_proof(study);
    mg_pages_add_heading(pages, _("Is it the best possible?"), 40);
    for (guint i = 0; i < proof->len; i++)
        add_paragraph(pages, g_strdup(proof->pdata[i]));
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

static char *describe_unlisted(const MgRows *listing)
{
    if (listing->n_rows <= MOST_ITEMS)
        return NULL;
    return g_strdup_printf(_("The report lists the %s dearest of %s items, and the total of all. "
                             "The allocation’s CSV has every item."),
                           mg_format(MOST_ITEMS).text,
                           mg_format((double)listing->study->problem->n_items).text);
}

/* An item that loses all it has today is listed, though it too gets nothing. */
static gboolean lists_emptied(const MgStudy *study)
{
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    for (gsize item = 0; item < study->problem->n_items; item++)
        if (plan->x[item] == 0 && plan->points[item].g == 0 && mg_listing_has(study, item))
            return TRUE;
    return FALSE;
}

static char *describe_idle(const MgStudy *study, gsize n_idle)
{
    gboolean are_more = lists_emptied(study);
    if (n_idle > MOST_IDLE_NAMED)
        return g_strdup_printf(
            are_more ? _("%s items have nothing today and get nothing. They are not listed, but "
                         "count in the total.")
                     : _("%s items get nothing. They are not listed, but count in the total."),
            mg_format((double)n_idle).text);
    g_autoptr(GString) names = g_string_new(NULL);
    for (gsize item = 0; item < study->problem->n_items; item++) {
        if (mg_listing_has(study, item))
            continue;
        g_autofree char *name = mg_terms_describe_item(study->problem->items, item);
        g_string_append_printf(names, "%s%s", names->len ? "; " : "", name);
    }
    return g_strdup_printf(are_more ? _("Not listed, with nothing today or in this plan: %s.")
                                    : _("Nothing goes to: %s."),
                           names->str);
}

/* Left blank, these would have the total of the late answers read as that of the agents. */
static void add_up_staff(const MgRows *rows, const MgPlan *plan, MgCell *total)
{
    static const char *const summed[] = {"today", "x", "scheduled", NULL};
    for (gsize i = 0; i < rows->columns->len; i++) {
        const char *key = mg_rows_column(rows, i)->key;
        if (g_str_equal(key, "measure") && rows->study->measure)
            total[i] = mg_cell_number(mg_study_to_measure(rows->study, plan->total.f));
        if (!g_strv_contains(summed, key))
            continue;
        total[i] = mg_cell_number(0);
        for (gsize row = 0; row < rows->n_rows; row++)
            total[i].number += mg_rows_get(rows, row, i).number;
    }
}

/* Takes the rows. */
static void add_allocation(MgPages *pages, MgRows *rows)
{
    const MgPlan *plan = mg_study_get_chosen(rows->study)->plan;
    gsize n_idle = plan->problem->n_items - rows->n_rows;
    merge_amounts(rows, "x", "g");
    g_autofree MgCell *total = g_new(MgCell, rows->columns->len);
    for (gsize i = 0; i < rows->columns->len; i++)
        total[i] = i ? mg_cell_blank() : mg_cell_text(_("Total"));
    total[mg_rows_find(rows, "f")] = mg_cell_number(plan->total.f);
    total[mg_rows_find(rows, "g")] = mg_cell_number(plan->total.g);
    if (mg_problem_has_figure(plan->problem, MG_FIGURE_LOAD))
        add_up_staff(rows, plan, total);

    mg_pages_add_heading(pages, _("Allocation"), find_table_room(rows, 1));
    char *unlisted = describe_unlisted(rows);
    if (unlisted) {
        mg_rows_select_largest(rows, (gsize)mg_rows_find(rows, "g"), MOST_ITEMS);
        add_caption(pages, unlisted);
    } else if (n_idle > 0) {
        add_caption(pages, describe_idle(rows->study, n_idle));
    }
    mg_pages_add_table(pages, rows, total);
}

static void keep_first(MgRows *rows, gsize count)
{
    GArray *first = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize row = 0; row < MIN(count, rows->n_rows); row++)
        g_array_append_val(first, row);
    mg_rows_select(rows, first);
}

static gboolean is_all_yes_or_no(const MgProblem *problem)
{
    for (gsize item = 0; item < problem->n_items; item++)
        if (!mg_terms_is_yes_or_no(problem, item))
            return FALSE;
    return TRUE;
}

/* Takes the rows. */
static void add_change_list(MgPages *pages, MgRows *taken)
{
    g_autoptr(MgRows) rows = taken;
    if (rows->n_rows == 0)
        return;
    gboolean is_headcount = mg_headcount_is_cost(rows->study->project);
    add_caption(pages,
                rows->n_rows <= MOST_CHANGES
                    ? g_strdup(is_headcount ? _("The items that change, by how many agents move.")
                                            : _("The items that change, by how much money moves."))
                    : g_strdup_printf(is_headcount
                                          ? _("The %d changes of %s that move the most agents.")
                                          : _("The %d changes of %s that move the most money."),
                                      MOST_CHANGES, mg_format((double)rows->n_rows).text));
    merge_amounts(rows, "change", "delta_g");
    /* "Skip" beside "Fund" needs no "+1". */
    if (is_all_yes_or_no(rows->study->problem) && mg_rows_find(rows, "change") >= 0)
        g_array_remove_index(rows->columns, (guint)mg_rows_find(rows, "change"));
    keep_first(rows, MOST_CHANGES);
    mg_pages_add_table(pages, g_steal_pointer(&rows), NULL);
}

static void add_changes(MgPages *pages, const MgStudy *study)
{
    mg_pages_add_heading(pages, _("Change from today"), 60);
    if (study->origin)
        add_paragraph(pages, mg_words_change_from_today(study));
    add_paragraph(pages, mg_words_verdict(study));
    add_paragraph(pages, mg_words_alternatives(study));
    if (!study->origin)
        return;
    MgRows *rows = mg_rows_new_change_list(study);
    mg_report_narrow_orders(rows);
    add_change_list(pages, rows);
}

/* As on full screen, the amounts are at the prices of the chosen plan. */
static void add_move(MgPages *pages, const MgStudy *study, const MgPlan *from, gboolean is_opening)
{
    if (!from)
        return;
    g_autoptr(MgPlan) revalued = mg_shift_revalue(study, from);
    MgRows *rows = mg_rows_new_move_list(study, revalued);
    mg_pages_add_heading(pages, is_opening ? _("Who gains and who loses") : _("The last move"),
                         40 + find_table_room(rows, 1));
    add_paragraph(pages, describe_move(study, from, is_opening));
    add_change_list(pages, rows);
}

static void add_pins(MgPages *pages, const MgStudy *study)
{
    mg_pages_add_heading(pages, _("Plans compared"), TABLE_START);
    mg_pages_add_table(pages, mg_rows_new_plans(study), NULL);
    mg_pages_skip(pages, 8);
    for (guint i = 0; i < study->pins->len; i++) {
        const MgPlan *plan = study->pins->pdata[i];
        const char *name = ((const MgPin *)study->project->pins->pdata[i])->name;
        g_autofree char *broken = plan ? mg_rules_state_broken(study, plan) : NULL;
        if (!plan)
            add_paragraph(pages,
                          g_strdup_printf(_("“%s” cannot be valued with these inputs."), name));
        else if (broken)
            add_paragraph(pages, g_strdup_printf(_("“%s” %s."), name, broken));
    }

    g_autoptr(MgRows) rows = mg_rows_new_differences(study);
    if (rows->n_rows == 0)
        return;
    if (rows->n_rows > MOST_CHANGES || rows->columns->len > 1 + MOST_PLANS_COMPARED) {
        add_paragraph(pages, g_strdup_printf(ngettext("The plans differ on %s item. The workbook "
                                                      "lists its levels.",
                                                      "The plans differ on %s items. The workbook "
                                                      "lists their levels.",
                                                      rows->n_rows),
                                             mg_format((double)rows->n_rows).text));
        return;
    }
    add_caption(pages, g_strdup(_("The levels of the items that the plans differ on.")));
    mg_pages_add_table(pages, g_steal_pointer(&rows), NULL);
}

static void add_rules(MgPages *pages, const MgStudy *study)
{
    g_autoptr(MgRows) rows = mg_rows_new_rules(study);
    gsize n_idle = rows->n_rows > FEW_RULES ? mg_rows_drop_idle_links(rows) : 0;
    mg_pages_add_heading(pages, _("Rules"), find_table_room(rows, 1.4));
    GString *caption = g_string_new(_("The plan obeys every rule. One binds if it is used to the "
                                      "full, or if the best plan would be better without it."));
    if (n_idle > 0)
        g_string_append_printf(caption,
                               _(" The links between items that cost nothing, %s of them, are "
                                 "listed in the workbook."),
                               mg_format((double)n_idle).text);
    add_caption(pages, g_string_free(caption, FALSE));
    if (rows->n_rows > 0)
        mg_pages_add_table(pages, g_steal_pointer(&rows), NULL);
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
    if (mg_problem_has_rules(study->problem))
        add_rules(pages, study);
    char *forced = mg_words_forced(study);
    if (forced && !mg_problem_has_rules(study->problem))
        mg_pages_add_heading(pages, _("Rules"), 30);
    if (forced)
        add_caption(pages, forced);
    mg_report_add_risk(pages, study);
    add_spending(pages, study);
    mg_report_add_site_totals(pages, study);
    if (is_short) {
        add_allocation(pages, listing);
        mg_report_add_site_grid(pages, study);
    }
    if (study->verdict)
        add_changes(pages, study);
    if (study->pins->len > 0)
        add_pins(pages, study);
    add_basis(pages, study);
    if (!is_short) {
        add_allocation(pages, listing);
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
    *note = describe_unlisted(listing);
    return TRUE;
}
