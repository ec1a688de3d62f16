#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "inputs/mg-levels-private.h"
#include "models/mg-engine.h"
#include "project/mg-entries.h"
#include "text/mg-reason.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    LEVELS_AHEAD = 8
};

G_DEFINE_FINAL_TYPE(MgLevelsPane, mg_levels_pane, MG_TYPE_PANE)

static void change_rows(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgLevelsPane *self = MG_LEVELS_PANE(widget);
    mg_workspace_commit_edits(mg_pane_get_workspace(self));
    MgSheetRange range = mg_sheet_get_selection(self->sheet);
    gsize shift = 0;
    g_autoptr(MgLevelTable) levels = mg_levels_pane_begin(self, &shift);
    gsize at = range.row + shift;
    if (at + range.n_rows > levels->n_rows)
        return;
    if (g_str_equal(action, "levels.delete")) {
        g_autoptr(MgLevelTable) fewer = mg_level_table_splice(levels, at, range.n_rows, 0);
        mg_levels_pane_commit(self, fewer, _("Delete Levels"));
    } else if (g_str_equal(action, "levels.duplicate")) {
        mg_edit_duplicate_levels(&levels, at, range.n_rows);
        mg_levels_pane_commit(self, levels, _("Duplicate Levels"));
    } else {
        mg_edit_insert_levels(&levels, at, 1);
        mg_levels_pane_commit(self, levels, _("Insert Level"));
    }
}

static void lock_here(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgLevelsPane *self = MG_LEVELS_PANE(widget);
    gsize row = 0;
    double x = mg_sheet_get_cursor(self->sheet, &row, NULL)
                   ? mg_levels_pane_get_content(self, row, MG_LEVEL_X).number
                   : NAN;
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    if (x >= 0 && x < 1e18)
        mg_edit_lock_item(project, (gsize)self->row, (gint64)x);
    mg_document_commit(mg_pane_get_document(self), project, _("Lock Items"));
}

static void use_model(GtkWidget *widget, const char *action, GVariant *unused)
{
    mg_levels_pane_commit(MG_LEVELS_PANE(widget), NULL, _("Use the Model"));
}

static void lay_out_columns(MgLevelsPane *self)
{
    gboolean has_options = self->wants_options;
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++) {
        self->precisions[field] = (MgPrecision){0};
        for (gsize row = 0; row < MIN(mg_levels_pane_count_rows(self), 2000); row++) {
            MgCell cell = mg_levels_pane_get_content(self, row, field);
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
    gssize item = problem && self->row >= 0
                      ? mg_problem_find_owner(problem, self->item, (gsize)self->row)
                      : -1;
    if (item >= 0)
        self->level_list = mg_level_list_new(problem, (gsize)item, self->chosen_x, LEVELS_AHEAD);
    return old || self->level_list;
}

static void show_words(MgLevelsPane *self)
{
    const MgStudy *study = mg_workspace_get_fresh_study(mg_pane_get_workspace(self));
    g_autofree char *name =
        self->row < 0 ? NULL : mg_words_item(self->project->items, (gsize)self->row);
    g_autofree char *title =
        name ? g_strdup_printf(_("Levels of %s"), name) : g_strdup(_("Levels"));
    gboolean is_table = mg_settings_have(&self->project->settings, MG_TRAIT_TYPED);
    mg_label_set(self->title, title);
    gtk_widget_set_visible(self->revert, self->typed && !is_table);
    if (study && study->efficient && self->level_list &&
        self->level_list->problem == study->problem) {
        g_autofree char *reason = mg_reason_explain(study, self->level_list->item);
        mg_label_set(self->reason, reason);
    } else if (study || mg_document_get_error(mg_pane_get_document(self))) {
        mg_label_set(self->reason,
                     name && is_table ? _("Type each level, its result and its cost.") : NULL);
    }
    gboolean has_sites = mg_settings_have(&self->project->settings, MG_TRAIT_SITES);
    static const char *const on_rows[] = {"levels.insert", "levels.duplicate", "levels.delete",
                                          "levels.lock", "levels.name"};
    for (gsize i = 0; i < G_N_ELEMENTS(on_rows); i++)
        gtk_widget_action_set_enabled(GTK_WIDGET(self), on_rows[i],
                                      mg_levels_pane_count_rows(self) > 0 &&
                                          (!has_sites || g_str_equal(on_rows[i], "levels.lock")));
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
                          !mg_project_same_base(before, project) ||
                          !mg_project_same_ranges(before, project);
    const MgStudy *study = mg_pane_get_study(self);
    g_autofree char *ratio_name = study ? mg_terms_ratio_name(study) : NULL;
    is_renamed |= g_strcmp0(ratio_name, self->ratio_name) != 0;
    mg_set_text(&self->ratio_name, ratio_name);
    gboolean has_new_level_list = update_level_list(self, is_other_item);
    gboolean can_add =
        row >= 0 && (self->typed || mg_settings_have(&project->settings, MG_TRAIT_TYPED));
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
    if (chosen && !is_in_use && (is_other_item || has_new_level_list || old_x != self->chosen_x))
        mg_sheet_scroll_to_row(self->sheet, MIN((gsize)(chosen - self->level_list->entries),
                                                mg_levels_pane_count_rows(self) - 1));
    show_words(self);
}

static void bind(MgPane *pane, MgWorkspace *workspace)
{
    MgLevelsPane *self = MG_LEVELS_PANE(pane);
    mg_levels_pane_connect_sheet(self);
    mg_workspace_add_editor(workspace, self->sheet);
}

static void mg_levels_pane_finalize(GObject *object)
{
    MgLevelsPane *self = MG_LEVELS_PANE(object);
    mg_unref(self->project);
    mg_unref(self->level_list);
    g_free(self->ratio_name);
    g_object_unref(self->range_menu);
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
    self->range_menu = g_menu_new();
}

void mg_levels_pane_focus(MgLevelsPane *self, const MgFault *fault)
{
    for (int column = 0; fault && fault->level_row >= 0 && column < self->n_columns; column++)
        if (self->columns[column] == fault->column)
            mg_sheet_set_cursor(self->sheet, (gsize)fault->level_row, column);
    gtk_widget_grab_focus(GTK_WIDGET(self->sheet));
}
