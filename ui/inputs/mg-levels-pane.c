#include "inputs/mg-levels-pane.h"

#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "inputs/mg-cells.h"
#include "text/mg-reason.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    QUOTIENT = MG_LEVEL_N_FIELDS,
    MOST_COLUMNS,
    LEVELS_AHEAD = 8,
};

struct _MgLevelsPane {
    MgPane parent_instance;
    GtkWidget *title, *reason, *revert;
    MgSheet *sheet;
    GMenuModel *menu;

    MgProject *project;
    gssize row; /* of the item, or -1 */
    MgItemId item;
    const MgLevelTable *typed;
    MgLevelList *level_list;
    gint64 chosen_x;
    int columns[MOST_COLUMNS]; /* each an MgLevelField or QUOTIENT */
    int n_columns;
    MgPrecision precisions[MOST_COLUMNS];
    gboolean wants_options;
};

G_DEFINE_FINAL_TYPE(MgLevelsPane, mg_levels_pane, MG_TYPE_PANE)

static gsize count_rows(gpointer data)
{
    MgLevelsPane *self = data;
    return self->typed ? self->typed->n_rows : self->level_list ? self->level_list->n_entries : 0;
}

static int count_columns(gpointer data)
{
    return ((MgLevelsPane *)data)->n_columns;
}

static void get_column(int column, MgSheetColumn *out, gpointer data)
{
    MgLevelsPane *self = data;
    int field = self->columns[column];
    g_autofree char *name = field == MG_LEVEL_F ? mg_words_f_name(self->project, FALSE)
                                                : mg_words_g_name(self->project, FALSE);
    out->numeric = field != MG_LEVEL_OPTION;
    out->editable = field != QUOTIENT && self->row >= 0;
    if (field == MG_LEVEL_F || field == MG_LEVEL_G)
        g_string_printf(out->title, "%s %s", name, mg_level_field_key(field));
    else
        g_string_assign(out->title, field == MG_LEVEL_X        ? _("Level x")
                                    : field == MG_LEVEL_OPTION ? _("Option")
                                                               : "−Δf/Δg");
    if (field == QUOTIENT)
        g_string_assign(out->tooltip,
                        _("What the step from this level gains for each unit of cost"));
}

static const MgLevelEntry *find_rung(MgLevelsPane *self, gsize row)
{
    if (!self->typed)
        return &self->level_list->entries[row];
    double x = self->typed->rows[row].cells[MG_LEVEL_X].number;
    return self->level_list && fabs(x) < 1e18 ? mg_level_list_find(self->level_list, (gint64)x)
                                              : NULL;
}

static MgCell get_content(MgLevelsPane *self, gsize row, int field)
{
    const MgLevelEntry *entry = find_rung(self, row);
    if (field == QUOTIENT)
        return mg_cell_number(entry ? entry->quotient_out : NAN);
    MgCell typed = self->typed ? self->typed->rows[row].cells[field] : mg_cell_blank();
    if (!entry || !mg_cell_is_blank(typed) || field == MG_LEVEL_OPTION)
        return typed;
    return mg_cell_number(field == MG_LEVEL_X   ? (double)entry->x
                          : field == MG_LEVEL_F ? entry->point.f
                                                : entry->point.g);
}

static void show_quotient(MgLevelsPane *self, gsize row, MgSheetCell *out)
{
    const MgLevelEntry *entry = find_rung(self, row);
    if (entry && entry->role == MG_ROLE_ON_HULL) {
        g_string_assign(out->text, mg_format_digits(entry->quotient_out, 3).text);
        if (!isnan(entry->quotient_out))
            g_string_printf(out->tooltip, _("For the step to level %s"),
                            mg_format((double)entry->next_x).text);
        return;
    }
    out->style |= MG_SHEET_DIM;
    if (entry && entry->role == MG_ROLE_ABOVE_HULL) {
        g_string_assign(out->text, _("above hull"));
        g_string_assign(out->tooltip,
                        _("A step jumps over this level; the exact optimum may use it"));
    } else if (entry) {
        g_string_assign(out->text, _("dominated"));
        g_string_assign(out->tooltip, _("Another level is as cheap and as good"));
    } else if (self->level_list && mg_cell_is_number(self->typed->rows[row].cells[MG_LEVEL_F])) {
        g_string_assign(out->text, _("ruled out"));
        g_string_assign(out->tooltip, _("Outside the item’s min and max"));
    }
}

