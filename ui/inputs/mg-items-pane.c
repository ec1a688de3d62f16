/* The table of items. Its commands are in mg-items-actions.c. */
#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "inputs/mg-cells.h"
#include "inputs/mg-items-private.h"
#include "project/mg-columns.h"
#include "project/mg-scenario.h"

#include <glib/gi18n-lib.h>

enum {
    SAMPLED_ROWS = 2000
};

static const struct {
    const char *key, *help;
} common_columns[] = {
    {"unit_cost", N_("What one unit costs")},
    {"min", N_("The lowest level allowed; blank for none")},
    {"max", N_("The highest level allowed; blank for none")},
    {"current", N_("Today’s level")},
    {"group", N_("Items with the same group are added up together")},
};

static gsize count_rows(gpointer data)
{
    return mg_item_list_count(((MgItemsPane *)data)->workspace->list);
}

static int count_columns(gpointer data)
{
    return mg_table_count_columns(((MgItemsPane *)data)->shown) + 1;
}

static gssize row_at(const MgItemsPane *pane, gsize position)
{
    return mg_item_list_get_row_in(pane->workspace->list, position, pane->shown);
}

static void describe_column(const MgItemsPane *pane, const char *key, GString *tooltip)
{
    const MgModel *model = mg_model_find(pane->project->settings.model);
    for (int i = 0; model && i < model->n_inputs; i++)
        if (g_str_equal(model->inputs[i].key, key))
            g_string_printf(tooltip, _("%s, such as %s"), _(model->inputs[i].help),
                            mg_format(model->inputs[i].example).text);
    for (gsize i = 0; i < G_N_ELEMENTS(common_columns); i++)
        if (g_str_equal(common_columns[i].key, key))
            g_string_assign(tooltip, _(common_columns[i].help));
    if (!tooltip->len && g_str_equal(pane->project->settings.model, "formula"))
        g_string_printf(tooltip, _("“%s” in a formula"), key);
}

static void get_column(int sheet_column, MgSheetColumn *out, gpointer data)
{
    const MgItemsPane *pane = data;
    int column = mg_items_pane_table_column(pane, sheet_column);
    out->sort = mg_workspace_get_sort(pane->workspace, pane, sheet_column);
    out->numeric = TRUE;
    if (column < 0) {
        g_string_assign(out->title, "x");
        g_string_assign(out->tooltip, _("The chosen level"));
        return;
    }
    const char *key = mg_table_get_key(pane->shown, column);
    g_string_assign(out->title, mg_table_get_header(pane->shown, column));
    if (column > 0)
        describe_column(pane, key, out->tooltip);
    out->editable = TRUE;
    out->numeric = !mg_column_holds_text(key) &&
                   (mg_column_role(key, NULL) || !mg_table_count_rows(pane->shown) ||
                    !mg_table_get(pane->shown, 0, column).text);
}

static MgCell get_content(const MgItemsPane *pane, gssize row, int column)
{
    if (row < 0 || column >= 0)
        return row < 0 ? mg_cell_blank() : mg_table_get(pane->shown, (gsize)row, column);
    gint64 x = mg_workspace_get_chosen_x(pane->workspace, (gsize)row);
    return x < 0 ? mg_cell_blank() : mg_cell_number((double)x);
}

static void mark_faults(const MgItemsPane *pane, gssize row, int column, MgSheetCell *out)
{
    const MgProblem *problem = mg_document_get_problem(pane->workspace->document);
    gsize count = 0;
    const MgFault *faults = problem ? mg_faults_of_item(&problem->faults, row, &count) : NULL;
    for (gsize i = count; i-- > 0;) {
        gboolean is_on_name = faults[i].level_row >= 0 || faults[i].column < 0;
        if (column == (is_on_name ? 0 : faults[i].column))
            mg_cells_mark(&faults[i], problem->items, out);
    }
}

static void get_cell(gsize position, int sheet_column, MgSheetCell *out, gpointer data)
{
    const MgItemsPane *pane = data;
    int column = mg_items_pane_table_column(pane, sheet_column);
    gssize row = row_at(pane, position);
    MgCell cell = get_content(pane, row, column);
    if (row < 0 || column < 0) {
        mg_cells_show(cell, (MgPrecision){0}, out);
        out->style =
            mg_document_get_error(pane->workspace->document) ? MG_SHEET_DIM : MG_SHEET_STRONG;
        return;
    }
    mg_cells_show(cell, g_array_index(pane->precisions, MgPrecision, column), out);
    const MgTable *base = pane->project->items;
    MgCell original =
        mg_table_get(base, (gsize)row, column < mg_table_count_columns(base) ? column : -1);
    if (!mg_cell_equal(cell, original)) {
        out->style = MG_SHEET_CHOSEN;
        g_string_printf(out->tooltip, _("Changed by the scenario; the base has %s"),
                        mg_cell_is_number(original) ? mg_format_digits(original.number, 7).text
                                                    : _("a blank"));
    }
    mark_faults(pane, row, column, out);
}

