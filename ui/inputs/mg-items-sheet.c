/* The items as the cells of a sheet. */
#include "document/mg-edit.h"
#include "inputs/mg-cells.h"
#include "inputs/mg-forcing.h"
#include "inputs/mg-items-private.h"
#include "inputs/mg-range-menu.h"
#include "models/mg-engine.h"
#include "project/mg-columns.h"
#include "project/mg-computed.h"
#include "project/mg-force.h"
#include "project/mg-roles.h"
#include "project/mg-site-rows.h"
#include "project/mg-time-unit.h"
#include "text/mg-rows-pages.h"
#include "text/mg-terms.h"

#include <glib/gi18n-lib.h>

static gsize count_rows(gpointer data)
{
    return mg_item_list_count(mg_items_pane_get_list(data));
}

static int count_columns(gpointer data)
{
    return mg_table_count_columns(((MgItemsPane *)data)->shown) + 1;
}

static void describe_column(MgItemsPane *self, const char *key, GString *tooltip)
{
    const MgRole *role = mg_role_find(key);
    if (role && (role->flags & MG_ROLE_ANY_MODEL || isnan(role->example)))
        g_string_assign(tooltip, _(role->help));
    else if (role)
        g_string_printf(tooltip, _("%s, such as %s"), _(role->help), mg_format(role->example).text);
    if (!tooltip->len && mg_settings_have(&self->project->settings, MG_TRAIT_FORMULAS))
        g_string_printf(tooltip, _("“%s” in a formula"), key);
    const MgComputed *computed = mg_settings_find_formula(&self->project->settings, key);
    const char *between = tooltip->len ? "\n" : "";
    if (computed)
        g_string_append_printf(tooltip, "%s= %s", between, computed->formula);
    else if (mg_settings_compute(&self->project->settings, key))
        g_string_append_printf(tooltip, "%s%s", between, _("Worked out from the history"));
}

gboolean mg_items_pane_holds_numbers(const MgItemsPane *self, int column)
{
    const char *key = mg_table_get_key(self->shown, column);
    return !mg_column_holds_text(key) && (mg_role_find(key) || !mg_table_count_rows(self->shown) ||
                                          !mg_table_get(self->shown, 0, column).text);
}

const char *mg_items_pane_mark_column(const MgItemsPane *self, int column)
{
    const char *key = mg_table_get_key(self->shown, column);
    const MgRole *role = mg_role_find(key);
    double seconds = mg_table_get_time_unit(self->shown, column);
    gboolean adds_unit =
        role && !isnan(seconds) &&
        seconds != mg_time_unit_find(mg_table_get_header(self->shown, column), role->unit);
    g_autofree char *unit = adds_unit ? mg_time_unit_to_text(seconds) : NULL;
    g_autofree char *ranges = mg_range_mark(self->project, key);
    const char *lead = adds_unit ? (role->unit == MG_UNIT_RATE ? _("per ") : "")
                       : mg_settings_compute(&self->project->settings, key) ? "="
                                                                            : "";
    g_autofree char *mark = g_strconcat(lead, unit ? unit : "", " ", ranges, NULL);
    return *g_strstrip(mark) ? g_intern_string(mark) : NULL;
}

static void get_column(int sheet_column, MgSheetColumn *out, gpointer data)
{
    MgItemsPane *self = data;
    int column = mg_items_pane_table_column(self, sheet_column);
    out->sort = mg_workspace_get_sort(mg_pane_get_workspace(self), self, sheet_column);
    out->numeric = TRUE;
    if (column < 0) {
        const MgStudy *study = mg_pane_get_study(self);
        g_string_assign(out->title, study ? mg_terms_x_name(study->problem) : _("Level"));
        out->takes_typing = !mg_table_is_by_site(self->shown);
        g_string_assign(out->tooltip,
                        out->takes_typing
                            ? _("The chosen level, x. Type one to lock the item there.")
                            : _("The chosen level, x"));
        out->has_icons = TRUE;
        return;
    }
    const char *key = mg_table_get_key(self->shown, column);
    g_string_assign(out->title, mg_table_get_header(self->shown, column));
    if (column > 0)
        describe_column(self, key, out->tooltip);
    out->editable = TRUE;
    out->numeric = mg_items_pane_holds_numbers(self, column);
    out->symbol = mg_items_pane_mark_column(self, column);
    mg_range_explain(self->project, key, out->tooltip);
}

