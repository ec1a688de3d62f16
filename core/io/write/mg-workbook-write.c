#include "io/write/mg-workbook-write.h"

#include "io/project/mg-file.h"
#include "io/write/mg-book-headers.h"
#include "io/write/mg-book-risk.h"
#include "io/write/mg-zip-writer.h"
#include "text/mg-doubts.h"
#include "text/mg-forced-words.h"
#include "text/mg-listing.h"
#include "text/mg-risk-words.h"
#include "text/mg-rows-rules.h"
#include "text/mg-rows-sites.h"
#include "text/mg-site-words.h"
#include "text/mg-summary.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    NAME_WIDTH = 28,
    VALUE_WIDTH = 46,
    LINE_HEIGHT = 15,
    WARNING_COLOUR = 0xC64600,
};

/* Sheets keep their names in every language, for scripts and for the importer. */
typedef struct {
    const MgStudy *study;
    MgRows *allocation, *curve;
    MgRows *inputs;      /* NULL if they do not fit */
    MgRows *differences; /* NULL without pins */
    GString *note;
    char *title, *decision, *move; /* the last is NULL without a plan for today */
    GArray *figures, *basis;
    GPtrArray *proof, *doubts;
    MgRows *changes; /* NULL without a plan for today */
    MgRows *rules;
    MgBookRisk *risk; /* NULL without ranges, as is the next */
    char *sureness, *forced;
} Content;

typedef struct {
    MgBook *book;
    lxw_worksheet *sheet;
    lxw_row_t row;
    lxw_format *heading, *name, *words;
} Summary;

static void clear_content(Content *content)
{
    g_clear_pointer(&content->allocation, mg_rows_free);
    g_clear_pointer(&content->curve, mg_rows_free);
    g_clear_pointer(&content->inputs, mg_rows_free);
    g_clear_pointer(&content->differences, mg_rows_free);
    mg_rows_free(content->rules);
    g_string_free(content->note, TRUE);
    g_free(content->title);
    g_free(content->decision);
    g_free(content->move);
    g_array_unref(content->figures);
    g_array_unref(content->basis);
    g_ptr_array_unref(content->proof);
    g_ptr_array_unref(content->doubts);
    g_clear_pointer(&content->changes, mg_rows_free);
    g_clear_pointer(&content->risk, mg_book_risk_free);
    g_free(content->sureness);
    g_free(content->forced);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Content, clear_content)

/* Keeps evenly spaced points, with the last one, and the efficient point and its next step. */
static void thin_curve(Content *content)
{
    gsize n_points = content->curve->n_rows;
    gsize stride = n_points / (MG_BOOK_MAX_ROWS - 4) + 1;
    gsize chosen = content->study->efficient->choice.point;
    GArray *kept = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize point = 0; point < n_points; point++)
        if (point % stride == 0 || point == chosen || point == chosen + 1 || point + 1 == n_points)
            g_array_append_val(kept, point);
    mg_rows_select(content->curve, kept);
    g_string_append_printf(content->note,
                           _("The curve has %s points, more than a sheet holds, so one in %zu is "
                             "listed. Its CSV has them all."),
                           mg_format((double)n_points).text, stride);
}

static Content list_content(const MgStudy *study, gsize n_points)
{
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    Content content = {
        study,
        mg_rows_new_allocation(study, plan, TRUE),
        mg_rows_new_curve(study, n_points),
        mg_rows_new_inputs(study),
        study->project->pins->len ? mg_rows_new_differences(study) : NULL,
        g_string_new(NULL),
        mg_words_title(study->project),
        mg_summary_state_decision(study),
        study->origin ? mg_words_change_from_today(study) : NULL,
        mg_summary_list_figures(study),
        mg_summary_list_basis(study),
        mg_summary_list_proof(study),
        mg_doubts_list(study),
        study->origin ? mg_rows_new_change_list(study) : NULL,
    };
    mg_book_restore_headers(content.inputs);
    content.rules = mg_rows_new_rules(study);
    content.risk = mg_book_risk_new(study);
    content.forced = mg_words_forced(study);
    content.sureness = mg_risk_headline(study);
    if (n_points > MG_BOOK_MAX_ROWS)
        thin_curve(&content);
    if (content.inputs->n_rows > MG_BOOK_MAX_ROWS) {
        g_string_append(content.note, content.note->len ? " " : "");
        g_string_append_printf(content.note,
                               _("The inputs take %s rows, more than a sheet holds, so they are "
                                 "left out. The project file has them all."),
                               mg_format((double)content.inputs->n_rows).text);
        g_clear_pointer(&content.inputs, mg_rows_free);
    }
    return content;
}