static void get_cell(gsize row, int column, MgSheetCell *out, gpointer data)
{
    MgLevelsPane *self = data;
    int field = self->columns[column];
    if (get_content(self, row, MG_LEVEL_X).number == (double)self->chosen_x)
        out->style = MG_SHEET_CHOSEN;
    if (field == QUOTIENT) {
        show_quotient(self, row, out);
        return;
    }
    MgCell cell = get_content(self, row, field);
    if (self->typed)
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
    const MgLevelsPane *self = data;
    return self->typed ? self->typed->rows[row].source_row : 0;
}

static gboolean get_value(gsize row, int column, GString *out, gpointer data)
{
    MgLevelsPane *self = data;
    return mg_cells_get_value(get_content(self, row, self->columns[column]), out);
}

/* Returns (transfer full) the levels to change. `shift` gets the row in them of the first shown. */
static MgLevelTable *begin(MgLevelsPane *self, gsize *shift)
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

static void commit(MgLevelsPane *self, const MgLevelTable *levels, const char *label)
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
    g_autoptr(MgLevelTable) levels = begin(self, &shift);
    gsize needed = edits[n_edits - 1].row + shift + 1;
    if (needed > levels->n_rows)
        mg_edit_insert_levels(&levels, levels->n_rows, needed - levels->n_rows);
    for (const MgSheetEdit *change = edits; change < edits + n_edits; change++)
        mg_edit_set_level(levels, change->row + shift, self->columns[change->column], change->text);
    commit(self, levels, mg_cells_name_gesture(gesture));
}

static void report_clipped(gsize n_cells, gpointer data)
{
    mg_cells_report_clipped(mg_pane_get_workspace(data), n_cells);
}

static void change_rows(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgLevelsPane *self = MG_LEVELS_PANE(widget);
    mg_workspace_commit_edits(mg_pane_get_workspace(self));
    MgSheetRange range = mg_sheet_get_selection(self->sheet);
    gsize shift = 0;
    g_autoptr(MgLevelTable) levels = begin(self, &shift);
    gsize at = range.row + shift;
    if (at + range.n_rows > levels->n_rows)
        return;
    if (g_str_equal(action, "levels.delete")) {
        g_autoptr(MgLevelTable) fewer = mg_level_table_splice(levels, at, range.n_rows, 0);
        commit(self, fewer, _("Delete Levels"));
    } else if (g_str_equal(action, "levels.duplicate")) {
        mg_edit_duplicate_levels(&levels, at, range.n_rows);
        commit(self, levels, _("Duplicate Levels"));
    } else {
        mg_edit_insert_levels(&levels, at, 1);
        commit(self, levels, _("Insert Level"));
    }
}

static void lock_here(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgLevelsPane *self = MG_LEVELS_PANE(widget);
    gsize row = 0;
    double x = mg_sheet_get_cursor(self->sheet, &row, NULL)
                   ? get_content(self, row, MG_LEVEL_X).number
                   : NAN;
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    if (x >= 0 && x < 1e18)
        mg_edit_lock_item(project, (gsize)self->row, (gint64)x);
    mg_document_commit(mg_pane_get_document(self), project, _("Lock Items"));
}

static void use_model(GtkWidget *widget, const char *action, GVariant *unused)
{
    commit(MG_LEVELS_PANE(widget), NULL, _("Use the Model"));
}

