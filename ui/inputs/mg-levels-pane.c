/* The levels of the selected item: its typed table, or what its model computes. */
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "inputs/mg-cells.h"
#include "text/mg-level-list.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    QUOTIENT = MG_LEVEL_N_FIELDS,
    MOST_COLUMNS,
    LEVELS_AHEAD = 8,
};

typedef struct {
    MgWorkspace *workspace;
    GtkWidget *title, *reason, *revert;
    MgSheet *sheet;
    GActionMap *actions;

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
} Pane;

static gsize count_rows(gpointer data)
{
    const Pane *pane = data;
    return pane->typed ? pane->typed->n_rows : pane->level_list ? pane->level_list->n_entries : 0;
}

static int count_columns(gpointer data)
{
    return ((const Pane *)data)->n_columns;
}

static void get_column(int column, MgSheetColumn *out, gpointer data)
{
    const Pane *pane = data;
    int field = pane->columns[column];
    g_autofree char *name = field == MG_LEVEL_F ? mg_words_f_name(pane->project, FALSE)
                                                : mg_words_g_name(pane->project, FALSE);
    out->numeric = field != MG_LEVEL_OPTION;
    out->editable = field != QUOTIENT && pane->row >= 0;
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

static const MgLevelEntry *find_rung(const Pane *pane, gsize row)
{
    if (!pane->typed)
        return &pane->level_list->entries[row];
    double x = pane->typed->rows[row].cells[MG_LEVEL_X].number;
    return pane->level_list && fabs(x) < 1e18 ? mg_level_list_find(pane->level_list, (gint64)x)
                                              : NULL;
}

static MgCell get_content(const Pane *pane, gsize row, int field)
{
    const MgLevelEntry *entry = find_rung(pane, row);
    if (field == QUOTIENT)
        return mg_cell_number(entry ? entry->quotient_out : NAN);
    MgCell typed = pane->typed ? pane->typed->rows[row].cells[field] : mg_cell_blank();
    if (!entry || !mg_cell_is_blank(typed) || field == MG_LEVEL_OPTION)
        return typed;
    return mg_cell_number(field == MG_LEVEL_X   ? (double)entry->x
                          : field == MG_LEVEL_F ? entry->point.f
                                                : entry->point.g);
}

static void show_quotient(const Pane *pane, gsize row, MgSheetCell *out)
{
    const MgLevelEntry *entry = find_rung(pane, row);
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
    } else if (pane->level_list && mg_cell_is_number(pane->typed->rows[row].cells[MG_LEVEL_F])) {
        g_string_assign(out->text, _("ruled out"));
        g_string_assign(out->tooltip, _("Outside the item’s min and max"));
    }
}

static void get_cell(gsize row, int column, MgSheetCell *out, gpointer data)
{
    const Pane *pane = data;
    int field = pane->columns[column];
    if (get_content(pane, row, MG_LEVEL_X).number == (double)pane->chosen_x)
        out->style = MG_SHEET_CHOSEN;
    if (field == QUOTIENT) {
        show_quotient(pane, row, out);
        return;
    }
    MgCell cell = get_content(pane, row, field);
    if (pane->typed)
        mg_cells_show(cell, pane->precisions[field], out);
    else
        g_string_assign(out->text,
                        mg_precision_format(pane->precisions[field], cell.number, FALSE).text);
    if (pane->typed && mg_cell_is_blank(pane->typed->rows[row].cells[field]))
        out->style |= MG_SHEET_DIM;
    const MgProblem *problem = mg_document_get_problem(pane->workspace->document);
    gsize count = 0;
    const MgFault *faults = problem ? mg_faults_of_item(&problem->faults, pane->row, &count) : NULL;
    for (gsize i = 0; i < count; i++)
        if (faults[i].level_row == (gssize)row && faults[i].column == field)
            mg_cells_mark(&faults[i], problem->items, out);
}

static gboolean get_value(gsize row, int column, GString *out, gpointer data)
{
    const Pane *pane = data;
    return mg_cells_get_value(get_content(pane, row, pane->columns[column]), out);
}

