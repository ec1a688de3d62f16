#include "common/mg-progress-dialog.h"

#include "base/mg-shared.h"

#include <glib/gi18n-lib.h>

struct _MgProgressDialog {
    MgDialog parent_instance;
    GtkProgressBar *bar;
    MgJob *job;
    guint timer;
};

G_DEFINE_FINAL_TYPE(MgProgressDialog, mg_progress_dialog, MG_TYPE_DIALOG)

enum {
    REFRESH_MS = 100
};

static gboolean refresh(gpointer data)
{
    MgProgressDialog *self = data;
    double fraction = 0;
    const char *stage = mg_job_get_progress(self->job, &fraction);
    gtk_progress_bar_set_text(self->bar, stage ? stage : _("Working"));
    if (stage && fraction >= 0 && fraction < 1)
        gtk_progress_bar_set_fraction(self->bar, fraction);
    else
        gtk_progress_bar_pulse(self->bar);
    return G_SOURCE_CONTINUE;
}

static void mg_progress_dialog_dispose(GObject *object)
{
    MgProgressDialog *self = MG_PROGRESS_DIALOG(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->job, mg_unref);
    G_OBJECT_CLASS(mg_progress_dialog_parent_class)->dispose(object);
}

static void mg_progress_dialog_class_init(MgProgressDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = mg_progress_dialog_dispose;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/common/mg-progress-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, MgProgressDialog, bar);
}

static void mg_progress_dialog_init(MgProgressDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWindow *mg_progress_dialog_new(GtkWindow *parent, const char *heading, const char *text,
                                  MgJob *job)
{
    MgProgressDialog *self = g_object_new(MG_TYPE_PROGRESS_DIALOG, "transient-for", parent, "title",
                                          heading, "text", text, NULL);
    self->job = mg_ref(job);
    self->timer = g_timeout_add(REFRESH_MS, refresh, self);
    refresh(self);
    return GTK_WINDOW(self);
}