static MgCell get_content(MgItemsPane *self, gssize row, int column)
{
    if (row < 0 || column >= 0)
        return row < 0 ? mg_cell_blank() : mg_table_get(self->shown, (gsize)row, column);
    gint64 x = mg_workspace_get_row_x(mg_pane_get_workspace(self), (gsize)row);
    return x < 0 ? mg_cell_blank() : mg_cell_number((double)x);
}

static void mark_faults(MgItemsPane *self, gssize row, int column, MgSheetCell *out)
{
    const MgProblem *problem = mg_document_get_problem(mg_pane_get_document(self));
    gsize count = 0;
    const MgFault *faults = problem ? mg_faults_of_item(&problem->faults, row, &count) : NULL;
    for (gsize i = count; i-- > 0;) {
        gboolean is_on_name = faults[i].level_row >= 0 || faults[i].column < 0;
        if (column == (is_on_name ? 0 : faults[i].column))
            mg_cells_mark(&faults[i], problem->items, out);
    }
}

/* A whole part is forced in or out, and not one of its sites. */
static gboolean can_force(const MgItemsPane *self, gsize row)
{
    return !mg_table_is_by_site(self->shown) ||
           mg_table_get_force(self->shown, row) != MG_FORCE_FREE;
}

static void name_level(MgItemsPane *self, gsize row, MgCell level, MgSheetCell *out)
{
    const MgStudy *study = mg_pane_get_study(self);
    gssize item =
        mg_cell_is_number(level) && !study->problem->sites
            ? mg_table_find_id(study->problem->items, mg_table_get_id(self->shown, row), row)
            : -1;
    if (item >= 0 && mg_terms_is_yes_or_no(study->problem, (gsize)item)) {
        g_string_assign(out->text,
                        mg_terms_get_label(study->problem, (gsize)item, (gint64)level.number));
        out->style = level.number > 0 ? out->style : MG_SHEET_DIM;
    }
    if (can_force(self, row))
        mg_forcing_decorate(mg_pane_get_workspace(self), self->shown, row, out);
}

static void get_cell(gsize position, int sheet_column, MgSheetCell *out, gpointer data)
{
    MgItemsPane *self = data;
    int column = mg_items_pane_table_column(self, sheet_column);
    gssize row = mg_items_pane_row_at(self, position);
    MgCell cell = get_content(self, row, column);
    if (row < 0 || column < 0) {
        mg_cells_show(cell, (MgPrecision){0}, out);
        out->style =
            mg_document_get_error(mg_pane_get_document(self)) ? MG_SHEET_DIM : MG_SHEET_STRONG;
        if (row >= 0)
            name_level(self, (gsize)row, cell, out);
        return;
    }
    mg_cells_show(cell, g_array_index(self->precisions, MgPrecision, column), out);
    const MgTable *typed = self->project->items;
    if (column < mg_table_count_columns(typed) &&
        mg_cell_is_blank(mg_table_get(typed, (gsize)row, column)))
        out->style = MG_SHEET_DIM;
    const MgTable *base = self->base ? self->base : self->shown;
    MgCell original =
        mg_table_get(base, (gsize)row, column < mg_table_count_columns(base) ? column : -1);
    if (!mg_cell_equal(cell, original)) {
        out->style = MG_SHEET_CHOSEN;
        if (g_str_equal(mg_table_get_key(self->shown, column), MG_KEY_MANDATORY))
            g_string_assign(out->text, mg_force_to_text(mg_cell_read_force(cell)));
        g_string_printf(out->tooltip, _("Changed by the scenario; the base has %s"),
                        mg_cell_is_number(original) ? mg_format_digits(original.number, 7).text
                        : original.text             ? original.text
                                                    : _("a blank"));
    }
    mark_faults(self, row, column, out);
}

static gsize get_row_number(gsize position, gpointer data)
{
    MgItemsPane *self = data;
    gssize row = mg_items_pane_row_at(self, position);
    return row < 0 ? 0 : mg_rows_number_item(self->shown, (gsize)row);
}

static gboolean get_value(gsize position, int column, GString *out, gpointer self)
{
    return mg_cells_get_value(get_content(self, mg_items_pane_row_at(self, position),
                                          mg_items_pane_table_column(self, column)),
                              out);
}

/* The number of edits in a first row that only repeats the headers, or 0. */
static gsize count_headers(MgItemsPane *self, const MgSheetEdit *edits, gsize n_edits)
{
    gsize count = 0;
    for (; count < n_edits && edits[count].row == edits->row; count++)
        if (g_ascii_strcasecmp(edits[count].text,
                               mg_table_get_header(self->shown, edits[count].column)) != 0)
            return 0;
    return count < n_edits ? count : 0;
}

