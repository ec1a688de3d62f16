#include "common/mg-workspace.h"

#include "document/mg-goals.h"

#include <glib/gi18n-lib.h>

struct _MgWorkspace {
    GObject parent_instance;
    MgDocument *document;
    MgItemList *list;
    MgItemId selected;
    MgStocking *stocking;     /* the last that was asked for */
    MgStocking *row_stocking; /* only the parts whose rows were asked for, as a drag cannot wait */
    MgPlan *inspected;
    char *inspected_note;
    guint generation;
    MgGoal inspected_aim;
    gconstpointer sorter;
    int sort_column;
    MgSheetSort sort;
};

G_DEFINE_FINAL_TYPE(MgWorkspace, mg_workspace, G_TYPE_OBJECT)

enum {
    PROP_DOCUMENT = 1,
    PROP_LIST,
    PROP_GENERATION,
    PROP_SELECTED,
    PROP_INSPECTED,
    PROP_INSPECTED_NOTE,
    N_PROPERTIES
};

enum {
    CHANGED,
    MESSAGE,
    COMMIT_EDITS,
    CANCEL_EDITS,
    N_SIGNALS
};

static GParamSpec *properties[N_PROPERTIES];
static guint signals[N_SIGNALS];

static gboolean set_selected(MgWorkspace *self, MgItemId item)
{
    if (self->selected == item)
        return FALSE;
    self->selected = item;
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_SELECTED]);
    return TRUE;
}

static gboolean set_inspected(MgWorkspace *self, const MgPlan *plan, const char *note)
{
    gboolean is_new_plan = self->inspected != plan;
    gboolean is_new_note = g_strcmp0(self->inspected_note, note) != 0;
    mg_replace(&self->inspected, plan);
    if (is_new_note) {
        mg_set_text(&self->inspected_note, note);
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_INSPECTED_NOTE]);
    }
    if (is_new_plan)
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_INSPECTED]);
    return is_new_plan || is_new_note;
}

static void drop_outdated_inspection(MgWorkspace *self)
{
    const MgStudy *study = mg_document_get_study(self->document);
    if (self->inspected && (!study || study->problem != self->inspected->problem ||
                            !mg_goal_equal(study->aim, self->inspected_aim)))
        set_inspected(self, NULL, NULL);
}

static void mg_workspace_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    MgWorkspace *self = MG_WORKSPACE(object);
    switch (id) {
    case PROP_DOCUMENT:
        g_value_set_object(value, self->document);
        break;
    case PROP_LIST:
        g_value_set_object(value, self->list);
        break;
    case PROP_GENERATION:
        g_value_set_uint(value, self->generation);
        break;
    case PROP_SELECTED:
        g_value_set_uint(value, self->selected);
        break;
    case PROP_INSPECTED:
        g_value_set_boxed(value, self->inspected);
        break;
    case PROP_INSPECTED_NOTE:
        g_value_set_string(value, self->inspected_note);
        break;
    default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
    }
}

static void mg_workspace_set_property(GObject *object, guint id, const GValue *value,
                                      GParamSpec *spec)
{
    if (id == PROP_SELECTED)
        mg_workspace_select(MG_WORKSPACE(object), g_value_get_uint(value));
    else
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
}

static void mg_workspace_finalize(GObject *object)
{
    MgWorkspace *self = MG_WORKSPACE(object);
    g_object_unref(self->list);
    g_object_unref(self->document);
    mg_unref(self->stocking);
    mg_unref(self->row_stocking);
    mg_unref(self->inspected);
    g_free(self->inspected_note);
    G_OBJECT_CLASS(mg_workspace_parent_class)->finalize(object);
}

