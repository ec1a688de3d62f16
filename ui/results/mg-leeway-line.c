#include "results/mg-leeway-line.h"

#include "common/mg-widgets.h"
#include "study/sites/mg-sites.h"
#include "text/mg-leeway-words.h"

#include <glib/gi18n-lib.h>

enum {
    DELAY_MS = 150 /* it waits for a drag or the cursor to pause */
};

typedef struct {
    MgStudy *study;
    gsize item;
    MgJob *job;
} Question;

struct _MgLeewayLine {
    MgPane parent_instance;
    GtkWidget *label;
    Question asked; /* its study is NULL if there is none */
    guint delay;
};

G_DEFINE_FINAL_TYPE(MgLeewayLine, mg_leeway_line, MG_TYPE_PANE)

static void free_question(gpointer data)
{
    Question *question = data;
    mg_unref(question->study);
    mg_unref(question->job);
    g_free(question);
}

static void forget(MgLeewayLine *self)
{
    g_clear_handle_id(&self->delay, g_source_remove);
    mg_job_cancel(self->asked.job);
    g_clear_pointer(&self->asked.job, mg_unref);
    g_clear_pointer(&self->asked.study, mg_unref);
}

static void answer(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Question *question = data;
    MgLeeway leeway;
    gboolean is_found = mg_leeway_find(question->study, question->item, MG_DEFAULT_TIME_LIMIT,
                                       &leeway, question->job, NULL);
    g_task_return_pointer(task, is_found ? mg_words_leeway(question->study, &leeway) : NULL,
                          g_free);
}

/* The job is cancelled before the line goes. */
static void on_answered(GObject *source, GAsyncResult *result, gpointer data)
{
    const Question *question = g_task_get_task_data(G_TASK(result));
    g_autofree char *text = g_task_propagate_pointer(G_TASK(result), NULL);
    if (mg_job_check(question->job, NULL)) {
        mg_label_set(MG_LEEWAY_LINE(data)->label, text);
        mg_widget_set_class(data, "outdated", FALSE);
    }
}

static gboolean ask(gpointer data)
{
    MgLeewayLine *self = data;
    Question question = {mg_ref(self->asked.study), self->asked.item, mg_ref(self->asked.job)};
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_answered, self);
    g_task_set_task_data(task, g_memdup2(&question, sizeof question), free_question);
    g_task_run_in_thread(task, answer);
    self->delay = 0;
    return G_SOURCE_REMOVE;
}

static void refresh(MgPane *pane)
{
    MgLeewayLine *self = MG_LEEWAY_LINE(pane);
    const MgStudy *study = mg_workspace_get_fresh_study(mg_pane_get_workspace(self));
    MgItemId id = mg_workspace_get_selected(mg_pane_get_workspace(self));
    gboolean is_ready = study && study->efficient && (!study->project->exact || study->optimum);
    gssize item = is_ready && id ? mg_problem_find_owner(study->problem, id, id - 1) : -1;
    if (item >= 0 && self->asked.study && self->asked.item == (gsize)item &&
        self->asked.study->project == study->project)
        return;
    forget(self);
    mg_widget_set_class(GTK_WIDGET(self), "outdated", id != 0);
    if (!id)
        mg_label_set(
            self->label,
            _("Select an item to see how far its main input can move before its level does."));
    if (item < 0)
        return;
    self->asked = (Question){mg_ref(study), (gsize)item, mg_job_new()};
    self->delay = g_timeout_add(DELAY_MS, ask, self);
}

static void mg_leeway_line_unmap(GtkWidget *widget)
{
    forget(MG_LEEWAY_LINE(widget));
    GTK_WIDGET_CLASS(mg_leeway_line_parent_class)->unmap(widget);
}

static void mg_leeway_line_class_init(MgLeewayLineClass *class)
{
    GTK_WIDGET_CLASS(class)->unmap = mg_leeway_line_unmap;
    MG_PANE_CLASS(class)->refresh = refresh;
}

static void mg_leeway_line_init(MgLeewayLine *self)
{
    self->label = mg_box_add(GTK_WIDGET(self), mg_short_label_new(NULL));
}