/* As messages cite them: by the user's file, where a row added since has no number. */
static gsize get_row_number(gsize position, gpointer data)
{
    const MgItemsPane *pane = data;
    gssize row = row_at(pane, position);
    if (row < 0)
        return 0;
    gboolean is_from_file =
        mg_table_get_source_row(pane->shown, 0) ||
        mg_table_get_source_row(pane->shown, mg_table_count_rows(pane->shown) / 2);
    gsize number = mg_table_get_source_row(pane->shown, (gsize)row);
    return number || is_from_file ? number : (gsize)row + 1;
}

static gboolean get_value(gsize position, int column, GString *out, gpointer pane)
{
    return mg_cells_get_value(
        get_content(pane, row_at(pane, position), mg_items_pane_table_column(pane, column)), out);
}

/* The number of edits in a first row that only repeats the headers, or 0. */
static gsize count_headers(const MgItemsPane *pane, const MgSheetEdit *edits, gsize n_edits)
{
    gsize count = 0;
    for (; count < n_edits && edits[count].row == edits->row; count++)
        if (g_ascii_strcasecmp(edits[count].text,
                               mg_table_get_header(pane->shown, edits[count].column)) != 0)
            return 0;
    return count < n_edits ? count : 0;
}

static void edit(const MgSheetEdit *edits, gsize n_edits, MgSheetGesture gesture, gpointer data)
{
    MgItemsPane *pane = data;
    MgWorkspace *workspace = pane->workspace;
    g_autoptr(MgProject) project = mg_workspace_begin_edit(workspace);
    gsize listed = mg_item_list_count(workspace->list);
    gsize known = mg_table_count_rows(project->items);
    gsize n_headers = gesture == MG_SHEET_PASTE ? count_headers(pane, edits, n_edits) : 0;
    for (const MgSheetEdit *change = edits + n_headers; change < edits + n_edits; change++) {
        gsize position = change->row - (n_headers > 0);
        gsize row = position < listed ? (gsize)mg_item_list_get_row(workspace->list, position)
                                      : known + position - listed;
        if (row >= mg_table_count_rows(project->items) && !*change->text)
            continue;
        while (row >= mg_table_count_rows(project->items))
            mg_edit_insert_item(project, mg_table_count_rows(project->items));
        /* A scenario's lock may show bounds that the base has no columns for. */
        for (int column = mg_table_count_columns(project->items); column <= change->column;
             column++)
            mg_edit_add_column(project, mg_table_get_header(pane->shown, column));
        mg_edit_set_cell(project, row, change->column, change->text);
    }
    if (mg_table_count_rows(project->items) > known)
        pane->cursor_item = workspace->selected = mg_table_get_id(project->items, known);
    mg_document_commit(workspace->document, project, mg_cells_name_gesture(gesture));
}

static gboolean take_paste(const char *text, gpointer data)
{
    const MgItemsPane *pane = data;
    return mg_table_count_rows(pane->shown) == 0 && pane->take_paste(text, pane->paste_data);
}

static void report_clipped(gsize n_cells, gpointer data)
{
    mg_cells_report_clipped(((MgItemsPane *)data)->workspace, n_cells);
}

static void on_selection_changed(gpointer data)
{
    MgItemsPane *pane = data;
    gsize position = 0;
    gssize row = mg_sheet_get_cursor(pane->sheet, &position, NULL) ? row_at(pane, position) : -1;
    if (row >= 0) {
        pane->cursor_item = mg_table_get_id(pane->shown, (gsize)row);
        mg_workspace_select(pane->workspace, pane->cursor_item);
    }
    mg_items_pane_enable_actions(pane);
}

typedef struct {
    const MgItemsPane *pane;
    int column;
} SortColumn;

static MgCell get_sort_key(gsize row, gpointer data)
{
    const SortColumn *sort = data;
    return get_content(sort->pane, (gssize)row, sort->column);
}

