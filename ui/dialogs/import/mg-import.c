#include "dialogs/import/mg-import.h"

#include "common/mg-progress-dialog.h"
#include "dialogs/import/mg-import-dialog.h"
#include "io/read/mg-finding.h"

#include <glib/gi18n-lib.h>

enum {
    PROGRESS_DELAY_MILLISECONDS = 500,
};

/* One reading, on a thread. It shares nothing with the import that asked for it. */
typedef struct {
    MgJob *job;
    char *path;
    GBytes *bytes; /* NULL until the file is read */
    MgFileStamp stamp;
    MgOpenOptions options;
    char *f_formula, *g_formula, *model;

    MgImportReading reading;
} Attempt;

#define MG_TYPE_IMPORT (mg_import_get_type())
G_DECLARE_FINAL_TYPE(MgImport, mg_import, MG, IMPORT, GObject)

/* Holds a reference to itself until it ends. */
struct _MgImport {
    GObject parent_instance;
    GtkWindow *parent; /* NULL once ended */
    MgImportMode mode;
    const char *expected_model; /* named only if it is not found, so as not to hide findings */
    gboolean only_answers; /* the user has done no more than answer, so the last answer ends it */
    MgImportFunc done;
    gpointer data;

    Attempt *request; /* never run: the source, and the options that the dialog edits */
    Attempt *latest;
    GPtrArray *seen; /* the notices that the dialog showed last, or NULL */
    char *source_name;
    GtkWindow *window; /* the progress, or the dialog */
    guint timer;
};

G_DEFINE_FINAL_TYPE(MgImport, mg_import, G_TYPE_OBJECT)

static void clear_attempt(gpointer data)
{
    Attempt *attempt = data;
    mg_unref(attempt->job);
    g_free(attempt->path);
    g_bytes_unref(attempt->bytes);
    mg_read_options_clear(&attempt->options.read);
    g_free(attempt->f_formula);
    g_free(attempt->g_formula);
    g_free(attempt->model);
    mg_preview_free(attempt->reading.preview);
    g_ptr_array_unref(attempt->reading.notices);
    mg_unref(attempt->reading.project);
    g_clear_error(&attempt->reading.error);
}

static Attempt *attempt_new(const char *path, GBytes *bytes, const MgOpenOptions *options)
{
    Attempt *attempt = mg_shared_new(Attempt, clear_attempt);
    attempt->job = mg_job_new();
    attempt->path = g_strdup(path);
    attempt->bytes = bytes ? g_bytes_ref(bytes) : NULL;
    attempt->reading.preview = mg_preview_new();
    attempt->reading.notices = g_ptr_array_new_with_free_func(g_free);
    attempt->options.takes_goal = TRUE;
    if (options) {
        mg_read_options_copy(&attempt->options.read, &options->read);
        attempt->options.model = attempt->model = g_strdup(options->model);
        attempt->options.f_formula = attempt->f_formula = g_strdup(options->f_formula);
        attempt->options.g_formula = attempt->g_formula = g_strdup(options->g_formula);
        attempt->options.upgrades = options->upgrades;
    }
    return attempt;
}

static void run_attempt(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Attempt *attempt = data;
    if (!attempt->bytes) {
        attempt->stamp = mg_file_stamp(attempt->path);
        attempt->bytes = mg_file_read(attempt->path, attempt->job, &attempt->reading.error);
    }
    if (attempt->bytes)
        attempt->reading.project = mg_open_previewed(
            attempt->bytes, attempt->path, &attempt->options, attempt->reading.preview,
            attempt->reading.notices, attempt->job, &attempt->reading.error);
    g_task_return_boolean(task, TRUE);
}

static void close_window(MgImport *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->window)
        g_signal_handlers_disconnect_by_data(self->window, self);
    g_clear_pointer(&self->window, gtk_window_destroy);
}

/* `result` is NULL when nobody is left to tell. */
static void end(MgImport *self, const MgImportResult *result)
{
    mg_job_cancel(self->latest->job);
    g_signal_handlers_disconnect_by_data(self->parent, self);
    self->parent = NULL;
    close_window(self);
    if (result)
        self->done(result, self->data);
    g_object_unref(self);
}

static gboolean is_among(GPtrArray *notices, const char *notice)
{
    return notices && g_ptr_array_find_with_equal_func(notices, notice, g_str_equal, NULL);
}

static void deliver(MgImport *self)
{
    const Attempt *attempt = self->latest;
    /* The last answer ends the dialog, and may bring notices that it never showed. */
    g_autoptr(GPtrArray) unseen = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < attempt->reading.notices->len; i++) {
        const char *notice = attempt->reading.notices->pdata[i];
        if (!is_among(self->seen, notice) && !is_among(unseen, notice))
            g_ptr_array_add(unseen, g_strdup(notice));
    }
    end(self,
        &(MgImportResult){attempt->reading.project, attempt->reading.error, unseen, attempt->path,
                          attempt->reading.project && !attempt->reading.preview->is_table,
                          attempt->stamp, attempt->bytes});
}

static void on_parent_closed(MgImport *self)
{
    end(self, NULL);
}

static gboolean on_given_up(MgImport *self)
{
    g_autoptr(GError) error =
        g_error_new_literal(G_IO_ERROR, G_IO_ERROR_CANCELLED, _("Cancelled."));
    end(self, &(MgImportResult){.error = error,
                                .notices = self->request->reading.notices,
                                .path = self->request->path});
    return GDK_EVENT_STOP;
}

