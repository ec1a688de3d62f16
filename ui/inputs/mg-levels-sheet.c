/* An item's levels as the cells of a sheet. */
#include "document/mg-edit.h"
#include "inputs/mg-cells.h"
#include "inputs/mg-levels-private.h"
#include "inputs/mg-range-menu.h"
#include "models/mg-engine.h"
#include "text/mg-rows-pages.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

gsize mg_levels_pane_count_rows(gpointer data)
{
    MgLevelsPane *self = data;
    return self->typed ? self->typed->n_rows : self->level_list ? self->level_list->n_entries : 0;
}

static int count_columns(gpointer data)
{
    return ((MgLevelsPane *)data)->n_columns;
}

/* Where all levels are typed, their results and costs are the estimates. */
static gboolean may_vary(const MgLevelsPane *self, int field)
{
    return (field == MG_LEVEL_F || field == MG_LEVEL_G) &&
           mg_settings_have(&self->project->settings, MG_TRAIT_TYPED);
}

static void mark_range(const MgLevelsPane *self, const char *key, MgSheetColumn *out)
{
    g_autofree char *mark = mg_range_mark(self->project, key);
    if (!*mark)
        return;
    out->symbol = g_intern_string(mark);
    out->symbol_yields = FALSE;
    mg_range_explain(self->project, key, out->tooltip);
}

static void get_column(int column, MgSheetColumn *out, gpointer data)
{
    MgLevelsPane *self = data;
    const MgStudy *study = mg_pane_get_study(self);
    int field = self->columns[column];
    g_autofree char *title = field == MG_LEVEL_F        ? mg_words_f_name(self->project, FALSE)
                             : field == MG_LEVEL_G      ? mg_words_g_name(self->project, FALSE)
                             : field == MG_LEVEL_OPTION ? g_strdup(_("Option"))
                             : field == MG_LEVEL_X
                                 ? g_strdup(study ? mg_terms_x_name(study->problem) : _("Level"))
                             : study ? mg_terms_ratio_name(study)
                                     : g_strdup(_("Gain per cost"));
    g_string_assign(out->title, title);
    out->numeric = field != MG_LEVEL_OPTION;
    out->editable = field != QUOTIENT && self->row >= 0 &&
                    !mg_settings_have(&self->project->settings, MG_TRAIT_SITES);
    out->symbol_yields = TRUE;
    if (field != QUOTIENT && field != MG_LEVEL_OPTION)
        out->symbol = mg_level_field_key(field);
    if (may_vary(self, field))
        mark_range(self, mg_level_field_key(field), out);
    if (field == QUOTIENT && study) {
        out->symbol = mg_rows_quotient_symbol(study);
        g_string_assign(out->tooltip, _("Of the step from this level to the next"));
    }
}

static double turn_quotient(MgLevelsPane *self, double quotient)
{
    return mg_pane_get_study(self) ? mg_terms_turn_ratio(mg_pane_get_study(self), quotient)
                                   : quotient;
}

static const MgLevelEntry *find_entry(MgLevelsPane *self, gsize row)
{
    if (!self->typed)
        return &self->level_list->entries[row];
    double x = self->typed->rows[row].cells[MG_LEVEL_X].number;
    return self->level_list && fabs(x) < 1e18 ? mg_level_list_find(self->level_list, (gint64)x)
                                              : NULL;
}

MgCell mg_levels_pane_get_content(MgLevelsPane *self, gsize row, int field)
{
    const MgLevelEntry *entry = find_entry(self, row);
    if (field == QUOTIENT)
        return mg_cell_number(entry ? turn_quotient(self, entry->quotient_out) : NAN);
    MgCell typed = self->typed ? self->typed->rows[row].cells[field] : mg_cell_blank();
    if (!entry || !mg_cell_is_blank(typed) || field == MG_LEVEL_OPTION)
        return typed;
    return mg_cell_number(field == MG_LEVEL_X   ? (double)entry->x
                          : field == MG_LEVEL_F ? entry->point.f
                                                : entry->point.g);
}

static void show_quotient(MgLevelsPane *self, gsize row, MgSheetCell *out)
{
    const MgLevelEntry *entry = find_entry(self, row);
    if (entry && entry->role == MG_ROLE_ON_HULL) {
        g_string_assign(out->text,
                        mg_format_digits(turn_quotient(self, entry->quotient_out), 3).text);
        if (!isnan(entry->quotient_out))
            g_string_printf(out->tooltip, _("For the step to level %s"),
                            mg_format((double)entry->next_x).text);
        return;
    }
    out->style |= MG_SHEET_DIM;
    if (entry) {
        g_string_assign(out->text, mg_terms_name_role(entry->role));
        g_string_assign(out->tooltip, mg_terms_explain_role(entry->role));
    } else if (self->level_list && mg_cell_is_number(self->typed->rows[row].cells[MG_LEVEL_F])) {
        g_string_assign(out->text, _("ruled out"));
        g_string_assign(out->tooltip, _("Outside the item’s min and max"));
    }
}