/* Returns (transfer full) the levels to change. `shift` gets the row in them of the first shown. */
static MgLevelTable *begin(const Pane *pane, gsize *shift)
{
    gboolean is_computed = !pane->typed && pane->level_list;
    gint64 last = is_computed ? pane->level_list->entries[pane->level_list->n_entries - 1].x : 0;
    MgLevelTable *levels = mg_edit_copy_levels(pane->project, (gsize)pane->row, last);
    *shift = 0;
    while (is_computed && *shift < levels->n_rows &&
           levels->rows[*shift].cells[MG_LEVEL_X].number < (double)pane->level_list->entries[0].x)
        ++*shift;
    return levels;
}

static void commit(Pane *pane, const MgLevelTable *levels, const char *label)
{
    MgWorkspace *workspace = pane->workspace;
    g_autoptr(MgProject) project = mg_workspace_begin_edit(workspace);
    gboolean leaves_model = levels && !pane->typed && pane->level_list;
    if (leaves_model && project->active_scenario >= 0) {
        mg_workspace_toast(workspace, _("Levels belong to the base: show it to type over them"));
        return;
    }
    if (leaves_model) {
        g_autofree char *name = mg_words_mention(project->items, (gsize)pane->row);
        mg_workspace_toast(workspace, _("“%s” now has a table of its own"), name);
    }
    mg_table_set_levels(project->items, (gsize)pane->row, levels);
    mg_document_commit(workspace->document, project, label);
}

static void edit(const MgSheetEdit *edits, gsize n_edits, MgSheetGesture gesture, gpointer data)
{
    Pane *pane = data;
    gsize shift = 0;
    g_autoptr(MgLevelTable) levels = begin(pane, &shift);
    gsize needed = edits[n_edits - 1].row + shift + 1;
    if (needed > levels->n_rows)
        mg_edit_insert_levels(&levels, levels->n_rows, needed - levels->n_rows);
    for (const MgSheetEdit *change = edits; change < edits + n_edits; change++)
        mg_edit_set_level(levels, change->row + shift, pane->columns[change->column], change->text);
    commit(pane, levels, mg_cells_name_gesture(gesture));
}

static void report_clipped(gsize n_cells, gpointer data)
{
    mg_cells_report_clipped(((Pane *)data)->workspace, n_cells);
}

static void change_rows(GSimpleAction *action, GVariant *unused, gpointer data)
{
    Pane *pane = data;
    const char *name = g_action_get_name(G_ACTION(action));
    mg_workspace_commit_edits(pane->workspace);
    MgSheetRange range = mg_sheet_get_selection(pane->sheet);
    gsize shift = 0;
    g_autoptr(MgLevelTable) levels = begin(pane, &shift);
    gsize at = range.row + shift;
    if (at + range.n_rows > levels->n_rows)
        return;
    if (g_str_equal(name, "delete")) {
        g_autoptr(MgLevelTable) fewer = mg_level_table_splice(levels, at, range.n_rows, 0);
        commit(pane, fewer, _("Delete Levels"));
    } else if (g_str_equal(name, "duplicate")) {
        mg_edit_duplicate_levels(&levels, at, range.n_rows);
        commit(pane, levels, _("Duplicate Levels"));
    } else {
        mg_edit_insert_levels(&levels, at, 1);
        commit(pane, levels, _("Insert Level"));
    }
}

static void lock_here(GSimpleAction *action, GVariant *unused, gpointer data)
{
    Pane *pane = data;
    gsize row = 0;
    double x = mg_sheet_get_cursor(pane->sheet, &row, NULL)
                   ? get_content(pane, row, MG_LEVEL_X).number
                   : NAN;
    g_autoptr(MgProject) project = mg_document_begin(pane->workspace->document);
    if (x >= 0 && x < 1e18)
        mg_edit_lock_item(project, (gsize)pane->row, (gint64)x);
    mg_document_commit(pane->workspace->document, project, _("Lock Items"));
}

static void use_model(GSimpleAction *action, GVariant *unused, gpointer pane)
{
    commit(pane, NULL, _("Use the Model"));
}