static void edit(const MgSheetEdit *edits, gsize n_edits, MgSheetGesture gesture, gpointer data)
{
    MgItemsPane *self = data;
    MgWorkspace *workspace = mg_pane_get_workspace(self);
    if (gesture == MG_SHEET_TYPE && mg_items_pane_table_column(self, edits->column) < 0) {
        mg_forcing_lock_at(workspace, (gsize)mg_items_pane_row_at(self, edits->row), edits->text);
        return;
    }
    g_autoptr(MgProject) project = mg_workspace_begin_edit(workspace);
    gsize listed = mg_item_list_count(mg_workspace_get_list(workspace));
    gsize known = mg_table_count_rows(project->items);
    gsize n_headers = gesture == MG_SHEET_PASTE ? count_headers(self, edits, n_edits) : 0;
    for (const MgSheetEdit *change = edits + n_headers; change < edits + n_edits; change++) {
        gsize position = change->row - (n_headers > 0);
        gsize row = position < listed
                        ? (gsize)mg_item_list_get_row(mg_workspace_get_list(workspace), position)
                        : known + position - listed;
        if (row >= mg_table_count_rows(project->items) && !*change->text)
            continue;
        while (row >= mg_table_count_rows(project->items))
            mg_edit_insert_item(project, mg_table_count_rows(project->items));
        /* A scenario's lock may show bounds that the base has no columns for. */
        for (int column = mg_table_count_columns(project->items); column <= change->column;
             column++)
            mg_edit_add_column(project, mg_table_get_header(self->shown, column));
        mg_edit_set_cell(project, row, change->column, change->text);
        if (n_edits == 1 && project->active_scenario < 0)
            mg_table_spread_over_part(project->items, row, change->column);
    }
    if (mg_table_count_rows(project->items) > known)
        mg_workspace_select(workspace, 0);
    mg_document_commit(mg_workspace_get_document(workspace), project,
                       mg_cells_name_gesture(gesture));
    if (mg_table_count_rows(project->items) > known) {
        self->cursor_item = mg_table_get_id(project->items, known);
        mg_workspace_select(workspace, self->cursor_item);
    }
}

static void force(gsize position, int column, gpointer data)
{
    MgItemsPane *self = data;
    gssize row = mg_items_pane_row_at(self, position);
    if (row >= 0 && can_force(self, (gsize)row))
        mg_forcing_click(mg_pane_get_workspace(self), self->shown, (gsize)row);
}

static gboolean take_paste(const char *text, gpointer data)
{
    MgItemsPane *self = data;
    gboolean is_taken = FALSE;
    if (mg_table_count_rows(self->shown) == 0)
        g_signal_emit_by_name(self, "paste", text, &is_taken);
    return is_taken;
}

static void report_clipped(gsize n_cells, gpointer data)
{
    mg_cells_report_clipped(mg_pane_get_workspace(data), n_cells);
}

void mg_items_pane_take_cursor(gpointer data)
{
    MgItemsPane *self = data;
    gsize position = 0;
    gssize row = mg_sheet_get_cursor(self->sheet, &position, NULL)
                     ? mg_items_pane_row_at(self, position)
                     : -1;
    if (row >= 0) {
        self->cursor_item = mg_table_get_id(self->shown, (gsize)row);
        mg_workspace_select(mg_pane_get_workspace(self), self->cursor_item);
    }
    mg_items_pane_enable_item_actions(self);
    mg_items_pane_enable_column_actions(self);
}

typedef struct {
    MgItemsPane *pane;
    int column;
} SortColumn;

static MgCell get_sort_key(gsize row, gpointer data)
{
    const SortColumn *sort = data;
    return get_content(sort->pane, (gssize)row, sort->column);
}

void mg_items_pane_sort(int column, gpointer self)
{
    mg_workspace_cycle_sort(mg_pane_get_workspace(self), self, column, get_sort_key,
                            &(SortColumn){self, mg_items_pane_table_column(self, column)});
}

void mg_items_pane_connect_sheet(MgItemsPane *self)
{
    static const MgSheetSource source = {count_rows,
                                         count_columns,
                                         get_column,
                                         get_cell,
                                         get_value,
                                         edit,
                                         take_paste,
                                         report_clipped,
                                         mg_items_pane_take_cursor,
                                         mg_items_pane_sort,
                                         .get_row_number = get_row_number,
                                         .icon_clicked = force,
                                         .menu_opening = mg_items_pane_fill_menus};
    mg_sheet_set_source(self->sheet, &source, self);
}