void mg_items_pane_sort(int column, gpointer pane)
{
    mg_workspace_cycle_sort(((MgItemsPane *)pane)->workspace, pane, column, get_sort_key,
                            &(SortColumn){pane, mg_items_pane_table_column(pane, column)});
}

static void take_project(MgItemsPane *pane, const MgProject *project)
{
    gboolean is_same = pane->project && mg_project_same_inputs(pane->project, project);
    mg_replace(&pane->project, project);
    if (is_same)
        return;
    MgFaults ignored = {0};
    g_clear_pointer(&pane->shown, mg_table_free);
    pane->shown = mg_scenario_apply(mg_project_get_scenario(project, project->active_scenario),
                                    project->items, &ignored);
    mg_faults_clear(&ignored);
    g_array_set_size(pane->precisions, 0);
    for (int column = 0; column < mg_table_count_columns(pane->shown); column++) {
        MgPrecision precision = {0};
        for (gsize row = 0; row < MIN(mg_table_count_rows(pane->shown), SAMPLED_ROWS); row++)
            mg_precision_add(&precision, mg_table_get(pane->shown, row, column).number);
        g_array_append_val(pane->precisions, precision);
    }
}

/* Changes whenever the sheet must read and fit its columns again. */
static char *describe_columns(const MgItemsPane *pane)
{
    GString *key = g_string_new(pane->project->settings.model);
    g_string_append_printf(key, " %u %zu", pane->workspace->generation,
                           mg_table_count_rows(pane->shown));
    for (int column = 0; column <= mg_table_count_columns(pane->shown); column++) {
        g_string_append_printf(key, " %d", mg_workspace_get_sort(pane->workspace, pane, column));
        if (column == mg_table_count_columns(pane->shown))
            break;
        MgPrecision precision = g_array_index(pane->precisions, MgPrecision, column);
        g_string_append_printf(
            key, "%s %zu", mg_table_get_header(pane->shown, column),
            strlen(mg_precision_format(precision, precision.largest, TRUE).text));
    }
    return g_string_free(key, FALSE);
}

/* The cursor stays with its item through sorting, and goes to one selected elsewhere. */
static void follow_selection(MgItemsPane *pane)
{
    MgItemId selected = pane->workspace->selected;
    gsize position = 0;
    gboolean is_on_item = mg_sheet_get_cursor(pane->sheet, &position, NULL);
    gssize row = is_on_item ? row_at(pane, position) : -1;
    if (!selected ||
        (row >= 0 ? mg_table_get_id(pane->shown, (gsize)row) : pane->cursor_item) == selected)
        return;
    gssize found = mg_item_list_find(pane->workspace->list, selected);
    pane->cursor_item = selected;
    if (found >= 0)
        mg_sheet_set_cursor(pane->sheet, (gsize)found, -1);
    else if (row >= 0 && mg_table_find_id(pane->shown, selected, 0) < 0)
        on_selection_changed(pane);
}

static void refresh(gpointer data)
{
    MgItemsPane *pane = data;
    take_project(pane, mg_document_get_project(pane->workspace->document));
    g_autofree char *key = describe_columns(pane);
    if (g_strcmp0(key, pane->columns_key) != 0)
        mg_sheet_reload(pane->sheet);
    else
        mg_sheet_refresh(pane->sheet);
    mg_set_text(&pane->columns_key, key);
    if (pane->generation != pane->workspace->generation) {
        pane->generation = pane->workspace->generation;
        gtk_search_bar_set_search_mode(GTK_SEARCH_BAR(pane->search_bar), FALSE);
        mg_sheet_set_cursor(pane->sheet, 0, 0);
    }
    follow_selection(pane);
    mg_items_pane_enable_actions(pane);
}

static void on_search(MgItemsPane *pane)
{
    mg_workspace_commit_edits(pane->workspace);
    mg_item_list_search(pane->workspace->list,
                        gtk_editable_get_text(GTK_EDITABLE(pane->search_entry)));
    mg_workspace_notify(pane->workspace);
    on_selection_changed(pane);
}