static void lay_out_columns(Pane *pane)
{
    gboolean has_options = pane->wants_options;
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++) {
        pane->precisions[field] = (MgPrecision){0};
        for (gsize row = 0; row < MIN(count_rows(pane), 2000); row++) {
            MgCell cell = get_content(pane, row, field);
            mg_precision_add(&pane->precisions[field], cell.number);
            has_options |= field == MG_LEVEL_OPTION && cell.text;
        }
    }
    pane->n_columns = 0;
    for (int field = 0; field < MOST_COLUMNS; field++)
        if (field != MG_LEVEL_OPTION || has_options)
            pane->columns[pane->n_columns++] = field;
    mg_sheet_reload(pane->sheet);
}

static void name_levels(GSimpleAction *action, GVariant *unused, gpointer data)
{
    Pane *pane = data;
    mg_workspace_commit_edits(pane->workspace);
    pane->wants_options = TRUE;
    lay_out_columns(pane);
}

/* Returns whether the level list changed. While the inputs are being checked, the old one stays. */
static gboolean update_level_list(Pane *pane, gboolean is_other_item)
{
    const MgProblem *problem = mg_document_get_problem(pane->workspace->document);
    const MgLevelList *old = pane->level_list;
    gboolean is_short =
        old && old->is_open && old->entries[old->n_entries - 1].x < pane->chosen_x + 2;
    if (!is_other_item && (!problem || (old && old->problem == problem && !is_short)))
        return FALSE;
    g_clear_pointer(&pane->level_list, mg_unref);
    if (problem && pane->row >= 0)
        pane->level_list =
            mg_level_list_new(problem, (gsize)pane->row, pane->chosen_x + LEVELS_AHEAD);
    return old || pane->level_list;
}

static void show_words(Pane *pane)
{
    const MgStudy *study = mg_workspace_get_fresh_study(pane->workspace);
    g_autofree char *name =
        pane->row < 0 ? NULL : mg_words_item(pane->project->items, (gsize)pane->row);
    g_autofree char *title =
        name ? g_strdup_printf(_("Levels of %s"), name) : g_strdup(_("Levels"));
    gboolean is_table = g_str_equal(pane->project->settings.model, "table");
    mg_label_set(pane->title, title);
    gtk_widget_set_visible(pane->revert, pane->typed && !is_table);
    if (study && study->efficient && pane->level_list &&
        pane->level_list->problem == study->problem) {
        g_autofree char *reason = mg_level_list_explain(pane->level_list, study);
        mg_label_set(pane->reason, reason);
    } else if (study || mg_document_get_error(pane->workspace->document)) {
        mg_label_set(pane->reason,
                     name && is_table ? _("Type each level, its result and its cost.") : NULL);
    }
    static const char *const on_rows[] = {"insert", "duplicate", "delete", "lock", "name"};
    for (gsize i = 0; i < G_N_ELEMENTS(on_rows); i++)
        mg_action_enable(pane->actions, on_rows[i], count_rows(pane) > 0);
}

static void refresh(gpointer data)
{
    Pane *pane = data;
    gssize row = mg_workspace_get_row(pane->workspace);
    const MgProject *project = mg_document_get_project(pane->workspace->document);
    MgItemId item = row < 0 ? 0 : mg_table_get_id(project->items, (gsize)row);
    gboolean is_other_item = item != pane->item || !pane->project;
    if (is_other_item)
        mg_sheet_cancel_edit(pane->sheet);
    g_autoptr(MgProject) before = pane->project;
    const MgLevelTable *old_typed = pane->typed;
    gint64 old_x = pane->chosen_x;
    pane->project = mg_ref(project);
    pane->row = row;
    pane->item = item;
    pane->typed = row < 0 ? NULL : mg_table_get_levels(project->items, (gsize)row);
    pane->chosen_x = row < 0 ? -1 : mg_workspace_get_chosen_x(pane->workspace, (gsize)row);

    gboolean is_renamed = !before || g_strcmp0(before->f_name, project->f_name) != 0 ||
                          g_strcmp0(before->g_name, project->g_name) != 0 ||
                          !mg_project_same_base(before, project);
    gboolean has_new_level_list = update_level_list(pane, is_other_item);
    gboolean can_add = row >= 0 && (pane->typed || g_str_equal(project->settings.model, "table"));
    if (has_new_level_list || is_other_item || is_renamed || old_typed != pane->typed) {
        lay_out_columns(pane);
        mg_sheet_set_new_row(pane->sheet, can_add ? _("New level") : NULL);
    } else {
        mg_sheet_refresh(pane->sheet);
    }
    if (is_other_item)
        mg_sheet_set_cursor(pane->sheet, 0, 0);
    const MgLevelEntry *chosen =
        pane->level_list ? mg_level_list_find(pane->level_list, pane->chosen_x) : NULL;
    gboolean is_in_use =
        gtk_widget_get_state_flags(GTK_WIDGET(pane->sheet)) & GTK_STATE_FLAG_FOCUS_WITHIN;
    if (chosen && !is_in_use && (is_other_item || old_x != pane->chosen_x))
        mg_sheet_scroll_to_row(
            pane->sheet, MIN((gsize)(chosen - pane->level_list->entries), count_rows(pane) - 1));
    show_words(pane);
}

