#include "io/write/mg-text-write.h"

#include "study/items/mg-item-figures.h"
#include "text/mg-each-words.h"
#include "text/mg-forced-words.h"
#include "text/mg-headcount.h"
#include "text/mg-rows-pages.h"
#include "text/mg-rows-rules.h"
#include "text/mg-rows-sites.h"
#include "text/mg-site-words.h"
#include "text/mg-summary.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    GAP = 2,
    WIDEST_ALIGNED = 72, /* a longer name pushes its own line out, and is never cut */
};

typedef struct {
    const MgRows *rows;
    gsize *widths;
} Table;

/* Appends to `line`, unless that is NULL, and returns how many columns of a terminal it takes. */
static gsize show(GString *line, const char *text)
{
    gsize width = 0;
    for (const char *at = text; *at;) {
        gunichar c = (guchar)*at < 0x80 ? (gunichar)*at : g_utf8_get_char_validated(at, -1);
        gboolean is_valid = (gint32)c >= 0;
        at = is_valid ? g_utf8_next_char(at) : at + 1;
        c = !is_valid ? 0xFFFD : c < ' ' || (c >= 0x7F && c < 0xA0) ? ' ' : c;
        width += c < 0x80 ? 1 : g_unichar_iszerowidth(c) ? 0 : 1 + g_unichar_iswide(c);
        if (line && c < 0x80)
            g_string_append_c(line, (char)c);
        else if (line)
            g_string_append_unichar(line, c);
    }
    return width;
}

void mg_text_write_line(FILE *stream, const char *text)
{
    g_autoptr(GString) line = g_string_new(NULL);
    show(line, text);
    g_string_append_c(line, '\n');
    mg_lines_flush(stream, line);
}

static void pad(GString *line, gsize count)
{
    while (count--)
        g_string_append_c(line, ' ');
}

static void append_cell(GString *line, const char *text, gsize width, gboolean is_left)
{
    gsize spare = width - MIN(width, show(NULL, text));
    pad(line, is_left ? 0 : spare);
    show(line, text);
    pad(line, GAP + (is_left ? spare : 0));
}

/* Line 0 is the header. */
static void compose_line(GString *line, gsize number, gconstpointer data)
{
    const Table *table = data;
    for (gsize i = 0; i < table->rows->columns->len; i++) {
        const MgRowsColumn *column = mg_rows_column(table->rows, i);
        MgCell cell =
            number ? mg_rows_get(table->rows, number - 1, i) : mg_cell_text(column->title);
        g_autofree char *words = number ? mg_rows_spell(table->rows, number - 1, i) : NULL;
        cell.text = words ? words : cell.text;
        append_cell(line, cell.text ? cell.text : mg_rows_format(column, cell.number).text,
                    table->widths[i], column->style == MG_STYLE_TEXT);
    }
    while (line->len > 0 && line->str[line->len - 1] == ' ')
        g_string_truncate(line, line->len - 1);
    g_string_append_c(line, '\n');
}

static gsize measure_column(const MgRows *rows, gsize index)
{
    const MgRowsColumn *column = mg_rows_column(rows, index);
    gboolean is_fixed =
        column->decimals >= 0 || column->style == MG_STYLE_COUNT || column->style == MG_STYLE_SHARE;
    gsize width = show(NULL, column->title);
    double extremes[] = {0, 0};
    for (gsize row = 0; row < rows->n_rows; row++) {
        MgCell cell = mg_rows_get(rows, row, index);
        g_autofree char *words = mg_rows_spell(rows, row, index);
        cell.text = words ? words : cell.text;
        gsize needed = cell.text  ? show(NULL, cell.text)
                       : is_fixed ? 0
                                  : show(NULL, mg_rows_format(column, cell.number).text);
        width = MAX(width, MIN(needed, WIDEST_ALIGNED));
        extremes[0] = fmin(extremes[0], cell.number);
        extremes[1] = fmax(extremes[1], cell.number);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(extremes); i++)
        width = MAX(width, show(NULL, mg_rows_format(column, extremes[i]).text));
    return width;
}

gboolean mg_text_write_rows(FILE *stream, MgRows *rows, MgJob *job, GError **error)
{
    mg_job_report(job, _("Writing"), 0);
    mg_rows_choose_decimals(rows);
    g_autofree gsize *widths = g_new0(gsize, rows->columns->len);
    for (gsize i = 0; i < rows->columns->len && mg_job_check(job, NULL); i++)
        widths[i] = measure_column(rows, i);
    return mg_lines_write(stream, rows->n_rows + 1, compose_line, &(Table){rows, widths}, job,
                          error);
}