static GtkWidget *new_search_bar(MgItemsPane *pane)
{
    pane->search_bar = gtk_search_bar_new();
    pane->search_entry =
        g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _("Search items"), NULL);
    mg_widget_set_name(pane->search_entry, _("Search items"));
    gtk_search_bar_set_child(GTK_SEARCH_BAR(pane->search_bar), pane->search_entry);
    gtk_search_bar_connect_entry(GTK_SEARCH_BAR(pane->search_bar),
                                 GTK_EDITABLE(pane->search_entry));
    gtk_search_bar_set_show_close_button(GTK_SEARCH_BAR(pane->search_bar), TRUE);
    mg_widget_set_name(gtk_widget_get_next_sibling(pane->search_entry), _("Close Search"));
    g_signal_connect_swapped(pane->search_entry, "search-changed", G_CALLBACK(on_search), pane);
    g_signal_connect_swapped(pane->search_entry, "activate", G_CALLBACK(gtk_widget_grab_focus),
                             pane->sheet);
    g_signal_connect_swapped(pane->search_entry, "stop-search", G_CALLBACK(gtk_widget_grab_focus),
                             pane->sheet);
    return pane->search_bar;
}

static GtkWidget *new_toolbar(MgItemsPane *pane)
{
    GtkWidget *bar = mg_box_new(GTK_ORIENTATION_HORIZONTAL, 2, "pane-bar");
    gtk_widget_set_margin_end(mg_box_add(bar, mg_label_new(_("Items"), "heading")), 8);
    GtkWidget *chooser = mg_box_add(bar, mg_model_chooser_new(pane->workspace));
    gtk_widget_set_hexpand(chooser, TRUE);
    gtk_widget_set_halign(chooser, GTK_ALIGN_START);
    mg_box_add(bar, mg_icon_button_new("list-add-symbolic", _("Add Item"), "items.add"));
    mg_box_add(bar, mg_icon_button_new("list-remove-symbolic", _("Delete Selected Items"),
                                       "items.delete"));
    mg_box_add(bar, mg_icon_button_new("edit-find-symbolic", _("Search Items"), "items.search"));
    return bar;
}

static void free_pane(gpointer data)
{
    MgItemsPane *pane = data;
    mg_unref(pane->project);
    mg_table_free(pane->shown);
    g_array_unref(pane->precisions);
    g_free(pane->columns_key);
    g_free(pane);
}

GtkWidget *mg_items_pane_new(MgWorkspace *workspace, MgPasteFunc take_paste_func, gpointer data)
{
    static const MgSheetSource source = {count_rows,
                                         count_columns,
                                         get_column,
                                         get_cell,
                                         get_value,
                                         edit,
                                         take_paste,
                                         report_clipped,
                                         on_selection_changed,
                                         mg_items_pane_sort,
                                         .get_row_number = get_row_number};
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL);
    MgItemsPane *pane = mg_widget_own(root, g_new(MgItemsPane, 1), free_pane);
    *pane = (MgItemsPane){workspace, root, .take_paste = take_paste_func, .paste_data = data,
                          .precisions = g_array_new(FALSE, FALSE, sizeof(MgPrecision))};
    take_project(pane, mg_document_get_project(workspace->document));
    pane->sheet = MG_SHEET(mg_sheet_new(_("Items"), &source, pane));
    mg_sheet_set_new_row(pane->sheet, _("New item"));
    mg_sheet_pin_last_column(pane->sheet);
    mg_box_add(root, new_toolbar(pane));
    mg_box_add(root, mg_model_fields_new(workspace));
    mg_box_add(root, new_search_bar(pane));
    /* Scroll bars that stay in sight tell that there are more columns. */
    GtkWidget *scrolled = mg_box_add(root, mg_scrolled_new(GTK_WIDGET(pane->sheet)));
    gtk_scrolled_window_set_overlay_scrolling(GTK_SCROLLED_WINDOW(scrolled), FALSE);
    gtk_widget_add_css_class(scrolled, "view");
    gtk_widget_add_css_class(scrolled, "items");
    mg_items_pane_add_actions(pane);
    mg_workspace_add_editor(workspace, pane->sheet);
    mg_workspace_watch(workspace, NULL, refresh, pane);
    return root;
}

void mg_items_pane_focus(GtkWidget *root, const MgFault *fault)
{
    MgItemsPane *pane = mg_widget_get_owned(root);
    if (fault && fault->item >= 0) {
        MgItemId id = mg_table_get_id(pane->shown, (gsize)fault->item);
        int column = fault->level_row < 0 ? MAX(fault->column, 0) : 0;
        if (mg_item_list_find(pane->workspace->list, id) < 0) {
            mg_entry_set(pane->search_entry, "");
            on_search(pane);
        }
        mg_sheet_set_cursor(pane->sheet, (gsize)mg_item_list_find(pane->workspace->list, id),
                            column);
        on_selection_changed(pane);
    }
    gtk_widget_grab_focus(GTK_WIDGET(pane->sheet));
}