static void get_cell(gsize row, int column, MgSheetCell *out, gpointer data)
{
    MgLevelsPane *self = data;
    int field = self->columns[column];
    if (mg_levels_pane_get_content(self, row, MG_LEVEL_X).number == (double)self->chosen_x)
        out->style = MG_SHEET_CHOSEN;
    if (field == QUOTIENT) {
        show_quotient(self, row, out);
        return;
    }
    MgCell cell = mg_levels_pane_get_content(self, row, field);
    const char *label = field == MG_LEVEL_X && self->level_list && !self->typed
                            ? mg_terms_get_label(self->level_list->problem, self->level_list->item,
                                                 (gint64)cell.number)
                            : NULL;
    if (label)
        g_string_assign(out->text, label);
    else if (self->typed)
        mg_cells_show(cell, self->precisions[field], out);
    else
        g_string_assign(out->text,
                        mg_precision_format(self->precisions[field], cell.number, FALSE).text);
    if (self->typed && mg_cell_is_blank(self->typed->rows[row].cells[field]))
        out->style |= MG_SHEET_DIM;
    const MgProblem *problem = mg_document_get_problem(mg_pane_get_document(self));
    gsize count = 0;
    const MgFault *faults = problem ? mg_faults_of_item(&problem->faults, self->row, &count) : NULL;
    for (gsize i = 0; i < count; i++)
        if (faults[i].level_row == (gssize)row && faults[i].column == field)
            mg_cells_mark(&faults[i], problem->items, out);
}

static gsize get_row_number(gsize row, gpointer data)
{
    MgLevelsPane *self = data;
    return self->typed ? self->typed->rows[row].source_row : 0;
}

static gboolean get_value(gsize row, int column, GString *out, gpointer data)
{
    MgLevelsPane *self = data;
    return mg_cells_get_value(mg_levels_pane_get_content(self, row, self->columns[column]), out);
}

MgLevelTable *mg_levels_pane_begin(MgLevelsPane *self, gsize *shift)
{
    gboolean is_computed = !self->typed && self->level_list;
    gint64 last = is_computed ? self->level_list->entries[self->level_list->n_entries - 1].x : 0;
    MgLevelTable *levels = mg_edit_copy_levels(self->project, (gsize)self->row, last);
    *shift = 0;
    while (is_computed && *shift < levels->n_rows &&
           levels->rows[*shift].cells[MG_LEVEL_X].number < (double)self->level_list->entries[0].x)
        ++*shift;
    return levels;
}

void mg_levels_pane_commit(MgLevelsPane *self, const MgLevelTable *levels, const char *label)
{
    MgWorkspace *workspace = mg_pane_get_workspace(self);
    g_autoptr(MgProject) project = mg_workspace_begin_edit(workspace);
    gboolean leaves_model = levels && !self->typed && self->level_list;
    if (leaves_model && project->active_scenario >= 0) {
        mg_workspace_toast(workspace, _("Levels belong to the base: show it to type over them"));
        return;
    }
    if (leaves_model) {
        g_autofree char *name = mg_words_mention(project->items, (gsize)self->row);
        mg_workspace_toast(workspace, _("“%s” now has a table of its own"), name);
    }
    mg_table_set_levels(project->items, (gsize)self->row, levels);
    mg_document_commit(mg_workspace_get_document(workspace), project, label);
}

static void edit(const MgSheetEdit *edits, gsize n_edits, MgSheetGesture gesture, gpointer data)
{
    MgLevelsPane *self = data;
    gsize shift = 0;
    g_autoptr(MgLevelTable) levels = mg_levels_pane_begin(self, &shift);
    gsize needed = edits[n_edits - 1].row + shift + 1;
    if (needed > levels->n_rows)
        mg_edit_insert_levels(&levels, levels->n_rows, needed - levels->n_rows);
    for (const MgSheetEdit *change = edits; change < edits + n_edits; change++)
        mg_edit_set_level(levels, change->row + shift, self->columns[change->column], change->text);
    mg_levels_pane_commit(self, levels, mg_cells_name_gesture(gesture));
}

static void report_clipped(gsize n_cells, gpointer data)
{
    mg_cells_report_clipped(mg_pane_get_workspace(data), n_cells);
}

static void fill_range_menu(gpointer data)
{
    MgLevelsPane *self = data;
    int column = 0;
    mg_sheet_get_cursor(self->sheet, NULL, &column);
    int field = self->columns[column];
    gboolean has_range = may_vary(self, field);
    g_autofree char *title =
        (field == MG_LEVEL_F ? mg_words_f_name : mg_words_g_name)(self->project, FALSE);
    mg_range_menu_fill(MG_PANE(self), self->range_menu,
                       has_range ? mg_level_field_key(field) : NULL, title);
    mg_sheet_set_header_menu(self->sheet, has_range ? G_MENU_MODEL(self->range_menu) : NULL);
}

void mg_levels_pane_connect_sheet(MgLevelsPane *self)
{
    static const MgSheetSource source = {mg_levels_pane_count_rows,
                                         count_columns,
                                         get_column,
                                         get_cell,
                                         get_value,
                                         edit,
                                         .paste_clipped = report_clipped,
                                         .get_row_number = get_row_number,
                                         .menu_opening = fill_range_menu};
    mg_sheet_set_source(self->sheet, &source, self);
}