static void add_actions(Pane *pane, GtkWidget *root, GtkWidget *bar)
{
    static const GActionEntry entries[] = {
        {"insert", change_rows}, {"duplicate", change_rows}, {"delete", change_rows},
        {"lock", lock_here},     {"name", name_levels},      {"use-model", use_model},
    };
    pane->actions = mg_widget_add_actions(root, "levels", entries, G_N_ELEMENTS(entries), pane);
    g_autoptr(GMenu) menu = g_menu_new();
    GMenu *rows = mg_menu_add_section(menu, NULL);
    g_menu_append(rows, _("_Insert Level Above"), "levels.insert");
    g_menu_append(rows, _("D_uplicate Levels"), "levels.duplicate");
    g_menu_append(rows, _("D_elete Levels"), "levels.delete");
    GMenu *rest = mg_menu_add_section(menu, NULL);
    g_menu_append(rest, _("_Lock Item at This Level"), "levels.lock");
    g_menu_append(rest, _("Show a Column for _Names"), "levels.name");
    mg_sheet_set_extra_menu(pane->sheet, G_MENU_MODEL(menu));
    mg_box_add(bar, mg_menu_button_new("view-more-symbolic", NULL, _("Level Commands"), menu));
}

static void free_pane(gpointer data)
{
    Pane *pane = data;
    mg_unref(pane->project);
    mg_unref(pane->level_list);
    g_free(pane);
}

GtkWidget *mg_levels_pane_new(MgWorkspace *workspace)
{
    static const MgSheetSource source = {count_rows,
                                         count_columns,
                                         get_column,
                                         get_cell,
                                         get_value,
                                         edit,
                                         .paste_clipped = report_clipped};
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL);
    Pane *pane = mg_widget_own(root, g_new0(Pane, 1), free_pane);
    pane->workspace = workspace;
    pane->sheet = MG_SHEET(mg_sheet_new(_("Levels"), &source, pane));
    GtkWidget *bar = mg_box_add(root, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 2, "pane-bar"));
    pane->title = mg_box_add(bar, mg_short_label_new("heading"));
    gtk_widget_set_hexpand(pane->title, TRUE);
    pane->revert =
        mg_box_add(bar, mg_text_button_new(_("Use the Model"), _("Drop the item’s own table"),
                                           "levels.use-model"));
    gtk_widget_add_css_class(pane->revert, "flat");
    add_actions(pane, root, bar);
    mg_box_add(root, mg_scrolled_new(GTK_WIDGET(pane->sheet)));
    pane->reason = mg_box_add(root, mg_caption_new(2, "pane-note"));
    mg_workspace_add_editor(workspace, pane->sheet);
    mg_workspace_watch(workspace, NULL, refresh, pane);
    return root;
}

void mg_levels_pane_focus(GtkWidget *root, const MgFault *fault)
{
    Pane *pane = mg_widget_get_owned(root);
    for (int column = 0; fault && fault->level_row >= 0 && column < pane->n_columns; column++)
        if (pane->columns[column] == fault->column)
            mg_sheet_set_cursor(pane->sheet, (gsize)fault->level_row, column);
    gtk_widget_grab_focus(GTK_WIDGET(pane->sheet));
}