static void lay_out_columns(MgLevelsPane *self)
{
    gboolean has_options = self->wants_options;
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++) {
        self->precisions[field] = (MgPrecision){0};
        for (gsize row = 0; row < MIN(count_rows(self), 2000); row++) {
            MgCell cell = get_content(self, row, field);
            mg_precision_add(&self->precisions[field], cell.number);
            has_options |= field == MG_LEVEL_OPTION && cell.text;
        }
    }
    self->n_columns = 0;
    for (int field = 0; field < MOST_COLUMNS; field++)
        if (field != MG_LEVEL_OPTION || has_options)
            self->columns[self->n_columns++] = field;
    mg_sheet_reload(self->sheet);
}

static void name_levels(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgLevelsPane *self = MG_LEVELS_PANE(widget);
    mg_workspace_commit_edits(mg_pane_get_workspace(self));
    self->wants_options = TRUE;
    lay_out_columns(self);
}

/* Returns whether the level list changed. While the inputs are being checked, the old one stays. */
static gboolean update_level_list(MgLevelsPane *self, gboolean is_other_item)
{
    const MgProblem *problem = mg_document_get_problem(mg_pane_get_document(self));
    const MgLevelList *old = self->level_list;
    gboolean is_short =
        old && old->is_open && old->entries[old->n_entries - 1].x < self->chosen_x + 2;
    if (!is_other_item && (!problem || (old && old->problem == problem && !is_short)))
        return FALSE;
    g_clear_pointer(&self->level_list, mg_unref);
    if (problem && self->row >= 0)
        self->level_list =
            mg_level_list_new(problem, (gsize)self->row, self->chosen_x + LEVELS_AHEAD);
    return old || self->level_list;
}

static void show_words(MgLevelsPane *self)
{
    const MgStudy *study = mg_workspace_get_fresh_study(mg_pane_get_workspace(self));
    g_autofree char *name =
        self->row < 0 ? NULL : mg_words_item(self->project->items, (gsize)self->row);
    g_autofree char *title =
        name ? g_strdup_printf(_("Levels of %s"), name) : g_strdup(_("Levels"));
    gboolean is_table = g_str_equal(self->project->settings.model, "table");
    mg_label_set(self->title, title);
    gtk_widget_set_visible(self->revert, self->typed && !is_table);
    if (study && study->efficient && self->level_list &&
        self->level_list->problem == study->problem) {
        g_autofree char *reason = mg_level_list_explain(self->level_list, study);
        mg_label_set(self->reason, reason);
    } else if (study || mg_document_get_error(mg_pane_get_document(self))) {
        mg_label_set(self->reason,
                     name && is_table ? _("Type each level, its result and its cost.") : NULL);
    }
    static const char *const on_rows[] = {"levels.insert", "levels.duplicate", "levels.delete",
                                          "levels.lock", "levels.name"};
    for (gsize i = 0; i < G_N_ELEMENTS(on_rows); i++)
        gtk_widget_action_set_enabled(GTK_WIDGET(self), on_rows[i], count_rows(self) > 0);
}

