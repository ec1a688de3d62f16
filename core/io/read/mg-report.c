#include "io/read/mg-report.h"

#include "base/mg-format.h"
#include "io/read/mg-cell-reading.h"
#include "io/read/mg-names.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-table-area.h"
#include "project/mg-columns.h"
#include "project/mg-entries.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    PREVIEW_ROWS = 6,
    PREVIEW_COLUMNS = 400,
    FIRST_ROWS_SHOWN = 300,
    LAST_ROWS_SHOWN = 20,
    FIRST_GROUPED = 10000,
};

/* "30min" is the choice "30 min", and "capex" the column "Capex (€k)". */
static gboolean is_followed(const MgFinding *finding, const char *answer)
{
    if (!answer || finding->chosen < 0)
        return FALSE;
    const char *value = mg_finding_get_choice(finding, (guint)finding->chosen)->value;
    g_autofree char *typed = mg_column_normalise(answer);
    g_autofree char *chosen = mg_column_normalise(value);
    return g_str_equal(typed, chosen) || mg_time_unit_read(answer) == mg_time_unit_read(value);
}

static char *write_hint(const MgFinding *finding)
{
    g_autoptr(GString) ways = g_string_new(NULL);
    for (guint i = 0; i < finding->choices->len; i++) {
        g_autofree char *pair =
            g_strconcat(finding->name, "=", mg_finding_get_choice(finding, i)->value, NULL);
        gboolean is_plain = !pair[strspn(pair, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-:=.,")];
        g_autofree char *quoted = is_plain ? g_strdup(pair) : g_shell_quote(pair);
        g_string_append_printf(ways, i ? _(" or --answer %s") : "--answer %s", quoted);
    }
    return g_strdup_printf(_("Settle it with %s."), ways->str);
}

/* An answer about a role is rightly overtaken by a map, or by another model. */
static void mention_idle_answers(const MgLayout *layout)
{
    for (GStrv entry = layout->options->read.answers; entry && *entry; entry++) {
        gboolean is_used = FALSE;
        for (guint i = 0; i < layout->findings->len; i++) {
            const MgFinding *finding = layout->findings->pdata[i];
            gsize length = strlen(finding->name);
            is_used |= g_str_has_prefix(*entry, finding->name) && (*entry)[length] == '=' &&
                       is_followed(finding, *entry + length + 1);
        }
        g_autofree char *name = g_strndup(*entry, strcspn(*entry, "="));
        gboolean is_overtaken =
            mg_role_find(name)
                ? !mg_layout_get_finding(layout, name) || g_str_has_suffix(*entry, "=empty")
                : g_str_equal(name, "sheet") ||
                      (layout->options->model &&
                       (g_str_equal(name, "model") || g_str_equal(name, "rows")));
        if (!is_used && !is_overtaken)
            mg_reading_notice(
                layout->reading,
                _("The answer “%s” fits no question about this table, and was not used."),
                mg_excerpt(*entry).text);
    }
}

void mg_report_findings(MgLayout *layout, MgProject *project)
{
    for (guint i = 0; i < layout->findings->len; i++) {
        MgFinding *finding = layout->findings->pdata[i];
        if (is_followed(finding, mg_read_options_get_answer(&layout->options->read, finding->name)))
            finding->weight = MG_FINDING_PLAIN;
        gboolean is_question = finding->weight == MG_FINDING_QUESTION;
        if (is_question && !finding->hint && finding->choices->len > 0)
            finding->hint = write_hint(finding);
        if (!project || finding->weight == MG_FINDING_PLAIN || finding->is_untold)
            continue;
        mg_reading_notice(layout->reading, "%s%s%s", finding->sentence, finding->hint ? "\n" : "",
                          finding->hint ? finding->hint : "");
        mg_project_add_remark(project, finding->name, finding->sentence,
                              is_question || finding->is_caveat);
    }
    if (project)
        mention_idle_answers(layout);
}

static MgPreviewColumn preview_column(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    MgPreviewColumn shown = {g_strdup(column->label), column->role, !isnan(column->level),
                             g_ptr_array_new_with_free_func(g_free)};
    if (layout->maximize && mg_column_is(column, MG_KEY_F))
        shown.role = MG_KEY_BENEFIT;
    shown.is_item = layout->kind == MG_LAYOUT_COLUMN_PER_ITEM && !column->role;
    g_autoptr(GString) buffer = g_string_new(NULL);
    for (gsize row = mg_layout_next_row(layout, 0);
         row < layout->grid->rows->len && shown.cells->len < PREVIEW_ROWS;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = mg_grid_text(layout->grid, row, index);
        MgCell cell = mg_cells_read(layout, column, row, index, buffer);
        gboolean is_number = mg_cell_is_number(cell) && !mg_column_holds_text(column->role) &&
                             !mg_number_is_code(text);
        /* Until the decimal mark is settled, a cell is shown as typed, and either mark will do. */
        gboolean is_open = !layout->decimal && !mg_grid_is_stored(layout->grid, row, index);
        gboolean may_be_number = is_open && !mg_column_holds_text(column->role) &&
                                 !mg_number_is_code(text) &&
                                 !isnan(mg_layout_read_roughly(layout, row, index));
        shown.numbers |= (guint)(is_number || may_be_number) << shown.cells->len;
        g_ptr_array_add(shown.cells,
                        !is_number || (is_open && strpbrk(text, ".,"))
                            ? g_strdup(mg_excerpt(text).text)
                        : fabs(cell.number) >= FIRST_GROUPED && !mg_names_identify(column)
                            ? g_strdup(mg_format_digits(cell.number, 15).text)
                            : g_strdup(mg_format_plain(cell.number, 12).text));
    }
    return shown;
}

static gboolean is_item(const MgLayout *layout, guint32 number)
{
    if (layout->is_sideways)
        return TRUE;
    gsize row = mg_grid_find_row(layout->grid, number);
    return layout->is_left_out && row < layout->grid->rows->len &&
           mg_grid_row(layout->grid, row)->number == number && !layout->is_left_out[row];
}

static void show_rows(const MgLayout *layout, MgPreview *preview)
{
    const MgGrid *sheet = layout->sheet;
    for (gsize row = 0; row < sheet->rows->len; row++) {
        if (row == FIRST_ROWS_SHOWN)
            row = MAX(row, sheet->rows->len - LAST_ROWS_SHOWN);
        guint32 number = mg_grid_row(sheet, row)->number;
        MgPreviewRow shown = {number, g_ptr_array_new_with_free_func(g_free),
                              is_item(layout, number)};
        for (gsize i = 0; i < MIN(mg_grid_row(sheet, row)->n_cells, PREVIEW_COLUMNS); i++)
            g_ptr_array_add(shown.cells, g_strdup(mg_excerpt(mg_grid_text(sheet, row, i)).text));
        g_array_append_val(preview->rows, shown);
    }
}

void mg_report_preview(MgLayout *layout, MgPreview *preview)
{
    preview->is_table |= layout->sheet->rows->len > 0;
    preview->decimal = layout->decimal;
    preview->model = layout->model ? layout->model->name : NULL;
    g_ptr_array_extend_and_steal(preview->findings, g_steal_pointer(&layout->findings));
    show_rows(layout, preview);
    if (!layout->columns)
        return;
    if (layout->first_period >= 0) {
        g_free(preview->history);
        preview->history = g_strconcat(mg_layout_column(layout, layout->first_period)->label, ":",
                                       mg_layout_column(layout, layout->last_period)->label, NULL);
    }
    gsize n_rows = 0;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1))
        n_rows++;
    preview->n_more_rows = n_rows - MIN(n_rows, PREVIEW_ROWS);
    preview->table = mg_table_area_get_range(layout);
    preview->header_rows = layout->is_sideways
                               ? 1
                               : (int)(mg_grid_row(layout->grid, layout->header_row)->number -
                                       preview->table.first_row + 1);
    for (gsize i = 0; i < layout->columns->len && preview->columns->len < PREVIEW_COLUMNS; i++) {
        if (mg_layout_column(layout, i)->header) {
            MgPreviewColumn column = preview_column(layout, i);
            g_array_append_val(preview->columns, column);
        }
    }
}