static void write_sentence(FILE *stream, char *taken)
{
    if (taken && *taken)
        mg_text_write_line(stream, taken);
    g_free(taken);
}

static void write_totals(FILE *stream, const MgStudy *study, MgPoint total)
{
    g_autofree char *g_name = mg_words_g_name(study->project, TRUE);
    g_autofree char *f_name = mg_words_f_name(study->project, TRUE);
    write_sentence(stream, g_strdup_printf("%s: %s", g_name, mg_format_cost(total.g).text));
    write_sentence(stream, g_strdup_printf("%s: %s", f_name, mg_format(total.f).text));
    g_autofree char *name = study->measure ? mg_words_measure_name(study, TRUE) : NULL;
    if (name)
        write_sentence(stream,
                       g_strdup_printf("%s: %s", name, mg_words_measure(study, total.f).text));
}

static char *describe_change(const MgStudy *study)
{
    g_autofree char *move = mg_words_change_from_today(study);
    return g_strdup_printf(_("Change from today. %s"), move);
}

/* Puts it after the names. `field` gives it, or is -1 where the fields are the items' columns. */
static void insert_description(MgRows *rows, int field)
{
    const MgTable *items = rows->study->problem->items;
    int column = mg_terms_find_description(items);
    if (column < 0)
        return;
    MgRowsColumn added = {g_strdup("description"), g_strdup(mg_table_get_header(items, column)),
                          MG_STYLE_TEXT, .field = field < 0 ? column : field, .decimals = -1};
    g_array_insert_val(rows->columns, 1, added);
}

gboolean mg_text_write_answer(FILE *stream, const MgStudy *study, MgJob *job, GError **error)
{
    const MgAnswer *answer = mg_study_get_chosen(study);
    g_autoptr(MgStocking) stocking =
        study->problem->sites ? mg_stocking_new(answer->plan, NULL) : NULL;
    g_autoptr(MgRows) rows = stocking ? mg_rows_new_site_grid(study, stocking)
                                      : mg_rows_new_allocation(study, answer->plan, FALSE);
    insert_description(rows, stocking ? MG_GRID_DESCRIPTION : -1);
    if (!mg_text_write_rows(stream, rows, job, error))
        return FALSE;
    fputc('\n', stream);
    write_sentence(stream, mg_words_goal(study));
    if (!mg_each_is_the_goal(study))
        write_sentence(stream, mg_each_describe(study));
    write_totals(stream, study, answer->plan->total);
    double fill_rate = mg_plan_get_fill_rate(answer->plan);
    if (!isnan(fill_rate))
        write_sentence(stream, g_strdup_printf(_("Fill rate: %s"), mg_words_share(fill_rate).text));
    if (answer->goal.kind == MG_GOAL_BUDGET && !mg_each_is_the_goal(study)) {
        double unspent = mg_summary_get_unspent(answer);
        write_sentence(stream,
                       g_strdup_printf(mg_headcount_is_cost(study->project) ? _("Left over: %s")
                                                                            : _("Unspent: %s"),
                                       mg_format_cost(unspent).text));
    }
    if (study->origin)
        write_sentence(stream, describe_change(study));
    g_autoptr(GPtrArray) proof = mg_summary_list_proof(study);
    for (guint i = 0; i < proof->len; i++)
        mg_text_write_line(stream, proof->pdata[i]);
    char *forced = mg_words_forced(study);
    if (forced)
        write_sentence(stream, forced);
    g_autofree char *unused = mg_summary_name_unused(study);
    if (unused)
        write_sentence(stream, g_strdup_printf(_("Columns that played no part: %s."), unused));
    g_autoptr(MgRows) rules = mg_rows_new_rules(study);
    if (rules->n_rows > 0)
        fputc('\n', stream);
    return rules->n_rows == 0 || mg_text_write_rows(stream, rules, job, error);
}

gboolean mg_text_write_verdict(FILE *stream, const MgStudy *study, MgJob *job, GError **error)
{
    g_autoptr(MgRows) rows = mg_rows_new_verdict(study);
    insert_description(rows, -1);
    if (!mg_text_write_rows(stream, rows, job, error))
        return FALSE;
    fputc('\n', stream);
    write_totals(stream, study, study->verdict->today->total);
    write_sentence(stream, mg_words_verdict(study));
    write_sentence(stream, mg_words_alternatives(study));
    return TRUE;
}
