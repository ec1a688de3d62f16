#include "document/mg-autosave.h"

enum {
    INTERVAL_MS = 1500
};

struct MgAutosave {
    MgDocument *document;
    MgAutosaveFailed failed;
    gpointer data;
    guint timer;
    gboolean has_failed;

    /* While there is a thread, these are its own. */
    GThread *thread;
    gint is_written;
    MgDraft *draft;
    MgProject *project;
    char *path;
    MgFileStamp stamp;
    GError *error;
};

static gpointer write_draft(gpointer data)
{
    MgAutosave *self = data;
    mg_draft_write(self->draft, self->project, self->path, self->stamp, &self->error);
    g_atomic_int_set(&self->is_written, TRUE);
    return NULL;
}

static void wait_for_writing(MgAutosave *self)
{
    if (self->thread)
        g_thread_join(g_steal_pointer(&self->thread));
}

static void start_writing(MgAutosave *self)
{
    mg_replace(&self->project, mg_document_get_project(self->document));
    mg_set_text(&self->path, mg_document_get_path(self->document));
    self->stamp = mg_document_get_stamp(self->document);
    self->is_written = FALSE;
    g_clear_error(&self->error);
    self->thread = g_thread_new("autosave", write_draft, self);
}

static void discard(MgAutosave *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    wait_for_writing(self);
    mg_draft_discard(self->draft);
    g_clear_pointer(&self->project, mg_unref);
    g_clear_error(&self->error);
}

static gboolean on_tick(gpointer data)
{
    MgAutosave *self = data;
    if (self->thread && !g_atomic_int_get(&self->is_written))
        return G_SOURCE_CONTINUE;
    wait_for_writing(self);
    if (self->error && !self->has_failed && self->failed)
        self->failed(self->error, self->data);
    self->has_failed = self->error != NULL;
    if (self->has_failed || self->project != mg_document_get_project(self->document)) {
        start_writing(self);
        return G_SOURCE_CONTINUE;
    }
    self->timer = 0;
    return G_SOURCE_REMOVE;
}

static void on_edited(MgAutosave *self)
{
    if (!mg_document_is_modified(self->document))
        discard(self);
    else if (!self->timer)
        self->timer = g_timeout_add(INTERVAL_MS, on_tick, self);
}

MgAutosave *mg_autosave_new(MgDocument *document, MgAutosaveFailed failed, gpointer data)
{
    MgAutosave *self = g_new(MgAutosave, 1);
    *self = (MgAutosave){g_object_ref(document), failed, data, .draft = mg_draft_new()};
    g_signal_connect_swapped(document, "edited", G_CALLBACK(on_edited), self);
    return self;
}

void mg_autosave_adopt(MgAutosave *self, MgDraft *draft)
{
    discard(self);
    mg_draft_free(self->draft);
    self->draft = draft;
    on_edited(self);
}

void mg_autosave_free(MgAutosave *self, gboolean keeps_draft)
{
    g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_handle_id(&self->timer, g_source_remove);
    wait_for_writing(self);
    if (keeps_draft && mg_document_is_modified(self->document))
        start_writing(self);
    else
        discard(self);
    wait_for_writing(self);
    g_object_unref(self->document);
    mg_draft_free(self->draft);
    mg_unref(self->project);
    g_free(self->path);
    g_clear_error(&self->error);
    g_free(self);
}