static void mg_workspace_class_init(MgWorkspaceClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->finalize = mg_workspace_finalize;
    object_class->get_property = mg_workspace_get_property;
    object_class->set_property = mg_workspace_set_property;

    const GParamFlags flags = G_PARAM_READABLE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
    properties[PROP_DOCUMENT] =
        g_param_spec_object("document", NULL, NULL, MG_TYPE_DOCUMENT, flags);
    properties[PROP_LIST] = g_param_spec_object("list", NULL, NULL, MG_TYPE_ITEM_LIST, flags);
    properties[PROP_GENERATION] =
        g_param_spec_uint("generation", NULL, NULL, 0, G_MAXUINT, 0, flags);
    properties[PROP_SELECTED] =
        g_param_spec_uint("selected", NULL, NULL, 0, G_MAXUINT, 0, flags | G_PARAM_WRITABLE);
    properties[PROP_INSPECTED] =
        g_param_spec_boxed("inspected", NULL, NULL, MG_TYPE_SHARED_VALUE, flags);
    properties[PROP_INSPECTED_NOTE] =
        g_param_spec_string("inspected-note", NULL, NULL, NULL, flags);
    g_object_class_install_properties(object_class, N_PROPERTIES, properties);

    /* A view that changes something as it refreshes restarts the emission, and is not re-entered.
     */
    signals[CHANGED] = g_signal_new_class_handler(
        "changed", MG_TYPE_WORKSPACE, G_SIGNAL_RUN_FIRST | G_SIGNAL_NO_RECURSE,
        G_CALLBACK(drop_outdated_inspection), NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[MESSAGE] = g_signal_new("message", MG_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    signals[COMMIT_EDITS] = g_signal_new("commit-edits", MG_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[CANCEL_EDITS] = g_signal_new("cancel-edits", MG_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void mg_workspace_init(MgWorkspace *self)
{
    self->document = mg_document_new();
    self->list = mg_item_list_new(self->document);
    g_signal_connect_object(self->document, "solved", G_CALLBACK(mg_workspace_notify), self,
                            G_CONNECT_SWAPPED);
}

MgWorkspace *mg_workspace_new(void)
{
    return g_object_new(MG_TYPE_WORKSPACE, NULL);
}

MgDocument *mg_workspace_get_document(MgWorkspace *self)
{
    return self->document;
}

MgItemList *mg_workspace_get_list(MgWorkspace *self)
{
    return self->list;
}

const MgProject *mg_workspace_get_project(MgWorkspace *self)
{
    return mg_document_get_project(self->document);
}

const MgStudy *mg_workspace_get_study(MgWorkspace *self)
{
    return mg_document_get_study(self->document);
}

guint mg_workspace_get_generation(MgWorkspace *self)
{
    return self->generation;
}

void mg_workspace_notify(MgWorkspace *self)
{
    g_signal_emit(self, signals[CHANGED], 0);
}

void mg_workspace_load(MgWorkspace *self, const MgProject *project, const char *path,
                       MgFileStamp stamp, gboolean is_unsaved)
{
    g_return_if_fail(MG_IS_WORKSPACE(self) && project);
    g_signal_emit(self, signals[CANCEL_EDITS], 0);
    g_object_freeze_notify(G_OBJECT(self));
    set_selected(self, 0);
    self->sorter = NULL;
    self->generation++;
    mg_item_list_search(self->list, "");
    mg_item_list_sort(self->list, NULL, NULL, FALSE);
    mg_document_load(self->document, project, path, stamp, is_unsaved);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_GENERATION]);
    g_object_thaw_notify(G_OBJECT(self));
}

MgProject *mg_workspace_begin_edit(MgWorkspace *self)
{
    MgProject *project = mg_document_begin(self->document);
    if (mg_workspace_get_fresh_study(self) && mg_table_get_source_row(project->items, 0))
        mg_document_hold_goal(self->document, project);
    return project;
}

static void call_if_mapped(GClosure *closure, GValue *result, guint n_values, const GValue *values,
                           gpointer hint, gpointer marshal_data)
{
    if (gtk_widget_get_mapped(closure->data))
        ((MgRefreshFunc)((GCClosure *)closure)->callback)(closure->data);
}

void mg_workspace_follow(MgWorkspace *self, GtkWidget *widget, MgRefreshFunc func)
{
    g_return_if_fail(MG_IS_WORKSPACE(self) && GTK_IS_WIDGET(widget));
    GClosure *closure = g_cclosure_new_object(G_CALLBACK(func), G_OBJECT(widget));
    g_closure_set_marshal(closure, call_if_mapped);
    g_signal_connect_closure_by_id(self, signals[CHANGED], 0, closure, FALSE);
    g_signal_connect(widget, "map", G_CALLBACK(func), NULL);
    if (gtk_widget_get_mapped(widget))
        func(widget);
}

MgItemId mg_workspace_get_selected(MgWorkspace *self)
{
    return self->selected;
}

void mg_workspace_select(MgWorkspace *self, MgItemId item)
{
    g_return_if_fail(MG_IS_WORKSPACE(self));
    if (set_selected(self, item))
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
    g_return_if_fail(MG_IS_WORKSPACE(self));
    if (plan)
        self->inspected_aim = mg_document_get_study(self->document)->aim;
    if (set_inspected(self, plan, plan ? note : NULL))
        mg_workspace_notify(self);
}

const MgPlan *mg_workspace_get_inspected(MgWorkspace *self)
{
    return self->inspected;
}

const char *mg_workspace_get_inspected_note(MgWorkspace *self)
{
    return self->inspected_note;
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
    gssize item = chosen ? mg_problem_find_owner(study->problem, id, row) : -1;
    return item >= 0 ? chosen->plan->x[item] : -1;
}

static const MgAnswer *get_chosen_at_sites(MgWorkspace *self)
{
    const MgStudy *study = mg_document_get_study(self->document);
    return study && study->problem->sites ? mg_study_get_chosen(study) : NULL;
}

const MgStocking *mg_workspace_get_stocking(MgWorkspace *self)
{
    const MgAnswer *chosen = get_chosen_at_sites(self);
    if (chosen && (!self->stocking || self->stocking->plan != chosen->plan)) {
        g_autoptr(MgStocking) near = self->stocking;
        self->stocking = mg_stocking_new(chosen->plan, near);
    }
    return chosen ? self->stocking : NULL;
}

gint64 mg_workspace_get_row_x(MgWorkspace *self, gsize row)
{
    const MgAnswer *chosen = get_chosen_at_sites(self);
    if (!chosen)
        return mg_workspace_get_chosen_x(self, row);
    const MgSites *sites = chosen->plan->problem->sites;
    MgItemId id = mg_table_get_id(mg_document_get_project(self->document)->items, row);
    gssize own = mg_table_find_id(sites->rows, id, row);
    if (own < 0)
        return -1;
    if (!self->row_stocking || self->row_stocking->plan != chosen->plan) {
        mg_unref(self->row_stocking);
        self->row_stocking = mg_stocking_new_unplaced(chosen->plan);
    }
    mg_stocking_place(self->row_stocking, sites->part_of[own]);
    return mg_stocking_get(self->row_stocking, sites->part_of[own], sites->base_of[own]).units;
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
    g_signal_connect_object(self, "commit-edits", G_CALLBACK(mg_sheet_commit_edit), sheet,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self, "cancel-edits", G_CALLBACK(mg_sheet_cancel_edit), sheet,
                            G_CONNECT_SWAPPED);
}

void mg_workspace_commit_edits(MgWorkspace *self)
{
    g_signal_emit(self, signals[COMMIT_EDITS], 0);
}

void mg_workspace_toast(MgWorkspace *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_signal_emit(self, signals[MESSAGE], 0, text);
}
