#include "document/mg-document.h"

#include "document/mg-solving-private.h"
#include "io/project/mg-project-file.h"

typedef struct {
    MgProject *project;
    const char *label; /* of the edit that led to it */
} Version;

enum {
    PROP_PROJECT = 1,
    PROP_PATH,
    PROP_MODIFIED,
    PROP_UNDO_LABEL,
    PROP_REDO_LABEL,
    PROP_STUDY,
    PROP_CURRENT,
    PROP_BUSY,
    PROP_STOPPED,
    N_PROPERTIES
};

struct _MgDocument {
    GObject parent_instance;
    GArray *history; /* of Version; never empty */
    guint now;
    guint n_loads;
    gboolean is_in_gesture;
    MgProject *saved; /* NULL if no version is safe on disk */
    char *path;
    MgFileStamp stamp;
    MgSolving *solving;
    GValue announced[N_PROPERTIES]; /* as observers last heard of them */
};

G_DEFINE_FINAL_TYPE(MgDocument, mg_document, G_TYPE_OBJECT)

enum {
    EDITED,
    SOLVED,
    N_SIGNALS
};

static guint signals[N_SIGNALS];
static GParamSpec *properties[N_PROPERTIES];

static gpointer ref_shared(gpointer shared)
{
    return mg_ref(shared);
}

G_DEFINE_BOXED_TYPE(MgSharedValue, mg_shared_value, ref_shared, mg_unref)

static Version *version_at(const MgDocument *self, guint index)
{
    return &g_array_index(self->history, Version, index);
}

static void clear_version(gpointer data)
{
    mg_unref(((Version *)data)->project);
}

static void mg_document_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    MgDocument *self = MG_DOCUMENT(object);
    switch (id) {
    case PROP_PROJECT:
        g_value_set_boxed(value, mg_document_get_project(self));
        break;
    case PROP_PATH:
        g_value_set_string(value, self->path);
        break;
    case PROP_MODIFIED:
        g_value_set_boolean(value, mg_document_is_modified(self));
        break;
    case PROP_UNDO_LABEL:
        g_value_set_static_string(value, mg_document_get_undo_label(self));
        break;
    case PROP_REDO_LABEL:
        g_value_set_static_string(value, mg_document_get_redo_label(self));
        break;
    case PROP_STUDY:
        g_value_set_boxed(value, mg_document_get_study(self));
        break;
    case PROP_CURRENT:
        g_value_set_boolean(value, mg_document_is_current(self));
        break;
    case PROP_BUSY:
        g_value_set_boolean(value, mg_document_is_busy(self));
        break;
    case PROP_STOPPED:
        g_value_set_boolean(value, mg_document_is_stopped(self));
        break;
    default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
    }
}

static void mg_document_set_property(GObject *object, guint id, const GValue *value,
                                     GParamSpec *spec)
{
    if (id != PROP_STOPPED)
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
    else if (g_value_get_boolean(value))
        mg_document_stop(MG_DOCUMENT(object));
    else
        mg_document_resume(MG_DOCUMENT(object));
}

/* The properties all follow from the history and the solver, so one comparison finds which moved.
 */
static void notify_changes(MgDocument *self, guint first, guint last)
{
    g_object_freeze_notify(G_OBJECT(self));
    for (guint id = first; id <= last; id++) {
        g_auto(GValue) value = G_VALUE_INIT;
        g_value_init(&value, properties[id]->value_type);
        mg_document_get_property(G_OBJECT(self), id, &value, properties[id]);
        if (g_param_values_cmp(properties[id], &value, &self->announced[id]) == 0)
            continue;
        g_value_copy(&value, &self->announced[id]);
        g_object_notify_by_pspec(G_OBJECT(self), properties[id]);
    }
    g_object_thaw_notify(G_OBJECT(self));
}

static void announce_results(gpointer self)
{
    g_object_ref(self);
    notify_changes(self, PROP_STUDY, PROP_STOPPED);
    g_signal_emit(self, signals[SOLVED], 0);
    g_object_unref(self);
}

static void announce_edit(MgDocument *self)
{
    /* A handler may drop the last reference. */
    g_object_ref(self);
    g_signal_emit(self, signals[EDITED], 0);
    notify_changes(self, PROP_PROJECT, PROP_REDO_LABEL);
    announce_results(self);
    g_object_unref(self);
}

