#include "goal/mg-answer-bar.h"

#include "common/mg-widgets.h"
#include "plot/mg-legend.h"
#include "text/mg-each-words.h"
#include "text/mg-rule-words.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    PATIENCE_MS = 500,
    PROGRESS_MS = 100,
    VALUE_CHARACTERS = 8,
};

struct _MgAnswerBar {
    MgPane parent_instance;
    GtkWidget *choices, *efficient, *efficient_value, *best, *best_name, *best_value;
    GtkWidget *icon, *spinner, *status, *stop;
    gboolean is_showing;
    guint timer;
    gint64 busy_since;
};

G_DEFINE_FINAL_TYPE(MgAnswerBar, mg_answer_bar, MG_TYPE_PANE)

static void on_toggled(MgAnswerBar *self)
{
    if (self->is_showing)
        return;
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    project->exact = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->best));
    mg_document_commit(mg_pane_get_document(self), project, _("Choose Optimum"));
}

static void on_stop(MgAnswerBar *self)
{
    MgDocument *document = mg_pane_get_document(self);
    (mg_document_is_stopped(document) ? mg_document_resume : mg_document_stop)(document);
}

static void show_choices(MgAnswerBar *self, const MgStudy *study)
{
    gboolean has_choice = study && study->efficient && study->aim.kind != MG_GOAL_RATIO;
    /* A target for each item has one answer. */
    gtk_widget_set_visible(self->choices, !study || !mg_each_is_the_goal(study));
    gtk_widget_set_sensitive(self->choices, has_choice);
    self->is_showing = TRUE;
    gboolean is_exact = mg_pane_get_project(self)->exact;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(is_exact ? self->best : self->efficient), TRUE);
    self->is_showing = FALSE;
    if (study && !g_str_equal(gtk_label_get_text(GTK_LABEL(self->best_name)),
                              mg_legend_optimum_name(study))) {
        mg_label_set(self->best_name, mg_legend_optimum_name(study));
        mg_widget_set_name(self->best, mg_legend_optimum_name(study));
    }
    for (int i = 0; i < 2; i++) {
        const MgAnswer *answer = !has_choice ? NULL : i ? study->optimum : study->efficient;
        GtkWidget *label = i ? self->best_value : self->efficient_value;
        MgNumberText value = {""};
        if (answer)
            value = study->aim.kind == MG_GOAL_TARGET
                        ? mg_format_cost(answer->plan->total.g)
                        : mg_words_result(study, answer->plan->total.f);
        mg_label_set(label, has_choice && !answer ? "…" : value.text);
        gtk_inscription_set_min_chars(GTK_INSCRIPTION(label),
                                      MAX(strlen(value.text) + 1, VALUE_CHARACTERS));
    }
}

static gboolean on_timer(gpointer data);

/* Returns whether work has gone on for long enough to be shown. */
static gboolean watch_work(MgAnswerBar *self)
{
    if (!mg_document_is_busy(mg_pane_get_document(self))) {
        g_clear_handle_id(&self->timer, g_source_remove);
        return FALSE;
    }
    double fraction = 0;
    if (!self->timer || !mg_document_get_progress(mg_pane_get_document(self), &fraction))
        self->busy_since = g_get_monotonic_time();
    if (!self->timer)
        self->timer = g_timeout_add(PROGRESS_MS, on_timer, self);
    return g_get_monotonic_time() - self->busy_since > PATIENCE_MS * G_TIME_SPAN_MILLISECOND;
}

static void show_status(MgAnswerBar *self)
{
    MgDocument *document = mg_pane_get_document(self);
    const MgStudy *study = mg_document_get_study(document);
    const MgAnswer *chosen =
        study && !mg_document_get_error(document) ? mg_study_get_vouching(study) : NULL;
    gboolean is_working = watch_work(self);
    gboolean is_stopped = mg_document_is_stopped(document);
    double fraction = -1;
    const char *stage = mg_document_get_progress(document, &fraction);
    gboolean is_broken = FALSE;
    g_autofree char *lag = chosen ? mg_rules_state_lag(study, &is_broken) : NULL;
    g_autofree char *text = lag          ? g_steal_pointer(&lag)
                            : is_stopped ? g_strdup(_("Stopped."))
                            : is_working && fraction >= 0
                                ? g_strdup_printf(_("%s… %.0f%%"), stage, 100 * fraction)
                            : is_working ? g_strdup_printf(_("%s…"), stage)
                            : chosen     ? mg_words_proof(study, chosen)
                                         : NULL;
    mg_label_set(self->status, text);
    mg_widget_set_class(self->status, "error", is_broken);
    gtk_widget_set_visible(self->icon, chosen && chosen->proof && !is_working && !is_stopped);
    g_object_set(self->spinner, "visible", is_working, "spinning", is_working, NULL);
    gtk_widget_set_visible(self->stop, is_working || is_stopped);
    if (is_working || is_stopped)
        gtk_button_set_label(GTK_BUTTON(self->stop), is_stopped ? _("Resume") : _("Stop"));
}

static gboolean on_timer(gpointer data)
{
    show_status(data);
    return G_SOURCE_CONTINUE;
}

static void refresh(MgPane *pane)
{
    MgAnswerBar *self = MG_ANSWER_BAR(pane);
    const MgStudy *study = mg_pane_get_study(self);
    show_choices(self, study);
    show_status(self);
}

static void mg_answer_bar_unmap(GtkWidget *widget)
{
    g_clear_handle_id(&MG_ANSWER_BAR(widget)->timer, g_source_remove);
    GTK_WIDGET_CLASS(mg_answer_bar_parent_class)->unmap(widget);
}

static void mg_answer_bar_class_init(MgAnswerBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->unmap = mg_answer_bar_unmap;
    MG_PANE_CLASS(class)->refresh = refresh;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/goal/mg-answer-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, MgAnswerBar, choices);
    gtk_widget_class_bind_template_child(widget_class, MgAnswerBar, efficient);
    gtk_widget_class_bind_template_child(widget_class, MgAnswerBar, efficient_value);
    gtk_widget_class_bind_template_child(widget_class, MgAnswerBar, best);
    gtk_widget_class_bind_template_child(widget_class, MgAnswerBar, best_name);
    gtk_widget_class_bind_template_child(widget_class, MgAnswerBar, best_value);
    gtk_widget_class_bind_template_child(widget_class, MgAnswerBar, icon);
    gtk_widget_class_bind_template_child(widget_class, MgAnswerBar, spinner);
    gtk_widget_class_bind_template_child(widget_class, MgAnswerBar, status);
    gtk_widget_class_bind_template_child(widget_class, MgAnswerBar, stop);
    gtk_widget_class_bind_template_callback(widget_class, on_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_stop);
}

static void mg_answer_bar_init(MgAnswerBar *self)
{
    mg_widget_init_template(self);
}