static void start_attempt(MgImport *self);

static void on_changed(MgImport *self)
{
    self->only_answers = FALSE;
    start_attempt(self);
}

static void open_dialog(MgImport *self)
{
    close_window(self);
    self->request->bytes =
        self->request->bytes ? self->request->bytes : g_bytes_ref(self->latest->bytes);
    self->request->stamp = self->latest->stamp;
    self->window = GTK_WINDOW(mg_import_dialog_new(
        self->parent, self->source_name, &self->request->options, self->mode == MG_IMPORT_REVIEW));
    g_signal_connect_swapped(self->window, "answered", G_CALLBACK(start_attempt), self);
    g_signal_connect_swapped(self->window, "changed", G_CALLBACK(on_changed), self);
    g_signal_connect_swapped(self->window, "accepted", G_CALLBACK(deliver), self);
    g_signal_connect_swapped(self->window, "close-request", G_CALLBACK(on_given_up), self);
}

static void on_attempt_done(GObject *source, GAsyncResult *result, gpointer unused)
{
    MgImport *self = MG_IMPORT(source);
    const Attempt *attempt = g_task_get_task_data(G_TASK(result));
    if (!self->parent || attempt != self->latest)
        return;
    const MgImportReading *reading = &attempt->reading;
    const char *expected = g_steal_pointer(&self->expected_model);
    if (expected && g_strcmp0(reading->preview->model, expected) != 0) {
        self->request->options.model = expected;
        start_attempt(self);
        return;
    }
    gboolean is_open = MG_IS_IMPORT_DIALOG(self->window);
    if ((!is_open && !reading->preview->is_table) ||
        (self->only_answers && reading->project && !mg_preview_get_question(reading->preview))) {
        deliver(self);
        return;
    }
    if (!is_open)
        open_dialog(self);
    g_clear_pointer(&self->seen, g_ptr_array_unref);
    self->seen = g_ptr_array_ref(reading->notices);
    mg_import_dialog_show(MG_IMPORT_DIALOG(self->window), reading);
    /* Unless that began another reading. */
    if (attempt == self->latest && !gtk_widget_get_visible(GTK_WIDGET(self->window)))
        gtk_window_present(self->window);
}

static void start_attempt(MgImport *self)
{
    if (self->latest)
        mg_job_cancel(self->latest->job);
    mg_unref(self->latest);
    self->latest = attempt_new(self->request->path, self->request->bytes, &self->request->options);
    self->latest->stamp = self->request->stamp;
    g_autoptr(GTask) task = g_task_new(self, NULL, on_attempt_done, NULL);
    g_task_set_task_data(task, mg_ref(self->latest), mg_unref);
    g_task_run_in_thread(task, run_attempt);
}

static gboolean open_progress(gpointer data)
{
    MgImport *self = data;
    self->timer = 0;
    self->window =
        mg_progress_dialog_new(self->parent, _("Opening"), self->source_name, self->latest->job);
    g_signal_connect_swapped(self->window, "response", G_CALLBACK(on_given_up), self);
    gtk_window_present(self->window);
    return G_SOURCE_REMOVE;
}

static void mg_import_finalize(GObject *object)
{
    MgImport *self = MG_IMPORT(object);
    mg_unref(self->request);
    mg_unref(self->latest);
    g_clear_pointer(&self->seen, g_ptr_array_unref);
    g_free(self->source_name);
    G_OBJECT_CLASS(mg_import_parent_class)->finalize(object);
}

static void mg_import_class_init(MgImportClass *class)
{
    G_OBJECT_CLASS(class)->finalize = mg_import_finalize;
}

static void mg_import_init(MgImport *self)
{
}

static void begin(GtkWindow *parent, Attempt *request, MgImportMode mode, MgImportFunc done,
                  gpointer data)
{
    MgImport *self = g_object_new(MG_TYPE_IMPORT, NULL);
    self->parent = parent;
    self->request = request;
    self->mode = mode;
    self->only_answers = mode == MG_IMPORT_QUIETLY;
    if (mode == MG_IMPORT_REVIEW && !request->f_formula)
        self->expected_model = g_steal_pointer(&request->options.model);
    self->done = done;
    self->data = data;
    self->source_name =
        request->path ? g_filename_display_basename(request->path) : g_strdup(_("Pasted text"));
    /* "destroy" waits for the last reference, and a window that was never shown has no "unrealize".
     */
    g_signal_connect_swapped(parent, "unrealize", G_CALLBACK(on_parent_closed), self);
    g_signal_connect_swapped(parent, "destroy", G_CALLBACK(on_parent_closed), self);
    self->timer = g_timeout_add(PROGRESS_DELAY_MILLISECONDS, open_progress, self);
    start_attempt(self);
}

void mg_import_file(GtkWindow *parent, const char *path, const MgOpenOptions *options,
                    MgImportMode mode, MgImportFunc done, gpointer data)
{
    begin(parent, attempt_new(path, NULL, options), mode, done, data);
}

void mg_import_bytes(GtkWindow *parent, GBytes *bytes, const MgOpenOptions *options,
                     MgImportMode mode, MgImportFunc done, gpointer data)
{
    begin(parent, attempt_new(NULL, bytes, options), mode, done, data);
}