static void move_to(MgDocument *self, guint index, gboolean is_fresh)
{
    self->now = index;
    mg_solving_set_project(self->solving, version_at(self, index)->project, is_fresh);
    announce_edit(self);
}

/* Returns whether the curve is being redone. */
static gboolean leave_gesture(MgDocument *self)
{
    self->is_in_gesture = FALSE;
    return mg_solving_set_dragged(self->solving, FALSE);
}

static void mg_document_finalize(GObject *object)
{
    MgDocument *self = MG_DOCUMENT(object);
    mg_solving_free(self->solving);
    g_array_unref(self->history);
    mg_unref(self->saved);
    g_free(self->path);
    for (guint id = 1; id < N_PROPERTIES; id++)
        g_value_unset(&self->announced[id]);
    G_OBJECT_CLASS(mg_document_parent_class)->finalize(object);
}

static void mg_document_class_init(MgDocumentClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->finalize = mg_document_finalize;
    object_class->get_property = mg_document_get_property;
    object_class->set_property = mg_document_set_property;

    const GParamFlags flags = G_PARAM_READABLE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
    properties[PROP_PROJECT] =
        g_param_spec_boxed("project", NULL, NULL, MG_TYPE_SHARED_VALUE, flags);
    properties[PROP_PATH] = g_param_spec_string("path", NULL, NULL, NULL, flags);
    properties[PROP_MODIFIED] = g_param_spec_boolean("modified", NULL, NULL, FALSE, flags);
    properties[PROP_UNDO_LABEL] = g_param_spec_string("undo-label", NULL, NULL, NULL, flags);
    properties[PROP_REDO_LABEL] = g_param_spec_string("redo-label", NULL, NULL, NULL, flags);
    properties[PROP_STUDY] = g_param_spec_boxed("study", NULL, NULL, MG_TYPE_SHARED_VALUE, flags);
    properties[PROP_CURRENT] = g_param_spec_boolean("current", NULL, NULL, FALSE, flags);
    properties[PROP_BUSY] = g_param_spec_boolean("busy", NULL, NULL, FALSE, flags);
    properties[PROP_STOPPED] =
        g_param_spec_boolean("stopped", NULL, NULL, FALSE, flags | G_PARAM_WRITABLE);
    g_object_class_install_properties(object_class, N_PROPERTIES, properties);

    signals[EDITED] = g_signal_new("edited", MG_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
    signals[SOLVED] = g_signal_new("solved", MG_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
}

static void mg_document_init(MgDocument *self)
{
    g_autoptr(MgProject) empty = mg_project_new();
    for (guint id = 1; id < N_PROPERTIES; id++)
        g_value_init(&self->announced[id], properties[id]->value_type);
    self->history = g_array_new(FALSE, FALSE, sizeof(Version));
    g_array_set_clear_func(self->history, clear_version);
    self->solving = mg_solving_new(announce_results, self);
    mg_document_load(self, empty, NULL, (MgFileStamp){0}, FALSE);
}

MgDocument *mg_document_new(void)
{
    return g_object_new(MG_TYPE_DOCUMENT, NULL);
}

void mg_document_load(MgDocument *self, const MgProject *project, const char *path,
                      MgFileStamp stamp, gboolean is_unsaved)
{
    g_return_if_fail(MG_IS_DOCUMENT(self) && project);
    Version first = {mg_ref(project), NULL};
    g_array_append_val(g_array_set_size(self->history, 0), first);
    mg_replace(&self->saved, is_unsaved ? NULL : project);
    mg_set_text(&self->path, path);
    self->stamp = stamp;
    leave_gesture(self);
    self->n_loads++;
    move_to(self, 0, TRUE);
}

guint mg_document_count_loads(MgDocument *self)
{
    return self->n_loads;
}

const MgProject *mg_document_get_project(MgDocument *self)
{
    return version_at(self, self->now)->project;
}

MgProject *mg_document_begin(MgDocument *self)
{
    return mg_project_copy(mg_document_get_project(self));
}

static void commit(MgDocument *self, const MgProject *project, const char *label,
                   gboolean is_gesture)
{
    g_return_if_fail(MG_IS_DOCUMENT(self) && project && label);
    if (mg_project_equal(project, mg_document_get_project(self)))
        return;
    gboolean joins = is_gesture && self->is_in_gesture &&
                     g_strcmp0(version_at(self, self->now)->label, label) == 0;
    if (joins && mg_project_equal(project, version_at(self, self->now - 1)->project)) {
        /* A gesture that is back where it began leaves nothing to undo. */
        g_array_set_size(self->history, self->now);
        self->is_in_gesture = FALSE;
        move_to(self, self->now - 1, FALSE);
        return;
    }
    Version next = {mg_ref(project), label};
    g_array_append_val(g_array_set_size(self->history, self->now + !joins), next);
    if (is_gesture)
        self->is_in_gesture = TRUE;
    else
        leave_gesture(self);
    move_to(self, self->history->len - 1, FALSE);
}

void mg_document_commit(MgDocument *self, const MgProject *project, const char *label)
{
    commit(self, project, label, FALSE);
}

void mg_document_commit_gesture(MgDocument *self, const MgProject *project, const char *label)
{
    commit(self, project, label, TRUE);
}

void mg_document_end_gesture(MgDocument *self)
{
    if (leave_gesture(self))
        announce_results(self);
}

void mg_document_begin_drag(MgDocument *self)
{
    mg_solving_set_dragged(self->solving, TRUE);
}

gboolean mg_document_is_in_gesture(MgDocument *self)
{
    return self->is_in_gesture;
}

void mg_document_undo(MgDocument *self)
{
    mg_document_end_gesture(self);
    if (self->now > 0)
        move_to(self, self->now - 1, FALSE);
}

void mg_document_redo(MgDocument *self)
{
    mg_document_end_gesture(self);
    if (self->now + 1 < self->history->len)
        move_to(self, self->now + 1, FALSE);
}

const char *mg_document_get_undo_label(MgDocument *self)
{
    return version_at(self, self->now)->label;
}

const char *mg_document_get_redo_label(MgDocument *self)
{
    return self->now + 1 < self->history->len ? version_at(self, self->now + 1)->label : NULL;
}

gboolean mg_document_is_modified(MgDocument *self)
{
    return !self->saved || !mg_project_equal(self->saved, mg_document_get_project(self));
}

const char *mg_document_get_path(MgDocument *self)
{
    return self->path;
}

MgFileStamp mg_document_get_stamp(MgDocument *self)
{
    return self->stamp;
}

gboolean mg_document_save(MgDocument *self, const char *path, gboolean force, GError **error)
{
    const MgProject *project = mg_document_get_project(self);
    MgFileStamp stamp = self->stamp;
    if (!mg_project_save(project, path, &stamp, force || g_strcmp0(path, self->path) != 0, error))
        return FALSE;
    mg_replace(&self->saved, project);
    mg_set_text(&self->path, path);
    self->stamp = stamp;
    self->is_in_gesture = FALSE;
    announce_edit(self);
    return TRUE;
}

const MgStudy *mg_document_get_study(MgDocument *self)
{
    return mg_solving_get_shown(self->solving);
}

gboolean mg_document_is_current(MgDocument *self)
{
    const MgStudy *study = mg_document_get_study(self);
    return study && study->project == mg_document_get_project(self) &&
           study->problem == mg_document_get_problem(self);
}

const MgProblem *mg_document_get_problem(MgDocument *self)
{
    return mg_solving_get_problem(self->solving);
}

const GError *mg_document_get_error(MgDocument *self)
{
    return mg_solving_get_error(self->solving);
}

gboolean mg_document_is_busy(MgDocument *self)
{
    return mg_solving_is_busy(self->solving);
}

const char *mg_document_get_progress(MgDocument *self, double *fraction)
{
    return mg_solving_get_progress(self->solving, fraction);
}

void mg_document_stop(MgDocument *self)
{
    g_return_if_fail(MG_IS_DOCUMENT(self));
    if (!mg_document_is_busy(self))
        return;
    mg_solving_set_stopped(self->solving, TRUE);
    announce_results(self);
}

void mg_document_resume(MgDocument *self)
{
    g_return_if_fail(MG_IS_DOCUMENT(self));
    if (!mg_document_is_stopped(self))
        return;
    mg_solving_set_stopped(self->solving, FALSE);
    announce_results(self);
}

gboolean mg_document_is_stopped(MgDocument *self)
{
    return mg_solving_is_stopped(self->solving);
}