static void write_heading(Summary *summary, const char *text)
{
    summary->row++;
    mg_book_write_text(summary->sheet, summary->row, 0, text, summary->heading);
    worksheet_write_blank(summary->sheet, summary->row++, 1, summary->heading);
}

/* Only Excel fits a row to its wrapped text when it opens a file. */
static void write_words(Summary *summary, const char *name, const char *text)
{
    glong n_lines = MIN(g_utf8_strlen(text, -1) / (VALUE_WIDTH - 3) + 1, 25);
    worksheet_set_row(summary->sheet, summary->row, (double)(n_lines * LINE_HEIGHT), NULL);
    mg_book_write_text(summary->sheet, summary->row, 0, name, summary->name);
    mg_book_write_text(summary->sheet, summary->row++, 1, text, summary->words);
}

static void write_facts(Summary *summary, const GArray *facts)
{
    for (guint i = 0; i < facts->len; i++) {
        const MgFact *fact = &g_array_index(facts, MgFact, i);
        if (!isfinite(fact->number)) {
            write_words(summary, fact->name, fact->text);
            continue;
        }
        g_autofree char *code = mg_book_describe_format(&(MgRowsColumn){
            .style = fact->style, .decimals = fact->style == MG_STYLE_SHARE ? -1 : fact->decimals});
        lxw_format *format = workbook_add_format(summary->book->workbook);
        format_set_num_format(format, code);
        format_set_align(format, LXW_ALIGN_LEFT);
        mg_book_write_text(summary->sheet, summary->row, 0, fact->name, summary->name);
        worksheet_write_number(summary->sheet, summary->row++, 1, fact->number, format);
    }
}

static lxw_format *new_format(const MgBook *book, lxw_color_t colour, double size)
{
    lxw_format *format = workbook_add_format(book->workbook);
    format_set_font_color(format, colour);
    format_set_font_size(format, size);
    format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
    return format;
}

static void write_summary(MgBook *book, lxw_worksheet *sheet, const Content *content)
{
    Summary summary = {book,
                       sheet,
                       2,
                       new_format(book, MG_BOOK_ACCENT, 12),
                       new_format(book, 0x646973, 11),
                       new_format(book, LXW_COLOR_BLACK, 11)};
    lxw_format *large = new_format(book, LXW_COLOR_BLACK, 18);
    format_set_bold(large);
    format_set_bold(summary.heading);
    format_set_bottom(summary.heading, LXW_BORDER_THIN);
    format_set_bottom_color(summary.heading, MG_BOOK_ACCENT);
    format_set_text_wrap(summary.words);
    worksheet_set_column(sheet, 0, 0, NAME_WIDTH, NULL);
    worksheet_set_column(sheet, 1, 1, VALUE_WIDTH, NULL);
    worksheet_set_column(sheet, 2, 2, 3, NULL);
    worksheet_gridlines(sheet, LXW_HIDE_ALL_GRIDLINES);
    worksheet_set_landscape(sheet);
    worksheet_fit_to_pages(sheet, 1, 0);

    worksheet_set_row(sheet, 0, 2 * LINE_HEIGHT, NULL);
    mg_book_write_text(sheet, 0, 0, content->title, large);
    mg_book_write_text(sheet, 1, 0, content->decision, NULL);
    write_heading(&summary, _("Decision"));
    lxw_format *plain = summary.words;
    summary.words = new_format(book, WARNING_COLOUR, 11);
    format_set_text_wrap(summary.words);
    for (guint i = 0; i < content->doubts->len; i++)
        write_words(&summary, _("Warning"), content->doubts->pdata[i]);
    summary.words = plain;
    write_facts(&summary, content->figures);
    if (content->sureness)
        write_words(&summary, _("With your ranges"), content->sureness);
    for (guint i = 0; i < content->proof->len; i++)
        write_words(&summary, i ? "" : _("Proof"), content->proof->pdata[i]);
    if (content->move)
        write_words(&summary, _("Change from today"), content->move);
    if (content->forced)
        write_words(&summary, _("Forced items"), content->forced);
    write_heading(&summary, _("Assumptions"));
    write_facts(&summary, content->basis);
    if (content->note->len)
        write_words(&summary, _("Note"), content->note->str);

    g_autofree char *clean = mg_book_clean_title(content->title);
    workbook_set_properties(book->workbook, &(lxw_doc_properties){.title = clean});
}

