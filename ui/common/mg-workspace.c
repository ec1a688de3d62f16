#include "common/mg-workspace.h"

#include "document/mg-goals.h"

#include <glib/gi18n-lib.h>

typedef struct {
    GtkWidget *widget;
    MgRefreshFunc func;
    gpointer data;
} Watcher;

static void drop_outdated_inspection(MgWorkspace *self)
{
    const MgStudy *study = mg_document_get_study(self->document);
    if (self->inspected && (!study || study->problem != self->inspected->problem ||
                            !mg_goal_equal(study->aim, self->inspected_aim)))
        g_clear_pointer(&self->inspected, mg_unref);
}

void mg_workspace_notify(MgWorkspace *self)
{
    self->is_dirty = TRUE;
    if (self->is_notifying)
        return;
    self->is_notifying = TRUE;
    while (self->is_dirty) {
        self->is_dirty = FALSE;
        drop_outdated_inspection(self);
        for (guint i = 0; i < self->watchers->len; i++) {
            Watcher watcher = g_array_index(self->watchers, Watcher, i);
            if (!watcher.widget || gtk_widget_get_mapped(watcher.widget))
                watcher.func(watcher.data);
        }
    }
    self->is_notifying = FALSE;
}

MgWorkspace *mg_workspace_new(AdwToastOverlay *toasts)
{
    MgWorkspace *self = g_new0(MgWorkspace, 1);
    self->document = mg_document_new();
    self->list = mg_item_list_new(self->document);
    self->toasts = toasts;
    self->watchers = g_array_new(FALSE, FALSE, sizeof(Watcher));
    self->editors = g_ptr_array_new();
    g_signal_connect_swapped(self->document, "solved", G_CALLBACK(mg_workspace_notify), self);
    return self;
}

void mg_workspace_close(MgWorkspace *self)
{
    g_array_set_size(self->watchers, 0);
    g_ptr_array_set_size(self->editors, 0);
    self->toasts = NULL;
    mg_document_stop(self->document);
}

void mg_workspace_free(MgWorkspace *self)
{
    g_signal_handlers_disconnect_by_data(self->document, self);
    g_object_unref(self->list);
    g_object_unref(self->document);
    mg_unref(self->inspected);
    g_free(self->inspected_note);
    g_array_unref(self->watchers);
    g_ptr_array_unref(self->editors);
    g_free(self);
}

void mg_workspace_load(MgWorkspace *self, const MgProject *project, const char *path,
                       MgFileStamp stamp, gboolean is_unsaved)
{
    for (guint i = 0; i < self->editors->len; i++)
        mg_sheet_cancel_edit(self->editors->pdata[i]);
    self->selected = 0;
    self->sorter = NULL;
    self->generation++;
    mg_item_list_search(self->list, "");
    mg_item_list_sort(self->list, NULL, NULL, FALSE);
    mg_document_load(self->document, project, path, stamp, is_unsaved);
}

MgProject *mg_workspace_begin_edit(MgWorkspace *self)
{
    MgProject *project = mg_document_begin(self->document);
    if (mg_workspace_get_fresh_study(self) && mg_table_get_source_row(project->items, 0))
        mg_document_hold_goal(self->document, project);
    return project;
}

static void on_map(GtkWidget *widget, MgWorkspace *self)
{
    for (guint i = 0; i < self->watchers->len; i++) {
        Watcher watcher = g_array_index(self->watchers, Watcher, i);
        if (watcher.widget == widget)
            watcher.func(watcher.data);
    }
}

void mg_workspace_watch(MgWorkspace *self, GtkWidget *widget, MgRefreshFunc func, gpointer data)
{
    Watcher watcher = {widget, func, data};
    g_array_append_val(self->watchers, watcher);
    if (widget)
        g_signal_connect(widget, "map", G_CALLBACK(on_map), self);
}

void mg_workspace_select(MgWorkspace *self, MgItemId item)
{
    if (self->selected == item)
        return;
    self->selected = item;
    mg_workspace_notify(self);
}

gssize mg_workspace_get_row(MgWorkspace *self)
{
    const MgTable *items = mg_document_get_project(self->document)->items;
    gssize row = self->selected ? mg_table_find_id(items, self->selected, self->selected - 1) : -1;
    return row >= 0 ? row : mg_item_list_get_row(self->list, 0);
}

void mg_workspace_inspect(MgWorkspace *self, const MgPlan *plan, const char *note)
{
    if (!plan && !self->inspected)
        return;
    mg_replace(&self->inspected, plan);
    mg_set_text(&self->inspected_note, note);
    if (plan)
        self->inspected_aim = mg_document_get_study(self->document)->aim;
    mg_workspace_notify(self);
}

void mg_workspace_visit(MgWorkspace *self, const MgStudy *study, const MgPlan *plan)
{
    guint pin = 0;
    g_autoptr(MgStudy) kept = mg_ref(study);
    const char *name = g_ptr_array_find(kept->pins, plan, &pin)
                           ? ((const MgPin *)kept->project->pins->pdata[pin])->name
                           : _("Today’s plan");
    mg_document_aim_at(self->document, plan->total);
    mg_workspace_inspect(self, plan, name);
}

const MgPlan *mg_workspace_get_plan(const MgWorkspace *self, const MgStudy *study)
{
    return self->inspected ? self->inspected : mg_study_get_chosen(study)->plan;
}

const MgStudy *mg_workspace_get_fresh_study(MgWorkspace *self)
{
    const MgStudy *study = mg_document_get_study(self->document);
    return study && study->problem == mg_document_get_problem(self->document) ? study : NULL;
}

gint64 mg_workspace_get_chosen_x(MgWorkspace *self, gsize row)
{
    const MgStudy *study = mg_document_get_study(self->document);
    const MgAnswer *chosen = study ? mg_study_get_chosen(study) : NULL;
    MgItemId id = mg_table_get_id(mg_document_get_project(self->document)->items, row);
    gssize item = chosen ? mg_table_find_id(study->problem->items, id, row) : -1;
    return item >= 0 ? chosen->plan->x[item] : -1;
}

MgSheetSort mg_workspace_get_sort(const MgWorkspace *self, gconstpointer table, int column)
{
    return self->sorter == table && self->sort_column == column ? self->sort : MG_SHEET_UNSORTED;
}

void mg_workspace_cycle_sort(MgWorkspace *self, gconstpointer table, int column, MgSortKeyFunc key,
                             gpointer data)
{
    mg_workspace_commit_edits(self);
    self->sort = (mg_workspace_get_sort(self, table, column) + 1) % (MG_SHEET_DESCENDING + 1);
    self->sorter = table;
    self->sort_column = column;
    mg_item_list_sort(self->list, self->sort ? key : NULL, data, self->sort == MG_SHEET_DESCENDING);
    mg_workspace_notify(self);
}

void mg_workspace_add_editor(MgWorkspace *self, MgSheet *sheet)
{
    g_ptr_array_add(self->editors, sheet);
}

void mg_workspace_commit_edits(MgWorkspace *self)
{
    for (guint i = 0; i < self->editors->len; i++)
        mg_sheet_commit_edit(self->editors->pdata[i]);
}

void mg_workspace_toast(MgWorkspace *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *markup = g_markup_escape_text(text, -1);
    if (!self->toasts)
        return;
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_timeout(toast, 3 + (guint)strlen(text) / 30);
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    adw_toast_overlay_add_toast(self->toasts, toast);
}