static void refresh(MgPane *pane)
{
    MgLevelsPane *self = MG_LEVELS_PANE(pane);
    gssize row = mg_workspace_get_row(mg_pane_get_workspace(self));
    const MgProject *project = mg_pane_get_project(self);
    MgItemId item = row < 0 ? 0 : mg_table_get_id(project->items, (gsize)row);
    gboolean is_other_item = item != self->item || !self->project;
    if (is_other_item)
        mg_sheet_cancel_edit(self->sheet);
    g_autoptr(MgProject) before = self->project;
    const MgLevelTable *old_typed = self->typed;
    gint64 old_x = self->chosen_x;
    self->project = mg_ref(project);
    self->row = row;
    self->item = item;
    self->typed = row < 0 ? NULL : mg_table_get_levels(project->items, (gsize)row);
    self->chosen_x =
        row < 0 ? -1 : mg_workspace_get_chosen_x(mg_pane_get_workspace(self), (gsize)row);

    gboolean is_renamed = !before || g_strcmp0(before->f_name, project->f_name) != 0 ||
                          g_strcmp0(before->g_name, project->g_name) != 0 ||
                          !mg_project_same_base(before, project);
    gboolean has_new_level_list = update_level_list(self, is_other_item);
    gboolean can_add = row >= 0 && (self->typed || g_str_equal(project->settings.model, "table"));
    if (has_new_level_list || is_other_item || is_renamed || old_typed != self->typed) {
        lay_out_columns(self);
        mg_sheet_set_new_row(self->sheet, can_add ? _("New level") : NULL);
    } else {
        mg_sheet_refresh(self->sheet);
    }
    if (is_other_item)
        mg_sheet_set_cursor(self->sheet, 0, 0);
    const MgLevelEntry *chosen =
        self->level_list ? mg_level_list_find(self->level_list, self->chosen_x) : NULL;
    gboolean is_in_use =
        gtk_widget_get_state_flags(GTK_WIDGET(self->sheet)) & GTK_STATE_FLAG_FOCUS_WITHIN;
    if (chosen && !is_in_use && (is_other_item || old_x != self->chosen_x))
        mg_sheet_scroll_to_row(
            self->sheet, MIN((gsize)(chosen - self->level_list->entries), count_rows(self) - 1));
    show_words(self);
}

static void bind(MgPane *pane, MgWorkspace *workspace)
{
    static const MgSheetSource source = {count_rows,
                                         count_columns,
                                         get_column,
                                         get_cell,
                                         get_value,
                                         edit,
                                         .paste_clipped = report_clipped,
                                         .get_row_number = get_row_number};
    MgLevelsPane *self = MG_LEVELS_PANE(pane);
    mg_sheet_set_source(self->sheet, &source, self);
    mg_workspace_add_editor(workspace, self->sheet);
}

static void mg_levels_pane_finalize(GObject *object)
{
    MgLevelsPane *self = MG_LEVELS_PANE(object);
    mg_unref(self->project);
    mg_unref(self->level_list);
    G_OBJECT_CLASS(mg_levels_pane_parent_class)->finalize(object);
}

static void mg_levels_pane_class_init(MgLevelsPaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_levels_pane_finalize;
    MG_PANE_CLASS(class)->refresh = refresh;
    MG_PANE_CLASS(class)->follows_while_hidden = TRUE;
    MG_PANE_CLASS(class)->bind = bind;
    gtk_widget_class_install_action(widget_class, "levels.insert", NULL, change_rows);
    gtk_widget_class_install_action(widget_class, "levels.duplicate", NULL, change_rows);
    gtk_widget_class_install_action(widget_class, "levels.delete", NULL, change_rows);
    gtk_widget_class_install_action(widget_class, "levels.lock", NULL, lock_here);
    gtk_widget_class_install_action(widget_class, "levels.name", NULL, name_levels);
    gtk_widget_class_install_action(widget_class, "levels.use-model", NULL, use_model);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/inputs/mg-levels-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, MgLevelsPane, title);
    gtk_widget_class_bind_template_child(widget_class, MgLevelsPane, reason);
    gtk_widget_class_bind_template_child(widget_class, MgLevelsPane, revert);
    gtk_widget_class_bind_template_child(widget_class, MgLevelsPane, sheet);
    gtk_widget_class_bind_template_child(widget_class, MgLevelsPane, menu);
}

static void mg_levels_pane_init(MgLevelsPane *self)
{
    g_type_ensure(MG_TYPE_SHEET);
    mg_widget_init_template(self);
    mg_sheet_set_extra_menu(self->sheet, self->menu);
}

void mg_levels_pane_focus(MgLevelsPane *self, const MgFault *fault)
{
    for (int column = 0; fault && fault->level_row >= 0 && column < self->n_columns; column++)
        if (self->columns[column] == fault->column)
            mg_sheet_set_cursor(self->sheet, (gsize)fault->level_row, column);
    gtk_widget_grab_focus(GTK_WIDGET(self->sheet));
}