static gboolean add_sites(MgBook *book, const MgStudy *study)
{
    if (!study->problem->sites)
        return TRUE;
    g_autoptr(MgStocking) stocking = mg_stocking_new(mg_study_get_chosen(study)->plan, NULL);
    g_autoptr(MgRows) grid = mg_rows_new_site_grid(study, stocking);
    g_autoptr(MgRows) totals = mg_rows_new_site_totals(study, stocking);
    return (grid->columns->len > LXW_COL_MAX || mg_book_add_sheet(book, "Sites", grid)) &&
           mg_book_add_sheet(book, "Site totals", totals);
}

static gboolean fill(MgBook *book, const Content *content)
{
    lxw_worksheet *summary = workbook_add_worksheet(book->workbook, "Summary");
    if (!summary || !mg_book_add_sheet(book, "Allocation", content->allocation) ||
        !add_sites(book, content->study) ||
        (content->changes && content->changes->n_rows > 0 &&
         !mg_book_add_sheet(book, "Changes", content->changes)) ||
        (content->rules->n_rows > 0 && !mg_book_add_sheet(book, "Rules", content->rules)) ||
        !mg_book_add_sheet(book, "Curve", content->curve) ||
        (content->inputs && !mg_book_add_sheet(book, "Inputs", content->inputs)) ||
        (content->differences && !mg_book_add_sheet(book, "Pins", content->differences)))
        return FALSE;
    write_summary(book, summary, content);
    lxw_chart *chart = mg_book_add_chart(book, summary, 3, 3, content->curve, "Curve");
    return !content->risk || mg_book_add_risk(book, content->risk, chart);
}

static gboolean write_book(FILE *stream, const Content *content, const char *path, MgJob *job,
                           GError **error)
{
    g_auto(MgBook) book = {0};
    gboolean is_filled = mg_book_open(&book, job) && fill(&book, content);
    if (!mg_job_check(job, error))
        return FALSE;
    g_autoptr(GArray) entries = is_filled ? mg_book_close(&book) : NULL;
    if (entries && mg_zip_write(stream, entries))
        return mg_job_check(job, error);
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *folder = g_filename_display_name(g_get_tmp_dir());
    if (entries)
        g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                    _("A sheet holds at most 4 GB. Export the allocation as CSV instead."));
    else
        g_set_error(error, MG_ERROR, MG_ERROR_INPUT,
                    _("“%s” cannot be written: the temporary folder “%s” is full or cannot be "
                      "used. Make room there, or set TMPDIR to another folder."),
                    name, folder);
    return FALSE;
}

gboolean mg_workbook_write(const char *path, const MgStudy *study, gsize n_points, char **note,
                           MgJob *job, GError **error)
{
    const MgSites *sites = study->problem->sites;
    if (study->problem->n_items + (sites ? sites->n_bases : 0) > MG_BOOK_MAX_ROWS) {
        g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                    _("A sheet holds at most %s items. Export the allocation as CSV instead."),
                    mg_format(MG_BOOK_MAX_ROWS).text);
        return FALSE;
    }
    g_autoptr(MgOutput) output = mg_output_new(path, error);
    if (!output)
        return FALSE;
    g_auto(Content) content = list_content(study, n_points);
    if (!write_book(mg_output_get_stream(output), &content, path, job, error) ||
        !mg_output_commit(output, error))
        return FALSE;
    *note = content.note->len ? g_strdup(content.note->str) : NULL;
    return TRUE;
}
